#include "store/history.h"

#include <string.h>

#include "base/text.h"
#include "store/private.h"

Switching *store_derive_switching(Store *store, const SourceKey *source, DefectClass class, const char *until,
				  Aql *latest_aql)
{
	g_autofree char *key = text_match_key(source->supplier);
	Switching *switching = switching_new();

	for (Rows *rows = store_query(
		     store,
		     "SELECT * FROM ("
		     " SELECT (SELECT decided_at FROM decision WHERE lot_id = l.record_id ORDER BY "
		     "record_id) AS at,"
		     "  l.record_id, NULL, l.code, c.severity, r.outcome, r.inspected, r.defectives, c.aql"
		     " FROM lot l JOIN lot_class c ON c.record_id = l.record_id AND c.class = ?4"
		     " JOIN decision_class r ON r.class = ?4"
		     "  AND r.record_id = (SELECT MAX(record_id) FROM decision WHERE lot_id = l.record_id)"
		     " WHERE l.supplier_key = ?1 AND l.part = ?2 AND l.simulated = ?3 AND l.original_id IS "
		     "NULL"
		     " UNION ALL SELECT recorded_at, record_id, action, operator, reason, NULL, NULL, NULL, "
		     "NULL"
		     " FROM switching_action JOIN evidence USING (record_id)"
		     " WHERE supplier_key = ?1 AND part = ?2 AND simulated = ?3 AND class = ?4"
		     ") WHERE ?5 IS NULL OR at <= ?5 ORDER BY at, record_id",
		     "ttitt", key, source->part, source->simulated, class_names[class], until);
	     rows_next(rows);) {
		if (rows_text(rows, 2)) {
			switching_add_action(switching, rows_choice(rows, 2, switch_action_names),
					     rows_text(rows, 3), rows_text(rows, 4));
			continue;
		}
		switching_add_result(switching,
				     &(ClassResult){rows_text(rows, 3), rows_choice(rows, 4, severity_names),
						    rows_choice(rows, 5, outcome_names), rows_int(rows, 6),
						    rows_int(rows, 7)});
		if (latest_aql)
			*latest_aql = rows_choice(rows, 8, aql_names);
	}
	return switching;
}

void store_add_switching_action(Store *store, const SourceKey *source, unsigned classes, SwitchAction action,
				const char *reason, const int limit_numbers[CLASS_COUNT])
{
	g_autofree char *key = text_match_key(source->supplier);
	int64_t id = evidence_add(store, "switching", source->simulated);

	for (DefectClass class = 0; class < CLASS_COUNT; class ++)
		if (classes & 1U << class)
			store_run(store, "INSERT INTO switching_action VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?)",
				  "lttttittl", id, class_names[class], source->supplier, key, source->part,
				  source->simulated, switch_action_names[action], reason,
				  or_null(limit_numbers[class], -1));
}

static char *first_text(Rows *query)
{
	g_autoptr(Rows) rows = query;

	return rows_next(rows) ? g_strdup(rows_text(rows, 0)) : NULL;
}

char *store_supplier_spelling(Store *store, const char *supplier)
{
	g_autofree char *key = text_match_key(supplier);

	return first_text(
		store_query(store, "SELECT supplier FROM lot WHERE supplier_key = ? LIMIT 1", "t", key));
}

GStrv store_supplier_names(Store *store, bool simulated)
{
	g_autoptr(GStrvBuilder) names = g_strv_builder_new();

	for (Rows *rows = store_query(store,
				      "SELECT MIN(supplier) FROM lot WHERE simulated = ? GROUP BY "
				      "supplier_key ORDER BY supplier_key",
				      "i", simulated);
	     rows_next(rows);)
		g_strv_builder_add(names, rows_text(rows, 0));
	return g_strv_builder_end(names);
}

char *store_similar_supplier(Store *store, const char *supplier)
{
	g_autofree char *key = text_match_key(supplier);
	g_autoptr(GPtrArray) keys = g_ptr_array_new_null_terminated(16, g_free, TRUE);

	for (Rows *rows = store_query(store,
				      "SELECT DISTINCT supplier_key FROM lot WHERE NOT EXISTS (SELECT 1 FROM "
				      "lot WHERE supplier_key = ?)",
				      "t", key);
	     rows_next(rows);)
		g_ptr_array_add(keys, g_strdup(rows_text(rows, 0)));

	const char *nearest = text_nearest(key, (const char *const *)keys->pdata);

	return nearest ? store_supplier_spelling(store, nearest) : NULL;
}

char *store_latest_house_part(Store *store, const SourceKey *source)
{
	g_autofree char *key = text_match_key(source->supplier);

	return first_text(
		store_query(store,
			    "SELECT house_part FROM lot WHERE supplier_key = ? AND part = ? AND simulated = "
			    "? AND house_part IS NOT NULL ORDER BY received_on DESC, record_id DESC LIMIT 1",
			    "tti", key, source->part, source->simulated));
}
