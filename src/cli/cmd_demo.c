/* A first look: lots inspected on the virtual bench, in a database of their own. */
#include <errno.h>
#include <glib/gstdio.h>

#include "base/text.h"
#include "cli/print.h"
#include "cli/terminal.h"
#include "inspect/upkeep.h"
#include "lot/inspection.h"
#include "lot/json.h"
#include "lot/open.h"
#include "report/lot_report.h"
#include "report/output.h"

#define COMPANY "Demonstration: the suppliers and all results are invented"

typedef struct {
	Cli *cli;
	const char *folder;
	json_t *lots, *files;
} Demo;

/* Only a database without a real lot can be an earlier demo's. */
static bool start_afresh(const char *folder, const char *database, GError **error)
{
	if (g_mkdir_with_parents(folder, 0777) != 0)
		return fail(error, ERROR_STORAGE, "cannot create %s: %s; choose another folder with --out",
			    folder, g_strerror(errno));
	if (!g_file_test(database, G_FILE_TEST_EXISTS))
		return true;

	g_autoptr(Store) old = store_open(database, STORE_READ, "", error);
	g_autoptr(GArray) real_lots = old ? store_list_lots(old, &(LotFilter){.kind = ONLY_REAL}) : NULL;

	if (!old || !store_check(old, error))
		return false;
	if (real_lots->len)
		return fail(
			error, ERROR_INPUT,
			"%s holds real lots, and the demo would replace it; choose another folder with --out",
			database);
	for (const char *const *ending = (const char *[]){"", "-wal", "-shm", NULL}; *ending; ending++) {
		g_autofree char *path = g_strconcat(database, *ending, NULL);

		g_unlink(path);
	}
	return true;
}

static bool inspect(Demo *demo, Lot **lot, const Setup *setup, const char *const *faults, GError **error)
{
	g_autoptr(PatternSet) patterns = patterns_load(NULL, setup->profile, error);
	g_autoptr(Rig) rig =
		patterns ? rig_open(setup,
				    &(RigOptions){.simulated = true,
						  .bench = {.seed = (*lot)->seed, .faults = faults}},
				    error)
			 : NULL;
	g_autoptr(Terminal) terminal = rig ? terminal_new(true, rig->bench) : NULL;

	if (terminal)
		terminal_be_brief(terminal);
	return rig &&
	       lot_inspect(
		       demo->cli->store, lot,
		       &(Inspection){.rig = rig, .patterns = patterns, .person = terminal_operator(terminal)},
		       error);
}

static bool run_lot(Demo *demo, const LotRequest *request, const char *const *faults, GError **error)
{
	Cli *cli = demo->cli;
	g_autoptr(Lot) lot = lot_open(cli->store, request, error);

	if (!lot)
		return false;
	fprintf(stderr, "\nInspecting lot %s: %d of %d modules, on the virtual bench [SIMULATED]\n",
		lot->delivery.code, lot_tally(lot).units_due, lot->delivery.size);

	g_autofree char *path = g_strdup_printf("%s/lot-%s.xlsx", demo->folder, lot->delivery.code);
	g_autoptr(Report) report = inspect(demo, &lot, request->setup, faults, error)
					   ? lot_report_build(cli->store, lot->id, COMPANY, error)
					   : NULL;

	if (!report || !report_write(report, path, error))
		return false;
	print_lot(cli->json ? stderr : stdout, lot);
	fflush(stdout);
	json_array_append_new(demo->lots, lot_json(lot));
	json_array_append_new(demo->files, json_text(path));
	return true;
}

static Status run_demo(Cli *cli, GError **error)
{
	json_auto_t *lots = json_array();
	json_auto_t *files = json_array();
	Demo demo = {cli, text_or(cli_option(cli, "out"), "oledqc-demo"), lots, files};
	g_autofree char *database = g_build_filename(demo.folder, "demo.db", NULL);
	Setup setup;

	if (!start_afresh(demo.folder, database, error) ||
	    !(cli->store = store_open(database, STORE_WRITE, "Demo inspector", error)) ||
	    !(cli->profile = profile_load(USUAL_MODULE, error)) ||
	    !(cli->wiring = wiring_load("ft2232h", error)) ||
	    !setup_choose(&setup, cli->profile, cli->wiring, NULL, NULL, error))
		return STATUS_SYSTEM_ERROR;

	LotRequest request = {.delivery = {"DEMO-1", "Example Displays", 810, .purchase_order = "PO-0417"},
			      .setup = &setup,
			      .scheme = scheme_of_profile(cli->profile),
			      .simulated = true,
			      .seed = 1};

	if (!run_lot(&demo, &request, (const char *[]){"23:fingerprint", "51:dark-pixel=40,12", NULL}, error))
		return STATUS_SYSTEM_ERROR;
	request.delivery.code = "DEMO-2";
	request.seed = 2;
	if (!run_lot(&demo, &request,
		     (const char *[]){"9:open-row=17", "31:crack", "44:dead", "67:sleep-leak=40uA", NULL},
		     error))
		return STATUS_SYSTEM_ERROR;
	cli_say(cli, "\nThe workbooks:\n");
	for (size_t i = 0; i < json_array_size(files); i++)
		cli_say(cli, "  %s\n", json_string_value(json_array_get(files, i)));
	cli_say(cli,
		"Next, inspect a unit yourself and find its fault:\n  %s test --module %s --virtual --fault "
		"open-row=17\n",
		cli->program, cli->profile->part);
	cli_emit(cli, json_pack("{sb so sO sO}", "simulated", true, "database", json_text(database), "lots",
				lots, "files", files));
	return STATUS_DONE;
}

const Command demo_commands[] = {
	{"demo", "", "out", "Inspect sample lots on the virtual bench, and write their reports", "demo",
	 run_demo},
	{0},
};
