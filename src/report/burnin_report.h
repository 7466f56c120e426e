/* The report of one burn-in, whether it has ended or not. */
#pragma once

#include "report/report.h"

/* Without `with_samples` it stays small however long the run. `company` may be NULL. */
Report *burnin_report_build(Store *store, int64_t burnin_id, bool with_samples, const char *company,
			    GError **error);
