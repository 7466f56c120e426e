#include <string.h>

#include "display/private.h"

#define ROWS_PER_PAGE 8
#define PIXELS_PER_ADDRESS 4
#define WIDEST_PAGE 132
#define TALLEST_RAM_PAGES 16

#define SET_ADDRESSING 0x20
#define PAGE_ADDRESSING 0x02
#define HORIZONTAL_ADDRESSING 0x00
#define SET_COLUMNS 0x21
#define SET_PAGES 0x22
#define NARROW_COLUMNS 4
#define SET_START_LINE 0x40
#define START_LINES 64
#define GREY_SET_COLUMNS 0x15
#define GREY_SET_ROWS 0x75
#define GREY_WRITE_RAM 0x5C

Display *display_new(Bus *bus, const Profile *profile, GError **error)
{
	if (!controller_check_profile(profile, error))
		return NULL;

	Display *display = g_new0(Display, 1);

	display->bus = bus;
	display->profile = profile;
	display->controller = controller_find(profile->controller, NULL);
	return display;
}

void display_free(Display *display)
{
	if (display)
		g_free(display->unmoved);
	g_free(display);
}

static void queue_grey_command(Display *display, const uint8_t *command)
{
	bus_queue_write(display->bus, AS_COMMAND, command, 1);
	bus_queue_write(display->bus, AS_DATA, command + 1,
			(size_t)controller_arguments(display->controller, *command));
}

static bool has_windows(const Display *display)
{
	return controller_arguments(display->controller, SET_COLUMNS) >= 0;
}

static void queue_page_addressing(Display *display)
{
	const Controller *controller = display->controller;

	BUS_QUEUE(display->bus, AS_COMMAND, SET_ADDRESSING, HORIZONTAL_ADDRESSING, SET_COLUMNS, 0,
		  (uint8_t)(controller->ram_columns - 1), SET_PAGES, 0,
		  (uint8_t)((controller->ram_rows - 1) / ROWS_PER_PAGE), SET_ADDRESSING, PAGE_ADDRESSING);
	display->in_window = false;
}

void display_queue_defaults(Display *display)
{
	/* Unlock, stop scrolling, the top line, show the RAM, not inverted. On the SSD1322,
	 * A6 undoes A4.
	 */
	static const uint8_t commands[][2] = {{0xFD, 0x12}, {0x2E}, {SET_START_LINE}, {0xA4}, {0xA6}};

	for (size_t i = 0; i < G_N_ELEMENTS(commands); i++) {
		int arguments = controller_arguments(display->controller, commands[i][0]);

		if (arguments >= 0 && display->controller->family == FAMILY_GREY)
			queue_grey_command(display, commands[i]);
		else if (arguments >= 0)
			bus_queue_write(display->bus, AS_COMMAND, commands[i], 1 + (size_t)arguments);
	}
	if (has_windows(display))
		queue_page_addressing(display);
}

static void queue_move(Display *display, int rows)
{
	int ram_rows = display->controller->ram_rows;

	if (rows != display->moved_rows)
		BUS_QUEUE(display->bus, AS_COMMAND, (uint8_t)(SET_START_LINE | (ram_rows - rows) % ram_rows));
	display->moved_rows = rows;
}

void display_queue_init(Display *display, const InitBytes *init)
{
	bool grey = display->controller->family == FAMILY_GREY;
	bool left_page_addressing = false;

	/* Only I2C is slow enough to need it. */
	display->can_move = bus_kind(display->bus) == BUS_I2C &&
			    display->controller->ram_rows <= START_LINES &&
			    !controller_run_init(display->controller, init).start_line;
	display->moved_rows = 0;
	display->in_window = false;
	for (int at = 0; at < init->count;
	     at += 1 + controller_arguments(display->controller, init->bytes[at])) {
		if (grey)
			queue_grey_command(display, init->bytes + at);
		else if (init->bytes[at] == SET_ADDRESSING)
			left_page_addressing = init->bytes[at + 1] != PAGE_ADDRESSING;
	}
	if (!grey)
		bus_queue_write(display->bus, AS_COMMAND, init->bytes, (size_t)init->count);
	/* Frames go page by page, the one mode that every such controller has. */
	if (left_page_addressing)
		BUS_QUEUE(display->bus, AS_COMMAND, SET_ADDRESSING, PAGE_ADDRESSING);
}

void display_queue_power(Display *display, bool on)
{
	BUS_QUEUE(display->bus, AS_COMMAND, on ? 0xAF : 0xAE);
}

void display_queue_pump(Display *display, const InitBytes *init)
{
	const Pump *pump = display->controller->pump;

	BUS_QUEUE(display->bus, AS_COMMAND, pump->opcode,
		  init ? controller_run_init(display->controller, init).pump_argument : pump->off_argument);
}

