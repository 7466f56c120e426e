#include "display/controller.h"

#include "base/text.h"

#define DISPLAY_ON 0xAF

static const Opcodes paged_common[] = {
	{0x00, 0x17, 0}, {0x20, 0x20, 1}, {0x21, 0x22, 2},
	{0x26, 0x27, 6}, {0x29, 0x2A, 5}, {0x2E, 0x2F, 0},
	{0x40, 0x7F, 0}, {0x81, 0x81, 1}, {0xA0, 0xA1, 0},
	{0xA3, 0xA3, 2}, {0xA4, 0xA7, 0}, {0xA8, 0xA8, 1},
	{0xAE, 0xAF, 0}, {0xB0, 0xB7, 0}, {0xC0, 0xC0, 0},
	{0xC8, 0xC8, 0}, {0xD3, 0xD3, 1}, {0xD5, 0xD5, 1},
	{0xD9, 0xDB, 1}, {0xE3, 0xE3, 0}, {0},
};
static const Opcodes ssd1306[] = {{0x8D, 0x8D, 1}, {0}};
static const Opcodes ssd1309[] = {{0x26, 0x27, 7}, {0x29, 0x2A, 7}, {0xFD, 0xFD, 1}, {0}};
static const Opcodes ssd1315[] = {{0x29, 0x2A, 7}, {0x8D, 0x8D, 1}, {0xAD, 0xAD, 1}, {0}};
static const Opcodes ssd1316[] = {{0x26, 0x27, 7},
				  {0x29, 0x2A, 7},
				  {0x67, 0x7F, -1},
				  {0x8D, 0x8D, 1},
				  {0xAD, 0xAD, 1},
				  {0xB5, 0xB7, -1},
				  {0}};
static const Opcodes ssd1317[] = {{0xA2, 0xA2, 1}, {0xAD, 0xAD, 1}, {0xB8, 0xBB, 0}, {0}};
static const Opcodes sh1106[] = {{0x18, 0x18, 0},  {0x20, 0x2F, -1}, {0x30, 0x33, 0},
				 {0xA3, 0xA3, -1}, {0xAD, 0xAD, 1},  {0}};
static const Opcodes ssd1322[] = {
	{0x00, 0x00, 0},  {0x15, 0x15, 2}, {0x5C, 0x5D, 0}, {0x75, 0x75, 2}, {0xA0, 0xA0, 2},
	{0xA1, 0xA2, 1},  {0xA4, 0xA7, 0}, {0xA8, 0xA8, 2}, {0xA9, 0xA9, 0}, {0xAB, 0xAB, 1},
	{0xAE, 0xAF, 0},  {0xB1, 0xB1, 1}, {0xB3, 0xB3, 1}, {0xB4, 0xB4, 2}, {0xB5, 0xB6, 1},
	{0xB8, 0xB8, 15}, {0xB9, 0xB9, 0}, {0xBB, 0xBB, 1}, {0xBE, 0xBE, 1}, {0xC1, 0xC1, 1},
	{0xC7, 0xC7, 1},  {0xCA, 0xCA, 1}, {0xD1, 0xD1, 2}, {0xFD, 0xFD, 1}, {0},
};

static const Controller controllers[] = {
	{"ssd1306", FAMILY_PAGED, 128, 64, true, false, true, 0x8D, 0x04, ssd1306, paged_common},
	{"ssd1309", FAMILY_PAGED, 128, 64, true, false, true, 0, 0, ssd1309, paged_common},
	{"ssd1315", FAMILY_PAGED, 128, 64, true, false, true, 0x8D, 0x04, ssd1315, paged_common},
	{"ssd1316", FAMILY_PAGED, 128, 39, true, false, true, 0x8D, 0x04, ssd1316, paged_common},
	{"ssd1317", FAMILY_PAGED, 128, 96, true, false, false, 0, 0, ssd1317, paged_common},
	{"sh1106", FAMILY_PAGED, 132, 64, true, true, true, 0xAD, 0x01, sh1106, paged_common},
	{"ssd1322", FAMILY_GREY, 480, 128, false, false, true, 0, 0, ssd1322, NULL},
};

const Controller *controller_find(const char *name, GError **error)
{
	const char *names[G_N_ELEMENTS(controllers) + 1] = {0};
	int index;

	for (size_t i = 0; i < G_N_ELEMENTS(controllers); i++)
		names[i] = controllers[i].name;
	return text_choose("controller", name, names, &index, error) ? &controllers[index] : NULL;
}

static const Opcodes *find_opcode(const Opcodes *table, uint8_t opcode)
{
	for (const Opcodes *row = table; row && (row == table || row->last); row++)
		if (opcode >= row->first && opcode <= row->last)
			return row;
	return NULL;
}

int controller_arguments(const Controller *controller, uint8_t opcode)
{
	const Opcodes *row = find_opcode(controller->own, opcode);

	row = row ? row : find_opcode(controller->common, opcode);
	return row ? row->arguments : -1;
}

