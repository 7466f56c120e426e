/* The TCA9534 I/O expander. It keeps its state when the program dies. */
#pragma once

#include "bus/i2c.h"

/* Which pins are outputs, and which of those are high. */
bool expander_read(I2c *i2c, uint8_t address, uint8_t *outputs, uint8_t *high, GError **error);

/* Makes pins outputs. Their levels are set first: the chip powers up with them all high. */
bool expander_configure(I2c *i2c, uint8_t address, uint8_t outputs, uint8_t high, GError **error);

/* Sets the levels and reads them back. Fails if the chip has lost its configuration. */
bool expander_write(I2c *i2c, uint8_t address, uint8_t outputs, uint8_t high, GError **error);
