#include "bulk.h"

#include <linux/usb/ch9.h>

#include "descriptors.h"

typedef enum { STUCK, MOVED, ENDED } Progress;

/* Channel A has the endpoints 81 and 02, and channel B 83 and 04. */
static int channel_number(const Bulk *bulk)
{
	return ((bulk->endpoint & USB_ENDPOINT_NUMBER_MASK) - 1) / 2;
}

static GQueue *queue_of(FakeChip *chip, const Bulk *bulk)
{
	Channel *channel = &chip->channels[channel_number(bulk)];

	return bulk->endpoint & USB_DIR_IN ? &channel->reads : &channel->writes;
}

static Progress end(FakeChip *chip, Bulk *bulk, int status)
{
	g_queue_remove(queue_of(chip, bulk), bulk);
	bulk->status = status;
	return ENDED;
}

static int64_t timer_left_ns(const FakeChip *chip, const Channel *channel)
{
	return channel->timer_started_ns + channel->latency_ms * NS_PER_MS - chip_now_ns(chip);
}

static Progress write_packet(FakeChip *chip, int number)
{
	Channel *channel = &chip->channels[number];
	Bulk *bulk = g_queue_peek_head(&channel->writes);

	if (!bulk)
		return STUCK;
	if (!bulk->started) {
		chip_spend_ns(chip, chip->round_trip_ns / 2);
		bulk->started = channel->awaits_reply = true;
		channel->read_is_starved = false;
	}

	size_t taken = bench_usb_write(chip->bench, number, bulk->buffer + bulk->done,
				       MIN(bulk->size - bulk->done, chip_packet_bytes(chip)));

	bulk->done += taken;
	chip->counters.bulk_out_bytes += (int64_t)taken;
	chip_watch_socket(chip);
	return bulk->done == bulk->size ? end(chip, bulk, 0) : taken ? MOVED : STUCK;
}

static void note_packet(FakeChip *chip, Channel *channel, size_t data_bytes, bool timer_ended)
{
	chip->counters.bulk_in_bytes += (int64_t)data_bytes;
	chip->counters.latency_waits += timer_ended && channel->read_is_starved;
	chip->counters.round_trips += data_bytes && channel->awaits_reply;
	channel->awaits_reply &= !data_bytes;
	channel->last_packet_had_data = data_bytes;
	channel->read_is_starved = false;
	channel->timer_started_ns = chip_now_ns(chip);
}

/* Only a short packet or a full buffer ends a read, so a reply that fills its last packet waits for the
 * timer. */
static Progress read_packet(FakeChip *chip, int number)
{
	Channel *channel = &chip->channels[number];
	Bulk *bulk = g_queue_peek_head(&channel->reads);

	if (!bulk)
		return STUCK;

	uint8_t *packet = bulk->buffer + bulk->done;
	size_t room = MIN(bulk->size - bulk->done, chip_packet_bytes(chip)) - STATUS_BYTES;
	bool timer_ended = timer_left_ns(chip, channel) <= 0,
	     chatter = chip->chatters && channel->last_packet_had_data;
	size_t size =
		chatter ? 0 : bench_usb_read(chip->bench, number, packet + STATUS_BYTES, room, timer_ended);

	if (!size && !timer_ended && !chatter)
		return STUCK;
	packet[0] = MODEM_STATUS;
	packet[1] = LINE_STATUS;
	bulk->done += STATUS_BYTES + size;
	note_packet(chip, channel, size, timer_ended);
	chip_watch_socket(chip);
	if (size == room && bulk->size - bulk->done > STATUS_BYTES)
		return MOVED;
	/* While commands still flow, the way back overlaps with them. */
	if (g_queue_is_empty(&channel->writes))
		chip_spend_ns(chip, chip->round_trip_ns / 2);
	return end(chip, bulk, 0);
}

/* Returns how long the channel will be idle. */
static int64_t run_channel(FakeChip *chip, int number)
{
	Channel *channel = &chip->channels[number];
	Progress progress;

	do {
		Progress written = write_packet(chip, number), read = read_packet(chip, number);

		progress = MAX(written, read);
	} while (progress == MOVED);
	if (progress == ENDED)
		return 0;
	channel->read_is_starved = !g_queue_is_empty(&channel->reads);
	return channel->read_is_starved ? timer_left_ns(chip, channel) : INT64_MAX;
}

static int check_transfer(FakeChip *chip, const Bulk *bulk)
{
	int number = bulk->endpoint & USB_ENDPOINT_NUMBER_MASK;
	bool reads = bulk->endpoint & USB_DIR_IN;

	if (!chip_is_plugged_in(chip))
		return -ENODEV;
	if (!number || channel_number(bulk) >= chip->channel_count || reads != number % 2)
		return -ENOENT;
	return reads && bulk->size < STATUS_BYTES ? -EOVERFLOW : 0;
}

int bulk_submit(FakeChip *chip, Bulk *bulk)
{
	chip_enter(chip);

	int result = check_transfer(chip, bulk);

	if (result == 0) {
		bulk->status = BULK_PENDING;
		g_queue_push_tail(queue_of(chip, bulk), bulk);
		++*(bulk->endpoint & USB_DIR_IN ? &chip->counters.bulk_in_transfers
						: &chip->counters.bulk_out_transfers);
	}
	chip_leave(chip);
	return result;
}

int bulk_poll(FakeChip *chip, Bulk *bulk, int64_t *idle_ns)
{
	chip_enter(chip);
	if (bulk->status == BULK_PENDING && !chip_is_plugged_in(chip))
		end(chip, bulk, -ENODEV);

	int64_t quiet_ns = bulk->status == BULK_PENDING ? run_channel(chip, channel_number(bulk)) : 0;
	int status = bulk->status;

	chip_leave(chip);
	*idle_ns = MIN(*idle_ns, quiet_ns);
	return status;
}

void bulk_cancel(FakeChip *chip, Bulk *bulk, int status)
{
	chip_enter(chip);
	end(chip, bulk, status);
	chip_leave(chip);
}
