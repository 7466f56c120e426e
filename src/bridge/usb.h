/* Real bridges, through libftdi1. */
#pragma once

#include "bridge/transport.h"
#include "spec/wiring.h"

typedef struct {
	Chip chip;
	char place[16];	 /* "bus:address" */
	char serial[64]; /* empty where the board has none, or cannot be opened */
	bool permitted;
} UsbBridge;

/* The UsbBridge that are plugged in. Empty where the machine has no USB. */
GArray *usb_list_bridges(void);

/*
 * Opens the channels that the wiring uses, and changes no pin. `selector` is a serial number,
 * "bus:address", or NULL for the only bridge with that chip. The kernel's claim on the interface
 * keeps other processes out.
 */
Transport *usb_open(const Wiring *wiring, const char *selector, GError **error);
