/* The one page that is signed and filed. */
#include "base/list.h"
#include "base/text.h"
#include "lot/delivery_checks.h"
#include "lot/remarks.h"
#include "lot/tally.h"
#include "report/form.h"
#include "report/lot_sheets.h"
#include "spec/plain_words.h"

/* With more defective units than this, they are listed by defect. */
#define UNITS_ACCOUNTED_FOR 5
#define KINDS_LISTED 5

static void add_facts(Sheet *sheet, const Table *table)
{
	sheet_add(sheet, (Block){.kind = BLOCK_FACTS, .table = table});
}

static void add_table(Sheet *sheet, const Table *table, const int *spans)
{
	if (table_rows(table))
		sheet_add(sheet, (Block){.kind = BLOCK_TABLE, .table = table, .spans = spans});
}

static Table *delivery_facts(LotSheets *sheets)
{
	const Lot *lot = sheets->lot;
	Table *table = report_add_layout(sheets->report, "Delivery", NULL);

	table_add_fact(table, "Report no.", report_text(sheets->report, "IR-%s", lot_report_number(sheets)));
	g_array_append_vals(table->columns, sheets->delivery->columns->data, sheets->delivery->columns->len);
	g_array_append_vals(table->cells, sheets->delivery->cells->data, sheets->delivery->cells->len);
	table_add_fact(table, "Datasheet", lot_datasheet_revision(sheets));
	table_add_fact(table, "Decided",
		       lot_is_decided(lot) ? decision_time_label(&lot->decision).text : NULL);
	table_add_fact(table, "Inspector", lot_fact(sheets, "inspector"));
	table_add_fact(table, "Sampling", lot_fact(sheets, "sampling"));
	return table;
}

static void add_check(Table *table, const CheckSummary *check)
{
	g_autoptr(GString) outside = g_string_new(NULL);

	if (check->failed)
		g_string_printf(outside, "%d failed", check->failed);
	if (check->marginal)
		text_list_add(outside, ", ", "%d marginal", check->marginal);
	table_add_text(table, limit_title(check->name));
	table_add_text(table, check->limit);
	table_add_text(table, check->origin);
	table_add_text(table, check->range);
	table_add_number(table, check->units);
	table_add_text(table, text_or(outside->str, "all pass"));
}

static const char *cosmetic_origin(Report *report, const Profile *profile)
{
	g_autoptr(GString) origins = g_string_new(NULL);

	for (int i = 0; i < profile->criteria.count; i++)
		if (!strstr(origins->str, profile->criteria.items[i].origin))
			text_list_add(origins, ", ", "%s", profile->criteria.items[i].origin);
	return origin_in_words(report, origins->str);
}

static const char *who_looked(const LotSheets *sheets, int units)
{
	double by_camera = sheets->camera ? table_fact(sheets->camera, "decided_by_it")->number : 0;

	return by_camera >= units ? "by camera" : sheets->camera ? "eye and camera" : "by eye, lit";
}

static void add_checks_by_eye(LotSheets *sheets, Table *table)
{
	const Profile *profile = sheets->profile;

	for (Rows *rows = lot_rows(sheets, "lot-checks-by-eye"); rows_next(rows);) {
		bool is_lit = g_str_equal(rows_text(rows, 0), CHECK_PATTERNS);

		if (rows_int(rows, 1) || rows_int(rows, 2))
			add_check(
				table,
				&(CheckSummary){.name = rows_text(rows, 0),
						.limit = is_lit ? "no defect" : "size and number",
						.origin = !profile ? NULL
							  : is_lit ? origin_in_words(sheets->report,
										     profile->pattern_origin)
								   : cosmetic_origin(sheets->report, profile),
						.range = is_lit ? who_looked(sheets, rows_int(rows, 1))
								: "by eye, unlit",
						.units = rows_int(rows, 1),
						.failed = rows_int(rows, 2)});
	}
}

static Table *checks_table(LotSheets *sheets, const GArray *checks)
{
	Table *table = report_add_layout(
		sheets->report, "Checks",
		(const char *[]){"Checked", "Limit", "Limit from", "Found", "Units|0", "Result", NULL});

	FOR_EACH (const CheckSummary, check, checks)
		add_check(table, check);
	add_checks_by_eye(sheets, table);
	return table;
}

static Table *defects_by_unit(Report *report, const GArray *defects)
{
	Table *table = report_add_layout(report, "Defective units",
					 (const char *[]){"Defective unit", "Class", "What was found", NULL});

	for (guint next = 0; next < defects->len;) {
		const CountedDefect *first = &g_array_index(defects, CountedDefect, next);

		table_add_text(table, report_text(report, first->serial ? "%d, serial %s" : "%d%s",
						  first->unit, text_or(first->serial, "")));
		table_add_text(table, class_names[first->unit_class]);
		table_add_text(table, unit_account(report, defects, &next));
	}
	return table;
}

