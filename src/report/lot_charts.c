/* A lot's statistics and histograms, its Pareto, and its plan's risks. */
#include <math.h>

#include "base/list.h"
#include "base/text.h"
#include "report/chart.h"
#include "report/lot_sheets.h"
#include "spec/plain_words.h"

#define OC_POINTS 40
#define HISTOGRAM_BINS 40
#define FIRST_LIMIT 7 /* in lot-statistics.sql, the minimum and then the maximum */

typedef struct {
	double step, origin; /* the first bin begins at origin times step */
	int count;
} Bins;

/* They take in the limits, with one to spare beyond each. A limit that is not given is NaN. */
static Bins bins_for(const GArray *values, const double limits[2])
{
	double low = fmin(g_array_index(values, double, 0), fmin(limits[0], limits[1]));
	double high = fmax(LIST_LAST(values, double), fmax(limits[0], limits[1]));
	double step = round_step(MAX((high - low) / HISTOGRAM_BINS, 0.001));

	return (Bins){step, floor(low / step) - 1, (int)(floor(high / step) - floor(low / step)) + 3};
}

/* A workbook has no lines for limits: there the first bin beyond each gets a hatched bar, behind
 * its count. */
static void mark_limit(Table *table, const Chart *chart, int side, double height)
{
	int bin = side ? (int)ceil(chart->limits_at[1] - 1e-6) : (int)floor(chart->limits_at[0] + 1e-6) - 1;

	if (chart->limits_at[side] > 0) {
		Cell *cells = (Cell *)table_cell(table, chart->first_row + CLAMP(bin, 0, chart->rows - 1), 0);

		cells[3].number = height;
	}
}

/* `values` ascend. */
static void add_histogram(LotSheets *sheets, Sheet *sheet, Table *table, const Cell *statistics,
			  const GArray *values)
{
	const double *sorted = (const double *)(void *)values->data;
	const double limits[] = {statistics[FIRST_LIMIT].number, statistics[FIRST_LIMIT + 1].number};
	const char *name = statistics[0].text, *unit = text_or(statistics[1].text, "");
	Bins bins = bins_for(values, limits);
	int decimals = (int)MAX(0, -floor(log10(bins.step) + 1e-9));
	bool has_max = !isnan(limits[1]);
	guint next = 0, tallest = 0;
	Chart chart = {.kind = CHART_HISTOGRAM,
		       .title =
			       has_max && !isnan(limits[0])
				       ? report_text(sheets->report, "%s (%.6g to %.6g %s)",
						     limit_title(name), limits[0], limits[1], unit)
				       : report_text(sheets->report, "%s (%s %.4g %s)", limit_title(name),
						     has_max ? "at most" : "at least", limits[has_max], unit),
		       .x_title = report_text(sheets->report, "Lower edge of bin (%s)", unit),
		       .y_title = "Units",
		       .table = table,
		       .first_row = table_rows(table),
		       .rows = bins.count,
		       .x_column = 1,
		       .y_column = 2,
		       .series = 1};

	for (int bin = 0; bin < bins.count; bin++) {
		guint first = next;

		while (next < values->len && floor(sorted[next] / bins.step) <= bins.origin + bin)
			next++;
		tallest = MAX(tallest, next - first);
		table_add_text(table, name);
		table_add_text(table, report_text(sheets->report, "%.*f", decimals,
						  (bins.origin + bin) * bins.step));
		table_add_number(table, next - first);
		table_add_number(table, NAN);
	}
	for (int side = 0; side < 2; side++) {
		chart.limits_at[side] = isnan(limits[side]) ? 0 : limits[side] / bins.step - bins.origin;
		mark_limit(table, &chart, side, tallest);
	}
	sheet_add(sheet, (Block){.kind = BLOCK_CHART, .chart = chart});
}

/* Each check's readings in rising order, by the check's name. */
static GHashTable *load_readings(LotSheets *sheets)
{
	GHashTable *readings =
		g_hash_table_new_full(g_str_hash, g_str_equal, g_free, (GDestroyNotify)g_array_unref);

	for (Rows *rows = lot_rows(sheets, "lot-values"); rows_next(rows);) {
		GArray *values = g_hash_table_lookup(readings, rows_text(rows, 0));

		if (!values)
			g_hash_table_insert(readings, g_strdup(rows_text(rows, 0)), values = LIST_OF(double));
		LIST_ADD(values, double, rows_real(rows, 1));
	}
	return readings;
}

