/* The JSON that scripts rely on, shared by the command line and the station. Each returns a new reference. */
#pragma once

#include <jansson.h>

#include "fixture/selftest.h"
#include "lot/picks.h"
#include "lot/supplier_standing.h"
#include "lot/tally.h"
#include "vision/flaw.h"

/* null for NULL; bytes that are not UTF-8 are replaced. */
json_t *json_text(const char *text);
json_t *json_texts(const char *const *texts);
json_t *json_names_in_set(const char *const *names, unsigned set);
/* In the base unit; null for NO_VALUE. */
json_t *json_quantity(Quantity quantity, int64_t value);

json_t *plan_json(const Plan *plan, const char *name, int lot_size);
json_t *tally_json(const Tally *tally);
json_t *lot_json(const Lot *lot);
json_t *delivery_check_json(const DeliveryCheck *check);
json_t *attempts_json(const Lot *lot);
json_t *events_json(const Lot *lot);
json_t *picks_json(const GArray *picks);
json_t *standing_json(const Standing *standing);
/* null where none was run. */
json_t *line_scan_json(const LineScan *scan);
json_t *unit_result_json(const UnitResult *result);
json_t *selftest_json(const GArray *items);
json_t *flaw_json(const Flaw *flaw);
json_t *camera_finding_json(const CameraFinding *finding);
