/* Counting the steps, and striking at one. */
#include "disk.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

static const char *const step_names[] = {"write", "sync", "truncate", "delete", "rename", "exit"};

static bool is_kind(const char *kind)
{
	return g_str_has_prefix(g_getenv("FAULTY_DISK"), kind);
}

static void note_step(DiskStep step)
{
	const char *path = g_getenv("FAULTY_DISK_STEPS");
	int fd = path ? open(path, O_WRONLY | O_CREAT | O_APPEND, 0666) : -1;

	if (fd < 0)
		return;
	dprintf(fd, "%s\n", step_names[step]);
	close(fd);
}

static void lose_power(guint32 seed)
{
	g_autoptr(GRand) luck = is_kind("tear") ? g_rand_new_with_seed(seed) : NULL;

	vfs_lose_power(luck);
	files_lose_power();
}

int disk_step(DiskStep step)
{
	static guint32 count;
	const char *order = g_getenv("FAULTY_DISK"), *number = order ? strchr(order, ' ') : NULL;
	guint32 fateful = number ? (guint32)strtoul(number, NULL, 10) : G_MAXUINT32;

	note_step(step);
	if (++count < fateful)
		return 0;
	if (is_kind("full"))
		return step == STEP_WRITE ? ENOSPC : 0;
	if (is_kind("error") || is_kind("dead"))
		return count == fateful || is_kind("dead") ? EIO : 0;
	if (!is_kind("kill"))
		lose_power(fateful);
	return raise(SIGKILL);
}

/* What the program has printed by now is a promise, so it must come out first. */
__attribute__((destructor)) static void at_exit(void)
{
	fflush(stdout);
	disk_step(STEP_EXIT);
}
