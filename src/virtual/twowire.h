/* An I2C bus at pin level: decodes the master's edges, answers for its devices, checks the timing. Private to
 * this folder. */
#pragma once

#include "spec/wiring.h"
#include "virtual/rule_checker.h"

/* The first member of each device. Bytes count from 0 after the address. */
typedef struct Device Device;
struct Device {
	/* Both return whether the device acknowledges. */
	bool (*addressed)(Device *device, bool reading);
	bool (*write)(Device *device, int index, uint8_t byte);
	uint8_t (*read)(Device *device, int index);
	bool is_mute; /* it hears, but its output is not connected to SDA */
};

typedef enum { WIRE_IDLE, WIRE_ADDRESS, WIRE_WRITING, WIRE_READING } WirePhase;

typedef struct {
	Checker *checker;
	const char *name;
	Timing timing;
	I2cSpec lines;
	bool shifted; /* through transistors, which pass only a low: a pushed high rises as slowly */
	Device *(*find)(void *board, uint8_t address);
	void *board;

	bool scl, master_sda, device_sda, next_device_sda;
	int64_t device_change_ns; /* when next_device_sda takes effect */
	int64_t sda_high_ns;	  /* when SDA, once let go, gets there */
	int64_t clock_period_from_ns, rise_ns, fall_ns, sda_change_ns, start_ns, stop_ns;

	WirePhase phase;
	Device *device;
	int bit, index;
	unsigned bits;
	bool sending, acknowledged;
} TwoWire;

/* Both lines high and nothing under way. */
void twowire_reset(TwoWire *wire);

/* The master's levels from now on. A high that is pushed is driven, not pulled up. */
void twowire_drive(TwoWire *wire, bool scl, bool sda, bool scl_pushed, bool sda_pushed);

/* Whether it is time for a device's answer to appear. */
static inline bool twowire_is_due(const TwoWire *wire)
{
	return wire->device_sda != wire->next_device_sda && wire->checker->now_ns >= wire->device_change_ns;
}

/* Lets an answer that is due appear, and returns when it did. */
int64_t twowire_settle(TwoWire *wire);

static inline bool twowire_sda(const TwoWire *wire)
{
	return wire->master_sda && wire->device_sda;
}

/* The same, as an input sees it. */
static inline bool twowire_sda_has_risen(const TwoWire *wire)
{
	return twowire_sda(wire) && wire->checker->now_ns >= wire->sda_high_ns;
}
