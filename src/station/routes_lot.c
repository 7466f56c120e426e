/* Listing, finding and opening lots. */
#include "base/text.h"
#include "base/translation.h"
#include "lot/json.h"
#include "lot/open.h"
#include "station/private.h"
#include "station/prompt_json.h"
#include "store/overview.h"

#define LISTED_LOTS 50

/* The newest first. */
static json_t *list_lots(Call *call, bool open, GError **error)
{
	LotFilter filter = {.verdict = open ? "open" : "decided",
			    .search = field_text(call->fields, "search"),
			    .kind = call->station->options.rig.simulated ? ONLY_SIMULATED : ONLY_REAL};
	g_autoptr(GArray) ids = store_list_lots(call->store, &filter);
	json_auto_t *lots = json_array();

	for (guint i = ids->len; i-- > 0 && json_array_size(lots) < LISTED_LOTS;) {
		g_autoptr(Lot) lot = store_load_lot(call->store, g_array_index(ids, int64_t, i), error);

		if (!lot)
			return NULL;
		json_array_append_new(lots, lot_json(lot));
	}
	return store_check(call->store, error) ? json_pack("{sO si}", "lots", lots, "count", (int)ids->len)
					       : NULL;
}

static json_t *find_serial(Call *call)
{
	const char *serial = field_text(call->fields, "search");
	json_t *found = json_array();

	if (!serial)
		return found;
	for (Rows *rows = store_serial_history(call->store, serial, call->station->options.rig.simulated);
	     rows_next(rows);) {
		g_autoptr(Lot) lot =
			rows_text(rows, 0) ? store_load_lot(call->store, rows_int64(rows, 0), NULL) : NULL;

		json_array_append_new(found,
				      json_pack("{so so si so}", "lot", lot ? lot_json(lot) : json_null(),
						"burnin", json_text(rows_text(rows, 1)), "unit",
						rows_int(rows, 2), "verdict", json_text(rows_text(rows, 3))));
	}
	return found;
}

static json_t *get_lots(Call *call, GError **error)
{
	json_auto_t *open = call_store(call, STORE_READ, error) ? list_lots(call, true, error) : NULL;
	json_auto_t *decided = open ? list_lots(call, false, error) : NULL;

	return decided ? json_pack("{sO sO so}", "open", open, "decided", decided, "serials",
				   find_serial(call))
		       : NULL;
}

json_t *whole_lot_json(const Lot *lot, GError **error)
{
	g_autoptr(Profile) profile = lot ? lot_profile(lot, error) : NULL;

	if (!profile)
		return NULL;

	g_autoptr(GArray) picks = lot_picks(lot, profile);
	json_t *json = lot_json(lot);

	json_object_update_new(json, json_pack("{so so so }", "attempts", attempts_json(lot), "events",
					       events_json(lot), "picks", picks_json(picks)));
	return json;
}

static json_t *get_lot(Call *call, GError **error)
{
	g_autoptr(Lot) lot = call_lot(call, STORE_READ, error);

	return whole_lot_json(lot, error);
}

static bool read_scheme(const json_t *form, Scheme *scheme, GError **error)
{
	static const char *const aql_fields[] = {"major_aql", "minor_aql"};
	int sampling = scheme->double_sampling;

	for (DefectClass class = 0; class < CLASS_COUNT; class ++)
		if (field_text(form, aql_fields[class]) &&
		    !aql_parse(field_text(form, aql_fields[class]), &scheme->aql[class], error))
			return false;
	if (field_text(form, "sampling") &&
	    !text_choose("sampling", field_text(form, "sampling"), (const char *[]){"single", "double", NULL},
			 &sampling, error))
		return false;
	scheme->double_sampling = sampling;
	return !field_text(form, "level") || level_parse(field_text(form, "level"), &scheme->level, error);
}

/* The form's or, unless it asks for the standard, the profile's. */
static bool read_own_plan(const json_t *form, const Profile *profile, OwnPlan *plan, GError **error)
{
	const char *name = field_text(form, "plan");

	if (field_text(form, "level") || field_text(form, "sampling") || field_text(form, "major_aql") ||
	    field_text(form, "minor_aql"))
		return !name ||
		       fail(error, ERROR_INPUT,
			    N_("an own plan has no level, sampling or AQL; leave those as the profile says"));
	name = text_or(name, profile->own_plan);
	return !name || own_plan_load_named(name, plan, error);
}

Delivery delivery_of_form(const json_t *form, int size)
{
	return (Delivery){.code = field_text(form, "id"),
			  .supplier = field_text(form, "supplier"),
			  .size = size,
			  .received_on = field_text(form, "received"),
			  .purchase_order = field_text(form, "purchase_order"),
			  .supplier_lot = field_text(form, "supplier_lot"),
			  .date_code = field_text(form, "date_code"),
			  .house_part = field_text(form, "house_part")};
}

/* The page keeps one seed for a form, so the pick list that it previews is the one that it gets. */
static Lot *lot_from_form(Call *call, bool preview, GError **error)
{
	const json_t *form = call->fields;
	g_autoptr(Profile) profile = profile_load_named(text_or(field_text(form, "module"), ""), error);
	int size = 0, seed = -1;
	Setup setup;

	if (!profile ||
	    !setup_choose(&setup, profile, call->station->options.wiring, field_text(form, "bus"),
			  field_text(form, "supply"), error) ||
	    !field_int(form, "size", "the quantity", 1, LOT_SIZE_LIMIT, &size, error) ||
	    !field_int(form, "seed", "the seed", 0, G_MAXINT, &seed, error) ||
	    (!size && !fail(error, ERROR_INPUT, "the quantity is empty; give one")) ||
	    !call_store(call, preview ? STORE_READ : STORE_WRITE, error))
		return NULL;

	LotRequest request = {.delivery = delivery_of_form(form, size),
			      .setup = &setup,
			      .scheme = scheme_of_profile(profile),
			      .simulated = call->station->options.rig.simulated,
			      .seed = seed < 0 ? NO_VALUE : seed};

	if (!read_scheme(form, &request.scheme, error) ||
	    !read_own_plan(form, profile, &request.scheme.own, error))
		return NULL;
	return preview ? lot_draft(call->store, &request, error) : lot_open(call->store, &request, error);
}

static json_t *post_preview(Call *call, GError **error)
{
	g_autoptr(Lot) lot = lot_from_form(call, true, error);
	json_t *json = whole_lot_json(lot, error);

	if (!json)
		return NULL;

	g_autofree char *similar = store_similar_supplier(call->store, lot->delivery.supplier);

	json_object_set_new(json, "similar_supplier", json_text(similar));
	return json;
}

static json_t *post_open(Call *call, GError **error)
{
	g_autoptr(Lot) lot = lot_from_form(call, false, error);

	return whole_lot_json(lot, error);
}

const Route lot_routes[] = {
	{"GET", "/api/lots", get_lots},
	{"GET", "/api/lot", get_lot},
	{"POST", "/api/lot/preview", post_preview},
	{"POST", "/api/lot/open", post_open},
	{0},
};
