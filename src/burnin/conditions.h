/* What a script asks of the chamber, against what the module is rated for and what the sensor read. */
#pragma once

#include "burnin/script.h"
#include "store/burnins.h"

/* A sentence for each rating of the module that the script goes beyond. The caller frees the list. */
GStrv script_warnings(const Script *script, const Profile *profile);

/* Of the steps under a set temperature or, where a script sets none, of those in the room. */
typedef struct {
	int64_t spent_ns;	 /* 0 where the script sets no condition */
	int64_t measured_ns;	 /* with a reading of the climate sensor */
	int64_t at_condition_ns; /* and within the range */
} ConditionTime;

/* `times` gets one for each socket. Returns that of the socket which fell furthest short. */
ConditionTime burnin_condition_times(const Burnin *burnin, ConditionTime times[SOCKET_LIMIT]);

/* "only 0 h of 240 h at the script's condition", or NULL where there is nothing to add to a verdict. The
 * caller frees it. */
char *condition_shortfall(const ConditionTime *time);
/* The same for the whole run. */
char *burnin_shortfall(const Burnin *burnin);
