/* Getting a rig ready for a sitting: its calibrations, its warnings and the room. */
#pragma once

#include "store/attempts.h"

/* Applies the calibrations that hold for the rig, and warns where there is none or it is overdue. */
void sitting_calibrate(Sitting *sitting, Store *store, Rig *rig, Operator *person);

/* All of it. `room` is what the user gave, if anything. */
bool sitting_begin(Sitting *sitting, Store *store, Rig *rig, const PatternSet *patterns, Climate room,
		   Operator *person, GError **error);
