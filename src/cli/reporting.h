/* What every report command does before and after building its report. */
#pragma once

#include "cli/cli.h"
#include "report/report.h"

/* Checks --output, and opens the database for reading. */
bool cli_begin_report(Cli *cli, GError **error);

/*
 * Writes the report to --output or, without one, prints its JSON or its first sheet. Takes the report,
 * which is NULL after an error. `files` lists what was written beside it, and may be NULL.
 */
Status cli_deliver_report(Cli *cli, Report *built, json_t *files, GError **error);
