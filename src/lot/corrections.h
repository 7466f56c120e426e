/*
 * Putting right what a lot was opened with. These follow the contract of changes.h. Once a lot has a result,
 * anything but its paperwork needs an approver, so that none of them is a quiet way out of a rejection.
 */
#pragma once

#include "store/lots.h"
#include "store/suppliers.h"

/* Takes a paperwork field off a lot. */
#define NO_PAPERWORK "-"

/* `changes` has NULL, or a size of 0, for what stays. An open lot gets the plans of its new size or supplier.
 */
bool lot_amend(Store *store, Lot **lot, const Delivery *changes, const char *approver, const char *reason,
	       GError **error);

/* Frees the lot's id, and takes it out of switching and every rate. lot_reopen undoes it. */
bool lot_cancel(Store *store, Lot **lot, const char *approver, const char *reason, GError **error);

/* Returns how many lots the supplier has afterwards, or -1. */
int supplier_join(Store *store, const SupplierJoin *join, GError **error);
