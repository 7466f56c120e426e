#include "lot/picks.h"

#include <stdlib.h>

#include "base/list.h"

/* Only the raw Mersenne Twister is used, since stored seeds must replay under any later GLib. */
static int draw_below(GRand *random, int count)
{
	uint32_t fair_limit = G_MAXUINT32 - G_MAXUINT32 % (uint32_t)count, drawn;

	do
		drawn = g_rand_int(random);
	while (drawn >= fair_limit);
	return (int)(drawn % (uint32_t)count);
}

static int by_number(const void *a, const void *b)
{
	return ((const Pick *)a)->number - ((const Pick *)b)->number;
}

static bool ends_a_sample(const Lot *lot, int units)
{
	for (const Plan *plan = lot->plans; plan < lot->plans + CLASS_COUNT; plan++)
		for (int stage = 0; stage < plan->stage_count; stage++)
			if (plan_units_through(plan, stage, lot->delivery.size) == units)
				return true;
	return false;
}

static Pick locate(int number, const Profile *profile)
{
	if (!profile->units_per_box)
		return (Pick){.number = number};

	int in_box = (number - 1) % profile->units_per_box,
	    per_tray = profile->units_per_box / profile->trays_per_box;

	return (Pick){number, (number - 1) / profile->units_per_box + 1, in_box / per_tray + 1,
		      in_box % per_tray + 1};
}

GArray *lot_picks(const Lot *lot, const Profile *profile)
{
	g_autoptr(GRand) random = g_rand_new_with_seed(lot->seed);
	g_autoptr(GHashTable) drawn = g_hash_table_new(NULL, NULL);
	GArray *picks = LIST_OF(Pick);
	guint count = 0, sorted = 0;

	for (const Plan *plan = lot->plans; plan < lot->plans + CLASS_COUNT; plan++)
		count = MAX(count,
			    (guint)plan_units_through(plan, plan->stage_count - 1, lot->delivery.size));
	while (picks->len < count) {
		int number = 1 + draw_below(random, lot->delivery.size);

		if (!g_hash_table_add(drawn, GINT_TO_POINTER(number)))
			continue;
		g_array_append_vals(picks, (Pick[]){locate(number, profile)}, 1);
		if (ends_a_sample(lot, (int)picks->len)) {
			qsort(&g_array_index(picks, Pick, sorted), picks->len - sorted, sizeof(Pick),
			      by_number);
			sorted = picks->len;
		}
	}
	return picks;
}

Label pick_label(const Pick *pick)
{
	Label label;

	if (pick->box)
		g_snprintf(label.text, sizeof(label.text), "box %d, tray %d, position %d", pick->box,
			   pick->tray, pick->position);
	else
		g_snprintf(label.text, sizeof(label.text), "number %d of the lot", pick->number);
	return label;
}
