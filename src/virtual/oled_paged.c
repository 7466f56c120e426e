/* The one-bit controllers: SSD1306, SSD1309, SSD1315, SSD1316, SSD1317 and SH1106. */
#include "virtual/oled.h"

enum { HORIZONTAL, VERTICAL, BY_PAGE };

static const struct {
	int oscillator_khz, reset_clock, row_clocks, clocks_per_phase_step;
} clocks[] = {
	[SSD1306] = {370, 0x80, 50, 1},
	[SSD1309] = {450, 0x70, 65, 1},
	[SSD1315] = {688, 0x80, 99, 2},
	[SSD1316] = {425, 0xC1, 50, 1},
	[SH1106] = {360, 0x50, 50, 1},
	/* No figures were found; these give a usual frame rate. */
	[SSD1317] = {850, 0x80, 50, 1},
};

static int pages(const Oled *oled)
{
	return (oled->rows + 7) / 8;
}

static void paged_reset(Oled *oled)
{
	oled->display_on = oled->inverse = oled->segment_remap = oled->reverse_scan = false;
	oled->locked = oled->scrolling = false;
	oled->pump_on = oled->model == SH1106;
	oled->show = SHOW_RAM;
	oled->contrast = oled->model == SH1106 ? 0x80 : 0x7F;
	oled->master_current = 15;
	oled->scanned_rows = oled->rows;
	oled->clock = clocks[oled->model].reset_clock;
	oled->phases = 0x22;
	oled->addressing = BY_PAGE;
	oled->start_line = oled->row_offset = oled->column = oled->row = oled->first_column =
		oled->first_row = oled->partial_first = oled->command_size = 0;
	oled->last_column = oled->columns - 1;
	oled->last_row = pages(oled) - 1;
	oled->partial_last = oled->rows - 1;
}

/* The whole length of a command, or 0 for an opcode that this chip does not list. */
static int command_length(const Oled *oled, uint8_t opcode)
{
	OledModel model = oled->model;
	bool solomon = model != SH1106;

	switch (opcode) {
	case 0x81:
	case 0xA8:
	case 0xD3:
	case 0xD5:
	case 0xD9:
	case 0xDA:
	case 0xDB:
		return 2;
	case 0xA0:
	case 0xA1:
	case 0xA4:
	case 0xA5:
	case 0xA6:
	case 0xA7:
	case 0xAE:
	case 0xAF:
	case 0xC0:
	case 0xC8:
	case 0xE3:
		return 1;
	case 0x20:
		return solomon ? 2 : 0;
	case 0x21:
	case 0x22:
	case 0xA3:
		return solomon ? 3 : 0;
	case 0x26:
	case 0x27:
		return !solomon ? 0 : model == SSD1316 || model == SSD1309 ? 8 : 7;
	case 0x29:
	case 0x2A:
		return !solomon ? 0 : model == SSD1306 || model == SSD1317 ? 6 : 8;
	case 0x2E:
	case 0x2F:
		return solomon;
	case 0x18:
	case 0x30:
	case 0x31:
	case 0x32:
	case 0x33:
		return !solomon;
	case 0x8D:
		return model == SSD1306 || model == SSD1315 || model == SSD1316 ? 2 : 0;
	case 0xA2:
		return model == SSD1317 ? 2 : 0;
	case 0xAD:
		return model == SSD1306 || model == SSD1309 ? 0 : 2;
	case 0xFD:
		return model == SSD1309 ? 2 : 0;
	default:
		return opcode < 0x18 || (opcode >= 0x40 && opcode < 0x40 + MIN(64, oled->rows)) ||
		       (opcode >= 0xB0 && opcode < 0xB0 + pages(oled));
	}
}

static void run_addressing(Oled *oled, const uint8_t *command)
{
	uint8_t opcode = command[0];

	if (opcode < 0x10) {
		oled->column = (oled->column & 0xF0) | opcode;
	} else if (opcode < 0x20) {
		oled->column = (oled->column & 0x0F) | (opcode & 0x0F) << 4;
	} else if (opcode == 0x20) {
		oled->addressing = MIN(command[1] & 3, BY_PAGE);
	} else if (opcode == 0x21) {
		oled->column = oled->first_column = command[1] & 0x7F;
		oled->last_column = command[2] & 0x7F;
	} else if (opcode == 0x22) {
		oled->row = oled->first_row = command[1] % pages(oled);
		oled->last_row = command[2] % pages(oled);
	} else if (opcode >= 0x40 && opcode < 0x80) {
		oled->start_line = opcode - 0x40;
	} else if (opcode >= 0xB0 && opcode < 0xC0) {
		oled->row = opcode - 0xB0;
	}
}

static int multiplex_rows(const Oled *oled, uint8_t argument)
{
	return (argument & (oled->rows > 64 ? 0x7F : 0x3F)) + 1;
}

