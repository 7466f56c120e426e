#include <errno.h>
#include <fcntl.h>
#include <glib/gstdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "store/private.h"

#define BUSY_TIMEOUT_MS 30000
#define BRIEF_WAIT_MS 1000
#define BRIEF_POLL_MS 10
/* Byte 0 of the lock file is the writer's; the byte at a record's id is its claim. */
#define WRITER_BYTE 0

static bool lock_byte(const Store *store, int command, short type, int64_t offset)
{
	struct flock lock = {.l_type = type, .l_whence = SEEK_SET, .l_start = offset, .l_len = 1};
	int result;

	while ((result = fcntl(store->lock_fd, command, &lock)) != 0 && errno == EINTR)
		;
	return result == 0;
}

/* This SQLite can corrupt a WAL file when a write races a checkpoint, so every writer takes turns. */
static void lock_writer(Store *store, bool locked)
{
	if (store->lock_fd >= 0 && !lock_byte(store, F_OFD_SETLKW, locked ? F_WRLCK : F_UNLCK, WRITER_BYTE))
		fail(&store->error, ERROR_STORAGE, "cannot lock the database %s: %s; keep it on a local disk",
		     store->path, g_strerror(errno));
}

bool store_claim(Store *store, int64_t record_id)
{
	return lock_byte(store, F_OFD_SETLK, F_WRLCK, record_id);
}

void store_release(Store *store, int64_t record_id)
{
	lock_byte(store, F_OFD_SETLK, F_UNLCK, record_id);
}

/* A file of its own: closing any other descriptor on the database would drop SQLite's locks. */
static char *lock_file_path(const Store *store)
{
	g_autofree char *real_path = realpath(store->path, NULL);

	return g_strconcat(real_path ? real_path : store->path, "-lock", NULL);
}

bool store_is_claimed(Store *store, int64_t record_id)
{
	g_autofree char *lock_path = lock_file_path(store);
	struct flock lock = {.l_type = F_WRLCK, .l_whence = SEEK_SET, .l_start = record_id, .l_len = 1};
	int fd = store->lock_fd >= 0 ? dup(store->lock_fd) : open(lock_path, O_RDONLY | O_CLOEXEC);
	bool claimed = fd >= 0 && fcntl(fd, F_OFD_GETLK, &lock) == 0 && lock.l_type != F_UNLCK;

	if (fd >= 0)
		close(fd);
	return claimed;
}

static bool open_lock_file(Store *store, GError **error)
{
	g_autofree char *lock_path = lock_file_path(store);

	store->lock_fd = open(lock_path, O_RDWR | O_CREAT | O_CLOEXEC, 0666);
	return store->lock_fd >= 0 || fail(error, ERROR_STORAGE,
					   "cannot write beside the database %s: %s; check the folder's "
					   "permissions, or choose another file with --db",
					   store->path, g_strerror(errno));
}

Store *store_connect(const char *path, StoreMode mode, const char *operator_name, GError **error)
{
	g_autoptr(Store) store = g_new(Store, 1);
	int flags = mode != STORE_READ ? SQLITE_OPEN_READWRITE | SQLITE_OPEN_CREATE : SQLITE_OPEN_READONLY;
	/* Absolute, so that ":memory:" and "file:..." are files like any other. */
	g_autofree char *absolute = g_canonicalize_filename(path, NULL);

	*store = (Store){.path = g_strdup(path),
			 .operator_name = g_strdup(operator_name),
			 .mode = mode,
			 .lock_fd = -1,
			 .statements = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, rows_destroy)};
	if (mode != STORE_READ && !open_lock_file(store, error))
		return NULL;
	if (sqlite3_open_v2(absolute, &store->db, flags | SQLITE_OPEN_NOMUTEX, NULL) != SQLITE_OK)
		store_note_failure(store);
	sqlite3_busy_timeout(store->db, BUSY_TIMEOUT_MS);
	store_run_script(
		store, "PRAGMA foreign_keys = ON; PRAGMA recursive_triggers = ON; PRAGMA synchronous = FULL");
	return store_check(store, error) ? g_steal_pointer(&store) : NULL;
}

static bool create_or_migrate(const char *path, const char *operator_name, GError **error)
{
	g_autofree char *folder = g_path_get_dirname(path);

	if (g_mkdir_with_parents(folder, 0777) != 0)
		return fail(error, ERROR_STORAGE, "cannot create the folder %s for the database: %s", folder,
			    g_strerror(errno));

	g_autoptr(Store) store = store_connect(path, STORE_WRITE, operator_name, error);

	if (!store)
		return false;
	lock_writer(store, true);
	return schema_bring_up_to_date(store, error);
}