static bool check_command(const Controller *controller, const InitBytes *init, int at, GError **error)
{
	uint8_t opcode = init->bytes[at];
	int arguments = controller_arguments(controller, opcode);

	if (arguments < 0)
		return fail(error, ERROR_INPUT,
			    "%02X (byte %d) is not an opcode of the %s; check it against the controller's "
			    "datasheet",
			    opcode, at + 1, controller->name);
	for (int i = 0; i < arguments; i++)
		if (init->ends_command[at + i])
			return fail(error, ERROR_INPUT,
				    "%02X (byte %d) needs %d argument%s but has %d; write them after it, "
				    "with no comma between",
				    opcode, at + 1, arguments, plural_s(arguments), i);
	if (opcode == DISPLAY_ON)
		return fail(error, ERROR_INPUT,
			    "AF (byte %d) would light the panel before its supply is stable; leave it to the "
			    "'display on' step",
			    at + 1);
	return true;
}

/* What the argument of opcode 8D makes. The same byte means another voltage on each chip. */
static int64_t pump_uv(const Controller *controller, uint8_t argument)
{
	if (controller->own == ssd1316)
		return argument & 0x01 ? 7500000 : 9000000;
	return controller->own != ssd1315 || !(argument & 0x80) ? 7500000
	       : argument & 0x01				? 9000000
								: 8500000;
}

static bool check_init(const Controller *controller, const SupplySpec *spec, Supply supply, GError **error)
{
	const InitBytes *init = &spec->init;
	/* The SH1106 alone starts with its pump on. */
	bool pump_on = controller->pump_opcode == 0xAD;

	for (int at = 0; at < init->count; at += 1 + controller_arguments(controller, init->bytes[at])) {
		if (!check_command(controller, init, at, error))
			return false;
		if (controller->pump_opcode && init->bytes[at] == controller->pump_opcode)
			pump_on = init->bytes[at + 1] & controller->pump_on_mask;
		if (init->bytes[at] == 0x8D && pump_on && spec->pump_max_uv != NO_VALUE &&
		    pump_uv(controller, init->bytes[at + 1]) > spec->pump_max_uv)
			return fail(error, ERROR_INPUT,
				    "8D %02X makes %s on the %s, above pump_max; check it against the "
				    "module's own listing",
				    init->bytes[at + 1],
				    quantity_label(QUANTITY_VOLTAGE, pump_uv(controller, init->bytes[at + 1]))
					    .text,
				    controller->name);
	}
	if (supply == SUPPLY_PUMP && !controller->pump_opcode)
		return fail(error, ERROR_INPUT, "the %s has no charge pump; take 'pump' out of supplies",
			    controller->name);
	if (supply != SUPPLY_ONBOARD && pump_on != (supply == SUPPLY_PUMP))
		return fail(error, ERROR_INPUT, "it leaves the charge pump %s; set it with opcode %02X",
			    pump_on ? "on, against the external VCC" : "off", controller->pump_opcode);
	return true;
}

static bool check_panel(const Controller *controller, const Profile *profile, GError **error)
{
	bool grey = controller->family == FAMILY_GREY;

	if (profile->column_offset + profile->width > controller->ram_columns ||
	    profile->height > controller->ram_rows)
		return fail(error, ERROR_INPUT,
			    "%dx%d pixels from column %d do not fit the %s's RAM of %dx%d", profile->width,
			    profile->height, profile->column_offset, controller->name,
			    controller->ram_columns, controller->ram_rows);
	if (grey && (profile->column_offset % 4 || profile->width % 4))
		return fail(error, ERROR_INPUT,
			    "on the %s, width and column_offset must be multiples of 4 pixels",
			    controller->name);
	if (!grey && profile->grey_levels > 2)
		return fail(error, ERROR_INPUT, "the %s has no grey levels; remove grey_levels",
			    controller->name);
	if (!controller->has_i2c && profile->buses & 1U << BUS_I2C)
		return fail(error, ERROR_INPUT, "the %s has no I2C; take it out of buses", controller->name);
	return true;
}

bool controller_check_profile(const Profile *profile, GError **error)
{
	const Controller *controller = controller_find(profile->controller, error);

	if (!controller || !check_panel(controller, profile, error)) {
		g_prefix_error(error, "%s:%d: ", profile->source,
			       ini_line(profile->ini, "module", "controller"));
		return false;
	}
	for (Supply supply = 0; supply < SUPPLY_COUNT; supply++) {
		g_autofree char *title = g_strconcat("supply ", supply_names[supply], NULL);

		if (profile->supplies & 1U << supply &&
		    !check_init(controller, &profile->supply[supply], supply, error)) {
			g_prefix_error(error, "%s:%d: init: ", profile->source,
				       ini_line(profile->ini, title, "init"));
			return false;
		}
	}
	return true;
}

int controller_init_contrast(const Controller *controller, const InitBytes *init)
{
	int contrast = 0x7F;

	for (int at = 0; at + 1 < init->count;
	     at += 1 + MAX(controller_arguments(controller, init->bytes[at]), 0))
		if (init->bytes[at] == (controller->family == FAMILY_GREY ? 0xC1 : 0x81))
			contrast = init->bytes[at + 1];
	return contrast;
}
