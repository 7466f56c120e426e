/* The inspector measures the unit with an instrument of their own, unlit or at a pattern, and types what it
 * reads. */
#include "base/list.h"
#include "base/text.h"
#include "base/translation.h"
#include "inspect/unit_check.h"

#define MM_PER_INCH 25.4

typedef struct {
	Measurement readings[MOST_HAND_CHECKS];
	unsigned asked, taken; /* bit sets */
} Measuring;

static const MeasuredValue *value_at(const UnitRun *run, int index)
{
	return &run->setup->profile->by_hand.values[index];
}

static unsigned values_due(const UnitRun *run, bool lit)
{
	unsigned set = 0;

	for (int i = 0; i < MOST_HAND_CHECKS; i++)
		if (run->test->measured & 1U << i && (value_at(run, i)->pattern != NULL) == lit)
			set |= 1U << i;
	return set;
}

/* A reseat does not change what was measured unlit. */
static void begin(void *state, UnitRun *run, bool afresh)
{
	Measuring *measuring = state;

	if (!afresh)
		return;
	measuring->asked &= values_due(run, false);
	measuring->taken &= values_due(run, false);
	for (int i = 0; i < MOST_HAND_CHECKS; i++)
		if (measuring->taken & 1U << i)
			g_array_append_val(run->result->measurements, measuring->readings[i]);
}

static bool is_within(const MeasuredValue *value, int64_t reading)
{
	return reading >= value->min && (value->max == NO_VALUE || reading <= value->max);
}

static void add_defect(UnitResult *result, const MeasuredValue *value, const Measurement *failed)
{
	bool too_low = failed->value < failed->min;
	const char *detail = unit_result_text(
		result, too_low ? N_("%s, below the minimum of %s") : N_("%s, above the maximum of %s"),
		measurement_label(failed, failed->value).text,
		measurement_label(failed, too_low ? failed->min : failed->max).text);

	LIST_ADD(result->defects, Defect, .code = value->code,
		 .title = unit_result_text(result, N_("%s out of limits"), value->title),
		 .class = value->class, .found_by = BY_INSPECTOR, .pattern = value->pattern, .detail = detail,
		 .origin = value->origin, .x = -1, .y = -1);
}

static void record(Measuring *measuring, UnitRun *run, int index, int64_t reading)
{
	const MeasuredValue *value = value_at(run, index);
	Measurement *measurement = &measuring->readings[index];

	*measurement = (Measurement){.name = value->name,
				     .pattern = value->pattern,
				     .quantity = value->quantity,
				     .unit = value->unit,
				     .value = reading,
				     .min = value->min,
				     .max = value->max,
				     .uncertainty = NO_VALUE,
				     .result = is_within(value, reading) ? RESULT_PASS : RESULT_FAIL,
				     .origin = value->origin};
	measuring->taken |= 1U << index;
	g_array_append_vals(run->result->measurements, measurement, 1);
	if (measurement->result == RESULT_FAIL)
		add_defect(run->result, value, measurement);
}

static void take_back(Measuring *measuring, UnitRun *run, int index)
{
	const MeasuredValue *value = value_at(run, index);
	UnitResult *result = run->result;

	measuring->asked &= ~(1U << index);
	measuring->taken &= ~(1U << index);
	for (guint i = result->measurements->len; i-- > 0;)
		if (g_array_index(result->measurements, Measurement, i).name == value->name)
			g_array_remove_index(result->measurements, i);
	for (guint i = result->defects->len; i-- > 0;)
		if (g_array_index(result->defects, Defect, i).code == value->code)
			unit_result_withdraw(
				result, i,
				unit_result_text(result, "%s, " TAKEN_BACK,
						 measurement_label(&measuring->readings[index],
								   measuring->readings[index].value)
							 .text));
}

static bool may_leave_out(const UnitRun *run, const MeasuredValue *value)
{
	return !value->required || class_is_grave(unit_result_gravest(run->result)) ||
	       (run->test->waived && g_strv_contains(run->test->waived, CHECK_MEASURED));
}

/* What a caliper types by a slip of the thumb, and no module measures. */
static bool check_caliper(const MeasuredValue *value, int64_t reading, GError **error)
{
	if (!g_str_equal(value->unit, "mm") || value->min <= 0 || is_within(value, reading))
		return true;
	if (reading <= 0)
		return fail(error, ERROR_INPUT, N_("A size must be above zero."));
	return value->max == NO_VALUE || reading > value->max ||
	       !is_within(value, (int64_t)(MM_PER_INCH * (double)reading)) ||
	       fail(error, ERROR_INPUT, N_("That looks like inches. Set the caliper to mm"));
}

