/* Loading an earlier log. */
#include "base/file.h"
#include "base/list.h"
#include "base/text.h"
#include "cli/options.h"
#include "cli/print.h"
#include "cli/scheme.h"
#include "lot/import.h"
#include "lot/import_json.h"

static void adjust_scheme(Scheme *scheme, const void *cli)
{
	cli_scheme(cli, scheme, NULL);
}

static const char *column_use(const Logbook *logbook, Field field)
{
	if (field == FIELD_PART && logbook->headings[FIELD_MPN])
		return "part, or house_part where only the mpn has a profile";
	if (field == FIELD_TICKS)
		return "that verdict, where it is ticked";
	return field == FIELD_IGNORED ? "(ignored)" : text_or(field_name_or_null(field), "(not read)");
}

static void print_columns_read(FILE *stream, const Logbook *logbook)
{
	g_autoptr(GString) rows = g_string_new("Column\tHeading\tRead as\n");

	if (logbook->sheet)
		fprintf(stream, "Sheet: %s\n", logbook->sheet);
	FOR_EACH (const LogColumn, column, logbook->columns)
		g_string_append_printf(rows, "%s\t%s\t%s\n", column->letters.text, column->heading,
				       column_use(logbook, column->field));
	print_columns(stream, rows->str);
	fputc('\n', stream);
}

static void print_first_lots(FILE *stream, const GPtrArray *lots)
{
	g_autoptr(GString) rows = g_string_new(
		"Lot\tDate\tSupplier\tPart\tSize\tSample\tCritical\tMajor\tMinor\tVerdict\tAlso\n");

	for (guint i = 0; i < lots->len; i++) {
		const Lot *lot = lots->pdata[i];
		const Delivery *delivery = &lot->delivery;
		const ClassCount *classes = lot->decision.classes;
		const char *const others[][2] = {{"disposition", disposition_name(lot)},
						 {"order", delivery->purchase_order},
						 {"supplier's lot", delivery->supplier_lot},
						 {"date code", delivery->date_code},
						 {"house part", delivery->house_part}};
		g_autoptr(GString) also = g_string_new(NULL);

		for (size_t other = 0; other < G_N_ELEMENTS(others); other++)
			if (others[other][1])
				text_list_add(also, ", ", "%s %s", others[other][0], others[other][1]);
		g_string_append_printf(rows, "%s\t%s\t%s\t%s\t%d\t%d\t%d\t%d\t%d\t%s\t%s\n", delivery->code,
				       delivery->received_on, delivery->supplier, lot->part, delivery->size,
				       lot->decision.units_inspected, classes[CLASS_CRITICAL].defectives,
				       classes[CLASS_MAJOR].defectives, classes[CLASS_MINOR].defectives,
				       lot_verdict_names[lot->decision.verdict], text_or(also->str, "-"));
	}
	fputs("The first lots, as they would be stored:\n", stream);
	print_columns(stream, rows->str);
	fputc('\n', stream);
}

static void show_summary(Cli *cli, const ImportSummary *summary, bool dry_run, const GError *error)
{
	FILE *stream = cli->json ? stderr : stdout;
	g_autofree char *left_out =
		summary->left_out ? g_strdup_printf(", %d left out", summary->left_out) : NULL;

	if (dry_run && summary->logbook)
		print_columns_read(stream, summary->logbook);
	if (dry_run && !error && summary->first_lots->len)
		print_first_lots(stream, summary->first_lots);
	fflush(stream);
	for (guint i = 0; i < summary->remarks.notices->len; i++)
		fprintf(stderr, "Notice: %s\n", (const char *)summary->remarks.notices->pdata[i]);
	FOR_EACH (const BadRow, bad, summary->bad_rows)
		fprintf(stderr, "%s: %s\n", cli->arguments[0], bad->text);
	for (guint i = 0; !error && i < summary->flags->len; i++)
		cli_say(cli, "Flagged: %s\n", (const char *)summary->flags->pdata[i]);
	if (!error)
		cli_say(cli, "%s %d lot%s; %d already there, %u flagged%s.%s\n",
			dry_run ? "Would import" : "Imported", summary->imported, plural_s(summary->imported),
			summary->already_there, summary->flags->len, text_or(left_out, ""),
			dry_run ? " Nothing was changed." : "");
	cli_emit(cli, import_summary_json(summary, dry_run, error));
}

static void add_command_to_try(const Cli *cli, const GPtrArray *advice, GError *error)
{
	g_autofree char *typed = command_line_text(cli);
	g_autofree char *options = g_strjoinv(" ", (char **)advice->pdata);
	g_autofree char *cause = error->message;

	error->message = g_strdup_printf("%s.\nTry: %s %s", cause, typed, options);
}

static bool read_options(Cli *cli, ImportOptions *options, GError **error)
{
	int order = -1, mark = -1;

	if (cli_flag(cli, "virtual"))
		return fail(error, ERROR_INPUT,
			    "imported lots are real; leave out --virtual, and try the file with --dry-run or "
			    "another --db");
	if (!cli_choice(cli, "date-order", (const char *[]){"dmy", "mdy", "ymd", NULL}, &order, error) ||
	    !cli_choice(cli, "decimal-mark", (const char *[]){"point", "comma", ".", ",", NULL}, &mark,
			error) ||
	    !cli_scheme(cli, &(Scheme){0}, error))
		return false;
	*options = (ImportOptions){.log = {.encoding = cli_option(cli, "encoding"),
					   .sheet = cli_option(cli, "sheet"),
					   .columns = cli_option_list(cli, "column")},
				   .notation = {.date_order = DATE_ORDER_DMY + order,
						.decimal_mark = mark < 0 ? '\0' : ".,"[mark % 2]},
				   .verdict_words = cli_option_list(cli, "verdict-word"),
				   .blank_as_zero = cli_flag(cli, "blank-as-zero"),
				   .only_known_parts = cli_flag(cli, "only-known-parts"),
				   .dry_run = cli_flag(cli, "dry-run"),
				   .adjust_scheme = adjust_scheme,
				   .context = cli};
	return cli_own_plan(cli, NULL, &options->own_plan, error);
}

static Status run_import(Cli *cli, GError **error)
{
	ImportOptions options = {0};
	g_autoptr(ImportSummary) summary = import_summary_new();
	g_autoptr(GString) bytes = read_options(cli, &options, error)
					   ? file_read(cli->arguments[0], LOG_LIMIT_BYTES, error)
					   : NULL;

	if (!bytes || !(options.dry_run ? cli_store_if_any(cli, error) : cli_store(cli, STORE_WRITE, error)))
		return STATUS_BAD_INPUT;
	if (!lot_import(cli->store, bytes->str, bytes->len, &options, summary, error))
		g_prefix_error(error, "%s: ", cli->arguments[0]);
	if (error_is(*error, ERROR_INPUT) && summary->remarks.advice->len)
		add_command_to_try(cli, summary->remarks.advice, *error);
	show_summary(cli, summary, options.dry_run, *error);
	return STATUS_DONE;
}

const Command import_commands[] = {
	{.name = "lot import",
	 .arguments = "FILE",
	 .options = "dry-run sheet column verdict-word blank-as-zero only-known-parts date-order "
		    "decimal-mark encoding "
		    "level major-aql minor-aql plan",
	 .summary = "Load an earlier inspection log from a workbook or a CSV file",
	 .example = "lot import log.xlsx --dry-run",
	 .run = run_import},
	{0},
};
