#include "display/controller.h"

#include "base/clock.h"
#include "base/text.h"
#include "bus/i2c.h"

static const Opcodes paged_common[] = {
	{0x00, 0x17, 0}, {0x20, 0x20, 1}, {0x21, 0x22, 2},
	{0x26, 0x27, 6}, {0x29, 0x2A, 5}, {0x2E, 0x2F, 0},
	{0x40, 0x7F, 0}, {0x81, 0x81, 1}, {0xA0, 0xA1, 0},
	{0xA3, 0xA3, 2}, {0xA4, 0xA7, 0}, {0xA8, 0xA8, 1},
	{0xAE, 0xAF, 0}, {0xB0, 0xB7, 0}, {0xC0, 0xC0, 0},
	{0xC8, 0xC8, 0}, {0xD3, 0xD3, 1}, {0xD5, 0xD5, 1},
	{0xD9, 0xDB, 1}, {0xE3, 0xE3, 0}, {0},
};
static const Opcodes ssd1306_opcodes[] = {{0x8D, 0x8D, 1}, {0}};
static const Opcodes ssd1309_opcodes[] = {{0x26, 0x27, 7}, {0x29, 0x2A, 7}, {0xFD, 0xFD, 1}, {0}};
static const Opcodes ssd1315_opcodes[] = {{0x29, 0x2A, 7}, {0x8D, 0x8D, 1}, {0xAD, 0xAD, 1}, {0}};
static const Opcodes ssd1316_opcodes[] = {{0x26, 0x27, 7},
					  {0x29, 0x2A, 7},
					  {0x67, 0x7F, -1},
					  {0x8D, 0x8D, 1},
					  {0xAD, 0xAD, 1},
					  {0xB5, 0xB7, -1},
					  {0}};
static const Opcodes ssd1317_opcodes[] = {{0xA2, 0xA2, 1}, {0xAD, 0xAD, 1}, {0xB8, 0xBB, 0}, {0}};
static const Opcodes sh1106_opcodes[] = {{0x18, 0x18, 0},  {0x20, 0x2F, -1}, {0x30, 0x33, 0},
					 {0xA3, 0xA3, -1}, {0xAD, 0xAD, 1},  {0}};
static const Opcodes ssd1322_opcodes[] = {
	{0x00, 0x00, 0},  {0x15, 0x15, 2}, {0x5C, 0x5D, 0}, {0x75, 0x75, 2}, {0xA0, 0xA0, 2},
	{0xA1, 0xA2, 1},  {0xA4, 0xA7, 0}, {0xA8, 0xA8, 2}, {0xA9, 0xA9, 0}, {0xAB, 0xAB, 1},
	{0xAE, 0xAF, 0},  {0xB1, 0xB1, 1}, {0xB3, 0xB3, 1}, {0xB4, 0xB4, 2}, {0xB5, 0xB6, 1},
	{0xB8, 0xB8, 15}, {0xB9, 0xB9, 0}, {0xBB, 0xBB, 1}, {0xBE, 0xBE, 1}, {0xC1, 0xC1, 1},
	{0xC7, 0xC7, 1},  {0xCA, 0xCA, 1}, {0xD1, 0xD1, 2}, {0xFD, 0xFD, 1}, {0},
};

static const Pump ssd1306_pump = {
	.opcode = 0x8D, .on_mask = 0x04, .off_argument = 0x10, .reset_argument = 0x10, .reset_uv = 7500000};
static const Pump ssd1315_pump = {
	.opcode = 0x8D,
	.on_mask = 0x04,
	.off_argument = 0x10,
	.reset_argument = 0x10,
	.settings = {{0x8D, 0x80, 0x00, 7500000}, {0x8D, 0x81, 0x80, 8500000}, {0x8D, 0x81, 0x81, 9000000}}};
static const Pump ssd1316_pump = {.opcode = 0x8D,
				  .on_mask = 0x04,
				  .off_argument = 0x10,
				  .reset_argument = 0x10,
				  .settings = {{0x8D, 0x01, 0x01, 7500000}, {0x8D, 0x01, 0x00, 9000000}}};
static const Pump sh1106_pump = {
	.opcode = 0xAD,
	.on_mask = 0x01,
	.off_argument = 0x8A,
	.reset_argument = 0x8B,
	.reset_uv = 8000000,
	.settings = {
		{0x30, 0, 0, 6400000}, {0x31, 0, 0, 7400000}, {0x32, 0, 0, 8000000}, {0x33, 0, 0, 9000000}}};

/* The slowest figures of the SSD1309 and SSD1315; the SSD1306 and SSD1322 ask for less, and get the same 10
 * MHz. */
