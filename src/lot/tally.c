#include "lot/tally.h"

#include "base/list.h"
#include "lot/grounds.h"

/* For counting as format 1 did, where no major defective lies beyond the major sample. */
#define EVERY_UNIT G_MAXINT

DefectClass samples_count_as(const Samples *samples, const Attempt *attempt)
{
	DefectClass class = attempt_is_valid(attempt) ? attempt->class : CLASS_NONE;

	if (class == CLASS_MAJOR && attempt->unit > samples->minor_after_unit)
		class = CLASS_MINOR;
	return class >= CLASS_COUNT || attempt->unit <= samples->last_unit[class] ? class : CLASS_NONE;
}

static int units_with_result(const Lot *lot, int last_unit)
{
	int count = 0;

	FOR_EACH (const Attempt, attempt, lot->attempts)
		count += attempt_is_valid(attempt) && attempt->unit <= last_unit;
	return count;
}

static int defectives(const Lot *lot, const Samples *samples, DefectClass class)
{
	int count = 0;

	FOR_EACH (const Attempt, attempt, lot->attempts)
		count += samples_count_as(samples, attempt) == class;
	return count;
}

ClassCount lot_judge_counts(const Plan *plan, int lot_size, int first, int second)
{
	ClassCount count = {plan_units_through(plan, 0, lot_size), first, -1, plan_judge(plan, 0, first)};

	/* Where the first sample was the whole lot, the second is empty. */
	if (count.inspected == lot_size)
		second = 0;
	if (count.outcome != OUTCOME_UNDECIDED || second < 0)
		return count;
	return (ClassCount){plan_units_through(plan, 1, lot_size), first + second, first,
			    plan_judge(plan, 1, first + second)};
}

ClassCount lot_judge_critical(int inspected, int critical_defectives)
{
	return (ClassCount){inspected, critical_defectives, -1,
			    critical_defectives ? OUTCOME_REJECTED : OUTCOME_ACCEPTED};
}

/* Goes through the class's stages until one is unfinished or decides, and leaves its end in `samples`. */
static ClassCount count_class(const Lot *lot, DefectClass class, Samples *samples)
{
	const Plan *plan = &lot->plans[class];
	ClassCount count = {.first_defectives = -1};

	for (int stage = 0; stage < plan->stage_count; stage++) {
		int due = samples->last_unit[class] = plan_units_through(plan, stage, lot->delivery.size);

		count.first_defectives = stage ? count.defectives : -1;
		count.inspected = units_with_result(lot, due);
		count.defectives = defectives(lot, samples, class);
		if (count.inspected < due ||
		    (count.outcome = plan_judge(plan, stage, count.defectives)) != OUTCOME_UNDECIDED)
			break;
	}
	return count;
}

/* The counts of the units as they stand, without a verdict. */
static Decision count_units(const Lot *lot, bool majors_spill, Samples *samples)
{
	const Plan *major = &lot->plans[CLASS_MAJOR];
	Decision counts = {0};

	*samples = (Samples){.minor_after_unit = EVERY_UNIT};
	counts.classes[CLASS_MAJOR] = count_class(lot, CLASS_MAJOR, samples);
	/* While a second major sample may still be drawn, its units are the major class's. */
	if (majors_spill)
		samples->minor_after_unit =
			counts.classes[CLASS_MAJOR].outcome == OUTCOME_UNDECIDED
				? plan_units_through(major, major->stage_count - 1, lot->delivery.size)
				: samples->last_unit[CLASS_MAJOR];
	counts.classes[CLASS_MINOR] = count_class(lot, CLASS_MINOR, samples);
	FOR_EACH (const Attempt, attempt, lot->attempts)
		counts.majors_as_minor +=
			attempt->class == CLASS_MAJOR && samples_count_as(samples, attempt) == CLASS_MINOR;

	int due = MAX(samples->last_unit[CLASS_MAJOR], samples->last_unit[CLASS_MINOR]);
	ClassCount *critical = &counts.classes[CLASS_CRITICAL];

	counts.units_inspected = units_with_result(lot, due);
	counts.curtailed = counts.units_inspected < due;
	*critical = lot_judge_critical(counts.units_inspected, defectives(lot, samples, CLASS_CRITICAL));
	if (counts.curtailed && !critical->defectives)
		critical->outcome = OUTCOME_UNDECIDED;
	return counts;
}

/* A stored decision that has no such defectives either met none, or was made before they counted. */
static bool majors_spill(const Lot *lot)
{
	return !lot_is_decided(lot) || lot->decision.majors_as_minor;
}

