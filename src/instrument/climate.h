/* The SHT4x temperature and humidity sensor. */
#pragma once

#include "bus/i2c.h"

typedef struct {
	int64_t millicelsius;
	int64_t humidity; /* QUANTITY_PERCENT; both are NO_VALUE where unknown */
} Climate;

/* Reads what a person typed; a text that is NULL or empty leaves its value alone. */
bool climate_parse(const char *celsius, const char *humidity, Climate *climate, GError **error);

bool climate_read(I2c *i2c, Clock *clock, uint8_t address, Climate *climate, GError **error);
