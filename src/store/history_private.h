/* One class's history, in order. Private to this folder. */
#pragma once

#include "store/history.h"
#include "store/private.h"

/* A lot, or a switch that a person made. */
typedef struct {
	int64_t id; /* of the switch or the lot's first decision; NO_VALUE for a lot that has had none */
	const char *station; /* equal texts are the same pointer */
	int64_t earliest_us;
	int64_t latest_us; /* NO_VALUE unless a person gave the date */
	int64_t lot_id;	   /* NO_VALUE for a switch */
	bool was_imported;
	ClassResult result; /* undecided for a resubmitted lot */
	SwitchDeed deed;
} HistoryEntry;

typedef struct {
	GArray *entries; /* the lots that were never decided come last */
	GStringChunk *strings;
} History;

History *history_load(Store *store, const SourceKey *source, DefectClass class);
void history_free(History *history);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(History, history_free)

void history_apply(const HistoryEntry *entry, Switching *switching);

/* Where another station's clock is ahead of ours: the time that puts a new record after all that we know of.
 * Else NO_VALUE. */
int64_t history_time_to_follow(Store *store, const SourceKey *source, DefectClass class);
