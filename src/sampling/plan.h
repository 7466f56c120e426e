/* The plans of MIL-STD-105E, and how a sample is judged by one. Pure functions. */
#pragma once

#include "base/error.h"

#define LOT_SIZE_LIMIT 1000000000

typedef enum { LEVEL_S1, LEVEL_S2, LEVEL_S3, LEVEL_S4, LEVEL_I, LEVEL_II, LEVEL_III } Level;
extern const char *const level_names[];

/* Discontinued is a state of switching; it has no plans. */
typedef enum { SEVERITY_NORMAL, SEVERITY_TIGHTENED, SEVERITY_REDUCED, SEVERITY_DISCONTINUED } Severity;
extern const char *const severity_names[];

/* An AQL is an index into its 26 names, never a floating-point key. */
typedef int Aql;
#define AQL_COUNT 26
extern const char *const aql_names[];

/* Takes "0.1", "0,10" and "0.10 %" as 0.10. */
bool aql_parse(const char *text, Aql *aql, GError **error);
double aql_percent(Aql aql);
/* Takes "II", "2", "S-1" and "s1". */
bool level_parse(const char *text, Level *level, GError **error);

/* Acceptance and rejection numbers count the defectives of this stage and the one before it. */
typedef struct {
	int n, ac, re;
} Stage;

typedef struct {
	Aql aql;
	Severity severity;
	int stage_count;
	Stage stages[2];
	bool is_own; /* the buyer's; its AQL is then only the one that the standard's plan would have had */
} Plan;

/* Each is NULL for a buyer's own plan. */
const char *plan_aql_name(const Plan *plan);
const char *plan_severity_name(const Plan *plan);

/* Table I. A lot of one unit is treated as the table's smallest band. */
char plan_code_letter(int lot_size, Level level);

/* Tables II and III with their arrows followed. Gives the single plan where there is no double one. */
Plan plan_look_up(char code_letter, Aql aql, Severity severity, bool double_sampling);

/* The units drawn up to the end of a stage, capped at the lot size. */
int plan_units_through(const Plan *plan, int stage, int lot_size);

typedef enum {
	OUTCOME_UNDECIDED,
	OUTCOME_ACCEPTED,
	OUTCOME_ACCEPTED_ABOVE_AC, /* on reduced, between Ac and Re: the class returns to normal */
	OUTCOME_REJECTED,
} Outcome;
extern const char *const outcome_names[];

/* The outcome of a finished stage. OUTCOME_UNDECIDED calls for the second sample. */
Outcome plan_judge(const Plan *plan, int stage, int defectives);

/* What a plan is worth. Qualities are fractions defective; for an AQL above 10, defects per unit. */
bool plan_counts_defects(const Plan *plan);
double plan_acceptance_probability(const Plan *plan, double quality);
/* The quality that is accepted with the given probability. */
double plan_quality_at(const Plan *plan, double probability);
/* The worst average outgoing quality, where rejected lots are screened. */
double plan_aoql(const Plan *plan, int lot_size);
