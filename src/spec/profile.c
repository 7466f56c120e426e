#include "spec/profile.h"

#include <string.h>

#include "base/clock.h"
#include "base/file.h"
#include "base/text.h"
#include "base/translation.h"
#include "spec/board.h"
#include "spec/colours.h"
#include "spec/limits.h"
#include "spec/supply.h"

#define PROFILE_FOLDER "fixtures/modules"
#define HOUSE_RANGE_PERCENT 3

char *names_in_set(const char *const *names, unsigned set)
{
	GString *text = g_string_new(NULL);

	for (int i = 0; names[i]; i++)
		if (set & 1U << i)
			text_list_add(text, ", ", "%s", names[i]);
	return g_string_free(text, FALSE);
}

static void read_address(IniSection *section, Profile *profile)
{
	const char *text = text_or(ini_string(section, "i2c_address", OPTIONAL), "3C");

	profile->i2c_address = 0x3C;
	profile->takes_either_address = g_ascii_strcasecmp(text, "either") == 0;
	if (!profile->takes_either_address &&
	    (!hex_byte_parse(text, &profile->i2c_address) || (profile->i2c_address | 1) != 0x3D))
		ini_reject(section, "i2c_address",
			   "i2c_address must be 3C, 3D or either, not '%s'; a board that is marked 78 is at "
			   "3C, and one marked 7A at 3D",
			   text);
}

static void read_module(Profile *profile)
{
	IniSection *section = ini_section(profile->ini, "module", NULL, REQUIRED);
	int bus = 0, supply = 0;

	profile->part = ini_string(section, "part", REQUIRED);
	profile->maker = text_or(ini_string(section, "maker", OPTIONAL), "");
	profile->revision = ini_string(section, "revision", OPTIONAL);
	profile->controller = ini_string(section, "controller", REQUIRED);
	profile->width = ini_integer(section, "width", 16, 480, INI_REQUIRED);
	profile->height = ini_integer(section, "height", 8, 128, INI_REQUIRED);
	colours_read(section, profile);
	profile->grey_levels = ini_integer(section, "grey_levels", 2, 16, profile->is_full_colour ? 16 : 2);
	profile->column_offset = ini_integer(section, "column_offset", 0, 464, 0);
	profile->row_offset = ini_integer(section, "row_offset", 0, 120, 0);
	profile->segments_per_pixel = ini_integer(section, "segments_per_pixel", 1, 2, 1);
	profile->first_common = ini_integer(section, "first_common", 0, 127, -1);
	profile->glass_mirrored_x = ini_flag(section, "glass_mirrored_x", false);
	profile->glass_mirrored_y = ini_flag(section, "glass_mirrored_y", false);
	profile->glass_bgr = ini_flag(section, "glass_bgr", false);
	profile->buses = ini_choices(section, "buses", bus_names, REQUIRED, &bus);
	profile->supplies = ini_choices(section, "supplies", supply_names, REQUIRED, &supply);
	profile->default_bus = bus;
	profile->default_supply = supply;
	read_address(section, profile);
	ini_string(section, "origin", OPTIONAL);
	profile->has_simulated_limits = ini_flag(section, "simulated_limits", false);
}

/* Where the datasheet has only a typical voltage, the supply must be near it. */
static void fill_in_range(RailSpec *spec)
{
	const int64_t margin_uv = MAX(spec->test_uv, 0) * HOUSE_RANGE_PERCENT / 100;

	spec->has_house_max = spec->max_uv == NO_VALUE;
	if (spec->min_uv == NO_VALUE)
		spec->min_uv = MAX(spec->test_uv, 0) - margin_uv;
	if (spec->has_house_max)
		spec->max_uv = MIN(spec->test_uv + margin_uv,
				   spec->absolute_max_uv == NO_VALUE ? G_MAXINT64 : spec->absolute_max_uv);
	if (spec->absolute_max_uv == NO_VALUE)
		spec->absolute_max_uv = MAX(spec->max_uv, spec->test_uv);
}

