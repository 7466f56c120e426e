/* What the virtual instruments measure: supplies, currents, the room and the light. */
#include "virtual/board.h"

#define SOCKET_LEAKAGE_OHM 400e6
/* The regulator and pull-ups of a ready-made board. */
#define READY_BOARD_A 90e-6
#define LUX_PER_CANDELA 0.35

int64_t world_supply_uv(const Bench *bench, Feed feed)
{
	static const int64_t usual_uv[FEED_COUNT] = {2800000, 3800000, 9000000, 3300000, 3300000};
	const Fault *wrong = bench_fault(bench, FAULT_WRONG_VOLTAGE);

	for (Rail rail = 0; rail < RAIL_COUNT; rail++) {
		const RailSpec *spec = &bench->setup.profile->rails[rail];

		if (setup_feed(&bench->setup, rail) != feed)
			continue;
		if (wrong && rail == supply_panel_rail(bench->setup.supply))
			return wrong->value != NO_VALUE ? wrong->value
							: MAX(spec->test_uv * 4 / 3, spec->max_uv * 11 / 10);
		return spec->test_uv;
	}
	return usual_uv[feed];
}

static double supply_v(void *board, Feed feed)
{
	return 1e-6 * (double)world_supply_uv(board, feed);
}

/* What flows besides the module's own current. */
static double socket_a(Bench *bench, Feed feed)
{
	const MeterSpec *meter = &bench->setup.wiring->meters[feed];
	const Fault *leak = bench_fault(bench, FAULT_LEAKY_SOCKET);
	double amperes = supply_v(bench, feed) / SOCKET_LEAKAGE_OHM;

	if (leak && feed == FEED_VDD)
		amperes += leak->value == NO_VALUE ? 12e-6 : 1e-9 * (double)leak->value;
	if (bench->unit == SOCKET_TEST_LOADS && meter->test_load_microohm != NO_VALUE)
		amperes += supply_v(bench, feed) /
			   (1e-6 * (double)(meter->test_load_microohm + meter->shunt_microohm));
	return amperes;
}

static double charge_c(void *board, Feed feed, int64_t from_ns, int64_t to_ns)
{
	Bench *bench = board;
	double span_s = 1e-9 * (double)(to_ns - from_ns), charge = 0;

	if (feed != FEED_TOTAL && !(bench->switches & BIT(feed)))
		return 0;
	for (Rail rail = 0; bench->module && rail < RAIL_COUNT; rail++)
		if (feed == FEED_TOTAL || setup_feed(&bench->setup, rail) == feed)
			charge += module_charge_c(bench->module, rail, from_ns, to_ns);
	return charge + span_s * (feed != FEED_TOTAL ? socket_a(bench, feed)
				  : bench->module    ? READY_BOARD_A
						     : 0);
}

static void climate(void *board, double *celsius, double *humidity_percent)
{
	Bench *bench = board;
	const Fault *room = bench_fault(bench, FAULT_ROOM);
	int64_t millicelsius = room ? room->value : bench->ageing.millicelsius,
		humidity = bench->ageing.humidity;

	*celsius = (millicelsius == NO_VALUE ? 23.4 : 1e-3 * (double)millicelsius) +
		   g_rand_double_range(bench->noise, -0.1, 0.1);
	*humidity_percent = (humidity == NO_VALUE ? 51 : 1e-3 * (double)humidity) +
			    g_rand_double_range(bench->noise, -0.5, 0.5);
}

static void light(void *board, double *lux, double *x, double *y)
{
	Bench *bench = board;
	Module *module = bench->module;

	*lux = module ? LUX_PER_CANDELA * module_mean_luminance(module) *
				g_rand_double_range(bench->noise, 0.997, 1.003)
		      : 0;
	*x = module ? module->traits.cie_x : 0.33;
	*y = module ? module->traits.cie_y : 0.33;
}

void world_attach(Bench *bench)
{
	bench->world = (World){charge_c, supply_v, climate, light, NULL, bench};
}
