/* The order of a unit's test. What is checked on the way is in checks/. */
#include "inspect/unit.h"

#include "base/list.h"
#include "base/stop.h"
#include "base/text.h"
#include "inspect/presence.h"
#include "inspect/unit_check.h"

typedef struct {
	UnitRun run;
	void **states; /* one for each check */
	bool start_over;
} UnitSequence;

/* Readings are taken again, unless the powered test has found a defect: that stands. */
static void begin_again(UnitSequence *sequence)
{
	UnitRun *run = &sequence->run;

	unit_result_drop_graded(run->result);

	bool afresh = true;

	FOR_EACH (const Defect, defect, run->result->defects)
		afresh &= defect_was_found_unlit(defect);

	if (afresh) {
		g_array_set_size(run->result->measurements, 0);
		g_array_set_size(run->result->open_checks, 0);
		run->presence_proven = false;
	}
	for (int i = 0; unit_checks[i]; i++)
		if (unit_checks[i]->begin)
			unit_checks[i]->begin(sequence->states[i], run, afresh);
	sequence->start_over = false;
}

static Answer check_unlit(UnitSequence *sequence)
{
	Answer answer = answer_of(ANSWER_PASS);

	begin_again(sequence);
	for (int i = 0; unit_checks[i] && (answer.kind == ANSWER_PASS || answer.kind == ANSWER_NOBODY); i++)
		if (unit_checks[i]->check_unlit)
			answer = unit_checks[i]->check_unlit(sequence->states[i], &sequence->run);
	return answer;
}

static bool power_up(UnitSequence *sequence, GError **error)
{
	UnitRun *run = &sequence->run;
	PowerUp found;
	bool ok = socket_power_up(run->test->rig->socket, &found, error);

	run->result->status_byte = found.probe.status_byte;
	run->result->i2c_address = found.i2c_address;
	run->presence_proven |= found.presence_proven;
	for (int i = 0; unit_checks[i]; i++)
		if (unit_checks[i]->powered_up)
			unit_checks[i]->powered_up(sequence->states[i], run, &found);
	return ok;
}

static bool check_pattern(UnitSequence *sequence, PatternStep *step, GError **error)
{
	UnitRun *run = &sequence->run;
	bool ok = stop_check(error) && socket_show(run->test->rig->socket, step->pattern->frame, error);

	step->shown_ns = clock_now_ns(unit_run_clock(run));
	for (int i = 0; ok && unit_checks[i]; i++)
		if (unit_checks[i]->observe_pattern)
			ok = unit_checks[i]->observe_pattern(sequence->states[i], run, step, error);
	for (int i = 0; ok && !step->go_back && unit_checks[i]; i++)
		if (unit_checks[i]->ask_about_pattern)
			ok = unit_checks[i]->ask_about_pattern(sequence->states[i], run, step, error);
	return ok;
}

/* False also where the test is to start over. */
static bool check_patterns(UnitSequence *sequence, GError **error)
{
	const PatternSet *patterns = sequence->run.test->patterns;
	bool ok = true;

	for (int index = 0; ok && index < patterns_count(patterns);) {
		PatternStep step = {.pattern = patterns_at(patterns, index), .index = index};

		ok = check_pattern(sequence, &step, error);
		index += step.go_back ? -1 : 1;
		sequence->start_over = index < 0;
		ok &= !sequence->start_over;
	}
	return ok;
}

static bool check_lit(UnitSequence *sequence, GError **error)
{
	UnitRun *run = &sequence->run;
	bool ok;

	do {
		run->repeats_patterns = false;
		ok = check_patterns(sequence, error);
		for (int i = 0; ok && !run->repeats_patterns && unit_checks[i]; i++)
			if (unit_checks[i]->after_patterns)
				ok = unit_checks[i]->after_patterns(sequence->states[i], run, error);
	} while (ok && run->repeats_patterns);
	return ok;
}

static bool check_asleep(UnitSequence *sequence, GError **error)
{
	bool ok = stop_check(error) && socket_set_awake(sequence->run.test->rig->socket, false, error);

	for (int i = 0; ok && unit_checks[i]; i++)
		if (unit_checks[i]->check_asleep)
			ok = unit_checks[i]->check_asleep(sequence->states[i], &sequence->run, error);
	return ok;
}

/* Only a hand can cut the power of such a socket. */
static void warn_of_heavy_current(const UnitRun *run, const GError *cause)
{
	if (run->setup->wiring->always_powered && (g_error_matches(cause, MODULE_ERROR, MODULE_SHORT) ||
						   g_error_matches(cause, MODULE_ERROR, MODULE_OVERLOAD)))
		operator_say(run->test->person, NOTICE_WARNING,
			     "Disconnect the board now: it draws far too much, and this wiring cannot cut "
			     "its power.");
}

