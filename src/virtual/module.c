#include "virtual/module.h"

#define SHORT_ENDURED_NS (100 * NS_PER_MS)

/* A module that mishears its commands cannot be held to the rules about them. */
static bool hears_truly(const Module *module)
{
	const Traits *traits = &module->traits;

	return !traits->impostor && !traits->stuck_low && !traits->stuck_high && !traits->nack;
}

static void check_rail_on(Module *module, Rail rail, int64_t supply_uv)
{
	const RailSpec *spec = &module->setup->profile->rails[rail];
	const char *title = rail_titles[rail];

	if (rail != RAIL_VDD && !module->rail_on[RAIL_VDD])
		checker_report(module->checker, "power: %s came on before VDD", title);
	if (rail == RAIL_VCC && !module->was_reset)
		checker_report(module->checker, "power: VCC came on before the controller was reset");
	if (supply_uv != NO_VALUE && spec->given && supply_uv > spec->absolute_max_uv)
		checker_report(module->checker, "power: %s on %s is beyond its absolute maximum",
			       quantity_label(QUANTITY_VOLTAGE, supply_uv).text, title);
	else if (supply_uv != NO_VALUE && spec->given &&
		 (supply_uv < spec->min_uv || supply_uv > spec->max_uv))
		checker_report(module->checker, "power: %s on %s is outside its range",
			       quantity_label(QUANTITY_VOLTAGE, supply_uv).text, title);
}

static void check_rail_off(Module *module, Rail rail)
{
	Checker *checker = module->checker;

	if (module->oled.display_on && module->rail_on[RAIL_VDD] && hears_truly(module))
		checker_report(checker, "power: %s went off with the display still on", rail_titles[rail]);
	if (module_is_shorted(module, rail) && checker->now_ns - module->rail_on_ns[rail] > SHORT_ENDURED_NS)
		checker_report(checker, "power: %s fed a short for over 100 ms", rail_titles[rail]);
	for (Rail panel = RAIL_VBAT; rail == RAIL_VDD && panel < RAIL_COUNT; panel++) {
		if (module->rail_on[panel])
			checker_report(checker, "power: VDD went off before %s", rail_titles[panel]);
		else
			checker_require(checker, "power", "the discharge time before VDD went off",
					module->rail_off_ns[panel], module->oled.family->discharge_ns);
	}
}

static OledModel model_fitted(const Module *module)
{
	OledModel model;

	oled_model_named(module->setup->profile->controller, &model);
	return !module->traits.impostor ? model : model == SH1106 ? SSD1306 : SH1106;
}

void module_set_rail(Module *module, Rail rail, bool on, int64_t supply_uv)
{
	if (on == module->rail_on[rail])
		return;
	module_will_change(module);
	if (on)
		check_rail_on(module, rail, supply_uv);
	else
		check_rail_off(module, rail);
	module->rail_on[rail] = on;
	(on ? module->rail_on_ns : module->rail_off_ns)[rail] = module->checker->now_ns;
	if (rail == RAIL_VDD) {
		oled_power_up(&module->oled, model_fitted(module), module->random);
		module->in_reset = false;
		module->was_reset = module->setup->wiring->always_powered; /* such a board resets itself */
	}
}

void module_set_reset(Module *module, bool asserted)
{
	const OledFamily *family = module->oled.family;

	if (asserted == module->in_reset || !module->rail_on[RAIL_VDD])
		return;
	module_will_change(module);
	if (asserted)
		checker_require(module->checker, "reset", "the time from VDD to RES# low",
				module->rail_on_ns[RAIL_VDD], family->vdd_to_reset_ns);
	else
		checker_require(module->checker, "reset", "the RES# pulse", module->reset_ns,
				family->reset_pulse_ns);
	family->reset(&module->oled);
	module->reset_ns = module->checker->now_ns;
	module->in_reset = asserted;
	module->was_reset = true;
}

