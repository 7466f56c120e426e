/*
 * Locks on the bytes of a file beside the database. It is a file of its own, since closing any other
 * descriptor on the database would drop SQLite's locks.
 */
#include <errno.h>
#include <fcntl.h>
#include <pwd.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/stop.h"
#include "base/text.h"
#include "store/private.h"

/* The writer locks from byte 0 to the byte at its pid, which names it. The byte at a record's id is its
 * claim. */
#define WRITER_BYTES (INT64_C(1) << 30)
#define GUEST_BYTE WRITER_BYTES
#define FIRST_FLAG_BYTE (INT64_C(1) << 31)

#define SILENT_WAIT_MS 1000
#define LONGEST_POLL_US 20000

static StoreListener usual_listener;

static bool set_lock(int fd, int command, short type, int64_t offset, int64_t length)
{
	struct flock lock = {.l_type = type, .l_whence = SEEK_SET, .l_start = offset, .l_len = length};
	int result;

	while ((result = fcntl(fd, command, &lock)) != 0 && errno == EINTR)
		;
	return result == 0;
}

/* The length of another connection's lock on that byte, or 0. */
static int64_t length_of_lock(int fd, int64_t offset)
{
	struct flock lock = {.l_type = F_WRLCK, .l_whence = SEEK_SET, .l_start = offset, .l_len = 1};

	return fd >= 0 && fcntl(fd, F_OFD_GETLK, &lock) == 0 && lock.l_type != F_UNLCK ? MAX(lock.l_len, 1)
										       : 0;
}

char *path_beside(const char *database, const char *ending)
{
	g_autofree char *real_path = realpath(database, NULL);

	return g_strconcat(real_path ? real_path : database, ending, NULL);
}

bool lock_open(Store *store, GError **error)
{
	g_autofree char *path = path_beside(store->path, "-lock");

	store->lock_fd = open(path, O_RDWR | O_CREAT | O_CLOEXEC, 0666);
	return store->lock_fd >= 0 || fail(error, ERROR_STORAGE,
					   "cannot write beside the database %s: %s; check the folder's "
					   "permissions, or choose another file with --db",
					   store->path, g_strerror(errno));
}

/* Only its plain words, since an argument may hold a password. */
static char *describe_process(int pid)
{
	g_autofree char *path = g_strdup_printf("/proc/%d/cmdline", pid);
	g_autofree char *words = NULL;
	g_autoptr(GString) command = g_string_new(NULL);
	struct passwd entry, *user = NULL;
	struct stat found;
	char room[1024];
	gsize size;

	if (pid <= 0)
		return g_strdup("another process");
	if (!g_file_get_contents(path, &words, &size, NULL) || stat(path, &found) != 0)
		return g_strdup_printf("process %d", pid);
	for (const char *word = words, *before = ""; word < words + size && command->len < 20;
	     before = word, word += strlen(word) + 1)
		if (word != words && *word && !word[strspn(word, "abcdefghijklmnopqrstuvwxyz")] &&
		    (*before != '-' || !command->len))
			g_string_append_printf(command, " %s", word);
	getpwuid_r(found.st_uid, &entry, room, sizeof(room), &user);
	return g_strdup_printf("'oledqc%s' (process %d%s%s)", command->str, pid, user ? " of " : "",
			       user ? user->pw_name : "");
}

char *store_describe_writer(const Store *store)
{
	int64_t length = length_of_lock(store->lock_fd, 0);

	return !length && store->holds_writer ? g_strdup("a program other than oledqc")
					      : describe_process((int)MIN(length, WRITER_BYTES) - 1);
}

