#include "lot/grounds.h"

#include "base/list.h"
#include "base/translation.h"
#include "lot/delivery_checks.h"

static void add_delivery_grounds(const Lot *lot, GArray *grounds)
{
	g_autoptr(GArray) statuses = lot_delivery_statuses(lot);

	FOR_EACH (const DeliveryStatus, status, statuses)
		if (delivery_status_rejects(status))
			LIST_ADD(grounds, Ground, status->check->name, CLASS_NONE,
				 delivery_failure_text(status));
}

static void add_value_ground(const Lot *lot, const MeasuredValue *value, GArray *grounds)
{
	int failed = 0;

	FOR_EACH (const Attempt, attempt, lot->attempts)
		failed += attempt->defects && attempt_is_valid(attempt) &&
			  g_strv_contains((const char *const *)attempt->defects, value->code);
	if (failed > value->accept)
		LIST_ADD(grounds, Ground, value->name,
			 value->class == CLASS_MINOR ? CLASS_MINOR : CLASS_MAJOR,
			 g_strdup_printf(N_("%s is out of limits on %d of the units measured, and its sample "
					    "of up to %d allows %d"),
					 value->title, failed, value->sample, value->accept));
}

GArray *lot_grounds(const Lot *lot)
{
	GArray *grounds = grounds_new();

	if (!lot_is_decided(lot))
		add_delivery_grounds(lot, grounds);
	FOR_EACH (const Ground, stored, lot->grounds)
		if (stored->class == CLASS_NONE)
			LIST_ADD(grounds, Ground, stored->name, CLASS_NONE, g_strdup(stored->detail));
	for (int i = 0; i < lot->by_hand.value_count; i++)
		add_value_ground(lot, &lot->by_hand.values[i], grounds);
	return grounds;
}

bool lot_has_grounds(const Lot *lot)
{
	g_autoptr(GArray) grounds = lot_grounds(lot);

	return grounds->len;
}

bool grounds_have(const GArray *grounds, const char *name)
{
	FOR_EACH (const Ground, ground, grounds)
		if (g_str_equal(ground->name, name))
			return true;
	return false;
}
