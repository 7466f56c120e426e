/* What happens to a lot besides its inspection. */
#include "base/text.h"
#include "cli/scheme.h"
#include "cli/terminal.h"
#include "lot/changes.h"
#include "lot/corrections.h"
#include "lot/delivery_entry.h"
#include "lot/json.h"
#include "lot/remarks.h"

/* Shows the lot if the change was made. */
static Status conclude(Cli *cli, const Lot *lot, bool changed)
{
	if (changed)
		cli_show_lot(cli, lot, NULL);
	return STATUS_DONE;
}

static Status run_record(Cli *cli, GError **error)
{
	static const char *const names[][2] = {{"major", "second-major"}, {"minor", "second-minor"}};
	EnteredCounts counts = {.second_defectives = {-1, -1}, .date = cli_option(cli, "date")};

	for (DefectClass class = 0; class < CLASS_COUNT; class ++)
		if (!cli_int(cli, names[class][0], 0, LOT_SIZE_LIMIT, &counts.defectives[class], error) ||
		    !cli_int(cli, names[class][1], 0, LOT_SIZE_LIMIT, &counts.second_defectives[class],
			     error))
			return STATUS_BAD_INPUT;

	g_autoptr(Lot) lot = cli_int(cli, "critical", 0, LOT_SIZE_LIMIT, &counts.critical_defectives, error)
				     ? cli_lot(cli, STORE_WRITE, error)
				     : NULL;

	if (!lot || (cli_flag(cli, "virtual") && !lot_require_kind(lot, true, error)))
		return STATUS_BAD_INPUT;

	Severities before = standing_severities(cli->store, lot);

	if (!lot_record(cli->store, &lot, &counts, error))
		return STATUS_BAD_INPUT;
	cli_show_verdict(cli, lot, &before, json_object());
	return status_of_lot(lot);
}

static Status run_void(Cli *cli, GError **error)
{
	int unit = 0;
	g_autoptr(Lot) lot = cli_int(cli, "unit", 1, LOT_SIZE_LIMIT, &unit, error)
				     ? cli_lot(cli, STORE_WRITE, error)
				     : NULL;
	bool changed = lot && lot_void(cli->store, &lot, unit, cli_option(cli, "reason"), error);

	return conclude(cli, lot, changed);
}

static Status run_reopen(Cli *cli, GError **error)
{
	g_autoptr(Lot) lot = cli_lot(cli, STORE_WRITE, error);
	bool was_disposed = lot && lot->disposition.id;
	bool changed = lot && lot_reopen(cli->store, &lot, cli_option(cli, "reason"), error);

	if (changed && was_disposed)
		fputs("Warning: this lot had a disposition, so its units may have moved. Hold them until it "
		      "is decided again.\n",
		      stderr);

	return conclude(cli, lot, changed);
}

static Status run_amend(Cli *cli, GError **error)
{
	Delivery changes = cli_delivery(cli);
	g_autoptr(Lot) lot = cli_int(cli, "size", 1, LOT_SIZE_LIMIT, &changes.size, error)
				     ? cli_lot(cli, STORE_WRITE, error)
				     : NULL;

	if (!lot)
		return STATUS_BAD_INPUT;
	cli_warn_of_similar_supplier(cli->store, changes.supplier);
	if (!lot_amend(cli->store, &lot, &changes, cli_option(cli, "approver"), cli_option(cli, "reason"),
		       error))
		return STATUS_BAD_INPUT;
	/* A new plan has a new pick list. */
	if (!lot_is_decided(lot) && (changes.size || changes.supplier))
		return cli_show_new_lot(cli, lot, error) ? STATUS_DONE : STATUS_BAD_INPUT;
	return conclude(cli, lot, true);
}

static Status run_cancel(Cli *cli, GError **error)
{
	g_autoptr(Lot) lot = cli_lot(cli, STORE_WRITE, error);
	bool changed = lot && lot_cancel(cli->store, &lot, cli_option(cli, "approver"),
					 cli_option(cli, "reason"), error);

	return conclude(cli, lot, changed);
}

static Status run_join(Cli *cli, GError **error)
{
	SupplierJoin join = {cli->arguments[0], cli->arguments[1], cli_option(cli, "approver"),
			     cli_option(cli, "reason")};

	if (!cli_existing_store(cli, STORE_WRITE, error))
		return STATUS_BAD_INPUT;
	cli_warn_of_similar_supplier(cli->store, join.supplier);

	int lots = supplier_join(cli->store, &join, error);
	g_autofree char *spelling = lots < 0 ? NULL : store_supplier_spelling(cli->store, join.supplier);

	if (lots < 0)
		return STATUS_BAD_INPUT;
	cli_say(cli,
		"'%s' now stands for %s, which has %d lot%s. See 'oledqc switching show' for its severity.\n",
		join.name, text_or(spelling, join.supplier), lots, plural_s(lots));
	cli_emit(cli, json_pack("{so so si}", "name", json_text(join.name), "supplier",
				json_text(text_or(spelling, join.supplier)), "lots", lots));
	return STATUS_DONE;
}

static Status run_waive(Cli *cli, GError **error)
{
	g_autoptr(Lot) lot = cli_lot(cli, STORE_WRITE, error);
	bool changed = lot && lot_waive(cli->store, &lot, (const char *const *)cli->arguments + 1,
					cli_option(cli, "reason"), error);

	return conclude(cli, lot, changed);
}

