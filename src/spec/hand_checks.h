/* What a profile asks of a person besides their eyes: values to measure, and checks of the whole delivery. */
#pragma once

#include "base/date_code.h"
#include "base/ini.h"
#include "spec/defect.h"

#define MOST_HAND_CHECKS 16 /* of each kind */
/* The name under which they are all waived. Each one's own names begin with it. */
#define CHECK_MEASURED "measured"

typedef struct {
	const char *key, *title, *origin;
	const char *name, *code;   /* of its measurements, and of its defect */
	const char *unit;	   /* may be empty */
	const char *how;	   /* for the inspector; may be NULL */
	const char *pattern;	   /* that the unit shows meanwhile; NULL for unlit */
	Quantity quantity;	   /* only gives the scale */
	int64_t min, typical, max; /* each may be NO_VALUE */
	int sample, accept;
	unsigned supplies; /* a bit set; 0 for all */
	DefectClass class;
	bool required;
} MeasuredValue;

typedef struct {
	const char *name, *title, *origin;
	const char *look_for;  /* may be NULL */
	int shelf_life_months; /* 0 where the date code does not decide it */
	DateCodeForm date_code_form;
	DefectClass class; /* a minor one is noted, and a major one rejects the lot */
	bool required;
} DeliveryCheck;

/* It owns nothing, so it can be copied. */
typedef struct {
	int value_count, delivery_count;
	MeasuredValue values[MOST_HAND_CHECKS];
	DeliveryCheck delivery[MOST_HAND_CHECKS];
} HandChecks;

/* Reads every [measured NAME] and [delivery NAME]. */
void hand_checks_read(Ini *ini, HandChecks *checks);
/* The same from a profile's text, which was found sound before. */
void hand_checks_of_text(const char *profile_text, HandChecks *checks);

/* The values that hold for a supply, as a bit set: the required ones, or all. */
unsigned hand_values_for(const HandChecks *checks, int supply, bool all);

/* Reads what a person or an instrument types, with or without the value's own unit. */
bool measured_value_parse(const MeasuredValue *value, const char *text, int64_t *reading, GError **error);
/* With every digit that it has, and the unit. */
Label measured_label(Quantity quantity, const char *unit, int64_t reading);

/* When to measure it, as a sentence. The caller frees it. */
char *measured_value_request(const MeasuredValue *value);
/* "min 26.4 mm, max 27 mm". Likewise. */
char *measured_value_limits(const MeasuredValue *value);
