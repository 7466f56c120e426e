/* The inside of the stand-in libusb. It has the functions that libftdi1 and pyusb look for. */
#pragma once

#include "../model/hub.h"

#pragma GCC visibility push(default)
#include <libusb.h>
#pragma GCC visibility pop

struct libusb_context {
	GMutex lock;
	GQueue flights; /* the submitted transfers */
};

struct libusb_device {
	gatomicrefcount references;
	libusb_context *context;
	FakeChip *chip;
};

struct libusb_device_handle {
	libusb_device *device;
};

/* NULL stands for the default context. */
libusb_context *context_or_default(libusb_context *context);
/* libusb's code for a negative errno of the model; a count passes through. */
int libusb_code(int result);
