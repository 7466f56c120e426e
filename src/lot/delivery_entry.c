#include "lot/delivery_entry.h"

#include "base/list.h"
#include "base/text.h"
#include "base/translation.h"
#include "lot/changes.h"
#include "lot/delivery_checks.h"
#include "lot/private.h"

static bool may_enter(const Lot *lot, const DeliveryStatus *status, bool passes, const char *reason,
		      GError **error)
{
	DeliveryStatus after = *status;

	after.result = passes ? DELIVERY_PASSED : DELIVERY_FAILED;
	if (status->by_date_code)
		return fail(error, ERROR_INPUT,
			    "the date code decides '%s': %s. Correct the code with 'oledqc lot amend', or "
			    "waive the check",
			    status->check->name, status->detail);
	if (!reason && (!passes || status->result == DELIVERY_FAILED))
		return fail(
			error, ERROR_INPUT,
			passes ? "'%s' has failed; to pass it now, give a reason, which stays in the lot's "
				 "record"
			       : "say what is wrong with '%s'; give a reason, which the supplier will read",
			status->check->name);
	return delivery_status_rejects(&after) == delivery_status_rejects(status) ||
	       lot_require_open(lot, error);
}

/* *named has a bit for each check that was entered before. */
static bool add_entries(Store *store, const Lot *lot, const char *const *names, bool passes,
			const char *reason, unsigned *named, GError **error)
{
	g_autoptr(GArray) statuses = lot_delivery_statuses(lot);
	const char *known[MOST_HAND_CHECKS + 1] = {0};
	int index;

	for (int i = 0; i < lot->by_hand.delivery_count; i++)
		known[i] = lot->by_hand.delivery[i].name;
	for (; names && *names; names++) {
		if (!text_choose("check of the delivery", *names, known, &index, error) ||
		    !may_enter(lot, &g_array_index(statuses, DeliveryStatus, index), passes, reason, error))
			return false;
		if (*named & 1U << index)
			return fail(error, ERROR_INPUT, "'%s' is named twice; give each check one result",
				    known[index]);
		*named |= 1U << index;
		store_add_event(store, lot,
				&(LotEvent){.kind = passes ? EVENT_DELIVERY_PASSED : EVENT_DELIVERY_FAILED,
					    .subject = known[index],
					    .reason = text_or(reason, N_("as required"))});
	}
	return true;
}

static bool require_checks(const Lot *lot, GError **error)
{
	return lot_require_uncancelled(lot, error) &&
	       (lot->by_hand.delivery_count ||
		fail(error, ERROR_INPUT,
		     "lot %s has no checks of its delivery; they come from each [delivery NAME] of the "
		     "profile that a lot is opened with",
		     lot->delivery.code));
}

static bool names_a_failed_check(const Lot *lot, const char *const *names)
{
	g_autoptr(GArray) statuses = lot_delivery_statuses(lot);

	FOR_EACH (const DeliveryStatus, status, statuses)
		if (names && status->result == DELIVERY_FAILED && text_find(status->check->name, names) >= 0)
			return true;
	return false;
}

bool lot_check_delivery(Store *store, Lot **lot, const char *const *passed, const char *const *failed,
			const char *reason, GError **error)
{
	unsigned named = 0;

	if (!lot_claim(store, lot, error) || !require_checks(*lot, error))
		return false;
	reason = lot_keep(*lot, reason);
	store_begin(store);
	/* Beside a failure the reason is that failure's, and says nothing of a check that passes. */
	if (add_entries(store, *lot, passed, true,
			failed && !names_a_failed_check(*lot, passed) ? NULL : reason, &named, error) &&
	    add_entries(store, *lot, failed, false, reason, &named, error))
		return lot_commit(store, lot, error);
	return store_end(store, false, error);
}

static Answer ask_about(const Lot *lot, int index, Operator *person, bool all)
{
	g_autoptr(GArray) statuses = lot_delivery_statuses(lot);
	const DeliveryStatus *status = &g_array_index(statuses, DeliveryStatus, index);

	if (!delivery_status_is_due(status) &&
	    !(all && status->result == DELIVERY_NOT_MADE && !status->waived))
		return answer_of(ANSWER_NOBODY);
	return person->ask(person, &(Prompt){.kind = PROMPT_DELIVERY,
					     .text = status->detail,
					     .simulated = lot->simulated,
					     .delivery = status->check,
					     .can_leave_out = !status->check->required});
}

bool lot_ask_about_delivery(Store *store, Lot **lot, Operator *person, bool all, GError **error)
{
	for (int i = 0; i < (*lot)->by_hand.delivery_count; i++) {
		const char *const name[] = {(*lot)->by_hand.delivery[i].name, NULL};
		Answer answer = ask_about(*lot, i, person, all);
		bool passes = answer.kind == ANSWER_PASS;

		if (answer.kind == ANSWER_PAUSE)
			return fail(error, ERROR_STOPPED, N_("paused at the checks of the delivery"));
		if ((passes || answer.kind == ANSWER_DEFECT) &&
		    !lot_check_delivery(store, lot, passes ? name : NULL, passes ? NULL : name, answer.text,
					error))
			return false;
	}
	return true;
}
