/* The SQL behind each table lives in reports/, one query a file. Private to this folder. */
#pragma once

#include "report/report.h"
#include "store/lots.h"

/* Keeps the first error, so that a report is checked once, by queries_end. */
typedef struct {
	Store *store;
	Report *report;
	GError *error;
} Queries;

/* Begins a snapshot: a report never mixes two states of the database. */
Queries queries_begin(Store *store);
/* Hands over the report, or frees it and fails. */
Report *queries_end(Queries *queries, GError **error);

/* The text of reports/NAME.sql, which lives as long as the report. */
const char *queries_sql(Queries *queries, const char *name);

/* A table named by the file's "-- title:" line, and "-- empty:" if it has one. */
Table *queries_new_table(Queries *queries, const char *name);
/* The same, filled by the query with a record's id as ?1. */
Table *queries_table(Queries *queries, const char *name, int64_t id);

/* These give the query a JSON array of the lots' ids as ?1. */
Rows *queries_over_lots(Queries *queries, const char *name, const GArray *lot_ids);
Table *queries_lots_table(Queries *queries, const char *name, const GArray *lot_ids);

/* What follows a label such as "-- title: " on its line. */
const char *sql_header_line(Report *report, const char *sql, const char *label, const char *otherwise);

/* The company, and the lots that a report covers. The caller frees it. */
char *filter_subtitle(const LotFilter *filter, const char *company);
