#include "virtual/datasheet.h"

#include "base/clock.h"

#define SPI(cycle, low, high, setup, hold, cs_setup, cs_hold, dc)                                        \
	{                                                                                                \
		{                                                                                        \
			[T_CYCLE] = (cycle), [T_CLOCK_LOW] = (low), [T_CLOCK_HIGH] = (high),             \
			[T_DATA_SETUP] = (setup), [T_DATA_HOLD] = (hold), [T_SELECT_SETUP] = (cs_setup), \
			[T_SELECT_HOLD] = (cs_hold), [T_DC_SETUP] = (dc), [T_DC_HOLD] = (dc)             \
		}                                                                                        \
	}
/* Where the 8080 and 6800 tables differ, the slower figure. */
#define PARALLEL(cycle, address, setup, hold, write, read, gap, access)                             \
	{                                                                                           \
		{                                                                                   \
			[T_CYCLE] = (cycle), [T_DC_SETUP] = (address), [T_DATA_SETUP] = (setup),    \
			[T_DATA_HOLD] = (hold), [T_WRITE_PULSE] = (write), [T_READ_PULSE] = (read), \
			[T_WRITE_GAP] = (gap), [T_READ_GAP] = (gap), [T_ACCESS] = (access)          \
		}                                                                                   \
	}

const Timing fast_mode_i2c_timing = {{[T_CYCLE] = 2500,
				      [T_CLOCK_LOW] = 1300,
				      [T_CLOCK_HIGH] = 600,
				      [T_DATA_SETUP] = 100,
				      [T_DATA_HOLD] = 300,
				      [T_START_HOLD] = 600,
				      [T_START_SETUP] = 600,
				      [T_STOP_SETUP] = 600,
				      [T_IDLE] = 1300}};
static const Timing ssd1306_spi = SPI(100, 20, 20, 15, 15, 20, 10, 15);
/* Its data must also be valid for 55 ns in all, and 80 ns on a parallel bus: that is counted as set-up. */
static const Timing ssd1309_spi = SPI(100, 50, 50, 40, 15, 20, 50, 15);
static const Timing ssd1315_spi = SPI(100, 30, 30, 15, 25, 20, 20, 15);
static const Timing ssd1316_spi3 = SPI(100, 40, 40, 15, 15, 20, 10, 15);
static const Timing ssd1316_spi4 = SPI(100, 40, 60, 15, 15, 20, 60, 15);
static const Timing ssd1317_spi = SPI(100, 50, 50, 20, 20, 20, 50, 15);
static const Timing sh1106_spi = SPI(250, 100, 100, 100, 100, 120, 60, 150);
static const Timing sh1106_slow_spi = SPI(500, 200, 200, 200, 200, 240, 120, 300);
static const Timing ssd1306_parallel = PARALLEL(300, 10, 40, 7, 60, 120, 60, 140);
static const Timing ssd1309_parallel = PARALLEL(300, 20, 60, 20, 60, 120, 60, 140);
static const Timing ssd1315_parallel = PARALLEL(300, 10, 40, 20, 60, 180, 60, 180);
static const Timing ssd1322_parallel = PARALLEL(300, 10, 40, 7, 60, 150, 60, 140);
static const Timing sh1106_parallel = PARALLEL(300, 0, 40, 15, 100, 120, 100, 140);
static const Timing sh1106_slow_parallel = PARALLEL(600, 0, 80, 30, 200, 240, 200, 280);

#define BUSES(spi3, spi4, parallel)                                               \
	{                                                                         \
		&fast_mode_i2c_timing, &(spi3), &(spi4), &(parallel), &(parallel) \
	}
#define MICROVOLTS(vdd, vbat, vcc)                                                                  \
	{                                                                                           \
		(int64_t)((vdd)*1e6 + 0.5), (int64_t)((vbat)*1e6 + 0.5), (int64_t)((vcc)*1e6 + 0.5) \
	}

