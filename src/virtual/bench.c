#include <math.h>
#include <stddef.h>

#include "base/text.h"
#include "virtual/bench_usb.h"
#include "virtual/webcam.h"

#define USUAL_GPIO_COMMAND_NS 100
#define USUAL_ROUND_TRIP_NS (250 * NS_PER_US)
#define DROPOUT_NS (300 * NS_PER_S)
#define LATENCY_TIMER_NS (16 * NS_PER_MS)

bool bench_usb_connected(const Bench *bench)
{
	const Fault *dropout = bench_fault(bench, FAULT_DROPOUT);

	if (dropout && bench->ageing.running_ns >= dropout->value &&
	    bench->ageing.running_ns < dropout->value + DROPOUT_NS)
		return false;
	/* After the exchange that lit the module has ended. */
	return !(bench_fault_struck(bench, FAULT_UNPLUG) &&
		 (!bench->module || bench->checker.now_ns - bench->module->load.changed_ns > NS_PER_MS));
}

static void pass_time(Bench *bench, int64_t duration_ns)
{
	bench->checker.now_ns += duration_ns;
	board_advance(bench);
}

void bench_usb_set_mode(Bench *bench, int channel, bool mpsse)
{
	engine_set_mode(&bench->engines[channel], mpsse);
}

void bench_usb_empty_fifos(Bench *bench, int channel, bool commands, bool replies)
{
	engine_empty_fifos(&bench->engines[channel], commands, replies);
}

size_t bench_usb_write(Bench *bench, int channel, const uint8_t *bytes, size_t size)
{
	size_t taken = engine_write(&bench->engines[channel], bytes, size);

	if (!bench->reply_was_withheld && bench->engines[channel].reply_count &&
	    bench_fault_struck(bench, FAULT_NO_REPLY)) {
		engine_empty_fifos(&bench->engines[channel], false, true);
		bench->reply_was_withheld = true;
	}
	return taken;
}

size_t bench_usb_read(Bench *bench, int channel, uint8_t *bytes, size_t size, bool timer_ended)
{
	return engine_read(&bench->engines[channel], bytes, size, timer_ended);
}

static bool fail_unplugged(GError **error)
{
	return fail(error, ERROR_FIXTURE,
		    "the virtual bridge is disconnected; check its USB cable and plug it in again");
}

static bool virtual_restart(Transport *transport, int channel, GError **error)
{
	Bench *bench = (Bench *)transport;

	if (!bench_usb_connected(bench))
		return fail_unplugged(error);
	bench_usb_set_mode(bench, channel, true);
	bench_usb_empty_fifos(bench, channel, true, true);
	pass_time(bench, 4 * bench->round_trip_ns);
	return true;
}

static bool virtual_exchange(Transport *transport, int channel, const Exchange *exchange, GError **error)
{
	Bench *bench = (Bench *)transport;
	size_t written = 0, read = 0;
	bool timer_ended = false;

	if (!bench_usb_connected(bench))
		return fail_unplugged(error);
	pass_time(bench, bench->round_trip_ns / 2);
	while (written < exchange->command_bytes || read < exchange->reply_bytes) {
		size_t before = written + read;

		written += bench_usb_write(bench, channel, exchange->commands + written,
					   exchange->command_bytes - written);
		read += bench_usb_read(bench, channel, exchange->replies + read, exchange->reply_bytes - read,
				       timer_ended);
		if (written + read == before && timer_ended) {
			pass_time(bench, exchange->timeout_ns);
			return fail(error, ERROR_FIXTURE,
				    "the virtual bridge did not answer in time; check its USB cable and plug "
				    "it in again");
		}
		timer_ended = written + read == before;
		pass_time(bench, timer_ended ? LATENCY_TIMER_NS : 0);
	}
	pass_time(bench, bench->round_trip_ns / 2);
	return true;
}

