/* A buyer's own sampling plan: a table of lot-size bands, in the place of the standard's. */
#pragma once

#include "sampling/plan.h"
#include "spec/defect.h"

#define MOST_BANDS 40

typedef struct {
	int smallest_lot, largest_lot;
	Stage stages[CLASS_COUNT]; /* an n of 0 is the whole lot */
} Band;

/* It owns nothing, so it can be copied. */
typedef struct {
	const char *name; /* NULL stands for no plan */
	const char *text;
	int band_count;
	Band bands[MOST_BANDS];
} OwnPlan;

/* `reference` is a plan's name or a file. */
bool own_plan_load(const char *reference, OwnPlan *plan, GError **error);
/* The same, but never a file: for a reference that comes from data or over the network. */
bool own_plan_load_named(const char *name, OwnPlan *plan, GError **error);
/* `name` is for a text that gives none. */
bool own_plan_from_text(const char *name, const char *text, OwnPlan *plan, GError **error);
GStrv own_plan_names(void);

/* Makes each of the CLASS_COUNT `plans` its class's in that lot's band; its AQL stays. Fails where no band
 * has the lot. As an array parameter, it draws a false overflow warning from gcc 12 with sanitizers. */
bool own_plan_look_up(const OwnPlan *plan, int lot_size, Plan *plans, GError **error);
