/* Which sheets a lot's reports have. */
#include "report/lot_report.h"

#include "base/list.h"
#include "base/text.h"
#include "lot/delivery_checks.h"
#include "lot/json.h"
#include "lot/open.h"
#include "lot/remarks.h"
#include "lot/tally.h"
#include "report/lot_sheets.h"
#include "report/output.h"
#include "spec/plain_words.h"

/* A worksheet's name has 31 characters, and "Measurements" takes 13 of them. */
#define PREFIX_CHARACTERS 18

static Table *plan_table(LotSheets *sheets)
{
	const Lot *lot = sheets->lot;
	Tally tally = lot_tally(lot);
	Table *table =
		report_add_table(sheets->report, "Plan and result",
				 (const char *[]){"Class", "AQL", "Severity", "Sample|0", "Inspected|0",
						  "Ac|0", "Re|0", "Defectives|0", "Result", NULL});

	for (int class = 0; class < tally.class_count; class ++) {
		const ClassTally *count = &tally.classes[class];
		const int numbers[] = {count->n, count->inspected, count->ac, count->re, count->defectives};

		table_add_text(table, report_text(sheets->report, "%s%s", class_names[class],
						  count->stage ? ", both samples" : ""));
		table_add_text(table, class < CLASS_COUNT ? plan_aql_name(&lot->plans[class]) : NULL);
		table_add_text(table, class < CLASS_COUNT ? plan_severity_name(&lot->plans[class]) : NULL);
		for (size_t i = 0; i < G_N_ELEMENTS(numbers); i++)
			table_add_number(table, numbers[i]);
		table_add_text(table, count->outcome == OUTCOME_ACCEPTED_ABOVE_AC
					      ? "accepted, above Ac"
					      : outcome_names[count->outcome]);
	}
	return table;
}

static Table *delivery_checks_table(LotSheets *sheets)
{
	g_autoptr(GArray) statuses = lot_delivery_statuses(sheets->lot);
	Table *table = report_add_table(sheets->report, "Delivery checks",
					(const char *[]){"Check", "From", "Class", "Result", "Found", NULL});

	FOR_EACH (const DeliveryStatus, status, statuses) {
		table_add_text(table, status->check->title);
		table_add_text(table, origin_in_words(sheets->report, status->check->origin));
		table_add_text(table, class_names[status->check->class]);
		table_add_text(table, report_text(sheets->report, "%s%s",
						  status->result == DELIVERY_NOT_MADE
							  ? "not made"
							  : delivery_result_names[status->result],
						  status->waived ? ", waived" : ""));
		table_add_text(table,
			       status->detail ? report_text(sheets->report, "%s", status->detail) : NULL);
	}
	return table;
}

/* The page to sign in full, since that one may have been shortened. */
static void add_details(LotSheets *sheets)
{
	Sheet *sheet = lot_add_sheet(sheets, "Details", SHEET_PAGES);
	g_auto(GStrv) remarks = lot_remarks(sheets->lot);

	sheet_add(sheet, (Block){.kind = BLOCK_FACTS, .table = sheets->delivery});
	sheet_add(sheet, (Block){.kind = BLOCK_FACTS, .table = sheets->inspection});
	if (sheets->lot->by_hand.delivery_count)
		sheet_add_table(sheet, delivery_checks_table(sheets));
	for (char **remark = remarks; *remark; remark++) {
		g_autofree char *words = in_plain_words(*remark);

		sheet_add_text(sheet, report_text(sheets->report, "%s", words));
	}
}

static const Table *add_list(LotSheets *sheets, const char *name, const Table *table)
{
	sheet_add_table(lot_add_sheet(sheets, name, SHEET_LIST), table);
	return table;
}

static Table *units_table(LotSheets *sheets)
{
	Samples samples = lot_samples(sheets->lot);
	Table *table = queries_new_table(&sheets->queries, "lot-units");

	table_fill(table, store_query(sheets->queries.store, queries_sql(&sheets->queries, "lot-units"),
				      "liii", sheets->lot->id, samples.last_unit[CLASS_MAJOR],
				      samples.last_unit[CLASS_MINOR], samples.minor_after_unit));
	return table;
}

