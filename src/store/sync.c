/*
 * Each chain only grows, so whichever side has more of it gives the other the rest, a batch to a
 * transaction. Every record that crosses is hashed again.
 */
#include "store/sync.h"

#if HAVE_LIBPQ
#include "base/date.h"
#include "base/list.h"
#include "store/history.h"
#include "store/identity.h"
#include "store/private.h"
#include "store/server.h"

#define SEND_BATCH 2000
/* Small, since an inspector's commit waits for the batch that is being stored. */
#define FETCH_BATCH 100
#define INT64 G_GINT64_FORMAT
#define BETWEEN " WHERE record_id BETWEEN %1$" INT64 " AND %2$" INT64
/* What a run of records refers to. Both databases understand it. */
#define DOCUMENTS_SQL                                                                                        \
	"SELECT sha256, content FROM document WHERE sha256 IN (SELECT profile_sha256 FROM lot" BETWEEN       \
	" UNION SELECT wiring_sha256 FROM lot" BETWEEN " UNION SELECT wiring_sha256 FROM run" BETWEEN        \
	" UNION SELECT patterns_sha256 FROM run" BETWEEN " UNION SELECT script_sha256 FROM burnin" BETWEEN   \
	" UNION SELECT profile_sha256 FROM burnin" BETWEEN " UNION SELECT wiring_sha256 FROM burnin" BETWEEN \
	")"
#define DOCUMENTS_2_SQL DOCUMENTS_SQL " OR sha256 IN (SELECT plan_sha256 FROM lot_own_plan" BETWEEN ")"

typedef struct {
	Store *writer, *reader; /* the second never takes the writers' lock */
	Server server;
	SyncCounts *counts;
	int64_t waiting; /* records that the server cannot take before it is upgraded */
} Sync;

typedef struct {
	int64_t start; /* one below its first id */
	const char *station;
} Chain;

typedef struct {
	int64_t id;
	char seal[SEAL_SIZE];
} Head;

static bool is_sound(const Sync *sync)
{
	return !sync->server.error && !sync->reader->error && !sync->writer->error;
}

/* The latest record at or below `last`. */
static Head own_head(Store *store, const Chain *chain, int64_t last)
{
	g_autoptr(Rows) rows = store_query(store,
					   "SELECT record_id, sha256 FROM seal WHERE record_id BETWEEN ? AND "
					   "? ORDER BY record_id DESC LIMIT 1",
					   "ll", chain->start, last);
	Head head = {chain->start, ""};

	if (rows_next(rows)) {
		head.id = rows_int64(rows, 0);
		g_strlcpy(head.seal, rows_text(rows, 1), sizeof(head.seal));
	}
	return head;
}

static Head server_head(Sync *sync, const Chain *chain, int64_t last)
{
	g_autoptr(PGresult) found =
		server_query(&sync->server,
			     "SELECT record_id, sha256 FROM seal" BETWEEN " ORDER BY record_id DESC LIMIT 1",
			     chain->start, last);
	Head head = {chain->start, ""};

	if (PQntuples(found)) {
		head.id = result_int64(found, 0, 0);
		g_strlcpy(head.seal, PQgetvalue(found, 0, 1), sizeof(head.seal));
	}
	return head;
}

static void append_copy_row(GString *text, const Rows *rows)
{
	for (int column = 0; column < rows_column_count(rows); column++) {
		const char *value = rows_text(rows, column);

		for (size_t plain; value && value[plain = strcspn(value, "\\\t\n\r")]; value += plain + 1)
			g_string_append_printf(text, "%.*s\\%03o", (int)plain, value, (unsigned)value[plain]);
		g_string_append_c(g_string_append(text, value ? value : "\\N"),
				  column + 1 < rows_column_count(rows) ? '\t' : '\n');
	}
}

static void send_table(Sync *sync, const char *table, int64_t first, int64_t last)
{
	g_autofree char *sql = g_strdup_printf("SELECT * FROM %s WHERE record_id BETWEEN ? AND ?", table);
	g_autoptr(GString) text = g_string_new(NULL);

	for (Rows *rows = store_query(sync->reader, sql, "ll", first, last); rows_next(rows);)
		append_copy_row(text, rows);
	server_copy(&sync->server, table, text);
}

