#include "lot/changes.h"

#include "base/date.h"
#include "base/list.h"
#include "base/text.h"
#include "inspect/unit.h"
#include "lot/delivery_checks.h"
#include "lot/grounds.h"
#include "lot/private.h"
#include "lot/tally.h"

bool lot_claim(Store *store, Lot **lot, GError **error)
{
	if (!(*lot)->is_ours)
		return fail(error, ERROR_INPUT,
			    "lot %s belongs to the station %s; only that station can change it",
			    (*lot)->delivery.code, (*lot)->station);
	if (!store_claim(store, (*lot)->id))
		return fail(error, ERROR_INPUT,
			    "lot %s is being inspected by another process; pause that inspection first",
			    (*lot)->delivery.code);
	return store_reload_lot(store, lot, error);
}

bool lot_require_uncancelled(const Lot *lot, GError **error)
{
	return lot->decision.verdict != LOT_CANCELLED ||
	       fail(error, ERROR_INPUT,
		    "lot %s is cancelled; open it afresh, or bring it back with 'oledqc lot reopen'",
		    lot->delivery.code);
}

bool lot_require_open(const Lot *lot, GError **error)
{
	if (!lot_is_decided(lot))
		return lot_require_uncancelled(lot, error);
	return fail(error, ERROR_INPUT,
		    "lot %s is already %s; to change it, record why with 'oledqc lot reopen'",
		    lot->delivery.code, lot_verdict_names[lot->decision.verdict]);
}

bool lot_require_standing(Store *store, const Lot *lot, GError **error)
{
	SourceKey source = lot_source(lot);

	/* A correction of a lot that was decided before must stay possible. */
	for (DefectClass class = 0; class < CLASS_COUNT && !lot->was_decided && !lot->own_plan; class ++) {
		g_autoptr(Switching) switching = store_derive_switching(store, &source, class);

		if (switching_severity(switching) == SEVERITY_DISCONTINUED)
			return fail(
				error, ERROR_INPUT,
				"since lot %s was opened, inspection of its supplier has been discontinued: "
				"%s. Record the corrective action with 'oledqc switching resume' first",
				lot->delivery.code, switching_reason(switching));
	}
	return store_check(store, error);
}

bool lot_require_kind(const Lot *lot, bool simulated, GError **error)
{
	if (lot->simulated == simulated)
		return true;
	return fail(error, ERROR_INPUT,
		    lot->simulated ? "lot %s is simulated, and takes no real results; add --virtual"
				   : "lot %s is real, and takes no simulated results; leave out --virtual, "
				     "or open a lot with it",
		    lot->delivery.code);
}

bool lot_commit(Store *store, Lot **lot, GError **error)
{
	lot_review_plans(store, *lot);
	return store_end(store, true, error) && store_reload_lot(store, lot, error);
}

bool lot_commit_decision(Store *store, Lot **lot, const Decision *decision, GError **error)
{
	g_autoptr(GArray) grounds = lot_grounds(*lot);

	store_begin(store);
	store_add_grounds(store, store_add_decision(store, *lot, decision), grounds);
	return lot_commit(store, lot, error);
}

bool lot_keep_reason(Lot *lot, const char **reason, GError **error)
{
	*reason = lot_keep(lot, *reason);
	return *reason || fail(error, ERROR_INPUT, "this needs a reason, which stays in the lot's record");
}

bool lot_void(Store *store, Lot **lot, int unit, const char *reason, GError **error)
{
	if (!lot_claim(store, lot, error) || !lot_require_open(*lot, error) ||
	    !lot_keep_reason(*lot, &reason, error))
		return false;
	FOR_EACH (const Attempt, attempt, (*lot)->attempts) {
		if (attempt->unit == unit && attempt_is_valid(attempt)) {
			store_begin(store);
			store_add_event(
				store, *lot,
				&(LotEvent){.kind = EVENT_VOID, .attempt_id = attempt->id, .reason = reason});
			return lot_commit(store, lot, error);
		}
	}
	return fail(error, ERROR_INPUT,
		    "unit %d of lot %s has no valid result to set aside; 'oledqc lot show' lists its units",
		    unit, (*lot)->delivery.code);
}

static bool may_come_back(Store *store, const Lot *lot, GError **error)
{
	g_autoptr(Lot) original =
		lot->original_id == NO_VALUE ? NULL : store_load_lot(store, lot->original_id, NULL);

	if (store_own_lot_id(store, lot->delivery.code) != NO_VALUE)
		return fail(error, ERROR_INPUT, "another lot has taken the id %s; cancel that one first",
			    lot->delivery.code);
	return !original || (original->decision.verdict == LOT_REJECTED && !original->resubmitted_as) ||
	       fail(error, ERROR_INPUT, "lot %s no longer waits for a resubmission, so %s stays cancelled",
		    original->delivery.code, lot->delivery.code);
}

