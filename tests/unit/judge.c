/* From readings to a unit's verdict, and from units to a lot's. */
#include "inspect/judge.h"
#include "base/list.h"
#include "lot/picks.h"
#include "lot/tally.h"

#include "suite.h"

static MeasurementResult judged(int64_t value, int64_t uncertainty, bool over_range)
{
	return judge_reading(&(Reading){.value = value, .uncertainty = uncertainty, .over_range = over_range},
			     &(Limit){.min = NO_VALUE, .max = 1000});
}

static void a_reading_within_its_uncertainty_of_a_limit_is_marginal(void **state)
{
	assert_int_equal(judged(990, 10, false), RESULT_PASS);
	assert_int_equal(judged(991, 10, false), RESULT_MARGINAL);
	assert_int_equal(judged(1010, 10, false), RESULT_MARGINAL);
	assert_int_equal(judged(1011, 10, false), RESULT_FAIL);
}

static void a_coarse_or_clipped_reading_can_only_fail(void **state)
{
	assert_int_equal(judged(100, 250, false), RESULT_PASS);
	assert_int_equal(judged(100, 251, false), RESULT_NOT_MEASURED);
	assert_int_equal(judged(5000, 251, false), RESULT_FAIL);
	assert_int_equal(judged(800, 10, true), RESULT_NOT_MEASURED);
	assert_int_equal(judged(5000, 10, true), RESULT_FAIL);
}

/* A lot at AQL 0.65 and 1.0 whose units are tested in order until it is decided. */
static Lot *inspected_lot(int size, bool double_sampling, const char *units)
{
	Lot *lot = lot_new();

	lot->delivery.size = size;
	for (DefectClass class = 0; class < CLASS_COUNT; class ++)
		lot->plans[class] = plan_look_up(plan_code_letter(size, LEVEL_II), 9 + (int)class,
						 SEVERITY_NORMAL, double_sampling);
	for (int unit; (unit = lot_next_unit(lot));) {
		g_autofree char *major = g_strdup_printf("M%d ", unit);
		g_autofree char *minor = g_strdup_printf("m%d ", unit);
		g_autofree char *critical = g_strdup_printf("C%d ", unit);
		DefectClass class = strstr(units, critical) ? CLASS_CRITICAL
				    : strstr(units, major)  ? CLASS_MAJOR
				    : strstr(units, minor)  ? CLASS_MINOR
							    : CLASS_NONE;

		LIST_ADD(lot->attempts, Attempt, .unit = unit,
			 .verdict = class == CLASS_NONE ? UNIT_PASS : UNIT_FAIL, .class = class);
	}
	return lot;
}

static void each_class_is_judged_on_its_own_sample(void **state)
{
	/* Lot 400: major 80 at 1/2, minor 50 at 1/2. Lot 810 double: major 50+50 at 0/2, 1/2; minor 50+50 at
	 * 0/3, 3/4. */
	static const struct {
		int size;
		bool double_sampling;
		const char *units;
		int inspected;
		LotVerdict verdict;
	} cases[] = {
		{400, false, "m50 m51 m52 ", 80, LOT_ACCEPTED},
		{400, false, "m49 m50 ", 80, LOT_REJECTED},
		{400, false, "M79 M80 ", 80, LOT_REJECTED},
		/* Lot 200: major 20 at 0/1, minor 50 at 1/2. */
		{200, false, "M21 ", 50, LOT_ACCEPTED},
		{200, false, "M21 M50 ", 50, LOT_REJECTED},
		{200, false, "m25 M30 ", 50, LOT_REJECTED},
		{200, false, "C50 ", 50, LOT_REJECTED},
		{810, true, "m1 M60 M61 M62 ", 100, LOT_REJECTED},
		{810, true, "M1 m2 m3 m60 ", 100, LOT_ACCEPTED},
		{10, false, "M10 ", 10, LOT_REJECTED},
		{810, true, "", 50, LOT_ACCEPTED},
		{810, true, "M1 M2 ", 50, LOT_REJECTED},
		{810, true, "M1 ", 100, LOT_ACCEPTED},
		{810, true, "M1 M100 ", 100, LOT_REJECTED},
		{810, true, "m1 M60 M61 ", 100, LOT_ACCEPTED},
		{810, true, "m1 m2 m51 ", 100, LOT_ACCEPTED},
		{810, true, "m1 m2 m51 m52 ", 100, LOT_REJECTED},
	};

	for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
		g_autoptr(Lot) lot = inspected_lot(cases[i].size, cases[i].double_sampling, cases[i].units);

		assert_int_equal(lot->attempts->len, cases[i].inspected);
		assert_int_equal(lot_decide(lot, false).verdict, cases[i].verdict);
	}
}

/* The smaller class is judged on the first units, so those must not favour the top trays. */
static void each_sample_of_the_pick_list_is_even_over_the_lot(void **state)
{
	enum { SEEDS = 400, SIZE = 400, MINOR_SAMPLE = 50, TENTHS = 10 };
	g_autoptr(Lot) lot = inspected_lot(SIZE, false, "");
	double counts[TENTHS] = {0}, expected = 1.0 * SEEDS * MINOR_SAMPLE / TENTHS, chi_square = 0;

	for (lot->seed = 0; lot->seed < SEEDS; lot->seed++) {
		g_autoptr(GArray) picks = lot_picks(lot, &(Profile){0});

		for (int i = 0; i < MINOR_SAMPLE; i++)
			counts[(g_array_index(picks, Pick, i).number - 1) * TENTHS / SIZE]++;
	}
	for (int i = 0; i < TENTHS; i++)
		chi_square += (counts[i] - expected) * (counts[i] - expected) / expected;
	assert_true(chi_square < 27.88); /* nine degrees of freedom, one in a thousand */
}

int judge_tests(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(a_reading_within_its_uncertainty_of_a_limit_is_marginal),
		cmocka_unit_test(a_coarse_or_clipped_reading_can_only_fail),
		cmocka_unit_test(each_class_is_judged_on_its_own_sample),
		cmocka_unit_test(each_sample_of_the_pick_list_is_even_over_the_lot),
	};

	return cmocka_run_group_tests_name("judge", tests, NULL, NULL);
}
