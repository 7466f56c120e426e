/* Deriving the stored verdicts again from the evidence under them. */
#pragma once

#include "store/lots.h"

/* Appends a sentence for each plan or verdict that comes out otherwise. Returns how many lots were gone
 * through. */
int audit_verdicts(Store *store, GPtrArray *faults, GError **error);