/* False, with the store's error set, once its patience is over. A signal ends that after a second. */
static bool wait_a_little(Store *store, int tries)
{
	if (!tries) {
		store->waiting_since_us = g_get_monotonic_time();
		store->told_of_wait = false;
	}

	int64_t waited_ms = (g_get_monotonic_time() - store->waiting_since_us) / 1000;
	bool is_long = waited_ms >= SILENT_WAIT_MS, stopped = is_long && stop_requested();
	bool gives_up = stopped || waited_ms >= store->patience_ms;
	g_autofree char *holder =
		gives_up || (is_long && !store->told_of_wait) ? store_describe_writer(store) : NULL;
	const StoreListener *listener = store->listener.tell ? &store->listener : &usual_listener;

	if (gives_up)
		return fail(&store->error, stopped ? ERROR_STOPPED : ERROR_STORAGE,
			    "%s is writing to the database %s, so nothing was stored; run this again when it "
			    "has finished",
			    holder, store->path);
	if (holder && listener->tell) {
		g_autofree char *text =
			g_strdup_printf("Waiting for %s, which is writing to the database.", holder);

		listener->tell(listener->context, text);
	}
	store->told_of_wait |= is_long;
	g_usleep((gulong)MIN(100 * (tries + 1), LONGEST_POLL_US));
	return true;
}

int lock_wait_for_sqlite(void *store, int tries)
{
	return wait_a_little(store, tries);
}

bool lock_try_writer(Store *store)
{
	return store->holds_writer = set_lock(store->lock_fd, F_OFD_SETLK, F_WRLCK, 0, 1 + getpid());
}

void lock_writer(Store *store)
{
	for (int tries = 0; store->lock_fd >= 0 && !lock_try_writer(store); tries++) {
		if (errno != EAGAIN && errno != EACCES) {
			fail(&store->error, ERROR_STORAGE,
			     "cannot lock the database %s: %s; keep it on a local disk", store->path,
			     g_strerror(errno));
			return;
		}
		if (!wait_a_little(store, tries))
			return;
	}
}

void unlock_writer(Store *store)
{
	if (store->holds_writer)
		set_lock(store->lock_fd, F_OFD_SETLK, F_UNLCK, 0, WRITER_BYTES);
	store->holds_writer = false;
}

int lock_as_guest(const char *database)
{
	g_autofree char *path = path_beside(database, "-lock");
	int fd = open(path, O_RDONLY | O_CLOEXEC);

	if (fd >= 0)
		set_lock(fd, F_OFD_SETLKW, F_RDLCK, GUEST_BYTE, 1);
	return fd;
}

bool lock_guests_out(Store *store, bool out)
{
	return set_lock(store->lock_fd, F_OFD_SETLK, out ? F_WRLCK : F_UNLCK, GUEST_BYTE, 1);
}

void store_tell_of_waits(StoreListener listener)
{
	usual_listener = listener;
}

void store_wait_without_end(Store *store, StoreListener listener)
{
	store->patience_ms = G_MAXINT;
	store->listener = listener;
}

bool store_claim(Store *store, int64_t record_id)
{
	return set_lock(store->lock_fd, F_OFD_SETLK, F_WRLCK, record_id, 1);
}

void store_release(Store *store, int64_t record_id)
{
	set_lock(store->lock_fd, F_OFD_SETLK, F_UNLCK, record_id, 1);
}

static bool is_locked(const char *database, int64_t offset)
{
	g_autofree char *path = path_beside(database, "-lock");
	int fd = open(path, O_RDONLY | O_CLOEXEC);
	bool locked = length_of_lock(fd, offset);

	if (fd >= 0)
		close(fd);
	return locked;
}

bool lock_has_writer(const char *database)
{
	return is_locked(database, 0);
}

bool store_is_claimed(Store *store, int64_t record_id)
{
	return store->lock_fd >= 0 ? length_of_lock(store->lock_fd, record_id)
				   : is_locked(store->path, record_id);
}

static int64_t flag_byte(int64_t record_id)
{
	return FIRST_FLAG_BYTE + record_id % G_MAXINT32;
}

void store_raise_flag(Store *store, int64_t record_id)
{
	set_lock(store->lock_fd, F_OFD_SETLK, F_RDLCK, flag_byte(record_id), 1);
}

bool store_flag_is_raised(Store *store, int64_t record_id)
{
	return length_of_lock(store->lock_fd, flag_byte(record_id));
}