/* Each in a transaction of its own, so that two stations with the same documents cannot deadlock. */
static void send_documents(Sync *sync, int64_t first, int64_t last)
{
	g_autofree char *sql = g_strdup_printf(DOCUMENTS_2_SQL, first, last);

	for (Rows *rows = store_query(sync->reader, sql, ""); rows_next(rows);) {
		g_autofree char *hash = server_quote(&sync->server, rows_text(rows, 0));
		g_autofree char *content = server_quote(&sync->server, rows_text(rows, 1));

		server_run(&sync->server, "INSERT INTO document VALUES (%s, %s) ON CONFLICT DO NOTHING", hash,
			   content);
	}
}

/* The first record of the run that is missing or does not match its seal; 0 if all do. */
static int64_t first_broken(Store *store, Head before, int64_t last)
{
	g_autoptr(Rows) rows = store_query(store,
					   "SELECT record_id, kind, sha256 FROM evidence JOIN seal USING "
					   "(record_id) WHERE record_id BETWEEN ? AND ? ORDER BY record_id",
					   "ll", before.id + 1, last);

	while (rows_next(rows) && rows_int64(rows, 0) == before.id + 1) {
		g_autofree char *hash = evidence_hash(store, before.id + 1, rows_text(rows, 1), before.seal);

		if (!g_str_equal(hash, rows_text(rows, 2)))
			break;
		before.id++;
		g_strlcpy(before.seal, hash, sizeof(before.seal));
	}
	return before.id == last ? 0 : before.id + 1;
}

static void send_batch(Sync *sync, const Chain *chain, Head theirs, int64_t last)
{
	Server *server = &sync->server;

	if (first_broken(sync->reader, theirs, last))
		fail(&server->error, ERROR_STORAGE,
		     "a record of %s in %s does not match its seal, and was not sent; run 'oledqc db check'",
		     chain->station, sync->reader->path);
	send_documents(sync, theirs.id + 1, last);
	server_run(server, "BEGIN; SELECT pg_advisory_xact_lock(%" INT64 ")", chain->start);

	bool is_ours_to_send = server_head(sync, chain, chain->start + CHAIN_LENGTH).id == theirs.id;

	for (const EvidenceTable *table = evidence_tables; is_ours_to_send && table->name; table++)
		if (table->format <= server->format)
			send_table(sync, table->name, theirs.id + 1, last);
	if (is_ours_to_send)
		send_table(sync, "seal", theirs.id + 1, last);
	server_run(server, "%s", is_sound(sync) ? "COMMIT" : "ROLLBACK");
	sync->counts->sent += is_ours_to_send && is_sound(sync) ? last - theirs.id : 0;
}

static void store_rows(Store *store, const char *table, const PGresult *rows)
{
	g_autoptr(GString) sql = g_string_new(NULL);
	const char *values[COLUMN_LIMIT];
	int columns = MIN(PQnfields(rows), COLUMN_LIMIT);

	g_string_printf(sql, "INSERT INTO %s VALUES (?", table);
	for (int column = 1; column < columns; column++)
		g_string_append(sql, ", ?");
	g_string_append_c(sql, ')');
	for (int row = 0; row < PQntuples(rows); row++) {
		for (int column = 0; column < columns; column++)
			values[column] =
				PQgetisnull(rows, row, column) ? NULL : PQgetvalue(rows, row, column);
		store_run_with_texts(store, sql->str, values, columns);
	}
}

static void fetch_batch(Sync *sync, const Chain *chain, Head ours, int64_t last)
{
	Store *store = sync->writer;
	g_autoptr(GPtrArray) tables = g_ptr_array_new_with_free_func((GDestroyNotify)PQclear);
	g_autoptr(PGresult) documents = server_query(
		&sync->server, sync->server.format == 1 ? DOCUMENTS_SQL : DOCUMENTS_2_SQL, ours.id + 1, last);
	g_autoptr(PGresult) seals =
		server_query(&sync->server, "SELECT * FROM seal" BETWEEN, ours.id + 1, last);

	for (const EvidenceTable *table = evidence_tables; table->name; table++)
		g_ptr_array_add(tables, table->format > sync->server.format
						? NULL
						: server_query(&sync->server, "SELECT * FROM %3$s" BETWEEN,
							       ours.id + 1, last, table->name));
	if (!is_sound(sync))
		return;
	/* The network's part is over before the lock is taken. */
	store_begin(store);

	bool is_ours_to_store = own_head(store, chain, last).id == ours.id;

	for (int row = 0; row < PQntuples(documents); row++)
		g_free(document_add(store, PQgetvalue(documents, row, 1)));
	for (guint i = 0; is_ours_to_store && i < tables->len; i++)
		store_rows(store, evidence_tables[i].name, tables->pdata[i]);
	if (is_ours_to_store)
		store_rows(store, "seal", seals);
	store_run(
		store,
		"UPDATE home SET review_due = 1 WHERE EXISTS (SELECT 1 FROM evidence WHERE record_id BETWEEN "
		"? AND ? AND kind IN ('lot', 'lot-event', 'decision', 'switching', 'supplier-join'))",
		"ll", ours.id + 1, last);
	if (store->failure_code == SQLITE_CONSTRAINT || (!store->error && first_broken(store, ours, last))) {
		g_clear_error(&store->error);
		fail(&store->error, ERROR_STORAGE,
		     "the server's records of %s do not match their seals, and were not stored; have the "
		     "server's administrator restore them",
		     chain->station);
	}
	if (store_end(store, true, &sync->server.error) && is_ours_to_store)
		sync->counts->fetched += last - ours.id;
}

