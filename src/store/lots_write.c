/* Adding lots, and what happens to them. */
#include <math.h>

#include "base/list.h"
#include "base/text.h"
#include "store/history_private.h"
#include "store/lots.h"

/* `table` is lot_class or lot_amendment_class. */
static void add_plans(Store *store, const char *table, int64_t id, const Lot *lot)
{
	g_autofree char *sql =
		g_strdup_printf("INSERT INTO %s VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)", table);

	for (DefectClass class = 0; class < CLASS_COUNT; class ++) {
		const Plan *plan = &lot->plans[class];
		const Stage *first = &plan->stages[0],
			    *second = plan->stage_count == 2 ? &plan->stages[1] : NULL;

		store_run(store, sql, "lttttiiilll", id, class_names[class], aql_names[plan->aql],
			  severity_names[plan->severity], lot->severity_reasons[class], first->n, first->ac,
			  first->re, second ? second->n : NO_VALUE, second ? second->ac : NO_VALUE,
			  second ? second->re : NO_VALUE);
	}
}

int64_t store_add_lot(Store *store, const Lot *lot)
{
	const Delivery *delivery = &lot->delivery;
	g_autofree char *profile = document_add(store, lot->profile_text);
	g_autofree char *wiring = document_add(store, lot->wiring_text);
	g_autofree char *own_plan = document_add(store, lot->own_plan_text);
	g_autofree char *code_key = text_match_key(delivery->code);
	g_autofree char *supplier_key = text_match_key(lot->named_supplier);
	int64_t id = evidence_add(store, "lot", lot->simulated);

	store_run(store,
		  "INSERT INTO lot VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, "
		  "?, ?, ?)",
		  "lttttttiittttiltttttltttt", id, delivery->code, code_key, lot->named_supplier,
		  supplier_key, lot->module, lot->part, delivery->size, lot->simulated, lot->bus, lot->supply,
		  level_names[lot->level], (char[]){lot->code_letter, '\0'}, lot->double_sampling,
		  (int64_t)lot->seed, delivery->received_on, delivery->purchase_order, delivery->supplier_lot,
		  delivery->date_code, delivery->house_part, lot->original_id, profile, lot->fixture, wiring,
		  PACKAGE_VERSION);
	add_plans(store, "lot_class", id, lot);
	if (lot->has_critical_criterion)
		store_run(store, "INSERT INTO lot_critical VALUES (?)", "l", id);
	if (own_plan)
		store_run(store, "INSERT INTO lot_own_plan VALUES (?, ?, ?)", "ltt", id, lot->own_plan,
			  own_plan);
	return id;
}

int64_t store_add_event(Store *store, const Lot *lot, const LotEvent *event)
{
	int64_t id = evidence_add(store, "lot-event", lot->simulated);

	store_run(store, "INSERT INTO lot_event VALUES (?, ?, ?, ?, ?, ?)", "lltltt", id, lot->id,
		  event_names[event->kind], event->kind == EVENT_VOID ? event->attempt_id : NO_VALUE,
		  event->subject, event->reason);
	return id;
}

void store_add_amendment(Store *store, const Lot *lot, const LotEvent *event)
{
	const Delivery *delivery = &lot->delivery;
	g_autofree char *supplier_key = text_match_key(lot->named_supplier);
	int64_t id = store_add_event(store, lot, event);

	store_run(store, "INSERT INTO lot_amendment VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)",
		  "llttittttttt", id, lot->id, lot->named_supplier, supplier_key, delivery->size,
		  (char[]){lot->code_letter, '\0'}, delivery->received_on, delivery->purchase_order,
		  delivery->supplier_lot, delivery->date_code, delivery->house_part, event->approver);
	add_plans(store, "lot_amendment_class", id, lot);
}

void store_add_cancellation(Store *store, const Lot *lot, const LotEvent *event)
{
	store_run(store, "INSERT INTO lot_cancellation VALUES (?, ?, ?)", "llt",
		  store_add_event(store, lot, event), lot->id, event->approver);
}

/* The measurements that were judged against a limit, of the attempts that count. A clipped one is at least
 * its value. */
#define JUDGED                                                                                              \
	"FROM attempts a JOIN measurement m ON m.record_id = a.attempt_id WHERE a.lot_id = ?1 AND a.valid " \
	"AND m.origin IS NOT NULL AND m.value IS NOT NULL"

