/* Private to this folder. */
#pragma once

#include <sqlite3.h>

#include "store/store.h"

/* A record's id is its station's number, shifted by this, plus its place in that station's chain. */
#define STATION_SHIFT 32

struct Store {
	sqlite3 *db;
	char *path;
	char *operator_name;
	StoreMode mode;
	int lock_fd;
	int depth;
	int64_t station_number;
	int64_t first_unsealed; /* 0 where this transaction has added no record */
	GHashTable *statements;
	GError *error;
	int failure_code; /* SQLite's, for that error */
};

/* Notes SQLite's present error in the store. */
void store_note_failure(Store *store);
void store_run_script(Store *store, const char *sql);
#define store_run(store, ...) rows_finish(store_query(store, __VA_ARGS__))
void rows_finish(Rows *rows);
/* The first column of the first row, or NO_VALUE. */
#define store_value(store, ...) rows_first_value(store_query(store, __VA_ARGS__))
int64_t rows_first_value(Rows *rows);
void rows_destroy(void *rows);

/* A copy of a text column that lives as long as `strings`; NULL stays NULL. */
const char *rows_keep(const Rows *rows, int column, GStringChunk *strings);
/* The index of a text column among `names`; 0 for any other text. */
int rows_choice(const Rows *rows, int column, const char *const *names);

static inline int64_t or_null(int64_t value, int64_t meaning_none)
{
	return value == meaning_none ? NO_VALUE : value;
}

/* In schema.c. */
bool schema_is_current(Store *store, GError **error);
bool schema_bring_up_to_date(Store *store, GError **error);

/* In evidence.c. */
/* The tables that hold records, parents first; `kind` is NULL for one that every record has a row in. */
typedef struct {
	const char *name, *kind, *order;
} EvidenceTable;
extern const EvidenceTable evidence_tables[];

/* Begins a record and returns its id. */
int64_t evidence_add(Store *store, const char *kind);
/*
 * The lot or burn-in that CODE or CODE@STATION names; this station's own comes first. NO_VALUE where
 * there is none or, with the error set, several.
 */
int64_t evidence_find_by_code(Store *store, const char *table, const char *code, GError **error);
/* Stores a text once; returns its SHA-256, or NULL for NULL. The caller frees it. */
char *document_add(Store *store, const char *text);
void evidence_seal_new(Store *store);
/* The hash of a record's rows after the hash before it, which is "" for a station's first. The caller frees
 * it. */
char *evidence_hash(Store *store, int64_t record_id, const char *kind, const char *previous);