static bool virtual_audit(Transport *transport, bool called_safe, GError **error)
{
	Bench *bench = (Bench *)transport;

	if (called_safe)
		power_require_discharged(bench, FEED_VDD, FEED_BOARD, "the socket was called safe");

	guint first = bench->audited, count = bench->checker.violations->len - first;

	bench->audited += count;
	return !count || fail(error, ERROR_FIXTURE,
			      "the virtual bench saw %u datasheet rule%s broken, first '%s'; correct the "
			      "profile or the wiring before you use hardware",
			      count, plural_s(count), bench_violations(bench)[first]);
}

static void virtual_close(Transport *transport)
{
}

static Bench *bench_of_clock(Clock *clock)
{
	return (Bench *)((char *)clock - offsetof(Bench, clock));
}

static int64_t virtual_now_ns(Clock *clock)
{
	return bench_of_clock(clock)->checker.now_ns;
}

static void virtual_sleep_ns(Clock *clock, int64_t duration_ns)
{
	pass_time(bench_of_clock(clock), duration_ns);
}

static void before_module_changes(void *board)
{
	Bench *bench = board;

	board_catch_up(bench);
	if (bench->webcam)
		webcam_note_glass(bench->webcam);
}

void bench_insert(Bench *bench, int unit)
{
	/* A unit that is tested again keeps its wear. */
	bool stays = bench->module && unit == bench->unit;
	const Fault *gain;

	board_catch_up(bench);
	if (bench->module && bench_rails_on(bench) && !bench->setup.wiring->always_powered)
		checker_report(&bench->checker, "power: a module was unplugged while it was powered");
	else if (bench->setup.wiring->has_bleeder)
		power_require_discharged(bench, FEED_VDD, FEED_BOARD, "the socket's contents were changed");
	power_anchor(bench);
	if (!stays)
		g_clear_pointer(&bench->module, module_free);
	bench->unit = unit;
	bench->measured_by_hand = 0;
	bench->highest_unit = MAX(bench->highest_unit, unit);
	power_set_supplies(bench);
	bench->reply_was_withheld = false;
	twowire_reset(&bench->module_bus);
	if (bench->webcam)
		webcam_see_new_unit(bench->webcam);
	if (unit > 0 && !bench_fault(bench, FAULT_EMPTY_SOCKET) && !stays) {
		bench->module = module_new(&bench->checker, &bench->setup, bench->sheet, bench->faults,
					   bench->seed, unit);
		bench->module->light_up_ns = bench->light_up_ns;
		bench->module->before_change = before_module_changes;
		bench->module->board = bench;
		bench->module->age = bench->ageing.share;
	}
	gain = bench_fault(bench, FAULT_METER_GAIN);
	for (Feed feed = 0; feed < FEED_COUNT; feed++) {
		bench->monitors[feed].fault_gain = gain ? (double)gain->value / PERCENT_100 : 0;
		bench->monitors[feed].is_noisy = bench_fault(bench, FAULT_METER_NOISY);
	}
	board_update(bench);
}

