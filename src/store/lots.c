/* Reading lots. */
#include "store/lots.h"

#include "base/list.h"
#include "base/text.h"
#include "store/private.h"
#include "store/suppliers.h"

/* These stand in for the table `lot` in a search by code. A cancelled lot's number is its place among the
 * lots of that code. */
#define ORDINAL_SQL \
	"'~' || (SELECT COUNT(*) FROM lot WHERE code_key = l.code_key AND record_id <= l.record_id)"
#define STANDING_LOTS_SQL \
	"(SELECT * FROM lot WHERE record_id NOT IN (SELECT lot_id FROM current_cancellation))"
#define CANCELLED_SQL " FROM current_cancellation c JOIN lot l ON l.record_id = c.lot_id"
#define NUMBERED_LOTS_SQL                                                                \
	"(SELECT l.record_id, code || " ORDINAL_SQL " AS code, code_key || " ORDINAL_SQL \
	" AS code_key" CANCELLED_SQL ")"
#define LAST_CANCELLED_LOTS_SQL                                                                             \
	"(SELECT MAX(l.record_id) AS record_id, code, code_key" CANCELLED_SQL                               \
	" JOIN evidence e ON e.record_id = l.record_id JOIN station ON number = e.station_number GROUP BY " \
	"code_key, uuid)"

const char *const lot_verdict_names[] = {"open", "accepted", "rejected", "cancelled", NULL};
const char *const source_names[] = {"inspected", "entered", "imported", NULL};
const char *const event_names[] = {
	"void",	 "reopen", "waive",	      "fixture-confirmed", "repeated-failure",
	"amend", "cancel", "delivery-passed", "delivery-failed",   NULL};
const char *const destination_names[] = {"stock", "return", "sort", "scrap", "use-as-is", NULL};

static void attempt_clear(void *attempt)
{
	g_strfreev(((Attempt *)attempt)->defects);
	g_strfreev(((Attempt *)attempt)->fixture_defects);
}

static void ground_clear(void *ground)
{
	g_free(((Ground *)ground)->detail);
}

GArray *grounds_new(void)
{
	GArray *grounds = LIST_OF(Ground);

	g_array_set_clear_func(grounds, ground_clear);
	return grounds;
}

Label decision_time_label(const Decision *decision)
{
	Label day;

	/* A clock's reading has microseconds, and what a person gave has none. */
	if (decision->source == SOURCE_INSPECTED || !g_str_has_suffix(decision->decided_at, ".000000Z"))
		return timestamp_label(decision->decided_at);
	g_snprintf(day.text, sizeof(day.text), "%.10s", decision->decided_at);
	return day;
}

Lot *lot_new(void)
{
	Lot *lot = g_new(Lot, 1);

	*lot = (Lot){.original_id = NO_VALUE,
		     .is_ours = true,
		     .attempts = LIST_OF(Attempt),
		     .events = LIST_OF(LotEvent),
		     .withdrawals = LIST_OF(Withdrawal),
		     .burnin_failures = LIST_OF(BurninFailure),
		     .grounds = grounds_new(),
		     .strings = g_string_chunk_new(1024)};
	g_array_set_clear_func(lot->attempts, attempt_clear);
	return lot;
}

void lot_free(Lot *lot)
{
	if (!lot)
		return;
	g_array_unref(lot->attempts);
	g_array_unref(lot->events);
	g_array_unref(lot->withdrawals);
	g_array_unref(lot->burnin_failures);
	g_array_unref(lot->grounds);
	g_string_chunk_free(lot->strings);
	g_free(lot);
}

const char *lot_keep(Lot *lot, const char *text)
{
	g_autofree char *clean = text ? text_clean(text) : NULL;

	return clean && *clean ? g_string_chunk_insert(lot->strings, clean) : NULL;
}

