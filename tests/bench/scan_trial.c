/* scan-trial MODULE SUPPLY UNITS: scans seeded units, every second one with one to four open lines, and
 * prints the score. */
#include <stdio.h>
#include <stdlib.h>

#include "base/list.h"
#include "inspect/line_scan.h"
#include "inspect/rig.h"

#define MOST_OPEN_LINES 4

typedef struct {
	int open_lines, located, false_alarms, untold;
	int64_t longest_ns, total_ns;
} Score;

static GPtrArray *draw_faults(const Profile *profile, uint32_t seed)
{
	g_autoptr(GRand) random = g_rand_new_with_seed(seed);
	GPtrArray *faults = g_ptr_array_new_null_terminated(MOST_OPEN_LINES, g_free, TRUE);

	for (guint wanted = seed % 2 ? 0 : (guint)g_rand_int_range(random, 1, MOST_OPEN_LINES + 1);
	     faults->len < wanted;) {
		bool is_row = g_rand_boolean(random);
		g_autofree char *fault = g_strdup_printf(
			"open-%s=%d", is_row ? "row" : "column",
			g_rand_int_range(random, 0, is_row ? profile->height : profile->width));

		if (!g_ptr_array_find_with_equal_func(faults, fault, g_str_equal, NULL))
			g_ptr_array_add(faults, g_steal_pointer(&fault));
	}
	return faults;
}

static bool scan_unit(const Setup *setup, uint32_t seed, Score *score, GError **error)
{
	g_autoptr(GPtrArray) faults = draw_faults(setup->profile, seed);
	g_autoptr(UnitResult) result = unit_result_new(1);
	g_autoptr(Rig) rig =
		rig_open(setup,
			 &(RigOptions){.simulated = true,
				       .bench = {.seed = seed, .faults = (const char *const *)faults->pdata}},
			 error);
	PowerUp found;

	if (!rig || !socket_power_up(rig->socket, &found, error) ||
	    !line_scan_run(rig->socket, result, error) || !rig_finish(rig, error))
		return false;
	FOR_EACH (const SuspectLine, line, result->scan.lines) {
		g_autofree char *name = g_strdup_printf("%s-%s=%d", line_state_names[line->state],
							axis_names[line->axis], line->position);
		bool is_true = g_ptr_array_find_with_equal_func(faults, name, g_str_equal, NULL);

		score->located += is_true;
		score->false_alarms += !is_true;
	}
	score->open_lines += (int)faults->len;
	score->untold += result->scan.why_not != NULL;
	score->longest_ns = MAX(score->longest_ns, result->scan.duration_ns);
	score->total_ns += result->scan.duration_ns;
	return true;
}

int main(int argc, char **argv)
{
	g_assert(argc == 4);

	g_autoptr(GError) error = NULL;
	g_autoptr(Profile) profile = profile_load(argv[1], &error);
	g_autoptr(Wiring) wiring = wiring_load("ft2232h", NULL);
	uint32_t units = (uint32_t)strtoul(argv[3], NULL, 10);
	Score score = {0};
	Setup setup;
	bool ok = profile && setup_choose(&setup, profile, wiring, NULL, argv[2], &error);

	for (uint32_t seed = 1; ok && seed <= units; seed++)
		ok = scan_unit(&setup, seed, &score, &error);
	if (!ok) {
		fprintf(stderr, "%s\n", error->message);
		return 1;
	}
	printf("%d %d %d %d %.2f %.2f\n", score.open_lines, score.located, score.false_alarms, score.untold,
	       (double)score.total_ns / units / NS_PER_S, (double)score.longest_ns / NS_PER_S);
	return 0;
}