bool lot_reopen(Store *store, Lot **lot, const char *reason, GError **error)
{
	if (!lot_claim(store, lot, error) || !lot_keep_reason(*lot, &reason, error))
		return false;
	if ((*lot)->decision.verdict == LOT_OPEN)
		return fail(error, ERROR_INPUT, "lot %s is open already", (*lot)->delivery.code);
	if ((*lot)->resubmitted_as)
		return fail(
			error, ERROR_INPUT,
			"lot %s was resubmitted as %s, which rests on its rejection; it cannot be reopened",
			(*lot)->delivery.code, (*lot)->resubmitted_as);
	store_begin(store);
	if ((*lot)->decision.verdict == LOT_CANCELLED && !may_come_back(store, *lot, error))
		return store_end(store, false, error);
	store_add_event(store, *lot,
			&(LotEvent){.kind = EVENT_REOPEN,
				    .subject = lot_verdict_names[(*lot)->decision.verdict],
				    .reason = reason});
	return lot_commit(store, lot, error);
}

static GStrv waivable_names(const Lot *lot)
{
	g_autoptr(GStrvBuilder) names = g_strv_builder_new();
	g_auto(GStrv) of_units = unit_test_check_names();

	g_strv_builder_addv(names, (const char **)of_units);
	for (int i = 0; i < lot->by_hand.delivery_count; i++)
		g_strv_builder_add(names, lot->by_hand.delivery[i].name);
	return g_strv_builder_end(names);
}

bool lot_waive(Store *store, Lot **lot, const char *const *checks, const char *reason, GError **error)
{
	g_auto(GStrv) names = waivable_names(*lot);
	uint64_t chosen = 0;
	int index;

	if (!lot_claim(store, lot, error) || !lot_require_open(*lot, error) ||
	    !lot_keep_reason(*lot, &reason, error))
		return false;
	for (; *checks; checks++) {
		if (!text_choose("check", *checks, (const char *const *)names, &index, error))
			return false;
		chosen |= UINT64_C(1) << index;
	}
	store_begin(store);
	for (index = 0; names[index]; index++)
		if (chosen & UINT64_C(1) << index)
			store_add_event(
				store, *lot,
				&(LotEvent){.kind = EVENT_WAIVE, .subject = names[index], .reason = reason});
	return lot_commit(store, lot, error);
}

GStrv lot_waived_checks(const Lot *lot)
{
	g_autoptr(GStrvBuilder) checks = g_strv_builder_new();

	FOR_EACH (const LotEvent, event, lot->events)
		if (event->kind == EVENT_WAIVE)
			g_strv_builder_add(checks, event->subject);
	return g_strv_builder_end(checks);
}

static bool judge_entered(const Lot *lot, DefectClass class, const EnteredCounts *counts, ClassCount *count,
			  GError **error)
{
	const Plan *plan = &lot->plans[class];
	const char *name = class_names[class];
	int first = counts->defectives[class], second = counts->second_defectives[class];
	int first_units = plan_units_through(plan, 0, lot->delivery.size),
	    second_units = plan_units_through(plan, 1, lot->delivery.size) - first_units;

	*count = lot_judge_counts(plan, lot->delivery.size, first, second);
	if (first > first_units)
		return fail(error, ERROR_INPUT,
			    "%d %s defectives cannot come from a sample of %d; count defective units, not "
			    "defects",
			    first, name, first_units);
	if (count->outcome == OUTCOME_UNDECIDED)
		return fail(error, ERROR_INPUT,
			    "%d %s defective%s in the first sample decide%s nothing; inspect %d more units, "
			    "and add their count with --second-%s",
			    first, name, plural_s(first), first == 1 ? "s" : "", second_units, name);
	if (second >= 0 && count->first_defectives < 0)
		return fail(
			error, ERROR_INPUT,
			"the first sample decides the %s class, so there is no second; leave out --second-%s",
			name, name);
	return second <= second_units ||
	       fail(error, ERROR_INPUT, "%d %s defectives cannot come from a second sample of %d", second,
		    name, second_units);
}

/* Today's date means now, so that the lot follows the others of today in the history. It can still correct an
 * earlier one. */