static bool load_head(Store *store, Lot *lot)
{
	g_autoptr(Rows) rows = store_query(
		store,
		"SELECT l.size, l.simulated, l.level, l.code_letter, l.double_sampling, l.seed, "
		"l.original_id,"
		" e.station_number IN " OWN_NUMBERS_SQL
		", l.code, l.supplier, l.received_on, l.purchase_order, l.supplier_lot,"
		" l.date_code, l.house_part, l.module, l.part, l.bus, l.supply,"
		" (SELECT content FROM document WHERE sha256 = l.profile_sha256), l.fixture,"
		" (SELECT content FROM document WHERE sha256 = l.wiring_sha256),"
		" (SELECT name FROM station WHERE number = e.station_number), e.recorded_at, e.operator,"
		" (SELECT code FROM lot WHERE record_id = l.original_id),"
		" (SELECT group_concat(code, ', ') FROM current_lot WHERE original_id = l.record_id AND NOT "
		"cancelled),"
		" l.named_supplier, l.code || IIF(cancelled, " ORDINAL_SQL ", ''),"
		" (SELECT finding FROM plan_review WHERE lot_id = l.record_id AND NOT cancelled),"
		" (SELECT flag FROM lots WHERE lot_id = l.record_id),"
		" (SELECT group_concat(printf('%s on %.10s with %s%d major and %d minor', verdict, "
		"decided_at, critical || ' critical, ', major, minor), '; ') FROM decisions WHERE lot_id = "
		"l.record_id AND NOT in_force),"
		" o.name, (SELECT content FROM document WHERE sha256 = o.plan_sha256), cancelled,"
		" EXISTS (SELECT 1 FROM decision WHERE lot_id = l.record_id),"
		" EXISTS (SELECT 1 FROM lot_critical WHERE record_id = l.record_id),"
		" EXISTS (SELECT 1 FROM decision WHERE lot_id = l.record_id AND source = 'imported')"
		" FROM current_lot l JOIN evidence e USING (record_id) LEFT JOIN lot_own_plan o USING "
		"(record_id) WHERE record_id = ?",
		"l", lot->id);
	Delivery *delivery = &lot->delivery;
	const char **texts[] = {&delivery->code,
				&delivery->supplier,
				&delivery->received_on,
				&delivery->purchase_order,
				&delivery->supplier_lot,
				&delivery->date_code,
				&delivery->house_part,
				&lot->module,
				&lot->part,
				&lot->bus,
				&lot->supply,
				&lot->profile_text,
				&lot->fixture,
				&lot->wiring_text,
				&lot->station,
				&lot->opened_at,
				&lot->opened_by,
				&lot->original,
				&lot->resubmitted_as,
				&lot->named_supplier,
				&lot->reference,
				&lot->should_have_been,
				&lot->flag,
				&lot->earlier_verdicts,
				&lot->own_plan,
				&lot->own_plan_text};
	const int first_text = 8, first_flag = first_text + (int)G_N_ELEMENTS(texts);

	if (!rows_next(rows))
		return false;
	delivery->size = rows_int(rows, 0);
	lot->simulated = rows_int(rows, 1);
	lot->level = rows_choice(rows, 2, level_names);
	lot->code_letter = *rows_text(rows, 3);
	lot->double_sampling = rows_int(rows, 4);
	lot->seed = (uint32_t)rows_int64(rows, 5);
	lot->original_id = rows_int64(rows, 6);
	lot->is_ours = rows_int(rows, 7);
	for (size_t i = 0; i < G_N_ELEMENTS(texts); i++)
		*texts[i] = rows_keep(rows, first_text + (int)i, lot->strings);
	lot->decision.verdict = rows_int(rows, first_flag) ? LOT_CANCELLED : LOT_OPEN;
	lot->was_decided = rows_int(rows, first_flag + 1);
	lot->has_critical_criterion = rows_int(rows, first_flag + 2);
	if (lot->profile_text && !rows_int(rows, first_flag + 3))
		hand_checks_of_text(lot->profile_text, &lot->by_hand);
	return true;
}

static DefectClass class_at(const Rows *rows, int column)
{
	return rows_choice(rows, column, class_names) % CLASS_COUNT;
}

static void load_plans(Store *store, Lot *lot)
{
	for (Rows *rows = store_query(store,
				      "SELECT class, aql, severity, severity_reason, n, ac, re, n2, ac2, re2 "
				      "FROM current_plan WHERE lot_id = ?",
				      "l", lot->id);
	     rows_next(rows);) {
		lot->plans[class_at(rows, 0)] =
			(Plan){.aql = rows_choice(rows, 1, aql_names),
			       .severity = rows_choice(rows, 2, severity_names),
			       .stage_count = rows_int(rows, 7) ? 2 : 1,
			       .stages = {{rows_int(rows, 4), rows_int(rows, 5), rows_int(rows, 6)},
					  {rows_int(rows, 7), rows_int(rows, 8), rows_int(rows, 9)}},
			       .is_own = lot->own_plan};
		lot->severity_reasons[class_at(rows, 0)] = rows_keep(rows, 3, lot->strings);
	}
}

