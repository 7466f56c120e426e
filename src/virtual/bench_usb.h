/* The bench as USB sees it, for a stand-in libusb. Time passes only through the bench's clock. */
#pragma once

#include "virtual/bench.h"

bool bench_usb_connected(const Bench *bench);
void bench_usb_set_mode(Bench *bench, int channel, bool mpsse);
void bench_usb_empty_fifos(Bench *bench, int channel, bool commands, bool replies);

/* Returns how many bytes the chip took; fewer than `size` while its FIFOs are full. */
size_t bench_usb_write(Bench *bench, int channel, const uint8_t *bytes, size_t size);
/* Without status bytes. Until the latency timer ends, only full packets and pushed replies come. */
size_t bench_usb_read(Bench *bench, int channel, uint8_t *bytes, size_t size, bool timer_ended);
