/* Records, and the hash chain that seals them. */
#include "base/date.h"
#include "base/text.h"
#include "store/private.h"

const EvidenceTable evidence_tables[] = {
	{"evidence", NULL, "1", 1},
	{"lot", "lot", "1", 1},
	{"lot_class", "lot", "2", 1},
	{"lot_critical", "lot", "1", 2},
	{"lot_own_plan", "lot", "1", 2},
	{"calibration", "calibration", "1", 1},
	{"calibration_feed", "calibration", "2", 1},
	{"fixture_check", "fixture-check", "1", 2},
	{"camera_setup", "camera-setup", "1", 2},
	{"camera_study", "camera-study", "1", 2},
	{"run", "run", "1", 1},
	{"attempt", "attempt", "1", 1},
	{"measurement", "attempt", "2", 1},
	{"defect", "attempt", "2", 1},
	{"open_check", "attempt", "2", 1},
	{"line_scan", "attempt", "1", 1},
	{"suspect_line", "attempt", "2, 3", 1},
	{"attempt_sequel", "attempt", "1", 2},
	{"withdrawn_defect", "attempt", "2", 2},
	{"camera_look", "attempt", "1", 2},
	{"camera_finding", "attempt", "2", 2},
	{"camera_wear", "attempt", "1", 2},
	{"lot_event", "lot-event", "1", 1},
	{"lot_amendment", "lot-event", "1", 2},
	{"lot_amendment_class", "lot-event", "2", 2},
	{"lot_cancellation", "lot-event", "1", 2},
	{"supplier_join", "supplier-join", "2", 2},
	{"decision", "decision", "1", 1},
	{"decision_class", "decision", "2", 1},
	{"decision_measurement", "decision", "2", 1},
	{"decision_defect", "decision", "2, 3", 1},
	{"decision_spill", "decision", "1", 2},
	{"decision_ground", "decision", "2", 2},
	{"decision_place", "decision", "1", 2},
	{"disposition", "disposition", "1", 1},
	{"switching_action", "switching", "2", 1},
	{"switching_basis", "switching", "2", 2},
	{"burnin", "burnin", "1", 1},
	{"burnin_socket", "burnin", "2", 1},
	{"burnin_camera", "burnin", "2", 2},
	{"burnin_sample", "burnin-sample", "1", 1},
	{"burnin_event", "burnin-event", "1", 1},
	{0},
};

char *evidence_of_format_2_sql(void)
{
	GString *sql = g_string_new(
		"SELECT record_id FROM decision_class WHERE class = 'critical' UNION ALL SELECT "
		"record_id FROM burnin_event WHERE kind IN ('failure-shown', 'finding') UNION ALL SELECT "
		"record_id FROM lot_event WHERE kind IN ('delivery-passed', 'delivery-failed')");

	for (const EvidenceTable *table = evidence_tables; table->name; table++)
		if (table->format == 2)
			g_string_append_printf(sql, " UNION ALL SELECT record_id FROM %s", table->name);
	return g_string_free(sql, FALSE);
}

int64_t evidence_add(Store *store, const char *kind, bool simulated)
{
	int64_t first = chain_of(store->station_number, simulated);
	int64_t last =
		store_value(store, "SELECT MAX(record_id) FROM evidence WHERE record_id BETWEEN ? AND ?",
			    "ll", first, first + CHAIN_LENGTH);
	int64_t id = (last == NO_VALUE ? first : last) + 1;

	g_assert(store->depth > 0);
	store_run(store, "INSERT INTO evidence VALUES (?, ?, ?, ?, ?)", "llttt", id, store->station_number,
		  kind, timestamp_now().text, store->operator_name);
	if (!store->first_unsealed[simulated])
		store->first_unsealed[simulated] = id;
	return id;
}

bool evidence_is_ours(Store *store, int64_t record_id)
{
	return store_value(store,
			   "SELECT station_number IN " OWN_NUMBERS_SQL " FROM evidence WHERE record_id = ?",
			   "l", record_id) == 1;
}

int64_t evidence_own_id(Store *store, const char *table, const char *code)
{
	g_autofree char *key = text_match_key(code);
	g_autofree char *sql = g_strdup_printf("SELECT record_id FROM %s JOIN evidence USING (record_id) "
					       "WHERE code_key = ? AND station_number IN " OWN_NUMBERS_SQL,
					       table);

	return store_value(store, sql, "t", key);
}

