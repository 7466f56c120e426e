#include "lot/inspection.h"

#include "base/date.h"
#include "base/list.h"
#include "base/stop.h"
#include "base/text.h"
#include "base/translation.h"
#include "label/label.h"
#include "lot/changes.h"
#include "lot/delivery_checks.h"
#include "lot/delivery_entry.h"
#include "lot/grounds.h"
#include "lot/picks.h"
#include "lot/private.h"
#include "lot/swap_guard.h"
#include "lot/tally.h"
#include "lot/test_run.h"

#define SUSPICIOUS_RUN 3

typedef struct {
	Store *store;
	Lot **lot;
	const Inspection *how;
	Operator *person;
	GArray *picks;
	TestRun test_run;
	int64_t run_id;	  /* 0 until the first unit is stored */
	int64_t draft_id; /* of the unit under test, or NO_VALUE */
	int units_tested;
	int fresh_pass; /* the unit that has just passed, until that is taken back; else 0 */
	bool said_rejection_is_certain;
} Work;

static Prompt prompt_of(const Work *work, PromptKind kind, const Tally *tally)
{
	return (Prompt){.kind = kind,
			.profile = work->how->rig->setup.profile,
			.simulated = (*work->lot)->simulated,
			.tally = tally};
}

/* The latest valid attempts, newest first, back to the last time that the fixture was questioned. */
static int latest_valid(const Lot *lot, bool since_questioned, const Attempt **found, int wanted)
{
	int64_t after_id = 0;
	int count = 0;

	FOR_EACH (const LotEvent, event, lot->events)
		if (since_questioned &&
		    (event->kind == EVENT_FIXTURE_CONFIRMED || event->kind == EVENT_REPEATED_FAILURE))
			after_id = event->id;
	for (guint i = lot->attempts->len; i-- > 0 && count < wanted;) {
		const Attempt *attempt = &g_array_index(lot->attempts, Attempt, i);

		if (attempt->id > after_id && attempt_is_valid(attempt))
			found[count++] = attempt;
	}
	return count;
}

/* A defect that the fixture found in each of the attempts, or NULL. The caller frees it. */
static char *shared_defect(const Attempt *const *attempts, int count)
{
	for (char **code = attempts[0]->fixture_defects; code && *code; code++) {
		bool in_all = true;

		for (int i = 1; i < count; i++)
			in_all &= attempts[i]->fixture_defects &&
				  g_strv_contains((const char *const *)attempts[i]->fixture_defects, *code);
		if (in_all)
			return g_strdup(*code);
	}
	return NULL;
}

/* A lot is not curtailed on what may be the start of such a run. */
static bool run_may_be_starting(const Lot *lot)
{
	const Attempt *run[SUSPICIOUS_RUN - 1];
	int count = latest_valid(lot, true, run, SUSPICIOUS_RUN - 1);
	g_autofree char *code = count ? shared_defect(run, count) : NULL;

	return code;
}

/* A worn contact must not reject a good lot, so this comes before any decision. */
static bool question_fixture(Work *work, GError **error)
{
	const Attempt *run[SUSPICIOUS_RUN];
	g_autofree char *code = latest_valid(*work->lot, true, run, SUSPICIOUS_RUN) == SUSPICIOUS_RUN
					? shared_defect(run, SUSPICIOUS_RUN)
					: NULL;

	if (!code)
		return true;

	Tally tally = lot_tally(*work->lot);
	Prompt prompt = prompt_of(work, PROMPT_REPEATED_FAILURE, &tally);
	g_autofree char *fact = g_strdup_printf(N_("units %d, %d and %d in a row failed with %s"),
						run[2]->unit, run[1]->unit, run[0]->unit, defect_title(code));

	prompt.text = fact;

	Answer answer = work->person->ask(work->person, &prompt);
	g_autofree char *reason =
		g_strconcat(fact,
			    answer.kind == ANSWER_PASS	 ? "; the fixture was checked and found sound"
			    : answer.kind == ANSWER_VOID ? "; the fixture was at fault"
							 : "; nobody was there to check the fixture",
			    NULL);

	if (answer.kind == ANSWER_PAUSE)
		return fail(error, ERROR_STOPPED, "paused for a fixture check ('oledqc fixture check'): %s",
			    fact);
	if (answer.kind == ANSWER_NOBODY)
		operator_say(work->person, NOTICE_WARNING,
			     "Check the fixture: %s, and a worn contact does that too. Going on unattended.",
			     fact);
	store_begin(work->store);
	for (int i = 0; answer.kind == ANSWER_VOID && i < SUSPICIOUS_RUN; i++)
		store_add_event(work->store, *work->lot,
				&(LotEvent){.kind = EVENT_VOID, .attempt_id = run[i]->id, .reason = reason});
	store_add_event(work->store, *work->lot,
			&(LotEvent){.kind = answer.kind == ANSWER_PASS ? EVENT_FIXTURE_CONFIRMED
								       : EVENT_REPEATED_FAILURE,
				    .subject = code,
				    .reason = reason});
	return store_end(work->store, true, error) && store_reload_lot(work->store, work->lot, error);
}

