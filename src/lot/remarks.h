/* What whoever signs for a lot must know besides its counts. */
#pragma once

#include "store/lots.h"

/* A defective unit that is in no class's count. */
typedef struct {
	const Attempt *attempt;
	Label why;
} Uncounted;

/* In the order of testing. It borrows the lot's attempts. */
GArray *lot_uncounted(const Lot *lot);

/* Whole sentences, the gravest first. The caller frees the list. */
GStrv lot_remarks(const Lot *lot);
