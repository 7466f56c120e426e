/* Opening, inspecting and showing lots. */
#include "base/list.h"
#include "base/text.h"
#include "cli/print.h"
#include "cli/scheme.h"
#include "cli/terminal.h"
#include "lot/changes.h"
#include "lot/inspection.h"
#include "lot/json.h"

static Status run_open(Cli *cli, GError **error)
{
	Setup setup;
	LotRequest request = {.delivery = cli_delivery(cli),
			      .setup = &setup,
			      .simulated = cli_flag(cli, "virtual"),
			      .seed = NO_VALUE};

	if (!cli_int(cli, "size", 1, LOT_SIZE_LIMIT, &request.delivery.size, error) ||
	    !cli_seed(cli, &request.seed, error) || !cli_setup(cli, &setup, error))
		return STATUS_BAD_INPUT;
	request.scheme = scheme_of_profile(setup.profile);
	if (!cli_scheme(cli, &request.scheme, error) ||
	    !cli_own_plan(cli, setup.profile, &request.scheme.own, error) ||
	    !cli_store(cli, STORE_WRITE, error))
		return STATUS_BAD_INPUT;
	cli_warn_of_similar_supplier(cli->store, request.delivery.supplier);

	g_autoptr(Lot) lot = lot_open(cli->store, &request, error);

	return lot && cli_show_new_lot(cli, lot, error) ? STATUS_DONE : STATUS_BAD_INPUT;
}

/* The lot's own profile, bus and supply, on its own fixture unless another is named. */
static bool set_up_for_lot(Cli *cli, const Lot *lot, Setup *setup, GError **error)
{
	if (!cli_flag(cli, "fixture") && lot->fixture && !(cli->wiring = lot_wiring(lot, error)))
		return false;
	return (cli->profile = lot_profile(lot, error)) && cli_wiring(cli, error) &&
	       setup_choose(setup, cli->profile, cli->wiring, lot->bus, lot->supply, error) &&
	       cli_vcc_on_level(cli, setup, error);
}

static bool inspect_on_rig(Cli *cli, Lot **lot, GError **error)
{
	Inspection inspection = {.line_scan = cli_flag(cli, "line-scan"),
				 .all_checks = cli_flag(cli, "all-checks"),
				 .ask_serials = cli_flag(cli, "serials"),
				 .serial = cli_option(cli, "serial"),
				 .curtail = cli_flag(cli, "curtail")};
	RigOptions options;
	Setup setup;

	if (!cli_int(cli, "units", 1, LOT_SIZE_LIMIT, &inspection.unit_limit, error) ||
	    !cli_room(cli, &inspection.room, error) || !cli_rig_options(cli, (*lot)->seed, &options, error) ||
	    !set_up_for_lot(cli, *lot, &setup, error))
		return false;

	g_autoptr(PatternSet) patterns = cli_patterns(cli, setup.profile, error);
	g_autoptr(Rig) rig = patterns ? rig_open(&setup, &options, error) : NULL;

	if (!rig)
		return false;

	g_autoptr(Terminal) terminal = terminal_new(cli_flag(cli, "unattended"), rig->workbench);

	inspection.rig = rig;
	inspection.patterns = patterns;
	inspection.person = terminal_operator(terminal);
	if (rig_is_simulated(rig) && !inspection.person->attended)
		operator_say(inspection.person, NOTICE_INFO,
			     "Inspecting lot %s on the virtual bench [SIMULATED]", (*lot)->delivery.code);

	bool decided = lot_inspect(cli->store, lot, &inspection, error);

	return rig_finish(rig, error) && decided;
}

static Status run_inspect(Cli *cli, GError **error)
{
	g_autoptr(Lot) lot = cli_lot(cli, STORE_WRITE, error);

	if (!lot || !lot_require_kind(lot, cli_flag(cli, "virtual"), error) ||
	    !lot_claim(cli->store, &lot, error) || !lot_require_open(lot, error))
		return STATUS_BAD_INPUT;

	Severities before = standing_severities(cli->store, lot);

	if (!inspect_on_rig(cli, &lot, error) && error_is(*error, ERROR_INPUT))
		return STATUS_BAD_INPUT;

	bool open = lot->decision.verdict == LOT_OPEN;
	g_autofree char *code = text_for_shell(lot->delivery.code);
	g_autofree char *options = carried_options(cli, open && lot->simulated);
	g_autofree char *camera =
		open && cli_flag(cli, "camera") ? text_for_shell(cli_option(cli, "camera")) : NULL;

	cli_show_verdict(cli, lot, &before,
			 json_pack("{so}", "error", json_text(*error ? (*error)->message : NULL)));
	if (!cli->json)
		printf(open ? "To go on: oledqc lot inspect %s%s%s%s%s%s\n"
			    : "Next: oledqc report lot %s -o report.xlsx%s%s%s%s%s\n",
		       code, open && cli_flag(cli, "all-checks") ? " --all-checks" : "",
		       open && cli_flag(cli, "serials") ? " --serials" : "", camera ? " --camera " : "",
		       camera ? camera : "", options);
	return status_of_lot(lot);
}

