#include "instrument/climate.h"

#include <string.h>

#define MEASURE_PRECISELY 0xFD
#define MEASUREMENT_NS (9 * NS_PER_MS)

static bool parse_within(Quantity quantity, const char *text, int64_t lowest, int64_t highest, int64_t *value,
			 GError **error)
{
	if (!quantity_parse(quantity, text, value, error))
		return false;
	return (*value >= lowest && *value <= highest) ||
	       fail(error, ERROR_INPUT, "'%s' cannot be a room's; give a value from %s to %s", text,
		    quantity_label(quantity, lowest).text, quantity_label(quantity, highest).text);
}

bool climate_parse(const char *celsius, const char *humidity, Climate *climate, GError **error)
{
	g_autofree char *percent =
		humidity && *humidity ? g_strconcat(humidity, strchr(humidity, '%') ? "" : "%", NULL) : NULL;

	if (celsius && *celsius &&
	    !parse_within(QUANTITY_TEMPERATURE, celsius, -20000, 55000, &climate->millicelsius, error))
		return false;
	return !percent || parse_within(QUANTITY_PERCENT, percent, 0, PERCENT_100, &climate->humidity, error);
}

static uint8_t crc_of_word(const uint8_t *bytes)
{
	uint8_t crc = 0xFF;

	for (int i = 0; i < 2; i++) {
		crc ^= bytes[i];
		for (int bit = 0; bit < 8; bit++)
			crc = (uint8_t)(crc << 1 ^ (crc & 0x80 ? 0x31 : 0));
	}
	return crc;
}

static int64_t scaled(const uint8_t *bytes, int64_t lowest, int64_t span)
{
	return lowest + (span * (bytes[0] << 8 | bytes[1]) + 65535 / 2) / 65535;
}

bool climate_read(I2c *i2c, Clock *clock, uint8_t address, Climate *climate, GError **error)
{
	uint8_t reply[6];

	I2C_QUEUE_WRITE(i2c, address, MEASURE_PRECISELY);
	if (!i2c_flush(i2c, error))
		return false;
	clock_sleep_ns(clock, MEASUREMENT_NS);
	i2c_queue(i2c, address, NULL, 0, reply, sizeof(reply));
	if (!i2c_flush(i2c, error))
		return false;
	if (crc_of_word(reply) != reply[2] || crc_of_word(reply + 3) != reply[5])
		return fail(error, ERROR_FIXTURE,
			    "the SHT4x at I2C address %02X sent a bad checksum; check its wires, and that no "
			    "other part has its address",
			    address);

	int64_t humidity = scaled(reply + 3, -6000, 125000);

	*climate = (Climate){scaled(reply, -45000, 175000), CLAMP(humidity, 0, PERCENT_100)};
	return true;
}