/* SQL gives a list as one text. */
static GStrv codes_at(const Rows *rows, int column)
{
	return rows_text(rows, column) ? g_strsplit(rows_text(rows, column), ",", -1) : NULL;
}

static void load_attempts_and_events(Store *store, Lot *lot)
{
	GStringChunk *strings = lot->strings;

	for (Rows *rows = store_query(
		     store,
		     "SELECT record_id, unit, serial, verdict, class,"
		     " CASE WHEN verdict != 'pass' THEN (SELECT group_concat(DISTINCT code) FROM defect d "
		     "WHERE d.record_id = a.record_id AND d.class != 'none') END,"
		     " CASE WHEN class != 'none' THEN (SELECT group_concat(DISTINCT code) FROM defect d "
		     "WHERE d.record_id = a.record_id AND found_by = 'fixture') END,"
		     " (SELECT reason FROM lot_event WHERE attempt_id = a.record_id AND kind = 'void'),"
		     " CASE WHEN verdict != 'pass' THEN (SELECT group_concat(title, '; ') FROM (SELECT "
		     "DISTINCT title FROM defect d WHERE d.record_id = a.record_id AND d.class != 'none')) "
		     "END"
		     " FROM attempt a WHERE lot_id = ? AND NOT EXISTS (SELECT 1 FROM attempt_sequel WHERE "
		     "draft_id = a.record_id) ORDER BY record_id",
		     "l", lot->id);
	     rows_next(rows);)
		LIST_ADD(lot->attempts, Attempt, .id = rows_int64(rows, 0), .unit = rows_int(rows, 1),
			 .serial = rows_keep(rows, 2, strings),
			 .verdict = rows_choice(rows, 3, unit_verdict_names),
			 .class = rows_choice(rows, 4, class_names), .defects = codes_at(rows, 5),
			 .fixture_defects = codes_at(rows, 6), .void_reason = rows_keep(rows, 7, strings),
			 .defect_titles = rows_keep(rows, 8, strings),
			 .lot_cancelled = lot->decision.verdict == LOT_CANCELLED);
	for (Rows *rows = store_query(store,
				      "SELECT event_id, v.kind, attempt_id, v.subject, v.reason, "
				      "recorded_at, operator, approver FROM lot_events v JOIN lot_event ON "
				      "record_id = event_id WHERE v.lot_id = ? ORDER BY event_id",
				      "l", lot->id);
	     rows_next(rows);)
		LIST_ADD(lot->events, LotEvent, .id = rows_int64(rows, 0),
			 .kind = rows_choice(rows, 1, event_names), .attempt_id = rows_int64(rows, 2),
			 .subject = rows_keep(rows, 3, strings), .reason = rows_keep(rows, 4, strings),
			 .recorded_at = rows_keep(rows, 5, strings),
			 .operator_name = rows_keep(rows, 6, strings),
			 .approver = rows_keep(rows, 7, strings));
}

static void load_withdrawals(Store *store, Lot *lot)
{
	for (Rows *rows = store_query(
		     store,
		     "SELECT DISTINCT unit, code, title, why FROM withdrawn_defects WHERE lot_id = "
		     "? ORDER BY attempt_id, number",
		     "l", lot->id);
	     rows_next(rows);)
		LIST_ADD(lot->withdrawals, Withdrawal, rows_int(rows, 0), rows_keep(rows, 1, lot->strings),
			 rows_keep(rows, 2, lot->strings), rows_keep(rows, 3, lot->strings));
}

static void load_burnin_failures(Store *store, Lot *lot)
{
	for (Rows *rows = store_query(
		     store,
		     "SELECT burnin, socket, serial, reason FROM burnin_units JOIN burnin b ON b.record_id = "
		     "burnin_id WHERE b.lot_id = ? AND verdict = 'fail' ORDER BY burnin_id, socket",
		     "l", lot->id);
	     rows_next(rows);)
		LIST_ADD(lot->burnin_failures, BurninFailure, rows_keep(rows, 0, lot->strings),
			 rows_int(rows, 1), rows_keep(rows, 2, lot->strings),
			 rows_keep(rows, 3, lot->strings));
}

