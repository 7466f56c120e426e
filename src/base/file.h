/* Reading and replacing whole files, and finding the data that ships with the program. */
#pragma once

#include "base/error.h"

/* The bytes of a file of at most limit_bytes. */
GString *file_read(const char *path, size_t limit_bytes, GError **error);

/* A file that is written under a temporary name beside its own. Freeing it removes what was not committed. */
typedef struct Draft Draft;

Draft *draft_begin(const char *path, GError **error);
const char *draft_path(const Draft *draft);
/* Syncs it, and gives it its name. */
bool draft_commit(Draft *draft, GError **error);
void draft_free(Draft *draft);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Draft, draft_free)

/* Through a draft, so that a failure leaves any old file as it was. */
bool file_replace(const char *path, const void *bytes, size_t size, GError **error);

/* Fails with ERROR_INPUT where `path` is a folder, or lies in a folder that does not exist. */
bool file_check_target(const char *path, GError **error);

/*
 * The path of folder/name+suffix among the data, or NULL. The user's XDG folders come before
 * the shipped files. The caller frees the result.
 */
char *data_find(const char *folder, const char *name, const char *suffix);

/* Where a shipped file is, whatever the user's folders hold. The caller frees it. */
char *data_shipped_path(const char *folder, const char *name, const char *suffix);

/* The sorted names, without the suffix, that data_find would find in a folder. */
GStrv data_list(const char *folder, const char *suffix);

/* Takes `reference` as a path if it looks like one, else as a name. The error calls it a `what`. */
char *data_resolve(const char *what, const char *folder, const char *reference, const char *suffix,
		   GError **error);

/* A path's last part, in lower case and without its ending. */
char *file_stem(const char *path);
