/* What happens to a lot besides its inspection. */
#include "base/text.h"
#include "lot/changes.h"
#include "lot/corrections.h"
#include "lot/delivery_entry.h"
#include "lot/json.h"
#include "lot/open.h"
#include "lot/supplier_standing.h"
#include "station/private.h"
#include "station/prompt_json.h"

static json_t *post_void(Call *call, GError **error)
{
	int unit = 0;
	g_autoptr(Lot) lot = field_int(call->fields, "unit", "the unit", 1, LOT_SIZE_LIMIT, &unit, error)
				     ? call_lot(call, STORE_WRITE, error)
				     : NULL;

	return lot && lot_void(call->store, &lot, unit, field_text(call->fields, "reason"), error)
		       ? whole_lot_json(lot, error)
		       : NULL;
}

static json_t *post_reopen(Call *call, GError **error)
{
	g_autoptr(Lot) lot = call_lot(call, STORE_WRITE, error);

	return lot && lot_reopen(call->store, &lot, field_text(call->fields, "reason"), error)
		       ? whole_lot_json(lot, error)
		       : NULL;
}

static json_t *post_waive(Call *call, GError **error)
{
	g_auto(GStrv) checks = text_split(text_or(field_text(call->fields, "checks"), "?"), ", ");
	g_autoptr(Lot) lot = call_lot(call, STORE_WRITE, error);

	return lot && lot_waive(call->store, &lot, (const char *const *)checks,
				field_text(call->fields, "reason"), error)
		       ? whole_lot_json(lot, error)
		       : NULL;
}

static json_t *post_check(Call *call, GError **error)
{
	const char *const name[] = {text_or(field_text(call->fields, "check"), "?"), NULL};
	int fails = 0;
	g_autoptr(Lot) lot = text_choose("result", text_or(field_text(call->fields, "result"), ""),
					 (const char *[]){"pass", "fail", NULL}, &fails, error)
				     ? call_lot(call, STORE_WRITE, error)
				     : NULL;

	return lot && lot_check_delivery(call->store, &lot, fails ? NULL : name, fails ? name : NULL,
					 field_text(call->fields, "reason"), error)
		       ? whole_lot_json(lot, error)
		       : NULL;
}

static json_t *post_dispose(Call *call, GError **error)
{
	static const char *const names[] = {"stock", "return", "sort", "scrap", "use_as_is"};
	Disposition disposition = {.rma = field_text(call->fields, "rma"),
				   .approver = field_text(call->fields, "approver"),
				   .reason = field_text(call->fields, "reason")};

	for (Destination to = 0; to < DESTINATION_COUNT; to++)
		if (!field_int(call->fields, names[to], "each quantity", 0, LOT_SIZE_LIMIT,
			       &disposition.quantities[to], error))
			return NULL;

	g_autoptr(Lot) lot = call_lot(call, STORE_WRITE, error);

	return lot && lot_dispose(call->store, &lot, &disposition, error) ? whole_lot_json(lot, error) : NULL;
}

static json_t *post_resubmit(Call *call, GError **error)
{
	int size = 0;
	g_autoptr(Lot) original =
		field_int(call->fields, "size", "the quantity", 1, LOT_SIZE_LIMIT, &size, error)
			? call_lot(call, STORE_WRITE, error)
			: NULL;
	g_autoptr(Lot) lot = original ? lot_resubmit(call->store, original,
						     field_text(call->fields, "new_id"), size, error)
				      : NULL;

	return whole_lot_json(lot, error);
}

static json_t *post_amend(Call *call, GError **error)
{
	Delivery changes = delivery_of_form(call->fields, 0);
	g_autoptr(Lot) lot =
		field_int(call->fields, "size", "the quantity", 1, LOT_SIZE_LIMIT, &changes.size, error)
			? call_lot(call, STORE_WRITE, error)
			: NULL;

	return lot && lot_amend(call->store, &lot, &changes, field_text(call->fields, "approver"),
				field_text(call->fields, "reason"), error)
		       ? whole_lot_json(lot, error)
		       : NULL;
}

static json_t *post_cancel(Call *call, GError **error)
{
	g_autoptr(Lot) lot = call_lot(call, STORE_WRITE, error);

	return lot && lot_cancel(call->store, &lot, field_text(call->fields, "approver"),
				 field_text(call->fields, "reason"), error)
		       ? whole_lot_json(lot, error)
		       : NULL;
}

static bool read_counts(const json_t *form, EnteredCounts *counts, GError **error)
{
	static const char *const names[][2] = {{"major", "second_major"}, {"minor", "second_minor"}};

	*counts = (EnteredCounts){
		.defectives = {-1, -1}, .second_defectives = {-1, -1}, .date = field_text(form, "date")};
	for (DefectClass class = 0; class < CLASS_COUNT; class ++) {
		if (!field_int(form, names[class][0], "each count", 0, LOT_SIZE_LIMIT,
			       &counts->defectives[class], error) ||
		    !field_int(form, names[class][1], "each count", 0, LOT_SIZE_LIMIT,
			       &counts->second_defectives[class], error))
			return false;
		if (counts->defectives[class] < 0)
			return fail(error, ERROR_INPUT,
				    "the count of %s defectives is empty; give 0 for none",
				    class_names[class]);
	}
	return field_int(form, "critical", "each count", 0, LOT_SIZE_LIMIT, &counts->critical_defectives,
			 error);
}

static json_t *post_record(Call *call, GError **error)
{
	EnteredCounts counts;
	g_autoptr(Lot) lot =
		read_counts(call->fields, &counts, error) ? call_lot(call, STORE_WRITE, error) : NULL;

	if (!lot || !lot_require_kind(lot, call->station->options.rig.simulated, error))
		return NULL;

	Severities before = standing_severities(call->store, lot);
	json_t *json = lot_record(call->store, &lot, &counts, error) ? whole_lot_json(lot, error) : NULL;
	g_auto(GStrv) news = standing_news(call->store, lot, &before);

	if (json)
		json_object_set_new(json, "severity_changes", json_texts((const char *const *)news));
	return json;
}

const Route lot_change_routes[] = {
	{"POST", "/api/lot/void", post_void},	    {"POST", "/api/lot/reopen", post_reopen},
	{"POST", "/api/lot/waive", post_waive},	    {"POST", "/api/lot/check", post_check},
	{"POST", "/api/lot/dispose", post_dispose}, {"POST", "/api/lot/resubmit", post_resubmit},
	{"POST", "/api/lot/amend", post_amend},	    {"POST", "/api/lot/cancel", post_cancel},
	{"POST", "/api/lot/record", post_record},   {0},
};