static void read_rail(Profile *profile, Rail rail)
{
	IniSection *section = ini_section(profile->ini, "rail", rail_names[rail], OPTIONAL);
	RailSpec *spec = &profile->rails[rail];

	if (!section)
		return;
	spec->given = true;

	int64_t typical_uv = ini_quantity(section, "typical", QUANTITY_VOLTAGE, OPTIONAL);

	spec->test_uv =
		ini_quantity(section, "test", QUANTITY_VOLTAGE, typical_uv == NO_VALUE ? REQUIRED : OPTIONAL);
	spec->test_uv = spec->test_uv == NO_VALUE ? typical_uv : spec->test_uv;
	spec->min_uv = ini_quantity(section, "min", QUANTITY_VOLTAGE, OPTIONAL);
	spec->max_uv = ini_quantity(section, "max", QUANTITY_VOLTAGE, OPTIONAL);
	spec->absolute_max_uv = ini_quantity(section, "absolute_max", QUANTITY_VOLTAGE, OPTIONAL);
	spec->origin = ini_string(section, "origin", REQUIRED);
	fill_in_range(spec);

	Label test = quantity_label(QUANTITY_VOLTAGE, spec->test_uv);
	Label min = quantity_label(QUANTITY_VOLTAGE, spec->min_uv),
	      max = quantity_label(QUANTITY_VOLTAGE, spec->max_uv);
	Label rating = quantity_label(QUANTITY_VOLTAGE, spec->absolute_max_uv);

	if (spec->min_uv > spec->max_uv)
		ini_reject(section, "min", "the minimum, %s, is above the maximum, %s", min.text, max.text);
	if (spec->test_uv > spec->absolute_max_uv)
		ini_reject(section, "test",
			   "the test voltage, %s, is beyond the absolute maximum rating of %s", test.text,
			   rating.text);
	if (spec->test_uv < spec->min_uv || spec->test_uv > spec->max_uv)
		ini_reject(section, "test", "the test voltage, %s, is outside the rated range of %s to %s",
			   test.text, min.text, max.text);
	if (spec->max_uv > spec->absolute_max_uv)
		ini_reject(section, "max", "the maximum, %s, is beyond the absolute maximum rating of %s",
			   max.text, rating.text);
}

/* A board has no datasheet of its own, so its controller's times will do. */
static void read_timing(Profile *profile, BusKind bus)
{
	bool serial = bus == BUS_SPI3 || bus == BUS_SPI4;
	IniSection *section =
		ini_section(profile->ini, "timing", serial ? "spi" : bus_names[bus],
			    profile->buses & 1U << bus && !profile->board.given ? REQUIRED : OPTIONAL);

	ini_string(section, "origin", REQUIRED);
	for (TimingName name = 0; name < T_COUNT; name++) {
		if (!timing_applies(name, bus))
			continue;
		profile->timing[bus].ns[name] =
			ini_quantity(section, timing_names[name], QUANTITY_TIME, REQUIRED);
		if (profile->timing[bus].ns[name] > 100 * NS_PER_US)
			ini_reject(section, timing_names[name], "%s is over 100 us; check its unit",
				   timing_names[name]);
	}
}

static void read_sampling(Profile *profile)
{
	static const char *const keys[] = {"major_aql", "minor_aql"};
	IniSection *section = ini_section(profile->ini, "sampling", NULL, REQUIRED);
	GError *cause = NULL;

	level_parse(text_or(ini_string(section, "level", OPTIONAL), "II"), &profile->level, &cause);
	ini_reject_error(section, "level", &cause);
	for (int class = 0; class < CLASS_COUNT; class ++) {
		aql_parse(text_or(ini_string(section, keys[class], REQUIRED), "1.0"), &profile->aql[class],
			  &cause);
		ini_reject_error(section, keys[class], &cause);
	}
	profile->double_sampling = ini_choice(section, "plan", (const char *[]){"single", "double", NULL}, 0);
	profile->sampling_origin = ini_string(section, "origin", REQUIRED);
	profile->own_plan = ini_string(section, "own_plan", OPTIONAL);

	section = ini_section(profile->ini, "packing", NULL, OPTIONAL);
	profile->units_per_box =
		ini_integer(section, "units_per_box", 1, 1000000, section ? INI_REQUIRED : 0);
	profile->trays_per_box = ini_integer(section, "trays_per_box", 1, 1000, section ? 1 : 0);
	if (section && profile->units_per_box % profile->trays_per_box)
		ini_reject(section, "trays_per_box",
			   "%d units do not fill %d trays evenly; count only the trays that hold units",
			   profile->units_per_box, profile->trays_per_box);
}