void display_queue_contrast(Display *display, uint8_t contrast)
{
	contrast = MAX(contrast, display->controller->lowest_contrast);
	if (display->controller->family == FAMILY_GREY)
		queue_grey_command(display, (uint8_t[]){0xC1, contrast});
	else
		BUS_QUEUE(display->bus, AS_COMMAND, 0x81, contrast);
}

static void queue_page_address(Display *display, int page, int column)
{
	if (display->in_window)
		queue_page_addressing(display);
	BUS_QUEUE(display->bus, AS_COMMAND, (uint8_t)(0xB0 | page), (uint8_t)(column & 0x0F),
		  (uint8_t)(0x10 | column >> 4));
}

/* In pixels of the RAM. */
static void queue_window(Display *display, int left, int top, int width, int height)
{
	queue_grey_command(display, (uint8_t[]){GREY_SET_COLUMNS, (uint8_t)(left / PIXELS_PER_ADDRESS),
						(uint8_t)((left + width) / PIXELS_PER_ADDRESS - 1)});
	queue_grey_command(display, (uint8_t[]){GREY_SET_ROWS, (uint8_t)top, (uint8_t)(top + height - 1)});
}

void display_queue_home(Display *display)
{
	if (display->controller->family == FAMILY_GREY)
		queue_window(display, 0, 0, display->controller->ram_columns, display->controller->ram_rows);
	else
		queue_page_address(display, 0, 0);
}

static void queue_fill(Display *display, uint8_t level)
{
	const Controller *controller = display->controller;
	bool grey = controller->family == FAMILY_GREY;
	size_t size =
		(size_t)(grey ? controller->ram_columns * controller->ram_rows / 2 : controller->ram_columns);
	g_autofree uint8_t *bytes = memset(g_malloc(size),
					   grey	   ? (level >> 4) * 0x11
					   : level ? 0xFF
						   : 0,
					   size);

	display->rest_of_ram_is_dark = !level;
	if (grey) {
		display_queue_home(display);
		BUS_QUEUE(display->bus, AS_COMMAND, GREY_WRITE_RAM);
		bus_queue_write(display->bus, AS_DATA, bytes, size);
		return;
	}
	for (int page = 0; page * ROWS_PER_PAGE < controller->ram_rows; page++) {
		queue_page_address(display, page, 0);
		bus_queue_write(display->bus, AS_DATA, bytes, size);
	}
}

void display_queue_clear(Display *display)
{
	queue_fill(display, 0);
}

/* Eight rows of one column, the top one in bit 0. */
static uint8_t page_byte(const Frame *frame, int page, int x)
{
	unsigned byte = 0;

	for (int bit = 0; bit < ROWS_PER_PAGE && page * ROWS_PER_PAGE + bit < frame->height; bit++)
		byte |= (frame_at(frame, x, page * ROWS_PER_PAGE + bit) ? 1U : 0) << bit;
	return (uint8_t)byte;
}

static void queue_pages(Display *display, const Frame *frame)
{
	for (int page = 0; page * ROWS_PER_PAGE < frame->height; page++) {
		uint8_t bytes[WIDEST_PAGE] = {0};

		for (int x = 0; x < frame->width; x++)
			bytes[display->profile->column_offset + x] = page_byte(frame, page, x);
		queue_page_address(display, page, 0);
		bus_queue_write(display->bus, AS_DATA, bytes, (size_t)display->controller->ram_columns);
	}
}

/* In pixels of the glass; the right and bottom edges are outside it. */
typedef struct {
	int left, top, right, bottom;
} Area;

static void queue_greys(Display *display, const Frame *frame, Area area)
{
	g_autofree uint8_t *bytes = g_malloc((size_t)frame->width * (size_t)frame->height / 2);
	size_t size = 0;

	area.left -= area.left % PIXELS_PER_ADDRESS;
	area.right += -area.right & (PIXELS_PER_ADDRESS - 1);
	for (int y = area.top; y < area.bottom; y++)
		for (int x = area.left; x < area.right; x += 2)
			bytes[size++] = (frame_at(frame, x, y) & 0xF0) | frame_at(frame, x + 1, y) >> 4;
	queue_window(display, display->profile->column_offset + area.left, area.top, area.right - area.left,
		     area.bottom - area.top);
	BUS_QUEUE(display->bus, AS_COMMAND, GREY_WRITE_RAM);
	bus_queue_write(display->bus, AS_DATA, bytes, size);
}

void display_queue_frame(Display *display, const Frame *frame)
{
	queue_move(display, 0);
	if (frame_is_uniform(frame))
		queue_fill(display, frame->levels[0]);
	else if (display->controller->family == FAMILY_GREY)
		queue_greys(display, frame, (Area){0, 0, frame->width, frame->height});
	else
		queue_pages(display, frame);
}

