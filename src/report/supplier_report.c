#include "report/supplier_report.h"

#include <math.h>
#include <string.h>

#include "base/list.h"
#include "base/text.h"
#include "lot/json.h"
#include "report/output.h"
#include "report/sources.h"

#define PPM 1e6
#define SIGNIFICANCE 0.05
#define CHART_MONTHS 24
#define CHART_SOURCES 8

typedef struct {
	Queries queries;
	Report *report;
	GArray *suppliers;
	GPtrArray *chart_tables;
	json_t *comparisons;
} Builder;

static const char *family_of(const Supplier *supplier)
{
	return text_or(supplier->house_part, supplier->part);
}

static void add_lot_counts(Table *table, const Score *score)
{
	table_add_number(table, score->lots);
	table_add_number(table, score->lots ? (double)score->accepted / score->lots : NAN);
}

static void add_rate(Table *table, Count count)
{
	RateEstimate estimate = count_estimate_rate(count);

	table_add_number(table, count.units ? (double)count.units : NAN);
	table_add_number(table, count.units ? (double)count.defectives : NAN);
	table_add_number(table, PPM * estimate.rate);
	table_add_number(table, PPM * estimate.low);
	table_add_number(table, PPM * estimate.high);
}

static Severity strictest(const Supplier *supplier)
{
	static const int strictness[] = {1, 2, 0, 3};
	Severity major = supplier->severities[CLASS_MAJOR], minor = supplier->severities[CLASS_MINOR];

	return strictness[major] >= strictness[minor] ? major : minor;
}

static Table *overview_table(Builder *builder)
{
	Table *table = report_add_table(builder->report, "Overview",
					(const char *[]){"Supplier", "Part", "Lots|0", "Accepted|%",
							 "Major PPM|0", "Minor PPM|0", "Severity now", NULL});

	table->when_empty = "No lot matches, so there is no score.";
	FOR_EACH (const Supplier, supplier, builder->suppliers) {
		table_add_text(table, supplier->supplier);
		table_add_text(table, supplier->part);
		add_lot_counts(table, &supplier->score);
		for (DefectClass class = 0; class < CLASS_COUNT; class ++)
			table_add_number(table,
					 PPM * count_estimate_rate(supplier->score.classes[class]).rate);
		table_add_text(table, severity_names[strictest(supplier)]);
	}
	return table;
}

static void add_class_columns(Table *table)
{
	static const char *const titles[] = {"units|0", "defectives|0", "PPM|0", "PPM low|0", "PPM high|0"};

	for (DefectClass class = 0; class < CLASS_COUNT; class ++)
		for (size_t i = 0; i < G_N_ELEMENTS(titles); i++)
			table_add_column(table,
					 report_text(table->report, "%s %s",
						     class == CLASS_MAJOR ? "Major" : "Minor", titles[i]));
}

static Table *scorecard_table(Builder *builder)
{
	Table *table =
		report_add_table(builder->report, "Scorecard",
				 (const char *[]){"Supplier", "Part", "House part", "Lots|0", "Accepted|%",
						  "Curtailed|0", "Major severity", "Minor severity", NULL});

	add_class_columns(table);
	FOR_EACH (const Supplier, supplier, builder->suppliers) {
		table_add_text(table, supplier->supplier);
		table_add_text(table, supplier->part);
		table_add_text(table, supplier->house_part);
		add_lot_counts(table, &supplier->score);
		table_add_number(table, supplier->score.curtailed);
		for (DefectClass class = 0; class < CLASS_COUNT; class ++)
			table_add_text(table, severity_names[supplier->severities[class]]);
		for (DefectClass class = 0; class < CLASS_COUNT; class ++)
			add_rate(table, supplier->score.classes[class]);
	}
	return table;
}

static Table *months_table(Builder *builder)
{
	Table *table =
		report_add_table(builder->report, "By month",
				 (const char *[]){"Supplier", "Part", "Month", "Lots|0", "Accepted|%", NULL});

	add_class_columns(table);
	FOR_EACH (const Supplier, supplier, builder->suppliers) {
		FOR_EACH (const MonthScore, month, supplier->months) {
			table_add_text(table, supplier->supplier);
			table_add_text(table, supplier->part);
			table_add_text(table, month->month);
			add_lot_counts(table, &month->score);
			for (DefectClass class = 0; class < CLASS_COUNT; class ++)
				add_rate(table, month->score.classes[class]);
		}
	}
	return table;
}

