/* Recording what a person finds of a delivery. */
#pragma once

#include "inspect/operator.h"
#include "store/lots.h"

/*
 * Records the checks with those names as passed and as failed, all or none; either list may be NULL. A
 * failure needs a reason, and so does a pass after one. A decided lot takes only what leaves its verdict as
 * it is.
 */
bool lot_check_delivery(Store *store, Lot **lot, const char *const *passed, const char *const *failed,
			const char *reason, GError **error);

/* Asks about each check that is not made yet: the required ones, or all. A pause gives ERROR_STOPPED. */
bool lot_ask_about_delivery(Store *store, Lot **lot, Operator *person, bool all, GError **error);
