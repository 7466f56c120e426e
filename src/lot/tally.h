/* Counting a lot's units against its plans. */
#pragma once

#include "inspect/operator.h"
#include "store/lots.h"

/* How far each class's sample reaches at present. */
typedef struct {
	int last_unit[CLASS_COUNT];
	int minor_after_unit; /* a major defective beyond it counts as a minor one */
} Samples;

Samples lot_samples(const Lot *lot);
/* The class in whose count the attempt stands, or CLASS_NONE. */
DefectClass samples_count_as(const Samples *samples, const Attempt *attempt);

/* From the units' valid results, or from the counts that were entered. It borrows the lot's code. */
Tally lot_tally(const Lot *lot);

/* The units that are inspected whatever they show: those of the larger first sample. */
int lot_first_sample(const Lot *lot);

/* The lowest unit of the sample that has no valid result, or 0 once the sample is complete. */
int lot_next_unit(const Lot *lot);

/* Whether no further unit could save the lot. */
bool tally_rejection_is_certain(const Tally *tally);

/* The decision that the units call for, but for its time; LOT_OPEN while there is none. With `curtail`, a
 * certain rejection is one. */
Decision lot_decide(const Lot *lot, bool curtail);
/* The same for a decided lot, by the rules that its decision was made under. */
Decision lot_decide_as_stored(const Lot *lot);

/* Whether the minor class would have rejected, had the major class not taken its second sample's major
 * defectives. */
bool lot_was_saved_by_second_major_sample(const Lot *lot);

/*
 * Judges a class on counts alone. `second` is -1 where no second sample was drawn; the outcome is
 * then OUTCOME_UNDECIDED if one is needed.
 */
ClassCount lot_judge_counts(const Plan *plan, int lot_size, int first, int second);
ClassCount lot_judge_critical(int inspected, int critical_defectives);
LotVerdict lot_verdict_of(const ClassCount classes[COUNTED_CLASSES]);
