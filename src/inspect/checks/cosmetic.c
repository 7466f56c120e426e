/* The inspector looks at the unlit unit, and what they find is graded by the profile's criteria. */
#include "inspect/unit_check.h"

typedef struct {
	bool was_begun, was_seen;
} Cosmetic;

static void begin(void *state, UnitRun *run, bool afresh)
{
	unit_run_grade(run);
}

static Answer check_unlit(void *state, UnitRun *run)
{
	Cosmetic *cosmetic = state;
	Workbench *workbench = run->test->rig->workbench;
	g_auto(GStrv) marks = workbench->ops->marks(workbench, false);

	for (;;) {
		Prompt prompt = unit_run_prompt(run, PROMPT_UNIT);

		prompt.marks = (const char *const *)marks;
		prompt.can_go_back =
			run->findings->len ||
			(run->test->can_take_back && !cosmetic->was_begun && !run->result->measurements->len);
		prompt.can_finish = unit_result_gravest(run->result) != CLASS_NONE && !run->test->in_burnin;
		prompt.can_void = run->test->can_void;

		Answer answer = unit_run_ask(run, &prompt);

		cosmetic->was_begun = true;
		if (answer.kind == ANSWER_FINDING) {
			unit_run_add_finding(run, answer.finding, NULL);
		} else if (answer.kind == ANSWER_BACK && run->findings->len) {
			unit_run_drop_finding(run);
		} else if (answer.kind == ANSWER_BACK) {
			return (Answer){.kind = ANSWER_VOID, .text = PASS_TAKEN_BACK};
		} else {
			if (answer.kind != ANSWER_PAUSE)
				cosmetic->was_seen =
					answer.kind == ANSWER_PASS || answer.kind == ANSWER_FINISH;
			return answer;
		}
	}
}

static void end(void *state, UnitRun *run, const char *cut_short)
{
	if (!((Cosmetic *)state)->was_seen)
		unit_result_leave_open(run->result, CHECK_COSMETIC, true, "nobody was there to look");
}

const UnitCheck cosmetic_unit_check = {.name = CHECK_COSMETIC,
				       .state_bytes = sizeof(Cosmetic),
				       .begin = begin,
				       .check_unlit = check_unlit,
				       .end = end};