static void add_line_scan(LotSheets *sheets)
{
	g_autoptr(GArray) ids = g_array_append_vals(LIST_OF(int64_t), &sheets->lot->id, 1);
	Table *agreement = queries_lots_table(&sheets->queries, "line-scan-agreement", ids);

	if (!table_rows(agreement))
		return;

	Sheet *sheet = lot_add_sheet(sheets, "Line scan", SHEET_PAGES);

	sheet_add(sheet, (Block){.kind = BLOCK_FACTS, .table = agreement});
	sheet_add_table(sheet, queries_lots_table(&sheets->queries, "line-scan-lines", ids));
}

/* For the CSV of several lots: the rows of each, behind its lot's own columns. */
static void gather_rows(Table *all, const Table *context, const Table *measurements)
{
	if (!table_columns(all)) {
		g_array_append_vals(all->columns, context->columns->data, context->columns->len);
		g_array_append_vals(all->columns, measurements->columns->data, measurements->columns->len);
	}
	for (int row = 0; table_rows(context) && row < table_rows(measurements); row++) {
		g_array_append_vals(all->cells, table_cell(context, 0, 0), context->columns->len);
		g_array_append_vals(all->cells, table_cell(measurements, row, 0), measurements->columns->len);
	}
}

/* Makes it the lot whose turn it is. The caller frees the profile, which may be NULL. */
static Profile *begin_lot(LotSheets *sheets, const Lot *lot)
{
	Report *report = sheets->report;
	Profile *profile = lot_profile(lot, NULL);

	sheets->lot = lot;
	sheets->profile = profile;
	report->title = report_text(report, "Incoming inspection: lot %s", lot->delivery.code);
	report->footer = report_text(report, "Lot %s", lot->delivery.code);
	sheets->delivery = lot_table(sheets, "lot-delivery");
	sheets->plan = plan_table(sheets);
	sheets->inspection = lot_table(sheets, "lot-inspection");
	lot_load_camera(sheets);
	if (table_rows(sheets->inspection))
		table_add_fact(sheets->inspection, "Decided|people",
			       lot_is_decided(lot) ? decision_time_label(&lot->decision).text : NULL);
	return profile;
}

static void add_short(LotSheets *sheets)
{
	sheets->report->main_table = lot_add_page_to_sign(sheets);
	sheets->report->context = lot_table(sheets, "lot-context");
}

static void add_whole(LotSheets *sheets)
{
	Report *report = sheets->report;

	lot_add_page_to_sign(sheets);
	if (sheets->lot->decision.verdict == LOT_REJECTED) {
		lot_add_notice(sheets, &(NoticeOptions){0});
		/* The same for programs. */
		lot_table(sheets, "lot-supplier-notice");
		lot_table(sheets, "lot-nonconformance");
	}
	add_details(sheets);
	add_list(sheets, "Units", units_table(sheets));
	report->main_table = add_list(sheets, "Measurements", lot_table(sheets, "lot-measurements"));
	report->context = lot_table(sheets, "lot-context");
	add_list(sheets, "Defects", lot_table(sheets, "lot-defects"));
	lot_add_camera(sheets);
	add_line_scan(sheets);
	lot_add_statistics(sheets);
	lot_add_pareto_and_risk(sheets);
	add_list(sheets, "Audit trail", lot_table(sheets, "lot-audit"));
}

/* The end of a long id is kept, since that is where ids differ. Excel tells no letter case apart. */
static const char *unused_prefix(Report *report, const char *code, GHashTable *used)
{
	g_autofree char *safe = safe_file_name(code);

	for (int copy = 1;; copy++) {
		g_autofree char *whole = copy == 1 ? g_strdup(safe) : g_strdup_printf("%s %d", safe, copy);
		const char *prefix =
			g_utf8_offset_to_pointer(whole, MAX(g_utf8_strlen(whole, -1) - PREFIX_CHARACTERS, 0));

		if (g_hash_table_add(used, g_utf8_casefold(prefix, -1)))
			return report_text(report, "%s", prefix);
	}
}

