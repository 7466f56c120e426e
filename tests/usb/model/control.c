#include "control.h"

#include <errno.h>
#include <linux/usb/ch9.h>
#include <string.h>

#include "descriptors.h"

/* Not taken from ftdi.h, so that the model does not share a mistake with the library under test. */
enum {
	RESET = 0x00,
	SET_MODEM_LINES,
	SET_FLOW_CONTROL,
	SET_BAUD_RATE,
	SET_DATA_FORMAT,
	GET_MODEM_STATUS,
	SET_EVENT_CHARACTER,
	SET_ERROR_CHARACTER,
	SET_LATENCY = 0x09,
	GET_LATENCY,
	SET_BIT_MODE,
};
enum { RESET_PORT, PURGE_COMMANDS, PURGE_REPLIES };
enum { MODE_UART = 0x00, MODE_MPSSE = 0x02 };

static int answer(Request request, uint8_t *data, const uint8_t *bytes, size_t size)
{
	size = MIN(size, request.size);
	if (size)
		memcpy(data, bytes, size);
	return (int)size;
}

static int standard_request(const FakeChip *chip, Request request, uint8_t *data)
{
	int type = request.request == USB_REQ_GET_DESCRIPTOR ? request.value >> 8 : 0;
	g_autoptr(GByteArray) bytes = type == USB_DT_DEVICE   ? descriptor_of_device(chip)
				      : type == USB_DT_CONFIG ? descriptor_of_configuration(chip)
				      : type == USB_DT_STRING
					      ? descriptor_of_string(chip, request.value & 0xFF)
					      : NULL;

	if (request.request == USB_REQ_GET_CONFIGURATION)
		return answer(request, data, (const uint8_t[]){1}, 1);
	return bytes ? answer(request, data, bytes->data, bytes->len) : -EPIPE;
}

static int channel_request(FakeChip *chip, int number, Request request, uint8_t *data)
{
	Channel *channel = &chip->channels[number];
	int mode = request.value >> 8;

	switch (request.request) {
	case RESET: /* the mode and the pins stay */
		bench_usb_empty_fifos(chip->bench, number, request.value != PURGE_REPLIES,
				      request.value != PURGE_COMMANDS);
		return 0;
	case SET_LATENCY:
		channel->latency_ms = MAX(1, request.value & 0xFF);
		channel->timer_started_ns = chip_now_ns(chip);
		return 0;
	case GET_LATENCY:
		return answer(request, data, (const uint8_t[]){(uint8_t)channel->latency_ms}, 1);
	case SET_BIT_MODE:
		if (mode != MODE_UART && mode != MODE_MPSSE)
			return -EPIPE;
		bench_usb_set_mode(chip->bench, number, mode == MODE_MPSSE);
		chip_watch_socket(chip);
		return 0;
	default:
		return -EPIPE;
	}
}

static int vendor_request(FakeChip *chip, Request request, uint8_t *data)
{
	/* Ports count from 1, and 0 also means the first. */
	int number = MAX(request.index & 0xFF, 1) - 1;

	if (request.request == GET_MODEM_STATUS)
		return answer(request, data, (const uint8_t[]){MODEM_STATUS, LINE_STATUS}, STATUS_BYTES);
	if (request.request >= SET_MODEM_LINES && request.request <= SET_ERROR_CHARACTER)
		return 0; /* the UART's settings */
	return number < chip->channel_count ? channel_request(chip, number, request, data) : -EPIPE;
}

int control_transfer(FakeChip *chip, Request request, uint8_t *data)
{
	int result = -ENODEV;

	chip_enter(chip);
	if (chip_is_plugged_in(chip)) {
		chip->counters.control_transfers++;
		chip_spend_ns(chip, chip->round_trip_ns);
		result = (request.type & USB_TYPE_MASK) == USB_TYPE_VENDOR
				 ? vendor_request(chip, request, data)
				 : standard_request(chip, request, data);
	}
	chip_leave(chip);
	return result;
}
