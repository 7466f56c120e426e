#include "store/history.h"

#include "base/list.h"
#include "base/text.h"
#include "store/history_private.h"
#include "store/lots.h"

/* The columns of both queries below. */
enum { ID, STATION, RECORDED_AT, EARLIEST_AT, LATEST_AT, AQL, NAME, DETAILS };
enum { LOT_ID = DETAILS, DECIDED_AT, SOURCE, IS_ORIGINAL, SEVERITY, OUTCOME, INSPECTED, DEFECTIVES };
enum { ACTION = DETAILS, REASON, LIMIT_NUMBER, LIMIT_WAS_PRINTED };

/*
 * A lot has the place of its first decision and the result of its latest. A rejection that no class and no
 * ground accounts for is the major class's, as one for a critical defect is.
 */
static const char lots_sql[] =
	"SELECT f.record_id, uuid, e.recorded_at, p.earliest_at, p.latest_at, c.aql, l.code, l.record_id, "
	"f.decided_at, d.source, l.original_id IS NULL, c.severity,"
	" IIF(d.verdict = 'rejected' AND (EXISTS (SELECT 1 FROM decision_ground WHERE record_id = "
	"d.record_id AND class = ?4)"
	"  OR ?4 = 'major' AND (EXISTS (SELECT 1 FROM decision_class WHERE record_id = d.record_id AND "
	"outcome = 'rejected' AND class = 'critical')"
	"   OR NOT EXISTS (SELECT 1 FROM decision_class WHERE record_id = d.record_id AND outcome = "
	"'rejected' AND class = 'minor')"
	"    AND NOT EXISTS (SELECT 1 FROM decision_ground WHERE record_id = d.record_id))),"
	" 'rejected', r.outcome), r.inspected, r.defectives"
	" FROM current_lot l JOIN current_plan c ON c.lot_id = l.record_id AND c.class = ?4"
	" LEFT JOIN decision f ON f.record_id = (SELECT MIN(record_id) FROM decision WHERE lot_id = "
	"l.record_id)"
	" LEFT JOIN decision d ON d.record_id = (SELECT MAX(record_id) FROM decision WHERE lot_id = "
	"l.record_id)"
	" LEFT JOIN decision_class r ON r.record_id = d.record_id AND r.class = ?4"
	" LEFT JOIN decision_place p ON p.record_id = (SELECT MAX(record_id) FROM decision JOIN "
	"decision_place USING (record_id) WHERE lot_id = l.record_id)"
	" LEFT JOIN evidence e ON e.record_id = f.record_id LEFT JOIN station ON number = e.station_number"
	" WHERE " OF_SUPPLIER_SQL " AND l.part = ?2 AND l.simulated = ?3 AND NOT l.cancelled"
	" AND l.record_id NOT IN (SELECT record_id FROM lot_own_plan)";
static const char actions_sql[] =
	"SELECT record_id, uuid, recorded_at, earliest_at, NULL, aql, operator, action, reason, "
	"limit_number, limit_was_printed"
	" FROM switching_action JOIN evidence USING (record_id) JOIN station ON number = station_number LEFT "
	"JOIN switching_basis USING (record_id, class)"
	" WHERE supplier_key IN " NAMES_OF_SUPPLIER_SQL " AND part = ?2 AND simulated = ?3 AND class = ?4";

static int64_t time_at(const Rows *rows, int column)
{
	return rows_text(rows, column) ? timestamp_to_unix_us(rows_text(rows, column)) : NO_VALUE;
}

static HistoryEntry entry_at(History *history, const Rows *rows)
{
	return (HistoryEntry){
		.id = rows_int64(rows, ID),
		.station =
			g_string_chunk_insert_const(history->strings, text_or(rows_text(rows, STATION), "")),
		.earliest_us = time_at(rows, rows_text(rows, EARLIEST_AT) ? EARLIEST_AT : RECORDED_AT),
		.latest_us = time_at(rows, LATEST_AT),
		.lot_id = NO_VALUE};
}

/* Format 1 stored a date that a person gave as if it were UTC. Only such a time is whole seconds. */
static void date_as_format_1(HistoryEntry *entry, const Rows *rows)
{
	const char *decided_at = rows_text(rows, DECIDED_AT);

	if (rows_text(rows, EARLIEST_AT) || !decided_at || !g_str_has_suffix(decided_at, ".000000Z") ||
	    g_str_equal(decided_at, rows_text(rows, RECORDED_AT)))
		return;

	Moment given = moment_from_local(decided_at, entry->earliest_us);

	entry->earliest_us = given.earliest_us;
	entry->latest_us = given.latest_us;
}