typedef struct {
	const char *title;
	DefectClass class;
	GArray *units;
} Kind;

/* "3, 9–12, 40", from numbers that ascend and may repeat. */
static const char *unit_ranges(Report *report, const GArray *units)
{
	const int *all = (const int *)(void *)units->data;
	g_autoptr(GString) text = g_string_new(NULL);

	for (guint first = 0, last = 0; first < units->len; first = ++last) {
		while (last + 1 < units->len && all[last + 1] <= all[last] + 1)
			last++;
		text_list_add(text, ", ", "%d", all[first]);
		if (all[last] > all[first])
			g_string_append_printf(text, "–%d", all[last]);
	}
	return report_text(report, "%s", text->str);
}

/* Once the list is full, its last kind takes all the others. */
static Kind *kind_of(GArray *kinds, const CountedDefect *defect)
{
	FOR_EACH (Kind, kind, kinds)
		if (kind->class == defect->class && g_str_equal(kind->title, defect->title))
			return kind;
	if (kinds->len < KINDS_LISTED)
		LIST_ADD(kinds, Kind, defect->title, defect->class, LIST_OF(int));
	else if (kinds->len == KINDS_LISTED)
		LIST_ADD(kinds, Kind, "Other defects", defect->class, LIST_OF(int));
	return &LIST_LAST(kinds, Kind);
}

static int compare_units(const void *a, const void *b)
{
	return *(const int *)a - *(const int *)b;
}

static Table *defects_by_kind(Report *report, const GArray *defects)
{
	static const DefectClass gravest_first[] = {CLASS_CRITICAL, CLASS_MAJOR, CLASS_MINOR};
	Table *table = report_add_layout(report, "Defective units",
					 (const char *[]){"Defect", "Class", "Defective units", NULL});
	g_autoptr(GArray) kinds = LIST_OF(Kind);

	for (size_t i = 0; i < G_N_ELEMENTS(gravest_first); i++)
		FOR_EACH (const CountedDefect, defect, defects)
			if (defect->class == gravest_first[i])
				LIST_ADD(kind_of(kinds, defect)->units, int, defect->unit);
	FOR_EACH (const Kind, kind, kinds) {
		bool is_mixed = kind - (const Kind *)(void *)kinds->data == KINDS_LISTED &&
				kind->class != CLASS_MINOR;

		g_array_sort(kind->units, compare_units);
		table_add_text(table, is_mixed ? report_text(report, "%s, %s or less grave", kind->title,
							     class_names[kind->class])
					       : kind->title);
		table_add_text(table, is_mixed ? NULL : class_names[kind->class]);
		table_add_text(table, unit_ranges(report, kind->units));
		g_array_unref(kind->units);
	}
	return table;
}

static void add_defective_units(LotSheets *sheets, Sheet *sheet)
{
	static const int unit_spans[] = {5, 2, 17}, kind_spans[] = {8, 2, 14};
	g_autoptr(GArray) defects = lot_counted_defects(sheets);
	Table *by_unit = defects_by_unit(sheets->report, defects);

	if (table_rows(by_unit) <= UNITS_ACCOUNTED_FOR)
		add_table(sheet, by_unit, unit_spans);
	else
		add_table(sheet, defects_by_kind(sheets->report, defects), kind_spans);
}

static int units_measured(const GArray *checks, const MeasuredValue *value)
{
	FOR_EACH (const CheckSummary, check, checks)
		if (g_str_equal(check->name, value->name))
			return check->units;
	return 0;
}

/* One that was not measured, or on fewer units than its sample. */
static void add_shortfall(const Lot *lot, const MeasuredValue *value, int measured, GString *unmade)
{
	int due = MIN(value->sample, lot_first_sample(lot));

	if (measured && measured < due)
		text_list_add(unmade, ", ", "%s on %d of its %d units", value->title, due - measured, due);
	else if (!measured && (value->required || lot->attempts->len))
		text_list_add(unmade, ", ", "%s", value->title);
}