static void add_several(LotSheets *sheets, const GArray *ids, void (*add_lot)(LotSheets *))
{
	Report *report = sheets->report;
	GError **error = &sheets->queries.error;
	const char *title = report->title = report->footer =
		report_text(report, "Incoming inspection: %u lots", ids->len);
	g_autoptr(GHashTable) prefixes = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
	json_t *lots = json_array();

	report->summary = json_pack("{so}", "lots", lots);
	if (add_lot == add_whole)
		report_add_list(report, "Register",
				queries_lots_table(&sheets->queries, "lots-register", ids));

	Table *all_rows =
		report_add_table(report, add_lot == add_whole ? "All measurements" : "All checks", NULL);

	for (guint i = 0; i < ids->len && !*error; i++) {
		g_autoptr(Lot) lot =
			store_load_lot(sheets->queries.store, g_array_index(ids, int64_t, i), error);

		if (!lot)
			return;

		G_GNUC_UNUSED g_autoptr(Profile) profile = begin_lot(sheets, lot);

		if (lot->simulated != report->simulated)
			fail(error, ERROR_INPUT,
			     "real and simulated lots cannot share a report; report on lot %s by itself",
			     lot->delivery.code);
		sheets->sheet_prefix = unused_prefix(report, lot->delivery.code, prefixes);
		add_lot(sheets);
		gather_rows(all_rows, report->context, report->main_table);
		json_array_append_new(lots, lot_json(lot));
	}
	report->title = title;
	report->context = NULL;
	report->main_table = all_rows;
}

static Report *build(Store *store, const int64_t *lot_ids, int count, const char *company,
		     void (*add_lot)(LotSheets *), GError **error)
{
	g_autoptr(GPtrArray) chart_tables = g_ptr_array_new();
	g_autoptr(GArray) ids = g_array_append_vals(LIST_OF(int64_t), lot_ids, (guint)count);
	LotSheets sheets = {.queries = queries_begin(store), .chart_tables = chart_tables};
	g_autoptr(Lot) first = store_load_lot(store, lot_ids[0], &sheets.queries.error);

	if (!first)
		return queries_end(&sheets.queries, error);
	sheets.report = sheets.queries.report = report_new("", text_or(company, ""), first->simulated);
	if (count > 1) {
		add_several(&sheets, ids, add_lot);
	} else {
		G_GNUC_UNUSED g_autoptr(Profile) profile = begin_lot(&sheets, first);

		sheets.report->summary = lot_json(first);
		add_lot(&sheets);
	}
	report_add_chart_data(sheets.report, chart_tables);
	return queries_end(&sheets.queries, error);
}

Report *lot_report_build(Store *store, const int64_t *lot_ids, int count, const char *company, GError **error)
{
	return build(store, lot_ids, count, company, add_whole, error);
}

Report *lot_short_report_build(Store *store, const int64_t *lot_ids, int count, const char *company,
			       GError **error)
{
	return build(store, lot_ids, count, company, add_short, error);
}

Report *lot_notice_build(Store *store, int64_t lot_id, const NoticeOptions *options, const char *company,
			 GError **error)
{
	NoticeOptions checked = *options;
	Label reply_by;

	if (options->reply_by && !date_parse(options->reply_by, DATE_ORDER_UNKNOWN, &reply_by, error))
		return NULL;
	reply_by.text[10] = '\0';
	checked.reply_by = options->reply_by ? reply_by.text : NULL;

	LotSheets sheets = {.queries = queries_begin(store)};
	g_autoptr(Lot) lot = store_load_lot(store, lot_id, &sheets.queries.error);

	if (lot && lot->decision.verdict != LOT_REJECTED)
		fail(&sheets.queries.error, ERROR_INPUT,
		     "lot %s is %s, and a notice is for a rejected lot; 'oledqc report lot' reports on any",
		     lot->delivery.code, lot_verdict_names[lot->decision.verdict]);
	if (!lot || sheets.queries.error)
		return queries_end(&sheets.queries, error);
	sheets.report = sheets.queries.report = report_new("", text_or(company, ""), lot->simulated);

	G_GNUC_UNUSED g_autoptr(Profile) profile = begin_lot(&sheets, lot);

	sheets.report->title =
		report_text(sheets.report, "Notice of nonconformance: lot %s", lot->delivery.code);
	sheets.report->summary = json_pack("{so so}", "id", json_text(lot->delivery.code), "number",
					   json_sprintf("NC-%s", lot_report_number(&sheets)));
	sheets.report->main_table = lot_add_notice(&sheets, &checked);
	sheets.report->context = lot_table(&sheets, "lot-context");
	lot_table(&sheets, "lot-nonconformance");
	return queries_end(&sheets.queries, error);
}