static HistoryEntry lot_entry(History *history, const Rows *rows)
{
	HistoryEntry entry = entry_at(history, rows);

	date_as_format_1(&entry, rows);
	entry.lot_id = rows_int64(rows, LOT_ID);
	entry.was_imported = rows_choice(rows, SOURCE, source_names) == SOURCE_IMPORTED;
	entry.result = (ClassResult){.lot = rows_keep(rows, NAME, history->strings),
				     .severity = rows_choice(rows, SEVERITY, severity_names),
				     .outcome = rows_int(rows, IS_ORIGINAL)
							? rows_choice(rows, OUTCOME, outcome_names)
							: OUTCOME_UNDECIDED,
				     .units = rows_int(rows, INSPECTED),
				     .defectives = rows_int(rows, DEFECTIVES),
				     .aql = rows_choice(rows, AQL, aql_names)};
	return entry;
}

static HistoryEntry action_entry(History *history, const Rows *rows)
{
	HistoryEntry entry = entry_at(history, rows);

	entry.deed = (SwitchDeed){
		.action = rows_choice(rows, ACTION, switch_action_names),
		.name = rows_keep(rows, NAME, history->strings),
		.reason = rows_keep(rows, REASON, history->strings),
		.aql = rows_text(rows, AQL) ? rows_choice(rows, AQL, aql_names) : AQL_UNKNOWN,
		.limit_number = rows_text(rows, LIMIT_NUMBER) ? rows_int(rows, LIMIT_NUMBER) : -1,
		.limit_was_printed = rows_int(rows, LIMIT_WAS_PRINTED)};
	return entry;
}

static const char *own_station(Store *store, History *history)
{
	g_autoptr(Rows) rows =
		store_query(store, "SELECT uuid FROM home JOIN station ON number = station_number", "");

	return g_string_chunk_insert_const(history->strings, rows_next(rows) ? rows_text(rows, 0) : "");
}

static int by_station_and_id(const void *one, const void *other)
{
	const HistoryEntry *a = one, *b = other;
	int order = strcmp(a->station, b->station);

	return order ? order : (a->id > b->id) - (a->id < b->id);
}

static bool lies_after(const HistoryEntry *earlier, const HistoryEntry *entry)
{
	return entry->latest_us != NO_VALUE && earlier->station == entry->station &&
	       earlier->earliest_us > entry->latest_us;
}

static bool rests_on(const HistoryEntry *entry, const HistoryEntry *earlier)
{
	return entry->result.severity == SEVERITY_REDUCED && earlier->lot_id == NO_VALUE &&
	       earlier->deed.action == ACTION_REDUCE;
}

/* Each entry with a date moves ahead of those of its station that lie wholly after that date. */
static void move_dated_entries(HistoryEntry *entries, guint count)
{
	for (guint next = 0; next < count; next++) {
		HistoryEntry entry = entries[next];
		guint at = next;

		for (; at && lies_after(&entries[at - 1], &entry); at--) {
			/* A lot cannot be older than the approval that gave it its plan, whatever its date.
			 */
			if (rests_on(&entry, &entries[at - 1])) {
				entry.earliest_us = entries[at - 1].earliest_us;
				break;
			}
			entries[at] = entries[at - 1];
		}
		entries[at] = entry;
	}
}

static bool comes_before(const HistoryEntry *a, const HistoryEntry *b)
{
	return a->earliest_us != b->earliest_us ? a->earliest_us < b->earliest_us : a->id < b->id;
}

/* Takes the earliest of the stations' next entries, again and again, so that each station's order stays. */
static void merge_stations(const GArray *by_station, GArray *merged)
{
	typedef struct {
		const HistoryEntry *next, *end;
	} Queue;
	g_autoptr(GArray) queues = LIST_OF(Queue);

	FOR_EACH (const HistoryEntry, entry, by_station) {
		if (!queues->len || LIST_LAST(queues, Queue).next->station != entry->station)
			LIST_ADD(queues, Queue, entry, entry);
		LIST_LAST(queues, Queue).end++;
	}
	for (;;) {
		Queue *first = NULL;

		FOR_EACH (Queue, queue, queues)
			if (queue->next < queue->end && (!first || comes_before(queue->next, first->next)))
				first = queue;
		if (!first)
			return;
		g_array_append_vals(merged, first->next++, 1);
	}
}

History *history_load(Store *store, const SourceKey *source, DefectClass class)
{
	g_autofree char *key = store_supplier_key(store, source->supplier);
	g_autoptr(GArray) placed = LIST_OF(HistoryEntry);
	g_autoptr(GArray) undecided = LIST_OF(HistoryEntry);
	History *history = g_new(History, 1);

	*history = (History){LIST_OF(HistoryEntry), g_string_chunk_new(4096)};
	for (Rows *rows = store_query(store, lots_sql, "ttit", key, source->part, source->simulated,
				      class_names[class]);
	     rows_next(rows);) {
		HistoryEntry entry = lot_entry(history, rows);

		g_array_append_val(entry.id == NO_VALUE ? undecided : placed, entry);
	}
	for (Rows *rows = store_query(store, actions_sql, "ttit", key, source->part, source->simulated,
				      class_names[class]);
	     rows_next(rows);) {
		HistoryEntry entry = action_entry(history, rows);

		g_array_append_val(placed, entry);
	}
	g_array_sort(placed, by_station_and_id);
	move_dated_entries((HistoryEntry *)(void *)placed->data, placed->len);
	merge_stations(placed, history->entries);
	g_array_append_vals(history->entries, undecided->data, undecided->len);
	return history;
}

