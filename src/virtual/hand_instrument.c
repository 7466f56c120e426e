/* A caliper or a meter in the inspector's hand. */
#include <math.h>

#include "virtual/board.h"

/* Four digits, as most such instruments show. */
static int64_t as_shown(double reading)
{
	double step = MAX(1, pow(10, floor(log10(MAX(fabs(reading), 1))) - 3));

	return llround(round(reading / step) * step);
}

int64_t bench_measure_by_hand(Bench *bench, const MeasuredValue *value)
{
	const int index = (int)(value - bench->setup.profile->by_hand.values);
	const Fault *fault = NULL;

	bench->measured_by_hand |= 1U << index;
	while ((fault = faults_next(bench->faults, bench->unit, FAULT_MEASURED, fault)))
		if (fault->y == index)
			return fault->value;

	/* Apart from the bench's noise, so that measuring changes no other reading. */
	g_autoptr(GRand) random =
		g_rand_new_with_seed_array((guint32[]){bench->seed, (guint32)bench->unit, (guint32)index}, 3);
	double low = value->min != NO_VALUE ? (double)value->min
					    : (double)value->max - fabs((double)value->max) / 2;
	double high = value->max != NO_VALUE ? (double)value->max : low + fabs(low) / 2;
	double share = 0.25 + (g_rand_double(random) + g_rand_double(random)) / 4;

	return CLAMP(as_shown(low + share * (high - low)), llround(low), llround(high));
}
