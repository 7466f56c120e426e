#include "lot/open.h"

#include "base/date.h"
#include "base/file.h"
#include "base/text.h"
#include "base/translation.h"
#include "lot/private.h"
#include "spec/pattern.h"

Scheme scheme_of_profile(const Profile *profile)
{
	return (Scheme){.level = profile->level,
			.aql = {profile->aql[CLASS_MAJOR], profile->aql[CLASS_MINOR]},
			.double_sampling = profile->double_sampling};
}

bool lot_keep_name(Lot *lot, const char *what, const char *text, Need need, const char **kept, GError **error)
{
	*kept = lot_keep(lot, text);
	if (text && !g_utf8_validate(text, -1, NULL))
		return fail(error, ERROR_INPUT,
			    "the %s is not UTF-8 text; set the terminal or scanner to UTF-8", what);
	if (!*kept)
		return need == OPTIONAL || fail(error, ERROR_INPUT, "the %s is empty; give one", what);
	return g_utf8_strlen(*kept, -1) <= NAME_LIMIT_CHARACTERS ||
	       fail(error, ERROR_INPUT, "the %s is over %d characters; shorten it", what,
		    NAME_LIMIT_CHARACTERS);
}

static bool keep_receipt_date(Lot *lot, const char *text, GError **error)
{
	Label date;

	if (!date_parse(text && *text ? text : date_today().text, DATE_ORDER_UNKNOWN, &date, error))
		return false;
	if (date_is_future(date.text))
		return fail(error, ERROR_INPUT, "the date %.10s is in the future; correct it", date.text);
	lot->delivery.received_on = g_string_chunk_insert_len(lot->strings, date.text, 10);
	return true;
}

static bool keep_delivery(Lot *lot, const Delivery *given, GError **error)
{
	Delivery *kept = &lot->delivery;

	kept->size = given->size;
	return lot_keep_name(lot, "lot's id", given->code, REQUIRED, &kept->code, error) &&
	       lot_keep_name(lot, "supplier's name", given->supplier, REQUIRED, &kept->supplier, error) &&
	       lot_keep_name(lot, "purchase order", given->purchase_order, OPTIONAL, &kept->purchase_order,
			     error) &&
	       lot_keep_name(lot, "supplier's lot", given->supplier_lot, OPTIONAL, &kept->supplier_lot,
			     error) &&
	       lot_keep_name(lot, "date code", given->date_code, OPTIONAL, &kept->date_code, error) &&
	       lot_keep_name(lot, "house part number", given->house_part, OPTIONAL, &kept->house_part,
			     error) &&
	       keep_receipt_date(lot, given->received_on, error);
}

static void spell_supplier(Store *store, Lot *lot)
{
	const char *given = lot->delivery.supplier;
	g_autofree char *spelling = store_supplier_spelling(store, given);
	g_autofree char *named_key = text_match_key(given);
	g_autofree char *supplier_key = store_supplier_key(store, given);

	lot->delivery.supplier = lot_keep(lot, text_or(spelling, given));
	/* A name that is joined to another is stored as it is, so that the join can be undone. */
	lot->named_supplier = g_str_equal(named_key, supplier_key) ? lot->delivery.supplier : given;
}

bool lot_take_delivery(Store *store, Lot *lot, const Delivery *given, GError **error)
{
	if (!keep_delivery(lot, given, error))
		return false;
	spell_supplier(store, lot);
	return true;
}

static bool take_past_delivery(Lot *lot, const Delivery *given, const KnownSource *known, GError **error)
{
	if (!keep_delivery(lot, given, error))
		return false;
	lot->delivery.supplier = lot_keep(lot, known->supplier);
	lot->named_supplier = lot_keep(lot, known->named_supplier);
	lot->delivery.house_part = lot_keep(lot, text_or(lot->delivery.house_part, known->house_part));
	return true;
}

static bool take_new_delivery(Store *store, Lot *lot, const Delivery *given, GError **error)
{
	if (!lot_take_delivery(store, lot, given, error))
		return false;
	if (store_own_lot_id(store, lot->delivery.code) != NO_VALUE)
		return fail(error, ERROR_INPUT,
			    "there is a lot '%s' already; go on with it ('oledqc lot inspect'), correct it "
			    "('oledqc lot amend' or 'lot cancel'), or choose another id",
			    lot->delivery.code);

	SourceKey source = lot_source(lot);
	g_autofree char *house_part = store_latest_house_part(store, &source);

	lot->delivery.house_part = lot_keep(lot, text_or(lot->delivery.house_part, house_part));
	return true;
}

