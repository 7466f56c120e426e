/*
 * The command queue of one MPSSE channel. Nothing reaches the pins before mpsse_flush, which is one
 * round trip. It keeps a shadow of all 16 pins, since the chip can only set eight at a time.
 */
#pragma once

#include "bridge/transport.h"
#include "spec/wiring.h"

typedef struct Mpsse Mpsse;

/*
 * Synchronises with the chip and makes every pin an input, except for the wiring's switches, which
 * keep the level that they have. Borrows the transport.
 */
Mpsse *mpsse_open(Transport *transport, const Wiring *wiring, int channel, GError **error);
void mpsse_free(Mpsse *mpsse);

/* After a failed flush, synchronises again and restores the clock and pins. Otherwise does nothing. */
bool mpsse_recover(Mpsse *mpsse, GError **error);

/* The fastest clock whose half-periods (or thirds, with three phases) last at least phase_ns. */
void mpsse_set_clock(Mpsse *mpsse, int64_t cycle_ns, int64_t phase_ns, bool three_phase);
/* Makes the serial engine's pins open drain, on a chip that can. */
void mpsse_set_open_drain(Mpsse *mpsse, bool open_drain);

/* For the pins in `mask`: drives those in `outputs` to their bit of `levels`, and releases the rest. */
void mpsse_set_pins(Mpsse *mpsse, uint16_t mask, uint16_t levels, uint16_t outputs);
static inline void mpsse_drive(Mpsse *mpsse, uint16_t mask, uint16_t levels)
{
	mpsse_set_pins(mpsse, mask, levels, mask);
}
uint16_t mpsse_levels(const Mpsse *mpsse);

/* Puts at least duration_ns between the last GPIO command's edge and the next one's. */
void mpsse_hold(Mpsse *mpsse, int64_t duration_ns);
/* The same next to a shift, whose own start and end take no known time. */
void mpsse_pause(Mpsse *mpsse, int64_t duration_ns);
/* The shortest time of a GPIO command. */
int64_t mpsse_command_ns(const Mpsse *mpsse);

/* Most significant bit first; data changes as the clock falls. The bits are the top ones of `byte`. */
void mpsse_shift_out(Mpsse *mpsse, const uint8_t *bytes, size_t size);
void mpsse_shift_out_bits(Mpsse *mpsse, uint8_t byte, int bits);

/* Each adds one byte to the replies, and returns its index. Shifted bits arrive in the low bits. */
size_t mpsse_shift_in_bits(Mpsse *mpsse, int bits);
size_t mpsse_read_pins(Mpsse *mpsse, bool high_byte);

/* Returns once everything queued has happened at the pins. The queue is empty afterwards, also on failure. */
bool mpsse_flush(Mpsse *mpsse, GError **error);
/* The replies of the last flush, until the next. */
const uint8_t *mpsse_replies(const Mpsse *mpsse);
