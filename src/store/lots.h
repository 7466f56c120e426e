/* Lots and all that happens to them, as stored. */
#pragma once

#include "base/date.h"
#include "inspect/result.h"
#include "store/store.h"
#include "store/suppliers.h"

typedef enum { LOT_OPEN, LOT_ACCEPTED, LOT_REJECTED, LOT_CANCELLED } LotVerdict;
extern const char *const lot_verdict_names[];

/* Where a decision's counts came from. */
typedef enum { SOURCE_INSPECTED, SOURCE_ENTERED, SOURCE_IMPORTED } Source;
extern const char *const source_names[];

typedef enum {
	EVENT_VOID,
	EVENT_REOPEN,
	EVENT_WAIVE,
	EVENT_FIXTURE_CONFIRMED,
	EVENT_REPEATED_FAILURE,
	EVENT_AMEND,
	EVENT_CANCEL,
	EVENT_DELIVERY_PASSED,
	EVENT_DELIVERY_FAILED
} EventKind;
extern const char *const event_names[];

typedef enum { TO_STOCK, TO_RETURN, TO_SORT, TO_SCRAP, TO_USE_AS_IS, DESTINATION_COUNT } Destination;
extern const char *const destination_names[];

typedef struct {
	int64_t id;
	int unit;
	const char *serial;
	UnitVerdict verdict;
	DefectClass class;
	/* NULL-terminated lists of codes, each NULL for none. */
	GStrv defects, fixture_defects;
	const char *defect_titles; /* of the first list, for a person */
	const char *void_reason;
	bool lot_cancelled;
} Attempt;

static inline bool attempt_is_valid(const Attempt *attempt)
{
	return !attempt->void_reason && !attempt->lot_cancelled &&
	       (attempt->verdict == UNIT_PASS || attempt->verdict == UNIT_FAIL);
}

/* A defect that a test of the unit found, and then did not hold against it. */
typedef struct {
	int unit;
	const char *code, *title, *why;
} Withdrawal;

/* One of the lot's units that failed a burn-in. */
typedef struct {
	const char *burnin;
	int socket;
	const char *serial, *reason;
} BurninFailure;

typedef struct {
	int64_t id;
	EventKind kind;
	int64_t attempt_id; /* NO_VALUE, like the NULL subject, where it does not apply */
	const char *subject, *reason;
	const char *recorded_at, *operator_name;
	const char *approver; /* of an amendment or a cancellation; may be NULL */
} LotEvent;

typedef struct {
	int inspected, defectives;
	int first_defectives; /* -1 unless a second sample was drawn */
	Outcome outcome;
} ClassCount;

/* What rejects a lot apart from its classes' counts. */
typedef struct {
	const char *name;  /* of the delivery check or the measured value */
	DefectClass class; /* that it counts against in switching; CLASS_NONE for the delivery */
	char *detail;
} Ground;

/* An empty list of them, which frees each one's detail. */
GArray *grounds_new(void);

typedef struct {
	int64_t id;
	LotVerdict verdict;
	Source source;
	const char *decided_at, *decided_by;
	int units_inspected;
	bool curtailed;
	const char *flag; /* where an imported log differs from the scheme */
	ClassCount classes[COUNTED_CLASSES];
	int majors_as_minor; /* those of the minor defectives that are major ones beyond the major sample */
	const Moment *dated; /* for adding one: the date that a person gave, or NULL */
} Decision;

/* When it was made, in local time; or the date that a person gave, as they gave it. */
Label decision_time_label(const Decision *decision);

typedef struct {
	int64_t id; /* 0 where there is none */
	int quantities[DESTINATION_COUNT];
	const char *rma, *approver, *reason;
} Disposition;

/* What is known of a delivery when it arrives. All but the first two may be NULL. */
typedef struct {
	const char *code, *supplier;
	int size;
	const char *received_on, *purchase_order, *supplier_lot, *date_code, *house_part;
} Delivery;

