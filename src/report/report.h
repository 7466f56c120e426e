/* A report: sheets of tables, text and charts. It is built once, and each format writes the same one. */
#pragma once

#include <jansson.h>

#include "store/store.h"

typedef enum {
	FORMAT_GENERAL,
	FORMAT_INTEGER,
	FORMAT_TENTHS,
	FORMAT_HUNDREDTHS,
	FORMAT_THOUSANDTHS,
	FORMAT_PERCENT,
	FORMAT_DATE,
	FORMAT_TIME,
	FORMAT_COUNT
} Format;

/* A date or time is a number: seconds since 1970, UTC. */
typedef struct {
	const char *text; /* NULL for a number or a blank */
	double number;	  /* NaN for text or a blank */
} Cell;

typedef struct {
	const char *key, *title;
	Format format;
} Column;

typedef struct Report Report;

typedef struct {
	Report *report;
	const char *key, *title;
	const char *when_empty; /* said in its place */
	GArray *columns, *cells;
} Table;

typedef enum { CHART_BARS, CHART_HISTOGRAM, CHART_LINES } ChartKind;

/* Plots a run of a table's rows: one column along, and the next `series` columns up. */
typedef struct {
	ChartKind kind;
	const char *title, *x_title, *y_title;
	const Table *table;
	int first_row, rows;
	int x_column, y_column, series;
} Chart;

typedef enum { BLOCK_TABLE, BLOCK_FACTS, BLOCK_TEXT, BLOCK_VERDICT, BLOCK_CHART, BLOCK_SIGNATURES } BlockKind;
typedef enum { TONE_PLAIN, TONE_GOOD, TONE_BAD, TONE_WARNING } Tone;

typedef struct {
	BlockKind kind;
	const Table *table; /* BLOCK_FACTS shows its one row as a list */
	const char *text;   /* for BLOCK_SIGNATURES, the roles, one a line */
	Tone tone;
	Chart chart;
} Block;

typedef enum {
	SHEET_ONE_PAGE, /* upright, and shrunk to fit */
	SHEET_PAGES,	/* several blocks, upright */
	SHEET_LIST,	/* one long table, sideways, with a frozen header and filters */
	SHEET_DATA,	/* the numbers behind charts */
} SheetKind;

typedef struct {
	const char *name; /* fixed text, never a user's */
	const char *title;
	SheetKind kind;
	GArray *blocks;
} Sheet;

struct Report {
	const char *title, *subtitle;
	bool simulated;
	GPtrArray *sheets, *tables;
	const Table *main_table; /* what a CSV file holds */
	const Table *context;	 /* one row, repeated before each of its rows; may be NULL */
	json_t *summary;	 /* fields for the top of its JSON; may be NULL */
	GStringChunk *strings;
};

Report *report_new(const char *title, const char *subtitle, bool simulated);
void report_free(Report *report);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Report, report_free)

/* A string that lives as long as the report. */
const char *report_text(Report *report, const char *format, ...) G_GNUC_PRINTF(2, 3);

/* It is headed by the title that the report has at this moment. */
Sheet *report_add_sheet(Report *report, const char *name, SheetKind kind);
/* A sheet of one long table, which it returns. */
const Table *report_add_list(Report *report, const char *name, const Table *table);
/* The last sheet, if there are tables for it: the numbers behind the charts. */
void report_add_chart_data(Report *report, const GPtrArray *tables);
void sheet_add(Sheet *sheet, Block block);
void sheet_add_table(Sheet *sheet, const Table *table);
void sheet_add_text(Sheet *sheet, const char *text);

/*
 * `headings` is a NULL-terminated list such as "Mean (mA)|0.000". The formats are 0, 0.0, 0.00,
 * 0.000, %, date and time. The key is the heading in lower case, with underscores; a repeated one is
 * numbered.
 */
Table *report_add_table(Report *report, const char *title, const char *const *headings);
void table_add_column(Table *table, const char *heading);
const Table *report_find_table(const Report *report, const char *key, GError **error);

/* Cells are added row by row. Text is cleaned; NULL, NaN and infinity are blank. */
void table_add_text(Table *table, const char *text);
void table_add_number(Table *table, double number);
/* A column of a query's row, in the format of the cell that is next. */
void table_add_value(Table *table, const Rows *rows, int column);
/* Every row of a query, which also gives the headings. */
void table_fill(Table *table, Rows *rows);

int table_rows(const Table *table);
static inline int table_columns(const Table *table)
{
	return (int)table->columns->len;
}
static inline const Column *table_column(const Table *table, int column)
{
	return &g_array_index(table->columns, Column, column);
}
static inline const Cell *table_cell(const Table *table, int row, int column)
{
	return &g_array_index(table->cells, Cell, (size_t)row * table->columns->len + (size_t)column);
}
bool cell_is_blank(const Cell *cell);
bool table_column_is_numeric(const Table *table, int column);

/* A number as a person reads it in that format. */
Label number_label(double number, Format format);

/* Whether a word is a verdict that deserves a colour. */
Tone tone_of(const char *text);

#define SIMULATED_BANNER "SIMULATED: made on the virtual bench, not measured on real parts"