static bool choose_plan(Store *store, Lot *lot, DefectClass class, Aql aql, const KnownSource *past,
			GError **error)
{
	SourceKey source = lot_source(lot);
	g_autoptr(Switching) derived = past ? NULL : store_derive_switching(store, &source, class);
	const Switching *switching = past ? past->switchings[class] : derived;
	Severity severity = switching_severity(switching);
	g_autoptr(GString) reason = g_string_new(switching_reason(switching));

	if (severity == SEVERITY_DISCONTINUED && !past)
		return fail(error, ERROR_INPUT,
			    "inspection of %s from %s is discontinued for %s defects: %s. Record the "
			    "supplier's corrective action with 'oledqc switching resume', then open the lot",
			    lot->part, source.supplier, class_names[class], reason->str);
	if (severity == SEVERITY_DISCONTINUED) {
		severity = SEVERITY_TIGHTENED;
		g_string_prepend(reason, WOULD_BE_DISCONTINUED ": ");
	}
	if (severity == SEVERITY_REDUCED && lot->original_id != NO_VALUE) {
		severity = SEVERITY_NORMAL;
		g_string_assign(reason, "a resubmitted lot is never inspected on reduced");
	}
	if (severity == SEVERITY_REDUCED && aql < switching_reduced_aql(switching)) {
		severity = SEVERITY_NORMAL;
		g_string_printf(reason, "reduced inspection was earned at AQL %s, and this lot's is stricter",
				aql_names[switching_reduced_aql(switching)]);
	}
	lot->plans[class] = plan_look_up(lot->code_letter, aql, severity, lot->double_sampling);
	lot->severity_reasons[class] = lot_keep(lot, reason->str);
	return true;
}

bool lot_choose_plans(Store *store, Lot *lot, const Aql aql[CLASS_COUNT], const KnownSource *past,
		      GError **error)
{
	return choose_plan(store, lot, CLASS_MAJOR, aql[CLASS_MAJOR], past, error) &&
	       choose_plan(store, lot, CLASS_MINOR, aql[CLASS_MINOR], past, error);
}

static bool take_own_plans(Lot *lot, const Scheme *scheme, GError **error)
{
	for (DefectClass class = 0; class < CLASS_COUNT; class ++) {
		lot->plans[class].aql = scheme->aql[class];
		lot->severity_reasons[class] = N_("the buyer's own plan has no switching");
	}
	return own_plan_look_up(&scheme->own, lot->delivery.size, lot->plans, error);
}

static bool stored_own_plan(const Lot *lot, OwnPlan *plan, GError **error)
{
	return own_plan_from_text(lot->own_plan, lot->own_plan_text, plan, error);
}

bool lot_look_up_own_plans(const Lot *lot, Plan *plans, GError **error)
{
	OwnPlan own;

	return stored_own_plan(lot, &own, error) && own_plan_look_up(&own, lot->delivery.size, plans, error);
}

/* A shipped or XDG wiring goes by its name, so that the record does not depend on where the program is. */
static void keep_wiring(Lot *lot, const Wiring *wiring)
{
	g_autofree char *found = data_find("fixtures", wiring->name, ".ini");
	g_autofree char *canonical = found ? g_canonicalize_filename(found, NULL) : NULL;

	lot->fixture = lot_keep(lot, wiring->path && g_strcmp0(canonical, wiring->path) != 0 ? wiring->path
											     : wiring->name);
	lot->wiring_text = g_string_chunk_insert(lot->strings, ini_text(wiring->ini));
}

Lot *lot_draft(Store *store, const LotRequest *request, GError **error)
{
	const Profile *profile = request->setup->profile;
	g_autoptr(Lot) lot = lot_new();

	lot->module = lot_keep(lot, profile->name);
	lot->part = lot_keep(lot, profile->part);
	lot->profile_text = g_string_chunk_insert(lot->strings, ini_text(profile->ini));
	lot->bus = bus_names[request->setup->bus];
	lot->supply = supply_names[request->setup->supply];
	lot->simulated = request->simulated;
	if (!request->past)
		lot->by_hand = profile->by_hand;
	lot->has_critical_criterion = profile_has_critical(profile, request->setup->supply);
	lot->seed = request->seed == NO_VALUE ? g_random_int() : (uint32_t)request->seed;
	lot->original_id = request->original ? request->original->id : NO_VALUE;
	lot->level = request->scheme.level;
	lot->own_plan = request->scheme.own.name;
	lot->own_plan_text = request->scheme.own.text;
	lot->double_sampling = request->scheme.double_sampling && !lot->own_plan;
	lot->code_letter = plan_code_letter(request->delivery.size, lot->level);
	if (request->setup->wiring)
		keep_wiring(lot, request->setup->wiring);

	bool ok = (request->past ? take_past_delivery(lot, &request->delivery, request->past, error)
				 : take_new_delivery(store, lot, &request->delivery, error)) &&
		  (lot->own_plan ? take_own_plans(lot, &request->scheme, error)
				 : lot_choose_plans(store, lot, request->scheme.aql, request->past, error));

	return store_check(store, error) && ok ? g_steal_pointer(&lot) : NULL;
}