/* A serial number that this lot has seen is refused. One from another lot is worth a warning, unless the lot
 * is a resubmission. */
static bool accept_serial(Work *work, UnitResult *result, const char *typed, GError **error)
{
	const Lot *lot = *work->lot;
	g_autofree char *serial = text_clean(typed);
	SerialUse use;
	bool seen = *serial && store_find_serial(work->store, serial, lot->part, lot->id, &use);

	if (seen && use.lot_id == lot->id)
		return fail(
			error, ERROR_INPUT,
			"The serial number %s is that of unit %d, which is tested already. Take another unit",
			serial, use.unit);
	if (seen && lot->original_id == NO_VALUE)
		operator_say(work->person, NOTICE_WARNING,
			     "The serial number %s was tested before, as unit %d of lot %s.", serial,
			     use.unit, use.lot);
	result->serial = *serial ? unit_result_text(result, "%s", serial) : NULL;
	return true;
}

static bool check_is_no_key(const Work *work, const char *typed, GError **error)
{
	return !work->person->at_keys || !g_ascii_isalpha(typed[0]) || typed[1] ||
	       fail(error, ERROR_INPUT, N_("One letter is no serial number"));
}

/* *goes_back is for the pass of the unit before. */
static bool take_serial(Work *work, const UnitTest *test, UnitResult *result, bool *goes_back, GError **error)
{
	Prompt prompt = prompt_of(work, PROMPT_SERIAL, test->tally);
	g_autoptr(GError) refusal = NULL;

	if (work->how->serial && !work->units_tested)
		return accept_serial(work, result, work->how->serial, error);
	prompt.unit = result;
	prompt.place = test->place;
	prompt.can_go_back = test->can_take_back;
	while (work->how->ask_serials) {
		Answer answer = answer_with_keys_read(&prompt, work->person->ask(work->person, &prompt));

		g_clear_error(&refusal);
		*goes_back = answer.kind == ANSWER_BACK;
		if (answer.kind == ANSWER_PAUSE)
			return fail(error, ERROR_STOPPED, N_("paused before unit %d"), result->unit);
		if (answer.kind != ANSWER_TEXT)
			break;

		g_autofree char *serial = check_is_no_key(work, answer.text, &refusal)
						  ? serial_of_scan(answer.text, &refusal)
						  : NULL;

		if (serial && accept_serial(work, result, serial, &refusal))
			break;
		prompt.text = refusal->message;
	}
	return true;
}

/* Ends the transaction that the caller has begun. */
static bool commit_attempt(Work *work, const UnitResult *result, GError **error)
{
	int64_t run_id = work->run_id ? work->run_id : store_add_run(work->store, &work->test_run);
	int64_t id = store_add_attempt(work->store, (*work->lot)->id, run_id, work->draft_id, result);

	if (!store_end(work->store, true, error))
		return false;
	work->run_id = run_id;
	work->draft_id = id;
	return true;
}

static bool keep_draft(void *work, const UnitResult *draft)
{
	return store_try_begin(((Work *)work)->store, LIT_PATIENCE_MS) && commit_attempt(work, draft, NULL);
}

static void warn_of_certain_rejection(Work *work, const Tally *tally)
{
	if (!tally_rejection_is_certain(tally) || work->how->curtail ||
	    tally->units_done >= tally->units_due || work->said_rejection_is_certain)
		return;

	g_autoptr(GArray) grounds = lot_grounds(*work->lot);

	FOR_EACH (const Ground, ground, grounds)
		operator_say(work->person, NOTICE_WARNING, "%s.", ground->detail);
	operator_say(work->person, NOTICE_INFO,
		     "Rejection is now certain. The whole sample is still inspected for the "
		     "supplier's record, unless you pause and choose Reject now (--curtail).");
	work->said_rejection_is_certain = true;
}

