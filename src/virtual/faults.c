#include "virtual/faults.h"

#include <string.h>

#include "base/clock.h"
#include "base/list.h"
#include "base/text.h"

typedef enum {
	TAKES_NOTHING,
	TAKES_ROW,
	TAKES_COLUMN,
	TAKES_PIXEL,
	TAKES_COUNT,
	TAKES_RAIL,
	TAKES_ADDRESS,
	TAKES_QUANTITY,
	TAKES_FINDING
} ValueForm;

static const struct {
	const char *name;
	ValueForm form;
	const char *example; /* NULL where the value is optional */
	Quantity quantity;
	int64_t lowest, highest;
} kinds[] = {
	[FAULT_DEAD] = {.name = "dead"},
	[FAULT_OPEN_ROW] = {"open-row", TAKES_ROW, .example = "17"},
	[FAULT_OPEN_COLUMN] = {"open-column", TAKES_COLUMN, .example = "40"},
	[FAULT_WEAK_ROW] = {"weak-row", TAKES_ROW, .example = "17"},
	[FAULT_WEAK_COLUMN] = {"weak-column", TAKES_COLUMN, .example = "40"},
	[FAULT_STRONG_ROW] = {"strong-row", TAKES_ROW, .example = "17"},
	[FAULT_STRONG_COLUMN] = {"strong-column", TAKES_COLUMN, .example = "40"},
	[FAULT_ODD_ROWS_DARK] = {.name = "odd-rows-dark"},
	[FAULT_DARK_PIXEL] = {"dark-pixel", TAKES_PIXEL, .example = "10,20"},
	[FAULT_PIXEL_SHORT] = {"pixel-short", TAKES_PIXEL, .example = "10,20"},
	[FAULT_UNEVEN] = {.name = "uneven"},
	[FAULT_DIM] = {"dim", TAKES_QUANTITY, NULL, QUANTITY_PERCENT, 1000, PERCENT_100},
	[FAULT_OFF_COLOUR] = {.name = "off-colour"},
	[FAULT_COLUMN_SHIFT] = {"column-shift", TAKES_COUNT, "16", .lowest = -128, .highest = 128},
	[FAULT_WRONG_CONTROLLER] = {.name = "wrong-controller"},
	[FAULT_NO_RESPONSE] = {.name = "no-response"},
	[FAULT_NACK] = {"nack", TAKES_COUNT, "57", .lowest = 0, .highest = 65535},
	[FAULT_ADDRESS] = {"address", TAKES_ADDRESS, .example = "3D"},
	[FAULT_STATUS] = {"status", TAKES_COUNT, "4", .lowest = 0, .highest = 15},
	[FAULT_STUCK_LOW] = {"stuck-low", TAKES_COUNT, "3", .lowest = 0, .highest = 7},
	[FAULT_STUCK_HIGH] = {"stuck-high", TAKES_COUNT, "3", .lowest = 0, .highest = 7},
	[FAULT_OVERCURRENT] = {"overcurrent", TAKES_QUANTITY, NULL, QUANTITY_CURRENT, 1000, 10000000000},
	[FAULT_LOW_CURRENT] = {"low-current", TAKES_QUANTITY, NULL, QUANTITY_CURRENT, 1000, 10000000000},
	[FAULT_SHORT] = {"short", TAKES_RAIL, .example = NULL},
	[FAULT_SLEEP_LEAK] = {"sleep-leak", TAKES_QUANTITY, NULL, QUANTITY_CURRENT, 0, 1000000000},
	[FAULT_DRIFT] = {"drift", TAKES_QUANTITY, "-60%", QUANTITY_PERCENT, -PERCENT_100, 10 * PERCENT_100},
	[FAULT_INTERMITTENT] = {"intermittent", TAKES_QUANTITY, "5h", QUANTITY_TIME, NS_PER_MS,
				3650 * NS_PER_DAY},
	[FAULT_RETENTION] = {.name = "retention"},
	[FAULT_CRACK] = {.name = "crack"},
	[FAULT_FINGERPRINT] = {.name = "fingerprint"},
	[FAULT_MARK] = {"mark", TAKES_FINDING, .example = "spot:a=0.3,b=0.2"},
	[FAULT_EMPTY_SOCKET] = {.name = "empty-socket"},
	[FAULT_METER_SILENT] = {.name = "meter-silent"},
	[FAULT_METER_FROZEN] = {.name = "meter-frozen"},
	[FAULT_METER_GAIN] = {"meter-gain", TAKES_QUANTITY, "3%", QUANTITY_PERCENT, -PERCENT_100 / 2,
			      PERCENT_100},
	[FAULT_WRONG_VOLTAGE] = {"wrong-voltage", TAKES_QUANTITY, NULL, QUANTITY_VOLTAGE, 0, 30000000},
	[FAULT_SUPPLY_LIMIT] = {"supply-limit", TAKES_QUANTITY, "14mA", QUANTITY_CURRENT, 100000,
				10000000000},
	[FAULT_LEAKY_SOCKET] = {"leaky-socket", TAKES_QUANTITY, NULL, QUANTITY_CURRENT, 0, 1000000000},
	[FAULT_NO_SENSORS] = {.name = "no-sensors"},
	[FAULT_ROOM] = {"room", TAKES_QUANTITY, "31C", QUANTITY_TEMPERATURE, -45000, 130000},
	[FAULT_NO_REPLY] = {.name = "no-reply"},
	[FAULT_UNPLUG] = {.name = "unplug"},
	[FAULT_DROPOUT] = {"dropout", TAKES_QUANTITY, "5h", QUANTITY_TIME, NS_PER_S, 3650 * NS_PER_DAY},
};