/* The last record of the chain that this side may send. It is short of the end for a chain that waits, which
 * is noted. */
static int64_t last_to_send(Sync *sync, const Chain *chain, int64_t theirs)
{
	const int64_t ours = own_head(sync->reader, chain, chain->start + CHAIN_LENGTH).id;

	if (ours <= theirs)
		return theirs;
	if (sync->server.format > 1) {
		/* Another role's station sends its own. This station's records must fail aloud. */
		g_autoptr(PGresult) allowed = server_query(
			&sync->server,
			"SELECT oledqc_may_write_for(uuid)::int FROM station WHERE number = %" INT64 " >> 32",
			ours);

		return result_int64(allowed, 0, 0) || evidence_is_ours(sync->reader, ours) ? ours : theirs;
	}

	g_autofree char *newer = evidence_of_format_2_sql();
	g_autofree char *sql =
		g_strdup_printf("SELECT MIN(record_id) FROM (%s) WHERE record_id BETWEEN ? AND ?", newer);
	int64_t first_newer = store_value(sync->reader, sql, "ll", theirs + 1, ours);

	if (first_newer == NO_VALUE)
		return ours;
	sync->waiting += ours - first_newer + 1;
	return first_newer - 1;
}

static void sync_chain(Sync *sync, const Chain *chain)
{
	/* What is added meanwhile waits for the next sync, so that this one ends. */
	const int64_t goal =
		last_to_send(sync, chain, server_head(sync, chain, chain->start + CHAIN_LENGTH).id);

	while (is_sound(sync)) {
		Head ours = own_head(sync->reader, chain, goal), theirs = server_head(sync, chain, goal);
		int64_t shared = MIN(ours.id, theirs.id);

		if (!g_str_equal(own_head(sync->reader, chain, shared).seal,
				 server_head(sync, chain, shared).seal))
			fail(&sync->server.error, ERROR_STORAGE,
			     "this database and the server hold different histories of %s: one was altered, "
			     "or an old copy of the file was put back and then added to. Nothing of it was "
			     "exchanged; run 'oledqc db check'",
			     chain->station);
		else if (ours.id > theirs.id)
			send_batch(sync, chain, theirs, MIN(ours.id, shared + SEND_BATCH));
		else if (ours.id < theirs.id)
			fetch_batch(sync, chain, ours, MIN(theirs.id, shared + FETCH_BATCH));
		else
			return;
	}
}

/* `sql` may use the present time as ?1. */
static void update_home(Sync *sync, const char *sql)
{
	store_begin(sync->writer);
	store_run(sync->writer, sql, "t", timestamp_now().text);
	store_end(sync->writer, true, &sync->server.error);
}

/* One copy of a database speaks for its station: the first to sync, or the latest that was adopted. */
static void claim_station(Sync *sync)
{
	Server *server = &sync->server;
	g_autoptr(StationIdentity) identity = store_identity(sync->reader);
	g_autofree char *uuid = server_quote(&sync->server, identity->uuid);
	int64_t number = sync->writer->station_number;

	server_run(server, "BEGIN; SELECT pg_advisory_xact_lock(1, hashtext(%s))", uuid);

	g_autoptr(PGresult) claim = server_query(
		server, "SELECT number FROM station_claim WHERE uuid = %s ORDER BY turn DESC LIMIT 1", uuid);
	int64_t holder = result_int64(claim, 0, 0);

	if (holder != number && holder != NO_VALUE && !identity->takes_over)
		fail(&server->error, ERROR_INPUT,
		     "another copy of this database already syncs as the station %s, so nothing was "
		     "exchanged. To make this one a second station, run 'oledqc db detach'; if it takes the "
		     "other's place, run 'oledqc db adopt'",
		     identity->name);
	if (holder != number)
		server_run(server, "INSERT INTO station_claim (uuid, number) VALUES (%s, %" INT64 ")", uuid,
			   number);
	/* On a server that was just upgraded the station is nobody's, and any role could take it. */
	if (holder == number && server->format >= 2)
		server_run(server,
			   "SELECT oledqc_write_for(%s) WHERE has_table_privilege('station_role', 'INSERT') "
			   "AND NOT EXISTS (SELECT FROM station_role WHERE uuid = %s)",
			   uuid, uuid);
	server_run(server, "COMMIT");
	if (is_sound(sync) && !identity->shared)
		update_home(sync, "UPDATE home SET shared = 1");
}