typedef struct {
	int64_t id;
	Delivery delivery;
	const char *named_supplier; /* as it was given, where that name is joined to another */
	const char *module, *part, *bus, *supply;
	bool simulated;
	Level level;
	char code_letter;
	bool double_sampling;
	bool has_critical_criterion;
	uint32_t seed;
	Plan plans[CLASS_COUNT];
	const char *own_plan,
		*own_plan_text; /* the name and the file of the buyer's; NULL for the standard's */
	const char *severity_reasons[CLASS_COUNT];
	int64_t original_id; /* of a resubmitted lot; else NO_VALUE */
	const char *profile_text, *fixture, *wiring_text;
	HandChecks by_hand; /* its profile's; none for an imported lot */

	/* Filled in by loading. */
	const char *station, *opened_at, *opened_by, *original, *resubmitted_as;
	const char *reference;	      /* what finds it: its id or, once that is free again, ID~N */
	const char *should_have_been; /* where the lots before it call for a stricter severity than it has;
					 else NULL */
	const char *flag; /* the gravest doubt about its verdict, as the view `lots` has it; may be NULL */
	const char *earlier_verdicts; /* with their counts, where it was reopened or cancelled; else NULL */
	bool was_decided;	      /* ever, which gives it a place in the history */
	bool is_ours;		      /* opened at this station */
	GArray *attempts, *events, *withdrawals, *burnin_failures;
	GArray *grounds;   /* of the decision in force */
	Decision decision; /* the one in force; LOT_OPEN or LOT_CANCELLED where there is none */
	Disposition disposition;
	GStringChunk *strings;
} Lot;

static inline SourceKey lot_source(const Lot *lot)
{
	return (SourceKey){lot->delivery.supplier, lot->part, lot->simulated};
}

static inline bool lot_is_decided(const Lot *lot)
{
	return lot->decision.verdict == LOT_ACCEPTED || lot->decision.verdict == LOT_REJECTED;
}

/* An empty one, to fill in and add. */
Lot *lot_new(void);
void lot_free(Lot *lot);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Lot, lot_free)
/* A cleaned copy that lives as long as the lot; NULL for NULL or blank text. */
const char *lot_keep(Lot *lot, const char *text);

/* This station's lot with a code, in any letter case; or NO_VALUE. A cancelled lot has given its code up. */
int64_t store_own_lot_id(Store *store, const char *code);
/* The latest of this station's cancelled lots with that code, or NO_VALUE. */
int64_t store_cancelled_lot_id(Store *store, const char *code);
/* CODE@STATION names another station's. Fails with ERROR_INPUT, and a suggestion, for a code that no lot has.
 */
Lot *store_find_lot(Store *store, const char *code, GError **error);
Lot *store_load_lot(Store *store, int64_t id, GError **error);
/* With the delivery and the decision that an import gave it; NULL for any other lot. */
Lot *store_load_lot_as_imported(Store *store, int64_t id);
/* Replaces *lot by its present state. On failure it stays as it was. */
bool store_reload_lot(Store *store, Lot **lot, GError **error);

/* Each field may be NULL, for any. Dates are those of receipt, and include both ends. The verdict may be
 * "decided", for all but the open ones. */
typedef struct {
	const char *supplier, *part, *verdict, *from, *until, *search;
	enum { REAL_AND_SIMULATED, ONLY_REAL, ONLY_SIMULATED } kind;
} LotFilter;

/* The int64_t ids of the lots, oldest first. */
GArray *store_list_lots(Store *store, const LotFilter *filter);

int64_t store_count_readings(Store *store, int64_t lot_id);

/* These add one record each, inside a transaction. */
int64_t store_add_lot(Store *store, const Lot *lot);
int64_t store_add_event(Store *store, const Lot *lot, const LotEvent *event);
/* The lot has its new delivery and plans. */
void store_add_amendment(Store *store, const Lot *lot, const LotEvent *event);
void store_add_cancellation(Store *store, const Lot *lot, const LotEvent *event);
int64_t store_add_decision(Store *store, const Lot *lot, const Decision *decision);
/* To the decision that was just added. */
void store_add_grounds(Store *store, int64_t decision_id, const GArray *grounds);
void store_add_disposition(Store *store, const Lot *lot, const Disposition *disposition);

/* Adds to each of `counts` the valid readings of the lot's measured value with that index. */
void store_count_hand_readings(Store *store, const Lot *lot, int counts[MOST_HAND_CHECKS]);
