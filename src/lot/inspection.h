/* Inspecting a lot, unit by unit, until its plans decide it. */
#pragma once

#include "inspect/unit.h"
#include "store/lots.h"

typedef struct {
	Rig *rig; /* set up with the lot's profile, bus and supply */
	const PatternSet *patterns;
	Operator *person;
	Climate room; /* as the user gave it */
	bool ask_serials;
	bool line_scan;
	bool all_checks;    /* also those by hand that the profile does not require */
	const char *serial; /* of the next unit, where nobody can be asked */
	bool curtail;	    /* stop once rejection is certain */
	int unit_limit;	    /* stop after so many units; 0 for no limit */
} Inspection;

/*
 * Goes on at the next unit of a lot that the caller has claimed. Each unit is committed before it is
 * shown. True once the lot is decided; else ERROR_STOPPED, or the fixture's or the store's error.
 * Either way *lot is brought up to date.
 */
bool lot_inspect(Store *store, Lot **lot, const Inspection *inspection, GError **error);
