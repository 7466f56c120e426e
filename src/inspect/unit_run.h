/* One unit's test while it runs, and what its checks do with it. Private to this folder. */
#pragma once

#include "inspect/unit.h"

/* Why a defect was withdrawn. */
#define TAKEN_BACK "taken back by the inspector"
#define MAY_BE_EMPTY "the socket may have been empty"

typedef struct {
	const UnitTest *test;
	const Setup *setup;
	UnitResult *result;
	GArray *findings;		    /* the cosmetic ones, unlit and lit, which count together */
	bool presence_proven;		    /* something has shown that a module is in the socket */
	int64_t waited_ns;		    /* for the operator, with the power on */
	bool eye_is_relieved;		    /* by the camera, so nothing is asked about a pattern */
	bool repeats_patterns;		    /* set after the patterns, to show them again */
	guint kept_defects, kept_withdrawn; /* in the latest draft */
} UnitRun;

Clock *unit_run_clock(const UnitRun *run);
/* What the unit shows, where the workbench can say; else NULL. The caller frees it. */
Frame *unit_run_glass(const UnitRun *run);

Prompt unit_run_prompt(const UnitRun *run, PromptKind kind);
/* Puts what the test has found so far on record, if that has changed. */
bool unit_run_keep_draft(UnitRun *run);
/* Nothing is asked, and so nothing shown, until what the test has found is on record. */
Answer unit_run_ask(UnitRun *run, const Prompt *prompt);
void unit_run_tell(const UnitRun *run, Notice notice);
/* For an answer that ends the test. */
bool fail_paused(const Answer *answer, GError **error);

/* Gives the result a defect for each of the findings as they now stand. */
void unit_run_grade(UnitRun *run);
/* `pattern` is NULL for one on the unlit unit. */
void unit_run_add_finding(UnitRun *run, Finding finding, const char *pattern);
/* Whether the latest finding is of that pattern, or of the unlit unit for NULL; the second takes it back. */
bool unit_run_has_finding_at(const UnitRun *run, const char *pattern);
void unit_run_drop_finding(UnitRun *run);

/* Shows a defect, in words, once more; BACK takes it back. */
Answer unit_run_review(UnitRun *run, const char *defect);
/* Adds the defect that the inspector names. If no later step could take it back, they get the chance now. */
Answer unit_run_ask_about_pattern(UnitRun *run, const Prompt *prompt, bool is_final);
/* Withdraws what the inspector named at that pattern. */
void unit_run_drop_sightings(UnitRun *run, const Pattern *pattern);
/* Once nothing that the eye could still find would make the unit's class graver. */
bool unit_run_may_stop_looking(const UnitRun *run);
/* Whether all that the powered test holds against the unit is what an empty socket would show too. */
bool unit_run_may_be_empty_socket(const UnitRun *run);