static bool record_unit(Work *work, const UnitResult *result, GError **error)
{
	store_begin(work->store);
	if (!commit_attempt(work, result, error) || !store_reload_lot(work->store, work->lot, error))
		return false;
	work->units_tested++;
	work->fresh_pass = work->person->at_keys && result->verdict == UNIT_PASS ? result->unit : 0;

	Tally tally = lot_tally(*work->lot);

	work->person->tell(work->person,
			   &(Notice){.kind = NOTICE_UNIT_DONE, .unit = result, .tally = &tally});
	warn_of_certain_rejection(work, &tally);
	return true;
}

/* A unit without a verdict ends the run: the next would fare no better. */
static bool check_verdict(const UnitResult *result, GError **error)
{
	g_autofree char *summary = unit_result_summary(result);
	g_autoptr(GString) unmade = g_string_new(NULL);

	FOR_EACH (const OpenCheck, check, result->open_checks)
		if (check->required && !check->waived)
			text_list_add(unmade, " ", "%s", open_check_waiver_name(check));
	if (result->verdict == UNIT_ERROR)
		return fail(error, ERROR_FIXTURE, "fixture error at unit %d, which is not counted: %s",
			    result->unit, result->note);
	if (result->interrupted)
		return result->abandoned ||
		       fail(error, ERROR_STOPPED, "%s; unit %d %s", result->note, result->unit,
			    result->verdict == UNIT_FAIL ? "had failed by then, and counts"
							 : "will be tested again");
	if (result->verdict == UNIT_INCOMPLETE)
		return fail(error, ERROR_STOPPED,
			    "unit %d is incomplete (%s); make those checks, or record a waiver with 'oledqc "
			    "lot waive ID %s'",
			    result->unit, summary, unmade->str);
	return true;
}

static void recall_uncounted_defects(const Work *work, int unit)
{
	const Attempt *latest = NULL;

	FOR_EACH (const Attempt, attempt, (*work->lot)->attempts)
		if (attempt->unit == unit && attempt->defects)
			latest = attempt;

	if (latest && !latest->void_reason && work->person->attended)
		operator_say(work->person, NOTICE_WARNING,
			     "An unfinished test of unit %d found: %s. That is not counted; record it again "
			     "if it is there.",
			     unit, latest->defect_titles);
}

static bool void_last_unit(Work *work, const char *reason, GError **error)
{
	const Attempt *last = NULL;

	work->fresh_pass = 0;
	if (!latest_valid(*work->lot, false, &last, 1))
		return true;

	int unit = last->unit;

	if (!lot_void(work->store, work->lot, unit, reason, error))
		return false;
	operator_say(work->person, NOTICE_UNIT_VOIDED, N_("Unit %d is set aside. Test it again."), unit);
	return true;
}

/* Each value's small sample is spread evenly over the lot's first. A unit that gave no reading leaves its
 * turn to the next. */
static unsigned values_to_measure(const Work *work, int units_done)
{
	const Lot *lot = *work->lot;
	const int64_t units = lot_first_sample(lot);
	unsigned due = hand_values_for(&lot->by_hand, work->how->rig->setup.supply, work->how->all_checks);
	int taken[MOST_HAND_CHECKS] = {0};

	if (due)
		store_count_hand_readings(work->store, lot, taken);
	for (int i = 0; i < lot->by_hand.value_count; i++) {
		int64_t sample = MIN(lot->by_hand.values[i].sample, units);

		if (taken[i] >= sample || taken[i] * units > units_done * sample)
			due &= ~(1U << i);
	}
	return due;
}

static bool inspect_next_unit(Work *work, GError **error)
{
	const Lot *lot = *work->lot;
	const Attempt *previous = NULL;
	bool has_previous = latest_valid(lot, false, &previous, 1), goes_back = false;
	Tally tally = lot_tally(lot);
	g_autoptr(UnitResult) result = unit_result_new(lot_next_unit(lot));
	g_auto(GStrv) waived = lot_waived_checks(lot);
	Label place = pick_label(&g_array_index(work->picks, Pick, result->unit - 1));
	UnitTest test = {.rig = work->how->rig,
			 .patterns = work->how->patterns,
			 .person = work->person,
			 .waived = (const char *const *)waived,
			 .line_scan = work->how->line_scan,
			 .measured = values_to_measure(work, tally.units_done),
			 .tally = &tally,
			 .place = place.text,
			 .can_void = has_previous,
			 .can_take_back = has_previous && previous->unit == work->fresh_pass,
			 .keep_draft = keep_draft,
			 .context = work};

	work->draft_id = NO_VALUE;
	recall_uncounted_defects(work, result->unit);
	if (!take_serial(work, &test, result, &goes_back, error))
		return false;
	if (goes_back)
		return void_last_unit(work, PASS_TAKEN_BACK, error);
	switch (unit_test_run(&test, result)) {
	case UNIT_NOT_BEGUN:
		return store_reload_lot(work->store, work->lot, error) &&
		       fail(error, ERROR_STOPPED, "paused before unit %d", result->unit);
	case UNIT_VOID_WANTED:
		return void_last_unit(work, result->note, error);
	default:
		return record_unit(work, result, error) && check_verdict(result, error);
	}
}

