/* Which lots have a laxer plan than the lots before them call for. */
#include "base/list.h"
#include "base/text.h"
#include "store/history_private.h"

static void free_text(void *text)
{
	g_string_free(text, TRUE);
}

/* `findings` gets a text for each such lot's id. An imported lot got its plan from this very history. */
static void review_class(Store *store, const SourceKey *source, DefectClass class, GHashTable *findings)
{
	g_autoptr(History) history = history_load(store, source, class);
	g_autoptr(Switching) switching = switching_new();

	FOR_EACH (const HistoryEntry, entry, history->entries) {
		Severity due = switching_severity(switching), used = entry->result.severity;

		if (entry->lot_id != NO_VALUE && !entry->was_imported && severity_is_stricter(due, used)) {
			GString *text = g_hash_table_lookup(findings, &entry->lot_id);

			if (!text)
				g_hash_table_insert(findings, g_memdup2(&entry->lot_id, sizeof(int64_t)),
						    text = g_string_new(NULL));
			text_list_add(
				text, "; ", "the %s class was opened on %s, but later news calls for %s: %s",
				class_names[class], severity_names[used],
				due == SEVERITY_DISCONTINUED ? "no inspection at all" : severity_names[due],
				switching_reason(switching));
		}
		history_apply(entry, switching);
	}
}

void store_review_plans(Store *store, const SourceKey *source)
{
	g_autoptr(GHashTable) findings =
		g_hash_table_new_full(g_int64_hash, g_int64_equal, g_free, free_text);
	g_autofree char *key = store_supplier_key(store, source->supplier);
	GHashTableIter each;
	void *id, *text;

	/* A history of imported lots alone has nothing to flag, and may be long. */
	bool has_own_plans =
		store_value(store,
			    "SELECT 1 FROM current_lot l WHERE " OF_SUPPLIER_SQL
			    " AND part = ?2 AND simulated = ?3 AND (SELECT source FROM decision WHERE lot_id "
			    "= l.record_id ORDER BY record_id DESC) IS NOT 'imported'",
			    "tti", key, source->part, source->simulated) == 1;

	for (DefectClass class = 0; class < CLASS_COUNT && has_own_plans; class ++)
		review_class(store, source, class, findings);
	store_run(store,
		  "DELETE FROM plan_review WHERE EXISTS (SELECT 1 FROM current_lot WHERE record_id = lot_id "
		  "AND supplier_key = ? AND part = ? AND simulated = ?)",
		  "tti", key, source->part, source->simulated);
	for (g_hash_table_iter_init(&each, findings); g_hash_table_iter_next(&each, &id, &text);)
		store_run(store, "INSERT INTO plan_review VALUES (?, ?)", "lt", *(int64_t *)id,
			  ((GString *)text)->str);
}

void store_review_all_plans(Store *store)
{
	for (Rows *rows = store_query(store,
				      "SELECT MIN(supplier), part, simulated FROM current_lot GROUP BY "
				      "supplier_key, part, simulated",
				      "");
	     rows_next(rows);)
		store_review_plans(store,
				   &(SourceKey){rows_text(rows, 0), rows_text(rows, 1), rows_int(rows, 2)});
	store_run(store, "UPDATE home SET review_due = 0", "");
}
