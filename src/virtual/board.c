/* The copper of the fixture and its adapter: which bridge pin reaches which part, through which switch. */
#include "virtual/board.h"

#define RAIL_WIRES (BIT(WIRE_VDD) | BIT(WIRE_VBAT) | BIT(WIRE_VCC))
#define SIGNAL_WIRES (0xFFFF & ~RAIL_WIRES)

static bool switched_on(const Bench *bench, Switch which)
{
	return bench->switches & BIT(which);
}

/* A pin that the bridge does not drive is pulled up, but for an FT232H's ACBUS7. */
static inline unsigned pin_levels(const Engine *engine)
{
	return engine->high | (~engine->driven & (engine->chip == CHIP_FT232H ? 0x7FFFU : 0xFFFFU));
}

static inline bool pin_high(unsigned levels, int pin)
{
	return pin == NO_PIN || levels & BIT(pin);
}

static bool is_parallel(const Bench *bench)
{
	return bench->setup.bus == BUS_8080 || bench->setup.bus == BUS_6800;
}

void board_catch_up(void *board)
{
	Bench *bench = board;

	for (Feed feed = 0; feed < FEED_COUNT; feed++)
		if (bench->monitors[feed].converting)
			monitor_catch_up(&bench->monitors[feed]);
}

static unsigned read_switches(const Bench *bench)
{
	unsigned on = 0;

	for (Switch which = 0; which < SWITCH_COUNT; which++) {
		const SwitchSpec *spec = &bench->setup.wiring->switches[which];

		if (spec->place != NOT_FITTED &&
		    (spec->place == ON_EXPANDER ? expander_pins_high(&bench->expander)
						: bench->engines[spec->pin.channel].high) &
			    BIT(spec->pin.bit))
			on |= BIT(which);
	}
	return on;
}

static bool rail_is_fed(const Bench *bench, Rail rail)
{
	const Setup *setup = &bench->setup;

	if (!setup_supply(setup)->uses_rail[rail] || setup->wiring->always_powered)
		return setup_supply(setup)->uses_rail[rail];
	if (setup_feed(setup, rail) != FEED_NONE)
		return bench->feeds[setup_feed(setup, rail)].on;
	/* The enable pin passes the translator; without it, the adapter's resistor holds the pin off. */
	return switched_on(bench, SWITCH_TRANSLATOR) &&
	       switched_on(bench, SWITCH_VCC_ENABLE) == (setup->vcc_on_level != LEVEL_LOW);
}

static void update_rail(Bench *bench, Rail rail)
{
	Feed feed = setup_feed(&bench->setup, rail);
	bool fed = rail_is_fed(bench, rail);
	int64_t now_ns = bench->checker.now_ns;

	/* Without a bleeder nothing can be done about it, and oledqc says so. */
	if (bench->module && rail == RAIL_VDD && !fed && bench->high & BIT(WIRE_VDD) &&
	    bench->setup.wiring->has_bleeder)
		power_require_discharged(bench, FEED_VBAT, FEED_VCC, "VDD went off");
	bench->high = (uint16_t)((bench->high & ~BIT(WIRE_VDD + rail)) | (fed ? BIT(WIRE_VDD + rail) : 0));
	if (bench->module && fed != bench->module->rail_on[rail])
		module_set_rail(bench->module, rail, fed,
				feed == FEED_NONE ? NO_VALUE : power_supply_uv(bench, feed),
				feed == FEED_NONE ? now_ns : feed_stable_at_ns(&bench->feeds[feed], now_ns));
}

static void update_power(Bench *bench)
{
	const Module *module = bench->module;
	bool muted = bench->checker.muted;

	/* A restart excuses its glitches on the bus, but not rails that it drops. */
	bench->checker.muted = false;
	for (Rail rail = 0; rail < RAIL_COUNT; rail++)
		update_rail(bench, rail);
	if (module && switched_on(bench, SWITCH_TRANSLATOR) && !module->rail_on[RAIL_VDD])
		checker_report(&bench->checker,
			       "power: signals were driven into the module while VDD was off");
	else if (module && switched_on(bench, SWITCH_TRANSLATOR) &&
		 bench->checker.now_ns < module->rail_stable_ns[RAIL_VDD])
		checker_report(&bench->checker,
			       "power: signals were driven into the module before VDD was up");
	power_check_bleeder(bench);
	bench->checker.muted = muted;
	bench->switch_moves_at_ns = NEVER_NS;
	for (Feed feed = 0; feed < FEED_TOTAL; feed++)
		bench->switch_moves_at_ns = MIN(bench->switch_moves_at_ns, bench->feeds[feed].moves_at_ns);
}

