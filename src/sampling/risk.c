/* Operating characteristics: binomial for percent defective, Poisson for defects per hundred units. */
#include <math.h>

#include "sampling/plan.h"

bool plan_counts_defects(const Plan *plan)
{
	return !plan->is_own && aql_percent(plan->aql) > 10;
}

static double chance_of_exactly(const Plan *plan, int n, int count, double quality)
{
	int sign;

	if (quality <= 0)
		return count == 0;
	if (plan_counts_defects(plan))
		return exp(count * log(n * quality) - n * quality - lgamma_r(count + 1, &sign));
	if (count > n || quality >= 1)
		return count == n;
	return exp(lgamma_r(n + 1, &sign) - lgamma_r(count + 1, &sign) - lgamma_r(n - count + 1, &sign) +
		   count * log(quality) + (n - count) * log1p(-quality));
}

/* The chance of accepting on each stage. A last stage accepts every count below Re. */
static void stage_chances(const Plan *plan, double quality, double chances[2])
{
	const Stage *first = &plan->stages[0], *second = &plan->stages[1];

	chances[0] = chances[1] = 0;
	for (int found = 0; found < first->re; found++) {
		double chance = chance_of_exactly(plan, first->n, found, quality);

		if (plan_judge(plan, 0, found) != OUTCOME_UNDECIDED) {
			chances[0] += chance;
			continue;
		}
		for (int more = 0; found + more < second->re; more++)
			chances[1] += chance * chance_of_exactly(plan, second->n, more, quality);
	}
}

double plan_acceptance_probability(const Plan *plan, double quality)
{
	double chances[2];

	stage_chances(plan, quality, chances);
	return MIN(1, chances[0] + chances[1]);
}

double plan_quality_at(const Plan *plan, double probability)
{
	double good = 0, bad = plan_counts_defects(plan) ? 100 : 1;

	for (int i = 0; i < 60; i++) {
		double middle = (good + bad) / 2;

		if (plan_acceptance_probability(plan, middle) > probability)
			good = middle;
		else
			bad = middle;
	}
	return good;
}

static double outgoing_quality(const Plan *plan, int lot_size, double quality)
{
	double chances[2], unseen = 0;

	stage_chances(plan, quality, chances);
	for (int stage = 0; stage < 2; stage++)
		unseen += chances[stage] * (lot_size - plan_units_through(plan, stage, lot_size));
	return quality * unseen / lot_size;
}

double plan_aoql(const Plan *plan, int lot_size)
{
	double low = 0, high = plan_quality_at(plan, 0.001);

	/* The curve has one peak, so each round can drop a third of the range. */
	for (int i = 0; i < 50; i++) {
		double third = (high - low) / 3;

		if (outgoing_quality(plan, lot_size, low + third) <
		    outgoing_quality(plan, lot_size, high - third))
			low += third;
		else
			high -= third;
	}
	return outgoing_quality(plan, lot_size, low);
}
