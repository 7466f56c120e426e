/* The kernel's side of a USB device node: the ioctls that the real libusb makes. */
#pragma once

#include <umockdev.h>

#include "../model/chip.h"

/* For umockdev's "handle-ioctl" signal, which comes from one thread. */
gboolean usbfs_handle_ioctl(UMockdevIoctlBase *handler, UMockdevIoctlClient *client, FakeChip *chip);
