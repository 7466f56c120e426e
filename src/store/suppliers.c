#include "store/suppliers.h"

#include "base/list.h"
#include "base/text.h"
#include "store/private.h"

static char *first_text(Rows *query)
{
	g_autoptr(Rows) rows = query;

	return rows_next(rows) ? g_strdup(rows_text(rows, 0)) : NULL;
}

char *store_supplier_key(Store *store, const char *name)
{
	g_autofree char *key = text_match_key(name);
	char *joined = first_text(
		store_query(store, "SELECT supplier_key FROM current_join WHERE named_key = ?", "t", key));

	return joined ? joined : g_steal_pointer(&key);
}

char *store_supplier_spelling(Store *store, const char *name)
{
	g_autofree char *key = store_supplier_key(store, name);

	return first_text(store_query(store,
				      "SELECT supplier FROM current_lot l WHERE " OF_SUPPLIER_SQL
				      " AND NOT cancelled LIMIT 1",
				      "t", key));
}

GStrv store_supplier_names(Store *store, bool simulated)
{
	g_autoptr(GStrvBuilder) names = g_strv_builder_new();

	for (Rows *rows = store_query(store,
				      "SELECT MIN(supplier) FROM current_lot WHERE simulated = ? AND NOT "
				      "cancelled GROUP BY supplier_key ORDER BY supplier_key",
				      "i", simulated);
	     rows_next(rows);)
		g_strv_builder_add(names, rows_text(rows, 0));
	return g_strv_builder_end(names);
}

char *store_similar_supplier(Store *store, const char *name)
{
	g_autofree char *known = store_supplier_spelling(store, name);
	g_autofree char *key = text_match_key(name);
	g_autoptr(GPtrArray) keys = g_ptr_array_new_null_terminated(16, g_free, TRUE);

	if (known)
		return NULL;
	for (Rows *rows = store_query(
		     store, "SELECT DISTINCT supplier_key FROM current_lot WHERE NOT cancelled", "");
	     rows_next(rows);)
		g_ptr_array_add(keys, g_strdup(rows_text(rows, 0)));

	const char *nearest = text_nearest(key, (const char *const *)keys->pdata);

	return nearest ? store_supplier_spelling(store, nearest) : NULL;
}

char *store_latest_house_part(Store *store, const SourceKey *source)
{
	g_autofree char *key = store_supplier_key(store, source->supplier);

	return first_text(
		store_query(store,
			    "SELECT house_part FROM current_lot l WHERE " OF_SUPPLIER_SQL
			    " AND part = ?2 AND simulated = ?3 AND NOT cancelled"
			    " AND house_part IS NOT NULL ORDER BY received_on DESC, record_id DESC LIMIT 1",
			    "tti", key, source->part, source->simulated));
}

GArray *store_supplier_lots(Store *store, const char *name)
{
	g_autofree char *key = store_supplier_key(store, name);
	GArray *ids = LIST_OF(int64_t);

	for (Rows *rows = store_query(
		     store, "SELECT record_id FROM current_lot l WHERE " OF_SUPPLIER_SQL " AND NOT cancelled",
		     "t", key);
	     rows_next(rows);)
		LIST_ADD(ids, int64_t, rows_int64(rows, 0));
	return ids;
}

void store_add_supplier_join(Store *store, const SupplierJoin *join)
{
	g_autofree char *named_key = text_match_key(join->name);
	g_autofree char *supplier_key = text_match_key(join->supplier);

	store_run(store,
		  "INSERT INTO supplier_join SELECT ?1, named_key, named, ?4, ?5, (SELECT "
		  "COALESCE(MAX(turn), 0) + 1 FROM supplier_join), ?6, ?7"
		  " FROM (SELECT ?2 AS named_key, ?3 AS named UNION ALL SELECT named_key, named FROM "
		  "current_join WHERE supplier_key = ?2 AND named_key != ?2)",
		  "ltttttt", evidence_add(store, "supplier-join", false), named_key, join->name,
		  join->supplier, supplier_key, join->approver, join->reason);
}