/*
 * A wait that a sheet calls typical is taken as required. Where it says only "once VCC is stable", or has no
 * figure for the pump, the 100 ms of the modules' sheets stand in.
 */
const Datasheet datasheets[] = {
	/* Rev 1.1, sections 8.9 and 11 to 13, and its note on the pump, which gives VBAT no absolute maximum.
	 */
	[SSD1306] = {.name = "ssd1306",
		     .columns = 128,
		     .rows = 64,
		     .timing = BUSES(ssd1306_spi, ssd1306_spi, ssd1306_parallel),
		     .operating_max_uv = MICROVOLTS(3.3, 4.2, 15),
		     .absolute_max_uv = MICROVOLTS(4, 5, 16),
		     .iref_drop_v = 2.5,
		     .oscillator_spread = 0.10,
		     .reset_pulse_ns = 3 * NS_PER_US,
		     .supply_to_display_ns = 100 * NS_PER_MS,
		     .light_up_ns = 100 * NS_PER_MS,
		     .pump_off_to_vbat_off_ns = 100 * NS_PER_MS,
		     .vcc_off_to_vdd_off_ns = 100 * NS_PER_MS,
		     .vbat_off_to_vdd_off_ns = 100 * NS_PER_MS},
	/* Rev 1.1, sections 8.8 and 11 to 13. */
	[SSD1309] = {.name = "ssd1309",
		     .columns = 128,
		     .rows = 64,
		     .timing = BUSES(ssd1309_spi, ssd1309_spi, ssd1309_parallel),
		     .operating_max_uv = MICROVOLTS(3.3, 0, 16),
		     .absolute_max_uv = MICROVOLTS(4, 0, 17),
		     .iref_drop_v = 3,
		     .oscillator_spread = 0.20,
		     .reset_pulse_ns = 3 * NS_PER_US,
		     .supply_to_display_ns = 100 * NS_PER_MS,
		     .light_up_ns = 100 * NS_PER_MS,
		     .vcc_off_to_vdd_off_ns = 100 * NS_PER_MS},
	/* Rev 1.1, sections 6.9 and 7 to 9. */
	[SSD1315] = {.name = "ssd1315",
		     .columns = 128,
		     .rows = 64,
		     .timing = BUSES(ssd1315_spi, ssd1315_spi, ssd1315_parallel),
		     .operating_max_uv = MICROVOLTS(3.5, 4.5, 16.5),
		     .absolute_max_uv = MICROVOLTS(4, 6, 18),
		     .iref_drop_v = 3,
		     .oscillator_spread = 0.10,
		     .vdd_to_reset_ns = 20 * NS_PER_MS,
		     .reset_pulse_ns = 3 * NS_PER_US,
		     .supply_to_display_ns = 100 * NS_PER_MS,
		     .light_up_ns = 100 * NS_PER_MS,
		     .pump_off_to_vbat_off_ns = 100 * NS_PER_MS,
		     .vcc_off_to_vdd_off_ns = 100 * NS_PER_MS,
		     .vbat_off_to_vdd_off_ns = 100 * NS_PER_MS},
	/* Rev 1.4, sections 7.9 and 10 to 12. */
	[SSD1316] = {.name = "ssd1316",
		     .columns = 128,
		     .rows = 39,
		     .timing = BUSES(ssd1316_spi3, ssd1316_spi4, ssd1306_parallel),
		     .operating_max_uv = MICROVOLTS(3.3, 4.2, 15),
		     .absolute_max_uv = MICROVOLTS(4, 5, 16),
		     .iref_drop_v = 5,
		     .oscillator_spread = 0.10,
		     .reset_pulse_ns = 3 * NS_PER_US,
		     .supply_to_display_ns = 100 * NS_PER_MS,
		     .light_up_ns = 100 * NS_PER_MS,
		     .pump_off_to_vbat_off_ns = 500 * NS_PER_MS,
		     .vcc_off_to_vdd_off_ns = 500 * NS_PER_MS,
		     .vbat_off_to_vdd_off_ns = 100 * NS_PER_MS},
	/* Its own sheet could not be had: the ENH-OB0096096A's figures, and else its siblings'. */
	[SSD1317] = {.name = "ssd1317",
		     .columns = 128,
		     .rows = 96,
		     .timing = BUSES(ssd1317_spi, ssd1317_spi, ssd1315_parallel),
		     .operating_max_uv = MICROVOLTS(3.3, 0, 19),
		     .absolute_max_uv = MICROVOLTS(4, 0, 19),
		     .iref_drop_v = 2,
		     .oscillator_spread = 0.10,
		     .vdd_to_reset_ns = 20 * NS_PER_MS,
		     .reset_pulse_ns = 3 * NS_PER_US,
		     .supply_to_display_ns = 100 * NS_PER_MS,
		     .light_up_ns = 100 * NS_PER_MS,
		     .vcc_off_to_vdd_off_ns = 100 * NS_PER_MS},
	/* V2.2, pages 32 to 44. It gives no voltage for the IREF pin. */
	[SH1106] = {.name = "sh1106",
		    .columns = 132,
		    .rows = 64,
		    .timing = BUSES(sh1106_spi, sh1106_spi, sh1106_parallel),
		    .timing_below_2v4 = BUSES(sh1106_slow_spi, sh1106_slow_spi, sh1106_slow_parallel),
		    .operating_max_uv = MICROVOLTS(3.5, 4.2, 14),
		    .absolute_max_uv = MICROVOLTS(3.6, 4.3, 14.5),
		    .iref_drop_v = 2.5,
		    .oscillator_spread = 0.17,
		    .reset_pulse_ns = 10 * NS_PER_US,
		    .reset_to_command_ns = 2 * NS_PER_US,
		    .supply_to_display_ns = 100 * NS_PER_MS,
		    .light_up_ns = 150 * NS_PER_MS,
		    .pump_off_to_vbat_off_ns = 100 * NS_PER_MS,
		    .vcc_off_to_vdd_off_ns = 100 * NS_PER_MS,
		    .vbat_off_to_vdd_off_ns = 100 * NS_PER_MS},
	/* Rev 1.2, sections 8.9 and 11 to 13. VDD is its VCI. */
	[SSD1322] = {.name = "ssd1322",
		     .columns = 480,
		     .rows = 128,
		     .timing = BUSES(ssd1306_spi, ssd1306_spi, ssd1322_parallel),
		     .operating_max_uv = MICROVOLTS(3.5, 0, 20),
		     .absolute_max_uv = MICROVOLTS(4, 0, 21),
		     .iref_drop_v = 6,
		     .oscillator_spread = 0.10,
		     .vdd_to_reset_ns = NS_PER_MS,
		     .vdd_to_command_ns = 300 * NS_PER_MS,
		     .reset_pulse_ns = 100 * NS_PER_US,
		     .supply_to_display_ns = NS_PER_MS,
		     .light_up_ns = 200 * NS_PER_MS,
		     .vcc_off_to_vdd_off_ns = 100 * NS_PER_MS},
};

bool oled_model_named(const char *name, OledModel *model)
{
	for (size_t i = 0; i < G_N_ELEMENTS(datasheets); i++) {
		*model = (OledModel)i;
		if (g_ascii_strcasecmp(name, datasheets[i].name) == 0)
			return true;
	}
	return false;
}

Timing datasheet_timing(const Datasheet *sheet, const Profile *profile, BusKind bus, int64_t vdd_uv)
{
	Timing timing = *(vdd_uv < 2400000 && sheet->timing_below_2v4[bus] ? sheet->timing_below_2v4
									   : sheet->timing)[bus];

	for (TimingName name = 0; name < T_COUNT; name++)
		timing.ns[name] = MAX(timing.ns[name], profile->timing[bus].ns[name]);
	return timing;
}
