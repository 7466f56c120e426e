#include "instrument/light.h"

#define CONFIG_REGISTER 0x0A
#define STATUS_REGISTER 0x0C
#define ID_REGISTER 0x11
#define STATUS_READY 0x04
#define STATUS_OVERLOAD 0x08
#define CHANNELS 4
#define POLL_NS (10 * NS_PER_MS)
#define POLL_LIMIT 50
#define LUX_PER_COUNT 2.15e-3

bool light_identify(I2c *i2c, uint8_t address, GError **error)
{
	uint8_t id[2];

	i2c_queue(i2c, address, (uint8_t[]){ID_REGISTER}, 1, id, sizeof(id));
	if (!i2c_flush(i2c, error))
		return false;
	/* The datasheet says 0820, and parts say 0821. */
	if (id[0] != 0x08 || (id[1] & 0xFE) != 0x20)
		return fail(error, ERROR_FIXTURE,
			    "the part at I2C address %02X is not an OPT4048 (its id is %02X%02X); correct "
			    "the wiring file",
			    address, id[0], id[1]);
	return true;
}

static bool wait_until_ready(I2c *i2c, Clock *clock, uint8_t address, uint8_t status[2], GError **error)
{
	for (int poll = 0; poll < POLL_LIMIT; poll++) {
		clock_sleep_ns(clock, poll ? POLL_NS : LIGHT_WINDOW_NS);
		i2c_queue(i2c, address, (uint8_t[]){STATUS_REGISTER}, 1, status, 2);
		if (!i2c_flush(i2c, error))
			return false;
		if (status[1] & STATUS_READY)
			return true;
	}
	return fail(error, ERROR_FIXTURE,
		    "the OPT4048 at I2C address %02X never finished a reading; check its supply", address);
}

/* Returns the channel's count, or -1 where its check bits do not fit. */
static double channel_count(const uint8_t *bytes)
{
	unsigned exponent = bytes[0] >> 4, counter = bytes[3] >> 4;
	unsigned mantissa = (bytes[0] & 0x0FU) << 16 | (unsigned)bytes[1] << 8 | bytes[2];
	unsigned all = counter << 24 | exponent << 20 | mantissa;
	int check = __builtin_parity(all) | __builtin_parity(all & 0xAAAAAAA) << 1 |
		    __builtin_parity(all & 0x8888888) << 2 | __builtin_parity(all & 0x80808) << 3;

	return check == (bytes[3] & 0x0F) ? (double)((uint64_t)mantissa << exponent) : -1;
}

bool light_read(I2c *i2c, Clock *clock, uint8_t address, Light *light, GError **error)
{
	uint8_t status[2], results[CHANNELS][4];
	double c[CHANNELS];

	/* One shot, with a fresh automatic range. */
	I2C_QUEUE_WRITE(i2c, address, CONFIG_REGISTER, 0x32, 0x18);
	if (!i2c_flush(i2c, error) || !wait_until_ready(i2c, clock, address, status, error))
		return false;
	i2c_queue(i2c, address, (uint8_t[]){0x00}, 1, results[0], sizeof(results));
	if (!i2c_flush(i2c, error))
		return false;
	for (int i = 0; i < CHANNELS; i++)
		if ((c[i] = channel_count(results[i])) < 0)
			return fail(error, ERROR_FIXTURE,
				    "the OPT4048 at I2C address %02X sent a bad checksum; check its wires",
				    address);

	double x = 2.34892992e-4 * c[0] + 4.07467441e-5 * c[1] + 9.28619404e-5 * c[2];
	double y = -1.89652390e-5 * c[0] + 1.98958202e-4 * c[1] - 1.69739553e-5 * c[2];
	double z = 1.20811684e-5 * c[0] - 1.58848115e-5 * c[1] + 6.74021520e-4 * c[2];
	double sum = x + y + z;

	*light = (Light){LUX_PER_COUNT * c[1], sum > 0 ? x / sum : 0, sum > 0 ? y / sum : 0,
			 status[1] & STATUS_OVERLOAD};
	return true;
}
