/* How a lot stands with the checks of its delivery as a whole. */
#pragma once

#include "store/lots.h"

typedef enum { DELIVERY_NOT_MADE, DELIVERY_PASSED, DELIVERY_FAILED } DeliveryResult;
extern const char *const delivery_result_names[];

typedef struct {
	const DeliveryCheck *check;
	DeliveryResult result;
	bool by_date_code; /* so no person's answer counts */
	bool waived;
	char *detail; /* what was found, or why the date code says nothing; may be NULL */
} DeliveryStatus;

/* A DeliveryStatus for each check of the lot's profile. They borrow from the lot. */
GArray *lot_delivery_statuses(const Lot *lot);

static inline bool delivery_status_rejects(const DeliveryStatus *status)
{
	return status->result == DELIVERY_FAILED && status->check->class == CLASS_MAJOR && !status->waived;
}

/* Whether a lot cannot be accepted until it is made. */
static inline bool delivery_status_is_due(const DeliveryStatus *status)
{
	return status->result == DELIVERY_NOT_MADE && status->check->required && !status->waived;
}

/* Of one that failed: its title, and what was found. The caller frees it. */
char *delivery_failure_text(const DeliveryStatus *status);

/* Fails with that code where a check is due. */
bool lot_require_delivery_checks(const Lot *lot, ErrorCode code, GError **error);
