#include "lot/tally.h"

#include "base/list.h"

/* The valid results among units 1 to `last`. */
static void count_units(const Lot *lot, DefectClass class, int last, int *inspected, int *defectives)
{
	*inspected = *defectives = 0;
	FOR_EACH (const Attempt, attempt, lot->attempts) {
		if (attempt_is_valid(attempt) && attempt->unit <= last) {
			++*inspected;
			*defectives += attempt->class == class;
		}
	}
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

static ClassCount count_class(const Lot *lot, DefectClass class)
{
	const Plan *plan = &lot->plans[class];
	ClassCount count = {.first_defectives = -1};

	for (int stage = 0; stage < plan->stage_count; stage++) {
		int due = plan_units_through(plan, stage, lot->delivery.size);

		count.first_defectives = stage ? count.defectives : -1;
		count_units(lot, class, due, &count.inspected, &count.defectives);
		if (count.inspected < due ||
		    (count.outcome = plan_judge(plan, stage, count.defectives)) != OUTCOME_UNDECIDED)
			break;
	}
	return count;
}

Tally lot_tally(const Lot *lot)
{
	bool decided = lot->decision.verdict != LOT_OPEN;
	Tally tally = {.lot = lot->delivery.code};
	int unused;

	for (DefectClass class = 0; class < CLASS_COUNT; class ++) {
		ClassCount count = decided ? lot->decision.classes[class] : count_class(lot, class);
		const Plan *plan = &lot->plans[class];
		int stage = count.first_defectives >= 0 && plan->stage_count == 2;

		tally.classes[class] = (ClassTally){count.defectives,
						    count.inspected,
						    plan_units_through(plan, stage, lot->delivery.size),
						    plan->stages[stage].ac,
						    plan->stages[stage].re,
						    stage,
						    count.outcome};
		tally.units_due = MAX(tally.units_due, tally.classes[class].n);
	}
	if (decided)
		tally.units_done = lot->decision.units_inspected;
	else
		count_units(lot, CLASS_NONE, tally.units_due, &tally.units_done, &unused);
	return tally;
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
	return tally->classes[CLASS_MAJOR].defectives >= tally->classes[CLASS_MAJOR].re ||
	       tally->classes[CLASS_MINOR].defectives >= tally->classes[CLASS_MINOR].re;
}

LotVerdict lot_verdict_of(const ClassCount classes[CLASS_COUNT])
{
	return classes[CLASS_MAJOR].outcome == OUTCOME_REJECTED ||
			       classes[CLASS_MINOR].outcome == OUTCOME_REJECTED
		       ? LOT_REJECTED
		       : LOT_ACCEPTED;
}

Decision lot_decide(const Lot *lot, bool curtail)
{
	Lot undecided = *lot;

	undecided.decision.verdict = LOT_OPEN;

	Tally tally = lot_tally(&undecided);
	Decision decision = {.units_inspected = tally.units_done,
			     .curtailed = tally.units_done < tally.units_due};

	for (DefectClass class = 0; class < CLASS_COUNT; class ++) {
		decision.classes[class] = count_class(lot, class);
		if (tally.classes[class].defectives >= tally.classes[class].re)
			decision.classes[class].outcome = OUTCOME_REJECTED;
	}
	if (!decision.curtailed || (curtail && tally_rejection_is_certain(&tally)))
		decision.verdict = lot_verdict_of(decision.classes);
	return decision;
}