Samples lot_samples(const Lot *lot)
{
	Samples samples;

	count_units(lot, majors_spill(lot), &samples);
	return samples;
}

static Tally tally_of(const Lot *lot, const Decision *counts)
{
	const ClassCount *critical = &counts->classes[CLASS_CRITICAL];
	Tally tally = {.lot = lot->delivery.code,
		       .units_done = counts->units_inspected,
		       .has_grounds = lot_has_grounds(lot),
		       .class_count = lot->has_critical_criterion || critical->defectives ? COUNTED_CLASSES
											  : CLASS_COUNT};

	for (DefectClass class = 0; class < CLASS_COUNT; class ++) {
		const ClassCount *count = &counts->classes[class];
		const Plan *plan = &lot->plans[class];
		int stage = count->first_defectives >= 0 && plan->stage_count == 2;

		tally.classes[class] = (ClassTally){.defectives = count->defectives,
						    .inspected = count->inspected,
						    .n = plan_units_through(plan, stage, lot->delivery.size),
						    .ac = plan->stages[stage].ac,
						    .re = plan->stages[stage].re,
						    .stage = stage,
						    .outcome = count->outcome};
		tally.units_due = MAX(tally.units_due, tally.classes[class].n);
	}
	tally.classes[CLASS_CRITICAL] = (ClassTally){.defectives = critical->defectives,
						     .inspected = critical->inspected,
						     .n = tally.units_due,
						     .ac = 0,
						     .re = 1,
						     .outcome = critical->outcome};
	return tally;
}

Tally lot_tally(const Lot *lot)
{
	Samples samples;
	Decision counts = lot_is_decided(lot) ? lot->decision : count_units(lot, true, &samples);

	return tally_of(lot, &counts);
}

int lot_first_sample(const Lot *lot)
{
	return MAX(plan_units_through(&lot->plans[CLASS_MAJOR], 0, lot->delivery.size),
		   plan_units_through(&lot->plans[CLASS_MINOR], 0, lot->delivery.size));
}

int lot_next_unit(const Lot *lot)
{
	int due = lot_tally(lot).units_due, next = 1;
	g_autofree bool *done = g_new0(bool, (size_t)due + 2);

	FOR_EACH (const Attempt, attempt, lot->attempts)
		if (attempt_is_valid(attempt) && attempt->unit <= due)
			done[attempt->unit] = true;
	while (done[next])
		next++;
	return next <= due ? next : 0;
}

bool tally_rejection_is_certain(const Tally *tally)
{
	for (DefectClass class = 0; class < COUNTED_CLASSES; class ++)
		if (tally->classes[class].defectives >= tally->classes[class].re)
			return true;
	return tally->has_grounds;
}

LotVerdict lot_verdict_of(const ClassCount classes[COUNTED_CLASSES])
{
	for (DefectClass class = 0; class < COUNTED_CLASSES; class ++)
		if (classes[class].outcome == OUTCOME_REJECTED)
			return LOT_REJECTED;
	return LOT_ACCEPTED;
}

static Decision decide(const Lot *lot, bool curtail, bool with_spill)
{
	Samples samples;
	Decision decision = count_units(lot, with_spill, &samples);
	Tally tally = tally_of(lot, &decision);

	for (DefectClass class = 0; class < CLASS_COUNT; class ++)
		if (tally.classes[class].defectives >= tally.classes[class].re)
			decision.classes[class].outcome = OUTCOME_REJECTED;
	if (!decision.curtailed || (curtail && tally_rejection_is_certain(&tally)))
		decision.verdict = tally.has_grounds ? LOT_REJECTED : lot_verdict_of(decision.classes);
	return decision;
}

Decision lot_decide(const Lot *lot, bool curtail)
{
	return decide(lot, curtail, true);
}

Decision lot_decide_as_stored(const Lot *lot)
{
	return decide(lot, lot->decision.curtailed, majors_spill(lot));
}

bool lot_was_saved_by_second_major_sample(const Lot *lot)
{
	Samples samples = {.minor_after_unit =
				   plan_units_through(&lot->plans[CLASS_MAJOR], 0, lot->delivery.size)};

	return lot->decision.verdict == LOT_ACCEPTED &&
	       lot->decision.classes[CLASS_MAJOR].first_defectives >= 0 &&
	       count_class(lot, CLASS_MINOR, &samples).outcome == OUTCOME_REJECTED;
}
