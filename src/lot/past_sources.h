/* The suppliers and histories that an import meets, each looked up once. Private to this folder. */
#pragma once

#include "lot/open.h"

typedef struct PastSources PastSources;

/* `notices` gets a line for a new supplier whose name is close to a known one. */
PastSources *past_sources_new(Store *store, GPtrArray *notices);
void past_sources_free(PastSources *sources);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PastSources, past_sources_free)

/* What holds for a real lot of that date. The dates must not go back. */
KnownSource past_sources_at(PastSources *sources, const char *supplier, const char *part, const Moment *date);
/* Adds the lot that the latest call was for, so that later ones follow from it whether it is stored or not.
 */
void past_sources_add(PastSources *sources, const Lot *lot, const Decision *decision);
