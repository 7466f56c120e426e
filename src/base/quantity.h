/* Physical quantities as exact integers, read and printed without the locale. */
#pragma once

#include "base/error.h"

/* Marks a quantity that is not given or was not measured. */
#define NO_VALUE INT64_MIN

typedef enum {
	QUANTITY_CURRENT,     /* nA */
	QUANTITY_VOLTAGE,     /* uV */
	QUANTITY_TIME,	      /* ns */
	QUANTITY_RESISTANCE,  /* micro-ohm */
	QUANTITY_LENGTH,      /* nm; a bare number is in mm */
	QUANTITY_PERCENT,     /* thousandths of a percent */
	QUANTITY_TEMPERATURE, /* thousandths of a degree Celsius */
	QUANTITY_LUMINANCE,   /* thousandths of a cd/m2 */
	QUANTITY_NUMBER,      /* millionths */
	QUANTITY_CAPACITANCE, /* pF */
	QUANTITY_FREQUENCY,   /* Hz */
} Quantity;

#define PERCENT_100 INT64_C(100000)

/* Reads "9 mA", "2,8V" or "180 µA". Refuses a missing unit, and "1,000 ms", which has two readings. */
bool quantity_parse(Quantity quantity, const char *text, int64_t *value, GError **error);

/* A short string returned by value, so that it can stand in a printf argument list. */
typedef struct {
	char text[48];
} Label;

/* About four significant digits in a fitting unit, such as "9.124 mA"; "-" for NO_VALUE. */
Label quantity_label(Quantity quantity, int64_t value);

/* The unit that JSON and the SQL views use ("A", "V", "cd/m2"), and a value in that unit. */
const char *quantity_base_unit(Quantity quantity);
double quantity_in_base_unit(Quantity quantity, int64_t value);

/* Reads a whole number from minimum to maximum. `what` names it in the error. */
bool integer_parse(const char *what, const char *text, int64_t minimum, int64_t maximum, int64_t *value,
		   GError **error);
