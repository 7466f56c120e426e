/* The OPT4048 colour sensor. It gives lux; only a calibration turns that into a panel's cd/m2. */
#pragma once

#include "bus/i2c.h"

/* Four channels of 100 ms each. */
#define LIGHT_WINDOW_NS (400 * NS_PER_MS)

typedef struct {
	double lux, x, y; /* x and y are CIE 1931, and 0 in the dark */
	bool over_range;
} Light;

bool light_identify(I2c *i2c, uint8_t address, GError **error);
bool light_read(I2c *i2c, Clock *clock, uint8_t address, Light *light, GError **error);
