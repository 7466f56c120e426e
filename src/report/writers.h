/* One writer for each format. Private to this folder. */
#pragma once

#include "report/report.h"

GString *csv_render(const Report *report);
GString *html_render(const Report *report);

/* Appends with every argument escaped. */
void markup_append(GString *page, const char *format, ...) G_GNUC_PRINTF(2, 3);
void svg_append_chart(GString *page, const Chart *chart);

/* Writes under a temporary name, checks every part, syncs, and only then renames. */
bool xlsx_write(const Report *report, const char *path, GError **error);

/* Whether a workbook's parts are all whole XML, and its sheets hold so many cells. */
bool xlsx_is_whole(const char *path, int64_t cells);
