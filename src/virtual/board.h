/* The inside of the bench. Private to this folder. */
#pragma once

#include "virtual/bench.h"
#include "virtual/engine.h"
#include "virtual/parts.h"
#include "virtual/port.h"
#include "virtual/trace.h"

struct Bench {
	Transport transport;
	Clock clock;
	Checker checker;
	guint audited;
	Setup setup;
	const Datasheet *sheet;
	uint32_t seed;
	int64_t round_trip_ns, light_up_ns;
	GArray *faults;
	GRand *noise;
	Trace *trace;

	Engine engines[CHANNEL_LIMIT];
	TwoWire instrument_bus, module_bus;
	Port port;
	World world;
	Monitor monitors[FEED_COUNT];
	Expander expander;
	Hygrometer hygrometer;
	Colorimeter colorimeter;

	Ageing ageing;
	int unit;
	Module *module; /* NULL where the socket holds none */
	unsigned switches;
	uint16_t switch_pins[CHANNEL_LIMIT], switch_pins_high[CHANNEL_LIMIT]; /* those that are bridge pins */
	bool signals_connected;
	bool reply_was_withheld;
	uint16_t high; /* the module's pins, as the fixture sets them */
};

/* In board.c: the copper between the parts. */
void board_power_up(Bench *bench, int64_t gpio_command_ns);
void board_update(Bench *bench);
void board_catch_up(void *board);
/* Lets all that was due by now happen, each thing at its own time. Call whenever time has passed. */
void board_advance(Bench *bench);

/* In world.c: what the instruments measure. */
void world_attach(Bench *bench);
int64_t world_supply_uv(const Bench *bench, Feed feed);

/* A fault of the fixture that holds for the unit in the socket, or NULL. */
const Fault *bench_fault(const Bench *bench, FaultKind kind);
/* The same for a fault that strikes at the worst moment: once the module is lit, if there is one. */
bool bench_fault_struck(const Bench *bench, FaultKind kind);
