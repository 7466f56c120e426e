#include "base/text.h"
#include "sampling/switching.h"

#include "suite.h"

static Aql aql_named(const char *name)
{
	Aql aql;

	assert_true(aql_parse(name, &aql, NULL));
	return aql;
}

static void cases_that_others_get_wrong(void **state)
{
	static const struct {
		int lot_size;
		const char *aql;
		Severity severity;
		Stage stage;
	} cases[] = {
		{810, "0.65", SEVERITY_NORMAL, {80, 1, 2}},
		{810, "1", SEVERITY_NORMAL, {80, 2, 3}},
		{400, "0.65", SEVERITY_NORMAL, {80, 1, 2}},
		{120, "0.065", SEVERITY_NORMAL, {200, 0, 1}},
		{1000, "1,0", SEVERITY_REDUCED, {32, 1, 3}},
		{600000, "0.025", SEVERITY_TIGHTENED, {3150, 1, 2}},
	};

	for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
		Plan plan = plan_look_up(plan_code_letter(cases[i].lot_size, LEVEL_II),
					 aql_named(cases[i].aql), cases[i].severity, false);

		assert_memory_equal(&plan.stages[0], &cases[i].stage, sizeof(Stage));
	}
	assert_int_equal(plan_code_letter(500, LEVEL_II), 'H');
	assert_int_equal(plan_code_letter(501, LEVEL_II), 'J');
}

/* Holds without the reference tables: a double plan ends, and tightened is never the laxer. */
static void every_plan_keeps_its_invariants(void **state)
{
	for (const char *letter = "ABCDEFGHJKLMNPQR"; *letter; letter++) {
		for (Aql aql = 0; aql < AQL_COUNT; aql++) {
			Plan normal = plan_look_up(*letter, aql, SEVERITY_NORMAL, false),
			     tightened = plan_look_up(*letter, aql, SEVERITY_TIGHTENED, false);
			Plan twice = plan_look_up(*letter, aql, SEVERITY_NORMAL, true);

			assert_int_equal(normal.stages[0].re, normal.stages[0].ac + 1);
			assert_int_equal(twice.stages[twice.stage_count - 1].re,
					 twice.stages[twice.stage_count - 1].ac + 1);
			assert_true(plan_quality_at(&tightened, 0.1) <=
				    plan_quality_at(&normal, 0.1) * 1.0001);
		}
	}
}

/* The rows of a reference table, split into fields. The test is skipped where the tables are not at hand. */
static GPtrArray *reference_rows(const char *name)
{
	if (!g_getenv("OLEDQC_REFERENCE_TABLES"))
		skip();

	g_autofree char *path = g_build_filename(g_getenv("OLEDQC_REFERENCE_TABLES"), name, NULL);
	g_autofree char *text = text_read_file(path, 1 << 20, NULL, NULL);

	assert_non_null(text);

	g_auto(GStrv) lines = text_split(text, "\n");
	GPtrArray *rows = g_ptr_array_new_with_free_func((GDestroyNotify)g_strfreev);

	for (char **line = lines + 1; *line; line++)
		g_ptr_array_add(rows, g_strsplit(*line, ",", -1));
	return rows;
}

static int number(const char *text)
{
	return (int)g_ascii_strtoll(text, NULL, 10);
}

static void every_code_letter_matches_the_reference(void **state)
{
	g_autoptr(GPtrArray) rows = reference_rows("code-letters.csv");

	assert_int_equal(rows->len, 15);
	for (guint i = 0; i < rows->len; i++) {
		char **row = rows->pdata[i];

		for (Level level = LEVEL_S1; level <= LEVEL_III; level++) {
			assert_int_equal(plan_code_letter(number(row[0]), level), *row[2 + level]);
			assert_int_equal(plan_code_letter(*row[1] ? number(row[1]) : LOT_SIZE_LIMIT, level),
					 *row[2 + level]);
		}
	}
}

static void compare_plans(const char *table, bool double_sampling)
{
	g_autoptr(GPtrArray) rows = reference_rows(table);

	assert_int_equal(rows->len, 3 * 16 * AQL_COUNT);
	for (guint i = 0; i < rows->len; i++) {
		char **row = rows->pdata[i];
		Plan plan = plan_look_up(*row[1], aql_named(row[2]), text_find(row[0], severity_names),
					 double_sampling);
		bool has_figures = !g_str_equal(row[3], "single");

		assert_int_equal(plan.stage_count, double_sampling && has_figures ? 2 : 1);
		for (size_t stage = 0; has_figures && stage < (size_t)plan.stage_count; stage++)
			assert_memory_equal(&plan.stages[stage],
					    (&(Stage){number(row[3 + 3 * stage]), number(row[4 + 3 * stage]),
						      number(row[5 + 3 * stage])}),
					    sizeof(Stage));
	}
}

