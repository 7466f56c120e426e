/* The reports' side of the disk: the C library's calls that write a file and put it in place. */
#include <dlfcn.h>
#include <errno.h>
#include <stdio.h>
#include <stdio_ext.h>
#include <sys/stat.h>
#include <unistd.h>

#include "disk.h"

#define EXPORTED __attribute__((visibility("default")))
#define REAL(function) (__extension__(__typeof__(&(function))) dlsym(RTLD_NEXT, #function))

/* The program writes one report at a time. */
static struct stat last_synced;
static char *renamed_path;
static off_t durable_bytes;

static bool goes_ahead(int fd, DiskStep step)
{
	int cause = fd > STDERR_FILENO ? disk_step(step) : 0;

	errno = cause ? cause : errno;
	return !cause;
}

/* NOLINTBEGIN(readability-inconsistent-declaration-parameter-name): the library's names are reserved */
EXPORTED ssize_t write(int fd, const void *bytes, size_t size)
{
	const size_t most_bytes = 1024; /* a short write is legal, and gives steps in the middle of a file */

	return goes_ahead(fd, STEP_WRITE) ? REAL(write)(fd, bytes, MIN(size, most_bytes)) : -1;
}

/* A stream meets the disk only when its buffer is flushed, and a failure takes the buffer with it. */
static bool flushes_well(FILE *file)
{
	if (!file || !__fpending(file) || goes_ahead(fileno(file), STEP_WRITE))
		return true;
	__fpurge(file);
	return false;
}

EXPORTED size_t fwrite(const void *items, size_t size, size_t count, FILE *file)
{
	bool fits = __fpending(file) + size * count <= __fbufsize(file);

	return fits || flushes_well(file) ? REAL(fwrite)(items, size, count, file) : 0;
}

EXPORTED int fflush(FILE *file)
{
	return flushes_well(file) ? REAL(fflush)(file) : EOF;
}

EXPORTED int fsync(int fd)
{
	struct stat file;

	if (!goes_ahead(fd, STEP_SYNC) || fstat(fd, &file) != 0)
		return -1;
	if (S_ISREG(file.st_mode))
		last_synced = file;
	return 0;
}

EXPORTED int rename(const char *from, const char *to)
{
	struct stat file;

	if ((errno = disk_step(STEP_RENAME)) || stat(from, &file) != 0)
		return -1;
	g_free(renamed_path);
	renamed_path = g_strdup(to);
	durable_bytes = file.st_ino == last_synced.st_ino ? last_synced.st_size : 0;
	return REAL(rename)(from, to);
}

/* NOLINTEND(readability-inconsistent-declaration-parameter-name) */

void files_lose_power(void)
{
	if (renamed_path && truncate(renamed_path, durable_bytes) != 0)
		g_error("cannot cut %s short", renamed_path);
}
