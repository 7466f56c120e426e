#include "burnin/conditions.h"

#include "base/list.h"
#include "base/text.h"

static void warn_if_beyond(GPtrArray *warnings, const Act *chamber, const char *rating, int64_t lowest,
			   int64_t highest, const Profile *profile)
{
	bool too_hot = highest != NO_VALUE && chamber->set_millicelsius > highest;

	if (!too_hot && (lowest == NO_VALUE || chamber->set_millicelsius >= lowest))
		return;

	g_autofree char *text = g_strdup_printf(
		"Line %d sets %s, but the %s of %s is rated to %s (%s). Damage from that is not the "
		"supplier's fault.",
		chamber->line, quantity_label(QUANTITY_TEMPERATURE, chamber->set_millicelsius).text, rating,
		profile->part, quantity_label(QUANTITY_TEMPERATURE, too_hot ? highest : lowest).text,
		profile->reliability.origin);

	if (!g_ptr_array_find_with_equal_func(warnings, text, g_str_equal, NULL))
		g_ptr_array_add(warnings, g_steal_pointer(&text));
}

GStrv script_warnings(const Script *script, const Profile *profile)
{
	const Reliability *rated = &profile->reliability;
	GPtrArray *warnings = g_ptr_array_new_null_terminated(2, NULL, TRUE);
	const Act *chamber = NULL;

	for (guint step = 0; step < script->steps->len; step++) {
		const Act *act = script_step(script, (int)step);

		chamber = act->kind == ACT_CHAMBER ? act : chamber;
		if (!act->duration_ns || !chamber || chamber->set_millicelsius == NO_VALUE)
			continue;
		if (act_is_powered(act))
			warn_if_beyond(warnings, chamber, "operation", rated->operating_min_millicelsius,
				       rated->operating_max_millicelsius, profile);
		else
			warn_if_beyond(warnings, chamber, "storage", rated->storage_min_millicelsius,
				       rated->storage_max_millicelsius, profile);
		warn_if_beyond(warnings, chamber, "polariser", NO_VALUE, rated->polariser_max_millicelsius,
			       profile);
	}
	return (GStrv)g_ptr_array_free(warnings, FALSE);
}

/* One for each step. The closing rest in the room must not pass for hours in the chamber. */
static bool *steps_under_condition(const Script *script)
{
	bool *counts = g_new0(bool, script->steps->len), sets_temperature = false, now = false;

	for (guint step = 0; step < script->steps->len; step++) {
		const Act *act = script_step(script, (int)step);

		sets_temperature |= act->kind == ACT_CHAMBER && act->set_millicelsius != NO_VALUE;
	}
	for (guint step = 0; step < script->steps->len; step++) {
		const Act *act = script_step(script, (int)step);

		if (act->kind == ACT_CHAMBER)
			now = (sets_temperature ? act->set_millicelsius : act->climate.min_millicelsius) !=
			      NO_VALUE;
		counts[step] = now;
	}
	return counts;
}

ConditionTime burnin_condition_times(const Burnin *burnin, ConditionTime times[SOCKET_LIMIT])
{
	g_autoptr(Profile) profile = profile_from_text(burnin->module, "", burnin->profile_text, NULL);
	g_autoptr(Script) script = profile ? script_outline(burnin->script_text, profile) : NULL;
	g_autofree bool *counts = script ? steps_under_condition(script) : NULL;
	ConditionTime worst = {0};

	memset(times, 0, SOCKET_LIMIT * sizeof(*times));
	FOR_EACH (const StepTime, step, burnin->step_times) {
		ConditionTime *time = &times[step->socket - 1];

		if (!counts || (guint)step->step >= script->steps->len || !counts[step->step])
			continue;
		time->spent_ns += step->spent_ns;
		time->measured_ns += step->measured_ns;
		time->at_condition_ns += step->in_range_ns;
	}
	for (const ConditionTime *time = times; time < times + burnin->unit_count; time++) {
		int64_t further_ns =
			time->spent_ns - time->at_condition_ns - (worst.spent_ns - worst.at_condition_ns);

		if (further_ns > 0 || (!further_ns && time->spent_ns > worst.spent_ns))
			worst = *time;
	}
	return worst;
}

char *condition_shortfall(const ConditionTime *time)
{
	if (time->at_condition_ns == time->spent_ns)
		return NULL;
	if (!time->measured_ns)
		return g_strdup("the script's condition was not measured");
	return g_strdup_printf("only %s of %s at the script's condition",
			       time->at_condition_ns ? duration_label(time->at_condition_ns).text : "0 h",
			       duration_label(time->spent_ns).text);
}

char *burnin_shortfall(const Burnin *burnin)
{
	ConditionTime times[SOCKET_LIMIT], worst = burnin_condition_times(burnin, times);

	return condition_shortfall(&worst);
}