static json_t *ppm_json(double rate)
{
	return isnan(rate) ? json_null() : json_real(PPM * rate);
}

static json_t *supplier_json(const Supplier *supplier)
{
	const Score *score = &supplier->score;
	json_t *json = json_pack("{so so so so si si si}", "supplier", json_text(supplier->supplier),
				 "module", json_text(supplier->module), "part", json_text(supplier->part),
				 "house_part", json_text(supplier->house_part), "lots", score->lots,
				 "lots_accepted", score->accepted, "lots_curtailed", score->curtailed);

	for (DefectClass class = 0; class < CLASS_COUNT; class ++) {
		Count count = score->classes[class];
		RateEstimate estimate = count_estimate_rate(count);

		json_object_set_new(json, class_names[class],
				    json_pack("{sI sI so so so ss}", "units", (json_int_t)count.units,
					      "defectives", (json_int_t)count.defectives, "ppm",
					      ppm_json(estimate.rate), "ppm_low", ppm_json(estimate.low),
					      "ppm_high", ppm_json(estimate.high), "severity",
					      severity_names[supplier->severities[class]]));
	}
	return json;
}

/* One supplier may be the second source of its own part. */
static const char *name_among(Builder *builder, const Supplier *supplier, const GPtrArray *family)
{
	for (guint i = 0; i < family->len; i++)
		if (family->pdata[i] != supplier &&
		    g_str_equal(((const Supplier *)family->pdata[i])->supplier, supplier->supplier))
			return report_text(builder->report, "%s (%s)", supplier->supplier, supplier->part);
	return supplier->supplier;
}

static const char *compare_pair(Builder *builder, const GPtrArray *family, const Supplier *const pair[2],
				DefectClass class)
{
	const Count counts[] = {pair[0]->score.classes[class], pair[1]->score.classes[class]};
	const double rates[] = {count_estimate_rate(counts[0]).rate, count_estimate_rate(counts[1]).rate};
	const char *names[] = {name_among(builder, pair[0], family), name_among(builder, pair[1], family)};
	int worse = rates[1] > rates[0];

	if (isnan(rates[0]) || isnan(rates[1]))
		return report_text(builder->report,
				   "%s has no history of %s defects, so it cannot be compared with %s.",
				   names[!isnan(rates[0])], class_names[class], names[isnan(rates[0])]);

	double p = count_compare(counts[0], counts[1]);
	const char *figures =
		report_text(builder->report,
			    "%" G_GINT64_FORMAT " in %" G_GINT64_FORMAT " against %" G_GINT64_FORMAT
			    " in %" G_GINT64_FORMAT "; Fisher's exact test, p %s %.3f",
			    counts[worse].defectives, counts[worse].units, counts[!worse].defectives,
			    counts[!worse].units, p < 0.001 ? "<" : "=", MAX(p, 0.001));
	const char *sentence =
		p < SIGNIFICANCE
			? report_text(builder->report,
				      "%s ships more %s defects than %s, and the difference is real (%s).",
				      names[worse], class_names[class], names[!worse], figures)
			: report_text(builder->report,
				      "On %s defects the evidence is too thin to tell %s from %s (%s).",
				      class_names[class], names[worse], names[!worse], figures);

	json_array_append_new(builder->comparisons,
			      json_pack("{so ss s[oo] sf sb so}", "house_part", json_text(family_of(pair[0])),
					"class", class_names[class], "suppliers", json_text(names[worse]),
					json_text(names[!worse]), "p_value", p, "real", p < SIGNIFICANCE,
					"sentence", json_text(sentence)));
	return sentence;
}

