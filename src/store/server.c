#if HAVE_LIBPQ
#include "store/server.h"

#include "base/embedded.h"
#include "base/text.h"
#include "store/private.h"

#define SERVER_FORMAT 1
#define SCHEMA_LOCK 0x4F4C5143

static const char server_tables[] =
	"CREATE TABLE oledqc_format (version BIGINT NOT NULL);"
	"INSERT INTO oledqc_format VALUES (" G_STRINGIFY(
		SERVER_FORMAT) ");"
			       "DROP TABLE home;"
			       "CREATE TABLE station_claim (turn BIGINT GENERATED ALWAYS AS IDENTITY, uuid "
			       "TEXT NOT NULL, number BIGINT NOT NULL);"
			       "CREATE FUNCTION oledqc_refuse() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN "
			       "RAISE 'evidence is append-only'; END $$;";

static void note_failure(Server *server, const PGresult *result)
{
	const char *state = text_or(PQresultErrorField(result, PG_DIAG_SQLSTATE), "");
	g_autofree char *message = text_clean(text_or(PQresultErrorField(result, PG_DIAG_MESSAGE_PRIMARY),
						      PQerrorMessage(server->connection)));
	const char *cure = "nothing is lost, so sync again once it can be reached";

	if (g_str_equal(state, "42501"))
		cure = "the first sync needs a role that may create tables, and later ones SELECT and INSERT "
		       "on them";
	else if (g_str_equal(state, "42P07"))
		cure = "give oledqc a database or schema of its own";
	fail(&server->error, ERROR_STORAGE, "the server: %s; %s", message, cure);
}

PGresult *server_query(Server *server, const char *format, ...)
{
	va_list args;

	if (server->error)
		return NULL;
	va_start(args, format);

	g_autofree char *sql = g_strdup_vprintf(format, args);

	va_end(args);

	g_autoptr(PGresult) result = PQexec(server->connection, sql);
	ExecStatusType status = PQresultStatus(result);

	if (status == PGRES_COMMAND_OK || status == PGRES_TUPLES_OK || status == PGRES_COPY_IN)
		return g_steal_pointer(&result);
	note_failure(server, result);
	return NULL;
}

int64_t result_int64(const PGresult *result, int row, int column)
{
	return row >= PQntuples(result) || PQgetisnull(result, row, column)
		       ? NO_VALUE
		       : g_ascii_strtoll(PQgetvalue(result, row, column), NULL, 10);
}

void server_copy(Server *server, const char *table, const GString *rows)
{
	if (!rows->len)
		return;
	server_run(server, "COPY %s FROM STDIN", table);
	if (server->error)
		return;
	if (PQputCopyData(server->connection, rows->str, (int)rows->len) != 1 ||
	    PQputCopyEnd(server->connection, NULL) != 1) {
		note_failure(server, NULL);
		return;
	}
	for (PGresult *result; (result = PQgetResult(server->connection)); PQclear(result))
		if (PQresultStatus(result) != PGRES_COMMAND_OK)
			note_failure(server, result);
}

/* The station's own schema. The seals vouch for the rows, so the server need not check each reference. */
static char *tables_for_server(void)
{
	g_autoptr(GRegex) sqlite_only = g_regex_new(" STRICT(, WITHOUT ROWID)?| REFERENCES \\w+", 0, 0, NULL);
	GString *sql = g_string_new(NULL);
	g_autofree char *shared = g_regex_replace_literal(sqlite_only, embedded_text("001-first-release.sql"),
							  -1, 0, "", 0, NULL);

	g_string_replace(g_string_assign(sql, shared), " INTEGER", " BIGINT", 0);
	return g_string_free(sql, FALSE);
}

static void guard_table(Server *server, const char *table)
{
	server_run(server,
		   "CREATE TRIGGER append_only BEFORE UPDATE OR DELETE OR TRUNCATE ON %s EXECUTE FUNCTION "
		   "oledqc_refuse()",
		   table);
}

static bool has_schema(Server *server)
{
	g_autoptr(PGresult) found = server_query(
		server,
		"SELECT COUNT(*) FROM pg_class WHERE relname = 'oledqc_format' AND pg_table_is_visible(oid)");

	return result_int64(found, 0, 0) != 0;
}

static void create_schema(Server *server)
{
	server_run(server, "BEGIN; SELECT pg_advisory_xact_lock(%d)", SCHEMA_LOCK);
	/* Again, now under the lock: another station may have been quicker. */
	if (!has_schema(server)) {
		g_autofree char *tables = tables_for_server();

		server_run(server, "%s %s %s", tables, server_tables, embedded_text("views.sql"));
		for (const EvidenceTable *table = evidence_tables; table->name; table++)
			guard_table(server, table->name);
		for (const char *const *name =
			     (const char *[]){"seal", "document", "station", "station_claim", NULL};
		     *name; name++)
			guard_table(server, *name);
	}
	server_run(server, "COMMIT");
}

static void ignore_notice(void *context, const char *message)
{
}

Server server_open(const char *conninfo)
{
	/* The string may override what comes before it. */
	const char *keys[] = {"connect_timeout",
			      "keepalives_idle",
			      "tcp_user_timeout",
			      "fallback_application_name",
			      "dbname",
			      "client_encoding",
			      NULL};
	const char *values[] = {text_or(g_getenv("PGCONNECT_TIMEOUT"), "10"),
				"30",
				"60000",
				"oledqc",
				conninfo,
				"UTF8",
				NULL};
	PQconninfoOption *parsed = PQconninfoParse(conninfo, NULL);
	Server server = {0};

	PQconninfoFree(parsed);
	/* libpq's own message would repeat the string, with its password. */
	if (!parsed) {
		fail(&server.error, ERROR_INPUT,
		     "that is no PostgreSQL address; write it as postgresql://USER@HOST/DATABASE or "
		     "service=NAME, and keep the password in ~/.pgpass");
		return server;
	}
	server.connection = PQconnectdbParams(keys, values, 1);
	if (PQstatus(server.connection) != CONNECTION_OK) {
		note_failure(&server, NULL);
		/* With a bare '@' or '/' in a password, a piece of it is taken for the host or the port. */
		if (strchr(conninfo, '@') != strrchr(conninfo, '@') ||
		    (strchr(conninfo, '@') && strstr(conninfo, "://") &&
		     strcspn(strstr(conninfo, "://") + 3, "/") < strcspn(strstr(conninfo, "://") + 3, "@"))) {
			g_clear_error(&server.error);
			fail(&server.error, ERROR_STORAGE,
			     "cannot connect to the server; in a URL, write a password's @ as %%40 and its / "
			     "as %%2F, or keep it in ~/.pgpass");
		}
		return server;
	}
	PQsetNoticeProcessor(server.connection, ignore_notice, NULL);
	server_run(&server,
		   "SET default_transaction_isolation = 'read committed'; SET synchronous_commit = on");
	if (!has_schema(&server))
		create_schema(&server);

	g_autoptr(PGresult) format = server_query(&server, "SELECT MAX(version) FROM oledqc_format");

	if (result_int64(format, 0, 0) > SERVER_FORMAT)
		fail(&server.error, ERROR_INPUT,
		     "the server was set up by a newer oledqc, and was left as it is; upgrade oledqc");
	return server;
}

bool server_close(Server *server, GError **error)
{
	PQfinish(server->connection);
	return !server->error || fail_with(error, g_steal_pointer(&server->error));
}
#endif
