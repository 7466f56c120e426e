/* 3- and 4-wire SPI in mode 0, the only mode that both the engine and the controllers have. */
#include "bus/driver.h"

#define CLOCK 0x01
#define DATA_OUT 0x02

static int64_t phase_ns(const Bus *bus)
{
	const int64_t *ns = bus->ns;

	return MAX(MAX(ns[T_CLOCK_LOW], ns[T_CLOCK_HIGH]), MAX(ns[T_DATA_SETUP], ns[T_DATA_HOLD]));
}

static void spi_idle(Bus *bus)
{
	mpsse_set_clock(bus->mpsse, bus->ns[T_CYCLE], phase_ns(bus), false);
	mpsse_set_open_drain(bus->mpsse, false);
	mpsse_drive(bus->mpsse, CLOCK | DATA_OUT, 0);
}

/* Nine bits a word, D/C first, with no padding: the SSD1322 has no no-op to pad with. */
static void shift_nine_bit_words(Bus *bus, ByteKind kind, const uint8_t *bytes, size_t size)
{
	g_autofree uint8_t *stream = g_malloc0(size * 9 / 8 + 2);
	size_t bits = 0;

	for (size_t i = 0; i < size; i++, bits += 9) {
		unsigned word = ((kind == AS_DATA ? 0x100U : 0) | bytes[i]) << (7 - bits % 8);

		stream[bits / 8] |= (uint8_t)(word >> 8);
		stream[bits / 8 + 1] = (uint8_t)word;
	}
	mpsse_shift_out(bus->mpsse, stream, bits / 8);
	if (bits % 8)
		mpsse_shift_out_bits(bus->mpsse, stream[bits / 8], (int)(bits % 8));
}

static void spi_write(Bus *bus, ByteKind kind, const uint8_t *bytes, size_t size)
{
	const int64_t *ns = bus->ns;
	bool four_wire = bus->kind == BUS_SPI4;

	mpsse_drive(bus->mpsse, bus->cs | bus->dc, four_wire && kind == AS_DATA ? bus->dc : 0);
	mpsse_pause(bus->mpsse, MAX(ns[T_SELECT_SETUP], ns[T_DC_SETUP]));
	if (four_wire)
		mpsse_shift_out(bus->mpsse, bytes, size);
	else
		shift_nine_bit_words(bus, kind, bytes, size);
	mpsse_pause(bus->mpsse, MAX(ns[T_SELECT_HOLD], ns[T_DC_HOLD]));
	mpsse_drive(bus->mpsse, bus->cs, bus->cs);
	bus->floor_ns += (int64_t)size * (four_wire ? 8 : 9) * MAX(ns[T_CYCLE], 2 * phase_ns(bus));
}

const BusDriver spi_driver = {spi_idle, spi_write, NULL};
