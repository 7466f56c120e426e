#include "bridge/usb.h"

#include <ftdi.h>
#include <libusb.h>
#include <string.h>

#include "base/text.h"

#define FTDI_VENDOR 0x0403
#define OPEN_NO_PERMISSION (-4)
#define OPEN_CLAIMED (-5)
#define MODE_SETTLE_NS (25 * NS_PER_MS)
#define DRAIN_TIMEOUT_NS NS_PER_S
#define POLL_US 20000
#define LATE_LOOKS 8
/* Replies are pushed by SEND_IMMEDIATE; the timer only says how long an empty read blocks. */
#define LATENCY_MS 16
#define WRITE_CHUNK_BYTES (1U << 20)

static const int product_ids[] = {[CHIP_FT232H] = 0x6014, [CHIP_FT2232H] = 0x6010};
static const char *const chip_titles[] = {"FT232H", "FT2232H"};

typedef struct {
	Transport transport;
	struct ftdi_context *channels[CHANNEL_LIMIT];
} UsbTransport;

static UsbBridge describe(Chip chip, libusb_device *device)
{
	UsbBridge bridge = {.chip = chip};
	struct libusb_device_descriptor descriptor;
	libusb_device_handle *handle;
	int result = libusb_open(device, &handle);

	g_snprintf(bridge.place, sizeof(bridge.place), "%d:%d", libusb_get_bus_number(device),
		   libusb_get_device_address(device));
	bridge.permitted = result != LIBUSB_ERROR_ACCESS;
	if (result != 0)
		return bridge;
	if (libusb_get_device_descriptor(device, &descriptor) != 0 || !descriptor.iSerialNumber ||
	    libusb_get_string_descriptor_ascii(handle, descriptor.iSerialNumber,
					       (unsigned char *)bridge.serial, sizeof(bridge.serial)) < 0)
		bridge.serial[0] = '\0';
	libusb_close(handle);
	return bridge;
}

/* libftdi's own search by serial gives up at the first board that it cannot open, so we look at each. */
GArray *usb_list_bridges(void)
{
	GArray *bridges = g_array_new(FALSE, FALSE, sizeof(UsbBridge));
	struct ftdi_context *context = ftdi_new();

	for (Chip chip = 0; context && chip < G_N_ELEMENTS(product_ids); chip++) {
		struct ftdi_device_list *list = NULL;

		ftdi_usb_find_all(context, &list, FTDI_VENDOR, product_ids[chip]);
		for (struct ftdi_device_list *entry = list; entry; entry = entry->next) {
			UsbBridge bridge = describe(chip, entry->dev);

			g_array_append_val(bridges, bridge);
		}
		ftdi_list_free(&list);
	}
	if (context)
		ftdi_free(context);
	return bridges;
}

/* Leading zeros do not matter, as lsusb prints them. */
static bool parse_place(const char *text, int *bus, int *address)
{
	char *rest;

	*bus = (int)g_ascii_strtoll(text, &rest, 10);
	if (rest == text || *rest != ':')
		return false;
	*address = (int)g_ascii_strtoll(rest + 1, &rest, 10);
	return !*rest;
}

static bool is_selected(const UsbBridge *bridge, const char *selector)
{
	char place[32];
	int bus, address;

	if (!selector || g_ascii_strcasecmp(selector, bridge->serial) == 0)
		return true;
	return parse_place(selector, &bus, &address) &&
	       g_snprintf(place, sizeof(place), "%d:%d", bus, address) && g_str_equal(place, bridge->place);
}

static bool fail_permission(const UsbBridge *bridge, GError **error)
{
	return fail(error, ERROR_FIXTURE,
		    "no permission to open the %s at USB %s; copy 60-oledqc.rules to /etc/udev/rules.d, join "
		    "the group plugdev, and plug the bridge in again",
		    chip_titles[bridge->chip], bridge->place);
}