static void add_comparison(Builder *builder, Sheet *sheet, const GPtrArray *family)
{
	Table *table = report_add_table(
		builder->report,
		report_text(builder->report, "Second sources of %s", family_of(family->pdata[0])),
		(const char *[]){"Supplier", "Class", "Units|0", "Defectives|0", "PPM|0", "95 % from|0",
				 "95 % to|0", NULL});

	sheet_add_table(sheet, table);
	for (DefectClass class = 0; class < CLASS_COUNT; class ++) {
		for (guint i = 0; i < family->len; i++) {
			const Supplier *supplier = family->pdata[i];

			table_add_text(table, name_among(builder, supplier, family));
			table_add_text(table, class_names[class]);
			add_rate(table, supplier->score.classes[class]);
			for (guint k = 0; k < i && i < CHART_SOURCES; k++)
				sheet_add_text(sheet,
					       compare_pair(builder, family,
							    (const Supplier *[]){family->pdata[k], supplier},
							    class));
		}
	}
}

static int compare_texts(const void *a, const void *b)
{
	return strcmp(*(const char *const *)a, *(const char *const *)b);
}

static double ppm_in_month(const Supplier *supplier, const char *wanted, DefectClass class)
{
	FOR_EACH (const MonthScore, month, supplier->months)
		if (g_str_equal(month->month, wanted))
			return PPM * count_estimate_rate(month->score.classes[class]).rate;
	return NAN;
}

static void add_trend(Builder *builder, Sheet *sheet, const GPtrArray *family, DefectClass class)
{
	g_autoptr(GPtrArray) months = g_ptr_array_new();
	int series = MIN((int)family->len, CHART_SOURCES);
	int64_t defectives = 0;
	const Supplier *first = family->pdata[0];
	const char *title = report_text(builder->report, "%s%s%s: %s defects by month", family_of(first),
					series > 1 ? "" : " from ", series > 1 ? "" : first->supplier,
					class_names[class]);

	for (int i = 0; i < series; i++) {
		const Supplier *supplier = family->pdata[i];

		defectives += supplier->score.classes[class].defectives;
		FOR_EACH (const MonthScore, month, supplier->months)
			if (!g_ptr_array_find_with_equal_func(months, month->month, g_str_equal, NULL))
				g_ptr_array_add(months, (char *)month->month);
	}
	if (!defectives || months->len < 2)
		return;

	Table *table = report_add_table(builder->report, title, (const char *[]){"Month", NULL});

	g_ptr_array_sort(months, compare_texts);
	for (int i = 0; i < series; i++)
		table_add_column(table, report_text(builder->report, "%s|0",
						    name_among(builder, family->pdata[i], family)));
	for (int row = MAX((int)months->len - CHART_MONTHS, 0); row < (int)months->len; row++) {
		table_add_text(table, months->pdata[row]);
		for (int i = 0; i < series; i++)
			table_add_number(table, ppm_in_month(family->pdata[i], months->pdata[row], class));
	}
	g_ptr_array_add(builder->chart_tables, table);
	sheet_add(sheet, (Block){.kind = BLOCK_CHART,
				 .chart = {CHART_BARS, title, "Month received", "PPM", table, 0,
					   table_rows(table), 0, 1, series}});
}

/* The suppliers of each house part or, where there is none, of each part number. */
static GPtrArray *gather_families(const GArray *suppliers)
{
	GPtrArray *families = g_ptr_array_new_with_free_func((GDestroyNotify)g_ptr_array_unref);
	g_autoptr(GHashTable) by_key = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);

	FOR_EACH (Supplier, supplier, suppliers) {
		g_autofree char *key = text_match_key(family_of(supplier));
		GPtrArray *family = g_hash_table_lookup(by_key, key);

		if (!family) {
			family = g_ptr_array_new();
			g_ptr_array_add(families, family);
			g_hash_table_insert(by_key, g_steal_pointer(&key), family);
		}
		g_ptr_array_add(family, supplier);
	}
	return families;
}

static bool is_same_source(const Table *table, int a, int b)
{
	return g_str_equal(table_cell(table, a, 0)->text, table_cell(table, b, 0)->text) &&
	       g_str_equal(table_cell(table, a, 1)->text, table_cell(table, b, 1)->text);
}

