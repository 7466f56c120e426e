#include "lot/delivery_checks.h"

#include "base/list.h"
#include "base/text.h"
#include "base/translation.h"
#include "spec/plain_words.h"

const char *const delivery_result_names[] = {"not-made", "pass", "fail", NULL};

/* A code names a week or a month, so its last day counts: only a certain excess fails. Each carton may have a
 * code of its own. */
static void judge_age(const Delivery *delivery, DeliveryStatus *status)
{
	const DeliveryCheck *check = status->check;
	const GDate received = day_of_text(delivery->received_on);
	g_autofree char *list =
		text_replace(text_or(delivery->date_code, ""), "(?<=[0-9]{4}) (?=[0-9]{4})", ",");
	g_auto(GStrv) texts = text_split(list, ",;");
	const char *oldest_text = NULL, *unread = NULL;
	DateCode oldest = {0}, code;

	for (char **text = texts; *text; text++) {
		if (!date_code_read(*text, check->date_code_form, &received, &code)) {
			unread = *text;
		} else if (!oldest_text || g_date_compare(&code.last_day, &oldest.last_day) < 0) {
			oldest = code;
			oldest_text = *text;
		}
	}
	if (oldest_text)
		g_date_add_months(&oldest.last_day, (guint)check->shelf_life_months);

	bool has_expired = oldest_text && g_date_compare(&oldest.last_day, &received) < 0;

	status->by_date_code = has_expired || (oldest_text && !unread);
	if (!status->by_date_code) {
		status->detail = unread ? g_strdup_printf(N_("the date code %s has no single reading up to "
							     "the day of receipt"),
							  unread)
					: g_strdup(N_("the lot has no date code"));
		return;
	}
	status->result = has_expired ? DELIVERY_FAILED : DELIVERY_PASSED;
	status->detail = g_strdup_printf(
		has_expired ? N_("the date code %s is %s, so its shelf life of %d months ended on %s")
			    : N_("the date code %s is %s, so its shelf life of %d months lasts to %s"),
		oldest_text, oldest.period.text, check->shelf_life_months, day_label(&oldest.last_day).text);
}

static DeliveryStatus status_of(const Lot *lot, const DeliveryCheck *check)
{
	DeliveryStatus status = {.check = check};

	if (check->shelf_life_months)
		judge_age(&lot->delivery, &status);
	FOR_EACH (const LotEvent, event, lot->events) {
		if (g_strcmp0(event->subject, check->name) != 0)
			continue;
		status.waived |= event->kind == EVENT_WAIVE;
		if (status.by_date_code ||
		    (event->kind != EVENT_DELIVERY_PASSED && event->kind != EVENT_DELIVERY_FAILED))
			continue;
		status.result = event->kind == EVENT_DELIVERY_PASSED ? DELIVERY_PASSED : DELIVERY_FAILED;
		g_free(status.detail);
		status.detail = g_strdup(event->reason);
	}
	return status;
}

static void status_clear(void *status)
{
	g_free(((DeliveryStatus *)status)->detail);
}

GArray *lot_delivery_statuses(const Lot *lot)
{
	GArray *statuses = LIST_OF(DeliveryStatus);

	g_array_set_clear_func(statuses, status_clear);
	for (int i = 0; i < lot->by_hand.delivery_count; i++)
		g_array_append_vals(statuses, (DeliveryStatus[]){status_of(lot, &lot->by_hand.delivery[i])},
				    1);
	return statuses;
}

char *delivery_failure_text(const DeliveryStatus *status)
{
	g_autofree char *origin = origin_words(status->check->origin);
	g_autofree char *head =
		g_strdup_printf(N_("The delivery failed the check '%s' (%s)"), status->check->title, origin);

	return g_strconcat(head, ": ", status->detail, NULL);
}

bool lot_require_delivery_checks(const Lot *lot, ErrorCode code, GError **error)
{
	g_autoptr(GArray) statuses = lot_delivery_statuses(lot);
	g_autoptr(GString) due = g_string_new(NULL);

	FOR_EACH (const DeliveryStatus, status, statuses)
		if (delivery_status_is_due(status))
			text_list_add(due, ", ", "%s", status->check->name);
	return !due->len || fail(error, code,
				 "lot %s cannot be accepted before these checks of its delivery are made: "
				 "%s. Record them with 'oledqc lot check', or waive them",
				 lot->delivery.code, due->str);
}
