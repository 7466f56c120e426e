/* The day of manufacture that a carton's date code stands for. */
#pragma once

#include "base/quantity.h"

/* How four digits are read. */
typedef enum { DATE_CODE_YYWW, DATE_CODE_WWYY, DATE_CODE_YYMM } DateCodeForm;
extern const char *const date_code_form_names[];

typedef struct {
	GDate first_day, last_day;
	Label period; /* "2026-W31", "2026-08" or "2026-08-15" */
} DateCode;

/* False where it has no reading, more than one, or one that begins after the day of receipt. */
bool date_code_read(const char *text, DateCodeForm form, const GDate *received, DateCode *code);

/* From and to "2026-08-15". */
GDate day_of_text(const char *text);
Label day_label(const GDate *day);
