/* Exchanging evidence with a PostgreSQL server. */
#pragma once

#include "store/store.h"

typedef struct {
	int64_t sent, fetched; /* records */
} SyncCounts;

/*
 * `server` is a libpq connection string or URL; no message holds it. Whatever was exchanged before a
 * failure stays exchanged, and is counted.
 */
bool store_sync(Store *store, const char *server, bool with_simulated, SyncCounts *counts, GError **error);
