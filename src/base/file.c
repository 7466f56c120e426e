#include "base/file.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/text.h"

GString *file_read(const char *path, size_t limit_bytes, GError **error)
{
	FILE *file = fopen(path, "rbe");
	g_autoptr(GString) bytes = g_string_new(NULL);
	char block[16384];
	size_t size;

	if (!file) {
		fail(error, ERROR_INPUT, "cannot read %s: %s", path, g_strerror(errno));
		return NULL;
	}
	while (bytes->len <= limit_bytes && (size = fread(block, 1, sizeof(block), file)) > 0)
		g_string_append_len(bytes, block, (gssize)size);

	int cause = ferror(file) ? errno : 0;

	fclose(file);
	if (cause)
		fail(error, ERROR_INPUT, "cannot read %s: %s", path, g_strerror(cause));
	else if (bytes->len > limit_bytes)
		fail(error, ERROR_INPUT, "%s is over the limit of %zu KiB for such a file", path,
		     limit_bytes / 1024);
	else
		return g_steal_pointer(&bytes);
	return NULL;
}

bool file_check_target(const char *path, GError **error)
{
	g_autofree char *folder = g_path_get_dirname(path);

	if (g_file_test(path, G_FILE_TEST_IS_DIR))
		return fail(error, ERROR_INPUT, "%s is a folder; give a file name", path);
	if (g_file_test(path, G_FILE_TEST_EXISTS) && !g_file_test(path, G_FILE_TEST_IS_REGULAR))
		return fail(error, ERROR_INPUT, "%s is a device or pipe; give a file name", path);
	if (!g_file_test(folder, G_FILE_TEST_IS_DIR))
		return fail(error, ERROR_INPUT,
			    "cannot write %s: the folder %s does not exist; create it first", path, folder);
	return true;
}

struct Draft {
	char *path, *temporary;
	int fd;
};

static bool fail_to_write(const Draft *draft, GError **error)
{
	return fail(error, ERROR_STORAGE, "cannot write %s: %s. Any earlier file of that name is unchanged",
		    draft->path, g_strerror(errno));
}

Draft *draft_begin(const char *path, GError **error)
{
	if (!file_check_target(path, error))
		return NULL;

	g_autofree char *folder = g_path_get_dirname(path);
	g_autoptr(Draft) draft = g_new(Draft, 1);

	*draft = (Draft){g_strdup(path), g_build_filename(folder, ".oledqc-XXXXXX", NULL), -1};
	draft->fd = g_mkstemp_full(draft->temporary, O_RDWR | O_CLOEXEC, 0666);
	return draft->fd >= 0 || fail_to_write(draft, error) ? g_steal_pointer(&draft) : NULL;
}

const char *draft_path(const Draft *draft)
{
	return draft->temporary;
}

bool draft_commit(Draft *draft, GError **error)
{
	g_autofree char *folder = g_path_get_dirname(draft->path);
	struct stat old;

	if (stat(draft->path, &old) == 0)
		fchmod(draft->fd, old.st_mode & 0777);
	if (fsync(draft->fd) != 0 || rename(draft->temporary, draft->path) != 0)
		return fail_to_write(draft, error);
	g_clear_pointer(&draft->temporary, g_free);

	/* Some file systems cannot sync a folder, and the file is whole either way. */
	int folder_fd = open(folder, O_RDONLY | O_DIRECTORY | O_CLOEXEC);

	if (folder_fd >= 0) {
		fsync(folder_fd);
		close(folder_fd);
	}
	return true;
}

void draft_free(Draft *draft)
{
	if (!draft)
		return;
	if (draft->fd >= 0 && draft->temporary)
		unlink(draft->temporary);
	if (draft->fd >= 0)
		close(draft->fd);
	g_free(draft->temporary);
	g_free(draft->path);
	g_free(draft);
}

bool file_replace(const char *path, const void *bytes, size_t size, GError **error)
{
	g_autoptr(Draft) draft = draft_begin(path, error);

	for (size_t done = 0; draft && done < size;) {
		ssize_t written = write(draft->fd, (const char *)bytes + done, size - done);

		if (written < 0 && errno != EINTR)
			return fail_to_write(draft, error);
		done += (size_t)MAX(written, 0);
	}
	return draft && draft_commit(draft, error);
}