/* The signal wires as the adapter routes the bridge's pins; what it does not route, it ties low. */
static unsigned routed_levels(const Bench *bench)
{
	const Wiring *wiring = bench->setup.wiring;
	const Engine *engine = &bench->engines[0];
	unsigned pins = engine->high | ~engine->driven, first = pins & 1, second = pins >> 1 & 1;
	unsigned levels = pin_levels(engine), reset = (unsigned)pin_high(levels, wiring->reset_pin)
						      << WIRE_RES;

	if (bench->setup.bus == BUS_I2C)
		return reset | (bench->setup.profile->i2c_address & 1U) << WIRE_DC;

	unsigned select = reset | (unsigned)pin_high(levels, wiring->cs_pin) << WIRE_CS,
		 dc = (unsigned)pin_high(levels, wiring->dc_pin) << WIRE_DC;

	switch (bench->setup.bus) {
	case BUS_SPI3:
		return select | first << WIRE_D0 | second << WIRE_D1;
	case BUS_SPI4:
		return select | dc | first << WIRE_D0 | second << WIRE_D1;
	case BUS_8080:
		return select | dc | first << WIRE_WR | second << WIRE_RD | (pins & DATA_WIRES);
	default:
		return select | dc | first << WIRE_RD | second << WIRE_WR | (pins & DATA_WIRES);
	}
}

/* The wires that the adapter ties to a level. */
static unsigned strapped_wires(const Bench *bench)
{
	unsigned unused =
		BIT(WIRE_WR) | BIT(WIRE_RD) | (DATA_WIRES & ~(BIT(WIRE_D0) | BIT(WIRE_D1) | BIT(WIRE_D2)));

	if (is_parallel(bench))
		return 0;
	return unused | (bench->setup.bus == BUS_I2C ? BIT(WIRE_CS) : 0) |
	       (bench->setup.bus != BUS_SPI4 ? BIT(WIRE_DC) : 0);
}

static void trace_pins(Bench *bench, int64_t time_ns)
{
	const unsigned i2c_wires = BIT(WIRE_D0) | BIT(WIRE_D1) | BIT(WIRE_D2);
	bool powered = bench->high & BIT(WIRE_VDD);
	unsigned defined = RAIL_WIRES | (bench->signals_connected ? SIGNAL_WIRES : strapped_wires(bench));
	unsigned high = powered || bench->signals_connected ? bench->high : bench->high & RAIL_WIRES;

	if (bench->setup.bus == BUS_I2C) {
		/* Pulled up to the switched VDD. */
		defined = powered ? defined | i2c_wires : defined & ~i2c_wires;
		high |= (bench->module_bus.scl ? BIT(WIRE_D0) : 0) |
			(twowire_sda(&bench->module_bus) ? BIT(WIRE_D1) | BIT(WIRE_D2) : 0);
	} else if (!is_parallel(bench)) {
		defined &= ~BIT(WIRE_D2);
	} else if (port_drives_data(&bench->port)) {
		high = (high & ~DATA_WIRES) | (unsigned)bench->port.output << WIRE_D0;
	} else if (switched_on(bench, SWITCH_DIRECTION)) {
		defined &= ~DATA_WIRES;
	}
	trace_record(bench->trace, time_ns, (uint16_t)defined, (uint16_t)high);
}

static void settle_buses(Bench *bench)
{
	if (twowire_is_due(&bench->module_bus)) {
		int64_t changed_ns = twowire_settle(&bench->module_bus);

		if (bench->trace)
			trace_pins(bench, changed_ns);
	}
	if (twowire_is_due(&bench->instrument_bus))
		twowire_settle(&bench->instrument_bus);
}

static inline void drive_bus(TwoWire *wire, const Engine *engine, int scl_pin, int sda_pin)
{
	const unsigned levels = pin_levels(engine);

	twowire_drive(wire, pin_high(levels, scl_pin), pin_high(levels, sda_pin),
		      scl_pin != NO_PIN && engine->high & BIT(scl_pin),
		      sda_pin != NO_PIN && engine->high & BIT(sda_pin));
}

