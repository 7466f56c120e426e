/* The switching rules of paragraphs 4.6 to 4.8, for one supplier, part and class. */
#pragma once

#include "sampling/plan.h"

typedef enum { ACTION_REDUCE, ACTION_NORMAL, ACTION_RESUME } SwitchAction;
extern const char *const switch_action_names[];

/* One class's result in an original inspection. */
typedef struct {
	const char *lot;
	Severity severity; /* that it was inspected on */
	Outcome outcome;
	int units, defectives;
} ClassResult;

bool severity_is_stricter(Severity a, Severity b);

/* Starts at normal. Feed it the history in order; it copies what it keeps. */
typedef struct Switching Switching;

Switching *switching_new(void);
void switching_free(Switching *switching);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Switching, switching_free)

void switching_add_result(Switching *switching, const ClassResult *result);
/* An action that does not fit the state at that point of the history has no effect. */
void switching_add_action(Switching *switching, SwitchAction action, const char *name, const char *reason);

Severity switching_severity(const Switching *switching);
/* Why, as a phrase that names the lots. */
const char *switching_reason(const Switching *switching);
/* The lots that caused the present severity; NULL-terminated. */
const char *const *switching_causes(const Switching *switching);
/* How far the class is on its way to the next switch. The caller frees it. */
char *switching_outlook(const Switching *switching, Aql aql);

typedef struct {
	int lots, units, defectives; /* the run of acceptances that was looked at */
	int limit_number;	     /* -1 while the units are too few to have one */
	bool earned;
} ReducedCase;

/* Whether reduced inspection is earned. Pass the limit number of Table VIII, or -1 to compute it. */
ReducedCase switching_reduced_case(const Switching *switching, Aql aql, int printed_limit_number);

/* Our approximation of Table VIII; -1 where more units are needed. */
int switching_limit_number(int units, Aql aql);