/* A failure has a remark of its own. */
static void add_hand_checks(LotSheets *sheets, Sheet *sheet, const GArray *checks)
{
	const HandChecks *by_hand = &sheets->lot->by_hand;
	const unsigned values =
		hand_values_for(by_hand, MAX(text_find(sheets->lot->supply, supply_names), 0), true);
	g_autoptr(GArray) statuses = lot_delivery_statuses(sheets->lot);
	g_autoptr(GString) passed = g_string_new(NULL), unmade = g_string_new(NULL),
			   text = g_string_new(NULL);

	FOR_EACH (const DeliveryStatus, status, statuses)
		if (status->result != DELIVERY_FAILED)
			text_list_add(status->result == DELIVERY_PASSED ? passed : unmade, ", ", "%s",
				      status->check->title);
	for (int i = 0; i < by_hand->value_count; i++)
		if (values & 1U << i)
			add_shortfall(sheets->lot, &by_hand->values[i],
				      units_measured(checks, &by_hand->values[i]), unmade);
	if (passed->len)
		text_list_add(text, " ", "The delivery passed: %s.", passed->str);
	if (unmade->len)
		text_list_add(text, " ", "Not checked by hand: %s.", unmade->str);
	if (text->len)
		sheet_add_text(sheet, report_text(sheets->report, "%s", text->str));
}

/* All that was not checked, not counted, or changed afterwards. */
static void add_reservations(LotSheets *sheets, Sheet *sheet)
{
	static const char *const facts[][2] = {{"source", "Source"},
					       {"not_measured", "Not checked"},
					       {"waivers", "Waived"},
					       {"failed_unlit", "Failed unlit"},
					       {"attempts_not_counted", "Tests not counted"},
					       {"reopened", "Reopened"},
					       {"amended", "Amended"},
					       {"cancelled", "Cancelled"}};
	g_auto(GStrv) remarks = lot_remarks(sheets->lot);

	if (sheets->lot->should_have_been)
		sheet_add_text(sheet,
			       report_text(sheets->report, "Flagged: %s.", sheets->lot->should_have_been));
	for (char **remark = remarks; *remark; remark++) {
		g_autofree char *words = in_plain_words(*remark);

		sheet_add_text(sheet, report_text(sheets->report, "%s", words));
	}
	for (size_t i = 0; i < G_N_ELEMENTS(facts); i++)
		if (lot_fact(sheets, facts[i][0]))
			sheet_add_text(sheet, report_text(sheets->report, "%s: %s.", facts[i][1],
							  lot_fact(sheets, facts[i][0])));
}

static Table *closing_facts(LotSheets *sheets)
{
	Table *table = report_add_layout(sheets->report, "Fixture and disposition", NULL);

	table_add_fact(table, "Fixture", lot_fact(sheets, "fixture"));
	table_add_fact(table, "Last check", lot_fact(sheets, "last_check"));
	table_add_fact(table, "Calibration", lot_fact(sheets, "calibration"));
	table_add_fact(table, "Camera study",
		       sheets->camera ? table_fact(sheets->camera, "gauge_study")->text : NULL);
	table_add_fact(table, "Supplies", lot_supply_voltages(sheets));
	table_add_fact(table, "Room", lot_fact(sheets, "room"));
	table_add_fact(table, "Disposition", lot_fact(sheets, "disposition"));
	table_add_fact(table, "Evidence digest", lot_fact(sheets, "evidence_digest"));
	return table;
}

const Table *lot_add_page_to_sign(LotSheets *sheets)
{
	static const char *const words[] = {"OPEN", "ACCEPTED", "REJECTED", "CANCELLED"};
	static const Tone tones[] = {TONE_WARNING, TONE_GOOD, TONE_BAD, TONE_WARNING};
	static const int plan_spans[] = {3, 2, 3, 3, 3, 1, 1, 3, 5}, check_spans[] = {7, 4, 4, 4, 2, 3};
	Sheet *sheet = lot_add_sheet(sheets, "Summary", SHEET_FORM);
	LotVerdict verdict = sheets->lot->decision.verdict;
	g_autoptr(GArray) summaries = lot_check_summaries(sheets);
	const Table *checks = checks_table(sheets, summaries);

	sheet_add(sheet, (Block){.kind = BLOCK_VERDICT, .text = words[verdict], .tone = tones[verdict]});
	add_facts(sheet, delivery_facts(sheets));
	add_table(sheet, sheets->plan, plan_spans);
	add_table(sheet, checks, check_spans);
	add_defective_units(sheets, sheet);
	add_reservations(sheets, sheet);
	add_hand_checks(sheets, sheet, summaries);
	add_facts(sheet, closing_facts(sheets));
	sheet_add_signatures(sheets->report, sheet,
			     (const char *[]){"Inspector (name, signature, date)",
					      "Quality engineer (name, signature, date)", NULL});
	form_fit_to_one_page(sheets->report, sheet);
	return checks;
}
