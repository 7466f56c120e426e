/* What a scanner reads off a carton: a plain code, or a distributor's 2D label with ANSI MH10.8.2 fields. */
#pragma once

#include "base/error.h"

typedef enum {
	LABEL_CODE,
	LABEL_PART,
	LABEL_HOUSE_PART,
	LABEL_QUANTITY,
	LABEL_ORDER,
	LABEL_SUPPLIER_LOT,
	LABEL_DATE_CODE,
	LABEL_SUPPLIER,
	LABEL_SERIAL,
	LABEL_FIELD_COUNT
} LabelField;

/* Cleaned text, or NULL. A scan without fields is all in LABEL_CODE. */
typedef struct {
	char *fields[LABEL_FIELD_COUNT];
} CartonLabel;

/* The separators may be the control bytes, their Unicode pictures, or written as <GS> or {GS}. */
bool carton_label_parse(const char *scan, CartonLabel *label, GError **error);
void carton_label_clear(CartonLabel *label);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(CartonLabel, carton_label_clear)
