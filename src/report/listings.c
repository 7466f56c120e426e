#include "report/listings.h"

#include "base/file.h"
#include "base/ini.h"
#include "base/list.h"
#include "base/text.h"
#include "report/output.h"
#include "report/queries.h"

#define TOTALS_SIMULATED 6 /* a column of lots-totals.sql */

Report *register_report_build(Store *store, const LotFilter *filter, const char *company, GError **error)
{
	Queries queries = queries_begin(store);
	g_autofree char *subtitle = filter_subtitle(filter, company);
	g_autoptr(GArray) ids = store_list_lots(store, filter);
	Report *report = queries.report = report_new("Lot register", subtitle, false);
	Table *totals = queries_lots_table(&queries, "lots-totals", ids);

	report->main_table =
		report_add_list(report, "Register", queries_lots_table(&queries, "lots-register", ids));
	report->summary = json_pack("{so}", "lots", table_rows_json(report->main_table));
	sheet_add(report_add_sheet(report, "Totals", SHEET_PAGES),
		  (Block){.kind = BLOCK_FACTS, .table = totals});
	report->simulated =
		ids->len && table_rows(totals) && table_cell(totals, 0, TOTALS_SIMULATED)->number == ids->len;
	return queries_end(&queries, error);
}

Report *line_scan_report_build(Store *store, const LotFilter *filter, const char *company, GError **error)
{
	Queries queries = queries_begin(store);
	LotFilter one_kind = *filter;

	one_kind.kind = filter->kind == ONLY_SIMULATED ? ONLY_SIMULATED : ONLY_REAL;

	g_autofree char *subtitle = filter_subtitle(filter, company);
	g_autoptr(GArray) ids = store_list_lots(store, &one_kind);
	Report *report = queries.report = report_new("Line scan", subtitle, one_kind.kind == ONLY_SIMULATED);

	report->main_table = report_add_list(report, "Agreement",
					     queries_lots_table(&queries, "line-scan-agreement", ids));
	report_add_list(report, "Suspect lines", queries_lots_table(&queries, "line-scan-lines", ids));
	return queries_end(&queries, error);
}

static void fill_within_limit(Queries *queries, Table *table, const char *sql)
{
	const int64_t limit_bytes = store_confine_query(queries->store);
	Rows *rows = store_query(queries->store, sql, "");
	int64_t bytes = 0;

	for (int column = 0; column < rows_column_count(rows); column++)
		table_add_column(table, rows_column_name(rows, column));
	while (bytes <= limit_bytes && rows_next(rows)) {
		for (int column = 0; column < table_columns(table) && bytes <= limit_bytes; column++) {
			bytes += (int64_t)sizeof(Cell) + rows_bytes(rows, column);
			if (bytes <= limit_bytes)
				table_add_value(table, rows, column);
		}
	}
	if (bytes > limit_bytes)
		fail(&queries->error, ERROR_INPUT,
		     "the query gives more than %d MB of cells; narrow it with WHERE, or select fewer "
		     "columns",
		     (int)(limit_bytes / 1000000));
	rows_end(rows);
}

Report *query_report_build(Store *store, const char *path, const char *company, GError **error)
{
	g_autofree char *typed = text_read_file(path, INI_LIMIT_BYTES, NULL, error);
	g_autofree char *sql = typed ? query_with_plain_spaces(typed) : NULL;

	if (!sql || !store_vet_query(store, path, sql, error))
		return NULL;

	Queries queries = queries_begin(store);
	g_autofree char *name = file_stem(path);
	g_autoptr(GArray) real = store_list_lots(store, &(LotFilter){.kind = ONLY_REAL});
	g_autoptr(GArray) simulated = store_list_lots(store, &(LotFilter){.kind = ONLY_SIMULATED});
	g_autoptr(GString) subtitle = g_string_new(company);

	if (real->len && simulated->len)
		text_list_add(subtitle, "; ", "the database also holds SIMULATED lots");

	Report *report = queries.report = report_new(name, subtitle->str, simulated->len && !real->len);
	Table *table = report_add_table(report, "Rows", NULL);

	report->title = sql_header_line(report, sql, "-- title: ", report->title);
	table->when_empty = "The query gave no rows.";
	fill_within_limit(&queries, table, sql);
	report->main_table = report_add_list(report, "Query", table);
	store_blame_query(store, path);
	return queries_end(&queries, error);
}