static bool may_go_on(const Work *work, GError **error)
{
	if (work->how->unit_limit && work->units_tested >= work->how->unit_limit)
		return fail(error, ERROR_STOPPED, "stopped after %d unit%s", work->units_tested,
			    plural_s(work->units_tested));
	/* Nobody changes the module, and one unit tested 80 times is no sample. */
	if (work->units_tested && !work->person->attended &&
	    !work->how->rig->workbench->ops->changes_units_itself)
		return fail(
			error, ERROR_STOPPED,
			"unattended, one unit is tested for each run; seat unit %d and run the command again",
			lot_next_unit(*work->lot));
	return stop_check(error);
}

static bool record_decision(Work *work, Decision decision, GError **error)
{
	Label now = timestamp_now();

	decision.decided_at = now.text;
	return lot_commit_decision(work->store, work->lot, &decision, error);
}

static void warn_of_doubt(const Work *work)
{
	Workbench *workbench = work->how->rig->workbench;
	g_autofree char *text = workbench->ops->doubt_of_lot(workbench);

	if (text)
		operator_say(work->person, NOTICE_WARNING, "%s.", text);
}

static void tell_of_wait(void *person, const char *text)
{
	operator_say(person, NOTICE_WARNING, "%s", text);
}

/* A verdict is hard to undo, so the last unit's result is shown first. */
static Answer ask_for_verdict(Work *work, LotVerdict verdict)
{
	Tally tally = lot_tally(*work->lot);
	Prompt prompt = prompt_of(work, PROMPT_VERDICT, &tally);

	prompt.text = lot_verdict_names[verdict];
	prompt.can_go_back = work->fresh_pass;
	prompt.can_void = true;
	return work->person->at_keys && work->units_tested ? work->person->ask(work->person, &prompt)
							   : answer_of(ANSWER_PASS);
}

static bool check_delivery(Work *work, GError **error)
{
	if (!lot_ask_about_delivery(work->store, work->lot, work->person, work->how->all_checks, error))
		return false;

	Tally tally = lot_tally(*work->lot);

	if (tally.has_grounds)
		warn_of_certain_rejection(work, &tally);
	return true;
}

static bool inspect_until_decided(Work *work, GError **error)
{
	for (bool ok = true; ok && question_fixture(work, error);) {
		Decision decision =
			lot_decide(*work->lot, work->how->curtail && !run_may_be_starting(*work->lot));

		if (decision.verdict == LOT_OPEN) {
			ok = may_go_on(work, error) && inspect_next_unit(work, error);
			continue;
		}

		if (decision.verdict == LOT_ACCEPTED &&
		    !lot_require_delivery_checks(*work->lot, ERROR_STOPPED, error))
			return false;

		Answer answer = ask_for_verdict(work, decision.verdict);

		if (answer.kind == ANSWER_PAUSE)
			return fail(error, ERROR_STOPPED, N_("paused before the verdict"));
		if (answer.kind != ANSWER_BACK && answer.kind != ANSWER_VOID) {
			warn_of_doubt(work);
			return record_decision(work, decision, error);
		}
		ok = void_last_unit(work, text_or(answer.text, PASS_TAKEN_BACK), error);
	}
	return false;
}

bool lot_inspect(Store *store, Lot **lot, const Inspection *inspection, GError **error)
{
	Rig *rig = inspection->rig;
	g_autoptr(GArray) picks = lot_picks(*lot, rig->setup.profile);
	g_autofree Operator *person = swap_guard_new(inspection->person);
	Work work = {.store = store, .lot = lot, .how = inspection, .person = person, .picks = picks};

	if (!lot_require_open(*lot, error) || !lot_require_standing(store, *lot, error) ||
	    !lot_require_kind(*lot, rig_is_simulated(rig), error) ||
	    !test_run_begin(&work.test_run, store, rig, inspection->patterns, inspection->room, work.person,
			    error))
		return false;
	work.test_run.lot_id = (*lot)->id;
	/* A tested unit is worth any wait, and is unpowered meanwhile. */
	store_wait_without_end(store, (StoreListener){tell_of_wait, work.person});

	bool decided = check_delivery(&work, error) && inspect_until_decided(&work, error);

	store_wait_without_end(store, (StoreListener){0});
	return decided;
}
