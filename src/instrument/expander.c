#include "instrument/expander.h"

#define OUTPUT_REGISTER 0x01
#define DIRECTION_REGISTER 0x03 /* a 1 is an input */

bool expander_read(I2c *i2c, uint8_t address, uint8_t *outputs, uint8_t *high, GError **error)
{
	uint8_t inputs, levels;

	i2c_queue(i2c, address, (uint8_t[]){DIRECTION_REGISTER}, 1, &inputs, 1);
	i2c_queue(i2c, address, (uint8_t[]){OUTPUT_REGISTER}, 1, &levels, 1);
	if (!i2c_flush(i2c, error))
		return false;
	*outputs = (uint8_t)~inputs;
	*high = levels & *outputs;
	return true;
}

static bool verify(I2c *i2c, uint8_t address, uint8_t outputs, uint8_t high, GError **error)
{
	uint8_t found_outputs, found_high;

	if (!expander_read(i2c, address, &found_outputs, &found_high, error))
		return false;
	if (found_outputs != outputs || found_high != high)
		return fail(error, ERROR_FIXTURE,
			    "the expander at I2C address %02X does not hold its settings; check its supply",
			    address);
	return true;
}

bool expander_configure(I2c *i2c, uint8_t address, uint8_t outputs, uint8_t high, GError **error)
{
	/* Two round trips: if the levels were not taken, the pins must stay inputs. */
	I2C_QUEUE_WRITE(i2c, address, OUTPUT_REGISTER, high);
	if (!i2c_flush(i2c, error))
		return false;
	I2C_QUEUE_WRITE(i2c, address, DIRECTION_REGISTER, (uint8_t)~outputs);
	return verify(i2c, address, outputs, high, error);
}

bool expander_write(I2c *i2c, uint8_t address, uint8_t outputs, uint8_t high, GError **error)
{
	I2C_QUEUE_WRITE(i2c, address, OUTPUT_REGISTER, high);
	return verify(i2c, address, outputs, high, error);
}