/* Returns every station's row, from the server. */
static PGresult *exchange_stations(Sync *sync)
{
	for (Rows *rows = store_query(sync->reader, "SELECT * FROM station", ""); rows_next(rows);) {
		g_autofree char *uuid = server_quote(&sync->server, rows_text(rows, 1));
		g_autofree char *name = server_quote(&sync->server, rows_text(rows, 2));
		g_autofree char *created_at = server_quote(&sync->server, rows_text(rows, 3));

		server_run(&sync->server,
			   "INSERT INTO station VALUES (%" INT64 ", %s, %s, %s) ON CONFLICT DO NOTHING",
			   rows_int64(rows, 0), uuid, name, created_at);
	}

	PGresult *stations = server_query(
		&sync->server, "SELECT * FROM station WHERE number BETWEEN 1 AND %d ORDER BY number",
		G_MAXINT32);

	store_begin(sync->writer);
	for (int row = 0; row < PQntuples(stations); row++)
		store_run(sync->writer,
			  "INSERT INTO station SELECT ?1, ?2, ?3, ?4 WHERE NOT EXISTS (SELECT 1 FROM station "
			  "WHERE number = ?1)",
			  "lttt", result_int64(stations, row, 0), PQgetvalue(stations, row, 1),
			  PQgetvalue(stations, row, 2), PQgetvalue(stations, row, 3));
	store_end(sync->writer, true, &sync->server.error);
	return stations;
}

/* Appends the lots that only this side, or only the server, has more records of in a chain. */
static void find_unshared_lots(Sync *sync, const Chain *chain, GString *only_here, GString *only_there)
{
	const int64_t end = chain->start + CHAIN_LENGTH;
	int64_t ours = own_head(sync->reader, chain, end).id, theirs = server_head(sync, chain, end).id;
	g_autoptr(PGresult) found = server_query(
		&sync->server, "SELECT DISTINCT lot_id FROM lot_records" BETWEEN " AND lot_id IS NOT NULL",
		ours + 1, end);

	for (int row = 0; row < PQntuples(found); row++)
		g_string_append_printf(only_there, ",%" INT64, result_int64(found, row, 0));
	for (Rows *rows = store_query(sync->reader,
				      "SELECT DISTINCT lot_id FROM lot_records WHERE record_id BETWEEN ? AND "
				      "? AND lot_id IS NOT NULL",
				      "ll", theirs + 1, end);
	     rows_next(rows);)
		g_string_append_printf(only_here, ",%" INT64, rows_int64(rows, 0));
}

/* Two copies of one station may each have gone on with the same lot. Such records must never meet. */
static void refuse_forked_lots(Sync *sync, bool with_simulated)
{
	g_autoptr(GString) only_here = g_string_new("[0");
	g_autoptr(GString) only_there = g_string_new("[0");

	for (Rows *rows = store_query(sync->reader,
				      "SELECT number FROM station WHERE uuid IN (SELECT uuid FROM station "
				      "GROUP BY uuid HAVING COUNT(*) > 1)",
				      "");
	     rows_next(rows);)
		for (int simulated = 0; simulated <= with_simulated; simulated++)
			find_unshared_lots(sync, &(Chain){.start = chain_of(rows_int64(rows, 0), simulated)},
					   only_here, only_there);
	for (Rows *rows =
		     store_query(sync->reader,
				 "SELECT code FROM lot WHERE record_id IN (SELECT value FROM json_each(?1 || "
				 "']') INTERSECT SELECT value FROM json_each(?2 || ']'))",
				 "tt", only_here->str, only_there->str);
	     rows_next(rows);)
		fail(&sync->server.error, ERROR_INPUT,
		     "lot %s was worked on both here and in another copy of this database, so nothing was "
		     "exchanged. Keep this file as a record, and let this station start a new database and "
		     "sync that",
		     rows_text(rows, 0));
}

