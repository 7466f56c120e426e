/* Suppliers' names: how they are spelt, and which of them are one supplier. Cancelled lots make no name
 * known. */
#pragma once

#include "store/store.h"

/* One history: simulated lots have their own. */
typedef struct {
	const char *supplier, *part;
	bool simulated;
} SourceKey;

/* The caller frees each text and list that these return. */

/* The key of the supplier that a name stands for. */
char *store_supplier_key(Store *store, const char *name);
/* The spelling that the supplier's lots have, or NULL where it has none. */
char *store_supplier_spelling(Store *store, const char *name);
/* In alphabetical order. */
GStrv store_supplier_names(Store *store, bool simulated);
/* For a name that is new, a stored supplier whose name is close; else NULL. */
char *store_similar_supplier(Store *store, const char *name);
/* The house part number that a supplier's part last came in under, or NULL. */
char *store_latest_house_part(Store *store, const SourceKey *source);
/* The int64_t ids of its lots, real and simulated. */
GArray *store_supplier_lots(Store *store, const char *name);

typedef struct {
	const char *name, *supplier; /* the same, to make a name a supplier of its own again */
	const char *approver, *reason;
} SupplierJoin;

/* Adds one record, inside a transaction. The names that were joined to `name` go with it. */
void store_add_supplier_join(Store *store, const SupplierJoin *join);
