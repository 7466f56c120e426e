/* The INA228 and INA226 current monitors, used one conversion at a time. */
#pragma once

#include "bus/i2c.h"

typedef struct Meter Meter;

typedef enum { METER_CURRENT, METER_VOLTAGE } MeterInput;

typedef struct {
	int64_t value;	     /* nA or uV; NO_VALUE where there is no meter */
	int64_t uncertainty; /* worst case, all terms added; for currents only, like the next two */
	int64_t noise;	     /* the part that does not cancel between two readings of one meter */
	double gain_error;   /* the part that is a fraction of the value */
	bool over_range;     /* the true value is at least this large */
} Reading;

/* Borrows its arguments. */
Meter *meter_new(I2c *i2c, const MeterSpec *spec);
void meter_free(Meter *meter);

/* Checks the chip's identity, resets it and leaves it shut down. */
bool meter_open(Meter *meter, Clock *clock, GError **error);

/* The reading on an empty socket, to be taken off every current; NO_VALUE for none. */
void meter_set_zero(Meter *meter, int64_t zero_na);

/* Queues the start of the shortest measurement that lasts window_ns. Returns how long it is. */
int64_t meter_queue_start(Meter *meter, MeterInput input, int64_t window_ns);
void meter_queue_fetch(Meter *meter);
/* After the flush: false while the measurement that was started has not ended. */
bool meter_take(const Meter *meter, Reading *reading);

/* first - second, both from one meter. */
Reading reading_difference(const Reading *first, const Reading *second);
