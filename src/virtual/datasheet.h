/*
 * What each controller's datasheet demands and promises. The bench keeps figures of its own, so that neither
 * a mistyped profile nor a driver's mistake can excuse itself. Private to this folder.
 */
#pragma once

#include "spec/profile.h"

typedef enum { SSD1306, SSD1309, SSD1315, SSD1316, SSD1317, SH1106, SSD1322 } OledModel;

typedef struct {
	const char *name;
	int columns, rows;
	const Timing *timing[BUS_COUNT];
	const Timing *timing_below_2v4[BUS_COUNT]; /* NULL where one table covers every VDD */
	int64_t operating_max_uv[RAIL_COUNT], absolute_max_uv[RAIL_COUNT];
	double iref_drop_v; /* the panel's current goes with VCC less this */
	double oscillator_spread;

	int64_t vdd_to_reset_ns, vdd_to_command_ns, reset_pulse_ns, reset_to_command_ns;
	int64_t supply_to_display_ns, light_up_ns;
	int64_t pump_off_to_vbat_off_ns, vcc_off_to_vdd_off_ns, vbat_off_to_vdd_off_ns;
} Datasheet;

/* By OledModel. */
extern const Datasheet datasheets[];
extern const Timing fast_mode_i2c_timing;

/* False for a name that has no model. */
bool oled_model_named(const char *name, OledModel *model);

/* The stricter of a profile's timing and the controller's own at that VDD. */
Timing datasheet_timing(const Datasheet *sheet, const Profile *profile, BusKind bus, int64_t vdd_uv);