static void every_single_plan_matches_the_reference(void **state)
{
	compare_plans("single-plans.csv", false);
}

static void every_double_plan_matches_the_reference(void **state)
{
	compare_plans("double-plans.csv", true);
}

/* A: accepted, R: rejected, B: between Ac and Re; r, n, c: reduce, return to normal, corrective action. */
static Severity severity_after(const char *history)
{
	g_autoptr(Switching) switching = switching_new();

	for (; *history; history++) {
		if (g_ascii_islower(*history))
			switching_add_action(switching,
					     *history == 'r'   ? ACTION_REDUCE
					     : *history == 'n' ? ACTION_NORMAL
							       : ACTION_RESUME,
					     "someone", "a reason");
		else
			switching_add_result(switching,
					     &(ClassResult){"L", switching_severity(switching),
							    *history == 'A'   ? OUTCOME_ACCEPTED
							    : *history == 'R' ? OUTCOME_REJECTED
									      : OUTCOME_ACCEPTED_ABOVE_AC,
							    80, 0});
	}
	return switching_severity(switching);
}

static void switching_follows_paragraphs_4_7_and_4_8(void **state)
{
	static const struct {
		const char *history;
		Severity severity;
	} cases[] = {
		{"", SEVERITY_NORMAL},
		{"R", SEVERITY_NORMAL},
		{"RR", SEVERITY_TIGHTENED},
		{"RAAAR", SEVERITY_TIGHTENED},
		{"RAAAAR", SEVERITY_NORMAL},
		{"RRAAAA", SEVERITY_TIGHTENED},
		{"RRAAAAA", SEVERITY_NORMAL},
		{"RRAAAARAAAA", SEVERITY_TIGHTENED},
		{"RRAAAAAR", SEVERITY_NORMAL},
		{"RRRRRR", SEVERITY_TIGHTENED},
		{"RRRARARARAR", SEVERITY_DISCONTINUED},
		{"RRRRRRRAAAAA", SEVERITY_DISCONTINUED},
		{"RRRRRRRc", SEVERITY_TIGHTENED},
		{"RRRRRRRcRRRR", SEVERITY_TIGHTENED},
		{"AAAAAAAAAA", SEVERITY_NORMAL},
		{"AAAAAAAAAr", SEVERITY_NORMAL},
		{"AAAAAAAAAAr", SEVERITY_REDUCED},
		{"AAAAAAAAAArA", SEVERITY_REDUCED},
		{"AAAAAAAAAArB", SEVERITY_NORMAL},
		{"AAAAAAAAAArR", SEVERITY_NORMAL},
		{"AAAAAAAAAArRR", SEVERITY_NORMAL},
		{"AAAAAAAAAArn", SEVERITY_NORMAL},
		{"AAAAAAAAAArnr", SEVERITY_NORMAL},
	};

	for (size_t i = 0; i < G_N_ELEMENTS(cases); i++)
		if (severity_after(cases[i].history) != cases[i].severity)
			fail_msg("'%s' gave %s", cases[i].history,
				 severity_names[severity_after(cases[i].history)]);
}

static void the_limit_number_follows_its_formula(void **state)
{
	/* floor(m - 1.282 sqrt(m)) for m = 5.2, 8, 2 and, with too few units, 1.3. */
	assert_int_equal(switching_limit_number(800, aql_named("0.65")), 2);
	assert_int_equal(switching_limit_number(1249, aql_named("1.0")), 4);
	assert_int_equal(switching_limit_number(200, aql_named("1.0")), 0);
	assert_int_equal(switching_limit_number(319, aql_named("0.65")), -1);
}

int sampling_tests(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(cases_that_others_get_wrong),
		cmocka_unit_test(every_plan_keeps_its_invariants),
		cmocka_unit_test(every_code_letter_matches_the_reference),
		cmocka_unit_test(every_single_plan_matches_the_reference),
		cmocka_unit_test(every_double_plan_matches_the_reference),
		cmocka_unit_test(switching_follows_paragraphs_4_7_and_4_8),
		cmocka_unit_test(the_limit_number_follows_its_formula),
	};

	return cmocka_run_group_tests_name("sampling", tests, NULL, NULL);
}
