/* Loading an inspection log from before oledqc, so that switching and supplier figures start from the truth.
 */
#pragma once

#include "logbook/notation.h"
#include "logbook/verdict_words.h"
#include "lot/import_summary.h"
#include "lot/open.h"

typedef struct {
	LogOptions log;
	Notation notation;		  /* what is left unknown, the file must settle */
	const char *const *verdict_words; /* NULL-terminated, each WORD=MEANING; may be NULL */
	bool blank_as_zero, only_known_parts;
	bool dry_run; /* it then only reads, so a store that is open for that will do */
	/* Changes a profile's scheme to the one that the log was kept under. May be NULL. */
	void (*adjust_scheme)(Scheme *scheme, const void *context);
	const void *context;
	OwnPlan own_plan; /* if it has a name, the log was kept under it */
} ImportOptions;

/*
 * Adds the log's decided lots in date order, all or none. A lot that is there already with the same figures
 * is skipped. With bad rows it fails with ERROR_INPUT, and the summary names every one.
 */
bool lot_import(Store *store, const char *bytes, size_t size, const ImportOptions *options,
		ImportSummary *summary, GError **error);
