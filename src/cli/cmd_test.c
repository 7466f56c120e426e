/* Testing and grading one unit, outside any lot. */
#include "base/list.h"
#include "cli/print.h"
#include "cli/terminal.h"
#include "inspect/grade.h"
#include "inspect/unit.h"
#include "lot/json.h"
#include "lot/test_run.h"

static json_t *bench_json(const Rig *rig, const UnitResult *result, int64_t round_trips)
{
	TimeFloor floor = socket_time_floor(rig->socket);

	return json_pack("{so so sI so so s{so so so}}", "violations",
			 json_texts(rig->workbench->ops->broken_rules(rig->workbench)), "true_panel_a",
			 json_quantity(QUANTITY_CURRENT, rig->workbench->ops->true_panel_na(rig->workbench)),
			 "usb_round_trips", (json_int_t)round_trips, "fixture_seconds",
			 json_quantity(QUANTITY_TIME, result->fixture_ns), "floor_seconds",
			 json_quantity(QUANTITY_TIME, floor.waits_ns + floor.windows_ns + floor.wire_ns),
			 "floor", "waits_seconds", json_quantity(QUANTITY_TIME, floor.waits_ns),
			 "windows_seconds", json_quantity(QUANTITY_TIME, floor.windows_ns), "wire_seconds",
			 json_quantity(QUANTITY_TIME, floor.wire_ns));
}

static void show_result(Cli *cli, const Rig *rig, const TestRun *test_run, const UnitResult *result,
			int64_t round_trips)
{
	const Setup *setup = &rig->setup;
	json_t *json = unit_result_json(result);
	g_autofree char *word = g_ascii_strup(unit_verdict_names[result->verdict], -1);
	g_autofree char *summary = unit_result_summary(result);

	json_object_update_new(
		json,
		json_pack("{sb so ss ss so so s{so so} so so}", "simulated", rig_is_simulated(rig), "module",
			  json_text(setup->profile->name), "bus", bus_names[setup->bus], "supply",
			  supply_names[setup->supply], "fixture", json_text(setup->wiring->name), "error",
			  json_text(result->verdict == UNIT_ERROR ? result->note : NULL), "room",
			  "temperature_c", json_quantity(QUANTITY_TEMPERATURE, test_run->room.millicelsius),
			  "humidity_percent", json_quantity(QUANTITY_PERCENT, test_run->room.humidity),
			  "line_scan", line_scan_json(&result->scan), "bench",
			  bench_json(rig, result, round_trips)));
	json_object_set_new(json, "i2c_address",
			    result->i2c_address ? json_sprintf("%02X", result->i2c_address) : json_null());
	cli_emit(cli, json);
	if (cli->json)
		return;
	printf("%s on %s, %s, %s supply", setup->profile->part, setup->wiring->name, bus_names[setup->bus],
	       supply_names[setup->supply]);
	print_simulated(stdout, rig_is_simulated(rig));
	putchar('\n');
	if (result->fixture_ns)
		print_unit_result(stdout, result);
	if (result->scan.was_run) {
		g_autofree char *lines = line_scan_summary(&result->scan);

		printf("Line scan (%s): %s\n", quantity_label(QUANTITY_TIME, result->scan.duration_ns).text,
		       lines);
	}
	if (result->camera.was_run) {
		g_autofree char *seen = camera_look_summary(&result->camera);

		printf("Camera (%s, %s): %s\n", result->camera.decides ? "decides" : "advises",
		       quantity_label(QUANTITY_TIME, result->camera.duration_ns).text, seen);
	}
	for (const char *const *violation = rig->workbench->ops->broken_rules(rig->workbench);
	     violation && *violation; violation++)
		printf("Rule broken: %s\n", *violation);
	print_inked(stdout, ink_of_verdict(word), "%s",
		    result->verdict == UNIT_ERROR ? "FIXTURE ERROR: the unit was not judged" : word);
	printf("%s%s\n", *summary && result->verdict != UNIT_ERROR ? ": " : "",
	       result->verdict == UNIT_ERROR ? "" : summary);
}

