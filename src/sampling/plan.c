#include "sampling/plan.h"

#include <string.h>

#include "base/quantity.h"
#include "base/text.h"
#include "sampling/tables.h"

const char *const level_names[] = {"S-1", "S-2", "S-3", "S-4", "I", "II", "III", NULL};
const char *const severity_names[] = {"normal", "tightened", "reduced", "discontinued", NULL};
const char *const outcome_names[] = {"undecided", "accepted", "accepted-above-ac", "rejected", NULL};
const char *const aql_names[] = {"0.010", "0.015", "0.025", "0.040", "0.065", "0.10", "0.15", "0.25", "0.40",
				 "0.65",  "1.0",   "1.5",   "2.5",   "4.0",   "6.5",  "10",   "15",   "25",
				 "40",	  "65",	   "100",   "150",   "250",   "400",  "650",  "1000", NULL};

bool aql_parse(const char *text, Aql *aql, GError **error)
{
	g_autofree char *number = g_strndup(text, strcspn(text, "%"));
	g_autofree char *all = g_strjoinv(", ", (char **)aql_names);
	int64_t wanted, listed;

	if (quantity_parse(QUANTITY_NUMBER, number, &wanted, NULL))
		for (*aql = 0; *aql < AQL_COUNT; ++*aql)
			if (quantity_parse(QUANTITY_NUMBER, aql_names[*aql], &listed, NULL) &&
			    listed == wanted)
				return true;
	*aql = 0;
	return fail(error, ERROR_INPUT, "'%s' is not an AQL of the standard; choose from %s", text, all);
}

double aql_percent(Aql aql)
{
	return g_ascii_strtod(aql_names[aql], NULL);
}

bool level_parse(const char *text, Level *level, GError **error)
{
	static const char *const short_names[] = {"S1", "S2", "S3", "S4", "1", "2", "3", NULL};
	int index = MAX(text_find(text, short_names), text_find(text, level_names));

	if (index < 0)
		return fail(error, ERROR_INPUT,
			    "unknown inspection level '%s'; choose from S-1, S-2, S-3, S-4, I, II, III",
			    text);
	*level = (Level)index;
	return true;
}

char plan_code_letter(int lot_size, Level level)
{
	const LotBand *band = lot_bands;

	while (lot_size > band->largest_lot)
		band++;
	return band->letters[level];
}

/* Returns the row's cell for an AQL: "v", "^" or "Ac/Re", running on to the rest of the row. */
static const char *cell_at(const PlanRow *row, Aql aql)
{
	const char *cell = row->cells;

	for (int i = 0; i < aql; i++)
		cell = strchr(cell, ' ') + 1;
	return cell;
}

static Stage single_stage(char code_letter, Aql aql, Severity severity)
{
	const PlanRow *row = single_plans[severity];
	char *rest;

	while (row->letter != code_letter)
		row++;

	int direction = *cell_at(row, aql) == 'v' ? 1 : -1;

	while (!g_ascii_isdigit(*cell_at(row, aql)))
		row += direction;

	int ac = (int)g_ascii_strtoll(cell_at(row, aql), &rest, 10);

	return (Stage){row->n, ac, (int)g_ascii_strtoll(rest + 1, NULL, 10)};
}

/* Each sample of a double plan is one step smaller than the single plan's, which must leave room for it. */
static bool make_double(Plan *plan)
{
	Stage single = plan->stages[0];
	int n = 0;

	for (const int *size = sample_sizes; *size < single.n; size++)
		n = *size;
	for (const DoubleRow *row = double_plans[plan->severity]; n && row->single_re; row++) {
		if (row->single_ac == single.ac && row->single_re == single.re) {
			plan->stages[0] = (Stage){n, row->ac1, row->re1};
			plan->stages[1] = (Stage){n, row->ac2, row->re2};
			return true;
		}
	}
	return false;
}

Plan plan_look_up(char code_letter, Aql aql, Severity severity, bool double_sampling)
{
	Plan plan = {.aql = aql,
		     .severity = severity,
		     .stage_count = 1,
		     .stages = {single_stage(code_letter, aql, severity)}};
	/* Transcriptions disagree on two cells of this row; the single plan is valid either way. */
	bool single_only = severity == SEVERITY_NORMAL && code_letter == 'A';

	if (double_sampling && !single_only && make_double(&plan))
		plan.stage_count = 2;
	return plan;
}

const char *plan_aql_name(const Plan *plan)
{
	return plan->is_own ? NULL : aql_names[plan->aql];
}

const char *plan_severity_name(const Plan *plan)
{
	return plan->is_own ? NULL : severity_names[plan->severity];
}

int plan_units_through(const Plan *plan, int stage, int lot_size)
{
	return MIN(lot_size, plan->stages[0].n + (stage ? plan->stages[1].n : 0));
}

Outcome plan_judge(const Plan *plan, int stage, int defectives)
{
	if (defectives <= plan->stages[stage].ac)
		return OUTCOME_ACCEPTED;
	if (defectives >= plan->stages[stage].re)
		return OUTCOME_REJECTED;
	return stage + 1 < plan->stage_count ? OUTCOME_UNDECIDED : OUTCOME_ACCEPTED_ABOVE_AC;
}
