/* A chip's USB descriptors, as they go over the wire. The caller frees each. */
#pragma once

#include "chip.h"

#define FTDI_VENDOR 0x0403

int chip_product_id(const FakeChip *chip);
size_t chip_packet_bytes(const FakeChip *chip);

GByteArray *descriptor_of_device(const FakeChip *chip);
/* With each channel's interface, then its IN and its OUT endpoint. */
GByteArray *descriptor_of_configuration(const FakeChip *chip);
/* NULL where there is no such string. */
GByteArray *descriptor_of_string(const FakeChip *chip, int index);