static Status run_show(Cli *cli, GError **error)
{
	g_autoptr(Lot) lot = cli_lot(cli, STORE_READ, error);
	g_autoptr(Profile) profile = lot && cli_flag(cli, "picks") ? lot_profile(lot, error) : NULL;
	g_autoptr(GArray) picks = profile ? lot_picks(lot, profile) : NULL;

	if (*error)
		return STATUS_BAD_INPUT;
	cli_show_lot(cli, lot, picks ? json_pack("{so}", "picks", picks_json(picks)) : NULL);
	if (picks && !cli->json)
		print_picks(stdout, lot, picks);
	return STATUS_DONE;
}

static void add_row(GString *rows, const Lot *lot)
{
	const Decision *decision = &lot->decision;
	g_autoptr(GString) notes = g_string_new(lot->simulated ? "SIMULATED" : "");
	Tally tally = lot_tally(lot);

	if (tally.classes[CLASS_CRITICAL].defectives)
		text_list_add(notes, ", ", "%d critical", tally.classes[CLASS_CRITICAL].defectives);
	FOR_EACH (const Ground, ground, lot->grounds)
		text_list_add(notes, ", ", "failed %s", ground->name);
	if (decision->source != SOURCE_INSPECTED)
		text_list_add(notes, ", ", "%s", source_names[decision->source]);
	if (decision->curtailed)
		text_list_add(notes, ", ", "curtailed");
	if (lot->flag)
		text_list_add(notes, ", ", lot->should_have_been ? "flagged: plan too lax" : "flagged");
	if (lot->earlier_verdicts && strstr(lot->earlier_verdicts, lot_verdict_names[LOT_REJECTED]))
		text_list_add(notes, ", ", "was rejected");
	if (lot->burnin_failures->len)
		text_list_add(notes, ", ", "failed a burn-in");
	if (!lot->is_ours)
		text_list_add(notes, ", ", "at %s", lot->station);
	if (lot->original)
		text_list_add(notes, ", ", "resubmits %s", lot->original);
	g_string_append_printf(rows, "%s\t%s\t%s\t%s\t%d\t%d/%d\t%d\t%d\t%s\t%s\n", lot->reference,
			       lot->delivery.received_on, lot->delivery.supplier, lot->part,
			       lot->delivery.size, tally.units_done, tally.units_due,
			       tally.classes[CLASS_MAJOR].defectives, tally.classes[CLASS_MINOR].defectives,
			       lot_verdict_names[decision->verdict], notes->str);
}

static Status run_list(Cli *cli, GError **error)
{
	LotFilter filter;
	Label dates[2];

	if (!cli_lot_filter(cli, &filter, dates, error) || !cli_store_to_list(cli, error))
		return STATUS_BAD_INPUT;

	g_autoptr(GArray) ids = store_list_lots(cli->store, &filter);
	g_autoptr(GString) rows =
		g_string_new("Lot\tReceived\tSupplier\tPart\tSize\tUnits\tMajor\tMinor\tVerdict\n");
	json_auto_t *lots = json_array();

	cli_warn_of_similar_supplier(cli->store, filter.supplier);
	FOR_EACH (const int64_t, id, ids) {
		g_autoptr(Lot) lot = store_load_lot(cli->store, *id, error);

		if (!lot)
			return STATUS_SYSTEM_ERROR;
		if (cli->json)
			json_array_append_new(lots, lot_json(lot));
		add_row(rows, lot);
	}
	if (!store_check(cli->store, error))
		return STATUS_SYSTEM_ERROR;
	if (cli->json)
		cli_emit(cli, json_pack("{sO}", "lots", lots));
	else if (ids->len)
		print_columns(stdout, rows->str);
	else
		printf("No such lots in %s. 'oledqc lot open' makes one.\n", store_path(cli->store));
	return STATUS_DONE;
}

const Command lot_commands[] = {
	{.name = "lot open",
	 .arguments = "ID",
	 .options = "module! supplier! size! bus supply purchase-order supplier-lot date-code received "
		    "house-part level "
		    "major-aql minor-aql double single plan",
	 .summary = "Open a lot, and get its plan and pick list",
	 .example = "lot open L-1001 --module N096-2864KSWEG01-H30 --supplier 'Example Displays' --size 810 "
		    "--virtual",
	 .run = run_open},
	{.name = "lot inspect",
	 .arguments = "ID",
	 .options = "serials serial line-scan all-checks camera curtail units vcc-on-level picture "
		    "temperature humidity",
	 .summary = "Test a lot's units until it is decided; goes on where it stopped",
	 .example = "lot inspect L-1001 --virtual --unattended",
	 .run = run_inspect},
	{.name = "lot show",
	 .arguments = "ID",
	 .options = "picks",
	 .summary = "Show a lot's plan, counts and verdict",
	 .example = "lot show L-1001",
	 .run = run_show},
	{.name = "lot list",
	 .arguments = "",
	 .options = "supplier module house-part verdict from until",
	 .summary = "List the lots, oldest first",
	 .example = "lot list --verdict open",
	 .run = run_list},
	{0},
};
