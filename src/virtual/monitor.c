/* The INA228 and INA226: offset, gain error, noise, clipping, and conversions that take their time. */
#include <math.h>

#include "virtual/parts.h"

static const int times_228_us[] = {50, 84, 150, 280, 540, 1052, 2074, 4120};
static const int times_226_us[] = {140, 204, 332, 588, 1100, 2116, 4156, 8244};
static const int averages[] = {1, 4, 16, 64, 128, 256, 512, 1024};

/* From shutdown. The INA226's figure is its sibling INA3221's. */
#define WAKE_228_NS (60 * NS_PER_US)
#define WAKE_226_NS (40 * NS_PER_US)
#define ALERT_LATCH 0x8000

/* What the control register asks for. A time of 0 is an input that is not converted. */
typedef struct {
	int64_t shunt_ns, bus_ns;
	int count;
	bool continuous;
} Conversion;

static bool is_228(const Monitor *monitor)
{
	return monitor->spec->chip == METER_INA228;
}

static Conversion conversion_of(const Monitor *monitor)
{
	unsigned c = monitor->control;
	double ns_per_us = 1000 * monitor->clock_rate;

	if (is_228(monitor))
		return (Conversion){c & 0x2000 ? llround(ns_per_us * times_228_us[c >> 6 & 7]) : 0,
				    c & 0x1000 ? llround(ns_per_us * times_228_us[c >> 9 & 7]) : 0,
				    averages[c & 7], c & 0x8000};
	return (Conversion){c & 1 ? llround(ns_per_us * times_226_us[c >> 3 & 7]) : 0,
			    c & 2 ? llround(ns_per_us * times_226_us[c >> 6 & 7]) : 0, averages[c >> 9 & 7],
			    c & 4};
}

static void begin(Monitor *monitor, int64_t at_ns)
{
	Conversion conversion = conversion_of(monitor);

	monitor->converting = conversion.shunt_ns || conversion.bus_ns;
	monitor->started_ns = monitor->integrated_to_ns = at_ns;
	monitor->conversions_done = 0;
	monitor->charge_c = monitor->sum_v = 0;
}

static double gaussian(GRand *noise)
{
	return sqrt(-2 * log(1 - g_rand_double(noise))) * cos(2 * G_PI * g_rand_double(noise));
}

static double full_scale_v(const Monitor *monitor)
{
	return !is_228(monitor) ? 81.92e-3 : monitor->config & 0x10 ? 40.96e-3 : 163.84e-3;
}

static void finish(Monitor *monitor, const Conversion *conversion, int64_t at_ns)
{
	double codes = is_228(monitor) ? 524288 : 32768;

	if (conversion->shunt_ns) {
		/* Noise falls with the root of the time, but doubles in the shortest conversions. The figures
		 * are one sigma at 264 ms. */
		double sigma_v = (is_228(monitor) ? 0.117e-6 : 0.35e-6) *
				 (conversion->shunt_ns < 100 * NS_PER_US ? 2 : 1) *
				 sqrt(264e6 / ((double)conversion->shunt_ns * conversion->count));
		double code =
			round((monitor->sum_v / conversion->count + sigma_v * gaussian(monitor->noise)) /
			      full_scale_v(monitor) * codes);

		monitor->shunt_code = (int32_t)CLAMP(code, -codes, codes - 1);
	}
	if (conversion->bus_ns)
		monitor->bus_code = (int32_t)lround(
			monitor->world->supply_v(monitor->world->board, monitor->feed, at_ns) /
			(is_228(monitor) ? 195.3125e-6 : 1.25e-3));
	/* The INA228 promises to hold its flag only with the alert latch set. */
	monitor->ready = monitor->latches;
}

/* Each conversion clips on its own, before it is averaged. */
static void add_conversion(Monitor *monitor, int64_t shunt_ns)
{
	double shunt_ohm = 1e-6 * (double)monitor->spec->shunt_microohm;
	double loaded_ohm = 1 / (1 / shunt_ohm + 1 / (is_228(monitor) ? 92e3 : 139e3));
	double volts = shunt_ns ? monitor->charge_c / (1e-9 * (double)shunt_ns) * loaded_ohm * monitor->gain *
						  (1 + monitor->fault_gain) +
					  monitor->offset_v
				: 0;

	monitor->sum_v += CLAMP(volts, -full_scale_v(monitor), full_scale_v(monitor));
	monitor->charge_c = 0;
	monitor->conversions_done++;
}

