/* 8080 and 6800 cycles, made of GPIO commands. ADBUS0 is WR# or E, and ADBUS1 is RD# or R/W#. */
#include "bus/driver.h"

#define FIRST_STROBE 0x01
#define SECOND_STROBE 0x02
#define STROBES (FIRST_STROBE | SECOND_STROBE)

/* The levels of both strobe pins between pulses and during one. */
typedef struct {
	uint16_t idle, active;
} Strobes;

static Strobes strobes_for(const Bus *bus, bool reading)
{
	if (bus->kind == BUS_8080)
		return (Strobes){STROBES, reading ? FIRST_STROBE : SECOND_STROBE};
	return reading ? (Strobes){SECOND_STROBE, STROBES} : (Strobes){0, FIRST_STROBE};
}

static int64_t whole_commands_ns(const Bus *bus, int64_t duration_ns)
{
	int64_t command_ns = mpsse_command_ns(bus->mpsse);

	return MAX(1, (duration_ns + command_ns - 1) / command_ns) * command_ns;
}

static void parallel_idle(Bus *bus)
{
	mpsse_set_open_drain(bus->mpsse, false);
	mpsse_drive(bus->mpsse, STROBES | DATA_PINS, strobes_for(bus, false).idle);
}

static void select_module(Bus *bus, ByteKind kind, Strobes strobes)
{
	mpsse_drive(bus->mpsse, STROBES | bus->dc, strobes.idle | (kind == AS_DATA ? bus->dc : 0));
	mpsse_drive(bus->mpsse, bus->cs, 0);
	mpsse_hold(bus->mpsse, MAX(bus->ns[T_SELECT_SETUP], bus->ns[T_DC_SETUP]));
}

static void deselect_module(Bus *bus)
{
	mpsse_hold(bus->mpsse, MAX(bus->ns[T_SELECT_HOLD], bus->ns[T_DC_HOLD]));
	mpsse_drive(bus->mpsse, bus->cs, bus->cs);
}

/* Data changes only while the strobe is idle, one command before the pulse. */
static void parallel_write(Bus *bus, ByteKind kind, const uint8_t *bytes, size_t size)
{
	const int64_t *ns = bus->ns;
	int64_t command_ns = mpsse_command_ns(bus->mpsse);
	int64_t pulse_ns = whole_commands_ns(bus, MAX(ns[T_WRITE_PULSE], ns[T_DATA_SETUP] - command_ns));
	int64_t gap_ns = MAX(ns[T_WRITE_GAP], ns[T_CYCLE] - pulse_ns);
	int64_t hold_ns = whole_commands_ns(bus, MAX(ns[T_DATA_HOLD], gap_ns - command_ns));
	Strobes strobes = strobes_for(bus, false);

	select_module(bus, kind, strobes);
	for (size_t i = 0; i < size; i++) {
		mpsse_drive(bus->mpsse, DATA_PINS, (uint16_t)(bytes[i] << 8));
		mpsse_drive(bus->mpsse, STROBES, strobes.active);
		mpsse_hold(bus->mpsse, pulse_ns);
		mpsse_drive(bus->mpsse, STROBES, strobes.idle);
		mpsse_hold(bus->mpsse, hold_ns);
	}
	deselect_module(bus);
	bus->floor_ns += (int64_t)size * (command_ns + pulse_ns + hold_ns);
}

static bool read_cycles(Bus *bus, ByteKind kind, uint8_t *bytes, size_t size, GError **error)
{
	const int64_t *ns = bus->ns;
	int64_t pulse_ns = MAX(ns[T_READ_PULSE], ns[T_ACCESS]);
	int64_t gap_ns = MAX(MAX(ns[T_READ_GAP], ns[T_OUTPUT_DISABLE]), ns[T_CYCLE] - pulse_ns);
	Strobes strobes = strobes_for(bus, true);

	select_module(bus, kind, strobes);
	for (size_t i = 0; i < size; i++) {
		mpsse_drive(bus->mpsse, STROBES, strobes.active);
		mpsse_pause(bus->mpsse, pulse_ns);
		mpsse_read_pins(bus->mpsse, true);
		mpsse_drive(bus->mpsse, STROBES, strobes.idle);
		mpsse_hold(bus->mpsse, gap_ns);
	}
	deselect_module(bus);
	bus->floor_ns += (int64_t)size * (pulse_ns + gap_ns);
	if (!mpsse_flush(bus->mpsse, error))
		return false;
	for (size_t i = 0; i < size; i++)
		bytes[i] = mpsse_replies(bus->mpsse)[i];
	return true;
}

/* The bridge lets go of the data lines before the translator turns, and takes them only once it is back. */
static bool parallel_read(Bus *bus, ByteKind kind, uint8_t *bytes, size_t size, GError **error)
{
	mpsse_set_pins(bus->mpsse, DATA_PINS, 0, 0);

	bool ok = mpsse_flush(bus->mpsse, error) && bus->turn_around(bus->context, true, error) &&
		  read_cycles(bus, kind, bytes, size, error);

	if (!bus->turn_around(bus->context, false, error))
		return false;
	parallel_idle(bus);
	return ok;
}

const BusDriver parallel_driver = {parallel_idle, parallel_write, parallel_read};