/* A lot keeps its profile, so a mistyped pattern in a limit could not be mended later. */
static bool can_show_its_limits(const Setup *setup, GError **error)
{
	if (!setup_supply(setup)->pattern_limit_count && !setup->profile->by_hand.value_count)
		return true;

	g_autoptr(PatternSet) patterns = patterns_load(NULL, setup->profile, error);

	return patterns;
}

Lot *lot_open(Store *store, const LotRequest *request, GError **error)
{
	if (!request->simulated && !profile_require_real(request->setup->profile, error))
		return NULL;
	if (!can_show_its_limits(request->setup, error))
		return NULL;
	store_begin(store);

	g_autoptr(Lot) draft = lot_draft(store, request, error);
	g_autoptr(Lot) lot = draft ? store_load_lot(store, store_add_lot(store, draft), error) : NULL;

	return store_end(store, lot, error) ? g_steal_pointer(&lot) : NULL;
}

bool lot_check_screened_size(const Lot *original, int size, GError **error)
{
	return size <= original->delivery.size ||
	       fail(error, ERROR_INPUT,
		    "lot %s had %d units, so its screened lot cannot have %d; open new goods as a "
		    "lot of their own",
		    original->delivery.code, original->delivery.size, size);
}

static bool check_resubmission(const Lot *original, int size, GError **error)
{
	const Delivery *delivery = &original->delivery;

	if (original->decision.verdict != LOT_REJECTED)
		return fail(error, ERROR_INPUT, "lot %s is %s; only a rejected lot can be resubmitted",
			    delivery->code, lot_verdict_names[original->decision.verdict]);
	if (original->resubmitted_as)
		return fail(error, ERROR_INPUT,
			    "lot %s was resubmitted already, as %s; if that was rejected too, resubmit it in "
			    "turn",
			    delivery->code, original->resubmitted_as);
	if (original->disposition.quantities[TO_SCRAP] == delivery->size)
		return fail(error, ERROR_INPUT,
			    "all of lot %s was scrapped, so nothing is left to resubmit; correct its "
			    "disposition, or open new goods as a lot of their own",
			    delivery->code);
	return lot_check_screened_size(original, size, error);
}

Lot *lot_resubmit(Store *store, const Lot *original, const char *code, int size, GError **error)
{
	g_autoptr(Profile) profile =
		check_resubmission(original, size, error) ? lot_profile(original, error) : NULL;
	g_autoptr(Wiring) wiring = profile && original->wiring_text ? lot_wiring(original, error) : NULL;

	if (!profile || (original->wiring_text && !wiring))
		return NULL;

	Setup setup = {.profile = profile,
		       .wiring = wiring,
		       .bus = MAX(0, text_find(original->bus, bus_names)),
		       .supply = MAX(0, text_find(original->supply, supply_names)),
		       .vcc_on_level = LEVEL_UNKNOWN};
	LotRequest request = {
		.delivery = original->delivery,
		.setup = &setup,
		.scheme = {.level = original->level,
			   .aql = {original->plans[CLASS_MAJOR].aql, original->plans[CLASS_MINOR].aql},
			   .double_sampling = original->double_sampling},
		.simulated = original->simulated,
		.seed = NO_VALUE,
		.original = original};

	request.delivery.code = code;
	request.delivery.size = size ? size : original->delivery.size;
	request.delivery.received_on = NULL;
	if (original->own_plan && !stored_own_plan(original, &request.scheme.own, error))
		return NULL;
	return lot_open(store, &request, error);
}

Profile *lot_profile(const Lot *lot, GError **error)
{
	return profile_from_text(lot->module, "the lot's stored profile", lot->profile_text, error);
}

Wiring *lot_wiring(const Lot *lot, GError **error)
{
	g_autofree char *path = data_resolve("fixture", "fixtures", lot->fixture, ".ini", NULL);
	g_autofree char *name = file_stem(lot->fixture);

	if (path && g_file_test(path, G_FILE_TEST_EXISTS))
		return wiring_load(lot->fixture, error);
	return wiring_from_text(name, "the lot's stored wiring", lot->wiring_text, error);
}
