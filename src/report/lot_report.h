/* The report of one lot: a page to sign, and all the evidence behind it. */
#pragma once

#include "report/report.h"

/* Several lots follow a register, each on numbered sheets. `company` may be NULL. */
Report *lot_report_build(Store *store, const int64_t *lot_ids, int count, const char *company,
			 GError **error);
