/* What rejects a lot apart from its classes' counts. */
#pragma once

#include "store/lots.h"

/*
 * A Ground for each major check of the delivery that failed, and each measured value that failed its own
 * sample. A decided lot's delivery counts as it did then, since its paperwork can be amended.
 */
GArray *lot_grounds(const Lot *lot);
bool lot_has_grounds(const Lot *lot);
bool grounds_have(const GArray *grounds, const char *name);
