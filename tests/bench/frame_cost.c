/* frame-cost: the processor's milliseconds for one 1080p frame of the widest module, without those that the
 * virtual camera takes to draw it. It prints the median for the dearest pattern, and then for finding the
 * panel. */
#include <stdio.h>
#include <time.h>

#include "inspect/camera_setup.h"
#include "inspect/camera_survey.h"
#include "sampling/statistics.h"

#define RUNS 9

static int (*virtual_ioctl)(VideoSystem *self, int fd, unsigned long request, void *argument);
static double drawing_ms;

static double own_ms(void)
{
	return 1e3 * (double)clock() / CLOCKS_PER_SEC - drawing_ms;
}

static int untimed_ioctl(VideoSystem *self, int fd, unsigned long request, void *argument)
{
	double began_ms = own_ms();
	int result = virtual_ioctl(self, fd, request, argument);

	drawing_ms += own_ms() - began_ms;
	return result;
}

static double cost_ms(Viewer *viewer, const Survey *survey, const Frame *frame, bool finds_panel)
{
	const Rig *rig = viewer->rig;
	double runs_ms[RUNS];

	/* Shown through the viewer, so that no later picture is still of the frame before. */
	g_free(viewer_shoot(viewer, frame, NULL));
	for (int run = 0; run < RUNS; run++) {
		double began_ms = own_ms();
		g_autofree Picture *picture = viewer_shoot(viewer, NULL, NULL);
		g_autofree Readings *readings =
			survey_read(survey, picture, frame, &rig->camera->setup.flat, &(double){0});

		g_assert_cmpint(picture->height, ==, 1080);
		if (finds_panel)
			g_assert_true(rig_find_panel(rig, picture, survey->dark, &(Registration){0}));
		else
			g_array_unref(judgement_of(readings, frame,
						   &(Judging){.limits = &rig->setup.profile->camera,
							      .most_spill = 1,
							      .most_stray = 1,
							      .is_hooded = true})
					      .flaws);
		runs_ms[run] = own_ms() - began_ms;
	}
	return median_of(runs_ms, RUNS);
}

static void ignore(Operator *self, const Notice *notice)
{
}

int main(void)
{
	g_autoptr(Profile) profile = profile_load("dep-256064b-w", NULL);
	g_autoptr(PatternSet) patterns = patterns_load(NULL, profile, NULL);
	g_autoptr(Wiring) wiring = wiring_load("ft2232h", NULL);
	g_autofree Frame *dots = registration_frame(profile->width, profile->height);
	g_auto(Survey) survey = {0};
	double dearest_ms = 0;
	Setup setup;

	g_assert_true(setup_choose(&setup, profile, wiring, NULL, NULL, NULL));

	g_autoptr(Rig) rig =
		rig_open(&setup, &(RigOptions){.simulated = true, .camera = CAMERA_VIRTUAL}, NULL);
	VideoSystem *system = bench_video(virtual_workbench_bench(rig->workbench));
	Viewer viewer = {.rig = rig};

	virtual_ioctl = system->ioctl;
	system->ioctl = untimed_ioctl;
	g_assert_true(rig_set_up_virtual_camera(rig, &(Operator){.tell = ignore}, NULL) &&
		      socket_power_up(rig->socket, &(PowerUp){0}, NULL) &&
		      survey_take(&survey, &viewer, NULL));
	for (int i = 0; i < patterns_count(patterns); i++) {
		double pattern_ms = cost_ms(&viewer, &survey, patterns_at(patterns, i)->frame, false);

		dearest_ms = MAX(dearest_ms, pattern_ms);
	}
	printf("%.1f %.1f\n", dearest_ms, cost_ms(&viewer, &survey, dots, true));
	return 0;
}