static void read_inspection(Profile *profile)
{
	IniSection *section = ini_section(profile->ini, "room", NULL, OPTIONAL);
	Need need = section ? REQUIRED : OPTIONAL;
	RoomSpec *room = &profile->room;

	room->min_millicelsius = ini_quantity(section, "temperature_min", QUANTITY_TEMPERATURE, need);
	room->max_millicelsius = ini_quantity(section, "temperature_max", QUANTITY_TEMPERATURE, need);
	room->min_humidity = ini_quantity(section, "humidity_min", QUANTITY_PERCENT, need);
	room->max_humidity = ini_quantity(section, "humidity_max", QUANTITY_PERCENT, need);
	profile->recovery_ns = ini_quantity(section, "recovery", QUANTITY_TIME, OPTIONAL);
	if (profile->recovery_ns == NO_VALUE)
		profile->recovery_ns = 2 * NS_PER_HOUR;
	if (profile->recovery_ns < NS_PER_S || profile->recovery_ns > 30 * NS_PER_DAY ||
	    profile->recovery_ns % NS_PER_S)
		ini_reject(section, "recovery", "the recovery must be whole seconds, from 1 s to 30 days");
	ini_string(section, "origin", REQUIRED);
	if (room->min_millicelsius > room->max_millicelsius || room->min_humidity > room->max_humidity)
		ini_reject(section, NULL, "a minimum of the room is above its maximum");

	section = ini_section(profile->ini, "patterns", NULL, REQUIRED);
	profile->patterns = text_or(ini_string(section, "set", OPTIONAL), "standard");
	profile->line_scan =
		ini_choice(section, "line_scan", (const char *[]){"on-request", "advises", "decides", NULL},
			   SCAN_ON_REQUEST);
	profile->pattern_class = ini_choice(section, "class", defect_class_names, CLASS_MAJOR);
	profile->patterns_required = ini_flag(section, "required", true);
	profile->pattern_origin = ini_string(section, "origin", REQUIRED);
	camera_limits_read(profile->ini, &profile->camera);
	criteria_read(profile->ini, &profile->criteria);
	hand_checks_read(profile->ini, &profile->by_hand);
}

static void read_reliability(Profile *profile)
{
	IniSection *section = ini_section(profile->ini, "reliability", NULL, OPTIONAL);
	Reliability *rated = &profile->reliability;

	rated->operating_min_millicelsius =
		ini_quantity(section, "operating_min", QUANTITY_TEMPERATURE, OPTIONAL);
	rated->operating_max_millicelsius =
		ini_quantity(section, "operating_max", QUANTITY_TEMPERATURE, OPTIONAL);
	rated->storage_min_millicelsius =
		ini_quantity(section, "storage_min", QUANTITY_TEMPERATURE, OPTIONAL);
	rated->storage_max_millicelsius =
		ini_quantity(section, "storage_max", QUANTITY_TEMPERATURE, OPTIONAL);
	rated->polariser_max_millicelsius =
		ini_quantity(section, "polariser_max", QUANTITY_TEMPERATURE, OPTIONAL);
	rated->current_within = ini_quantity(section, "current_within", QUANTITY_PERCENT, OPTIONAL);
	rated->brightness_above = ini_quantity(section, "brightness_above", QUANTITY_PERCENT, OPTIONAL);
	rated->origin = ini_string(section, "origin", REQUIRED);
}

bool profile_has_critical(const Profile *profile, Supply supply)
{
	bool found = profile->pattern_class == CLASS_CRITICAL;

	for (Check check = 0; check < CHECK_COUNT; check++)
		found |= profile->supply[supply].limits[check].class == CLASS_CRITICAL;
	FOR_EACH_PATTERN_LIMIT (at, &profile->supply[supply])
		found |= at->limit.class == CLASS_CRITICAL;
	for (int i = 0; i < profile->criteria.count; i++)
		found |= profile->criteria.items[i].class == CLASS_CRITICAL;
	for (int i = 0; i < profile->by_hand.value_count; i++)
		found |= profile->by_hand.values[i].class == CLASS_CRITICAL;
	return found;
}

bool profile_require_real(const Profile *profile, GError **error)
{
	return !profile->has_simulated_limits ||
	       fail(error, ERROR_INPUT,
		    "the limits of %s were learnt from simulated samples, so they cannot judge real parts; "
		    "run 'oledqc module learn' without --virtual",
		    profile->source);
}