int64_t evidence_find_by_code(Store *store, const char *table, const char *code, GError **error)
{
	g_autofree char *key = text_match_key(code);
	g_autofree char *sql = g_strdup_printf(
		"SELECT record_id, code, name, code_key = ?1 AND number IN " OWN_NUMBERS_SQL
		" AS ours FROM %s JOIN evidence USING (record_id) JOIN station ON number = station_number "
		"WHERE code_key = ?1 OR (code_key = ?2 AND name = ?3 COLLATE NOCASE) ORDER BY ours DESC",
		table);
	const char *at = strrchr(code, '@');
	g_autofree char *before = at ? g_strndup(code, (size_t)(at - code)) : NULL;
	g_autofree char *before_key = at ? text_match_key(before) : NULL;
	g_autoptr(Rows) rows = store_query(store, sql, "ttt", key, before_key, at ? at + 1 : NULL);
	g_autoptr(GString) choices = g_string_new(NULL);
	int64_t id = NO_VALUE;
	int count = 0;

	for (; rows_next(rows); count++) {
		id = rows_int64(rows, 0);
		if (rows_int(rows, 3))
			return id;
		text_list_add(choices, " or ", "'%s@%s'", rows_text(rows, 1), rows_text(rows, 2));
	}
	if (count > 1)
		fail(error, ERROR_INPUT, "several stations have a '%s'; say %s", code, choices->str);
	return count > 1 ? NO_VALUE : id;
}

char *document_add(Store *store, const char *text)
{
	char *sha256 = text ? g_compute_checksum_for_string(G_CHECKSUM_SHA256, text, -1) : NULL;

	if (text)
		store_run(store,
			  "INSERT INTO document SELECT ?1, ?2 WHERE NOT EXISTS (SELECT 1 FROM document WHERE "
			  "sha256 = ?1)",
			  "tt", sha256, text);
	return sha256;
}

/* Names and values, each ended by a zero byte. NULLs are left out, so that a new column keeps old seals true.
 */
static void hash_row(GString *bytes, const char *table, const Rows *rows)
{
	g_string_append_len(bytes, table, (gssize)strlen(table) + 1);
	for (int column = 0; column < rows_column_count(rows); column++) {
		const char *name = rows_column_name(rows, column), *value = rows_text(rows, column);

		if (!value)
			continue;
		g_string_append_len(bytes, name, (gssize)strlen(name) + 1);
		g_string_append_len(bytes, value, (gssize)strlen(value) + 1);
	}
	g_string_append_c(bytes, '\0');
}

char *evidence_hash(Store *store, int64_t record_id, const char *kind, const char *previous)
{
	g_autoptr(GString) bytes = g_string_new(previous);

	for (const EvidenceTable *table = evidence_tables; table->name; table++) {
		char sql[128];

		if (table->kind && !g_str_equal(table->kind, kind))
			continue;
		g_snprintf(sql, sizeof(sql), "SELECT * FROM %s WHERE record_id = ? ORDER BY %s", table->name,
			   table->order);
		for (Rows *rows = store_query(store, sql, "l", record_id); rows_next(rows);)
			hash_row(bytes, table->name, rows);
	}
	return g_compute_checksum_for_data(G_CHECKSUM_SHA256, (const guchar *)bytes->str, bytes->len);
}

static void seal_from(Store *store, int64_t first)
{
	for (int64_t id = first; id; id++) {
		g_autoptr(Rows) record =
			store_query(store,
				    "SELECT kind, COALESCE((SELECT sha256 FROM seal WHERE record_id = ?1 - "
				    "1), '') FROM evidence WHERE record_id = ?1",
				    "l", id);

		if (!rows_next(record))
			return;

		g_autofree char *hash = evidence_hash(store, id, rows_text(record, 0), rows_text(record, 1));

		store_run(store, "INSERT INTO seal VALUES (?, ?)", "lt", id, hash);
	}
}

void evidence_seal_new(Store *store)
{
	seal_from(store, store->first_unsealed[false]);
	seal_from(store, store->first_unsealed[true]);
}