static void load_decision(Store *store, Lot *lot, int64_t id)
{
	GStringChunk *strings = lot->strings;

	for (Rows *rows = store_query(
		     store,
		     "SELECT record_id, verdict, source, decided_at, operator, units_inspected, curtailed, "
		     "flag, majors_as_minor FROM decision JOIN evidence USING (record_id) LEFT JOIN "
		     "decision_spill USING (record_id) WHERE record_id = ?",
		     "l", id);
	     rows_next(rows);)
		lot->decision = (Decision){.id = rows_int64(rows, 0),
					   .verdict = rows_choice(rows, 1, lot_verdict_names),
					   .source = rows_choice(rows, 2, source_names),
					   .decided_at = rows_keep(rows, 3, strings),
					   .decided_by = rows_keep(rows, 4, strings),
					   .units_inspected = rows_int(rows, 5),
					   .curtailed = rows_int(rows, 6),
					   .flag = rows_keep(rows, 7, strings),
					   .classes = {[CLASS_CRITICAL] = {.first_defectives = -1}},
					   .majors_as_minor = rows_int(rows, 8)};
	for (Rows *rows = store_query(store,
				      "SELECT class, inspected, defectives, COALESCE(first_defectives, -1), "
				      "outcome FROM decision_class WHERE record_id = ?",
				      "l", lot->decision.id);
	     rows_next(rows);)
		lot->decision.classes[rows_choice(rows, 0, defect_class_names)] =
			(ClassCount){rows_int(rows, 1), rows_int(rows, 2), rows_int(rows, 3),
				     rows_choice(rows, 4, outcome_names)};
	for (Rows *rows = store_query(
		     store,
		     "SELECT record_id, to_stock, to_return, to_sort, to_scrap, to_use_as_is, rma, approver, "
		     "reason FROM disposition WHERE decision_id = ? ORDER BY record_id DESC LIMIT 1",
		     "l", lot->decision.id);
	     rows_next(rows);)
		lot->disposition =
			(Disposition){.id = rows_int64(rows, 0),
				      .quantities = {rows_int(rows, 1), rows_int(rows, 2), rows_int(rows, 3),
						     rows_int(rows, 4), rows_int(rows, 5)},
				      .rma = rows_keep(rows, 6, strings),
				      .approver = rows_keep(rows, 7, strings),
				      .reason = rows_keep(rows, 8, strings)};
}

static void load_grounds(Store *store, Lot *lot)
{
	for (Rows *rows = store_query(store,
				      "SELECT name, COALESCE(class, 'none'), detail FROM decision_ground "
				      "WHERE record_id = ? ORDER BY number",
				      "l", lot->decision.id);
	     rows_next(rows);)
		LIST_ADD(lot->grounds, Ground, rows_keep(rows, 0, lot->strings),
			 rows_choice(rows, 1, class_names), g_strdup(rows_text(rows, 2)));
}

Lot *store_load_lot(Store *store, int64_t id, GError **error)
{
	g_autoptr(Lot) lot = lot_new();

	lot->id = id;
	store_begin_reading(store);

	bool found = load_head(store, lot) ||
		     fail(error, ERROR_STORAGE,
			  "database %s: a lot's record is missing; run 'oledqc db check'", store->path);

	load_plans(store, lot);
	load_attempts_and_events(store, lot);
	load_withdrawals(store, lot);
	load_burnin_failures(store, lot);
	load_decision(store, lot,
		      store_value(store, "SELECT record_id FROM current_decision WHERE lot_id = ?", "l", id));
	load_grounds(store, lot);
	return store_end(store, found, error) ? g_steal_pointer(&lot) : NULL;
}

Lot *store_load_lot_as_imported(Store *store, int64_t id)
{
	g_autoptr(Rows) rows =
		store_query(store,
			    "SELECT d.record_id, supplier, size, received_on FROM lot l JOIN decision d ON "
			    "d.lot_id = l.record_id WHERE l.record_id = ? AND source = 'imported'",
			    "l", id);
	Lot *lot = rows_next(rows) ? store_load_lot(store, id, NULL) : NULL;

	if (!lot)
		return NULL;
	load_decision(store, lot, rows_int64(rows, 0));
	lot->delivery.supplier = rows_keep(rows, 1, lot->strings);
	lot->delivery.size = rows_int(rows, 2);
	lot->delivery.received_on = rows_keep(rows, 3, lot->strings);
	return lot;
}

bool store_reload_lot(Store *store, Lot **lot, GError **error)
{
	Lot *fresh = store_load_lot(store, (*lot)->id, error);

	if (!fresh)
		return false;
	lot_free(*lot);
	*lot = fresh;
	return true;
}

int64_t store_own_lot_id(Store *store, const char *code)
{
	return evidence_own_id(store, STANDING_LOTS_SQL, code);
}

