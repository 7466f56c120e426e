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
	TAKES_QUIRK,
	TAKES_ADDRESS,
	TAKES_QUANTITY,
	TAKES_FINDING,
	TAKES_READING
} ValueForm;

static const char *const quirk_names[] = {
	"mjpeg-only",	  "stepped-exposure", "dark-when-long", "late-controls", "ignores-exposure",
	"no-exposure",	  "metadata-first",   "no-huffman",	"padded",	 "torn-frames",
	"flagged-frames", "all-torn",	      "no-bandwidth",	"laggy",	 NULL};

static const struct {
	const char *name;
	ValueForm form;
	const char *example; /* NULL where the value is optional */
	Quantity quantity;
	int64_t lowest, highest;
	bool takes_primary;
} kinds[] = {
	[FAULT_DEAD] = {.name = "dead", .takes_primary = true},
	[FAULT_OPEN_ROW] = {.name = "open-row", .form = TAKES_ROW, .example = "17"},
	[FAULT_OPEN_COLUMN] = {.name = "open-column",
			       .form = TAKES_COLUMN,
			       .example = "40",
			       .takes_primary = true},
	[FAULT_WEAK_ROW] = {.name = "weak-row", .form = TAKES_ROW, .example = "17"},
	[FAULT_WEAK_COLUMN] = {.name = "weak-column",
			       .form = TAKES_COLUMN,
			       .example = "40",
			       .takes_primary = true},
	[FAULT_STRONG_ROW] = {.name = "strong-row", .form = TAKES_ROW, .example = "17"},
	[FAULT_STRONG_COLUMN] = {.name = "strong-column",
				 .form = TAKES_COLUMN,
				 .example = "40",
				 .takes_primary = true},
	[FAULT_ODD_ROWS_DARK] = {.name = "odd-rows-dark"},
	[FAULT_DARK_PIXEL] = {.name = "dark-pixel",
			      .form = TAKES_PIXEL,
			      .example = "10,20",
			      .takes_primary = true},
	[FAULT_DIM_PIXEL] = {.name = "dim-pixel",
			     .form = TAKES_PIXEL,
			     .example = "10,20",
			     .takes_primary = true},
	[FAULT_LIT_PIXEL] = {.name = "lit-pixel",
			     .form = TAKES_PIXEL,
			     .example = "10,20",
			     .takes_primary = true},
	[FAULT_DUST] = {.name = "dust", .form = TAKES_PIXEL, .example = "10,20"},
	[FAULT_PIXEL_SHORT] = {.name = "pixel-short", .form = TAKES_PIXEL, .example = "10,20"},
	[FAULT_UNEVEN] = {.name = "uneven"},
	[FAULT_DIM] = {.name = "dim",
		       .form = TAKES_QUANTITY,
		       .quantity = QUANTITY_PERCENT,
		       .lowest = 1000,
		       .highest = PERCENT_100,
		       .takes_primary = true},
	[FAULT_OFF_COLOUR] = {.name = "off-colour", .takes_primary = true},
	[FAULT_COLUMN_SHIFT] = {.name = "column-shift",
				.form = TAKES_COUNT,
				.example = "16",
				.lowest = -128,
				.highest = 128},
	[FAULT_WRONG_CONTROLLER] = {.name = "wrong-controller"},
	[FAULT_NO_RESPONSE] = {.name = "no-response"},
	[FAULT_NACK] = {.name = "nack", .form = TAKES_COUNT, .example = "57", .lowest = 0, .highest = 65535},
	[FAULT_NO_ACK] = {.name = "never-acknowledges"},
	[FAULT_ADDRESS] = {.name = "address", .form = TAKES_ADDRESS, .example = "3D"},
	[FAULT_STATUS] = {.name = "status", .form = TAKES_COUNT, .example = "4", .lowest = 0, .highest = 15},
	[FAULT_STUCK_LOW] =
		{.name = "stuck-low", .form = TAKES_COUNT, .example = "3", .lowest = 0, .highest = 7},
	[FAULT_STUCK_HIGH] =
		{.name = "stuck-high", .form = TAKES_COUNT, .example = "3", .lowest = 0, .highest = 7},
	[FAULT_OVERCURRENT] = {.name = "overcurrent",
			       .form = TAKES_QUANTITY,
			       .quantity = QUANTITY_CURRENT,
			       .lowest = 1000,
			       .highest = 10000000000},
	[FAULT_LOW_CURRENT] = {.name = "low-current",
			       .form = TAKES_QUANTITY,
			       .quantity = QUANTITY_CURRENT,
			       .lowest = 1000,
			       .highest = 10000000000},
	[FAULT_SHORT] = {.name = "short", .form = TAKES_RAIL, .example = NULL},
	[FAULT_SLEEP_LEAK] = {.name = "sleep-leak",
			      .form = TAKES_QUANTITY,
			      .quantity = QUANTITY_CURRENT,
			      .lowest = 0,
			      .highest = 1000000000},
	[FAULT_SLOW_SETTLING] = {.name = "slow-settling",
				 .form = TAKES_QUANTITY,
				 .example = "20ms",
				 .quantity = QUANTITY_TIME,
				 .lowest = NS_PER_MS,
				 .highest = 10 * NS_PER_S},
	[FAULT_DRIFT] = {.name = "drift",
			 .form = TAKES_QUANTITY,
			 .example = "-60%",
			 .quantity = QUANTITY_PERCENT,
			 .lowest = -PERCENT_100,
			 .highest = 10 * PERCENT_100},
	[FAULT_INTERMITTENT] = {.name = "intermittent",
				.form = TAKES_QUANTITY,
				.example = "5h",
				.quantity = QUANTITY_TIME,
				.lowest = NS_PER_MS,
				.highest = 3650 * NS_PER_DAY},
	[FAULT_RETENTION] = {.name = "retention"},
	[FAULT_CRACK] = {.name = "crack"},
	[FAULT_FINGERPRINT] = {.name = "fingerprint"},
	[FAULT_MARK] = {.name = "mark", .form = TAKES_FINDING, .example = "spot:a=0.3,b=0.2"},
	[FAULT_LIT_MARK] = {.name = "lit-mark", .form = TAKES_FINDING, .example = "spot:a=0.3,b=0.2"},
	[FAULT_MEASURED] = {.name = "measured", .form = TAKES_READING, .example = "length,27.4"},
	[FAULT_EMPTY_SOCKET] = {.name = "empty-socket"},
	[FAULT_METER_SILENT] = {.name = "meter-silent"},
	[FAULT_METER_FROZEN] = {.name = "meter-frozen"},
	[FAULT_METER_GAIN] = {.name = "meter-gain",
			      .form = TAKES_QUANTITY,
			      .example = "3%",
			      .quantity = QUANTITY_PERCENT,
			      .lowest = -PERCENT_100 / 2,
			      .highest = PERCENT_100},
	[FAULT_METER_NOISY] = {.name = "meter-noisy"},
	[FAULT_WRONG_VOLTAGE] = {.name = "wrong-voltage",
				 .form = TAKES_QUANTITY,
				 .quantity = QUANTITY_VOLTAGE,
				 .lowest = 0,
				 .highest = 30000000},
	[FAULT_SUPPLY_LIMIT] = {.name = "supply-limit",
				.form = TAKES_QUANTITY,
				.example = "14mA",
				.quantity = QUANTITY_CURRENT,
				.lowest = 100000,
				.highest = 10000000000},
	[FAULT_LEAKY_SOCKET] = {.name = "leaky-socket",
				.form = TAKES_QUANTITY,
				.quantity = QUANTITY_CURRENT,
				.lowest = 0,
				.highest = 1000000000},
	[FAULT_NO_SENSORS] = {.name = "no-sensors"},
	[FAULT_ROOM] = {.name = "room",
			.form = TAKES_QUANTITY,
			.example = "31C",
			.quantity = QUANTITY_TEMPERATURE,
			.lowest = -45000,
			.highest = 130000},
	[FAULT_NO_REPLY] = {.name = "no-reply"},
	[FAULT_UNPLUG] = {.name = "unplug"},
	[FAULT_DROPOUT] = {.name = "dropout",
			   .form = TAKES_QUANTITY,
			   .example = "5h",
			   .quantity = QUANTITY_TIME,
			   .lowest = NS_PER_S,
			   .highest = 3650 * NS_PER_DAY},
	[FAULT_CAMERA_BLUR] = {.name = "camera-blur"},
	[FAULT_CAMERA_GLARE] = {.name = "camera-glare"},
	[FAULT_CAMERA_BRIGHT] = {.name = "camera-bright"},
	[FAULT_CAMERA_BUMP] = {.name = "camera-bump"},
	[FAULT_CAMERA_SHAKE] = {.name = "camera-shake"},
	[FAULT_CAMERA_UNPLUG] = {.name = "camera-unplug"},
	[FAULT_CAMERA_SILENT] = {.name = "camera-silent"},
	[FAULT_CAMERA_QUIRK] = {.name = "camera-quirk", .form = TAKES_QUIRK, .example = "mjpeg-only"},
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

static bool parse_reading(const char *text, const HandChecks *checks, Fault *fault, GError **error)
{
	g_auto(GStrv) parts = g_strsplit(text, ",", 2);
	const char *keys[MOST_HAND_CHECKS + 1] = {0};

	for (int i = 0; i < checks->value_count; i++)
		keys[i] = checks->values[i].key;
	if (!parts[0] || !parts[1] || !keys[0])
		return fail(error, ERROR_INPUT,
			    "give the name of a [measured NAME] of the profile, a comma and a reading");
	return text_choose("measured value", parts[0], keys, &fault->y, error) &&
	       measured_value_parse(&checks->values[fault->y], parts[1], &fault->value, error);
}

static bool parse_value(const char *text, const Profile *profile, Fault *fault, GError **error)
{
	Quantity quantity = kinds[fault->kind].quantity;
	int64_t lowest = kinds[fault->kind].lowest, highest = kinds[fault->kind].highest;
	Finding finding;
	int index = 0;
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
	case TAKES_QUIRK:
		if (kinds[fault->kind].form == TAKES_RAIL
			    ? !text_choose("rail", text, rail_names, &index, error)
			    : !text_choose("quirk", text, quirk_names, &index, error))
			return false;
		fault->value = index;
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
	case TAKES_READING:
		return parse_reading(text, &profile->by_hand, fault, error);
	case TAKES_FINDING:
		g_strlcpy(fault->mark, text, sizeof(fault->mark));
		return (fault->kind == FAULT_LIT_MARK ? lit_finding_parse : finding_parse)(
			&profile->criteria, fault->mark, &finding, error);
	default:
		return fail(error, ERROR_INPUT, "this fault takes no value%s",
			    kinds[fault->kind].takes_primary && profile->is_full_colour
				    ? " but red, green or blue"
				    : "");
	}
}

