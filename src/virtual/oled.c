#include "virtual/oled.h"

void oled_power_up(Oled *oled, OledModel model, GRand *noise)
{
	uint32_t state = g_rand_int(noise) | 1;

	oled->model = model;
	oled->family = model == SSD1322 ? &grey_family : &paged_family;
	oled->sheet = &datasheets[model];
	oled->columns = oled->sheet->columns;
	oled->rows = oled->sheet->rows;
	oled->bytes_written = 0;
	oled->unlisted_opcode = -1;
	oled->misuse = NULL;
	for (int row = 0; row < (model == SSD1322 ? 128 : 12); row++) {
		for (size_t i = 0; i < sizeof(oled->ram[0]); i++) {
			state = state * 1664525 + 1013904223;
			oled->ram[row][i] = (uint8_t)(state >> 24);
		}
	}
	oled->family->reset(oled);
}

void oled_leave_used(Oled *oled)
{
	oled->show = SHOW_ALL_ON;
	oled->inverse = true;
	oled->scrolling = oled->model != SH1106 && oled->model != SSD1322;
	if (oled->scrolling)
		oled->addressing = 1; /* vertical */
}

uint8_t oled_read(Oled *oled, bool is_data)
{
	uint8_t latched = oled->read_latch;

	if (!is_data)
		return (oled->display_on ? 0 : 0x40) | (oled->model == SH1106 ? 0x08 : 0x03);

	const uint8_t *cell = oled->family->ram_at_pointer(oled);

	if (!cell)
		return 0x00;
	oled->read_latch = *cell;
	oled->family->advance_pointer(oled);
	return latched;
}

int oled_ram_row(const Oled *oled, int y, int height)
{
	int com = height - 1 - y;
	int scanned = oled->reverse_scan ? oled->scanned_rows - 1 - com : com;

	if (com >= oled->scanned_rows || scanned < oled->partial_first || scanned > oled->partial_last)
		return -1;
	return (scanned + oled->start_line + oled->row_offset) % oled->rows;
}

int oled_level(const Oled *oled, int column, int ram_row)
{
	if (ram_row < 0 || column < 0 || column >= oled->columns || oled->show == SHOW_ALL_OFF)
		return 0;
	if (oled->show == SHOW_ALL_ON)
		return OLED_FULL;

	int level = oled->family->ram_level(oled, column, ram_row);

	return oled->inverse ? OLED_FULL - level : level;
}