static void check_contention(Bench *bench)
{
	if (switched_on(bench, SWITCH_DIRECTION) && bench->engines[0].driven & DATA_PINS)
		checker_report(&bench->checker, "%s: the bridge and the translator both drive D0-D7",
			       bus_names[bench->setup.bus]);
	if (!switched_on(bench, SWITCH_DIRECTION) && port_drives_data(&bench->port))
		checker_report(&bench->checker, "%s: the module and the translator both drive D0-D7",
			       bus_names[bench->setup.bus]);
}

static void update_signals(Bench *bench)
{
	bool connected = bench->setup.wiring->always_powered || switched_on(bench, SWITCH_TRANSLATOR);
	uint16_t levels = (uint16_t)routed_levels(bench);

	if (connected != bench->signals_connected) {
		port_connect(&bench->port, connected ? levels : BIT(WIRE_CS));
		twowire_reset(&bench->module_bus);
	}
	bench->signals_connected = connected;
	bench->high = (bench->high & RAIL_WIRES) | levels;
	if (connected && bench->module)
		module_set_reset(bench->module, !(levels & BIT(WIRE_RES)));
	if (connected && bench->setup.bus == BUS_I2C)
		drive_bus(&bench->module_bus, &bench->engines[0], 0, 1);
	else if (connected)
		port_update(&bench->port, bench->module, levels);
	if (connected && is_parallel(bench))
		check_contention(bench);
	if (bench->trace)
		trace_pins(bench, bench->checker.now_ns);
}

void board_update(Bench *bench)
{
	board_catch_up(bench);
	power_anchor(bench);
	bench->switches = read_switches(bench);
	for (Feed feed = 0; feed < FEED_TOTAL; feed++)
		feed_command(&bench->feeds[feed], switched_on(bench, (Switch)feed), bench->checker.now_ns);
	update_power(bench);
	update_signals(bench);
}

static void move_switches(Bench *bench)
{
	board_catch_up(bench);
	power_anchor(bench);
	for (Feed feed = 0; feed < FEED_TOTAL; feed++)
		if (bench->feeds[feed].moves_at_ns == bench->checker.now_ns)
			feed_move(&bench->feeds[feed]);
	update_power(bench);
	if (bench->trace)
		trace_pins(bench, bench->checker.now_ns);
}

void board_advance(Bench *bench)
{
	const int64_t now_ns = bench->checker.now_ns;

	for (int64_t due_ns;
	     (due_ns = MIN(bench->switch_moves_at_ns,
			   bench->module ? module_due_ns(bench->module) : NEVER_NS)) <= now_ns;) {
		bench->checker.now_ns = due_ns;
		if (due_ns == bench->switch_moves_at_ns)
			move_switches(bench);
		else
			module_act(bench->module);
	}
	bench->checker.now_ns = now_ns;
}

static void on_expander_changed(void *board)
{
	board_update(board);
}

static bool has_instrument_bus(const Bench *bench, int channel)
{
	const Wiring *wiring = bench->setup.wiring;

	return wiring->scl.bit != NO_PIN && wiring->scl.channel == channel && !wiring_shares_bus(wiring);
}

static void on_pins_changed(void *board, int channel)
{
	Bench *bench = board;
	const Wiring *wiring = bench->setup.wiring;
	unsigned switch_pins_high = bench->engines[channel].high & bench->switch_pins[channel];

	board_advance(bench);
	settle_buses(bench);
	if (has_instrument_bus(bench, channel))
		drive_bus(&bench->instrument_bus, &bench->engines[channel], wiring->scl.bit, wiring->sda.bit);
	if (switch_pins_high != bench->switch_pins_high[channel])
		board_update(bench);
	else if (channel == 0)
		update_signals(bench);
	bench->switch_pins_high[channel] = (uint16_t)switch_pins_high;
}

static uint16_t on_sample(void *board, int channel, uint16_t mask)
{
	Bench *bench = board;
	const Wiring *wiring = bench->setup.wiring;
	const Engine *engine = &bench->engines[channel];
	unsigned pins = engine->high | (~engine->driven & ~bench->switch_pins[channel]);
	const unsigned engine_sda = BIT(1) | BIT(2);

	board_advance(bench);
	settle_buses(bench);
	if (has_instrument_bus(bench, channel) && !twowire_sda_has_risen(&bench->instrument_bus))
		pins &= ~(wiring->scl.bit == 0 ? engine_sda : BIT(wiring->sda.bit));
	if (channel == 0 && bench->setup.bus == BUS_I2C &&
	    !(pin_high(pin_levels(engine), 1) && twowire_sda_has_risen(&bench->module_bus)))
		pins &= ~engine_sda;
	if (channel == 0 && mask & DATA_PINS && is_parallel(bench) && bench->signals_connected &&
	    switched_on(bench, SWITCH_DIRECTION))
		pins = (pins & ~DATA_PINS) |
		       (unsigned)port_sample(&bench->port,
					     bench->module ? 0xFF : (uint8_t)g_rand_int(bench->noise))
			       << 8;
	return (uint16_t)(pins & mask);
}

