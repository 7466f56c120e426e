#include "inspect/unit_run.h"

#include "base/list.h"
#include "base/stop.h"
#include "base/text.h"
#include "inspect/grade.h"

Clock *unit_run_clock(const UnitRun *run)
{
	return run->test->rig->transport->clock;
}

Frame *unit_run_glass(const UnitRun *run)
{
	Workbench *workbench = run->test->rig->workbench;

	return workbench->ops->glass(workbench);
}

Prompt unit_run_prompt(const UnitRun *run, PromptKind kind)
{
	const UnitTest *test = run->test;

	return (Prompt){.kind = kind,
			.profile = run->setup->profile,
			.simulated = rig_is_simulated(test->rig),
			.tally = test->tally,
			.unit = run->result,
			.place = test->place};
}

bool unit_run_may_be_empty_socket(const UnitRun *run)
{
	bool blamed = false;

	FOR_EACH (const Defect, defect, run->result->defects) {
		if (defect_was_found_unlit(defect))
			continue;
		if (defect->found_by != BY_FIXTURE ? defect->code != defect_names[DEFECT_NO_DISPLAY].code
						   : defect->code == defect_names[DEFECT_OVERCURRENT].code)
			return false;
		blamed = true;
	}
	return blamed && !run->presence_proven;
}

bool unit_run_keep_draft(UnitRun *run)
{
	const UnitTest *test = run->test;
	guint defects = 0, withdrawn = run->result->withdrawn->len;

	FOR_EACH (const Defect, defect, run->result->defects)
		defects += defect->class != CLASS_NONE;
	if (!test->keep_draft || !test->person->attended ||
	    (defects == run->kept_defects && withdrawn == run->kept_withdrawn))
		return true;

	g_autoptr(UnitResult) draft = unit_result_copy(run->result);

	if (unit_run_may_be_empty_socket(run))
		unit_result_withdraw_powered(draft, MAY_BE_EMPTY);
	draft->interrupted = true;
	draft->note = "the test went no further";
	unit_result_leave_open(draft, CHECK_PATTERNS, run->setup->profile->patterns_required,
			       "the test ended before it");
	unit_result_decide(draft, test->waived);
	if (!test->keep_draft(test->context, draft))
		return false;
	run->kept_defects = defects;
	run->kept_withdrawn = withdrawn;
	return true;
}

Answer unit_run_ask(UnitRun *run, const Prompt *prompt)
{
	int64_t asked_ns = clock_now_ns(unit_run_clock(run));
	Answer answer = answer_of(ANSWER_PAUSE);

	if (!unit_run_keep_draft(run))
		g_strlcpy(answer.text, "paused, since the database did not take a finding in time",
			  sizeof(answer.text));
	else if (!stop_requested())
		answer = run->test->person->ask(run->test->person, prompt);
	run->waited_ns += clock_now_ns(unit_run_clock(run)) - asked_ns;
	return answer;
}

void unit_run_tell(const UnitRun *run, Notice notice)
{
	run->test->person->tell(run->test->person, &notice);
}

bool fail_paused(const Answer *answer, GError **error)
{
	return stop_check(error) &&
	       fail(error, ERROR_STOPPED, "%s", text_or(answer->text, "paused by the operator"));
}

void unit_run_grade(UnitRun *run)
{
	unit_result_drop_graded(run->result);
	grade_findings(run->findings, run->result);
}

void unit_run_add_finding(UnitRun *run, Finding finding, const char *pattern)
{
	finding.pattern = pattern;
	g_array_append_val(run->findings, finding);
	unit_run_grade(run);
}

bool unit_run_has_finding_at(const UnitRun *run, const char *pattern)
{
	return run->findings->len && LIST_LAST(run->findings, Finding).pattern == pattern;
}

void unit_run_drop_finding(UnitRun *run)
{
	/* That puts its defect last. */
	unit_run_grade(run);
	unit_result_withdraw(run->result, run->result->defects->len - 1, TAKEN_BACK);
	g_array_set_size(run->findings, run->findings->len - 1);
}

/* Unless the inspector named that defect before. */
static void add_sighting(UnitRun *run, const Pattern *pattern, const Answer *answer)
{
	const Profile *profile = run->setup->profile;
	const DefectName *name = &defect_names[answer->defect];

	FOR_EACH (const Defect, defect, run->result->defects)
		if (defect->found_by == BY_INSPECTOR && defect->code == name->code)
			return;
	LIST_ADD(run->result->defects, Defect, .code = name->code, .title = name->title,
		 .class = profile->pattern_class, .found_by = BY_INSPECTOR, .pattern = pattern->name,
		 .origin = profile->pattern_origin, .x = answer->x, .y = answer->y);
	/* The next prompt may be seconds away. It tries again, if this fails. */
	unit_run_keep_draft(run);
}

bool unit_run_may_stop_looking(const UnitRun *run)
{
	DefectClass so_far = unit_result_gravest(run->result);

	return class_is_grave(so_far) && class_gravest(so_far, run->setup->profile->pattern_class) == so_far;
}

void unit_run_drop_sightings(UnitRun *run, const Pattern *pattern)
{
	GArray *defects = run->result->defects;

	for (guint i = defects->len; i-- > 0;) {
		const Defect *defect = &g_array_index(defects, Defect, i);

		if (defect->found_by == BY_INSPECTOR && defect->pattern == pattern->name &&
		    !defect->is_graded)
			unit_result_withdraw(run->result, i, TAKEN_BACK);
	}
}

Answer unit_run_review(UnitRun *run, const char *defect)
{
	Prompt prompt = unit_run_prompt(run, PROMPT_REVIEW);

	prompt.text = defect;
	prompt.can_go_back = true;
	return unit_run_ask(run, &prompt);
}

static Answer review(UnitRun *run, const Pattern *pattern)
{
	Answer answer = unit_run_review(run, LIST_LAST(run->result->defects, Defect).title);

	if (answer.kind == ANSWER_BACK)
		unit_run_drop_sightings(run, pattern);
	return answer;
}

Answer unit_run_ask_about_pattern(UnitRun *run, const Prompt *prompt, bool is_final)
{
	for (;; unit_run_tell(run, (Notice){.kind = NOTICE_PATTERN_SHOWN, .prompt = prompt})) {
		Answer answer = unit_run_ask(run, prompt);
		guint before = run->result->defects->len;

		if (answer.kind == ANSWER_DEFECT)
			add_sighting(run, prompt->pattern, &answer);
		if (!is_final || !run->test->person->at_keys || run->result->defects->len == before)
			return answer;

		Answer second_thought = review(run, prompt->pattern);

		if (second_thought.kind != ANSWER_BACK)
			return second_thought.kind == ANSWER_PAUSE ? second_thought : answer;
	}
}