/* Within a band of rows. It is empty, with right at 0, where nothing changed. */
static Area changed_area(const Frame *before, const Frame *after, int top, int bottom)
{
	Area area = {after->width, bottom, 0, top};

	for (int y = top; y < bottom; y++)
		for (int x = 0; x < after->width; x++)
			if (frame_at(before, x, y) != frame_at(after, x, y))
				area = (Area){MIN(area.left, x), MIN(area.top, y), MAX(area.right, x + 1),
					      y + 1};
	return area;
}

/* One window down all the pages, in a third of the bytes that addressing each page takes. */
static void queue_narrow_columns(Display *display, const Frame *frame, Area area)
{
	uint8_t bytes[NARROW_COLUMNS * TALLEST_RAM_PAGES];
	int offset = display->profile->column_offset, last_page = (frame->height - 1) / ROWS_PER_PAGE;
	size_t size = 0;

	for (int page = 0; page <= last_page; page++)
		for (int x = area.left; x < area.right; x++)
			bytes[size++] = page_byte(frame, page, x);
	if (!display->in_window)
		BUS_QUEUE(display->bus, AS_COMMAND, SET_ADDRESSING, HORIZONTAL_ADDRESSING);
	display->in_window = true;
	BUS_QUEUE(display->bus, AS_COMMAND, SET_COLUMNS, (uint8_t)(offset + area.left),
		  (uint8_t)(offset + area.right - 1), SET_PAGES, 0, (uint8_t)last_page);
	bus_queue_write(display->bus, AS_DATA, bytes, size);
}

/* Queues nothing, and returns false, where more columns than a few have changed. */
static bool queue_few_columns(Display *display, const Frame *before, const Frame *after)
{
	int changed[NARROW_COLUMNS], count = 0;

	for (int x = 0; x < after->width; x++) {
		int y = 0;

		while (y < after->height && frame_at(before, x, y) == frame_at(after, x, y))
			y++;
		if (y < after->height && count == NARROW_COLUMNS)
			return false;
		if (y < after->height)
			changed[count++] = x;
	}
	for (int first = 0, last = 0; first < count; first = ++last) {
		while (last + 1 < count && changed[last + 1] == changed[last] + 1)
			last++;
		queue_narrow_columns(display, after,
				     (Area){.left = changed[first], .right = changed[last] + 1});
	}
	return true;
}

static void queue_difference(Display *display, const Frame *before, const Frame *after)
{
	bool grey = display->controller->family == FAMILY_GREY;
	int band = grey ? after->height : ROWS_PER_PAGE;

	if (bus_kind(display->bus) == BUS_I2C && has_windows(display) &&
	    queue_few_columns(display, before, after))
		return;
	for (int top = 0; top < after->height; top += band) {
		Area area = changed_area(before, after, top, MIN(top + band, after->height));
		uint8_t bytes[WIDEST_PAGE];

		if (area.right && grey) {
			queue_greys(display, after, area);
		} else if (area.right) {
			for (int x = area.left; x < area.right; x++)
				bytes[x - area.left] = page_byte(after, top / ROWS_PER_PAGE, x);
			queue_page_address(display, top / ROWS_PER_PAGE,
					   display->profile->column_offset + area.left);
			bus_queue_write(display->bus, AS_DATA, bytes, (size_t)(area.right - area.left));
		}
	}
}

static int first_lit_row(const Frame *frame)
{
	int at = 0;

	while (at < frame->width * frame->height && !frame->levels[at])
		at++;
	return at / frame->width;
}

static bool is_moved_picture(const Display *display, const Frame *in_ram, int rows, const Frame *wanted)
{
	int ram_rows = display->controller->ram_rows;

	for (int y = 0; y < wanted->height; y++) {
		int from = (y - rows + ram_rows) % ram_rows;

		for (int x = 0; x < wanted->width; x++)
			if (frame_at(wanted, x, y) != (from < in_ram->height ? frame_at(in_ram, x, from) : 0))
				return false;
	}
	return true;
}

void display_queue_change(Display *display, const Frame *before, const Frame *after)
{
	const Frame *in_ram = display->moved_rows ? display->unmoved : before;
	int ram_rows = display->controller->ram_rows;
	int rows = (first_lit_row(after) - first_lit_row(in_ram) + ram_rows) % ram_rows;

	if (!display->can_move || !display->rest_of_ram_is_dark ||
	    !is_moved_picture(display, in_ram, rows, after)) {
		queue_move(display, 0);
		queue_difference(display, in_ram, after);
		return;
	}
	if (!display->moved_rows) {
		g_free(display->unmoved);
		display->unmoved =
			g_memdup2(before, sizeof(Frame) + (size_t)before->width * (size_t)before->height);
	}
	queue_move(display, rows);
}
