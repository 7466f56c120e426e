/* Reports. */
#include "cli/scheme.h"
#include "lot/json.h"
#include "report/lot_report.h"
#include "report/output.h"

static Status run_lot(Cli *cli, GError **error)
{
	const char *path = cli_option(cli, "output");
	g_autoptr(Lot) lot = report_check_path(path, error) ? cli_lot(cli, STORE_READ, error) : NULL;
	g_autoptr(Report) report =
		lot ? lot_report_build(cli->store, lot->id, cli->settings->company, error) : NULL;

	if (!report || !report_write(report, path, error))
		return STATUS_SYSTEM_ERROR;
	cli_say(cli, "Wrote %s\n", path);
	cli_emit(cli, json_pack("{s[o]}", "files", json_text(path)));
	return STATUS_DONE;
}

const Command report_commands[] = {
	{"report lot", "ID", "output!", "Write a lot's report", "report lot L-1001 -o L-1001.xlsx", run_lot},
	{0},
};