char *profile_unconfirmed_note(const char *text)
{
	/* A list of lots asks for each, so only a text that has the word is parsed. */
	g_autofree char *lower = g_ascii_strdown(text_or(text, ""), -1);
	g_autoptr(Ini) ini = strstr(lower, "unconfirmed") ? ini_from_text("profile", text, NULL) : NULL;
	g_auto(GStrv) titles = ini ? ini_titles_with(ini, "origin", "unconfirmed") : NULL;
	g_autoptr(GString) kinds = g_string_new(NULL);

	for (char **title = titles; title && *title; title++) {
		g_autofree char *kind = g_strdup_printf("[%.*s]", (int)strcspn(*title, " "), *title);

		if (!strstr(kinds->str, kind))
			text_list_add(kinds, ", ", "%s", kind);
	}
	return kinds->len
		       ? g_strdup_printf(
				 N_("The profile has figures that are not confirmed from the datasheet: %s."),
				 kinds->str)
		       : NULL;
}

Profile *profile_from_text(const char *name, const char *source, const char *text, GError **error)
{
	g_autoptr(Profile) profile = g_new0(Profile, 1);

	profile->name = text_clean(name);
	profile->source = g_strdup(source);
	if (!(profile->ini = ini_from_text(source, text, error)))
		return NULL;
	read_module(profile);
	board_read(profile);
	for (Rail rail = 0; rail < RAIL_COUNT; rail++)
		read_rail(profile, rail);
	for (BusKind bus = 0; bus < BUS_COUNT; bus++)
		read_timing(profile, bus);
	for (Supply supply = 0; supply < SUPPLY_COUNT; supply++) {
		IniSection *section = ini_section(profile->ini, "supply", supply_names[supply],
						  profile->supplies & 1U << supply ? REQUIRED : OPTIONAL);

		supply_read(section, profile, supply, &profile->supply[supply]);
		limits_read(profile, supply);
	}
	read_sampling(profile);
	read_inspection(profile);
	read_reliability(profile);
	return ini_finish(profile->ini, error) ? g_steal_pointer(&profile) : NULL;
}

static Profile *load_path(const char *path, GError **error)
{
	g_autofree char *text = text_read_file(path, INI_LIMIT_BYTES, NULL, error);
	g_autofree char *name = file_stem(path);

	return text ? profile_from_text(name, path, text, error) : NULL;
}

/* Part numbers are compared by their letters and digits: labels and logs differ in the rest. */
char *profile_part_key(const char *part)
{
	char *key = text_match_key(part), *kept = key;

	for (const char *at = key; *at; at++)
		if (!g_ascii_ispunct(*at))
			*kept++ = *at;
	*kept = '\0';
	return key;
}

static char *printed_part_key(const char *name)
{
	g_autofree char *path = data_find(PROFILE_FOLDER, name, ".ini");
	g_autoptr(Ini) ini = ini_from_file(path, NULL);
	const char *printed =
		ini ? ini_string(ini_section(ini, "module", NULL, OPTIONAL), "part", OPTIONAL) : NULL;

	return profile_part_key(text_or(printed, name));
}

GHashTable *profile_part_keys(void)
{
	GHashTable *keys = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
	g_auto(GStrv) names = profile_names();

	for (char **name = names; *name; name++) {
		g_hash_table_add(keys, profile_part_key(*name));
		g_hash_table_add(keys, printed_part_key(*name));
	}
	return keys;
}

static char *path_for_part(const char *part)
{
	g_auto(GStrv) names = profile_names();
	g_autofree char *wanted = profile_part_key(part);

	for (char **name = names; *name; name++) {
		g_autofree char *key = printed_part_key(*name);

		if (g_str_equal(key, wanted))
			return data_find(PROFILE_FOLDER, *name, ".ini");
	}
	return NULL;
}

Profile *profile_load_named(const char *reference, GError **error)
{
	g_autofree char *path = data_find(PROFILE_FOLDER, reference, ".ini");
	g_auto(GStrv) names = NULL;

	if (path || (path = path_for_part(reference)))
		return load_path(path, error);
	names = profile_names();

	g_autofree char *cure = text_suggest(reference, (const char *const *)names);

	fail(error, ERROR_INPUT, "no module profile has the part '%s'; %s", reference, cure);
	return NULL;
}

Profile *profile_load(const char *reference, GError **error)
{
	g_autofree char *named = data_find(PROFILE_FOLDER, reference, ".ini");
	bool is_file = g_str_has_suffix(reference, ".ini") ||
		       (!named && g_file_test(reference, G_FILE_TEST_IS_REGULAR));

	return is_file ? load_path(reference, error) : profile_load_named(reference, error);
}

void profile_free(Profile *profile)
{
	if (!profile)
		return;
	ini_free(profile->ini);
	g_free(profile->name);
	g_free(profile->source);
	g_free(profile);
}

GStrv profile_names(void)
{
	return data_list(PROFILE_FOLDER, ".ini");
}
