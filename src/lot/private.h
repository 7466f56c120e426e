/* Private to this folder. */
#pragma once

#include "base/ini.h"
#include "lot/open.h"

/* After anything that can change its source's history, in the same transaction. */
static inline void lot_review_plans(Store *store, const Lot *lot)
{
	SourceKey source = lot_source(lot);

	store_review_plans(store, &source);
}

/* In changes.c. Commits what the caller has added since store_begin, and reloads the lot. */
bool lot_commit(Store *store, Lot **lot, GError **error);
/* Replaces *reason by a cleaned copy that lives as long as the lot; fails for a blank one. */
bool lot_keep_reason(Lot *lot, const char **reason, GError **error);
bool lot_require_uncancelled(const Lot *lot, GError **error);

/* In open.c. */
bool lot_keep_name(Lot *lot, const char *what, const char *text, Need need, const char **kept,
		   GError **error);
/* Checks and copies a delivery, with the supplier as its other lots spell it. */
bool lot_take_delivery(Store *store, Lot *lot, const Delivery *given, GError **error);
/* By the lot's code letter and its source's history: as in `past`, or now where that is NULL. */
bool lot_choose_plans(Store *store, Lot *lot, const Aql aql[CLASS_COUNT], const KnownSource *past,
		      GError **error);
/* For a lot on a buyer's own plan: one for each class, at its present size. */
bool lot_look_up_own_plans(const Lot *lot, Plan *plans, GError **error);
bool lot_check_screened_size(const Lot *original, int size, GError **error);

/* Adds it with the lot's grounds, in a transaction of its own. */
bool lot_commit_decision(Store *store, Lot **lot, const Decision *decision, GError **error);
