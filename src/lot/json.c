#include "lot/json.h"

#include <math.h>

#include "base/list.h"
#include "base/text.h"
#include "lot/changes.h"
#include "lot/delivery_checks.h"
#include "lot/grounds.h"
#include "lot/remarks.h"
#include "spec/plain_words.h"

json_t *json_text(const char *text)
{
	g_autofree char *valid = text ? g_utf8_make_valid(text, -1) : NULL;

	return valid ? json_string(valid) : json_null();
}

json_t *json_texts(const char *const *texts)
{
	json_t *list = json_array();

	for (; texts && *texts; texts++)
		json_array_append_new(list, json_text(*texts));
	return list;
}

json_t *json_names_in_set(const char *const *names, unsigned set)
{
	json_t *list = json_array();

	for (int i = 0; names[i]; i++)
		if (set & 1U << i)
			json_array_append_new(list, json_string(names[i]));
	return list;
}

json_t *json_quantity(Quantity quantity, int64_t value)
{
	return value == NO_VALUE ? json_null() : json_real(quantity_in_base_unit(quantity, value));
}

static json_t *count_or_null(int count)
{
	return count < 0 ? json_null() : json_integer(count);
}

json_t *plan_json(const Plan *plan, const char *name, int lot_size)
{
	const Stage *first = &plan->stages[0], *second = &plan->stages[1];
	int inspect = plan_units_through(plan, 0, lot_size);

	return json_pack("{ss ss? ss? si si si si so}", "name", name, "aql", plan_aql_name(plan), "severity",
			 plan_severity_name(plan), "n", first->n, "ac", first->ac, "re", first->re, "inspect",
			 inspect, "second",
			 plan->stage_count == 1 ? json_null()
						: json_pack("{si si si si}", "n", second->n, "ac", second->ac,
							    "re", second->re, "inspect",
							    plan_units_through(plan, 1, lot_size) - inspect));
}

json_t *tally_json(const Tally *tally)
{
	json_t *classes = json_array();

	for (int class = 0; class < tally->class_count; class ++) {
		const ClassTally *count = &tally->classes[class];

		json_array_append_new(classes, json_pack("{ss si si si si si si}", "name", class_names[class],
							 "defectives", count->defectives, "inspected",
							 count->inspected, "n", count->n, "ac", count->ac,
							 "re", count->re, "sample", count->stage + 1));
	}
	return json_pack("{so si si so}", "lot", json_text(tally->lot), "units_done", tally->units_done,
			 "units_due", tally->units_due, "classes", classes);
}

/* It has no AQL and no severity, and every unit that is inspected is its sample. */
static json_t *critical_plan_json(const ClassTally *count)
{
	return json_pack("{ss sn sn si si si si sn}", "name", class_names[CLASS_CRITICAL], "aql", "severity",
			 "n", count->n, "ac", count->ac, "re", count->re, "inspect", count->n, "second");
}

static json_t *classes_json(const Lot *lot, const Tally *tally)
{
	json_t *classes = json_array();

	for (int class = 0; class < tally->class_count; class ++) {
		const ClassTally *count = &tally->classes[class];
		bool has_plan = class < CLASS_COUNT;
		json_t *entry =
			has_plan ? plan_json(&lot->plans[class], class_names[class], lot->delivery.size)
				 : critical_plan_json(count);

		json_object_update_new(
			entry, json_pack("{si si si ss so}", "defectives", count->defectives, "inspected",
					 count->inspected, "sample", count->stage + 1, "outcome",
					 outcome_names[count->outcome], "reason",
					 json_text(has_plan ? lot->severity_reasons[class]
							    : "one critical defective rejects the lot")));
		json_array_append_new(classes, entry);
	}
	return classes;
}

static json_t *uncounted_json(const Lot *lot)
{
	g_autoptr(GArray) found = lot_uncounted(lot);
	json_t *list = json_array();

	FOR_EACH (const Uncounted, each, found) {
		json_array_append_new(list, json_pack("{si so ss}", "unit", each->attempt->unit, "defects",
						      json_texts((const char *const *)each->attempt->defects),
						      "why", each->why.text));
	}
	return list;
}

static json_t *withdrawals_json(const Lot *lot)
{
	json_t *list = json_array();

	FOR_EACH (const Withdrawal, each, lot->withdrawals)
		json_array_append_new(list, json_pack("{si so so}", "unit", each->unit, "code",
						      json_text(each->code), "why", json_text(each->why)));
	return list;
}

