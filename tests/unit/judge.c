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

static void a_minimum_is_judged_as_a_maximum_is(void **state)
{
	static const struct {
		int64_t value, uncertainty;
		double gain_error;
		bool over_range;
		MeasurementResult result;
	} cases[] = {
		{1010, 10, 0, false, RESULT_PASS},
		{1009, 10, 0, false, RESULT_MARGINAL},
		{990, 10, 0, false, RESULT_MARGINAL},
		{989, 10, 0, false, RESULT_FAIL},
		{500, 10, 0, true, RESULT_NOT_MEASURED},
		/* A gain error of a tenth is 100 at the limit, so the rest may be 150. */
		{5000, 649, 0.1, false, RESULT_PASS},
		{5000, 651, 0.1, false, RESULT_NOT_MEASURED},
		{NO_VALUE, 0, 0, false, RESULT_NOT_MEASURED},
	};
	const Limit none = {.min = NO_VALUE, .max = NO_VALUE};

	for (size_t i = 0; i < G_N_ELEMENTS(cases); i++)
		assert_int_equal(judge_reading(&(Reading){.value = cases[i].value,
							  .uncertainty = cases[i].uncertainty,
							  .gain_error = cases[i].gain_error,
							  .over_range = cases[i].over_range},
					       &(Limit){.min = 1000, .max = NO_VALUE}),
				 cases[i].result);
	assert_int_equal(judge_reading(&(Reading){.value = 5}, &none), RESULT_RECORDED);
	assert_int_equal(judge_reading(&(Reading){.value = 5, .over_range = true}, &none),
			 RESULT_NOT_MEASURED);
}

static void a_failed_reading_is_named_by_its_check_and_its_side(void **state)
{
	static const struct {
		Check check;
		int64_t value;
		const char *code;
	} cases[] = {
		{CHECK_ICC, 2001, "overcurrent"},	  {CHECK_ICC, 999, "undercurrent"},
		{CHECK_IDD_SLEEP, 2001, "sleep-current"}, {CHECK_ICC_SLEEP, 2001, "sleep-current"},
		{CHECK_PANEL_RISE, 2001, "overcurrent"},  {CHECK_PANEL_RISE, 100, "undercurrent"},
		{CHECK_PANEL_RISE, 99, "no-display"},	  {CHECK_ROW_IMBALANCE, 2001, "missing-line"},
		{CHECK_LUMINANCE, 999, "brightness"},	  {CHECK_CIE_X, 999, "colour"},
	};
	g_autofree Profile *profile = g_new0(Profile, 1);

	for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
		g_autoptr(UnitResult) result = unit_result_new(1);

		profile->supply[0].limits[cases[i].check] =
			(Limit){.min = 1000, .max = 2000, .origin = "test", .class = CLASS_MINOR};
		judge_check(result, &(Setup){.profile = profile}, cases[i].check, NULL,
			    &(Reading){.value = cases[i].value});
		assert_int_equal(result->defects->len, 1);
		assert_string_equal(g_array_index(result->defects, Defect, 0).code, cases[i].code);
		assert_int_equal(unit_result_gravest(result), CLASS_MINOR);
	}
}

static void a_limit_is_scaled_on_each_side_that_it_has(void **state)
{
	static const int64_t cases[][4] = {{1000, NO_VALUE, 1500, NO_VALUE},
					   {NO_VALUE, 2000, NO_VALUE, 3000}};
	g_autofree Profile *profile = g_new0(Profile, 1);

	for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
		g_autoptr(UnitResult) result = unit_result_new(1);

		profile->supply[0].limits[CHECK_ICC] =
			(Limit){.min = cases[i][0], .max = cases[i][1], .origin = "test"};
		judge_check(result, &(Setup){.profile = profile}, CHECK_ICC, NULL,
			    &(Reading){.value = 2500, .uncertainty = 7, .limit_scale = 1.5});

		const Measurement *found = unit_result_find(result, "icc", NULL);

		assert_true(found->min == cases[i][2] && found->max == cases[i][3] &&
			    found->uncertainty == 7);
		assert_int_equal(result->defects->len + result->open_checks->len, 0);
		assert_null(unit_result_find(result, "icc", "all-on"));
	}
}

/* m, M, C: defects. a: an allowed finding. r, o: a required and an optional open check; w: one that is
 * waived. i: interrupted, x: abandoned. */
static void a_units_verdict_follows_from_its_defects_and_open_checks(void **state)
{
	static const char *const cases[][3] = {
		{"", "pass", "none"},		{"a", "pass", "none"},	       {"o", "pass", "none"},
		{"w", "pass", "none"},		{"r", "incomplete", "none"},   {"rw", "incomplete", "none"},
		{"ro", "incomplete", "none"},	{"i", "incomplete", "none"},   {"m", "fail", "minor"},
		{"mw", "fail", "minor"},	{"mr", "incomplete", "minor"}, {"mi", "incomplete", "minor"},
		{"Mri", "fail", "major"},	{"Mma", "fail", "major"},      {"mCMri", "fail", "critical"},
		{"Mix", "incomplete", "major"},
	};

	for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
		g_autoptr(UnitResult) result = unit_result_new(1);

		for (const char *at = cases[i][0]; *at; at++) {
			if (strchr("MmCa", *at))
				LIST_ADD(result->defects, Defect,
					 .class = (DefectClass)strcspn("MmCa", (char[]){*at, 0}));
			if (strchr("row", *at))
				unit_result_leave_open(result, unit_result_text(result, "%c", *at),
						       *at != 'o', "");
			result->interrupted |= *at == 'i';
			result->abandoned |= *at == 'x';
		}
		unit_result_decide(result, (const char *[]){"w", "o", NULL});
		assert_string_equal(unit_verdict_names[result->verdict], cases[i][1]);
		assert_string_equal(class_names[result->class], cases[i][2]);
		FOR_EACH (const OpenCheck, check, result->open_checks)
			assert_int_equal(check->waived, *check->name == 'w');
	}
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

