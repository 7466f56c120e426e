#include "descriptors.h"

#include <linux/usb/ch9.h>
#include <string.h>

#define WORD(value) (uint8_t)(value), (uint8_t)((value) >> 8)
#define APPEND(bytes, ...) \
	g_byte_array_append(bytes, (const uint8_t[]){__VA_ARGS__}, sizeof((const uint8_t[]){__VA_ARGS__}))
#define CONTROL_PACKET_BYTES 64
#define US_ENGLISH 0x0409

enum { STRING_LANGUAGES, STRING_MAKER, STRING_PRODUCT, STRING_SERIAL };

int chip_product_id(const FakeChip *chip)
{
	return chip->wiring->chip == CHIP_FT232H ? 0x6014 : 0x6010;
}

size_t chip_packet_bytes(const FakeChip *chip)
{
	return chip->is_ft2232c ? 64 : 512;
}

GByteArray *descriptor_of_device(const FakeChip *chip)
{
	/* The release is all that tells an FT2232C from an FT2232H. */
	int release = chip->is_ft2232c ? 0x0500 : chip->wiring->chip == CHIP_FT232H ? 0x0900 : 0x0700;

	return APPEND(g_byte_array_new(), USB_DT_DEVICE_SIZE, USB_DT_DEVICE, WORD(0x0200), 0, 0, 0,
		      CONTROL_PACKET_BYTES, WORD(FTDI_VENDOR), WORD(chip_product_id(chip)), WORD(release),
		      STRING_MAKER, STRING_PRODUCT, chip->serial ? STRING_SERIAL : 0, 1);
}

GByteArray *descriptor_of_configuration(const FakeChip *chip)
{
	int total_bytes =
		USB_DT_CONFIG_SIZE + chip->channel_count * (USB_DT_INTERFACE_SIZE + 2 * USB_DT_ENDPOINT_SIZE);
	GByteArray *bytes = APPEND(g_byte_array_new(), USB_DT_CONFIG_SIZE, USB_DT_CONFIG, WORD(total_bytes),
				   (uint8_t)chip->channel_count, 1, 0, USB_CONFIG_ATT_ONE, 250);

	for (uint8_t channel = 0; channel < chip->channel_count; channel++) {
		APPEND(bytes, USB_DT_INTERFACE_SIZE, USB_DT_INTERFACE, channel, 0, 2, USB_CLASS_VENDOR_SPEC,
		       0xFF, 0xFF, STRING_PRODUCT);
		APPEND(bytes, USB_DT_ENDPOINT_SIZE, USB_DT_ENDPOINT, USB_DIR_IN | (2 * channel + 1),
		       USB_ENDPOINT_XFER_BULK, WORD(chip_packet_bytes(chip)), 0);
		APPEND(bytes, USB_DT_ENDPOINT_SIZE, USB_DT_ENDPOINT, 2 * channel + 2, USB_ENDPOINT_XFER_BULK,
		       WORD(chip_packet_bytes(chip)), 0);
	}
	return bytes;
}

GByteArray *descriptor_of_string(const FakeChip *chip, int index)
{
	const char *texts[] = {[STRING_MAKER] = "FTDI",
			       [STRING_PRODUCT] =
				       chip->channel_count == 1 ? "Single RS232-HS" : "Dual RS232-HS",
			       [STRING_SERIAL] = chip->serial};

	if (index == STRING_LANGUAGES)
		return APPEND(g_byte_array_new(), 4, USB_DT_STRING, WORD(US_ENGLISH));
	if (index > STRING_SERIAL || !texts[index])
		return NULL;

	GByteArray *bytes =
		APPEND(g_byte_array_new(), (uint8_t)(2 + 2 * strlen(texts[index])), USB_DT_STRING);

	for (const char *letter = texts[index]; *letter; letter++)
		APPEND(bytes, (uint8_t)*letter, 0);
	return bytes;
}