/* Beside the program in a build tree, above it in a moved installation, else where it was installed. */
static char *shipped_root(void)
{
	static const char *const places[] = {"oledqc-data", "../share/oledqc"};
	g_autofree char *program = g_file_read_link("/proc/self/exe", NULL);
	g_autofree char *folder = g_path_get_dirname(program ? program : ".");

	if (g_getenv("OLEDQC_DATA"))
		return g_strdup(g_getenv("OLEDQC_DATA"));
	for (size_t i = 0; i < G_N_ELEMENTS(places); i++) {
		g_autofree char *root = g_build_filename(folder, places[i], NULL);

		if (g_file_test(root, G_FILE_TEST_IS_DIR))
			return g_steal_pointer(&root);
	}
	return g_strdup(PKGDATADIR);
}

char *data_shipped_path(const char *folder, const char *name, const char *suffix)
{
	g_autofree char *root = shipped_root();

	return g_strconcat(root, "/", folder, "/", name, suffix, NULL);
}

static GStrv data_folders(const char *folder)
{
	g_autofree char *shipped = shipped_root();
	GStrv folders = g_new0(char *, 4);

	folders[0] = g_build_filename(g_get_user_config_dir(), "oledqc", folder, NULL);
	folders[1] = g_build_filename(g_get_user_data_dir(), "oledqc", folder, NULL);
	folders[2] = g_build_filename(shipped, folder, NULL);
	return folders;
}

/* Calls for a listing, because names match whatever the letter case of the file. */
static GHashTable *paths_by_name(const char *folder, const char *suffix)
{
	GHashTable *paths = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free);
	g_auto(GStrv) folders = data_folders(folder);

	for (char **place = folders; *place; place++) {
		g_autoptr(GDir) listing = g_dir_open(*place, 0, NULL);
		const char *file;

		while (listing && (file = g_dir_read_name(listing))) {
			g_autofree char *lower = g_ascii_strdown(file, -1);
			g_autofree char *name = file_stem(file);

			if (*file != '.' && g_str_has_suffix(lower, suffix) &&
			    !g_hash_table_contains(paths, name))
				g_hash_table_insert(paths, g_steal_pointer(&name),
						    g_build_filename(*place, file, NULL));
		}
	}
	return paths;
}

char *data_find(const char *folder, const char *name, const char *suffix)
{
	g_autoptr(GHashTable) paths = paths_by_name(folder, suffix);
	g_autofree char *lower = g_ascii_strdown(name, -1);

	return g_strdup(g_hash_table_lookup(paths, lower));
}

GStrv data_list(const char *folder, const char *suffix)
{
	g_autoptr(GHashTable) paths = paths_by_name(folder, suffix);
	g_autoptr(GList) names = g_list_sort(g_hash_table_get_keys(paths), (GCompareFunc)strcmp);
	g_autoptr(GStrvBuilder) sorted = g_strv_builder_new();

	for (GList *name = names; name; name = name->next)
		g_strv_builder_add(sorted, name->data);
	return g_strv_builder_end(sorted);
}

char *data_resolve(const char *what, const char *folder, const char *reference, const char *suffix,
		   GError **error)
{
	char *path = data_find(folder, reference, suffix);

	if (path)
		return path;
	if (g_file_test(reference, G_FILE_TEST_EXISTS) || g_str_has_suffix(reference, suffix))
		return g_strdup(reference);

	g_auto(GStrv) names = data_list(folder, suffix);
	g_autofree char *cure = text_suggest(reference, (const char *const *)names);

	fail(error, ERROR_INPUT, "unknown %s '%s'; %s", what, reference, cure);
	return NULL;
}

char *file_stem(const char *path)
{
	g_autofree char *base = g_path_get_basename(path);
	const char *ending = strrchr(base, '.');

	return g_ascii_strdown(base, ending && ending != base ? ending - base : -1);
}
