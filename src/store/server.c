#if HAVE_LIBPQ
#include "store/server.h"

#include "base/embedded.h"
#include "base/text.h"
#include "store/private.h"

/* The oldest format that may write to a server. It rises only with a change that is more than added tables.
 */
#define SERVER_FORMAT 1
#define STATION_ONLY_MARK "-- A server has none of what follows."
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
		cure = "the first sync, and the first after an upgrade, needs the role that may create "
		       "tables, and later ones SELECT and INSERT on them";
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

char *server_quote(Server *server, const char *text)
{
	char *escaped =
		server->error || !text ? NULL : PQescapeLiteral(server->connection, text, strlen(text));
	char *copy = g_strdup(escaped ? escaped : "NULL");

	PQfreemem(escaped);
	return copy;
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
static void create_tables(Server *server, const char *migration)
{
	g_autoptr(GRegex) sqlite_only =
		g_regex_new(" STRICT(, WITHOUT ROWID)?| REFERENCES \\w+|" STATION_ONLY_MARK ".*",
			    G_REGEX_DOTALL, 0, NULL);
	g_autofree char *shared =
		g_regex_replace_literal(sqlite_only, embedded_text(migration), -1, 0, "", 0, NULL);
	g_autoptr(GString) sql = g_string_new(shared);

	g_string_replace(sql, " INTEGER", " BIGINT", 0);
	server_run(server, "%s", sql->str);
}

static void guard_table(Server *server, const char *table)
{
	server_run(server,
		   "DROP TRIGGER IF EXISTS append_only ON %1$s; CREATE TRIGGER append_only BEFORE UPDATE OR "
		   "DELETE OR TRUNCATE ON %1$s EXECUTE FUNCTION "
		   "oledqc_refuse()",
		   table);
}

static bool has_table(Server *server, const char *name)
{
	g_autoptr(PGresult) found = server_query(
		server, "SELECT COUNT(*) FROM pg_class WHERE relname = '%s' AND pg_table_is_visible(oid)",
		name);

	return result_int64(found, 0, 0) != 0;
}

/* Only a station can derive them, so each tells the server of its own lots. A lot's latest row holds. */
static const char plan_reviews[] =
	"CREATE TABLE plan_review_log (turn BIGINT GENERATED ALWAYS AS IDENTITY, lot_id BIGINT NOT NULL, "
	"finding TEXT, PRIMARY KEY (lot_id, turn));"
	"CREATE VIEW plan_review AS SELECT lot_id, finding FROM plan_review_log r WHERE finding IS NOT NULL "
	"AND turn = (SELECT MAX(turn) FROM plan_review_log WHERE lot_id = r.lot_id);";

/* Each role may do with what this transaction made as it may with the evidence. */
static const char copy_grants[] =
	"DO $$ DECLARE g RECORD; BEGIN FOR g IN SELECT c.oid::regclass AS name, a.privilege_type AS "
	"privilege,"
	" CASE a.grantee WHEN 0 THEN 'PUBLIC' ELSE a.grantee::regrole::text END AS role"
	" FROM pg_class e, aclexplode(e.relacl) a, pg_class c WHERE e.oid = 'evidence'::regclass"
	" AND c.relnamespace = e.relnamespace AND c.relkind IN ('r', 'v') AND c.oid NOT IN (SELECT oid FROM "
	"known)"
	" LOOP EXECUTE format('GRANT %s ON %s TO %s', g.privilege, g.name, g.role); END LOOP; END $$";

/* The views are replaced and not dropped, so that the users' own views and grants on them stay. */
static void add_format_2(Server *server)
{
	g_autoptr(GString) views = g_string_new(embedded_text("views.sql"));

	g_string_replace(views, "CREATE VIEW", "CREATE OR REPLACE VIEW", 0);
	server_run(server, "CREATE TEMPORARY TABLE known ON COMMIT DROP AS SELECT oid FROM pg_class");
	create_tables(server, schema_migrations[1]);
	server_run(server, "CREATE TABLE oledqc_format_2 (); %s %s %s", plan_reviews, views->str,
		   copy_grants);
	for (const EvidenceTable *table = evidence_tables; table->name; table++)
		guard_table(server, table->name);
	for (const char *const *name = (const char *[]){"seal", "document", "station", "station_claim",
							"plan_review_log", NULL};
	     *name; name++)
		guard_table(server, *name);
}

static void bring_up_to_date(Server *server)
{
	server_run(server, "BEGIN; SELECT pg_advisory_xact_lock(%d)", SCHEMA_LOCK);
	/* Again, now under the lock: another station may have been quicker. */
	if (!has_table(server, "oledqc_format")) {
		create_tables(server, schema_migrations[0]);
		server_run(server, "%s", server_tables);
	}
	if (!has_table(server, "oledqc_format_2"))
		add_format_2(server);
	server_run(server, "COMMIT");
}

static void refuse_newer_format(Server *server)
{
	g_autoptr(PGresult) format = has_table(server, "oledqc_format")
					     ? server_query(server, "SELECT MAX(version) FROM oledqc_format")
					     : NULL;

	if (result_int64(format, 0, 0) > SERVER_FORMAT)
		fail(&server->error, ERROR_INPUT,
		     "the server was set up by a newer oledqc, and was left as it is; upgrade oledqc");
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
	refuse_newer_format(&server);
	if (!has_table(&server, "oledqc_format_2"))
		bring_up_to_date(&server);
	return server;
}

bool server_close(Server *server, GError **error)
{
	PQfinish(server->connection);
	return !server->error || fail_with(error, g_steal_pointer(&server->error));
}
#endif