static bool date_decision(const Lot *lot, const char *date, Moment *moment, Decision *decision,
			  GError **error)
{
	*moment = (Moment){.timestamp = timestamp_now()};
	decision->decided_at = moment->timestamp.text;
	if (!date)
		return true;
	if (!moment_parse(date, DATE_ORDER_UNKNOWN, moment, error))
		return false;
	if (date_is_future(moment->day.text))
		return fail(error, ERROR_INPUT, "the date %s is in the future; correct it", moment->day.text);
	if (strcmp(moment->day.text, lot->delivery.received_on) < 0)
		return fail(error, ERROR_INPUT,
			    "lot %s was received on %s, so it cannot have been inspected on %s; open a lot "
			    "from the past with --received, or amend it",
			    lot->delivery.code, lot->delivery.received_on, moment->day.text);

	bool is_now = moment->latest_us >= g_get_real_time();

	if (is_now)
		moment->timestamp = timestamp_now();
	decision->dated = is_now && !lot->was_decided ? NULL : moment;
	return true;
}

bool lot_record(Store *store, Lot **lot, const EnteredCounts *counts, GError **error)
{
	Decision decision = {.source = SOURCE_ENTERED};
	const ClassCount *major = &decision.classes[CLASS_MAJOR], *minor = &decision.classes[CLASS_MINOR];
	Moment moment;

	if (!lot_claim(store, lot, error) || !lot_require_open(*lot, error) ||
	    !lot_require_standing(store, *lot, error) ||
	    !date_decision(*lot, counts->date, &moment, &decision, error))
		return false;
	FOR_EACH (const Attempt, attempt, (*lot)->attempts)
		if (attempt_is_valid(attempt))
			return fail(error, ERROR_INPUT,
				    "lot %s has results from the fixture, which counts cannot replace; "
				    "finish it with 'oledqc lot inspect'",
				    (*lot)->delivery.code);
	for (DefectClass class = 0; class < CLASS_COUNT; class ++)
		if (!judge_entered(*lot, class, counts, &decision.classes[class], error))
			return false;
	decision.units_inspected = MAX(major->inspected, minor->inspected);
	decision.classes[CLASS_CRITICAL] =
		lot_judge_critical(decision.units_inspected, counts->critical_defectives);

	int defectives = major->defectives + minor->defectives + counts->critical_defectives;

	if (defectives > decision.units_inspected)
		return fail(error, ERROR_INPUT,
			    "%d defectives cannot come from %d units; a unit with a major and a minor defect "
			    "counts as major only",
			    defectives, decision.units_inspected);
	decision.verdict = lot_has_grounds(*lot) ? LOT_REJECTED : lot_verdict_of(decision.classes);
	return (decision.verdict == LOT_REJECTED || lot_require_delivery_checks(*lot, ERROR_INPUT, error)) &&
	       lot_commit_decision(store, lot, &decision, error);
}

static bool check_disposition(const Lot *lot, const Disposition *disposition, GError **error)
{
	const int *to = disposition->quantities;
	int64_t total = 0;

	for (Destination destination = 0; destination < DESTINATION_COUNT; destination++)
		total += to[destination];
	if (!lot_require_uncancelled(lot, error))
		return false;
	if (lot->decision.verdict == LOT_OPEN)
		return fail(error, ERROR_INPUT, "lot %s is still open; decide it before you dispose of it",
			    lot->delivery.code);
	if (total != lot->delivery.size)
		return fail(error, ERROR_INPUT,
			    "the quantities add up to %" G_GINT64_FORMAT
			    ", but lot %s has %d units; account for each one",
			    total, lot->delivery.code, lot->delivery.size);
	if (to[TO_STOCK] && lot->decision.verdict == LOT_REJECTED)
		return fail(error, ERROR_INPUT,
			    "lot %s is rejected, so none of it goes to stock; have it sorted and "
			    "resubmitted, or approve it to use as is",
			    lot->delivery.code);
	if (!disposition->approver)
		return fail(error, ERROR_INPUT, "a disposition needs the name of its approver");
	if (to[TO_RETURN] && !disposition->rma)
		return fail(error, ERROR_INPUT, "a return needs the supplier's RMA number");
	if (lot->disposition.id && !disposition->reason)
		return fail(error, ERROR_INPUT,
			    "lot %s has a disposition already; give a reason to correct it",
			    lot->delivery.code);
	return true;
}

bool lot_dispose(Store *store, Lot **lot, const Disposition *disposition, GError **error)
{
	Disposition clean = *disposition;

	if (!lot_claim(store, lot, error))
		return false;
	clean.rma = lot_keep(*lot, clean.rma);
	clean.approver = lot_keep(*lot, clean.approver);
	clean.reason = lot_keep(*lot, clean.reason);
	if (!check_disposition(*lot, &clean, error))
		return false;
	store_begin(store);
	store_add_disposition(store, *lot, &clean);
	return lot_commit(store, lot, error);
}
