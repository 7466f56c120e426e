/* What several of a lot's sheets say, in plain words. */
#include <math.h>

#include "base/list.h"
#include "base/text.h"
#include "report/lot_sheets.h"
#include "spec/plain_words.h"

Table *lot_table(LotSheets *sheets, const char *query)
{
	return queries_table(&sheets->queries, query, sheets->lot->id);
}

Rows *lot_rows(LotSheets *sheets, const char *query)
{
	return store_query(sheets->queries.store, queries_sql(&sheets->queries, query), "l", sheets->lot->id);
}

Sheet *lot_add_sheet(LotSheets *sheets, const char *name, SheetKind kind)
{
	return report_add_sheet(sheets->report,
				sheets->sheet_prefix
					? report_text(sheets->report, "%s %s", sheets->sheet_prefix, name)
					: name,
				kind);
}

const char *lot_report_number(LotSheets *sheets)
{
	const Lot *lot = sheets->lot;
	g_autoptr(Rows) seal = lot_rows(sheets, "lot-number");
	const char *day = lot->delivery.received_on;

	return report_text(sheets->report, "%.4s%.2s%.2s-%s", day, day + 5, day + 8,
			   rows_next(seal) ? rows_text(seal, 0) : "");
}

const char *lot_datasheet_revision(LotSheets *sheets)
{
	const Profile *profile = sheets->profile;
	/* The profiles of release 1.0.0 name it in their opening comment. */
	g_autoptr(GRegex) comment =
		g_regex_new("#.*; (?:version|revision) (\\w+)\\.", G_REGEX_ANCHORED, 0, NULL);
	g_autoptr(GMatchInfo) match = NULL;

	if (profile && profile->revision)
		return report_text(sheets->report, "revision %s", profile->revision);
	if (!profile || !g_regex_match(comment, sheets->lot->profile_text, 0, &match))
		return profile && profile->board.given ? "none; a ready-made board" : "revision not recorded";

	g_autofree char *revision = g_match_info_fetch(match, 1);

	return report_text(sheets->report, "revision %s", revision);
}

const char *lot_supply_voltages(LotSheets *sheets)
{
	g_autoptr(GString) text = g_string_new(NULL);

	for (Rows *rows = lot_rows(sheets, "lot-supplies"); rows_next(rows);) {
		Label low = number_label(rows_real(rows, 1), FORMAT_HUNDREDTHS),
		      high = number_label(rows_real(rows, 2), FORMAT_HUNDREDTHS);
		bool differ = !g_str_equal(low.text, high.text);

		text_list_add(text, ", ", "%s %s%s%s V", rows_text(rows, 0), low.text, differ ? "–" : "",
			      differ ? high.text : "");
	}
	return report_text(sheets->report, "%s", text->str);
}

const char *lot_fact(LotSheets *sheets, const char *key)
{
	const char *stored = table_fact(sheets->inspection, key)->text;
	g_autofree char *words = stored && (g_str_equal(key, "not_measured") || g_str_equal(key, "waivers"))
					 ? in_plain_words(stored)
					 : NULL;

	return words ? report_text(sheets->report, "%s", words) : stored;
}

const char *origin_in_words(Report *report, const char *origin)
{
	g_autofree char *words = origin_words(origin);

	return report_text(report, "%s", words);
}

/* The columns of lot-checks.sql. */
enum {
	NAME,
	SHOWN_IN,
	MINIMUM,
	MAXIMUM,
	ORIGIN,
	UNITS,
	LOWEST,
	HIGHEST,
	OVER_RANGE,
	UNCERTAINTY,
	FAILED,
	MARGINAL
};

static Label figure(const Rows *check, int column, int digits)
{
	char format[8];
	Label label = {""};
	double value = rows_real(check, column);

	/* What a person typed keeps every digit. */
	if (g_str_has_prefix(rows_text(check, NAME), CHECK_MEASURED " "))
		digits = 12;
	else
		value = round(1000 * value) / 1000;

	g_snprintf(format, sizeof(format), fabs(value) < pow(10, digits) - 1 ? "%%.%dg" : "%%.0f", digits);
	if (rows_type(check, column) != COLUMN_NULL)
		g_ascii_formatd(label.text, sizeof(label.text), format, value + 0.0);
	return label;
}