/* Scripts find a verdict in the JSON even where the fixture could not be opened. */
static Status fail_before_test(Cli *cli, const GError *cause)
{
	if (!error_is(cause, ERROR_INPUT))
		cli_emit(cli, json_pack("{sn ss sb s[] s[] so}", "camera", "verdict",
					error_is(cause, ERROR_STOPPED) ? "incomplete" : "error", "simulated",
					cli_flag(cli, "virtual"), "measurements", "defects", "error",
					json_text(cause->message)));
	return STATUS_SYSTEM_ERROR;
}

static Status run_test(Cli *cli, GError **error)
{
	static const Status statuses[] = {STATUS_DONE, STATUS_FAILED, STATUS_SYSTEM_ERROR, STATUS_UNDECIDED};
	Setup setup;
	RigOptions options;
	Climate room;
	TestRun test_run;

	if (!cli_setup(cli, &setup, error) || !cli_rig_options(cli, 1, &options, error) ||
	    !cli_room(cli, &room, error))
		return STATUS_BAD_INPUT;
	options.bench.unit_count = 1;

	g_autoptr(PatternSet) patterns = cli_patterns(cli, setup.profile, error);
	g_autoptr(Rig) rig =
		patterns && cli_store_if_any(cli, error) ? rig_open(&setup, &options, error) : NULL;
	g_autoptr(Terminal) terminal = rig ? terminal_new(cli_flag(cli, "unattended"), rig->workbench) : NULL;

	if (!rig ||
	    !test_run_begin(&test_run, cli->store, rig, patterns, room, terminal_operator(terminal), error))
		return fail_before_test(cli, *error);

	g_autoptr(UnitResult) result = unit_result_new(1);
	int64_t round_trips_before = rig->transport->round_trips;

	unit_test_run(&(UnitTest){.rig = rig,
				  .patterns = patterns,
				  .person = terminal_operator(terminal),
				  .line_scan = cli_flag(cli, "line-scan"),
				  .measured = hand_values_for(&setup.profile->by_hand, setup.supply,
							      cli_flag(cli, "all-checks"))},
		      result);
	terminal_finish(terminal);
	if (result->verdict == UNIT_ERROR)
		fail(error, ERROR_FIXTURE, "%s", result->note);
	rig_finish(rig, error);
	show_result(cli, rig, &test_run, result, rig->transport->round_trips - round_trips_before);
	return statuses[result->verdict];
}

static Status run_grade(Cli *cli, GError **error)
{
	const Profile *profile = cli_profile(cli, error);
	g_autoptr(GArray) findings = LIST_OF(Finding);
	g_autoptr(UnitResult) result = unit_result_new(1);

	for (char **text = cli->arguments; profile && *text; text++) {
		Finding finding;

		if (!finding_parse(&profile->criteria, *text, &finding, error))
			return STATUS_BAD_INPUT;
		g_array_append_val(findings, finding);
	}
	if (!profile)
		return STATUS_BAD_INPUT;

	DefectClass class = grade_findings(findings, result);
	json_t *reasons = json_array();

	FOR_EACH (const Defect, defect, result->defects) {
		const char *reason = unit_result_text(
			result, "%s; %s (%s)", defect->detail,
			defect->class == CLASS_NONE ? "no defect" : class_names[defect->class],
			defect->origin);

		json_array_append_new(reasons, json_text(reason));
		if (!cli->json)
			printf("%s\n", reason);
	}
	if (!cli->json)
		printf("Class: %s\n", class_names[class]);
	cli_emit(cli, json_pack("{ss so}", "class", class_names[class], "reasons", reasons));
	return STATUS_DONE;
}

const Command test_commands[] = {
	{.name = "test",
	 .arguments = "",
	 .options = "module! bus supply vcc-on-level patterns picture line-scan all-checks camera "
		    "temperature humidity",
	 .summary = "Test one unit, outside any lot",
	 .example = "test --module N096-2864KSWEG01-H30 --virtual --unattended",
	 .run = run_test},
	{.name = "grade",
	 .arguments = "FINDING...",
	 .options = "module!",
	 .summary = "Grade one unit's cosmetic findings; sizes are in mm",
	 .example = "grade --module N096-2864KSWEG01-H30 spot:a=0.3,b=0.2 scratch:w=0.12,l=1.5",
	 .run = run_grade},
	{0},
};
