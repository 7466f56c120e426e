/* Writing a report in the format that a file's ending names. */
#pragma once

#include "report/report.h"

/* Fails with ERROR_INPUT for an ending that is no format, or a folder that does not exist. */
bool report_check_path(const char *path, GError **error);

/* The file takes its name only once it is whole; a failure leaves any old one as it was. */
bool report_write(const Report *report, const char *path, GError **error);

/* Text made safe as part of a file name on any system. The caller frees it. */
char *safe_file_name(const char *text);