void history_free(History *history)
{
	g_array_unref(history->entries);
	g_string_chunk_free(history->strings);
	g_free(history);
}

void history_apply(const HistoryEntry *entry, Switching *switching)
{
	if (entry->lot_id == NO_VALUE)
		switching_add_action(switching, &entry->deed);
	else
		switching_add_result(switching, &entry->result);
}

Switching *store_derive_switching(Store *store, const SourceKey *source, DefectClass class)
{
	g_autoptr(History) history = history_load(store, source, class);
	Switching *switching = switching_new();

	FOR_EACH (const HistoryEntry, entry, history->entries)
		history_apply(entry, switching);
	return switching;
}

struct HistoryWalk {
	History *history;
	Switching *switching;
	guint next;
	/* The earliest time from each entry on, among this station's entries and among the others'. */
	int64_t *ours_from_us, *theirs_from_us;
};

HistoryWalk *history_walk_new(Store *store, const SourceKey *source, DefectClass class)
{
	History *history = history_load(store, source, class);
	const char *own = own_station(store, history);
	guint count = history->entries->len;
	HistoryWalk *walk = g_new(HistoryWalk, 1);

	*walk = (HistoryWalk){.history = history,
			      .switching = switching_new(),
			      .next = 0,
			      .ours_from_us = g_new(int64_t, count + 1),
			      .theirs_from_us = g_new(int64_t, count + 1)};
	walk->ours_from_us[count] = walk->theirs_from_us[count] = G_MAXINT64;
	for (guint i = count; i-- > 0;) {
		const HistoryEntry *entry = &g_array_index(history->entries, HistoryEntry, i);
		int64_t *from_us = entry->station == own ? walk->ours_from_us : walk->theirs_from_us;

		walk->ours_from_us[i] = walk->ours_from_us[i + 1];
		walk->theirs_from_us[i] = walk->theirs_from_us[i + 1];
		if (entry->id != NO_VALUE)
			from_us[i] = MIN(from_us[i], entry->earliest_us);
	}
	return walk;
}

void history_walk_free(HistoryWalk *walk)
{
	history_free(walk->history);
	switching_free(walk->switching);
	g_free(walk->ours_from_us);
	g_free(walk->theirs_from_us);
	g_free(walk);
}

Switching *history_walk_to(HistoryWalk *walk, const Moment *date)
{
	while (walk->ours_from_us[walk->next] <= date->latest_us ||
	       walk->theirs_from_us[walk->next] < date->earliest_us)
		history_apply(&g_array_index(walk->history->entries, HistoryEntry, walk->next++),
			      walk->switching);
	return walk->switching;
}

int64_t history_time_to_follow(Store *store, const SourceKey *source, DefectClass class)
{
	if (store_value(store, "SELECT COUNT(DISTINCT uuid) FROM station", "") == 1)
		return NO_VALUE;

	g_autoptr(History) history = history_load(store, source, class);
	const char *own = own_station(store, history);
	int64_t now_us = g_get_real_time(), after_us = now_us;

	FOR_EACH (const HistoryEntry, entry, history->entries)
		if (entry->station != own && entry->id != NO_VALUE)
			after_us = MAX(after_us, entry->earliest_us + 1);
	return after_us > now_us ? after_us : NO_VALUE;
}

void store_add_switching_action(Store *store, const SourceKey *source, unsigned classes,
				const SwitchDeed deeds[CLASS_COUNT])
{
	g_autofree char *key = store_supplier_key(store, source->supplier);
	int64_t id = evidence_add(store, "switching", source->simulated);

	for (DefectClass class = 0; class < CLASS_COUNT; class ++) {
		const SwitchDeed *deed = &deeds[class];
		bool reduces = deed->action == ACTION_REDUCE;

		if (!(classes & 1U << class))
			continue;

		int64_t follow_us = history_time_to_follow(store, source, class);

		store_run(store, "INSERT INTO switching_action VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?)",
			  "lttttittl", id, class_names[class], source->supplier, key, source->part,
			  source->simulated, switch_action_names[deed->action], deed->reason,
			  or_null(deed->limit_number, -1));
		if (reduces || follow_us != NO_VALUE)
			store_run(store, "INSERT INTO switching_basis VALUES (?, ?, ?, ?, ?)", "ltttl", id,
				  class_names[class],
				  timestamp_from_unix_us(MAX(follow_us, g_get_real_time())).text,
				  reduces ? aql_names[deed->aql] : NULL,
				  reduces ? (int64_t)deed->limit_was_printed : NO_VALUE);
	}
}
