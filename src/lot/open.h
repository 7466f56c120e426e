/* Opening a lot: its plans follow from the profile, the request and the supplier's history. */
#pragma once

#include "spec/own_plan.h"
#include "spec/setup.h"
#include "store/history.h"
#include "store/lots.h"

#define NAME_LIMIT_CHARACTERS 120

/* Begins the severity's reason of a lot from the past that would have been refused. */
#define WOULD_BE_DISCONTINUED "the scheme would have discontinued inspection"

typedef struct {
	Level level;
	Aql aql[CLASS_COUNT];
	bool double_sampling;
	OwnPlan own; /* if it has a name, it takes the place of all the above */
} Scheme;

/* The standard's, whatever own plan the profile names. */
Scheme scheme_of_profile(const Profile *profile);

/* For lots from the past, which come by the thousand: what would else be looked up for each. */
typedef struct {
	const char *supplier, *named_supplier; /* as in a lot */
	const char *house_part;		       /* the latest, or NULL */
	const Switching *switchings[CLASS_COUNT];
} KnownSource;

typedef struct {
	Delivery delivery;
	const Setup *setup; /* its wiring may be NULL for a lot that was inspected elsewhere */
	Scheme scheme;
	bool simulated;
	int64_t seed;		 /* NO_VALUE for a random one */
	const Lot *original;	 /* of a resubmitted lot */
	const KnownSource *past; /* with it, neither an id in use nor a discontinued supplier is refused */
} LotRequest;

/* The lot that the request would open. Fails with ERROR_INPUT for bad input, a code in use or a discontinued
 * supplier. */
Lot *lot_draft(Store *store, const LotRequest *request, GError **error);

/* Drafts and stores it. */
Lot *lot_open(Store *store, const LotRequest *request, GError **error);

/* Opens a screened lot that stands for a rejected one. `size` is 0 for the original's. */
Lot *lot_resubmit(Store *store, const Lot *original, const char *code, int size, GError **error);

/* The profile as it was when the lot was opened. */
Profile *lot_profile(const Lot *lot, GError **error);

/* The lot's fixture as its file is now or, where that is gone, as it was. */
Wiring *lot_wiring(const Lot *lot, GError **error);
