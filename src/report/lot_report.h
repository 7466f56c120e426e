/* The report of one lot: a page to sign, and all the evidence behind it. */
#pragma once

#include "report/report.h"

/* `company` may be NULL. */
Report *lot_report_build(Store *store, int64_t lot_id, const char *company, GError **error);