static Status run_check(Cli *cli, GError **error)
{
	g_autoptr(Lot) lot = cli_lot(cli, STORE_WRITE, error);

	/* With no name, this only finds out whether the lot takes any. */
	if (!lot || !lot_check_delivery(cli->store, &lot, cli_option_list(cli, "pass"),
					cli_option_list(cli, "fail"), cli_option(cli, "reason"), error))
		return STATUS_BAD_INPUT;
	if (!cli_flag(cli, "pass") && !cli_flag(cli, "fail")) {
		g_autoptr(Terminal) terminal = terminal_new(cli_flag(cli, "unattended"), NULL);

		lot_ask_about_delivery(cli->store, &lot, terminal_operator(terminal), true, error);
	}
	return conclude(cli, lot, !error_is(*error, ERROR_INPUT));
}

static Status run_dispose(Cli *cli, GError **error)
{
	Disposition disposition = {.rma = cli_option(cli, "rma"),
				   .approver = cli_option(cli, "approver"),
				   .reason = cli_option(cli, "reason")};

	for (Destination to = 0; to < DESTINATION_COUNT; to++)
		if (!cli_int(cli, destination_names[to], 0, LOT_SIZE_LIMIT, &disposition.quantities[to],
			     error))
			return STATUS_BAD_INPUT;

	g_autoptr(Lot) lot = cli_lot(cli, STORE_WRITE, error);
	bool changed = lot && lot_dispose(cli->store, &lot, &disposition, error);
	g_autofree char *pull = changed ? lot_pull_warning(lot) : NULL;

	if (pull)
		fprintf(stderr, "Warning: %s\n", pull);
	return conclude(cli, lot, changed);
}

static Status run_resubmit(Cli *cli, GError **error)
{
	int size = 0;
	g_autoptr(Lot) original = cli_int(cli, "size", 1, LOT_SIZE_LIMIT, &size, error)
					  ? cli_lot(cli, STORE_WRITE, error)
					  : NULL;
	g_autoptr(Lot) lot =
		original ? lot_resubmit(cli->store, original, cli->arguments[1], size, error) : NULL;

	return lot && cli_show_new_lot(cli, lot, error) ? STATUS_DONE : STATUS_BAD_INPUT;
}

const Command lot_change_commands[] = {
	{.name = "lot record",
	 .arguments = "ID",
	 .options = "major! minor! critical second-major second-minor date",
	 .summary = "Decide an open lot on the counts of an inspection done elsewhere",
	 .example = "lot record L-1002 --major 0 --minor 1",
	 .run = run_record},
	{.name = "lot check",
	 .arguments = "ID",
	 .options = "pass fail reason",
	 .summary = "Check the delivery as a whole; without --pass or --fail, it asks",
	 .example = "lot check L-1002 --pass label --fail packaging --reason 'One carton is wet'",
	 .run = run_check},
	{.name = "lot void",
	 .arguments = "ID",
	 .options = "unit! reason!",
	 .summary = "Set a unit's result aside, so that it is tested again",
	 .example = "lot void L-1001 --unit 7 --reason 'Seated upside down'",
	 .run = run_void},
	{.name = "lot reopen",
	 .arguments = "ID",
	 .options = "reason!",
	 .summary = "Reopen a decided or cancelled lot",
	 .example = "lot reopen L-1001 --reason 'The socket was found worn'",
	 .run = run_reopen},
	{.name = "lot amend",
	 .arguments = "ID",
	 .options =
		 "reason! approver size supplier purchase-order supplier-lot date-code received house-part",
	 .summary = "Correct a lot's size, supplier or paperwork; for a wrong part, cancel it",
	 .example = "lot amend L-1001 --purchase-order 4417 --reason 'The note came later'",
	 .run = run_amend},
	{.name = "lot cancel",
	 .arguments = "ID",
	 .options = "reason! approver",
	 .summary = "Take a lot out of switching and every rate, and free its id",
	 .example = "lot cancel L-1004 --reason 'Opened as the wrong part'",
	 .run = run_cancel},
	{.name = "lot waive",
	 .arguments = "ID CHECK...",
	 .options = "reason!",
	 .summary = "Let a lot pass without checks that cannot be made, or despite its delivery",
	 .example = "lot waive L-1001 idd_sleep icc_sleep --reason 'Mains-powered product'",
	 .run = run_waive},
	{.name = "lot dispose",
	 .arguments = "ID",
	 .options = "stock return sort scrap use-as-is rma approver! reason",
	 .summary = "Record where a decided lot's units go",
	 .example = "lot dispose L-1001 --stock 810 --approver 'Quality manager'",
	 .run = run_dispose},
	{.name = "lot resubmit",
	 .arguments = "ID NEW-ID",
	 .options = "size",
	 .summary = "Open a screened lot that is linked to the rejected one",
	 .example = "lot resubmit L-1003 L-1003R --size 790",
	 .run = run_resubmit},
	{.name = "supplier join",
	 .arguments = "NAME SUPPLIER",
	 .options = "reason! approver",
	 .summary = "Join a misspelt name to its supplier; joining it to itself undoes that",
	 .example = "supplier join 'Exmaple Displays' 'Example Displays' --reason 'A typing slip' --approver "
		    "'Quality "
		    "manager'",
	 .run = run_join},
	{0},
};