void monitor_catch_up(Monitor *monitor)
{
	if (!monitor->converting || monitor->frozen)
		return;

	Conversion conversion = conversion_of(monitor);
	int64_t now_ns = monitor->checker->now_ns, period_ns = conversion.shunt_ns + conversion.bus_ns;

	while (monitor->converting) {
		int64_t start_ns = monitor->started_ns + monitor->conversions_done * period_ns;
		int64_t from_ns = MAX(start_ns, monitor->integrated_to_ns),
			to_ns = MIN(start_ns + conversion.shunt_ns, now_ns);

		if (to_ns > from_ns)
			monitor->charge_c += monitor->world->charge_c(monitor->world->board, monitor->feed,
								      from_ns, to_ns);
		monitor->integrated_to_ns = MAX(from_ns, to_ns);
		if (now_ns < start_ns + period_ns)
			return;
		add_conversion(monitor, conversion.shunt_ns);
		if (monitor->conversions_done < conversion.count)
			continue;
		finish(monitor, &conversion, start_ns + period_ns);
		monitor->converting = conversion.continuous;
		/* Results that nobody can have read are skipped. */
		if (conversion.continuous)
			begin(monitor, MAX(start_ns + period_ns, now_ns - period_ns * conversion.count));
	}
}

static void reset(Monitor *monitor)
{
	monitor->control = is_228(monitor) ? 0xFB68 : 0x4127;
	monitor->config = 0;
	monitor->latches = !is_228(monitor);
	monitor->shunt_code = monitor->bus_code = 0;
	monitor->ready = false;
	begin(monitor, monitor->checker->now_ns);
}

static void write_register(Monitor *monitor, unsigned value)
{
	if (monitor->pointer == 0x00 && value & 0x8000) {
		reset(monitor);
	} else if (monitor->pointer == (is_228(monitor) ? 0x01 : 0x00)) {
		int64_t wake_ns = monitor->converting ? 0 : is_228(monitor) ? WAKE_228_NS : WAKE_226_NS;

		monitor->control = value;
		begin(monitor, monitor->checker->now_ns + wake_ns);
		monitor->ready &= !monitor->converting;
	} else if (monitor->pointer == 0x0B && is_228(monitor)) {
		monitor->latches = value & ALERT_LATCH;
	} else if (monitor->pointer == 0x00) {
		monitor->config = value;
	}
}

static bool take_ready(Monitor *monitor)
{
	bool ready = monitor->ready;

	monitor->ready = false;
	return ready;
}

/* The register's bytes from the top of a 24-bit word. */
static unsigned read_register(Monitor *monitor)
{
	switch (monitor->pointer | (is_228(monitor) ? 0 : 0x100)) {
	case 0x000:
		return monitor->config << 8;
	case 0x001:
	case 0x100:
		return monitor->control << 8;
	case 0x004:
		return (unsigned)monitor->shunt_code << 4;
	case 0x005:
		return (unsigned)monitor->bus_code << 4;
	case 0x00B:
		return (take_ready(monitor) ? 0x0003U : 0x0001U) << 8;
	case 0x03E:
	case 0x1FE:
		return 0x544900;
	case 0x03F:
		return 0x228100;
	case 0x101:
		return (unsigned)monitor->shunt_code << 8;
	case 0x102:
		return (unsigned)monitor->bus_code << 8;
	case 0x106:
		return (take_ready(monitor) ? 0x0008U : 0) << 8;
	case 0x1FF:
		return 0x226000;
	default:
		return 0;
	}
}

static bool monitor_addressed(Device *device, bool reading)
{
	Monitor *monitor = (Monitor *)device;

	monitor_catch_up(monitor);
	monitor->written = reading ? read_register(monitor) : 0;
	return true;
}

static bool monitor_write(Device *device, int index, uint8_t byte)
{
	Monitor *monitor = (Monitor *)device;

	monitor->written = monitor->written << 8 | byte;
	if (index == 0)
		monitor->pointer = byte;
	else if (index == 2)
		write_register(monitor, monitor->written & 0xFFFF);
	return true;
}

static uint8_t monitor_read(Device *device, int index)
{
	return index < 3 ? (uint8_t)(((Monitor *)device)->written >> (16 - 8 * index)) : 0xFF;
}

/* A chip's errors follow from its address, so that a calibration holds from one run to the next. */
void monitor_power_up(Monitor *monitor)
{
	g_autoptr(GRand) chip = g_rand_new_with_seed(monitor->spec->address);
	double tolerance = (double)monitor->spec->shunt_tolerance / PERCENT_100;

	monitor->device = (Device){monitor_addressed, monitor_write, monitor_read};
	monitor->offset_v = (is_228(monitor) ? 1e-6 : 10e-6) * g_rand_double_range(chip, -1, 1);
	monitor->gain =
		1 + (tolerance + (is_228(monitor) ? 0.0005 : 0.001)) * g_rand_double_range(chip, -1, 1);
	monitor->clock_rate =
		is_228(monitor) ? g_rand_double_range(chip, 0.995, 1.005) : g_rand_double_range(chip, 1, 1.1);
	reset(monitor);
}
