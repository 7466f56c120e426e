/* Reports that are one long table. `company` may be NULL. */
#pragma once

#include "report/report.h"
#include "store/lots.h"

Report *register_report_build(Store *store, const LotFilter *filter, const char *company, GError **error);

/* How far the line scan and the inspectors agree. Of real lots, unless the filter asks for simulated ones. */
Report *line_scan_report_build(Store *store, const LotFilter *filter, const char *company, GError **error);

/* The rows of a user's own SELECT in a file. Anything else is refused with ERROR_INPUT. */
Report *query_report_build(Store *store, const char *path, const char *company, GError **error);
