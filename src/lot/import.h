/* Loading an inspection log from before oledqc, so that switching and supplier figures start from the truth.
 */
#pragma once

#include "base/date.h"
#include "lot/open.h"

#define LOG_LIMIT_BYTES ((size_t)64 * 1024 * 1024)

typedef struct {
	const char *encoding; /* an iconv name; NULL to detect it */
	DateOrder date_order;
	bool dry_run; /* it then only reads, so a store that is open for that will do */
	/* Changes a profile's scheme to the one that the log was kept under. May be NULL. */
	void (*adjust_scheme)(Scheme *scheme, const void *context);
	const void *context;
} ImportOptions;

/* The lists are NULL-terminated lines for a person. */
typedef struct {
	int imported, already_there;
	GPtrArray *notices, *flags, *bad_rows;
} ImportSummary;

ImportSummary *import_summary_new(void);
void import_summary_free(ImportSummary *summary);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(ImportSummary, import_summary_free)

/*
 * Adds the log's lots in date order, all or none. A lot that is there already with the same figures
 * is skipped. With bad rows it fails with ERROR_INPUT, and the summary names every one.
 */
bool lot_import(Store *store, const char *bytes, size_t size, const ImportOptions *options,
		ImportSummary *summary, GError **error);
