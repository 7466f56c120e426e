/* What counts of defectives prove: exact intervals and tests. Pure functions. */
#pragma once

#include <stdint.h>

typedef struct {
	int64_t units, defectives;
} Count;

/* Fractions defective. All are NaN without units, or with more defectives than units. */
typedef struct {
	double rate, low, high;
} RateEstimate;

/* The exact two-sided 95 % binomial interval (Clopper and Pearson). */
RateEstimate count_estimate_rate(Count count);

/* Fisher's exact test, two-sided: the chance of so large a difference where both rates are the same. */
double count_compare(Count a, Count b);

/* Sorts the values, of which there is at least one. */
double median_of(double *values, int count);
