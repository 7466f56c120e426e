#include "base/date_code.h"

#include <string.h>

#include "base/date.h"
#include "base/text.h"

/* A code that could be one of so many years before the receipt may be just that year. */
#define LIKELY_YEARS 5

const char *const date_code_form_names[] = {"YYWW", "WWYY", "YYMM", NULL};

static int two_digits(const char *text)
{
	return 10 * (text[0] - '0') + text[1] - '0';
}

static GDate day_of(int year, int month, int day)
{
	GDate date;

	g_date_clear(&date, 1);
	if (g_date_valid_dmy((GDateDay)day, (GDateMonth)month, (GDateYear)year))
		g_date_set_dmy(&date, (GDateDay)day, (GDateMonth)month, (GDateYear)year);
	return date;
}

GDate day_of_text(const char *text)
{
	return strlen(text) < 10 ? day_of(0, 0, 0)
				 : day_of(100 * two_digits(text) + two_digits(text + 2), two_digits(text + 5),
					  two_digits(text + 8));
}

Label day_label(const GDate *day)
{
	Label label;

	g_snprintf(label.text, sizeof(label.text), "%04d-%02d-%02d", g_date_get_year(day),
		   g_date_get_month(day), g_date_get_day(day));
	return label;
}

static bool is_day(GDate day, DateCode *code)
{
	if (!g_date_valid(&day))
		return false;
	*code = (DateCode){day, day, day_label(&day)};
	return true;
}

static bool is_month(int year, int month, DateCode *code)
{
	if (!is_day(day_of(year, month, 1), code))
		return false;
	g_date_set_day(&code->last_day, g_date_get_days_in_month((GDateMonth)month, (GDateYear)year));
	code->period.text[7] = '\0';
	return true;
}

/* As in ISO 8601, the first week is the one with 4 January. */
static bool is_week(int year, int week, DateCode *code)
{
	if (week < 1 || week > 53)
		return false;
	code->first_day = day_of(year, 1, 4);
	g_date_subtract_days(&code->first_day, g_date_get_weekday(&code->first_day) - G_DATE_MONDAY);
	g_date_add_days(&code->first_day, 7 * ((guint)week - 1));
	code->last_day = code->first_day;
	g_date_add_days(&code->last_day, 6);
	if (g_date_get_iso8601_week_of_year(&code->first_day) != (guint)week)
		return false;
	g_snprintf(code->period.text, sizeof(code->period.text), "%d-W%02d", year, week);
	return true;
}

static bool has_form(const char *text, const char *pattern)
{
	return g_regex_match_simple(pattern, text, G_REGEX_CASELESS, 0);
}

static bool read_period(const char *text, DateCodeForm form, int received_year, DateCode *code)
{
	g_autofree char *digits = text_replace(text, "[^0-9]", "");
	const size_t count = strlen(digits);
	Label date;

	if (count < 4)
		return false;

	const int first = two_digits(digits), last = two_digits(digits + count - 2),
		  year = 2000 + two_digits(digits + count - 4);

	if (has_form(text, "^(20)?[0-9]{2}-?W[0-9]{2}$"))
		return is_week(year, last, code);
	if (has_form(text, "^20[0-9]{2}[-/.](0[1-9]|1[0-2])$"))
		return is_month(year, last, code);
	if (has_form(text, "^20[0-9]{2}$") && 2000 + last <= received_year &&
	    2000 + last >= received_year - LIKELY_YEARS)
		return false;
	if (form == DATE_CODE_WWYY && has_form(text, "^[0-9]{2}[-/]?[0-9]{2}$"))
		return is_week(2000 + last, first, code);
	if (has_form(text, "^(20)?[0-9]{2}[-/]?[0-9]{2}$"))
		return (form == DATE_CODE_YYMM ? is_month : is_week)(year, last, code);
	/* GS1 writes the day 00 for a whole month. */
	if (has_form(text, "^[0-9]{6}$"))
		return last ? is_day(day_of(2000 + first, two_digits(digits + 2), last), code)
			    : is_month(2000 + first, two_digits(digits + 2), code);
	return count >= 6 && date_parse(text, DATE_ORDER_UNKNOWN, &date, NULL) &&
	       is_day(day_of_text(date.text), code);
}

bool date_code_read(const char *text, DateCodeForm form, const GDate *received, DateCode *code)
{
	g_autofree char *plain = g_utf8_normalize(text, -1, G_NORMALIZE_NFKC);

	return plain && g_date_valid(received) && read_period(plain, form, g_date_get_year(received), code) &&
	       g_date_compare(&code->first_day, received) <= 0;
}