/* An error of the power-down or the supplies outranks any other: it puts the rest in doubt. */
static void run_powered(UnitSequence *sequence, GError **error)
{
	UnitRun *run = &sequence->run;
	Socket *socket = run->test->rig->socket;
	int64_t started_ns = clock_now_ns(unit_run_clock(run));
	GError *fixture_cause = NULL;

	run->waited_ns = 0;
	unit_run_tell(run, (Notice){.kind = NOTICE_POWERED});
	if (power_up(sequence, error) && check_lit(sequence, error))
		check_asleep(sequence, error);
	warn_of_heavy_current(run, *error);
	if (socket_power_down(socket, &fixture_cause) && !error_is(*error, ERROR_FIXTURE))
		socket_check_supplies(socket, NULL, &fixture_cause);
	if (fixture_cause) {
		g_clear_error(error);
		*error = fixture_cause;
	}
	if (!socket_is_powered(socket))
		rig_tell_power_is_off(run->test->rig, run->test->person);
	run->result->fixture_ns = clock_now_ns(unit_run_clock(run)) - started_ns - run->waited_ns;
}

static void run_powered_until_sure(UnitSequence *sequence, GError **error)
{
	for (bool again = true; again;) {
		bool has_withdrawn = false;

		begin_again(sequence);
		run_powered(sequence, error);
		again = presence_question(&sequence->run, &has_withdrawn, error);
		if (has_withdrawn)
			begin_again(sequence);
	}
}

static void conclude(UnitSequence *sequence, const GError *cause)
{
	UnitRun *run = &sequence->run;
	Workbench *workbench = run->test->rig->workbench;
	UnitResult *result = run->result;
	bool module_failed = cause && cause->domain == MODULE_ERROR;
	bool overloaded = g_error_matches(cause, MODULE_ERROR, MODULE_OVERLOAD);

	if (module_failed && !overloaded)
		g_array_append_vals(result->defects, (Defect[]){defect_of_module_error(run, cause)}, 1);
	else if (cause)
		result->note = unit_result_text(result, "%s", cause->message);
	for (int i = 0; unit_checks[i]; i++)
		if (unit_checks[i]->end)
			unit_checks[i]->end(sequence->states[i], run,
					    result->failed_unlit ? "the unit was failed unlit"
					    : cause		 ? "the test ended before it"
								 : NULL);
	result->interrupted = error_is(cause, ERROR_STOPPED);
	unit_result_decide(result, run->test->waived);
	if (overloaded && !class_is_grave(result->class))
		result->verdict = UNIT_INCOMPLETE;

	g_autofree char *doubt = result->verdict == UNIT_PASS && !run->test->in_burnin
					 ? workbench->ops->doubt_of_unit(workbench)
					 : NULL;

	if (doubt)
		result->note = unit_result_text(result, "%s", doubt);
	if (doubt || (cause && !module_failed && !result->interrupted)) {
		/* Nothing seen on a faulty fixture is held against the unit. What was found unlit stays in
		 * view. */
		unit_result_withdraw_powered(result, "the fixture failed");
		result->verdict = UNIT_ERROR;
		result->class = CLASS_NONE;
	}
}

static bool has_unlit_finding(const UnitResult *result)
{
	FOR_EACH (const Defect, defect, result->defects)
		if (defect_was_found_unlit(defect))
			return true;
	return false;
}

static UnitEnd run_sequence(UnitSequence *sequence)
{
	UnitResult *result = sequence->run.result;
	g_autoptr(GError) cause = NULL;

	do {
		Answer answer = check_unlit(sequence);

		result->failed_unlit = answer.kind == ANSWER_FINISH;
		if (result->failed_unlit)
			break;
		if (answer.kind == ANSWER_PAUSE && has_unlit_finding(result)) {
			/* What was found stays on record. */
			fail_paused(&answer, &cause);
			break;
		}
		if (answer.kind == ANSWER_PAUSE || answer.kind == ANSWER_VOID) {
			result->interrupted = true;
			result->note = unit_result_text(result, "%s",
							text_or(answer.text, "paused before power-up"));
			return answer.kind == ANSWER_PAUSE ? UNIT_NOT_BEGUN : UNIT_VOID_WANTED;
		}
		run_powered_until_sure(sequence, &cause);
	} while (sequence->start_over && !cause);
	conclude(sequence, cause);
	return UNIT_TESTED;
}

UnitEnd unit_test_run(const UnitTest *test, UnitResult *result)
{
	g_autoptr(GPtrArray) states = g_ptr_array_new_with_free_func(g_free);
	g_autoptr(GArray) findings = LIST_OF(Finding);
	Workbench *workbench = test->rig->workbench;

	for (int i = 0; unit_checks[i]; i++)
		g_ptr_array_add(states, g_malloc0(unit_checks[i]->state_bytes));
	workbench->ops->seat(workbench, result->unit);

	UnitEnd end = run_sequence(&(UnitSequence){
		.run = {.test = test, .setup = &test->rig->setup, .result = result, .findings = findings},
		.states = states->pdata});

	for (int i = 0; unit_checks[i]; i++)
		if (unit_checks[i]->clear)
			unit_checks[i]->clear(states->pdata[i]);
	return end;
}

GStrv unit_test_check_names(void)
{
	g_autoptr(GStrvBuilder) names = g_strv_builder_new();

	for (int i = 0; unit_checks[i]; i++)
		if (unit_checks[i]->name)
			g_strv_builder_add(names, unit_checks[i]->name);
	for (Check check = 0; check < CHECK_COUNT; check++)
		g_strv_builder_add(names, check_names[check]);
	return g_strv_builder_end(names);
}
