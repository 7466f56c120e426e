/* The camera looks at every pixel, and a person confirms what it finds. */
#include <math.h>

#include "base/list.h"
#include "base/translation.h"
#include "inspect/camera_look.h"
#include "inspect/unit_check.h"

#define MOST_WIPES 3
#define NOT_YET_CONFIRMED "nobody has confirmed it"
#define NOT_CONFIRMED "the inspector did not confirm it"
#define GRADED_BY_SIZE "the inspector graded it by its size instead"

typedef struct {
	GPtrArray *early_pictures;
} CameraCheck;

static bool eye_has_found_defect(const UnitResult *result)
{
	FOR_EACH (const Defect, defect, result->defects)
		if (defect->found_by == BY_INSPECTOR && !defect_was_found_unlit(defect) &&
		    defect->class != CLASS_NONE && !g_str_has_prefix(defect->code, CHECK_MEASURED " "))
			return true;
	return false;
}

static bool has_confirmed_finding(const CameraLook *look)
{
	FOR_EACH (const CameraFinding, finding, look->findings)
		if (finding->confirmed == SEEN_YES)
			return true;
	return false;
}

static void clear(void *state)
{
	g_clear_pointer(&((CameraCheck *)state)->early_pictures, g_ptr_array_unref);
}

/* A confirmed defect stands, and so must its picture. */
static void begin(void *state, UnitRun *run, bool afresh)
{
	const CameraGauge *gauge = run->test->rig->camera;
	CameraLook *look = &run->result->camera;

	if (gauge && (afresh || !has_confirmed_finding(look)))
		*look = (CameraLook){.decides = gauge->decides,
				     .setup_id = gauge->setup_id,
				     .study_id = gauge->study_id,
				     .findings = g_array_set_size(look->findings, 0)};
	run->eye_is_relieved = look->decides;
	clear(state);
}

static void tell_of_look(const UnitRun *run)
{
	unit_run_tell(
		run,
		(Notice){.kind = NOTICE_SCANNING,
			 .text = N_("The camera is looking. Keep the unit seated and the hood closed.")});
}

static void powered_up(void *state, UnitRun *run, const PowerUp *found)
{
	if (run->eye_is_relieved)
		tell_of_look(run);
}

/* The meters' wait has served as the exposure. */
static bool shoot_early(void *state, UnitRun *run, PatternStep *step, GError **error)
{
	CameraCheck *check = state;

	if (!run->eye_is_relieved || run->result->camera.was_run)
		return true;
	if (!check->early_pictures)
		check->early_pictures = g_ptr_array_new_with_free_func(g_free);
	g_ptr_array_add(check->early_pictures,
			camera_shoot(run->test->rig->camera->camera, step->shown_ns, error));
	return check->early_pictures->pdata[step->index];
}

static Defect defect_of(UnitRun *run, const CameraFinding *finding)
{
	const Profile *profile = run->setup->profile;
	const DefectName *name = &defect_names[flaw_defect(finding->flaw.kind)];
	g_autofree char *words = flaw_in_words(&finding->flaw);
	int limit_percent = (int)lround(100 * flaw_limit(&finding->flaw, &profile->camera));
	const char *detail = !limit_percent ? unit_result_text(run->result, "%s", words)
			     : g_str_equal(profile->camera.origin, "house")
				     ? unit_result_text(run->result, N_("%s (our own limit is %d %%)"), words,
							limit_percent)
				     : unit_result_text(run->result, N_("%s (the limit of %s is %d %%)"),
							words, profile->camera.origin, limit_percent);

	return (Defect){.code = name->code,
			.title = name->title,
			.class = profile->pattern_class,
			.found_by = BY_CAMERA,
			.pattern = finding->pattern,
			.detail = detail,
			.origin = profile->pattern_origin,
			.x = finding->flaw.x,
			.y = finding->flaw.y};
}

/* A pixel that is off is none. */
static bool may_be_a_spot(const CameraFinding *finding)
{
	return finding->flaw.kind == FLAW_DIM_PIXEL || finding->flaw.kind == FLAW_PATCH;
}

