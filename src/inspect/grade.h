/* Grades one unit's cosmetic findings by its profile's criteria. */
#pragma once

#include "inspect/result.h"

/* Appends a Defect for each Finding, with the reason for its class as the detail. Returns the gravest class.
 */
DefectClass grade_findings(const GArray *findings, UnitResult *result);
