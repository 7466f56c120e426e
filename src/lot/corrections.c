#include "lot/corrections.h"

#include "base/list.h"
#include "base/text.h"
#include "lot/changes.h"
#include "lot/delivery_checks.h"
#include "lot/open.h"
#include "lot/private.h"

static bool has_result(const Lot *lot)
{
	FOR_EACH (const Attempt, attempt, lot->attempts)
		if (attempt->verdict == UNIT_PASS || attempt->defects)
			return true;
	return lot->was_decided;
}

static bool require_approver(const Lot *lot, const char *approver, const char *deed, GError **error)
{
	return approver || !has_result(lot) ||
	       fail(error, ERROR_INPUT,
		    "lot %s has a result, so %s needs an approver; name one with --approver",
		    lot->delivery.code, deed);
}

static const char *changed(const char *old, const char *given)
{
	return !given ? old : g_str_equal(given, NO_PAPERWORK) ? NULL : given;
}

/* "size 810 to 1620; purchase order none to 4417", or an empty text. */
static char *describe_changes(const Delivery *old, const Delivery *new)
{
	const char *const texts[][3] = {{"supplier", old->supplier, new->supplier},
					{"received", old->received_on, new->received_on},
					{"purchase order", old->purchase_order, new->purchase_order},
					{"supplier's lot", old->supplier_lot, new->supplier_lot},
					{"date code", old->date_code, new->date_code},
					{"house part", old->house_part, new->house_part}};
	GString *text = g_string_new(NULL);

	if (old->size != new->size)
		g_string_printf(text, "size %d to %d", old->size, new->size);
	for (size_t i = 0; i < G_N_ELEMENTS(texts); i++)
		if (g_strcmp0(texts[i][1], texts[i][2]) != 0)
			text_list_add(text, "; ", "%s %s to %s", texts[i][0], text_or(texts[i][1], "none"),
				      text_or(texts[i][2], "none"));
	return g_string_free(text, FALSE);
}

/* A failure that was shown must not vanish with the paperwork that caused it. */
static char *with_cleared_checks(const char *summary, const Lot *old, const Lot *new)
{
	g_autoptr(GArray) before = lot_delivery_statuses(old), after = lot_delivery_statuses(new);
	GString *text = g_string_new(summary);

	for (guint i = 0; i < before->len; i++) {
		const DeliveryStatus *was = &g_array_index(before, DeliveryStatus, i);

		if (was->result == DELIVERY_FAILED &&
		    g_array_index(after, DeliveryStatus, i).result != DELIVERY_FAILED)
			g_string_append_printf(text, "; until then the check '%s' had failed",
					       was->check->title);
	}
	return g_string_free(text, FALSE);
}

static bool check_size(Store *store, const Lot *lot, int size, GError **error)
{
	g_autoptr(Lot) original =
		lot->original_id == NO_VALUE ? NULL : store_load_lot(store, lot->original_id, NULL);

	if (lot_is_decided(lot))
		return fail(error, ERROR_INPUT,
			    "lot %s is already %s, and a new size means a new plan; reopen it first with "
			    "'oledqc lot reopen'",
			    lot->delivery.code, lot_verdict_names[lot->decision.verdict]);
	FOR_EACH (const Attempt, attempt, lot->attempts)
		if (attempt_is_valid(attempt) && attempt->unit > size)
			return fail(error, ERROR_INPUT,
				    "unit %d of lot %s has a result, so the lot cannot have only %d; void "
				    "that unit, or cancel the lot",
				    attempt->unit, lot->delivery.code, size);
	return !original || lot_check_screened_size(original, size, error);
}

/* A lot that is in its supplier's history keeps its severity, which must not follow from its own result. */
static bool renew_plans(Store *store, Lot *lot, bool new_supplier, GError **error)
{
	const Aql aql[] = {lot->plans[CLASS_MAJOR].aql, lot->plans[CLASS_MINOR].aql};

	lot->code_letter = plan_code_letter(lot->delivery.size, lot->level);
	if (lot->own_plan)
		return lot_look_up_own_plans(lot, lot->plans, error);
	if (new_supplier || !lot->was_decided)
		return lot_choose_plans(store, lot, aql, NULL, error);
	for (DefectClass class = 0; class < CLASS_COUNT; class ++)
		lot->plans[class] = plan_look_up(lot->code_letter, aql[class], lot->plans[class].severity,
						 lot->double_sampling);
	return true;
}

