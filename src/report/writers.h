/* One writer for each format. Private to this folder. */
#pragma once

#include "report/report.h"

/* Writes under a temporary name, checks every part, syncs, and only then renames. */
bool xlsx_write(const Report *report, const char *path, GError **error);

/* Whether a workbook's parts are all whole XML, and its sheets hold so many cells. */
bool xlsx_is_whole(const char *path, int64_t cells);