Bench *bench_new(const Setup *setup, const BenchOptions *options, GError **error)
{
	static const TransportOps ops = {virtual_restart, virtual_exchange, virtual_audit, virtual_close};
	g_autoptr(Bench) bench = g_new0(Bench, 1);

	bench->transport =
		(Transport){.ops = &ops, .clock = &bench->clock, .identity = "virtual", .simulated = true};
	bench->clock = (Clock){virtual_now_ns, virtual_sleep_ns};
	bench->checker.violations = g_ptr_array_new_null_terminated(4, g_free, TRUE);
	bench->setup = *setup;
	bench->seed = options->seed;
	bench->switch_moves_at_ns = NEVER_NS;
	bench->ageing = (Ageing){0, 0, NO_VALUE, NO_VALUE};
	bench->round_trip_ns = options->round_trip_ns ? options->round_trip_ns : USUAL_ROUND_TRIP_NS;
	bench->noise = g_rand_new_with_seed(options->seed);
	if (!(bench->sheet = datasheet_named(setup->profile->controller))) {
		fail(error, ERROR_INPUT, "the virtual bench has no model of the controller '%s'",
		     setup->profile->controller);
		return NULL;
	}
	bench->light_up_ns = options->light_up_ns ? options->light_up_ns : bench->sheet->light_up_ns;
	if (!(bench->faults = faults_parse(options->faults, setup->profile, error)))
		return NULL;
	if (options->unit_count && !faults_check_units(bench->faults, options->unit_count, error))
		return NULL;
	if (options->trace_path && !(bench->trace = trace_open(options->trace_path, error)))
		return NULL;
	power_build(bench, options->switch_ns ? options->switch_ns : setup->wiring->switch_ns);
	board_power_up(bench, options->gpio_command_ns
				      ? options->gpio_command_ns
				      : MAX(USUAL_GPIO_COMMAND_NS, setup->wiring->gpio_command_ns));
	bench_insert(bench, 1);
	return g_steal_pointer(&bench);
}

bool bench_finish(Bench *bench, GError **error)
{
	if (bench->module && bench_rails_on(bench) && !bench->setup.wiring->always_powered &&
	    bench_usb_connected(bench))
		checker_report(&bench->checker, "power: the module was left powered");
	return trace_close(g_steal_pointer(&bench->trace), bench->checker.now_ns + NS_PER_MS, error);
}

void bench_free(Bench *bench)
{
	if (!bench)
		return;
	trace_close(bench->trace, bench->checker.now_ns, NULL);
	webcam_free(bench->webcam);
	module_free(bench->module);
	g_clear_pointer(&bench->faults, g_array_unref);
	g_ptr_array_unref(bench->checker.violations);
	g_rand_free(bench->noise);
	g_free(bench);
}

Transport *bench_transport(Bench *bench)
{
	return &bench->transport;
}

VideoSystem *bench_video(Bench *bench)
{
	if (!bench->webcam)
		bench->webcam = webcam_new(bench);
	return &bench->webcam->system;
}

void bench_wipe(Bench *bench)
{
	if (!bench->module)
		return;
	module_will_change(bench->module);
	bench->module->was_wiped = true;
}

void bench_age(Bench *bench, const Ageing *ageing)
{
	bench->ageing = *ageing;
	if (!bench->module)
		return;
	if (bench->module->characteristics.drift != 0)
		module_will_change(bench->module);
	bench->module->age = ageing->share;
	module_set_running_time(bench->module, ageing->running_ns);
	board_advance(bench);
}

int64_t bench_true_panel_na(const Bench *bench)
{
	return bench->module ? llround(1e9 * bench->module->characteristics.panel_a) : NO_VALUE;
}

bool bench_has_module(const Bench *bench)
{
	return bench->module;
}

Frame *bench_glass(Bench *bench)
{
	return bench->module ? module_glass(bench->module, power_panel_share(bench))
			     : frame_new(bench->setup.profile->width, bench->setup.profile->height);
}

GStrv bench_marks(const Bench *bench, bool lit)
{
	g_autoptr(GStrvBuilder) marks = g_strv_builder_new();

	for (const Fault *fault = NULL;
	     (fault = faults_next(bench->faults, bench->unit, lit ? FAULT_LIT_MARK : FAULT_MARK, fault));)
		g_strv_builder_add(marks, fault->mark);
	return g_strv_builder_end(marks);
}

const char *const *bench_violations(const Bench *bench)
{
	return (const char *const *)bench->checker.violations->pdata;
}

unsigned bench_rails_on(const Bench *bench)
{
	return bench->high >> WIRE_VDD & (BIT(RAIL_COUNT) - 1);
}

bool bench_is_at_rest(const Bench *bench)
{
	return !bench->switches && !bench_rails_on(bench);
}