/* Only the switch to WAL leaves a journal, and a read-only connection cannot roll one back. */
static bool creation_was_cut_short(const char *path)
{
	g_autofree char *real_path = realpath(path, NULL);
	g_autofree char *journal = g_strconcat(real_path ? real_path : path, "-journal", NULL);
	g_autofree char *lock = g_strconcat(real_path ? real_path : path, "-lock", NULL);

	return g_file_test(journal, G_FILE_TEST_EXISTS) && g_file_test(lock, G_FILE_TEST_EXISTS);
}

/* Looks read-only first, so that a file that is not ours is never changed. */
static bool prepare_file(const char *path, const char *operator_name, GError **error)
{
	g_autoptr(GError) cause = NULL;

	if (g_file_test(path, G_FILE_TEST_IS_DIR))
		return fail(error, ERROR_INPUT,
			    "%s is a folder; give the database a file name, such as %s/oledqc.db", path,
			    path);
	if (g_file_test(path, G_FILE_TEST_EXISTS)) {
		g_autoptr(Store) store = store_connect(path, STORE_READ, operator_name, &cause);

		if (store && schema_is_current(store, &cause))
			return true;
		if (creation_was_cut_short(path))
			g_clear_error(&cause);
	}
	return cause ? fail_with(error, g_steal_pointer(&cause))
		     : create_or_migrate(path, operator_name, error);
}

Store *store_open(const char *path, StoreMode mode, const char *operator_name, GError **error)
{
	g_autoptr(Store) store = prepare_file(path, operator_name, error)
					 ? store_connect(path, mode, operator_name, error)
					 : NULL;

	if (!store)
		return NULL;
	store->station_number = store_value(store, "SELECT station_number FROM home", "");
	/* A backup is a plain file until it is written to. */
	if (mode != STORE_READ) {
		lock_writer(store, true);
		store_run_script(store, "PRAGMA journal_mode = WAL");
		lock_writer(store, false);
	}
	return (mode == STORE_WRITE || mode == STORE_SYNC ? home_settle(store, error)
							  : store_check(store, error))
		       ? g_steal_pointer(&store)
		       : NULL;
}

void store_close(Store *store)
{
	if (!store)
		return;
	g_hash_table_unref(store->statements);
	/* Closing may checkpoint. */
	lock_writer(store, true);
	sqlite3_close(store->db);
	if (store->lock_fd >= 0)
		close(store->lock_fd);
	g_clear_error(&store->error);
	g_free(store->operator_name);
	g_free(store->path);
	g_free(store);
}

void store_set_hasty(Store *store, bool hasty)
{
	store_run_script(store, hasty ? "PRAGMA synchronous = NORMAL" : "PRAGMA synchronous = FULL");
}

const char *store_path(const Store *store)
{
	return store->path;
}

const char *store_operator(const Store *store)
{
	return store->operator_name;
}

bool store_check(Store *store, GError **error)
{
	if (!store->error)
		return true;
	/* Inside a transaction the error stays, so that it cannot be committed. */
	return fail_with(error, store->depth ? g_error_copy(store->error) : g_steal_pointer(&store->error));
}

void store_begin(Store *store)
{
	if (store->depth++)
		return;
	lock_writer(store, true);
	store_run(store, store->mode != STORE_READ ? "BEGIN IMMEDIATE" : "BEGIN", "");
}

bool store_begin_briefly(Store *store)
{
	int left_ms = BRIEF_WAIT_MS;

	while (!lock_byte(store, F_OFD_SETLK, F_WRLCK, WRITER_BYTE)) {
		if ((left_ms -= BRIEF_POLL_MS) <= 0)
			return false;
		g_usleep(BRIEF_POLL_MS * G_TIME_SPAN_MILLISECOND);
	}
	sqlite3_busy_timeout(store->db, left_ms);
	store_begin(store);
	sqlite3_busy_timeout(store->db, BUSY_TIMEOUT_MS);
	return !store->error || store_end(store, false, NULL);
}

bool store_end(Store *store, bool keep, GError **error)
{
	if (store->depth == 1 && keep) {
		evidence_seal_new(store);
		store_run(store, "COMMIT", "");
	}
	if (--store->depth == 0) {
		memset(store->first_unsealed, 0, sizeof(store->first_unsealed));
		if (!sqlite3_get_autocommit(store->db))
			sqlite3_exec(store->db, "ROLLBACK", NULL, NULL, NULL);
		lock_writer(store, false);
	}
	/* A storage error is the true cause of whatever the caller made of its empty results. */
	if (store->error)
		g_clear_error(error);
	return store_check(store, error) && keep;
}
