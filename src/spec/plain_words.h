/* What a person reads, for the names that profiles, JSON and the database use. */
#pragma once

#include "spec/cosmetic.h"

/* A reading or a check by itself, such as "Panel current". A name that is not known is returned as it is. */
const char *check_title(const char *name);
/* With the condition under which its limit holds, such as "Panel current, all on". */
const char *limit_title(const char *name);

/* A stored sentence with its checks and its cosmetic sizes spelt out. The caller frees it. */
char *in_plain_words(const char *text);

/* "Chipped glass: along the edge 2 mm, in from the edge 1 mm". The caller frees it. */
char *finding_in_words(const Finding *finding);
/* Its rules in their order, and then what becomes of the rest, one sentence each. The caller frees them. */
GStrv criterion_in_words(const Criterion *criterion);

/* Whether it is the name of one of the program's own checks. */
bool check_has_title(const char *name);

/* "datasheet 3.2" or "buyer's own". The caller frees it. */
char *origin_words(const char *origin);