void lot_add_statistics(LotSheets *sheets)
{
	Table *statistics = lot_table(sheets, "lot-statistics");

	if (!table_rows(statistics))
		return;

	Sheet *sheet = lot_add_sheet(sheets, "Statistics", SHEET_PAGES);
	Table *bins = report_add_table(
		sheets->report, "Histograms",
		(const char *[]){"Check|limit", "From", "Units|0", "Where the limit is|0|people", NULL});
	g_autoptr(GHashTable) readings = load_readings(sheets);

	sheet_add_table(sheet, statistics);
	sheet_add_text(sheet,
		       "Every valid reading counts, those of failed units too. Running currents are those at "
		       "all-on. Ppk is one-sided: the distance from the mean to the nearer limit, in "
		       "units of three standard deviations.");
	for (int row = 0; row < table_rows(statistics); row++) {
		const Cell *cells = table_cell(statistics, row, 0),
			   *clipped = &cells[table_columns(statistics) - 1];
		const GArray *values = g_hash_table_lookup(readings, cells[0].text);

		if (!cell_is_blank(clipped))
			sheet_add_text(sheet, report_text(sheets->report,
							  "%s: over range on %d unit%s. Such a reading "
							  "stands in at the most that could be measured, so "
							  "the true mean and spread are greater.",
							  limit_title(cells[0].text), (int)clipped->number,
							  plural_s((int)clipped->number)));
		if (values)
			add_histogram(sheets, sheet, bins, cells, values);
	}
	g_ptr_array_add(sheets->chart_tables, bins);
}

static Table *oc_table(LotSheets *sheets)
{
	const Plan *plans = sheets->lot->plans;
	Table *table =
		report_add_table(sheets->report, "OC curve",
				 (const char *[]){"Percent defective|0.00", "Major|%", "Minor|%", NULL});
	double step = round_step(
		MAX(plan_quality_at(&plans[CLASS_MAJOR], 0.05), plan_quality_at(&plans[CLASS_MINOR], 0.05)) /
		OC_POINTS);

	for (int i = 0; i <= OC_POINTS; i++) {
		table_add_number(table, 100 * i * step);
		for (DefectClass class = 0; class < CLASS_COUNT; class ++)
			table_add_number(table, plan_acceptance_probability(&plans[class], i * step));
	}
	return table;
}

static const char *risk_in_words(Report *report, const Plan *plan, DefectClass class)
{
	const char *good =
		plan->is_own
			? report_text(report, "95 %% of lots that are %.2f %% defective",
				      100 * plan_quality_at(plan, 0.95))
			: report_text(report, "%.1f %% of lots that are at its AQL of %s",
				      100 * plan_acceptance_probability(plan, aql_percent(plan->aql) / 100),
				      aql_names[plan->aql]);

	return report_text(report,
			   "The %s plan accepts %s, and one in ten of those that are %.1f %% defective.",
			   class_names[class], good, 100 * plan_quality_at(plan, 0.1));
}

void lot_add_pareto_and_risk(LotSheets *sheets)
{
	Sheet *sheet =
		lot_add_sheet(sheets, sheets->sheet_prefix ? "Pareto" : "Pareto and OC curve", SHEET_PAGES);
	Table *pareto = lot_table(sheets, "lot-pareto"), *curve = oc_table(sheets);

	sheet_add_table(sheet, pareto);
	if (table_rows(pareto))
		sheet_add(sheet, (Block){.kind = BLOCK_CHART,
					 .chart = {.kind = CHART_BARS,
						   .title = "Units by defect",
						   .y_title = "Units",
						   .table = pareto,
						   .first_row = 0,
						   .rows = table_rows(pareto),
						   .x_column = 0,
						   .y_column = 2,
						   .series = 1}});
	for (DefectClass class = 0; class < CLASS_COUNT; class ++)
		sheet_add_text(sheet, risk_in_words(sheets->report, &sheets->lot->plans[class], class));
	sheet_add(sheet, (Block){.kind = BLOCK_CHART,
				 .chart = {.kind = CHART_LINES,
					   .title = "OC curve",
					   .x_title = "Percent defective in the lot",
					   .y_title = "Chance of acceptance",
					   .table = curve,
					   .first_row = 0,
					   .rows = table_rows(curve),
					   .x_column = 0,
					   .y_column = 1,
					   .series = CLASS_COUNT}});
	g_ptr_array_add(sheets->chart_tables, curve);
}
