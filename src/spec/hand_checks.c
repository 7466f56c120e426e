#include "spec/hand_checks.h"

#include <string.h>

#include "base/text.h"
#include "base/translation.h"
#include "spec/plain_words.h"
#include "spec/profile.h"

#define UNIT_BYTES 12
#define USUAL_SAMPLE 5

static const char *kept(IniSection *section, const char *key, Need need)
{
	return g_intern_string(ini_string(section, key, need));
}

static const char *kept_joined(const char *start, const char *end)
{
	g_autofree char *joined = g_strconcat(start, end, NULL);

	return g_intern_string(joined);
}

static const char *read_title(IniSection *section)
{
	const char *name = ini_section_name(section);

	if (strpbrk(name, ",="))
		ini_reject(section, NULL, "a name has no comma and no '='; put those in 'title'");
	return text_or(kept(section, "title", OPTIONAL),
		       kept_joined((char[]){g_ascii_toupper(*name), '\0'}, name + 1));
}

/* For comparing units: "cd/m²" is "cd/m2". */
static char *unit_key(const char *text)
{
	g_autofree char *valid = g_utf8_make_valid(text, -1);
	g_autofree char *plain = g_utf8_normalize(valid, -1, G_NORMALIZE_NFKC);

	return text_replace(plain, "\\s", "");
}

bool measured_value_parse(const MeasuredValue *value, const char *text, int64_t *reading, GError **error)
{
	g_autofree char *number = unit_key(text), *unit = unit_key(value->unit);
	size_t length = strlen(number), unit_length = strlen(unit);

	if (length >= unit_length && g_ascii_strcasecmp(number + length - unit_length, unit) == 0)
		number[length - unit_length] = '\0';
	/* No module measures thousands of these, so a comma marks decimals. */
	if (g_str_equal(unit, "mm") || g_str_equal(unit, "in"))
		g_strdelimit(number, ",", '.');
	if (strspn(number, "+-0123456789.,。") < strlen(number) || !strpbrk(number, "0123456789"))
		return *unit ? fail(error, ERROR_INPUT,
				    N_("'%s' is no reading in %s; give a number, in that unit"), text,
				    value->unit)
			     : fail(error, ERROR_INPUT, N_("'%s' is no reading; give a number"), text);
	return quantity_parse(value->quantity, number, reading, error);
}

Label measured_label(Quantity quantity, const char *unit, int64_t reading)
{
	char digits[G_ASCII_DTOSTR_BUF_SIZE];
	Label label = {"-"};

	if (reading != NO_VALUE)
		g_snprintf(label.text, sizeof(label.text), "%s%s%s",
			   g_ascii_formatd(digits, sizeof(digits), "%.13g",
					   quantity_in_base_unit(quantity, reading)),
			   *unit && *unit != ':' ? " " : "", unit);
	return label;
}

static int64_t read_bound(IniSection *section, const char *key, const MeasuredValue *value)
{
	const bool is_tolerance = g_str_equal(key, "tolerance");
	const char *text = ini_string(section, key, OPTIONAL);
	g_autofree char *unsigned_text = text && is_tolerance ? text_replace(text, "^(±|\\+/?-)", "") : NULL;
	int64_t bound = NO_VALUE;
	g_autoptr(GError) cause = NULL;

	if (text && !measured_value_parse(value, is_tolerance ? unsigned_text : text, &bound, &cause))
		ini_reject(section, key, "%s%s", cause->message,
			   is_tolerance ? ". For any other tolerance, give 'min' and 'max'" : "");
	return bound;
}

/* The database scales three units in ways of their own. */
static void read_unit(IniSection *section, MeasuredValue *value)
{
	g_autofree char *key = unit_key(value->unit = text_or(kept(section, "unit", OPTIONAL), ""));

	value->quantity = QUANTITY_NUMBER;
	if (g_ascii_strcasecmp(key, "cd/m2") == 0)
		value->unit = quantity_base_unit(value->quantity = QUANTITY_LUMINANCE);
	else if (g_ascii_strcasecmp(key, "mm") == 0)
		value->unit = "mm";
	else if (g_str_equal(key, "A"))
		ini_reject(section, "unit", "give a current in mA");
	else if (strlen(value->unit) > UNIT_BYTES || g_ascii_isdigit(*key))
		ini_reject(section, "unit", "a unit is a short symbol, such as mm, cd/m2 or :1");
}

static void read_limits(IniSection *section, MeasuredValue *value)
{
	int64_t tolerance = read_bound(section, "tolerance", value);

	value->min = read_bound(section, "min", value);
	value->typical = read_bound(section, "typical", value);
	value->max = read_bound(section, "max", value);
	if (tolerance != NO_VALUE) {
		if (value->typical == NO_VALUE || value->min != NO_VALUE || value->max != NO_VALUE ||
		    tolerance <= 0) {
			ini_reject(section, "tolerance",
				   "a tolerance is above zero, needs 'typical', and takes the place of 'min' "
				   "and 'max'");
			return;
		}
		value->min = value->typical - tolerance;
		value->max = value->typical + tolerance;
	}
	if (value->min == NO_VALUE && value->max == NO_VALUE)
		ini_reject(
			section, NULL,
			"this value has no limit; give 'min' or 'max' or both, or 'typical' and 'tolerance'");
	else if (value->max != NO_VALUE && value->min > value->max)
		ini_reject(section, "min", "the minimum is above the maximum; swap them");
	else if (value->typical != NO_VALUE &&
		 (value->typical < value->min || (value->max != NO_VALUE && value->typical > value->max)))
		ini_reject(section, "typical", "the typical value is outside the limits");
}

