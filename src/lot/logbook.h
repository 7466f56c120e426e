/* Reads an inspection log from CSV, as people and their spreadsheets save it. Private to this folder. */
#pragma once

#include "base/error.h"

typedef enum {
	FIELD_LOT,
	FIELD_DATE,
	FIELD_SUPPLIER,
	FIELD_PART,
	FIELD_SIZE,
	FIELD_MAJOR,
	FIELD_MINOR,
	/* Optional from here on. */
	FIELD_SAMPLE,
	FIELD_CRITICAL,
	FIELD_VERDICT,
	FIELD_STATUS, /* a verdict, or some other word */
	FIELD_PURCHASE_ORDER,
	FIELD_SUPPLIER_LOT,
	FIELD_DATE_CODE,
	FIELD_HOUSE_PART,
	FIELD_COUNT,
} Field;
#define REQUIRED_FIELDS FIELD_SAMPLE

typedef struct {
	int line;
	const char *fields[FIELD_COUNT]; /* cleaned; NULL where empty or absent */
	const char *flaw;		 /* of the row's shape, or NULL */
} LogRow;

typedef struct {
	GArray *rows;
	GPtrArray *ignored_columns; /* NULL-terminated */
	GStringChunk *strings;
} Logbook;

/* Finds the separator and the header. Rows that are empty, repeat the header or hold a total are left out. */
Logbook *logbook_parse(const char *text, GError **error);
void logbook_free(Logbook *logbook);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Logbook, logbook_free)

const char *field_name(Field field);

/* A count, with any of the usual thousands separators. */
bool logbook_count(Field field, const char *text, int minimum, int maximum, int *count, GError **error);
