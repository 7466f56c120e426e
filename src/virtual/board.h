/* The inside of the bench. Private to this folder. */
#pragma once

#include "virtual/bench.h"
#include "virtual/i2c_parts.h"
#include "virtual/module_port.h"
#include "virtual/mpsse_engine.h"
#include "virtual/supply_feed.h"
#include "virtual/trace.h"

typedef struct Webcam Webcam;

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
	SensorInputs inputs;
	FeedCircuit feeds[FEED_COUNT];
	int64_t switch_moves_at_ns; /* the next of them */
	Monitor monitors[FEED_COUNT];
	Expander expander;
	Hygrometer hygrometer;
	Colorimeter colorimeter;
	Webcam *webcam; /* NULL until it is asked for */

	Ageing ageing;
	int unit, highest_unit;
	unsigned measured_by_hand; /* on that unit, as a bit set */
	Module *module;		   /* NULL where the socket holds none */
	unsigned switches;	   /* as commanded */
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

/* In sensor_inputs.c: what the instruments measure. */
void sensor_inputs_attach(Bench *bench);

/* In power.c. */
void power_build(Bench *bench, int64_t switch_ns);
/* For the faults of the unit that is now in the socket. */
void power_set_supplies(Bench *bench);
/* Call before a switch moves, or the socket's contents change. */
void power_anchor(Bench *bench);
/* What a supply is set to; what the socket has; and what the meter's VBUS pin sees. */
int64_t power_supply_uv(const Bench *bench, Feed feed);
double power_socket_v(Bench *bench, Feed feed);
double power_source_v(Bench *bench, Feed feed, int64_t at_ns);
/* How much of the panel's demand its supply meets, from 0 to 1. */
double power_panel_share(Bench *bench);
double power_metered_charge_c(Bench *bench, Feed feed, int64_t from_ns, int64_t to_ns);
/* Reports that `what` happened while one of those feeds held a charge. */
void power_require_discharged(Bench *bench, Feed first, Feed last, const char *what);
void power_check_bleeder(Bench *bench);

/* A fault of the fixture that holds for the unit in the socket, or NULL. */
const Fault *bench_fault(const Bench *bench, FaultKind kind);
/* The same for a fault that strikes at the worst moment: once the module is lit, if there is one. */
bool bench_fault_struck(const Bench *bench, FaultKind kind);
