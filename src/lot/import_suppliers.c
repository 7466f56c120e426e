#include "lot/import_suppliers.h"

#include "base/text.h"

/* Each new name is held against all the others, so that stops somewhere. */
#define NAMES_COMPARED 500

typedef struct {
	const char *key, *supplier, *named_supplier;
} Name;

typedef struct {
	const char *house_part;
	HistoryWalk *walks[CLASS_COUNT];
	Switching *switchings[CLASS_COUNT]; /* the walks' */
} PastSource;

struct ImportSuppliers {
	Store *store;
	GPtrArray *notices;
	GHashTable *names;     /* Name, by the text of the log */
	GHashTable *spellings; /* by supplier's key */
	GPtrArray *keys;       /* the same keys */
	GHashTable *sources;   /* PastSource, by key and part */
	PastSource *latest;
	GStringChunk *strings;
};

static void past_source_free(void *source)
{
	for (DefectClass class = 0; class < CLASS_COUNT; class ++)
		history_walk_free(((PastSource *)source)->walks[class]);
	g_free(source);
}

/* Takes the text. */
static char *keep(ImportSuppliers *sources, char *text)
{
	g_autofree char *taken = text;

	return text ? g_string_chunk_insert_const(sources->strings, taken) : NULL;
}

static void add_spelling(ImportSuppliers *sources, const char *key, const char *spelling)
{
	g_hash_table_insert(sources->spellings, (char *)key, keep(sources, text_clean(spelling)));
	g_ptr_array_add(sources->keys, (char *)key);
}

ImportSuppliers *import_suppliers_new(Store *store, GPtrArray *notices)
{
	ImportSuppliers *sources = g_new(ImportSuppliers, 1);

	*sources = (ImportSuppliers){
		.store = store,
		.notices = notices,
		.names = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free),
		.spellings = g_hash_table_new(g_str_hash, g_str_equal),
		.keys = g_ptr_array_new_null_terminated(16, NULL, TRUE),
		.sources = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, past_source_free),
		.strings = g_string_chunk_new(1024)};
	for (int simulated = 1; simulated >= 0; simulated--) {
		g_auto(GStrv) names = store_supplier_names(store, simulated);

		for (char **name = names; *name; name++)
			add_spelling(sources, keep(sources, text_match_key(*name)), *name);
	}
	return sources;
}

void import_suppliers_free(ImportSuppliers *sources)
{
	g_hash_table_unref(sources->names);
	g_hash_table_unref(sources->spellings);
	g_ptr_array_unref(sources->keys);
	g_hash_table_unref(sources->sources);
	g_string_chunk_free(sources->strings);
	g_free(sources);
}

static const Name *find_name(ImportSuppliers *sources, const char *given)
{
	Name *name = g_hash_table_lookup(sources->names, given);

	if (name)
		return name;

	const char *key = keep(sources, store_supplier_key(sources->store, given));
	g_autofree char *named_key = text_match_key(given);

	if (!g_hash_table_contains(sources->spellings, key)) {
		const char *nearest = sources->keys->len <= NAMES_COMPARED
					      ? text_nearest(key, (const char *const *)sources->keys->pdata)
					      : NULL;

		if (nearest)
			g_ptr_array_add(
				sources->notices,
				g_strdup_printf("'%s' is taken as a supplier of its own; did you mean '%s'?",
						given,
						(char *)g_hash_table_lookup(sources->spellings, nearest)));
		add_spelling(sources, key, given);
	}
	name = g_new(Name, 1);
	name->key = key;
	name->supplier = g_hash_table_lookup(sources->spellings, key);
	name->named_supplier =
		g_str_equal(named_key, key) ? name->supplier : keep(sources, text_clean(given));
	g_hash_table_insert(sources->names, g_strdup(given), name);
	return name;
}

KnownSource import_suppliers_at(ImportSuppliers *sources, const char *supplier, const char *part,
				const Moment *date)
{
	const Name *name = find_name(sources, supplier);
	g_autofree char *key = g_strconcat(name->key, "\n", part, NULL);
	PastSource *source = g_hash_table_lookup(sources->sources, key);

	if (!source) {
		SourceKey stored = {supplier, part, false};

		source = g_new0(PastSource, 1);
		source->house_part = keep(sources, store_latest_house_part(sources->store, &stored));
		for (DefectClass class = 0; class < CLASS_COUNT; class ++)
			source->walks[class] = history_walk_new(sources->store, &stored, class);
		g_hash_table_insert(sources->sources, g_steal_pointer(&key), source);
	}
	for (DefectClass class = 0; class < CLASS_COUNT; class ++)
		source->switchings[class] = history_walk_to(source->walks[class], date);
	sources->latest = source;
	return (KnownSource){name->supplier,
			     name->named_supplier,
			     source->house_part,
			     {source->switchings[CLASS_MAJOR], source->switchings[CLASS_MINOR]}};
}

void import_suppliers_add(ImportSuppliers *sources, const Lot *lot, const Decision *decision)
{
	sources->latest->house_part = keep(sources, g_strdup(lot->delivery.house_part));
	for (DefectClass class = 0; class < CLASS_COUNT && !lot->own_plan; class ++) {
		const ClassCount *count = &decision->classes[class];
		bool for_critical =
			class == CLASS_MAJOR && decision->classes[CLASS_CRITICAL].outcome == OUTCOME_REJECTED;

		switching_add_result(
			sources->latest->switchings[class],
			&(ClassResult){.lot = lot->delivery.code,
				       .severity = lot->plans[class].severity,
				       .outcome = for_critical ? OUTCOME_REJECTED : count->outcome,
				       .units = count->inspected,
				       .defectives = count->defectives,
				       .aql = lot->plans[class].aql});
	}
}
