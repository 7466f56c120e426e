/* The database's side of the disk: SQLite's own VFS, with the calls that change a file replaced. */
#include <errno.h>
#include <fcntl.h>
#include <sqlite3.h>
#include <unistd.h>

#include "disk.h"

#define SECTOR_BYTES 512

/* A file as the program sees it, and as it was when last synced. */
typedef struct {
	GArray *written, *synced;
} Image;

static sqlite3_vfs *real_vfs;
static GHashTable *images; /* by path */

/* Follows SQLite's own file in memory. */
typedef struct {
	sqlite3_io_methods methods;
	const sqlite3_io_methods *real;
	Image *image; /* NULL for a temporary file */
} Shim;

static Shim *shim_of(sqlite3_file *file)
{
	return (Shim *)(void *)((char *)file + real_vfs->szOsFile);
}

static int step(DiskStep kind, int io_error)
{
	int cause = disk_step(kind);

	return cause == ENOSPC ? SQLITE_FULL : cause ? io_error : SQLITE_OK;
}

static int shim_write(sqlite3_file *file, const void *bytes, int size, sqlite3_int64 offset)
{
	Shim *shim = shim_of(file);
	int result = step(STEP_WRITE, SQLITE_IOERR_WRITE);

	if (result || (result = shim->real->xWrite(file, bytes, size, offset)) || !shim->image)
		return result;
	g_array_set_size(shim->image->written, MAX(shim->image->written->len, (guint)(offset + size)));
	memcpy(shim->image->written->data + offset, bytes, (size_t)size);
	return SQLITE_OK;
}

static int shim_truncate(sqlite3_file *file, sqlite3_int64 size)
{
	Shim *shim = shim_of(file);
	int result = step(STEP_TRUNCATE, SQLITE_IOERR_TRUNCATE);

	if (result || (result = shim->real->xTruncate(file, size)) || !shim->image)
		return result;
	g_array_set_size(shim->image->written, (guint)size);
	return SQLITE_OK;
}

static int shim_sync(sqlite3_file *file, int flags)
{
	Image *image = shim_of(file)->image;
	int result = step(STEP_SYNC, SQLITE_IOERR_FSYNC);

	if (!result && image)
		g_array_append_vals(g_array_set_size(image->synced, 0), image->written->data,
				    image->written->len);
	return result;
}

static void image_free(void *data)
{
	Image *image = data;

	g_array_unref(image->written);
	g_array_unref(image->synced);
	g_free(image);
}

/* What an earlier process left counts as synced. Read before SQLite locks it, as a close drops locks. */
static Image *image_of(const char *path)
{
	Image *image = g_hash_table_lookup(images, path);
	g_autofree char *bytes = NULL;
	gsize size = 0;

	if (image)
		return image;
	g_file_get_contents(path, &bytes, &size, NULL);
	image = g_new(Image, 1);
	image->written = g_array_append_vals(g_array_new(FALSE, TRUE, 1), bytes, (guint)size);
	image->synced = g_array_append_vals(g_array_new(FALSE, TRUE, 1), bytes, (guint)size);
	g_hash_table_insert(images, g_strdup(path), image);
	return image;
}

static int shim_open(sqlite3_vfs *vfs, const char *path, sqlite3_file *file, int flags, int *out_flags)
{
	Image *image = path ? image_of(path) : NULL;
	int result = real_vfs->xOpen(real_vfs, path, file, flags, out_flags);
	Shim *shim = shim_of(file);

	if (result)
		return result;
	*shim = (Shim){*file->pMethods, file->pMethods, image};
	shim->methods.xWrite = shim_write;
	shim->methods.xTruncate = shim_truncate;
	shim->methods.xSync = shim_sync;
	file->pMethods = &shim->methods;
	return SQLITE_OK;
}

static int shim_delete(sqlite3_vfs *vfs, const char *path, int sync_folder)
{
	int result = step(STEP_DELETE, SQLITE_IOERR_DELETE);

	if (!result && !(result = real_vfs->xDelete(real_vfs, path, 0)))
		g_hash_table_remove(images, path);
	return result;
}

static void keep_some_sectors(Image *image, GRand *luck)
{
	/* With even odds each time, a whole commit would never survive. */
	double odds = g_rand_double_range(luck, 0.5, 1.2);

	for (guint at = 0; at < image->written->len; at += SECTOR_BYTES) {
		guint size = MIN(SECTOR_BYTES, image->written->len - at);

		if (g_rand_double(luck) >= odds)
			continue;
		g_array_set_size(image->synced, MAX(image->synced->len, at + size));
		memcpy(image->synced->data + at, image->written->data + at, size);
	}
}

static void fall_back(const char *path, Image *image, GRand *luck)
{
	g_autofree char *shared_memory = g_strconcat(path, "-shm", NULL);
	int fd = open(path, O_WRONLY | O_TRUNC);

	if (fd < 0)
		return;
	if (luck)
		keep_some_sectors(image, luck);
	if (pwrite(fd, image->synced->data, image->synced->len, 0) != (ssize_t)image->synced->len)
		g_error("cannot restore %s", path);
	close(fd);
	unlink(shared_memory);
}

void vfs_lose_power(GRand *luck)
{
	g_autoptr(GList) paths = g_list_sort(g_hash_table_get_keys(images), (GCompareFunc)strcmp);

	/* In order, so that the same seed gives the same damage in any folder. */
	for (GList *path = paths; path; path = path->next)
		fall_back(path->data, g_hash_table_lookup(images, path->data), luck);
}

/* A small transaction then writes before its commit, as a large one does. */
static int shrink_cache(sqlite3 *db, char **message, const sqlite3_api_routines *api)
{
	sqlite3_exec(db, "PRAGMA cache_size = 10", NULL, NULL, NULL);
	return SQLITE_OK;
}

__attribute__((constructor)) static void register_vfs(void)
{
	static sqlite3_vfs vfs;

	images = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, image_free);
	real_vfs = sqlite3_vfs_find(NULL);
	vfs = *real_vfs;
	vfs.zName = "faulty";
	vfs.szOsFile += (int)sizeof(Shim);
	vfs.xOpen = shim_open;
	vfs.xDelete = shim_delete;
	sqlite3_vfs_register(&vfs, true);
	if (g_getenv("FAULTY_DISK_SMALL_CACHE"))
		sqlite3_auto_extension((void (*)(void))shrink_cache);
}