static bool add_amendment(Store *store, const Lot *lot, const Delivery *changes, LotEvent event,
			  GError **error)
{
	const Delivery *old = &lot->delivery;
	g_autoptr(Lot) amended = store_load_lot(store, lot->id, error);
	Delivery given = {.code = old->code,
			  .supplier = text_or(changes->supplier, lot->named_supplier),
			  .size = changes->size ? changes->size : old->size,
			  .received_on = text_or(changes->received_on, old->received_on),
			  .purchase_order = changed(old->purchase_order, changes->purchase_order),
			  .supplier_lot = changed(old->supplier_lot, changes->supplier_lot),
			  .date_code = changed(old->date_code, changes->date_code),
			  .house_part = changed(old->house_part, changes->house_part)};

	if (!amended || !lot_take_delivery(store, amended, &given, error))
		return false;

	g_autofree char *summary = describe_changes(old, &amended->delivery);
	bool new_size = given.size != old->size,
	     new_supplier = !g_str_equal(old->supplier, amended->delivery.supplier);

	if (!*summary)
		return fail(error, ERROR_INPUT,
			    "that changes nothing in lot %s; give a new --size, --supplier or piece of "
			    "paperwork. 'oledqc supplier join' changes how a supplier is spelt",
			    old->code);
	if (new_size && !check_size(store, lot, given.size, error))
		return false;
	if ((new_size || new_supplier) &&
	    (!require_approver(lot, event.approver, new_size ? "a new size" : "a new supplier", error) ||
	     (!lot_is_decided(lot) && !renew_plans(store, amended, new_supplier, error))))
		return false;

	g_autofree char *subject = with_cleared_checks(summary, lot, amended);

	event.subject = subject;
	store_add_amendment(store, amended, &event);
	lot_review_plans(store, amended);
	return true;
}

bool lot_amend(Store *store, Lot **lot, const Delivery *changes, const char *approver, const char *reason,
	       GError **error)
{
	if (!lot_claim(store, lot, error) || !lot_require_uncancelled(*lot, error) ||
	    !lot_keep_reason(*lot, &reason, error))
		return false;

	LotEvent event = {.kind = EVENT_AMEND, .reason = reason, .approver = lot_keep(*lot, approver)};

	store_begin(store);
	if (add_amendment(store, *lot, changes, event, error))
		return lot_commit(store, lot, error);
	return store_end(store, false, error);
}

bool lot_cancel(Store *store, Lot **lot, const char *approver, const char *reason, GError **error)
{
	if (!lot_claim(store, lot, error) || !lot_require_uncancelled(*lot, error) ||
	    !lot_keep_reason(*lot, &reason, error))
		return false;
	approver = lot_keep(*lot, approver);
	if ((*lot)->resubmitted_as)
		return fail(error, ERROR_INPUT,
			    "lot %s was resubmitted as %s, which rests on it; cancel that first",
			    (*lot)->delivery.code, (*lot)->resubmitted_as);
	if (!require_approver(*lot, approver, "cancelling it", error))
		return false;
	store_begin(store);
	store_add_cancellation(store, *lot,
			       &(LotEvent){.kind = EVENT_CANCEL,
					   .subject = lot_verdict_names[(*lot)->decision.verdict],
					   .reason = reason,
					   .approver = approver});
	return lot_commit(store, lot, error);
}

static bool check_join(Store *store, const SupplierJoin *join, GError **error)
{
	g_autofree char *named_key = text_match_key(join->name);
	g_autofree char *stands_for = store_supplier_key(store, join->name);
	g_autofree char *spelling = store_supplier_spelling(store, join->name);
	g_autoptr(GArray) ids = store_supplier_lots(store, join->name);

	if (!spelling && g_str_equal(named_key, stands_for))
		return fail(error, ERROR_INPUT,
			    "no lot has the supplier '%s'; 'oledqc lot list' shows the names", join->name);
	if (g_strcmp0(spelling, join->supplier) == 0)
		return fail(error, ERROR_INPUT, "'%s' stands for '%s' already", join->name, spelling);
	FOR_EACH (const int64_t, id, ids) {
		g_autoptr(Lot) lot = join->approver ? NULL : store_load_lot(store, *id, NULL);

		if (lot && !require_approver(lot, NULL, "a new supplier", error))
			return false;
	}
	return true;
}

int supplier_join(Store *store, const SupplierJoin *join, GError **error)
{
	g_autoptr(Lot) texts = lot_new();
	SupplierJoin clean = {.approver = lot_keep(texts, join->approver), .reason = join->reason};

	if (!lot_keep_name(texts, "name to join", join->name, REQUIRED, &clean.name, error) ||
	    !lot_keep_name(texts, "supplier's name", join->supplier, REQUIRED, &clean.supplier, error) ||
	    !lot_keep_reason(texts, &clean.reason, error))
		return -1;
	store_begin(store);

	g_autofree char *named_key = text_match_key(clean.name);
	g_autofree char *supplier_key = text_match_key(clean.supplier);
	g_autofree char *spelling =
		g_str_equal(named_key, supplier_key) ? NULL : store_supplier_spelling(store, clean.supplier);

	clean.supplier = text_or(spelling, clean.supplier);

	bool ok = check_join(store, &clean, error);

	if (ok) {
		store_add_supplier_join(store, &clean);
		store_review_all_plans(store);
	}

	g_autoptr(GArray) ids = store_supplier_lots(store, clean.supplier);

	return store_end(store, ok, error) ? (int)ids->len : -1;
}