static void add_statistics(Store *store, int64_t id, const Lot *lot, const Rows *check)
{
	g_autoptr(GArray) values = LIST_OF(int64_t);
	double mean = rows_real(check, 4), squares = 0;

	for (Rows *rows = store_query(store, "SELECT m.value " JUDGED " AND m.name = ?2 ORDER BY 1", "lt",
				      lot->id, rows_text(check, 0));
	     rows_next(rows);) {
		LIST_ADD(values, int64_t, rows_int64(rows, 0));
		squares += pow(rows_real(rows, 0) - mean, 2);
	}

	const int64_t *sorted = (const int64_t *)(void *)values->data;
	int count = (int)values->len;

	if (count)
		store_run(store, "INSERT INTO decision_measurement VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)",
			  "lttilllllll", id, rows_text(check, 0), rows_text(check, 1), count,
			  (int64_t)llround(mean), (sorted[(count - 1) / 2] + sorted[count / 2]) / 2,
			  count > 1 ? (int64_t)llround(sqrt(squares / (count - 1))) : NO_VALUE, sorted[0],
			  sorted[count - 1], rows_int64(check, 2), rows_int64(check, 3));
}

static void add_place(Store *store, int64_t id, const Moment *dated, int64_t follow_us)
{
	if (dated || follow_us != NO_VALUE)
		store_run(store, "INSERT INTO decision_place VALUES (?, ?, ?)", "ltt", id,
			  timestamp_from_unix_us(dated ? dated->earliest_us : follow_us).text,
			  dated ? timestamp_from_unix_us(dated->latest_us).text : NULL);
}

/* What reports read instead of the units. */
static void add_summaries(Store *store, int64_t id, const Lot *lot)
{
	for (Rows *check =
		     store_query(store,
				 "SELECT m.name, m.unit, MAX(m.minimum), MIN(m.maximum), AVG(m.value) " JUDGED
				 " GROUP BY m.name",
				 "l", lot->id);
	     rows_next(check);)
		add_statistics(store, id, lot, check);
	store_run(store,
		  "INSERT INTO decision_defect SELECT ?2, code, class, MIN(title), COUNT(DISTINCT unit) FROM "
		  "defects WHERE lot_id = ?1 AND valid AND class != 'none' GROUP BY code, class",
		  "ll", lot->id, id);
}

int64_t store_add_decision(Store *store, const Lot *lot, const Decision *decision)
{
	SourceKey source = lot_source(lot);
	int64_t follow_us = NO_VALUE;

	for (DefectClass class = 0; class < CLASS_COUNT && !decision->dated && !lot->was_decided; class ++) {
		int64_t own_us = history_time_to_follow(store, &source, class);

		follow_us = MAX(follow_us, own_us);
	}

	int64_t id = evidence_add(store, "decision", lot->simulated);

	store_run(store, "INSERT INTO decision VALUES (?, ?, ?, ?, ?, ?, ?, ?)", "lltttiit", id, lot->id,
		  lot_verdict_names[decision->verdict], source_names[decision->source], decision->decided_at,
		  decision->units_inspected, decision->curtailed, decision->flag);
	for (DefectClass class = 0; class < COUNTED_CLASSES; class ++) {
		const ClassCount *count = &decision->classes[class];

		if (class == CLASS_CRITICAL && !lot->has_critical_criterion && !count->defectives)
			continue;
		store_run(store, "INSERT INTO decision_class VALUES (?, ?, ?, ?, ?, ?)", "ltiilt", id,
			  class_names[class], count->inspected, count->defectives,
			  or_null(count->first_defectives, -1), outcome_names[count->outcome]);
	}
	add_place(store, id, decision->dated, follow_us);
	if (decision->majors_as_minor)
		store_run(store, "INSERT INTO decision_spill VALUES (?, ?)", "li", id,
			  decision->majors_as_minor);
	if (decision->source == SOURCE_INSPECTED)
		add_summaries(store, id, lot);
	return id;
}

void store_add_grounds(Store *store, int64_t decision_id, const GArray *grounds)
{
	int number = 0;

	FOR_EACH (const Ground, ground, grounds)
		store_run(store, "INSERT INTO decision_ground VALUES (?, ?, ?, ?, ?)", "littt", decision_id,
			  ++number, ground->name,
			  ground->class == CLASS_NONE ? NULL : class_names[ground->class], ground->detail);
}

void store_add_disposition(Store *store, const Lot *lot, const Disposition *disposition)
{
	const int *to = disposition->quantities;

	store_run(store, "INSERT INTO disposition VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)", "llliiiiittt",
		  evidence_add(store, "disposition", lot->simulated), lot->id, lot->decision.id, to[TO_STOCK],
		  to[TO_RETURN], to[TO_SORT], to[TO_SCRAP], to[TO_USE_AS_IS], disposition->rma,
		  disposition->approver, disposition->reason);
}