static bool select_bridge(Chip chip, const char *selector, UsbBridge *chosen, GError **error)
{
	g_autoptr(GArray) bridges = usb_list_bridges();
	g_autoptr(GString) seen = g_string_new(NULL);
	const UsbBridge *forbidden = NULL;
	int matches = 0;

	for (guint i = 0; i < bridges->len; i++) {
		const UsbBridge *bridge = &g_array_index(bridges, UsbBridge, i);

		text_list_add(seen, ", ", "%s %s at %s", chip_titles[bridge->chip],
			      text_or(bridge->serial, "without a serial number"), bridge->place);
		if (bridge->chip == chip && !bridge->permitted)
			forbidden = bridge;
		if (bridge->chip == chip && is_selected(bridge, selector)) {
			*chosen = *bridge;
			matches++;
		}
	}
	if (matches == 1)
		return chosen->permitted || fail_permission(chosen, error);
	if (matches > 1)
		return fail(
			error, ERROR_FIXTURE,
			"several bridges fit (%s); choose one with --bridge SERIAL or --bridge BUS:ADDRESS",
			seen->str);
	if (forbidden)
		return fail_permission(forbidden, error);
	if (!bridges->len)
		return fail(error, ERROR_FIXTURE,
			    "no %s bridge was found on USB; plug the fixture in, or add --virtual to try it "
			    "on the virtual bench",
			    chip_titles[chip]);
	return fail(error, ERROR_FIXTURE, "no %s bridge%s%s was found, only %s; check --fixture and --bridge",
		    chip_titles[chip], selector ? " " : "", text_or(selector, ""), seen->str);
}

static bool fail_usb(const Transport *transport, const char *what, GError **error)
{
	return fail(error, ERROR_FIXTURE, "the bridge %s %s; check its USB cable and plug it in again",
		    transport->identity, what);
}

static struct ftdi_context *channel_context(Transport *transport, int channel)
{
	return ((UsbTransport *)transport)->channels[channel];
}

static bool usb_restart(Transport *transport, int channel, GError **error)
{
	struct ftdi_context *context = channel_context(transport, channel);
	uint8_t stale[4096];
	int size;

	if (ftdi_set_bitmode(context, 0, BITMODE_RESET) || ftdi_tcioflush(context) ||
	    ftdi_set_bitmode(context, 0, BITMODE_MPSSE))
		return fail_usb(transport, "is disconnected", error);
	clock_sleep_ns(transport->clock, MODE_SETTLE_NS);

	/* A flush alone can leave old replies behind. */
	int64_t deadline_ns = clock_now_ns(transport->clock) + DRAIN_TIMEOUT_NS;

	do
		size = ftdi_read_data(context, stale, sizeof(stale));
	while (size > 0 && clock_now_ns(transport->clock) < deadline_ns);
	return size == 0 || fail_usb(transport, "cannot be emptied", error);
}

/* ftdi_transfer_data_done would wait for ever for a missing byte, so the events are handled here. */
static bool wait_for(Transport *transport, struct ftdi_transfer_control *transfer, int64_t deadline_ns)
{
	/* A few looks come after the deadline, so that a pause of this process is not taken for a silent
	 * bridge. */
	for (int late_looks = 0; !transfer->completed && late_looks < LATE_LOOKS;
	     late_looks += clock_now_ns(transport->clock) >= deadline_ns) {
		struct timeval slice = {0, POLL_US};
		int result = libusb_handle_events_timeout_completed(transfer->ftdi->usb_ctx, &slice,
								    &transfer->completed);

		if (result < 0 && result != LIBUSB_ERROR_INTERRUPTED)
			break;
	}
	return transfer->completed;
}

/* Frees the transfer; true if it moved every byte. */
static bool finish(struct ftdi_transfer_control *transfer, size_t size)
{
	if (transfer && transfer->completed)
		return ftdi_transfer_data_done(transfer) == (int)size;
	if (transfer)
		ftdi_transfer_data_cancel(transfer, &(struct timeval){0, POLL_US});
	return false;
}