static const char *misuse_of(const Oled *oled, uint8_t opcode, uint8_t argument)
{
	OledModel model = oled->model;

	if (opcode == 0x20 && (argument & 3) == 3)
		return "addressing mode 3 is invalid";
	if (opcode == 0x81 && !argument && (model == SSD1315 || model == SSD1316))
		return "contrast 0 is invalid";
	if (opcode == 0xA8 && (multiplex_rows(oled, argument) > oled->rows ||
			       multiplex_rows(oled, argument) < (model == SH1106    ? 1
								 : model == SSD1316 ? 9
										    : 16)))
		return "that multiplex ratio is invalid";
	if (opcode == 0xD9 && (!(argument & 0x0F) || !(argument & 0xF0)))
		return "a pre-charge phase of 0 is invalid";
	if (oled->display_on && (opcode == 0x8D || (opcode == 0xAD && model == SH1106)))
		return "the pump was set with the display on";
	return NULL;
}

static void run_command(Oled *oled, const uint8_t *command)
{
	uint8_t opcode = command[0], argument = command[1];

	if (oled->locked && opcode != 0xFD)
		return;
	oled->misuse = misuse_of(oled, opcode, argument);
	switch (opcode) {
	case 0x2E:
	case 0x2F:
		oled->scrolling = opcode & 1;
		break;
	case 0xFD:
		oled->locked = argument & 0x04;
		break;
	case 0x81:
		oled->contrast = argument;
		break;
	case 0x8D:
		oled->pump_on = argument & 0x04;
		break;
	case 0xAD:
		oled->pump_on = oled->model == SH1106 ? argument & 0x01 : oled->pump_on;
		break;
	case 0xA0:
	case 0xA1:
		oled->segment_remap = opcode & 1;
		break;
	case 0xA2:
		oled->start_line = argument;
		break;
	case 0xA4:
	case 0xA5:
		oled->show = opcode & 1 ? SHOW_ALL_ON : SHOW_RAM;
		break;
	case 0xA6:
	case 0xA7:
		oled->inverse = opcode & 1;
		break;
	case 0xA8:
		oled->scanned_rows = MIN(multiplex_rows(oled, argument), oled->rows);
		break;
	case 0xAE:
	case 0xAF:
		oled->display_on = opcode & 1;
		break;
	case 0xC0:
	case 0xC8:
		oled->reverse_scan = opcode & 8;
		break;
	case 0xD3:
		oled->row_offset = argument;
		break;
	case 0xD5:
		oled->clock = argument;
		break;
	case 0xD9:
		oled->phases = argument;
		break;
	default:
		run_addressing(oled, command);
	}
}

/* RAM is kept by segment, since the remap acts on writes, not on what is there. */
static uint8_t *paged_ram_at_pointer(Oled *oled)
{
	if (oled->column >= oled->columns || oled->locked)
		return NULL;
	return &oled->ram[oled->row][oled->segment_remap ? oled->columns - 1 - oled->column : oled->column];
}

/* Steps within first..last; true when it wraps. */
static bool step(int *position, int first, int last)
{
	bool wraps = *position >= last;

	*position = wraps ? first : *position + 1;
	return wraps;
}

static void paged_advance_pointer(Oled *oled)
{
	if (oled->addressing == HORIZONTAL && step(&oled->column, oled->first_column, oled->last_column))
		step(&oled->row, oled->first_row, oled->last_row);
	else if (oled->addressing == VERTICAL && step(&oled->row, oled->first_row, oled->last_row))
		step(&oled->column, oled->first_column, oled->last_column);
	/* Only some promise to wrap at the end of a page. */
	else if (oled->addressing == BY_PAGE &&
		 (oled->model == SSD1306 || oled->model == SSD1309 || oled->model == SSD1316))
		step(&oled->column, 0, oled->columns - 1);
	else if (oled->addressing == BY_PAGE)
		oled->column = MIN(oled->column + 1, oled->columns);
}

static void paged_write(Oled *oled, bool is_data, uint8_t byte)
{
	if (is_data) {
		uint8_t *cell = paged_ram_at_pointer(oled);

		if (cell)
			*cell = byte;
		if (oled->scrolling)
			oled->misuse = "RAM was written while it scrolled";
		oled->bytes_written++;
		paged_advance_pointer(oled);
		return;
	}
	oled->command[oled->command_size++] = byte;

	int length = command_length(oled, oled->command[0]);

	if (!length)
		oled->unlisted_opcode = byte;
	else if (oled->command_size == length)
		run_command(oled, oled->command);
	if (oled->command_size >= length)
		oled->command_size = 0;
}

static int paged_ram_level(const Oled *oled, int column, int row)
{
	return oled->ram[row / 8][oled->columns - 1 - column] >> row % 8 & 1 ? OLED_FULL : 0;
}

static int64_t paged_frame_ns(const Oled *oled)
{
	int steps_from_reset = (oled->clock >> 4) - (clocks[oled->model].reset_clock >> 4);
	double oscillator_hz = 1e3 * clocks[oled->model].oscillator_khz * (1 + 0.05 * steps_from_reset);
	int row_clocks = clocks[oled->model].row_clocks + clocks[oled->model].clocks_per_phase_step *
								  ((oled->phases >> 4) + (oled->phases & 15));

	return (int64_t)(1e9 * ((oled->clock & 15) + 1) * row_clocks * oled->scanned_rows / oscillator_hz);
}

const OledFamily paged_family = {paged_reset,		paged_write,	 paged_ram_at_pointer,
				 paged_advance_pointer, paged_ram_level, paged_frame_ns};
