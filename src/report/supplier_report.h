/* Suppliers side by side. */
#pragma once

#include "report/report.h"
#include "store/lots.h"

/* Of real lots unless the filter asks for simulated ones: the two are never mixed. `company` may be NULL. */
Report *supplier_report_build(Store *store, const LotFilter *filter, const char *company, GError **error);
