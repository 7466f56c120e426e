/* An I2C bus at pin level: decodes the master's edges, answers for its devices, checks the timing. Private to
 * this folder. */
#pragma once

#include "virtual/checker.h"

/* The first member of each device. Bytes count from 0 after the address. */
typedef struct Device Device;
struct Device {
	/* Both return whether the device acknowledges. */
	bool (*addressed)(Device *device, bool reading);
	bool (*write)(Device *device, int index, uint8_t byte);
	uint8_t (*read)(Device *device, int index);
};

typedef enum { WIRE_IDLE, WIRE_ADDRESS, WIRE_WRITING, WIRE_READING } WirePhase;

typedef struct {
	Checker *checker;
	const char *name;
	Timing timing;
	Device *(*find)(void *board, uint8_t address);
	void *board;

	bool scl, master_sda, device_sda, next_device_sda;
	int64_t device_change_ns; /* when next_device_sda takes effect */
	int64_t rise_ns, fall_ns, sda_change_ns, start_ns, stop_ns;

	WirePhase phase;
	Device *device;
	int bit, index;
	unsigned shifted;
	bool sending, acknowledged;
} TwoWire;

/* Both lines high and nothing under way. */
void twowire_reset(TwoWire *wire);

/* The master's levels from now on. `sda_pushed` is a high that is driven, not pulled up. */
void twowire_drive(TwoWire *wire, bool scl, bool sda, bool sda_pushed);

/* Lets a device's answer appear if it is due; returns when it did, or -1. */
int64_t twowire_settle(TwoWire *wire);

static inline bool twowire_sda(const TwoWire *wire)
{
	return wire->master_sda && wire->device_sda;
}