/* Gives TEXT with *reading, which is NO_VALUE for one that is left out; or whatever else ends the asking. */
static Answer ask_for_reading(UnitRun *run, Prompt prompt, int64_t *reading)
{
	Workbench *workbench = run->test->rig->workbench;
	g_autofree char *shown = workbench->ops->instrument(workbench, prompt.value);
	g_autoptr(GError) refusal = NULL;

	for (prompt.virtual_reading = shown;; prompt.text = refusal->message) {
		Answer answer = answer_with_keys_read(&prompt, unit_run_ask(run, &prompt));

		g_clear_error(&refusal);
		*reading = NO_VALUE;
		if (answer.kind != ANSWER_TEXT || (!*answer.text && prompt.can_leave_out))
			return answer;
		if (!*answer.text)
			fail(&refusal, ERROR_INPUT, N_("This value is required. Give its reading, or pause"));
		else if (measured_value_parse(prompt.value, answer.text, reading, &refusal) &&
			 check_caliper(prompt.value, *reading, &refusal))
			return answer;
		if (!run->test->person->attended)
			return answer_of(ANSWER_NOBODY);
	}
}

/* One reading may reject the lot, so a slip must not pass unseen. */
static Answer review(UnitRun *run)
{
	const Defect *defect = &LIST_LAST(run->result->defects, Defect);

	return unit_run_review(run, unit_result_text(run->result, "%s: %s", defect->title, defect->detail));
}

/* `previous` is the value that BACK returns to, or -1. */
static Answer measure_one(Measuring *measuring, UnitRun *run, int index, int previous)
{
	Prompt prompt = unit_run_prompt(run, PROMPT_MEASURE);
	int64_t reading;

	prompt.value = value_at(run, index);
	prompt.can_leave_out = may_leave_out(run, prompt.value);
	prompt.can_go_back = previous >= 0 || (!prompt.value->pattern && run->test->can_take_back &&
					       !run->result->withdrawn->len);

	Answer answer = ask_for_reading(run, prompt, &reading);

	if (answer.kind == ANSWER_BACK && previous < 0)
		return (Answer){.kind = ANSWER_VOID, .text = PASS_TAKEN_BACK};
	if (answer.kind == ANSWER_PAUSE)
		return answer;
	if (answer.kind == ANSWER_BACK) {
		take_back(measuring, run, previous);
		return answer_of(ANSWER_PASS);
	}
	measuring->asked |= 1U << index;
	if (answer.kind != ANSWER_TEXT || reading == NO_VALUE)
		return answer_of(ANSWER_PASS);
	record(measuring, run, index, reading);
	if (is_within(prompt.value, reading) || !run->test->person->at_keys)
		return answer_of(ANSWER_PASS);
	answer = review(run);
	if (answer.kind == ANSWER_BACK)
		take_back(measuring, run, index);
	return answer.kind == ANSWER_PAUSE ? answer : answer_of(ANSWER_PASS);
}

/* The first of the set that is still to be asked for, or -1. */
static int next_of(const Measuring *measuring, unsigned set)
{
	return g_bit_nth_lsf(set & ~measuring->asked, -1);
}

static Answer measure_next(Measuring *measuring, UnitRun *run, unsigned set)
{
	int index = next_of(measuring, set);

	return measure_one(measuring, run, index, g_bit_nth_msf(set, index));
}

static Answer check_unlit(void *state, UnitRun *run)
{
	const unsigned due = values_due(run, false);
	Answer answer = answer_of(ANSWER_PASS);

	while (answer.kind == ANSWER_PASS && next_of(state, due) >= 0)
		answer = measure_next(state, run, due);
	return answer;
}

static bool is_dark(const UnitResult *result)
{
	FOR_EACH (const Defect, defect, result->defects)
		if (defect->code == defect_names[DEFECT_NO_DISPLAY].code)
			return true;
	return false;
}

static bool measure_lit(void *state, UnitRun *run, GError **error)
{
	const unsigned due = is_dark(run->result) ? 0 : values_due(run, true);

	for (int index; (index = next_of(state, due)) >= 0;) {
		const Pattern *pattern = patterns_named(run->test->patterns, value_at(run, index)->pattern);

		if (!pattern) {
			((Measuring *)state)->asked |= 1U << index;
			continue;
		}
		if (!socket_show(run->test->rig->socket, pattern->frame, error))
			return false;

		Answer answer = measure_next(state, run, due);

		if (answer.kind != ANSWER_PASS)
			return fail_paused(&answer, error);
	}
	return true;
}

static void end(void *state, UnitRun *run, const char *cut_short)
{
	const unsigned missing = run->test->measured & ~((Measuring *)state)->taken;
	g_autoptr(GString) titles = g_string_new(NULL);

	for (int i = 0; i < MOST_HAND_CHECKS; i++)
		if (missing & 1U << i && value_at(run, i)->required)
			text_list_add(titles, ", ", "%s", value_at(run, i)->title);
	if (titles->len)
		unit_result_leave_open(
			run->result, CHECK_MEASURED, true,
			cut_short ? cut_short
				  : unit_result_text(run->result, "no reading of: %s", titles->str));
}

const UnitCheck measured_unit_check = {.name = CHECK_MEASURED,
				       .state_bytes = sizeof(Measuring),
				       .begin = begin,
				       .check_unlit = check_unlit,
				       .after_patterns = measure_lit,
				       .end = end};
