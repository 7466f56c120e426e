/* One unit's test: the cosmetic check, power-up, the patterns with their currents, sleep, and power-down. */
#pragma once

#include "inspect/rig.h"

typedef struct {
	Rig *rig;
	const PatternSet *patterns;
	Operator *person;
	const char *const *waived; /* the checks that the lot has waived; may be NULL */
	bool line_scan;		   /* also where the profile does not ask for it */
	unsigned measured;	   /* which of the profile's values a person measures on it, as a bit set */
	/* For the prompts; each may be NULL. */
	const Tally *tally;
	const char *place;
	bool can_void;
	bool can_take_back;	    /* the pass of the unit before */
	bool in_burnin;		    /* where a virtual fault may still be to come */
	const Frame *wear_baseline; /* the camera's wear map from a burn-in's first test; may be NULL */
	/*
	 * May be NULL. Before a person sees a defect, and when one is withdrawn, it gets the result as a kill
	 * would leave it. The unit may be lit, so it must not wait long. False pauses the test.
	 */
	bool (*keep_draft)(void *context, const UnitResult *draft);
	void *context;
} UnitTest;

typedef enum {
	UNIT_TESTED,	  /* the result has a verdict, which may be an error */
	UNIT_NOT_BEGUN,	  /* the operator paused before power-up */
	UNIT_VOID_WANTED, /* the operator wants the unit before this one set aside; the result's note says why
			   */
} UnitEnd;

/*
 * Fills in a new result, whose unit and serial the caller has set. Whatever happens, the power-down has run
 * when this returns. The result borrows strings from the profile and the patterns.
 */
UnitEnd unit_test_run(const UnitTest *test, UnitResult *result);

/* Every name under which a check can be left open, and so waived. The caller frees them. */
GStrv unit_test_check_names(void);
