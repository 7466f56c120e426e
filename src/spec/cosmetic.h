/* A profile's cosmetic criteria, and the findings that are graded by them. */
#pragma once

#include "base/ini.h"
#include "spec/defect.h"

#define SIZES_PER_FINDING 2
#define CONDITIONS_PER_RULE 3
#define RULES_PER_CRITERION 6
#define CRITERIA_LIMIT 24
#define LIT_CRITERIA_LIMIT 3 /* each has a key that no other finding or defect has */

/* Stands for the mean of both sizes, which criteria call d. */
#define SIZE_MEAN SIZES_PER_FINDING
#define ANY_NUMBER G_MAXINT

typedef struct {
	int size; /* an index into the criterion's sizes, or SIZE_MEAN */
	int64_t limit_nm;
	bool inclusive;
} SizeCondition;

/* A finding that meets all the conditions is allowed, up to so many times on one unit. */
typedef struct {
	int allowed;
	int condition_count;
	SizeCondition conditions[CONDITIONS_PER_RULE];
} CosmeticRule;

/* The first rule that fits decides. A finding that fits none is a defect. */
typedef struct {
	const char *kind, *title, *origin;
	DefectClass class;
	char sizes[SIZES_PER_FINDING + 1]; /* a letter for each size to measure, such as "wl" */
	bool active_area_only;
	bool shows_lit; /* so it can be named at a pattern too */
	int rule_count;
	CosmeticRule rules[RULES_PER_CRITERION];
} Criterion;

typedef struct {
	int count;
	Criterion items[CRITERIA_LIMIT];
} Criteria;

typedef struct {
	const Criterion *criterion;
	int64_t sizes_nm[SIZES_PER_FINDING];
	bool outside;	     /* the active area */
	const char *pattern; /* at which it was seen; NULL for unlit */
} Finding;

/* Reads every [cosmetic KIND] section. */
void criteria_read(Ini *ini, Criteria *criteria);

/* Those that show on the lit panel, from 0; NULL beyond the last. */
const Criterion *criteria_lit_at(const Criteria *criteria, int index);

/* What a size's letter stands for, such as "width". */
const char *size_title(char letter);

/* "d <= 0.25 mm and l <= 2 mm". The caller frees it. */
char *cosmetic_rule_text(const Criterion *criterion, const CosmeticRule *rule);

/* Reads "scratch:w=0.12,l=1.5", "spot:a=0.2,b=0.1,outside" or "crack". */
bool finding_parse(const Criteria *criteria, const char *text, Finding *finding, GError **error);
/* The same, of a criterion that shows lit. */
bool lit_finding_parse(const Criteria *criteria, const char *text, Finding *finding, GError **error);
/* The spelling that finding_parse reads. The caller frees it. */
char *finding_text(const Finding *finding);

/* A length in mm with every digit that it has. */
Label length_exact_label(int64_t length_nm);
