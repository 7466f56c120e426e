/* Loading an earlier log. */
#include "base/file.h"
#include "base/text.h"
#include "cli/scheme.h"
#include "lot/import.h"
#include "lot/json.h"

static void adjust_scheme(Scheme *scheme, const void *cli)
{
	cli_scheme(cli, scheme, NULL);
}

static json_t *lines_json(const GPtrArray *lines)
{
	return json_texts((const char *const *)lines->pdata);
}

static void show_summary(Cli *cli, const ImportSummary *summary, bool dry_run, const GError *error)
{
	for (guint i = 0; i < summary->notices->len; i++)
		fprintf(stderr, "Notice: %s\n", (const char *)summary->notices->pdata[i]);
	for (guint i = 0; i < summary->bad_rows->len; i++)
		fprintf(stderr, "%s: %s\n", cli->arguments[0], (const char *)summary->bad_rows->pdata[i]);
	for (guint i = 0; !error && i < summary->flags->len; i++)
		cli_say(cli, "Flagged: %s\n", (const char *)summary->flags->pdata[i]);
	if (!error)
		cli_say(cli, "%s %d lot%s; %d already there, %u flagged.%s\n",
			dry_run ? "Would import" : "Imported", summary->imported, plural_s(summary->imported),
			summary->already_there, summary->flags->len, dry_run ? " Nothing was changed." : "");
	cli_emit(cli,
		 json_pack("{si si sb so so so so}", "imported", error ? 0 : summary->imported,
			   "already_there", summary->already_there, "dry_run", dry_run, "flags",
			   lines_json(summary->flags), "notices", lines_json(summary->notices), "bad_rows",
			   lines_json(summary->bad_rows), "error", json_text(error ? error->message : NULL)));
}

static Status run_import(Cli *cli, GError **error)
{
	ImportOptions options = {cli_option(cli, "encoding"), DATE_ORDER_UNKNOWN, cli_flag(cli, "dry-run"),
				 adjust_scheme, cli};
	g_autoptr(ImportSummary) summary = import_summary_new();
	int order = -1;

	if (cli_flag(cli, "virtual")) {
		fail(error, ERROR_INPUT,
		     "imported lots are real; leave out --virtual, and try the file with --dry-run or "
		     "another --db");
		return STATUS_BAD_INPUT;
	}
	if (!cli_choice(cli, "date-order", (const char *[]){"dmy", "mdy", "ymd", NULL}, &order, error) ||
	    !cli_scheme(cli, &(Scheme){0}, error))
		return STATUS_BAD_INPUT;
	options.date_order = DATE_ORDER_DMY + order;

	g_autoptr(GString) bytes = file_read(cli->arguments[0], LOG_LIMIT_BYTES, error);

	if (!bytes || !(options.dry_run ? cli_store_if_any(cli, error) : cli_store(cli, STORE_WRITE, error)))
		return STATUS_BAD_INPUT;
	if (!lot_import(cli->store, bytes->str, bytes->len, &options, summary, error))
		g_prefix_error(error, "%s: ", cli->arguments[0]);
	show_summary(cli, summary, options.dry_run, *error);
	return STATUS_DONE;
}

const Command import_commands[] = {
	{"lot import", "FILE", "dry-run date-order encoding level major-aql minor-aql",
	 "Load an earlier inspection log from a CSV file", "lot import log.csv --dry-run", run_import},
	{0},
};