static json_t *burnin_failures_json(const Lot *lot)
{
	json_t *list = json_array();

	FOR_EACH (const BurninFailure, each, lot->burnin_failures)
		json_array_append_new(list,
				      json_pack("{so si so so}", "burnin", json_text(each->burnin), "socket",
						each->socket, "serial", json_text(each->serial), "reason",
						json_text(each->reason)));
	return list;
}

json_t *delivery_check_json(const DeliveryCheck *check)
{
	return json_pack("{so so so so ss sb so}", "name", json_text(check->name), "title",
			 json_text(check->title), "look_for", json_text(check->look_for), "shelf_life_months",
			 count_or_null(check->shelf_life_months ? check->shelf_life_months : -1), "class",
			 class_names[check->class], "required", check->required, "origin",
			 json_text(check->origin));
}

static json_t *delivery_checks_json(const Lot *lot)
{
	g_autoptr(GArray) statuses = lot_delivery_statuses(lot);
	json_t *list = json_array();

	FOR_EACH (const DeliveryStatus, status, statuses) {
		json_t *entry = delivery_check_json(status->check);

		json_object_update_new(entry, json_pack("{ss so sb sb}", "result",
							delivery_result_names[status->result], "detail",
							json_text(status->detail), "by_date_code",
							status->by_date_code, "waived", status->waived));
		json_array_append_new(list, entry);
	}
	return list;
}

static json_t *grounds_json(const Lot *lot)
{
	g_autoptr(GArray) grounds = lot_grounds(lot);
	json_t *list = json_array();

	FOR_EACH (const Ground, ground, grounds)
		json_array_append_new(list, json_pack("{so so}", "name", json_text(ground->name), "detail",
						      json_text(ground->detail)));
	return list;
}

static json_t *disposition_json(const Disposition *disposition)
{
	const int *to = disposition->quantities;

	if (!disposition->id)
		return json_null();
	return json_pack("{si si si si si so so so}", "stock", to[TO_STOCK], "return", to[TO_RETURN], "sort",
			 to[TO_SORT], "scrap", to[TO_SCRAP], "use_as_is", to[TO_USE_AS_IS], "rma",
			 json_text(disposition->rma), "approver", json_text(disposition->approver), "reason",
			 json_text(disposition->reason));
}

json_t *lot_json(const Lot *lot)
{
	const Delivery *delivery = &lot->delivery;
	const Decision *decision = &lot->decision;
	Tally tally = lot_tally(lot);
	g_auto(GStrv) waived = lot_waived_checks(lot);
	g_auto(GStrv) remarks = lot_remarks(lot);
	const char *const texts[][2] = {
		{"id", delivery->code},
		{"supplier", delivery->supplier},
		{"module", lot->module},
		{"part", lot->part},
		{"verdict", lot_verdict_names[decision->verdict]},
		{"source", lot_is_decided(lot) ? source_names[decision->source] : NULL},
		{"flag", lot->flag},
		{"should_have_been", lot->should_have_been},
		{"reference", text_or(lot->reference, delivery->code)},
		{"house_part", delivery->house_part},
		{"purchase_order", delivery->purchase_order},
		{"supplier_lot", delivery->supplier_lot},
		{"date_code", delivery->date_code},
		{"received_on", delivery->received_on},
		{"opened_at", lot->opened_at},
		{"opened_by", lot->opened_by},
		{"decided_at", decision->decided_at},
		{"decided_by", decision->decided_by},
		{"station", lot->station},
		{"bus", lot->bus},
		{"supply", lot->supply},
		{"own_plan", lot->own_plan},
		{"level", lot->own_plan ? NULL : level_names[lot->level]},
		{"code_letter", lot->own_plan ? NULL : (char[]){lot->code_letter, '\0'}},
		{"resubmission_of", lot->original},
		{"resubmitted_as", lot->resubmitted_as}};
	json_t *json = json_object();

	for (size_t i = 0; i < G_N_ELEMENTS(texts); i++)
		json_object_set_new(json, texts[i][0], json_text(texts[i][1]));
	json_object_update_new(json,
			       json_pack("{si sb sI si si sb so so so}", "size", delivery->size, "simulated",
					 lot->simulated, "seed", (json_int_t)lot->seed, "units_inspected",
					 tally.units_done, "units_due", tally.units_due, "curtailed",
					 decision->curtailed, "classes", classes_json(lot, &tally), "waived",
					 json_texts((const char *const *)waived), "disposition",
					 disposition_json(&lot->disposition)));
	json_object_update_new(json, json_pack("{so so si sb so so so so}", "delivery_checks",
					       delivery_checks_json(lot), "grounds", grounds_json(lot),
					       "failed_units", lot_failed_units(lot), "ours", lot->is_ours,
					       "burnin_failures", burnin_failures_json(lot), "withdrawn",
					       withdrawals_json(lot), "not_counted", uncounted_json(lot),
					       "remarks", json_texts((const char *const *)remarks)));
	return json;
}

