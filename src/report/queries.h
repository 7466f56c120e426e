/* The SQL behind each table lives in reports/, one query a file. Private to this folder. */
#pragma once

#include "report/report.h"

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