static void check_display_on(Module *module)
{
	const Profile *profile = module->setup->profile;
	Rail panel = module->setup->supply == SUPPLY_PUMP ? RAIL_VBAT : RAIL_VCC;

	if (!setup_supply(module->setup)->uses_rail[panel] || module->setup->wiring->always_powered)
		return;
	if (!module->rail_on[panel])
		checker_report(module->checker, "power: the display came on before %s", rail_titles[panel]);
	else
		checker_require(module->checker, "power", "the wait from the panel's rail to display-on",
				module->rail_on_ns[panel], module->oled.family->vcc_to_display_ns);
	if (module->oled.bytes_written <
	    profile->width * profile->height / (module->oled.model == SSD1322 ? 2 : 8))
		checker_report(module->checker, "power: the display came on before its RAM was cleared");
	if (module->oled.pump_on && module->setup->supply == SUPPLY_EXTERNAL)
		checker_report(module->checker, "power: the charge pump runs against the external VCC");
}

static uint8_t through_data_lines(const Module *module, uint8_t byte)
{
	return (byte & ~module->traits.stuck_low) | module->traits.stuck_high;
}

static bool is_listening(const Module *module)
{
	return module->rail_on[RAIL_VDD] && !module->in_reset && !module->traits.deaf;
}

void module_write(Module *module, bool is_data, uint8_t byte)
{
	Oled *oled = &module->oled;
	bool was_on = oled->display_on;

	if (!is_listening(module))
		return;
	module_will_change(module);
	oled->family->write(oled, is_data, through_data_lines(module, byte));
	module->has_been_lit |= oled->display_on;
	if (!hears_truly(module))
		return;
	if (!module->was_reset && (is_data || byte != 0xAE))
		checker_report(module->checker, "reset: the controller was written to before it was reset");
	if (oled->unlisted_opcode >= 0)
		checker_report(module->checker, "controller: the %s has no opcode %02X",
			       module->setup->profile->controller, oled->unlisted_opcode);
	oled->unlisted_opcode = -1;
	if (oled->display_on && !was_on)
		check_display_on(module);
}

uint8_t module_read(Module *module, bool is_data)
{
	if (!is_listening(module))
		return 0xFF;

	uint8_t byte = oled_read(&module->oled, is_data);

	if (!is_data && module->traits.status)
		byte = (uint8_t)((byte & 0xF0) | module->traits.status->value);
	return through_data_lines(module, byte);
}

static bool refuses_byte(const Module *module, int number)
{
	return !is_listening(module) || (module->traits.nack && module->traits.nack->value == number);
}

static bool i2c_addressed(Device *device, bool reading)
{
	Module *module = (Module *)device;

	module->i2c_expects_control = true;
	return !refuses_byte(module, 0) && module->oled.model != SSD1322;
}

/* A control byte has Co in bit 7 (another one follows after a single byte) and D/C in bit 6. */
static bool i2c_write(Device *device, int index, uint8_t byte)
{
	Module *module = (Module *)device;

	if (refuses_byte(module, index + 1))
		return false;
	if (module->i2c_expects_control) {
		module->i2c_single = byte & 0x80;
		module->i2c_is_data = byte & 0x40;
		module->i2c_expects_control = false;
	} else {
		module_write(module, module->i2c_is_data, byte);
		module->i2c_expects_control = module->i2c_single;
	}
	return true;
}

/* Whatever is asked for, all but the SH1106 answer with their status. */
static uint8_t i2c_read(Device *device, int index)
{
	Module *module = (Module *)device;

	return module_read(module, module->i2c_is_data && module->oled.model == SH1106);
}

Module *module_new(Checker *checker, const Setup *setup, const GArray *faults, uint32_t seed, int unit)
{
	Module *module = g_new0(Module, 1);

	module->device = (Device){i2c_addressed, i2c_write, i2c_read};
	module->checker = checker;
	module->setup = setup;
	module->faults = faults;
	module->unit = unit;
	module->random = g_rand_new_with_seed_array((guint32[]){seed, (guint32)unit}, 2);
	for (Rail rail = 0; rail < RAIL_COUNT; rail++)
		module->rail_on_ns[rail] = module->rail_off_ns[rail] = LONG_AGO_NS;
	module_draw_traits(module);
	oled_power_up(&module->oled, model_fitted(module), module->random);
	module->load.stale = true;
	return module;
}

void module_free(Module *module)
{
	if (!module)
		return;
	g_rand_free(module->random);
	g_free(module);
}