static Device *find_instrument(void *board, uint8_t address)
{
	Bench *bench = board;
	const Wiring *wiring = bench->setup.wiring;
	Feed panel_feed = setup_panel_feed(&bench->setup);

	for (Feed feed = 0; feed < FEED_COUNT; feed++) {
		if (!wiring->meters[feed].fitted || wiring->meters[feed].address != address)
			continue;
		bench->monitors[feed].frozen =
			feed == panel_feed && bench_fault_struck(bench, FAULT_METER_FROZEN);
		return feed == panel_feed && bench_fault_struck(bench, FAULT_METER_SILENT)
			       ? NULL
			       : &bench->monitors[feed].device;
	}
	if (address && address == wiring->expander_address)
		return &bench->expander.device;
	if (!address || bench_fault(bench, FAULT_NO_SENSORS))
		return NULL;
	return address == wiring->climate_address ? &bench->hygrometer.device
	       : address == wiring->light_address ? &bench->colorimeter.device
						  : NULL;
}

static Device *find_on_module_bus(void *board, uint8_t address)
{
	Bench *bench = board;

	if (bench->module && address == bench->module->characteristics.i2c_address)
		return &bench->module->device;
	return wiring_shares_bus(bench->setup.wiring) ? find_instrument(board, address) : NULL;
}

static void power_up_parts(Bench *bench)
{
	const Wiring *wiring = bench->setup.wiring;

	sensor_inputs_attach(bench);
	bench->inputs.expander_changed = on_expander_changed;
	expander_power_up(&bench->expander, &bench->inputs);
	hygrometer_power_up(&bench->hygrometer, &bench->checker, &bench->inputs);
	colorimeter_power_up(&bench->colorimeter, &bench->checker, &bench->inputs);
	for (Feed feed = 0; feed < FEED_COUNT; feed++) {
		bench->monitors[feed] = (Monitor){.checker = &bench->checker,
						  .inputs = &bench->inputs,
						  .spec = &wiring->meters[feed],
						  .feed = feed,
						  .noise = bench->noise};
		if (wiring->meters[feed].fitted)
			monitor_power_up(&bench->monitors[feed]);
	}
}

void board_power_up(Bench *bench, int64_t gpio_command_ns)
{
	const Wiring *wiring = bench->setup.wiring;
	Feed vdd = setup_feed(&bench->setup, RAIL_VDD);
	Timing timing = datasheet_timing(bench->sheet, bench->setup.profile, bench->setup.bus,
					 power_supply_uv(bench, vdd == FEED_NONE ? FEED_TOTAL : vdd));

	for (int channel = 0; channel < CHANNEL_LIMIT; channel++)
		bench->engines[channel] = (Engine){.checker = &bench->checker,
						   .hooks = {on_pins_changed, on_sample, bench},
						   .channel = channel,
						   .chip = wiring->chip,
						   .gpio_command_ns = gpio_command_ns};
	for (const SwitchSpec *spec = wiring->switches; spec < wiring->switches + SWITCH_COUNT; spec++)
		if (spec->place == ON_BRIDGE)
			bench->switch_pins[spec->pin.channel] |= BIT(spec->pin.bit);
	bench->instrument_bus = (TwoWire){.checker = &bench->checker,
					  .name = "instruments' i2c",
					  .timing = fast_mode_i2c_timing,
					  .lines = wiring->instrument_i2c,
					  .find = find_instrument,
					  .board = bench};
	bench->module_bus = (TwoWire){.checker = &bench->checker,
				      .name = "i2c",
				      .timing = timing,
				      .lines = wiring->module_i2c,
				      .shifted = !wiring->always_powered,
				      .find = find_on_module_bus,
				      .board = bench};
	bench->port = (Port){.checker = &bench->checker, .bus = bench->setup.bus, .timing = timing};
	twowire_reset(&bench->instrument_bus);
	twowire_reset(&bench->module_bus);
	port_connect(&bench->port, BIT(WIRE_CS));
	power_up_parts(bench);
}