static const Timing spi_10_mhz = {{[T_CYCLE] = 100,
				   [T_CLOCK_LOW] = 50,
				   [T_CLOCK_HIGH] = 50,
				   [T_DATA_SETUP] = 40,
				   [T_DATA_HOLD] = 25,
				   [T_SELECT_SETUP] = 20,
				   [T_SELECT_HOLD] = 50,
				   [T_DC_SETUP] = 15,
				   [T_DC_HOLD] = 15}};
static const Timing ssd1316_spi = {{[T_CYCLE] = 100,
				    [T_CLOCK_LOW] = 40,
				    [T_CLOCK_HIGH] = 60,
				    [T_DATA_SETUP] = 15,
				    [T_DATA_HOLD] = 15,
				    [T_SELECT_SETUP] = 20,
				    [T_SELECT_HOLD] = 60,
				    [T_DC_SETUP] = 15,
				    [T_DC_HOLD] = 15}};
/* The slowest figures of Solomon's chips, on either bus. All have the same cycle. */
static const Timing solomon_parallel = {{[T_CYCLE] = 300,
					 [T_DATA_SETUP] = 60,
					 [T_DATA_HOLD] = 20,
					 [T_SELECT_HOLD] = 20,
					 [T_DC_SETUP] = 20,
					 [T_WRITE_PULSE] = 60,
					 [T_WRITE_GAP] = 60,
					 [T_READ_PULSE] = 180,
					 [T_READ_GAP] = 60,
					 [T_ACCESS] = 180,
					 [T_OUTPUT_DISABLE] = 70}};
/* Its tables for any VDD. From 2.4 V it could go twice as fast, but a profile's range seldom promises that.
 */
static const Timing sh1106_spi = {{[T_CYCLE] = 500,
				   [T_CLOCK_LOW] = 200,
				   [T_CLOCK_HIGH] = 200,
				   [T_DATA_SETUP] = 200,
				   [T_DATA_HOLD] = 200,
				   [T_SELECT_SETUP] = 240,
				   [T_SELECT_HOLD] = 120,
				   [T_DC_SETUP] = 300,
				   [T_DC_HOLD] = 300}};
static const Timing sh1106_parallel = {{[T_CYCLE] = 600,
					[T_DATA_SETUP] = 80,
					[T_DATA_HOLD] = 30,
					[T_WRITE_PULSE] = 200,
					[T_WRITE_GAP] = 200,
					[T_READ_PULSE] = 240,
					[T_READ_GAP] = 200,
					[T_ACCESS] = 280,
					[T_OUTPUT_DISABLE] = 140}};

