/* A user's own SQL may read, and nothing else. */
#include "store/private.h"

/* Each grows with the database, so that an honest query of a large one still runs. */
#define LEAST_TIME_S 10
#define BYTES_FOR_A_SECOND 5000000
#define LEAST_RESULT_BYTES 64000000
#define HEAP_LIMIT_BYTES 128000000
#define STEPS_BETWEEN_LOOKS 10000

static int allow_reading(void *refused, int action, const char *first, const char *second,
			 const char *database, const char *view)
{
	bool reads = action == SQLITE_SELECT || action == SQLITE_READ || action == SQLITE_FUNCTION ||
		     action == SQLITE_RECURSIVE;
	/* SQLite asks this of itself when it first meets a function such as json_each. */
	bool internal = action == SQLITE_UPDATE && g_str_equal(first, "sqlite_master");

	*(bool *)refused |= !reads && !internal;
	return reads || internal ? SQLITE_OK : SQLITE_DENY;
}

static int line_at(const char *sql, int offset)
{
	int line = 1;

	for (int i = 0; i < offset; i++)
		line += sql[i] == '\n';
	return line;
}

static bool is_only_comments(Store *store, const char *sql)
{
	sqlite3_stmt *statement = NULL;
	bool nothing = sqlite3_prepare_v2(store->db, sql, -1, &statement, NULL) == SQLITE_OK && !statement;

	sqlite3_finalize(statement);
	return nothing;
}

char *query_with_plain_spaces(const char *sql)
{
	/* Quoted texts and comments are matched only to be passed over. */
	g_autoptr(GRegex) spaces = g_regex_new(
		"(?:'[^']*+'|\"[^\"]*+\"|--[^\\n]*+|/\\*.*?\\*/)(*SKIP)(*FAIL)|[\\p{Zs}\\x{200B}\\x{FEFF}]",
		G_REGEX_DOTALL, 0, NULL);
	char *plain = g_regex_replace_literal(spaces, sql, -1, 0, " ", 0, NULL);

	return plain ? plain : g_strdup(sql);
}

bool store_vet_query(Store *store, const char *name, const char *sql, GError **error)
{
	sqlite3_stmt *statement = NULL;
	const char *rest = "";
	bool refused = false, ok = false;

	sqlite3_set_authorizer(store->db, allow_reading, &refused);

	int result = sqlite3_prepare_v2(store->db, sql, -1, &statement, &rest);

	if (refused || (statement && (!sqlite3_stmt_readonly(statement) || !sqlite3_column_count(statement))))
		fail(error, ERROR_INPUT,
		     "%s does more than read, and was not run; a query must be one SELECT", name);
	else if (result != SQLITE_OK)
		fail(error, ERROR_INPUT, "%s:%d: %s; the manual's page on the database lists the views", name,
		     line_at(sql, sqlite3_error_offset(store->db)), sqlite3_errmsg(store->db));
	else if (!statement || !is_only_comments(store, rest))
		fail(error, ERROR_INPUT, "%s holds %s; it must hold one SELECT", name,
		     statement ? "more than one statement" : "no statement");
	else if (sqlite3_bind_parameter_count(statement))
		fail(error, ERROR_INPUT, "%s has a parameter; write its value in the query", name);
	else
		ok = true;
	sqlite3_finalize(statement);
	sqlite3_set_authorizer(store->db, NULL, NULL);
	return ok;
}

static int is_overdue(void *store)
{
	return g_get_monotonic_time() > ((Store *)store)->query_deadline_us;
}

static int64_t database_bytes(Store *store)
{
	int64_t bytes = store_value(
		store, "SELECT page_count * page_size FROM pragma_page_count, pragma_page_size", "");

	return MAX(bytes, 0);
}

int64_t store_confine_query(Store *store)
{
	int64_t bytes = database_bytes(store);

	store->query_limit_s = LEAST_TIME_S + (int)(bytes / BYTES_FOR_A_SECOND);
	store->query_deadline_us = g_get_monotonic_time() + store->query_limit_s * G_TIME_SPAN_SECOND;
	sqlite3_progress_handler(store->db, STEPS_BETWEEN_LOOKS, is_overdue, store);
	/* Not SQLITE_LIMIT_LENGTH, past which printf() gives NULL without a word. */
	sqlite3_hard_heap_limit64(HEAP_LIMIT_BYTES);
	return LEAST_RESULT_BYTES + 2 * bytes;
}

void store_blame_query(Store *store, const char *name)
{
	int code = store->error ? store->failure_code : SQLITE_OK;

	sqlite3_progress_handler(store->db, 0, NULL, NULL);
	sqlite3_hard_heap_limit64(0);
	if (code == SQLITE_INTERRUPT || code == SQLITE_NOMEM || code == SQLITE_TOOBIG)
		g_clear_error(&store->error);
	if (code == SQLITE_INTERRUPT)
		fail(&store->error, ERROR_INPUT,
		     "%s ran for over %d s, and was stopped; give its recursion an end, or narrow it with "
		     "WHERE",
		     name, store->query_limit_s);
	else if (code == SQLITE_NOMEM || code == SQLITE_TOOBIG)
		fail(&store->error, ERROR_INPUT,
		     "%s makes values that are too big, over %d MB at once; select less", name,
		     HEAP_LIMIT_BYTES / 1000000);
	if (code == SQLITE_ERROR) {
		store->error->code = ERROR_INPUT;
		g_prefix_error(&store->error, "%s: ", name);
	}
}
