/* Statements and cursors. */
#include "base/text.h"
#include "store/private.h"

struct Rows {
	Store *store;
	sqlite3_stmt *statement; /* NULL where it could not be prepared */
};

void store_note_failure(Store *store)
{
	int code = sqlite3_errcode(store->db) & 0xFF;
	const char *cure = "";

	if (!store->error)
		store->failure_code = code;
	if (code == SQLITE_NOTADB) {
		fail(&store->error, ERROR_INPUT, "%s is not a database; choose another file with --db",
		     store->path);
		return;
	}
	if (code == SQLITE_FULL || code == SQLITE_IOERR)
		cure = "; check the disk and its free space, then run the command again";
	else if (code == SQLITE_CORRUPT)
		cure = "; restore it from a backup";
	else if (code == SQLITE_CANTOPEN || code == SQLITE_READONLY || code == SQLITE_PERM)
		cure = "; check the permissions of the file and its folder";
	else if (code == SQLITE_BUSY)
		cure = "; close the other program that has it open";
	fail(&store->error, ERROR_STORAGE, "database %s: %s%s", store->path, sqlite3_errmsg(store->db), cure);
}

void store_run_script(Store *store, const char *sql)
{
	if (!store->error && sqlite3_exec(store->db, sql, NULL, NULL, NULL) != SQLITE_OK)
		store_note_failure(store);
}

void rows_destroy(void *rows)
{
	sqlite3_finalize(((Rows *)rows)->statement);
	g_free(rows);
}

static Rows *prepare(Store *store, const char *sql)
{
	Rows *rows = g_hash_table_lookup(store->statements, sql);

	if (!rows) {
		rows = g_new0(Rows, 1);
		rows->store = store;
		g_hash_table_insert(store->statements, g_strdup(sql), rows);
	}
	if (!rows->statement && !store->error &&
	    sqlite3_prepare_v2(store->db, sql, -1, &rows->statement, NULL) != SQLITE_OK)
		store_note_failure(store);
	rows_end(rows);
	return rows;
}

/* A path need not be UTF-8, and one such byte would keep its record from every server. */
static int bind_text(sqlite3_stmt *statement, int index, const char *text)
{
	g_autofree char *mended =
		text && !g_utf8_validate(text, -1, NULL) ? g_utf8_make_valid(text, -1) : NULL;

	return sqlite3_bind_text(statement, index, mended ? mended : text, -1, SQLITE_TRANSIENT);
}

static int bind_next(sqlite3_stmt *statement, int index, char type, va_list *args)
{
	if (type == 't')
		return bind_text(statement, index, va_arg(*args, const char *));
	if (type == 'i')
		return sqlite3_bind_int(statement, index, va_arg(*args, int));

	int64_t value = va_arg(*args, int64_t);

	return value == NO_VALUE ? sqlite3_bind_null(statement, index)
				 : sqlite3_bind_int64(statement, index, value);
}

Rows *store_query(Store *store, const char *sql, const char *types, ...)
{
	Rows *rows = prepare(store, sql);
	va_list args;

	if (store->error)
		return rows;
	va_start(args, types);
	/* A query may use only the first few of the parameters that it is offered. */
	for (int i = 0; types[i] && i < sqlite3_bind_parameter_count(rows->statement); i++)
		if (bind_next(rows->statement, i + 1, types[i], &args) != SQLITE_OK)
			store_note_failure(store);
	va_end(args);
	return rows;
}

void store_run_with_texts(Store *store, const char *sql, const char *const *values, int count)
{
	Rows *rows = prepare(store, sql);

	for (int i = 0; i < count && !store->error; i++)
		if (bind_text(rows->statement, i + 1, values[i]) != SQLITE_OK)
			store_note_failure(store);
	rows_finish(rows);
}

bool rows_next(Rows *rows)
{
	int result = rows->store->error ? SQLITE_DONE : sqlite3_step(rows->statement);

	if (result == SQLITE_ROW)
		return true;
	if (result != SQLITE_DONE)
		store_note_failure(rows->store);
	rows_end(rows);
	return false;
}

void rows_end(Rows *rows)
{
	sqlite3_reset(rows->statement);
}

void rows_finish(Rows *rows)
{
	while (rows_next(rows))
		;
}

int64_t rows_first_value(Rows *rows)
{
	int64_t value = rows_next(rows) ? rows_int64(rows, 0) : NO_VALUE;

	rows_end(rows);
	return value;
}

int rows_column_count(const Rows *rows)
{
	return sqlite3_column_count(rows->statement);
}

const char *rows_column_name(const Rows *rows, int column)
{
	return sqlite3_column_name(rows->statement, column);
}

ColumnType rows_type(const Rows *rows, int column)
{
	int type = sqlite3_column_type(rows->statement, column);

	return type == SQLITE_NULL	? COLUMN_NULL
	       : type == SQLITE_INTEGER ? COLUMN_INTEGER
	       : type == SQLITE_FLOAT	? COLUMN_REAL
					: COLUMN_TEXT;
}

int64_t rows_int64(const Rows *rows, int column)
{
	return rows_type(rows, column) == COLUMN_NULL ? NO_VALUE
						      : sqlite3_column_int64(rows->statement, column);
}

int rows_int(const Rows *rows, int column)
{
	return sqlite3_column_int(rows->statement, column);
}

double rows_real(const Rows *rows, int column)
{
	return sqlite3_column_double(rows->statement, column);
}

int rows_bytes(const Rows *rows, int column)
{
	return rows_type(rows, column) == COLUMN_TEXT ? sqlite3_column_bytes(rows->statement, column) : 0;
}

const char *rows_text(const Rows *rows, int column)
{
	return (const char *)sqlite3_column_text(rows->statement, column);
}

const char *rows_keep(const Rows *rows, int column, GStringChunk *strings)
{
	const char *text = rows_text(rows, column);

	return text ? g_string_chunk_insert(strings, text) : NULL;
}

int rows_choice(const Rows *rows, int column, const char *const *names)
{
	int index = text_find(text_or(rows_text(rows, column), ""), names);

	return MAX(index, 0);
}
