/* What the switching rules are fed with. */
#pragma once

#include "sampling/switching.h"
#include "spec/defect.h"
#include "store/store.h"

/* One history: simulated lots have their own. */
typedef struct {
	const char *supplier, *part;
	bool simulated;
} SourceKey;

/*
 * Derives a class's state from the original, decided lots and the recorded actions, in the order of
 * their times. `until` is a timestamp, or NULL for the whole history. *latest_aql, if given, gets the
 * AQL of the latest lot and is otherwise left alone.
 */
Switching *store_derive_switching(Store *store, const SourceKey *source, DefectClass class, const char *until,
				  Aql *latest_aql);

/* One record for a bit set of classes. `limit_numbers` is by class; -1 where none applies. */
void store_add_switching_action(Store *store, const SourceKey *source, unsigned classes, SwitchAction action,
				const char *reason, const int limit_numbers[CLASS_COUNT]);

/* The spelling that a supplier was first stored with, or NULL for a new one. The caller frees it. */
char *store_supplier_spelling(Store *store, const char *supplier);
/* In alphabetical order. The caller frees the list. */
GStrv store_supplier_names(Store *store, bool simulated);
/* For a name that is new, a stored supplier whose name is close; else NULL. The caller frees it. */
char *store_similar_supplier(Store *store, const char *supplier);
/* The house part number that a supplier's part last came in under, or NULL. The caller frees it. */
char *store_latest_house_part(Store *store, const SourceKey *source);