/* The read is pending during the write: otherwise a full reply FIFO stalls the chip, and the write with it.
 */
static bool usb_exchange(Transport *transport, int channel, const Exchange *exchange, GError **error)
{
	struct ftdi_context *context = channel_context(transport, channel);
	int64_t deadline_ns = clock_now_ns(transport->clock) + exchange->timeout_ns;
	struct ftdi_transfer_control *read =
		ftdi_read_data_submit(context, exchange->replies, (int)exchange->reply_bytes);
	struct ftdi_transfer_control *write =
		read ? ftdi_write_data_submit(context, (uint8_t *)exchange->commands,
					      (int)exchange->command_bytes)
		     : NULL;
	bool late =
		write && !(wait_for(transport, write, deadline_ns) && wait_for(transport, read, deadline_ns));
	bool written = finish(write, exchange->command_bytes);

	if (finish(read, exchange->reply_bytes) && written)
		return true;
	return fail_usb(transport, late ? "did not answer in time" : "is disconnected", error);
}

/* Closing sends nothing to the chip, so its pins stay as they are. */
static void usb_close(Transport *transport)
{
	for (int channel = 0; channel < CHANNEL_LIMIT; channel++) {
		struct ftdi_context *context = channel_context(transport, channel);

		if (context) {
			ftdi_usb_close(context);
			ftdi_free(context);
		}
	}
	g_free(transport);
}

static bool open_channel(UsbTransport *usb, const UsbBridge *bridge, int channel, GError **error)
{
	struct ftdi_context *context = usb->channels[channel] = ftdi_new();
	int bus = 0, address = 0;

	if (!context || ftdi_set_interface(context, channel ? INTERFACE_B : INTERFACE_A))
		return fail(error, ERROR_FIXTURE, "libusb cannot start; check that /dev/bus/usb exists");
	parse_place(bridge->place, &bus, &address);

	int result = ftdi_usb_open_bus_addr(context, (uint8_t)bus, (uint8_t)address);

	if (result == OPEN_NO_PERMISSION)
		return fail_permission(bridge, error);
	if (result == OPEN_CLAIMED)
		return fail(error, ERROR_FIXTURE,
			    "the bridge %s is in use by another program; wait for it to end, or stop it",
			    usb->transport.identity);
	if (result < 0 || ftdi_set_latency_timer(context, LATENCY_MS) || ftdi_set_event_char(context, 0, 0) ||
	    ftdi_set_error_char(context, 0, 0) || ftdi_write_data_set_chunksize(context, WRITE_CHUNK_BYTES))
		return fail(error, ERROR_FIXTURE, "cannot open the bridge %s: %s; plug it in again",
			    usb->transport.identity, ftdi_get_error_string(context));
	if (context->type != TYPE_232H && context->type != TYPE_2232H)
		return fail(error, ERROR_FIXTURE,
			    "the bridge %s is an older FT2232C or D; the fixture needs an FT2232H",
			    usb->transport.identity);
	return true;
}

Transport *usb_open(const Wiring *wiring, const char *selector, GError **error)
{
	static const TransportOps ops = {
		.restart = usb_restart, .exchange = usb_exchange, .close = usb_close};
	UsbBridge bridge = {0};

	if (!select_bridge(wiring->chip, selector, &bridge, error))
		return NULL;

	UsbTransport *usb = g_new0(UsbTransport, 1);

	usb->transport = (Transport){.ops = &ops, .clock = clock_system()};
	g_strlcpy(usb->transport.identity, text_or(bridge.serial, bridge.place),
		  sizeof(usb->transport.identity));
	for (int channel = 0; channel < CHANNEL_LIMIT; channel++) {
		if (wiring_uses_channel(wiring, channel) && !open_channel(usb, &bridge, channel, error)) {
			usb_close(&usb->transport);
			return NULL;
		}
	}
	return &usb->transport;
}