static MeasuredValue read_value(IniSection *section)
{
	MeasuredValue value = {.key = g_intern_string(ini_section_name(section)),
			       .title = read_title(section)};

	value.name = kept_joined(CHECK_MEASURED " ", text_or(kept(section, "title", OPTIONAL), value.key));
	value.code = kept_joined(CHECK_MEASURED " ", value.key);
	value.origin = kept(section, "origin", REQUIRED);
	value.how = kept(section, "how", OPTIONAL);
	value.pattern = kept(section, "pattern", OPTIONAL);
	read_unit(section, &value);
	read_limits(section, &value);
	value.sample = ini_integer(section, "sample", 1, 10000, USUAL_SAMPLE);
	value.accept = ini_integer(section, "accept", 0, value.sample - 1, 0);
	value.supplies = ini_choices(section, "supplies", supply_names, OPTIONAL, NULL);
	value.class = ini_choice(section, "class", defect_class_names, CLASS_MAJOR);
	value.required = ini_flag(section, "required", true);
	if (value.quantity == QUANTITY_LUMINANCE && !value.pattern)
		ini_reject(section, NULL, "an unlit unit has no luminance; add 'pattern = all-on'");
	return value;
}

static int read_months(IniSection *section)
{
	const char *text = ini_string(section, "shelf_life", OPTIONAL);
	g_autoptr(GRegex) form =
		g_regex_new("^([1-9][0-9]{0,2}) ?(?:months?|(years?))$", G_REGEX_CASELESS, 0, NULL);
	g_autoptr(GMatchInfo) match = NULL;

	if (!text)
		return 0;
	if (!g_regex_match(form, text, 0, &match)) {
		ini_reject(section, "shelf_life",
			   "'%s' is no shelf life; write whole months or years, such as '18 months'", text);
		return 0;
	}
	return (int)g_ascii_strtoll(text, NULL, 10) * (g_match_info_get_match_count(match) > 2 ? 12 : 1);
}

static DeliveryCheck read_delivery_check(IniSection *section)
{
	DeliveryCheck check = {.name = g_intern_string(ini_section_name(section)),
			       .title = read_title(section)};

	check.origin = kept(section, "origin", REQUIRED);
	check.look_for = kept(section, "look_for", OPTIONAL);
	check.shelf_life_months = read_months(section);
	check.date_code_form = ini_choice(section, "date_code", date_code_form_names, DATE_CODE_YYWW);
	check.class = ini_choice(section, "class", (const char *[]){"major", "minor", NULL}, CLASS_MAJOR);
	check.required = ini_flag(section, "required", true);
	if (check_has_title(check.name))
		ini_reject(
			section, NULL,
			"a check of each unit has that name, and a waiver would cover both; choose another");
	return check;
}

static bool shares_its_readings(const HandChecks *checks, const MeasuredValue *value)
{
	for (const MeasuredValue *other = checks->values; other < checks->values + checks->value_count;
	     other++)
		if (other->name == value->name &&
		    (!other->supplies || !value->supplies || other->supplies & value->supplies))
			return true;
	return false;
}

static bool has_room(IniSection *section, int count)
{
	if (count == MOST_HAND_CHECKS)
		ini_reject(section, NULL, "a profile takes at most %d sections of this kind",
			   MOST_HAND_CHECKS);
	return count < MOST_HAND_CHECKS;
}

void hand_checks_read(Ini *ini, HandChecks *checks)
{
	for (IniSection *section = NULL; (section = ini_next_section(ini, CHECK_MEASURED, section));) {
		MeasuredValue value = read_value(section);

		if (shares_its_readings(checks, &value))
			ini_reject(
				section, "title",
				"another value has this title, so their readings would be mixed; change one");
		if (has_room(section, checks->value_count))
			checks->values[checks->value_count++] = value;
	}
	for (IniSection *section = NULL; (section = ini_next_section(ini, "delivery", section));) {
		DeliveryCheck check = read_delivery_check(section);

		if (has_room(section, checks->delivery_count))
			checks->delivery[checks->delivery_count++] = check;
	}
}

void hand_checks_of_text(const char *profile_text, HandChecks *checks)
{
	g_autoptr(Ini) ini = ini_from_text("profile", profile_text, NULL);

	*checks = (HandChecks){0};
	if (ini)
		hand_checks_read(ini, checks);
}

unsigned hand_values_for(const HandChecks *checks, int supply, bool all)
{
	unsigned set = 0;

	for (int i = 0; i < checks->value_count; i++) {
		const MeasuredValue *value = &checks->values[i];

		if ((all || value->required) && (!value->supplies || value->supplies & 1U << supply))
			set |= 1U << i;
	}
	return set;
}

char *measured_value_limits(const MeasuredValue *value)
{
	GString *text = g_string_new(NULL);

	if (value->min != NO_VALUE)
		text_list_add(text, ", ", N_("min %s"),
			      measured_label(value->quantity, value->unit, value->min).text);
	if (value->max != NO_VALUE)
		text_list_add(text, ", ", N_("max %s"),
			      measured_label(value->quantity, value->unit, value->max).text);
	return g_string_free(text, FALSE);
}

char *measured_value_request(const MeasuredValue *value)
{
	return value->pattern ? g_strdup_printf(N_("Measure it lit, at the pattern %s."), value->pattern)
			      : g_strdup(N_("Measure it before you seat it."));
}