/* The finding is on record before it is shown, but not yet against the unit. */
static Answer ask_about(UnitRun *run, PromptKind kind, const CameraFinding *finding)
{
	GArray *withdrawn = run->result->withdrawn;
	Prompt prompt = unit_run_prompt(run, kind);

	LIST_ADD(withdrawn, Withdrawn, defect_of(run, finding), NOT_YET_CONFIRMED);
	prompt.finding = finding;
	prompt.takes_lit_findings = kind == PROMPT_CAMERA_FINDING && may_be_a_spot(finding) &&
				    criteria_lit_at(&run->setup->profile->criteria, 0);
	prompt.text = LIST_LAST(withdrawn, Withdrawn).defect.detail;

	Answer answer = unit_run_ask(run, &prompt);

	if (answer.kind == ANSWER_PASS || answer.kind == ANSWER_DEFECT || answer.kind == ANSWER_FINDING)
		g_array_set_size(withdrawn, withdrawn->len - 1);
	return answer;
}

static bool is_among(const GArray *findings, const CameraFinding *wanted)
{
	FOR_EACH (const CameraFinding, finding, findings)
		if (flaw_explains(&finding->flaw, &wanted->flaw))
			return true;
	return false;
}

/* One that no wipe has been tried on; or NULL. */
static const CameraFinding *find_dark_spot(const CameraLook *look, const GArray *wiped)
{
	FOR_EACH (const CameraFinding, finding, look->findings)
		if (flaw_may_be_dust(finding->flaw.kind) && !is_among(wiped, finding))
			return finding;
	return NULL;
}

static bool wipe_and_look_again(UnitRun *run, Look *look, GError **error)
{
	CameraLook *outcome = &run->result->camera;
	Workbench *workbench = run->test->rig->workbench;
	g_autoptr(GArray) wiped = LIST_OF(CameraFinding);

	for (const CameraFinding *spot;
	     outcome->wipes < MOST_WIPES && (spot = find_dark_spot(outcome, wiped));) {
		Answer answer = ask_about(run, PROMPT_WIPE, spot);

		if (answer.kind == ANSWER_NOBODY)
			g_array_set_size(run->result->withdrawn, run->result->withdrawn->len - 1);
		if (answer.kind != ANSWER_PASS)
			return answer.kind == ANSWER_NOBODY || fail_paused(&answer, error);
		g_array_append_vals(g_array_set_size(wiped, 0), outcome->findings->data,
				    outcome->findings->len);
		workbench->ops->wipe(workbench);
		outcome->wipes++;
		tell_of_look(run);
		if (!look_take(look, error))
			return false;
		FOR_EACH (const CameraFinding, before, wiped)
			if (!is_among(outcome->findings, before))
				LIST_ADD(run->result->withdrawn, Withdrawn, defect_of(run, before),
					 outcome->cannot_tell ? NOT_YET_CONFIRMED : WIPED_AWAY);
	}
	return true;
}

/* Where the inspector has named that defect already, the camera only adds what it measured. */
static void hold_against_unit(UnitRun *run, const CameraFinding *finding)
{
	Defect found = defect_of(run, finding);

	FOR_EACH (Defect, named, run->result->defects) {
		if (named->code != found.code)
			continue;
		if (!named->detail) {
			named->detail = found.detail;
			named->x = found.x;
			named->y = found.y;
		}
		return;
	}
	g_array_append_val(run->result->defects, found);
}

static bool kind_is_confirmed(const CameraLook *look, const CameraFinding *wanted)
{
	FOR_EACH (const CameraFinding, finding, look->findings)
		if (finding->confirmed == SEEN_YES &&
		    flaw_defect(finding->flaw.kind) == flaw_defect(wanted->flaw.kind))
			return true;
	return false;
}

