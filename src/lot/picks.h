/* Which units to draw: a random sample that replays from the lot's seed. */
#pragma once

#include "store/lots.h"

typedef struct {
	int number;		 /* in the lot, from 1 */
	int box, tray, position; /* from 1; 0 where the profile gives no packing */
} Pick;

/*
 * A Pick for each unit that the plans can ask for, second samples included; unit 1 is first. The
 * units of each sample are a random draw on their own, and within that they are in packing order.
 */
GArray *lot_picks(const Lot *lot, const Profile *profile);

/* "box 1, tray 3, position 17". */
Label pick_label(const Pick *pick);