json_t *attempts_json(const Lot *lot)
{
	json_t *list = json_array();

	FOR_EACH (const Attempt, attempt, lot->attempts) {
		json_array_append_new(list, json_pack("{si so so ss ss sb so so}", "unit", attempt->unit,
						      "in_words", json_text(attempt->defect_titles), "serial",
						      json_text(attempt->serial), "verdict",
						      unit_verdict_names[attempt->verdict], "class",
						      class_names[attempt->class], "valid",
						      attempt_is_valid(attempt), "defects",
						      json_texts((const char *const *)attempt->defects),
						      "void_reason", json_text(attempt->void_reason)));
	}
	return list;
}

json_t *events_json(const Lot *lot)
{
	json_t *list = json_array();

	FOR_EACH (const LotEvent, event, lot->events)
		json_array_append_new(list, json_pack("{ss so so so so so}", "kind", event_names[event->kind],
						      "subject", json_text(event->subject), "reason",
						      json_text(event->reason), "recorded_at",
						      json_text(event->recorded_at), "operator",
						      json_text(event->operator_name), "approver",
						      json_text(event->approver)));
	return list;
}

json_t *picks_json(const GArray *picks)
{
	json_t *list = json_array();

	FOR_EACH (const Pick, pick, picks)
		json_array_append_new(
			list, json_pack("{si si so so so}", "unit", (int)json_array_size(list) + 1, "number",
					pick->number, "box", count_or_null(pick->box ? pick->box : -1),
					"tray", count_or_null(pick->box ? pick->tray : -1), "position",
					count_or_null(pick->box ? pick->position : -1)));
	return list;
}

json_t *standing_json(const Standing *standing)
{
	json_t *list = json_array();

	for (DefectClass class = 0; class < CLASS_COUNT; class ++) {
		const ClassStanding *own = &standing->classes[class];

		json_array_append_new(
			list, json_pack("{ss ss so so so sb so}", "name", class_names[class], "severity",
					severity_names[switching_severity(own->switching)], "reason",
					json_text(switching_reason(own->switching)), "lots",
					json_texts(switching_causes(own->switching)), "outlook",
					json_text(own->outlook), "reduced_earned", own->reduced.earned,
					"limit_number", count_or_null(own->reduced.limit_number)));
	}
	return list;
}

static json_t *measurement_json(const Measurement *m)
{
	return json_pack("{ss ss so so ss so so so ss sb so}", "name", m->name, "title", check_title(m->name),
			 "pattern", json_text(m->pattern), "value", json_quantity(m->quantity, m->value),
			 "unit", measurement_unit(m), "min", json_quantity(m->quantity, m->min), "max",
			 json_quantity(m->quantity, m->max), "uncertainty",
			 json_quantity(m->quantity, m->uncertainty), "result",
			 measurement_result_names[m->result], "over_range", m->over_range, "origin",
			 json_text(m->origin));
}

static json_t *defect_json(const Defect *d)
{
	g_autofree char *words = d->detail ? in_plain_words(d->detail) : NULL;

	return json_pack("{so so so ss ss so so so so so}", "code", json_text(d->code), "in_words",
			 json_text(words), "title", json_text(d->title), "class", class_names[d->class],
			 "found_by", finder_names[d->found_by], "pattern", json_text(d->pattern), "detail",
			 json_text(d->detail), "origin", json_text(d->origin), "x", count_or_null(d->x), "y",
			 count_or_null(d->y));
}

static json_t *withdrawn_json(const UnitResult *result)
{
	json_t *list = json_array();

	FOR_EACH (const Withdrawn, each, result->withdrawn) {
		json_t *entry = defect_json(&each->defect);

		json_object_set_new(entry, "why", json_text(each->why));
		json_array_append_new(list, entry);
	}
	return list;
}