/* Cuts "red" or ",red" from the end of the value, and leaves NULL for one that was nothing else. */
static bool take_primary(char **value, const Profile *profile, Fault *fault, GError **error)
{
	char *comma = *value ? strrchr(*value, ',') : NULL;

	fault->primary = *value ? text_find(comma ? comma + 1 : *value, primary_names) : EVERY_PRIMARY;
	if (fault->primary == EVERY_PRIMARY)
		return true;
	if (!kinds[fault->kind].takes_primary || !profile->is_full_colour)
		return fail(error, ERROR_INPUT, "%s; leave the colour out",
			    profile->is_full_colour ? "this fault reaches all three primaries"
						    : "this panel has no primaries");
	if (comma)
		*comma = '\0';
	else
		g_clear_pointer(value, g_free);
	return true;
}

static bool parse_fault(const char *text, const Profile *profile, Fault *fault, GError **error)
{
	const char *names[FAULT_KIND_COUNT + 1] = {0};
	g_auto(GStrv) halves = g_strsplit(text, "=", 2);
	g_auto(GStrv) head = g_strsplit(text_or(halves[0], "?"), ":", 2);
	g_autofree char *value = halves[0] ? g_strdup(halves[1]) : NULL;
	int64_t unit = 0;
	int kind;

	for (int i = 0; i < FAULT_KIND_COUNT; i++)
		names[i] = kinds[i].name;
	if ((head[1] && !integer_parse("the unit", head[0], 1, LOT_SIZE_LIMIT, &unit, error)) ||
	    !text_choose("fault", head[1] ? head[1] : head[0], names, &kind, error))
		return false;
	*fault = (Fault){.kind = kind, .unit = (int)unit, .value = NO_VALUE, .primary = EVERY_PRIMARY};
	g_strlcpy(fault->text, text, sizeof(fault->text));
	if (kind == FAULT_CRACK || kind == FAULT_FINGERPRINT) {
		fault->kind = FAULT_MARK;
		return parse_value(names[kind], profile, fault, error);
	}
	if (!take_primary(&value, profile, fault, error))
		return false;
	if (value)
		return parse_value(value, profile, fault, error);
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
