/*
 * What a person can do to a lot besides inspecting it. Each call claims the lot, checks its present
 * state, adds a record and reloads *lot. A refusal is ERROR_INPUT, and changes nothing.
 */
#pragma once

#include "store/lots.h"

/* Reserves the lot for this connection and reloads it. Fails if another process is working on it. */
bool lot_claim(Store *store, Lot **lot, GError **error);

/* Sets a unit's valid result aside; it stays in view, and the unit is due again. */
bool lot_void(Store *store, Lot **lot, int unit, const char *reason, GError **error);
bool lot_reopen(Store *store, Lot **lot, const char *reason, GError **error);

/* Lets later units pass without the named checks. */
bool lot_waive(Store *store, Lot **lot, const char *const *checks, const char *reason, GError **error);
/* The checks that are waived. The caller frees the list. */
GStrv lot_waived_checks(const Lot *lot);

/* The counts of an inspection done elsewhere. */
typedef struct {
	int defectives[CLASS_COUNT];
	int second_defectives[CLASS_COUNT]; /* -1 where no second sample was drawn */
	int critical_defectives;
	const char *date; /* NULL for now */
} EnteredCounts;

bool lot_record(Store *store, Lot **lot, const EnteredCounts *counts, GError **error);

bool lot_dispose(Store *store, Lot **lot, const Disposition *disposition, GError **error);

/* Fails unless the lot is still open. */
bool lot_require_open(const Lot *lot, GError **error);
/* Fails where its supplier has been discontinued since it was opened. */
bool lot_require_standing(Store *store, const Lot *lot, GError **error);
/* Fails unless the lot is simulated exactly if the caller is. */
bool lot_require_kind(const Lot *lot, bool simulated, GError **error);