static void a_lot_with_a_unit_missing_is_decided_only_by_curtailing_a_certain_rejection(void **state)
{
	static const struct {
		int size;
		bool double_sampling;
		const char *units;
		int voided;
		LotVerdict curtailed;
		int minor;
	} cases[] = {
		{400, false, "M1 ", 80, LOT_OPEN, 0},
		{400, false, "M1 M2 ", 80, LOT_REJECTED, 0},
		{400, false, "M1 M2 ", 2, LOT_OPEN, 0},
		{400, false, "m1 m2 ", 3, LOT_REJECTED, 2},
		{200, false, "M21 M22 ", 3, LOT_REJECTED, 2},
		{400, false, "C80 ", 1, LOT_REJECTED, 0},
		/* Unit 3 may yet call for a second major sample, which would take these two. */
		{500, true, "m1 M51 M52 ", 3, LOT_OPEN, 1},
	};

	for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
		g_autoptr(Lot) lot = inspected_lot(cases[i].size, cases[i].double_sampling, cases[i].units);

		g_array_index(lot->attempts, Attempt, cases[i].voided - 1).void_reason = "a slip";

		Decision curtailed = lot_decide(lot, true);

		assert_int_equal(lot_next_unit(lot), cases[i].voided);
		assert_int_equal(lot_decide(lot, false).verdict, LOT_OPEN);
		assert_int_equal(curtailed.verdict, cases[i].curtailed);
		assert_int_equal(curtailed.classes[CLASS_MINOR].defectives, cases[i].minor);
		assert_int_equal(curtailed.classes[CLASS_CRITICAL].outcome,
				 strchr(cases[i].units, 'C') ? OUTCOME_REJECTED : OUTCOME_UNDECIDED);
	}
}

/* Lot 810, major: 50 at 0/2, then 50 more at 1/2. */
static void entered_counts_take_a_second_sample_only_where_one_is_due(void **state)
{
	static const int cases[][6] = {
		{810, 0, -1, 50, 0, OUTCOME_ACCEPTED},	{810, 0, 3, 50, 0, OUTCOME_ACCEPTED},
		{810, 1, -1, 50, 1, OUTCOME_UNDECIDED}, {810, 1, 0, 100, 1, OUTCOME_ACCEPTED},
		{810, 1, 1, 100, 2, OUTCOME_REJECTED},	{40, 1, -1, 40, 1, OUTCOME_ACCEPTED},
	};
	Plan plan = plan_look_up('J', 9, SEVERITY_NORMAL, true);

	for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
		ClassCount count = lot_judge_counts(&plan, cases[i][0], cases[i][1], cases[i][2]);

		assert_memory_equal(((int[]){count.inspected, count.defectives, (int)count.outcome}),
				    cases[i] + 3, 3 * sizeof(int));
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

static void a_withdrawn_defect_is_kept_and_an_allowed_finding_is_not(void **state)
{
	g_autoptr(UnitResult) result = unit_result_new(1);
	const Defect findings[] = {{.class = CLASS_MAJOR}, {.class = CLASS_NONE}};

	g_array_append_vals(result->defects, findings, G_N_ELEMENTS(findings));
	unit_result_withdraw(result, 1, "a slip");
	assert_int_equal(result->withdrawn->len, 0);
	unit_result_withdraw(result, 0, "a slip");
	assert_int_equal(result->withdrawn->len, 1);
	assert_int_equal(result->defects->len, 0);
}

int judge_tests(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(a_reading_within_its_uncertainty_of_a_limit_is_marginal),
		cmocka_unit_test(a_coarse_or_clipped_reading_can_only_fail),
		cmocka_unit_test(a_minimum_is_judged_as_a_maximum_is),
		cmocka_unit_test(a_withdrawn_defect_is_kept_and_an_allowed_finding_is_not),
		cmocka_unit_test(a_failed_reading_is_named_by_its_check_and_its_side),
		cmocka_unit_test(a_limit_is_scaled_on_each_side_that_it_has),
		cmocka_unit_test(a_units_verdict_follows_from_its_defects_and_open_checks),
		cmocka_unit_test(a_lot_with_a_unit_missing_is_decided_only_by_curtailing_a_certain_rejection),
		cmocka_unit_test(entered_counts_take_a_second_sample_only_where_one_is_due),
		cmocka_unit_test(each_class_is_judged_on_its_own_sample),
		cmocka_unit_test(each_sample_of_the_pick_list_is_even_over_the_lot),
	};

	return cmocka_run_group_tests_name("judge", tests, NULL, NULL);
}