json_t *line_scan_json(const LineScan *scan)
{
	if (!scan->was_run)
		return json_null();

	json_t *open[AXIS_COUNT] = {json_array(), json_array()}, *lines = json_array();

	FOR_EACH (const SuspectLine, line, scan->lines) {
		if (line->state == LINE_OPEN)
			json_array_append_new(open[line->axis], json_integer(line->position));
		json_array_append_new(
			lines, json_pack("{ss si ss ss? sf so}", "axis", axis_names[line->axis], "position",
					 line->position, "state", line_state_names[line->state], "primary",
					 primary_name(line->primary), "share", line->share, "confirmed",
					 line->confirmed == SEEN_UNASKED ? json_null()
									 : json_boolean(line->confirmed)));
	}
	return json_pack("{so so so so sb sb so}", "open_rows", open[AXIS_ROW], "open_columns",
			 open[AXIS_COLUMN], "seconds", json_quantity(QUANTITY_TIME, scan->duration_ns),
			 "lines", lines, "rows_told", scan->told[AXIS_ROW], "columns_told",
			 scan->told[AXIS_COLUMN], "cannot_tell", json_text(scan->why_not));
}

static json_t *share_json(double share)
{
	return isnan(share) ? json_null() : json_real(round(1000 * MAX(share, 0)) / 1000);
}

json_t *flaw_json(const Flaw *flaw)
{
	g_autofree char *words = flaw_in_words(flaw);

	return json_pack("{ss so so so ss ss}", "kind", flaw_kind_name(flaw->kind), "x",
			 count_or_null(flaw->x), "y", count_or_null(flaw->y), "level",
			 share_json(flaw->level), "defect", defect_names[flaw_defect(flaw->kind)].code,
			 "in_words", words);
}

json_t *camera_finding_json(const CameraFinding *finding)
{
	json_t *json = flaw_json(&finding->flaw);

	json_object_update_new(
		json,
		json_pack("{ss so so ss}", "title", defect_names[flaw_defect(finding->flaw.kind)].title,
			  "pattern", json_text(finding->pattern), "confirmed",
			  finding->confirmed == SEEN_UNASKED ? json_null() : json_boolean(finding->confirmed),
			  "picture", finding->picture));
	return json;
}

static json_t *camera_look_json(const CameraLook *look)
{
	if (!look->was_run)
		return json_null();

	json_t *findings = json_array(), *zones = json_array();

	FOR_EACH (const CameraFinding, finding, look->findings)
		json_array_append_new(findings, camera_finding_json(finding));
	for (int zone = 0; zone < ZONE_COUNT; zone++)
		json_array_append_new(zones, share_json(look->zones[zone]));
	return json_pack("{so so so sb so so si si}", "findings", findings, "cannot_tell",
			 json_text(look->cannot_tell), "seconds",
			 json_quantity(QUANTITY_TIME, look->duration_ns), "decides", look->decides,
			 "uniformity", share_json(look->uniformity), "zones", zones, "shots", look->shots,
			 "wipes", look->wipes);
}

json_t *unit_result_json(const UnitResult *result)
{
	json_t *measurements = json_array(), *defects = json_array(), *allowed = json_array(),
	       *open_checks = json_array();

	FOR_EACH (const Measurement, measurement, result->measurements)
		json_array_append_new(measurements, measurement_json(measurement));
	FOR_EACH (const Defect, defect, result->defects)
		json_array_append_new(defect->class == CLASS_NONE ? allowed : defects, defect_json(defect));
	FOR_EACH (const OpenCheck, check, result->open_checks)
		json_array_append_new(open_checks, json_pack("{ss so sb sb}", "name", check->name, "reason",
							     json_text(check->reason), "required",
							     check->required, "waived", check->waived));
	return json_pack("{ss ss si so so so so so so so so so}", "verdict",
			 unit_verdict_names[result->verdict], "class", class_names[result->class], "unit",
			 result->unit, "serial", json_text(result->serial), "note", json_text(result->note),
			 "status_byte", count_or_null(result->status_byte), "measurements", measurements,
			 "defects", defects, "allowed_findings", allowed, "open_checks", open_checks,
			 "withdrawn", withdrawn_json(result), "camera", camera_look_json(&result->camera));
}

static json_t *figure_json(const Figure *figure)
{
	Quantity quantity = figure->quantity;

	return json_pack("{ss so so so so}", "unit", quantity_base_unit(quantity), "measured",
			 json_quantity(quantity, figure->measured), "within",
			 json_quantity(quantity, figure->within), "assumed",
			 json_quantity(quantity, figure->assumed), "setting",
			 json_text(text_or(figure->setting.text, NULL)));
}

json_t *selftest_json(const GArray *items)
{
	json_t *list = json_array();

	FOR_EACH (const SelftestItem, item, items) {
		json_t *json = json_pack("{ss ss so}", "name", item->name, "result",
					 item_result_names[item->result], "detail", json_text(item->text));

		if (item->figure.given)
			json_object_update_new(json, figure_json(&item->figure));
		json_array_append_new(list, json);
	}
	return list;
}