static bool parse_pixel(const char *text, const Profile *profile, Fault *fault, GError **error)
{
	g_auto(GStrv) parts = g_strsplit(text, ",", 2);
	int64_t y = 0;
	bool ok = integer_parse("the pixel's X", text_or(parts[0], ""), 0, profile->width - 1, &fault->value,
				error) &&
		  integer_parse("the pixel's Y", text_or(parts[1], ""), 0, profile->height - 1, &y, error);

	fault->y = (int)y;
	return ok;
}

static bool parse_value(const char *text, const Profile *profile, Fault *fault, GError **error)
{
	Quantity quantity = kinds[fault->kind].quantity;
	int64_t lowest = kinds[fault->kind].lowest, highest = kinds[fault->kind].highest;
	Finding finding;
	int rail = 0;
	uint8_t address = 0;

	switch (kinds[fault->kind].form) {
	case TAKES_ROW:
		return integer_parse("the row", text, 0, profile->height - 1, &fault->value, error);
	case TAKES_COLUMN:
		return integer_parse("the column", text, 0, profile->width - 1, &fault->value, error);
	case TAKES_PIXEL:
		return parse_pixel(text, profile, fault, error);
	case TAKES_COUNT:
		return integer_parse("its value", text, lowest, highest, &fault->value, error);
	case TAKES_RAIL:
		if (!text_choose("rail", text, rail_names, &rail, error))
			return false;
		fault->value = rail;
		return true;
	case TAKES_ADDRESS:
		hex_byte_parse(text, &address);
		fault->value = address;
		return address == 0x3C || address == 0x3D ||
		       fail(error, ERROR_INPUT, "these controllers answer at 3C or 3D");
	case TAKES_QUANTITY:
		return quantity_parse(quantity, text, &fault->value, error) &&
		       ((fault->value >= lowest && fault->value <= highest) ||
			fail(error, ERROR_INPUT, "its value must be from %s to %s",
			     quantity_label(quantity, lowest).text, quantity_label(quantity, highest).text));
	case TAKES_FINDING:
		g_strlcpy(fault->mark, text, sizeof(fault->mark));
		return finding_parse(&profile->criteria, fault->mark, &finding, error);
	default:
		return fail(error, ERROR_INPUT, "this fault takes no value");
	}
}

static bool parse_fault(const char *text, const Profile *profile, Fault *fault, GError **error)
{
	const char *names[FAULT_KIND_COUNT + 1] = {0};
	g_auto(GStrv) halves = g_strsplit(text, "=", 2);
	g_auto(GStrv) head = g_strsplit(text_or(halves[0], "?"), ":", 2);
	int64_t unit = 0;
	int kind;

	for (int i = 0; i < FAULT_KIND_COUNT; i++)
		names[i] = kinds[i].name;
	if ((head[1] && !integer_parse("the unit", head[0], 1, LOT_SIZE_LIMIT, &unit, error)) ||
	    !text_choose("fault", head[1] ? head[1] : head[0], names, &kind, error))
		return false;
	*fault = (Fault){.kind = kind, .unit = (int)unit, .value = NO_VALUE};
	g_strlcpy(fault->text, text, sizeof(fault->text));
	if (kind == FAULT_CRACK || kind == FAULT_FINGERPRINT) {
		fault->kind = FAULT_MARK;
		return parse_value(names[kind], profile, fault, error);
	}
	if (halves[1])
		return parse_value(halves[1], profile, fault, error);
	return !kinds[kind].example || fail(error, ERROR_INPUT, "this fault needs a value, such as %s=%s",
					    names[kind], kinds[kind].example);
}

GArray *faults_parse(const char *const *texts, const Profile *profile, GError **error)
{
	g_autoptr(GArray) faults = g_array_new(FALSE, FALSE, sizeof(Fault));

	for (; texts && *texts; texts++) {
		Fault fault;

		if (!parse_fault(*texts, profile, &fault, error)) {
			g_prefix_error(error, "--fault %s: ", *texts);
			return NULL;
		}
		g_array_append_val(faults, fault);
	}
	return g_steal_pointer(&faults);
}

bool faults_check_units(const GArray *faults, int unit_count, GError **error)
{
	FOR_EACH (const Fault, fault, faults)
		if (fault->unit > unit_count)
			return fail(error, ERROR_INPUT,
				    "--fault %s would never take effect, since there %s only %d unit%s; "
				    "correct the number before the colon",
				    fault->text, unit_count == 1 ? "is" : "are", unit_count,
				    plural_s(unit_count));
	return true;
}

const Fault *faults_next(const GArray *faults, int unit, FaultKind kind, const Fault *previous)
{
	guint first = previous ? (guint)(previous - &g_array_index(faults, Fault, 0)) + 1 : 0;

	for (guint i = first; faults && i < faults->len; i++) {
		const Fault *fault = &g_array_index(faults, Fault, i);

		if (fault->kind == kind && (!fault->unit || fault->unit == unit))
			return fault;
	}
	return NULL;
}
