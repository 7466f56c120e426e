/* The measured half of a unit's test. Private to this folder. */
#pragma once

#include "inspect/rig.h"

typedef struct {
	Rig *rig;
	UnitResult *result;
	Reading panel[4]; /* at all-on, all-off, odd rows and even rows */
	bool presence_proven;
} Electrical;

Electrical electrical_begin(Rig *rig, UnitResult *result);

bool electrical_power_up(Electrical *electrical, GError **error);
/* Reads and judges what the pattern on the glass allows. The first reading of a pattern counts. */
bool electrical_read_pattern(Electrical *electrical, const char *pattern, GError **error);
bool electrical_read_sleep(Electrical *electrical, GError **error);

/* Lists what was not measured. */
void electrical_end(Electrical *electrical, const char *reason);