/* Where a datasheet says only "once VCC is stable", or nothing of its pump, the modules' 100 ms stand in. */
static const Controller controllers[] = {
	{.name = "ssd1306",
	 .family = FAMILY_PAGED,
	 .ram_columns = 128,
	 .ram_rows = 64,
	 .own = ssd1306_opcodes,
	 .common = paged_common,
	 .reset_contrast = 0x7F,
	 .reads_parallel = true,
	 .pump = &ssd1306_pump,
	 .iref_drop_uv = 2500000,
	 .ratings = {[RAIL_VDD] = {1650000, 3300000, 4000000},
		     [RAIL_VBAT] = {3300000, 4200000, 5000000},
		     [RAIL_VCC] = {7000000, 15000000, 16000000}},
	 .waits = {.reset_pulse_ns = 3 * NS_PER_US,
		   .supply_to_display_on_ns = 100 * NS_PER_MS,
		   .display_on_to_light_ns = 100 * NS_PER_MS,
		   .pump_off_to_vbat_off_ns = 100 * NS_PER_MS,
		   .vcc_off_to_vdd_off_ns = 100 * NS_PER_MS},
	 .i2c = &i2c_fast_mode,
	 .spi = &spi_10_mhz,
	 .parallel = &solomon_parallel},
	{.name = "ssd1309",
	 .family = FAMILY_PAGED,
	 .ram_columns = 128,
	 .ram_rows = 64,
	 .own = ssd1309_opcodes,
	 .common = paged_common,
	 .reset_contrast = 0x7F,
	 .reads_parallel = true,
	 .iref_drop_uv = 3000000,
	 .ratings = {[RAIL_VDD] = {1650000, 3300000, 4000000}, [RAIL_VCC] = {7000000, 16000000, 17000000}},
	 .waits = {.reset_pulse_ns = 3 * NS_PER_US,
		   .supply_to_display_on_ns = 100 * NS_PER_MS,
		   .display_on_to_light_ns = 100 * NS_PER_MS,
		   .vcc_off_to_vdd_off_ns = 100 * NS_PER_MS},
	 .i2c = &i2c_fast_mode,
	 .spi = &spi_10_mhz,
	 .parallel = &solomon_parallel},
	{.name = "ssd1315",
	 .family = FAMILY_PAGED,
	 .ram_columns = 128,
	 .ram_rows = 64,
	 .own = ssd1315_opcodes,
	 .common = paged_common,
	 .reset_contrast = 0x7F,
	 .lowest_contrast = 1,
	 .reads_parallel = true,
	 .pump = &ssd1315_pump,
	 .iref_drop_uv = 3000000,
	 .ratings = {[RAIL_VDD] = {1650000, 3500000, 4000000},
		     [RAIL_VBAT] = {3000000, 4500000, 6000000},
		     [RAIL_VCC] = {7500000, 16500000, 18000000}},
	 .waits = {.vdd_to_reset_ns = 20 * NS_PER_MS,
		   .reset_pulse_ns = 3 * NS_PER_US,
		   .supply_to_display_on_ns = 100 * NS_PER_MS,
		   .display_on_to_light_ns = 100 * NS_PER_MS,
		   .pump_off_to_vbat_off_ns = 100 * NS_PER_MS,
		   .vcc_off_to_vdd_off_ns = 100 * NS_PER_MS},
	 .i2c = &i2c_fast_mode,
	 .spi = &spi_10_mhz,
	 .parallel = &solomon_parallel},
	{.name = "ssd1316",
	 .family = FAMILY_PAGED,
	 .ram_columns = 128,
	 .ram_rows = 39,
	 .own = ssd1316_opcodes,
	 .common = paged_common,
	 .reset_contrast = 0x7F,
	 .lowest_contrast = 1,
	 .reads_parallel = true,
	 .pump = &ssd1316_pump,
	 .iref_drop_uv = 5000000,
	 .ratings = {[RAIL_VDD] = {1650000, 3300000, 4000000},
		     [RAIL_VBAT] = {3000000, 4200000, 5000000},
		     [RAIL_VCC] = {7000000, 15000000, 16000000}},
	 .waits = {.reset_pulse_ns = 3 * NS_PER_US,
		   .supply_to_display_on_ns = 100 * NS_PER_MS,
		   .display_on_to_light_ns = 100 * NS_PER_MS,
		   .pump_off_to_vbat_off_ns = 500 * NS_PER_MS,
		   .vcc_off_to_vdd_off_ns = 500 * NS_PER_MS},
	 .i2c = &i2c_fast_mode,
	 .spi = &ssd1316_spi,
	 .parallel = &solomon_parallel},
	/* Its datasheet could not be had: the ratings are the ENH-OB0096096A's, and the rest its siblings'.
	 */
	{.name = "ssd1317",
	 .family = FAMILY_PAGED,
	 .ram_columns = 128,
	 .ram_rows = 96,
	 .own = ssd1317_opcodes,
	 .common = paged_common,
	 .reset_contrast = 0x7F,
	 .lowest_contrast = 1,
	 .iref_drop_uv = 2000000,
	 .ratings = {[RAIL_VDD] = {1650000, 3300000, 4000000}, [RAIL_VCC] = {7000000, 19000000, 19000000}},
	 .waits = {.vdd_to_reset_ns = 20 * NS_PER_MS,
		   .reset_pulse_ns = 3 * NS_PER_US,
		   .supply_to_display_on_ns = 100 * NS_PER_MS,
		   .display_on_to_light_ns = 100 * NS_PER_MS,
		   .vcc_off_to_vdd_off_ns = 100 * NS_PER_MS},
	 .i2c = &i2c_fast_mode,
	 .spi = &spi_10_mhz,
	 .parallel = &solomon_parallel},
	{.name = "sh1106",
	 .family = FAMILY_PAGED,
	 .ram_columns = 132,
	 .ram_rows = 64,
	 .own = sh1106_opcodes,
	 .common = paged_common,
	 .reset_contrast = 0x80,
	 .reads_over_i2c = true,
	 .reads_parallel = true,
	 .pump = &sh1106_pump,
	 .iref_drop_uv = 2500000,
	 .ratings = {[RAIL_VDD] = {1650000, 3500000, 3600000},
		     [RAIL_VBAT] = {3000000, 4200000, 4300000},
		     [RAIL_VCC] = {6400000, 14000000, 14500000}},
	 .waits = {.reset_pulse_ns = 10 * NS_PER_US,
		   .supply_to_display_on_ns = 100 * NS_PER_MS,
		   .display_on_to_light_ns = 150 * NS_PER_MS,
		   .pump_off_to_vbat_off_ns = 100 * NS_PER_MS,
		   .vcc_off_to_vdd_off_ns = 100 * NS_PER_MS},
	 .i2c = &i2c_fast_mode,
	 .spi = &sh1106_spi,
	 .parallel = &sh1106_parallel},
	{.name = "ssd1322",
	 .family = FAMILY_GREY,
	 .ram_columns = 480,
	 .ram_rows = 128,
	 .own = ssd1322_opcodes,
	 .reset_contrast = 0x7F,
	 .reads_parallel = true,
	 .iref_drop_uv = 6000000,
	 .ratings = {[RAIL_VDD] = {2400000, 3500000, 4000000}, [RAIL_VCC] = {10000000, 20000000, 21000000}},
	 .waits = {.vdd_to_reset_ns = NS_PER_MS,
		   .vdd_to_command_ns = 300 * NS_PER_MS,
		   .reset_pulse_ns = 100 * NS_PER_US,
		   .supply_to_display_on_ns = 100 * NS_PER_MS,
		   .display_on_to_light_ns = 200 * NS_PER_MS,
		   .vcc_off_to_vdd_off_ns = 100 * NS_PER_MS},
	 .spi = &spi_10_mhz,
	 .parallel = &solomon_parallel},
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

Timing controller_timing(const Controller *controller, const Profile *profile, BusKind bus)
{
	Timing timing = *(bus == BUS_I2C		       ? controller->i2c
			  : bus == BUS_SPI3 || bus == BUS_SPI4 ? controller->spi
							       : controller->parallel);

	for (TimingName name = 0; name < T_COUNT; name++)
		timing.ns[name] = MAX(timing.ns[name], profile->timing[bus].ns[name]);
	return timing;
}

static void run_pump_command(const Pump *pump, uint8_t opcode, uint8_t argument, InitOutcome *outcome)
{
	if (opcode == pump->opcode)
		outcome->pump_argument = argument;
	for (const PumpSetting *setting = pump->settings; setting->opcode; setting++) {
		if (opcode != setting->opcode || (argument & setting->mask) != setting->bits)
			continue;
		outcome->pump_uv = setting->output_uv;
		g_snprintf(outcome->pump_setting.text, sizeof(Label),
			   opcode == pump->opcode ? "%02X %02X" : "%02X", opcode, argument);
	}
}

/* Returns the opcode now in force that spoils the picture, or 0. The families number their modes differently.
 */
static uint8_t run_mode_command(bool grey, uint8_t opcode, uint8_t modes[2])
{
	if (opcode >= 0xA4 && opcode <= 0xA7)
		modes[!grey && opcode >= 0xA6] = opcode == 0xA6 || (opcode == 0xA4 && !grey) ? 0 : opcode;
	if (grey && (opcode == 0xA8 || opcode == 0xA9))
		modes[1] = opcode == 0xA8 ? opcode : 0;
	return modes[0] ? modes[0] : modes[1];
}

static void run_command(const Controller *controller, uint8_t opcode, uint8_t argument, InitOutcome *outcome)
{
	bool grey = controller->family == FAMILY_GREY;

	if (opcode == 0xFD)
		outcome->locked = argument & 0x04;
	if (outcome->locked)
		return;
	if (opcode == (grey ? 0xC1 : 0x81))
		outcome->contrast = argument;
	if (opcode == (grey ? 0xCA : 0xA8))
		outcome->scanned_rows = (argument & (controller->ram_rows > 64 ? 0x7F : 0x3F)) + 1;
	if (!grey && opcode >= 0x40 && opcode <= 0x7F)
		outcome->start_line = opcode - 0x40;
	if (opcode == 0x2E || opcode == 0x2F)
		outcome->scrolling = opcode == 0x2F;
	outcome->hiding_opcode = run_mode_command(grey, opcode, outcome->modes);
	if (controller->pump)
		run_pump_command(controller->pump, opcode, argument, outcome);
}

InitOutcome controller_run_init(const Controller *controller, const InitBytes *init)
{
	const Pump *pump = controller->pump;
	InitOutcome outcome = {.contrast = controller->reset_contrast,
			       .scanned_rows = controller->ram_rows,
			       .pump_argument = pump ? pump->reset_argument : 0,
			       .pump_uv = pump ? pump->reset_uv : 0,
			       .pump_setting = {"the pump's own setting"}};

	for (int at = 0; at < init->count;
	     at += 1 + MAX(controller_arguments(controller, init->bytes[at]), 0))
		run_command(controller, init->bytes[at], at + 1 < init->count ? init->bytes[at + 1] : 0,
			    &outcome);
	outcome.pump_on = pump && outcome.pump_argument & pump->on_mask;
	return outcome;
}