static const char *limit_text(Report *report, const Rows *check, const char *unit)
{
	Label low = figure(check, MINIMUM, 4), high = figure(check, MAXIMUM, 4);

	if (*low.text && *high.text)
		return report_text(report, "%s to %s%s", low.text, high.text, unit);
	return report_text(report, "at %s %s%s", *low.text ? "least" : "most",
			   *low.text ? low.text : high.text, unit);
}

GArray *lot_check_summaries(LotSheets *sheets)
{
	Report *report = sheets->report;
	GArray *checks = LIST_OF(CheckSummary);

	for (Rows *check = lot_rows(sheets, "lot-checks"); rows_next(check);) {
		const char *shown_in = text_or(rows_text(check, SHOWN_IN), "");
		g_autofree char *unit = g_strconcat(*shown_in && *shown_in != ':' ? " " : "",
						    g_str_equal(shown_in, "uA") ? "µA" : shown_in, NULL);

		LIST_ADD(checks, CheckSummary, .name = report_text(report, "%s", rows_text(check, NAME)),
			 .limit = limit_text(report, check, unit),
			 .origin = origin_in_words(report, rows_text(check, ORIGIN)),
			 .range = report_text(report, "%s to %s%s%s", figure(check, LOWEST, 4).text,
					      rows_int(check, OVER_RANGE) ? "over " : "",
					      figure(check, HIGHEST, 4).text, unit),
			 .uncertainty = rows_type(check, UNCERTAINTY) == COLUMN_NULL
						? NULL
						: report_text(report, "±%s%s",
							      figure(check, UNCERTAINTY, 2).text, unit),
			 .units = rows_int(check, UNITS), .failed = rows_int(check, FAILED),
			 .marginal = rows_int(check, MARGINAL));
	}
	return checks;
}

/* The columns of lot-defective-units.sql. */
enum { UNIT, SERIAL, UNIT_CLASS, TITLE, CLASS, CRITERION, DETAIL, PATTERN, COLUMN, ROW };

static DefectClass class_at(const Rows *defect, int column)
{
	return MAX(text_find(rows_text(defect, column), class_names), 0);
}

static const char *account_of(Report *report, const Rows *defect)
{
	/* Advice to whoever sits at the fixture is no evidence. */
	g_autofree char *found =
		text_replace(text_or(rows_text(defect, DETAIL), ""), "; (if every unit|check ).*", "");
	g_autofree char *detail = in_plain_words(found);
	g_autoptr(GString) evidence = g_string_new(detail);

	if (!*detail && rows_text(defect, PATTERN))
		g_string_printf(evidence, N_("seen on the pattern %s"), rows_text(defect, PATTERN));
	if (!*detail && rows_text(defect, COLUMN))
		text_list_add(evidence, "; ", N_("column %d"), rows_int(defect, COLUMN));
	if (!*detail && rows_text(defect, ROW))
		text_list_add(evidence, "; ", N_("row %d"), rows_int(defect, ROW));
	return report_text(report, "%s (%s)%s%s", rows_text(defect, TITLE),
			   origin_in_words(report, rows_text(defect, CRITERION)), evidence->len ? ": " : "",
			   evidence->str);
}

GArray *lot_counted_defects(LotSheets *sheets)
{
	Report *report = sheets->report;
	GArray *defects = LIST_OF(CountedDefect);

	for (Rows *defect = lot_rows(sheets, "lot-defective-units"); rows_next(defect);)
		LIST_ADD(defects, CountedDefect, .unit = rows_int(defect, UNIT),
			 .serial = rows_text(defect, SERIAL)
					   ? report_text(report, "%s", rows_text(defect, SERIAL))
					   : NULL,
			 .unit_class = class_at(defect, UNIT_CLASS), .class = class_at(defect, CLASS),
			 .title = report_text(report, "%s", rows_text(defect, TITLE)),
			 .account = account_of(report, defect));
	return defects;
}

const char *unit_account(Report *report, const GArray *defects, guint *next)
{
	const CountedDefect *all = (const CountedDefect *)(void *)defects->data;
	g_autoptr(GString) text = g_string_new(NULL);

	for (int unit = all[*next].unit; *next < defects->len && all[*next].unit == unit; ++*next)
		text_list_add(text, " • ", "%s", all[*next].account);
	return report_text(report, "%s", text->str);
}
