/* The figures of MIL-STD-105E. Private to this folder. */
#pragma once

typedef struct {
	int largest_lot;
	const char *letters; /* one for each Level */
} LotBand;

typedef struct {
	char letter;
	int n;
	const char
		*cells; /* one for each AQL: "Ac/Re", or an arrow to the first plan below (v) or above (^) */
} PlanRow;

/* The double plan that matches a single plan. A row of zeros ends a list. */
typedef struct {
	int single_ac, single_re, ac1, re1, ac2, re2;
} DoubleRow;

extern const LotBand lot_bands[];
extern const int sample_sizes[];
/* Both by Severity. */
extern const PlanRow *const single_plans[];
extern const DoubleRow *const double_plans[];
