#include "inspect/electrical.h"

#include <math.h>

#include "base/list.h"
#include "base/text.h"
#include "inspect/judge.h"

/* House figures for a calibrated sensor: the reference meter, and where the panel sits under the sensor. */
#define LUMINANCE_UNCERTAINTY 0.05
#define CIE_UNCERTAINTY 0.005
#define TOO_DARK_FOR_COLOUR 5.0 /* cd/m2 */

enum { ALL_ON, ALL_OFF, ODD_ROWS, EVEN_ROWS };
static const char *const compared_patterns[] = {PATTERN_ALL_ON, PATTERN_ALL_OFF, PATTERN_ODD_ROWS,
						PATTERN_EVEN_ROWS, NULL};

Electrical electrical_begin(Rig *rig, UnitResult *result)
{
	const Reading none = {.value = NO_VALUE};

	return (Electrical){.rig = rig, .result = result, .panel = {none, none, none, none}};
}

bool electrical_power_up(Electrical *electrical, GError **error)
{
	PowerUp found;
	bool ok = socket_power_up(electrical->rig->socket, &found, error);

	electrical->result->status_byte = found.probe.status_byte;
	electrical->presence_proven |= found.presence_proven;
	for (Rail rail = 0; rail < RAIL_COUNT; rail++)
		judge_record(electrical->result, rail_names[rail], NULL, QUANTITY_VOLTAGE,
			     &(Reading){.value = found.supply_uv[rail]});
	return ok;
}

static bool has_limit(const Electrical *electrical, Check check)
{
	return limit_is_set(&setup_supply(&electrical->rig->setup)->limits[check]);
}

static void judge(Electrical *electrical, Check check, const char *pattern, Reading reading)
{
	judge_check(electrical->result, &electrical->rig->setup, check, pattern, &reading);
}

static bool read_light(Electrical *electrical, const char *pattern, GError **error)
{
	const LightCalibration *calibration = &electrical->rig->light;
	Light light;

	if (!fixture_has_light(electrical->rig->fixture) || calibration->luminance_per_lux <= 0)
		return true;
	if (!fixture_read_light(electrical->rig->fixture, &light, error))
		return false;

	double luminance = light.lux * calibration->luminance_per_lux;
	int64_t cie_uncertainty = llround(1e6 * CIE_UNCERTAINTY);

	judge(electrical, CHECK_LUMINANCE, pattern,
	      (Reading){.value = llround(1e3 * luminance),
			.uncertainty = llround(1e3 * luminance * LUMINANCE_UNCERTAINTY),
			.gain_error = LUMINANCE_UNCERTAINTY,
			.over_range = light.over_range});
	if (!calibration->has_colour || luminance < TOO_DARK_FOR_COLOUR || light.over_range)
		return true;
	judge(electrical, CHECK_CIE_X, pattern,
	      (Reading){.value = llround(1e6 * (light.x + calibration->x_correction)),
			.uncertainty = cie_uncertainty});
	judge(electrical, CHECK_CIE_Y, pattern,
	      (Reading){.value = llround(1e6 * (light.y + calibration->y_correction)),
			.uncertainty = cie_uncertainty});
	return true;
}

/* Once both patterns of a pair have been read. */
static void compare_pair(Electrical *electrical, int which, const char *pattern)
{
	const Reading *first = &electrical->panel[which & ~1], *second = first + 1;
	Check check = which <= ALL_OFF ? CHECK_PANEL_RISE : CHECK_ROW_IMBALANCE;

	if (first->value == NO_VALUE || second->value == NO_VALUE || !has_limit(electrical, check))
		return;

	Reading difference = reading_difference(first, second);

	if (check == CHECK_ROW_IMBALANCE)
		difference.value = llabs(difference.value);
	judge(electrical, check, pattern, difference);
}

/* No pattern draws more than all-on, so a reading that is over range is judged at any. */
static void take_currents(Electrical *electrical, const char *pattern, bool all_on, const Currents *currents)
{
	UnitResult *result = electrical->result;

	for (Rail rail = 0; rail < RAIL_COUNT; rail++) {
		if (all_on || currents->rails[rail].over_range)
			judge(electrical, CHECK_IDD + rail, pattern, currents->rails[rail]);
		else
			judge_record(result, check_names[CHECK_IDD + rail], pattern, QUANTITY_CURRENT,
				     &currents->rails[rail]);
	}
	if (electrical->rig->setup.wiring->always_powered)
		judge_record(result, "itotal", pattern, QUANTITY_CURRENT, &currents->panel);
}

bool electrical_read_pattern(Electrical *electrical, const char *pattern, GError **error)
{
	int which = text_find(pattern, compared_patterns);
	Socket *socket = electrical->rig->socket;
	GError *cause = NULL;
	Currents currents;

	FOR_EACH (const Measurement, measurement, electrical->result->measurements)
		if (measurement->pattern == pattern)
			return true;
	if (socket_read_lit_currents(socket, which == ALL_ON, &currents, &cause) ||
	    cause->domain == MODULE_ERROR)
		take_currents(electrical, pattern, which == ALL_ON, &currents);
	if (cause)
		return fail_with(error, cause);
	for (Rail rail = 0; which == ALL_ON && rail < RAIL_COUNT; rail++)
		judge_record(electrical->result, rail_names[rail], pattern, QUANTITY_VOLTAGE,
			     &(Reading){.value = currents.supply_uv[rail]});
	if (which >= 0) {
		electrical->panel[which] = currents.panel;
		compare_pair(electrical, which, pattern);
	}
	return which != ALL_ON || read_light(electrical, pattern, error);
}

bool electrical_read_sleep(Electrical *electrical, GError **error)
{
	Currents currents;

	if (!socket_set_awake(electrical->rig->socket, false, error) ||
	    !socket_read_settled_currents(electrical->rig->socket, &currents, error))
		return false;
	for (Rail rail = 0; rail < RAIL_COUNT; rail++)
		judge(electrical, CHECK_IDD_SLEEP + rail, NULL, currents.rails[rail]);
	return true;
}

void electrical_end(Electrical *electrical, const char *reason)
{
	const Rig *rig = electrical->rig;

	for (Check check = CHECK_LUMINANCE; check < CHECK_COUNT; check++) {
		bool calibrated = rig->light.luminance_per_lux > 0 &&
				  (check == CHECK_LUMINANCE || rig->light.has_colour);

		if (has_limit(electrical, check) && !(fixture_has_light(rig->fixture) && calibrated))
			unit_result_leave_open(electrical->result, check_names[check],
					       setup_supply(&rig->setup)->limits[check].required,
					       fixture_has_light(rig->fixture)
						       ? "the light sensor is not calibrated for this module"
						       : "no light sensor is fitted");
	}
	judge_close(electrical->result, &rig->setup, reason);
}
