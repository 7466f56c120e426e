/* Finding a server's tables, making them, and bringing them up to date. */
#if HAVE_LIBPQ
#include "base/embedded.h"
#include "base/text.h"
#include "store/private.h"
#include "store/server.h"

/* The oldest format that may write to a server. It rises only with a change that is more than added tables.
 */
#define OLDEST_FORMAT 1
#define STATION_ONLY_MARK "-- A server has none of what follows."
#define SCHEMA_LOCK 0x4F4C5143

static const char first_server_tables[] = "CREATE TABLE oledqc_format (version BIGINT NOT NULL); INSERT INTO "
					  "oledqc_format VALUES (1); DROP TABLE home;"
					  "CREATE TABLE station_claim (turn BIGINT GENERATED ALWAYS AS "
					  "IDENTITY, uuid TEXT NOT NULL, number BIGINT NOT NULL);"
					  "CREATE FUNCTION oledqc_refuse() RETURNS trigger LANGUAGE plpgsql "
					  "AS $$ BEGIN RAISE 'evidence is append-only'; END $$;";

/* Each role may do with what this transaction made as it may with the evidence. */
static const char copy_grants[] =
	"DO $$ DECLARE g RECORD; BEGIN FOR g IN SELECT c.oid::regclass AS name, a.privilege_type AS "
	"privilege,"
	" CASE a.grantee WHEN 0 THEN 'PUBLIC' ELSE a.grantee::regrole::text END AS role"
	" FROM pg_class e, aclexplode(e.relacl) a, pg_class c WHERE e.oid = 'evidence'::regclass"
	" AND c.relnamespace = e.relnamespace AND c.relkind IN ('r', 'v') AND c.oid NOT IN (SELECT oid FROM "
	"known)"
	" LOOP EXECUTE format('GRANT %s ON %s TO %s', g.privilege, g.name, g.role); END LOOP; END $$";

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

static void guard_table(Server *server, const char *table, const char *kind)
{
	server_run(server,
		   "DROP TRIGGER IF EXISTS append_only ON %1$s; CREATE TRIGGER append_only BEFORE UPDATE OR "
		   "DELETE OR TRUNCATE ON %1$s EXECUTE FUNCTION oledqc_refuse()",
		   table);
	if (kind)
		server_run(server,
			   "CREATE TRIGGER own_record AFTER INSERT ON %s REFERENCING NEW TABLE AS added "
			   "EXECUTE FUNCTION oledqc_check_rows('%s')",
			   table, kind);
}

static bool has_table(Server *server, const char *name)
{
	g_autoptr(PGresult) found = server_query(
		server, "SELECT COUNT(*) FROM pg_class WHERE relname = '%s' AND pg_table_is_visible(oid)",
		name);

	return result_int64(found, 0, 0) != 0;
}

/* The views are replaced and not dropped, so that the users' own views and grants on them stay. */
static void add_format_2(Server *server)
{
	g_autoptr(GString) views = g_string_new(embedded_text("views.sql"));
	g_autofree char *newer = evidence_of_format_2_sql();

	g_string_replace(views, "CREATE VIEW", "CREATE OR REPLACE VIEW", 0);
	/* The guards keep this path, so that no temporary table can stand in for one of ours. */
	server_run(server, "SELECT set_config('search_path', relnamespace::regnamespace || ', pg_temp', "
			   "true) FROM pg_class WHERE oid = 'evidence'::regclass;"
			   "CREATE TEMPORARY TABLE known ON COMMIT DROP AS SELECT oid FROM pg_class");
	create_tables(server, schema_migrations[1]);
	server_run(server, "CREATE VIEW format_2_record AS %s; %s %s %s", newer, embedded_text("server.sql"),
		   views->str, copy_grants);
	for (const EvidenceTable *table = evidence_tables; table->name; table++)
		guard_table(server,
			    g_str_equal(table->name, "decision_measurement") ? "decision_measurement_rows"
									     : table->name,
			    table->kind);
	for (const char *const *name = (const char *[]){"seal", "document", "station", "station_claim",
							"plan_review_log", NULL};
	     *name; name++)
		guard_table(server, *name, NULL);
}

/*
 * By default a role's own schema comes before `public`, so each role could get tables that no other sees.
 * With that default, the one set among those schemas is used; a new one goes to `public` where it may.
 */
static void choose_schema(Server *server)
{
	g_autoptr(PGresult) found = server_query(
		server,
		"SELECT quote_ident(nspname), has_schema_privilege(n.oid, 'USAGE'), "
		"quote_ident(current_user) FROM pg_class c JOIN pg_namespace n ON n.oid = relnamespace"
		" WHERE relname = 'oledqc_format' AND (nspname = 'public' OR nspname IN (SELECT rolname FROM "
		"pg_roles))"
		" AND strpos(current_setting('search_path'), '$user') > 0 ORDER BY 1");

	if (PQntuples(found) > 1)
		fail(&server->error, ERROR_STORAGE,
		     "the server has oledqc's tables in both the schemas %s and %s, so its stations do not "
		     "see each other. Have its administrator drop all but one set; each station then sends "
		     "its records again",
		     PQgetvalue(found, 0, 0), PQgetvalue(found, 1, 0));
	else if (PQntuples(found) && *PQgetvalue(found, 0, 1) != 't')
		fail(&server->error, ERROR_STORAGE,
		     "the server's tables are in the schema %1$s, which this role may not use. Their owner "
		     "must run: GRANT USAGE ON SCHEMA %1$s TO %2$s; GRANT SELECT, INSERT ON ALL TABLES IN "
		     "SCHEMA %1$s TO %2$s",
		     PQgetvalue(found, 0, 0), PQgetvalue(found, 0, 2));
	else if (PQntuples(found))
		server_run(server, "SET search_path = %s", PQgetvalue(found, 0, 0));
}

static void create_schema(Server *server)
{
	server_run(server, "SELECT set_config('search_path', 'public', false) FROM pg_namespace WHERE "
			   "nspname = 'public' AND has_schema_privilege(oid, 'CREATE') AND current_schema() "
			   "= current_user AND strpos(current_setting('search_path'), '$user') > 0");
	create_tables(server, schema_migrations[0]);
	server_run(server, "%s", first_server_tables);
}

static bool owns_tables(Server *server)
{
	g_autoptr(PGresult) found =
		server_query(server, "SELECT COUNT(*) FROM pg_class WHERE oid = 'evidence'::regclass AND "
				     "pg_has_role(relowner, 'USAGE')");

	return result_int64(found, 0, 0) == 1;
}

static void refuse_newer_format(Server *server)
{
	g_autoptr(PGresult) format = has_table(server, "oledqc_format")
					     ? server_query(server, "SELECT MAX(version) FROM oledqc_format")
					     : NULL;

	if (result_int64(format, 0, 0) > OLDEST_FORMAT)
		fail(&server->error, ERROR_INPUT,
		     "the server was set up by a newer oledqc, and was left as it is; upgrade oledqc");
}

void server_prepare_schema(Server *server)
{
	choose_schema(server);
	refuse_newer_format(server);
	if (!has_table(server, "oledqc_format_2")) {
		server_run(server, "BEGIN; SELECT pg_advisory_xact_lock(%d)", SCHEMA_LOCK);
		/* Again, now under the lock: another station may have been quicker. */
		choose_schema(server);
		if (!has_table(server, "oledqc_format"))
			create_schema(server);
		if (!has_table(server, "oledqc_format_2") && owns_tables(server))
			add_format_2(server);
		server_run(server, "COMMIT");
	}
	server->format = has_table(server, "oledqc_format_2") ? 2 : 1;
}
#endif