static void add_paretos(Builder *builder, const GArray *counted)
{
	Sheet *sheet = report_add_sheet(builder->report, "Defects", SHEET_PAGES);
	Table *table = queries_lots_table(&builder->queries, "suppliers-pareto", counted);

	sheet_add_table(sheet, table);
	for (int first = 0, end = 0; first < table_rows(table); first = end) {
		while (end < table_rows(table) && is_same_source(table, first, end))
			end++;
		sheet_add(sheet, (Block){.kind = BLOCK_CHART,
					 .chart = {CHART_BARS,
						   report_text(builder->report, "Defects of %s, %s",
							       table_cell(table, first, 0)->text,
							       table_cell(table, first, 1)->text),
						   NULL, "Units", table, first, end - first, 2, 4, 1}});
	}
}

static void add_summary(Builder *builder, const Table *shifts)
{
	Sheet *sheet = report_add_sheet(builder->report, "Summary", SHEET_PAGES);
	g_autoptr(GPtrArray) families = gather_families(builder->suppliers);
	Sheet *trends = report_add_sheet(builder->report, "Trends", SHEET_PAGES);

	sheet_add_table(sheet, overview_table(builder));
	for (guint i = 0; i < families->len; i++) {
		const GPtrArray *family = families->pdata[i];

		if (family->len > 1)
			add_comparison(builder, sheet, family);
		for (DefectClass class = 0; class < CLASS_COUNT; class ++)
			add_trend(builder, trends, family, class);
	}
	if (!trends->blocks->len)
		sheet_add_text(trends, "A trend needs two months of lots, and a defective.");
	for (int row = 0; row < MIN(table_rows(shifts), 5); row++) {
		const Cell *cells = table_cell(shifts, row, 0);

		sheet_add_text(sheet,
			       report_text(builder->report,
					   "Flagged: lot %s of %s was %s, but its median %s is %.1f uA where "
					   "%.1f uA is usual. Ask whether the part has changed.",
					   cells[1].text, cells[2].text, cells[4].text, cells[5].text,
					   cells[6].number, cells[7].number));
	}
	if (table_rows(shifts) > 5)
		sheet_add_text(sheet, report_text(builder->report, "All %d flags are under Flagged lots.",
						  table_rows(shifts)));
	sheet_add_text(
		sheet,
		"PPM is defectives per million units sampled, with its exact 95 % interval. Open and "
		"resubmitted lots are left out. A curtailed lot counts as a rejection, but its part "
		"sample is in no other figure. The statistics take units as independent, so one bad lot can "
		"make a difference look surer than it is: see the trends.");
}

static void build(Builder *builder, const LotFilter *filter)
{
	Report *report = builder->report;
	g_autoptr(GArray) ids = store_list_lots(builder->queries.store, filter);
	g_autoptr(GArray) counted = LIST_OF(int64_t);
	g_autoptr(GArray) suppliers = sources_gather(&builder->queries, ids, report->simulated, counted);
	g_autoptr(GPtrArray) chart_tables = g_ptr_array_new();
	Table *shifts = sources_find_shifts(&builder->queries, filter);
	json_t *list = json_array();

	*builder = (Builder){builder->queries, report, suppliers, chart_tables, json_array()};
	FOR_EACH (const Supplier, supplier, suppliers)
		json_array_append_new(list, supplier_json(supplier));
	report->summary = json_pack("{so so so}", "suppliers", list, "comparisons", builder->comparisons,
				    "flagged_lots", table_rows_json(shifts));
	add_summary(builder, shifts);
	report->main_table = report_add_list(report, "Scorecard", scorecard_table(builder));
	add_paretos(builder, counted);
	report_add_list(report, "Currents",
			queries_lots_table(&builder->queries, "suppliers-currents", counted));
	report_add_list(report, "Flagged lots", shifts);
	report_add_list(report, "By month", months_table(builder));
	report_add_chart_data(report, chart_tables);
}

Report *supplier_report_build(Store *store, const LotFilter *filter, const char *company, GError **error)
{
	Builder builder = {.queries = queries_begin(store)};
	LotFilter one_kind = *filter;
	g_autofree char *subtitle = filter_subtitle(filter, company);

	one_kind.kind = filter->kind == ONLY_SIMULATED ? ONLY_SIMULATED : ONLY_REAL;
	builder.report = builder.queries.report =
		report_new("Supplier comparison", subtitle, one_kind.kind == ONLY_SIMULATED);
	build(&builder, &one_kind);
	return queries_end(&builder.queries, error);
}