int64_t store_cancelled_lot_id(Store *store, const char *code)
{
	return evidence_own_id(store, LAST_CANCELLED_LOTS_SQL, code);
}

static void fail_unknown_lot(Store *store, const char *code, GError **error)
{
	g_autoptr(GPtrArray) codes = g_ptr_array_new_null_terminated(64, g_free, TRUE);

	for (Rows *rows = store_query(store, "SELECT code FROM lot ORDER BY received_on DESC LIMIT 2000", "");
	     rows_next(rows);)
		g_ptr_array_add(codes, g_strdup(rows_text(rows, 0)));

	const char *nearest = text_nearest(code, (const char *const *)codes->pdata);

	if (!store_check(store, error))
		return;
	if (nearest)
		fail(error, ERROR_INPUT, "there is no lot '%s' in %s; did you mean '%s'?", code, store->path,
		     nearest);
	else
		fail(error, ERROR_INPUT,
		     "there is no lot '%s' in %s; 'oledqc lot list' shows the lots, and 'oledqc lot open' "
		     "makes one",
		     code, store->path);
}

Lot *store_find_lot(Store *store, const char *code, GError **error)
{
	static const char *const places[] = {STANDING_LOTS_SQL, LAST_CANCELLED_LOTS_SQL, NUMBERED_LOTS_SQL};
	GError *cause = NULL;

	for (size_t i = 0; i < G_N_ELEMENTS(places) && !cause; i++) {
		int64_t id = evidence_find_by_code(store, places[i], code, &cause);

		if (id != NO_VALUE)
			return store_load_lot(store, id, error);
	}
	if (cause)
		fail_with(error, cause);
	else
		fail_unknown_lot(store, code, error);
	return NULL;
}

GArray *store_list_lots(Store *store, const LotFilter *filter)
{
	g_autofree char *supplier_key = filter->supplier ? store_supplier_key(store, filter->supplier) : NULL;
	g_autofree char *search_key = filter->search ? text_match_key(filter->search) : NULL;
	GArray *ids = LIST_OF(int64_t);

	for (Rows *rows = store_query(
		     store,
		     "SELECT l.record_id FROM current_lot l JOIN evidence e USING (record_id)"
		     " LEFT JOIN current_decision d ON d.lot_id = l.record_id"
		     " WHERE (?1 IS NULL OR supplier_key = ?1)"
		     " AND (?2 IS NULL OR part = ?2 OR house_part = ?2 COLLATE NOCASE)"
		     " AND (?3 IS NULL OR ?3 IN (IIF(cancelled, 'cancelled', d.verdict), IIF(d.verdict IS "
		     "NULL AND NOT cancelled, 'open', 'decided')))"
		     " AND (?4 IS NULL OR received_on >= ?4) AND (?5 IS NULL OR received_on <= ?5)"
		     " AND (?6 = 0 OR simulated = ?6 - 1)"
		     " AND (?7 IS NULL OR instr(printf('%s %s ', code_key, supplier_key) || lower(replace("
		     "  printf('%s|%s|%s|%s', part, purchase_order, supplier_lot, house_part), ' ', '')), "
		     "?7))"
		     " ORDER BY received_on, e.recorded_at, l.record_id",
		     "tttttit", supplier_key, filter->part, filter->verdict, filter->from, filter->until,
		     (int)filter->kind, search_key);
	     rows_next(rows);)
		LIST_ADD(ids, int64_t, rows_int64(rows, 0));
	return ids;
}

int64_t store_count_readings(Store *store, int64_t lot_id)
{
	int64_t count = store_value(store,
				    "SELECT SUM((SELECT MAX(number) FROM measurement m WHERE m.record_id = "
				    "a.record_id)) FROM attempt a WHERE lot_id = ?",
				    "l", lot_id);

	return MAX(count, 0);
}

void store_count_hand_readings(Store *store, const Lot *lot, int counts[MOST_HAND_CHECKS])
{
	for (Rows *rows = store_query(store,
				      "SELECT name, COUNT(*) FROM attempts JOIN measurement ON record_id = "
				      "attempt_id WHERE lot_id = ? AND valid AND name GLOB '" CHECK_MEASURED
				      " *' GROUP BY name",
				      "l", lot->id);
	     rows_next(rows);)
		for (int i = 0; i < lot->by_hand.value_count; i++)
			if (g_str_equal(lot->by_hand.values[i].name, rows_text(rows, 0)))
				counts[i] += rows_int(rows, 1);
}
