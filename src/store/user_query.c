/* A user's own SQL may read, and nothing else. */
#include "store/private.h"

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

void store_blame_query(Store *store, const char *name)
{
	if (store->error && (store->failure_code == SQLITE_ERROR || store->failure_code == SQLITE_TOOBIG)) {
		store->error->code = ERROR_INPUT;
		g_prefix_error(&store->error, "%s: ", name);
	}
}
