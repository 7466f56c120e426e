/* The inspector looks at each pattern, and passes it or names a defect. */
#include "base/list.h"
#include "inspect/unit_check.h"

typedef struct {
	const char *why_unseen; /* once nobody looks any more; else NULL */
} EyeCheck;

static void begin(void *state, UnitRun *run, bool afresh)
{
	((EyeCheck *)state)->why_unseen = NULL;
}

static Prompt pattern_prompt(const UnitRun *run, const PatternStep *step, const Frame *glass)
{
	Prompt prompt = unit_run_prompt(run, PROMPT_PATTERN);

	prompt.pattern = step->pattern;
	prompt.glass = glass;
	prompt.step = step->index + 1;
	prompt.steps = patterns_count(run->test->patterns);
	prompt.can_void = run->test->tally;
	prompt.takes_lit_findings = criteria_lit_at(&run->setup->profile->criteria, 0);
	return prompt;
}

static bool show_to_inspector(void *state, UnitRun *run, PatternStep *step, GError **error)
{
	if (((EyeCheck *)state)->why_unseen || run->eye_is_relieved)
		return true;

	g_autofree Frame *glass = unit_run_glass(run);
	Prompt prompt = pattern_prompt(run, step, glass);

	unit_run_tell(run, (Notice){.kind = NOTICE_PATTERN_SHOWN, .prompt = &prompt});
	return true;
}

static bool has_failed_reading(const UnitResult *result)
{
	FOR_EACH (const Defect, defect, result->defects)
		if (defect->found_by == BY_FIXTURE)
			return true;
	return false;
}

/* After a cosmetic finding the pattern stays, for there may be more. */
static Answer ask_until_done(UnitRun *run, const PatternStep *step)
{
	Workbench *workbench = run->test->rig->workbench;
	const char *name = step->pattern->name;
	g_autofree Frame *settled_glass = unit_run_glass(run);
	g_auto(GStrv) marks =
		g_str_equal(name, PATTERN_ALL_ON) ? workbench->ops->marks(workbench, true) : NULL;
	Prompt prompt = pattern_prompt(run, step, settled_glass);

	prompt.marks = (const char *const *)marks;
	for (;; unit_run_tell(run, (Notice){.kind = NOTICE_PATTERN_SHOWN, .prompt = &prompt})) {
		prompt.can_finish = unit_run_may_stop_looking(run);
		/* Going back to the start measures afresh, which must not be a way to lose a failed reading.
		 */
		prompt.can_go_back = step->index > 0 || !has_failed_reading(run->result) ||
				     unit_run_has_finding_at(run, name);

		Answer answer = unit_run_ask_about_pattern(run, &prompt, prompt.step == prompt.steps);

		if (answer.kind == ANSWER_FINDING)
			unit_run_add_finding(run, answer.finding, name);
		else if (answer.kind == ANSWER_BACK && unit_run_has_finding_at(run, name))
			unit_run_drop_finding(run);
		else
			return answer;
		/* Its grade is on record before it is shown. The next prompt tries again, if this fails. */
		unit_run_keep_draft(run);
	}
}

static bool ask_inspector(void *state, UnitRun *run, PatternStep *step, GError **error)
{
	EyeCheck *eye = state;

	if (eye->why_unseen || run->eye_is_relieved)
		return true;

	Answer answer = ask_until_done(run, step);

	run->result->abandoned = answer.kind == ANSWER_VOID;
	if (answer.kind == ANSWER_PAUSE || answer.kind == ANSWER_VOID)
		return fail_paused(&answer, error);
	if (answer.kind == ANSWER_NOBODY)
		eye->why_unseen = "nobody was there to look";
	if (answer.kind == ANSWER_FINISH)
		eye->why_unseen = "the inspector stopped looking after a major defect";
	step->go_back = answer.kind == ANSWER_BACK;
	if (step->go_back && step->index > 0)
		unit_run_drop_sightings(run, patterns_at(run->test->patterns, step->index - 1));
	return true;
}

static void leave_open(UnitRun *run, const char *why)
{
	if (why)
		unit_result_leave_open(run->result, CHECK_PATTERNS, run->setup->profile->patterns_required,
				       why);
}

static bool after_patterns(void *state, UnitRun *run, GError **error)
{
	leave_open(run, ((EyeCheck *)state)->why_unseen);
	return true;
}

static void end(void *state, UnitRun *run, const char *cut_short)
{
	leave_open(run, cut_short);
}

const UnitCheck eye_unit_check = {.name = CHECK_PATTERNS,
				  .state_bytes = sizeof(EyeCheck),
				  .begin = begin,
				  .observe_pattern = show_to_inspector,
				  .ask_about_pattern = ask_inspector,
				  .after_patterns = after_patterns,
				  .end = end};
