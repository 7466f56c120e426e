/*
 * What the switching rules are fed with. One station's lots and switches count in the order that it recorded
 * them, whatever its clock said, unless a person gave an earlier date. Stations are merged by time.
 */
#pragma once

#include "base/date.h"
#include "sampling/switching.h"
#include "spec/defect.h"
#include "store/suppliers.h"

/* A class's state after its whole history or, with `as_of`, where a lot of that date would stand. */
Switching *store_derive_switching(Store *store, const SourceKey *source, DefectClass class,
				  const Moment *as_of);

/* Adds one record, inside a transaction. `deeds` is by class, and those outside the bit set are left out. */
void store_add_switching_action(Store *store, const SourceKey *source, unsigned classes,
				const SwitchDeed deeds[CLASS_COUNT]);

/* Inside a transaction: finds out afresh which lots have a laxer plan than the lots before them call for. */
void store_review_plans(Store *store, const SourceKey *source);
void store_review_all_plans(Store *store);
