#include "virtual/twowire.h"

/* A device's output follows the clock's fall by this much. */
#define OUTPUT_DELAY_NS 350
#define ACK_BIT 8
/* In time constants: from 0 to 70 % of the supply, and from 30 to 70 %. */
#define TO_HIGH 1.204
#define RISE_TIME 0.847
#define STANDARD_MODE_CYCLE_NS 10000

static int64_t rising_ns(const TwoWire *wire, double time_constants, bool pushed)
{
	return pushed && !wire->shifted
		       ? 0
		       : (int64_t)(time_constants * 1e-9 *
				   (double)(wire->lines.pull_up_microohm * wire->lines.capacitance_pf));
}

void twowire_reset(TwoWire *wire)
{
	wire->scl = wire->master_sda = wire->device_sda = wire->next_device_sda = true;
	wire->rise_ns = wire->fall_ns = wire->sda_change_ns = wire->start_ns = wire->stop_ns = LONG_AGO_NS;
	wire->sda_high_ns = wire->clock_period_from_ns = LONG_AGO_NS;
	wire->phase = WIRE_IDLE;
}

int64_t twowire_settle(TwoWire *wire)
{
	wire->device_sda = wire->next_device_sda;
	if (wire->device_sda)
		wire->sda_high_ns =
			MAX(wire->sda_high_ns, wire->device_change_ns + rising_ns(wire, TO_HIGH, false));
	return wire->device_change_ns;
}

static inline void require(TwoWire *wire, TimingName name, int64_t since_ns)
{
	checker_require(wire->checker, wire->name, timing_names[name], since_ns, wire->timing.ns[name]);
}

static bool accept_byte(TwoWire *wire)
{
	uint8_t byte = (uint8_t)wire->bits;

	if (wire->phase == WIRE_WRITING)
		return wire->device->write(wire->device, wire->index++, byte);
	wire->device = wire->find(wire->board, byte >> 1);
	wire->phase = byte & 1 ? WIRE_READING : WIRE_WRITING;
	wire->index = 0;
	return wire->device && wire->device->addressed(wire->device, byte & 1);
}

/* What the device puts on SDA for the coming clock. */
static bool next_device_level(TwoWire *wire)
{
	if (wire->phase == WIRE_IDLE)
		return true;
	if (wire->bit == ACK_BIT && !wire->sending) {
		wire->acknowledged = accept_byte(wire);
		return !wire->acknowledged;
	}
	if (wire->bit > ACK_BIT) {
		wire->bit = 0;
		wire->phase = wire->acknowledged ? wire->phase : WIRE_IDLE;
		wire->sending = wire->phase == WIRE_READING;
		if (wire->sending)
			wire->bits = wire->device->read(wire->device, wire->index++);
	}
	return !wire->sending || wire->bit == ACK_BIT || wire->bits << wire->bit & 0x80;
}

/* The controllers' tables allow 300 ns. At 100 kHz or less, the 1 us of the I2C specification's standard mode
 * holds. */
static void check_rise_time(TwoWire *wire)
{
	int64_t rise_ns = rising_ns(wire, RISE_TIME, false);
	int64_t allowed_ns = wire->checker->now_ns - wire->clock_period_from_ns < STANDARD_MODE_CYCLE_NS &&
					     wire->phase != WIRE_IDLE && wire->bit
				     ? 300
				     : 1000;

	if (rise_ns > allowed_ns)
		checker_report(wire->checker, "%s: the lines rise in %s, over the %s allowed at this rate",
			       wire->name, quantity_label(QUANTITY_TIME, rise_ns).text,
			       quantity_label(QUANTITY_TIME, allowed_ns).text);
}

static void clock_rises(TwoWire *wire, bool scl_pushed, bool sda_pushed)
{
	check_rise_time(wire);
	require(wire, T_CLOCK_LOW, wire->fall_ns);
	require(wire, T_CYCLE, wire->clock_period_from_ns);
	require(wire, T_DATA_SETUP,
		twowire_sda(wire) ? MAX(wire->sda_change_ns, wire->sda_high_ns) : wire->sda_change_ns);
	if (sda_pushed && !wire->device_sda)
		checker_report(wire->checker, "%s: the bridge drives SDA high against a device", wire->name);
	wire->clock_period_from_ns = wire->checker->now_ns;
	wire->rise_ns = wire->checker->now_ns + rising_ns(wire, TO_HIGH, scl_pushed);
	if (wire->phase == WIRE_IDLE)
		return;
	if (wire->bit < ACK_BIT && !wire->sending)
		wire->bits = wire->bits << 1 | twowire_sda(wire);
	else if (wire->bit == ACK_BIT && wire->sending)
		wire->acknowledged = !twowire_sda(wire);
	wire->bit++;
}

static void clock_falls(TwoWire *wire)
{
	require(wire, T_CLOCK_HIGH, wire->rise_ns);
	require(wire, T_START_HOLD, wire->start_ns);
	wire->fall_ns = wire->checker->now_ns;
	wire->next_device_sda = next_device_level(wire) || (wire->device && wire->device->is_mute);
	wire->device_change_ns = wire->fall_ns + OUTPUT_DELAY_NS;
}

static void data_changes(TwoWire *wire)
{
	wire->sda_change_ns = wire->checker->now_ns;
	if (!wire->scl) {
		require(wire, T_DATA_HOLD, wire->fall_ns);
	} else if (wire->device_sda && wire->master_sda) {
		require(wire, T_STOP_SETUP, wire->rise_ns);
		wire->stop_ns = wire->sda_high_ns;
		wire->phase = WIRE_IDLE;
	} else if (wire->device_sda) {
		require(wire, T_START_SETUP, wire->rise_ns);
		require(wire, T_IDLE, wire->stop_ns);
		wire->start_ns = wire->checker->now_ns;
		wire->phase = WIRE_ADDRESS;
		wire->bit = 0;
		wire->sending = false;
	}
}

void twowire_drive(TwoWire *wire, bool scl, bool sda, bool scl_pushed, bool sda_pushed)
{
	if (scl != wire->scl && sda != wire->master_sda)
		checker_report(wire->checker, "%s: SCL and SDA changed at the same instant", wire->name);
	if (wire->scl && !scl) {
		wire->scl = false;
		clock_falls(wire);
	}
	if (sda != wire->master_sda) {
		wire->master_sda = sda;
		if (sda)
			wire->sda_high_ns = wire->checker->now_ns + rising_ns(wire, TO_HIGH, sda_pushed);
		data_changes(wire);
	}
	if (!wire->scl && scl) {
		wire->scl = true;
		clock_rises(wire, scl_pushed, sda_pushed);
	}
}