/* One confirmed finding of each kind is enough. */
static bool confirm_findings(UnitRun *run, GError **error)
{
	UnitResult *result = run->result;

	FOR_EACH (CameraFinding, finding, result->camera.findings) {
		if (kind_is_confirmed(&result->camera, finding))
			continue;
		if (flaw_may_be_dust(finding->flaw.kind) &&
		    camera_gauge_spot_recurs(run->test->rig->camera, result->unit, finding->seen_at))
			operator_say(run->test->person, NOTICE_WARNING,
				     N_("Another unit had a dark spot at the same place in the camera's "
					"picture. Clean the lens before you confirm it."));

		Answer answer = ask_about(run, PROMPT_CAMERA_FINDING, finding);

		if (answer.kind == ANSWER_NOBODY)
			unit_result_leave_open(result, CHECK_CAMERA, true,
					       "nobody was there to confirm its finding");
		if (answer.kind == ANSWER_FINDING)
			unit_run_add_finding(run, answer.finding, finding->pattern);
		else if (answer.kind != ANSWER_DEFECT && answer.kind != ANSWER_PASS)
			return answer.kind == ANSWER_NOBODY || fail_paused(&answer, error);
		finding->confirmed = answer.kind == ANSWER_DEFECT;
		if (finding->confirmed)
			hold_against_unit(run, finding);
		else
			LIST_ADD(result->withdrawn, Withdrawn, defect_of(run, finding),
				 answer.kind == ANSWER_FINDING ? GRADED_BY_SIZE : NOT_CONFIRMED);
		unit_run_keep_draft(run);
	}
	return true;
}

static bool meters_see_no_light(const UnitResult *result)
{
	FOR_EACH (const Defect, defect, result->defects)
		if (defect->code == defect_names[DEFECT_NO_DISPLAY].code ||
		    defect->code == defect_names[DEFECT_UNDERCURRENT].code)
			return true;
	return false;
}

/* What a finding covers has not been judged, and the camera stops looking once it has found much. */
static const char *why_not_done(const CameraLook *look)
{
	if (look->cannot_tell || has_confirmed_finding(look))
		return look->cannot_tell;
	FOR_EACH (const CameraFinding, finding, look->findings)
		if (finding->confirmed == SEEN_NO &&
		    (finding->flaw.kind > FLAW_AGED_PIXEL || look->findings->len >= MOST_FINDINGS))
			return N_("a finding that was not confirmed may hide others");
	return NULL;
}

static void hand_over_to_eye(UnitRun *run)
{
	const char *why = why_not_done(&run->result->camera);

	if (!why)
		return;
	operator_say(run->test->person, NOTICE_WARNING,
		     run->eye_is_relieved ? N_("The camera cannot tell: %s. Judge the patterns by eye.")
					  : N_("The camera cannot tell: %s."),
		     why);
	unit_result_leave_open(run->result, CHECK_CAMERA, false, why);
	run->repeats_patterns = run->eye_is_relieved;
	run->eye_is_relieved = false;
}

/* After the meters, which cut off an overload and tell a failing supply; and after the eye, which is then
 * independent of it. */
static bool look_at_unit(void *state, UnitRun *run, GError **error)
{
	const UnitTest *test = run->test;
	UnitResult *result = run->result;

	if (!test->rig->camera || result->camera.was_run)
		return true;

	g_autoptr(Look) look = look_new(&(LookPlan){.viewer = {.rig = test->rig},
						    .patterns = test->patterns,
						    .early_pictures = ((CameraCheck *)state)->early_pictures,
						    .may_be_dark = meters_see_no_light(result),
						    .may_have_aged = test->wear_baseline},
					result);

	result->camera.seen_by_eye = eye_has_found_defect(result) ? SEEN_YES
				     : run->eye_is_relieved || unit_result_is_open(result, CHECK_PATTERNS)
					     ? SEEN_UNASKED
					     : SEEN_NO;
	if (!run->eye_is_relieved)
		tell_of_look(run);
	if (!look_take(look, error) || !wipe_and_look_again(run, look, error) ||
	    (test->in_burnin && !look_measure_wear(look, test->wear_baseline, error)))
		return false;
	run->presence_proven |= !isnan(result->camera.uniformity);
	if (!confirm_findings(run, error))
		return false;
	hand_over_to_eye(run);
	return true;
}

const UnitCheck camera_unit_check = {.name = CHECK_CAMERA,
				     .state_bytes = sizeof(CameraCheck),
				     .begin = begin,
				     .powered_up = powered_up,
				     .observe_pattern = shoot_early,
				     .after_patterns = look_at_unit,
				     .clear = clear};