/* Returns every station's row, once it is settled that this database may take part. */
static PGresult *introduce(Sync *sync, bool with_simulated)
{
	g_autoptr(StationIdentity) identity = store_identity(sync->reader);
	PGresult *stations = exchange_stations(sync);

	refuse_forked_lots(sync, with_simulated);
	if (identity->takes_over && is_sound(sync)) {
		store_begin(sync->writer);
		identity_overtake(sync->writer);
		store_end(sync->writer, true, &sync->server.error);
		PQclear(stations);
		stations = exchange_stations(sync);
	}
	claim_station(sync);
	return stations;
}

/* Once for all that was fetched, also by a sync that was cut. */
static void review_plans(Store *store)
{
	if (store_value(store, "SELECT review_due FROM home", "") != 1)
		return;
	store_begin(store);
	store_review_all_plans(store);

	GError *cause = NULL;

	if (!store_end(store, true, &cause))
		store->error = cause;
}

static void send_plan_reviews(Sync *sync)
{
	g_autoptr(GString) numbers = g_string_new("0");
	g_autoptr(GString) ours = g_string_new("(CAST(0 AS BIGINT), '')");

	for (Rows *rows = store_query(sync->reader, "SELECT * FROM " OWN_NUMBERS_SQL, ""); rows_next(rows);)
		g_string_append_printf(numbers, ", %" INT64, rows_int64(rows, 0));
	for (Rows *rows = store_query(sync->reader, "SELECT lot_id, finding FROM plan_review", "");
	     rows_next(rows);) {
		g_autofree char *finding = server_quote(&sync->server, rows_text(rows, 1));

		g_string_append_printf(ours, ", (%" INT64 ", %s)", rows_int64(rows, 0), finding);
	}
	server_run(&sync->server,
		   "INSERT INTO plan_review_log (lot_id, finding) SELECT lot_id, ours.finding FROM (VALUES "
		   "%s) ours (lot_id, finding)"
		   " FULL JOIN plan_review theirs USING (lot_id) JOIN evidence ON record_id = lot_id"
		   " WHERE station_number IN (%s) AND ours.finding IS DISTINCT FROM theirs.finding",
		   ours->str, numbers->str);
}

static Server open_with_schema(const char *conninfo)
{
	Server server = server_open(conninfo);

	if (PQstatus(server.connection) == CONNECTION_OK)
		server_prepare_schema(&server);
	return server;
}

bool store_sync(Store *store, const char *server, bool with_simulated, SyncCounts *counts, GError **error)
{
	g_autoptr(Store) reader = store_open(store->path, STORE_READ, "", error);
	GError *first_broken_chain = NULL;

	*counts = (SyncCounts){0};
	if (!reader)
		return false;

	Sync sync = {.writer = store,
		     .reader = reader,
		     .server = open_with_schema(server),
		     .counts = counts,
		     .waiting = 0};
	g_autoptr(PGresult) stations = introduce(&sync, with_simulated);

	for (int i = 0; i < PQntuples(stations) * 2 && is_sound(&sync); i++) {
		if (i % 2 && !with_simulated)
			continue;
		sync_chain(&sync, &(Chain){chain_of(result_int64(stations, i / 2, 0), i % 2),
					   PQgetvalue(stations, i / 2, 2)});
		/* One station's broken chain must not keep the others' news away. */
		if (sync.server.error && PQtransactionStatus(sync.server.connection) == PQTRANS_IDLE)
			fail_with(&first_broken_chain, g_steal_pointer(&sync.server.error));
	}
	review_plans(store);
	if (is_sound(&sync) && sync.server.format > 1)
		send_plan_reviews(&sync);
	if (is_sound(&sync) && sync.waiting)
		fail(&first_broken_chain, ERROR_STORAGE,
		     "the server's tables are still those of release 1.0.0, so %" INT64
		     " newer record%s here; all else was exchanged. Sync once with the role that owns the "
		     "tables, which upgrades them",
		     sync.waiting, sync.waiting == 1 ? " waits" : "s wait");
	if (first_broken_chain)
		fail_with(error, first_broken_chain);
	else if (is_sound(&sync))
		update_home(&sync, "UPDATE home SET synced_at = ?1, takes_over = 0");
	return server_close(&sync.server, error) && !first_broken_chain && store_check(reader, error) &&
	       store_check(store, error);
}
#else
bool store_sync(Store *store, const char *server, bool with_simulated, SyncCounts *counts, GError **error)
{
	*counts = (SyncCounts){0};
	return fail(error, ERROR_INPUT,
		    "this oledqc was built without libpq, so it cannot sync; install libpq-dev and build it "
		    "again");
}
#endif
