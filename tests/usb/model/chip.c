#include "chip.h"

#include <errno.h>

#include "timeline.h"

int64_t chip_now_ns(const FakeChip *chip)
{
	return clock_now_ns(bench_transport(chip->bench)->clock);
}

void chip_spend_ns(FakeChip *chip, int64_t duration_ns)
{
	clock_sleep_ns(bench_transport(chip->bench)->clock, duration_ns);
}

/* Only differences cross over, so no clock jumps back when another thread takes the chip on. */
void chip_enter(FakeChip *chip)
{
	g_mutex_lock(&chip->lock);

	int64_t host_ns = timeline_now_ns();

	chip_spend_ns(chip, host_ns - chip->host_seen_ns);
	chip->host_seen_ns = host_ns;
	chip->entered_ns = chip_now_ns(chip);
}

void chip_leave(FakeChip *chip)
{
	if (!timeline_is_real()) {
		timeline_sleep_ns(chip_now_ns(chip) - chip->entered_ns);
		chip->host_seen_ns = timeline_now_ns();
	}
	g_mutex_unlock(&chip->lock);
}

void chip_insert(FakeChip *chip, int unit)
{
	chip->unit = unit;
	bench_insert(chip->bench, unit);
}

void chip_watch_socket(FakeChip *chip)
{
	bool powered = bench_rails_on(chip->bench) || (chip->was_powered && !bench_is_at_rest(chip->bench));

	if (chip->was_powered && !powered && chip->unit > 0)
		chip_insert(chip, chip->unit + 1);
	chip->was_powered = powered;
}

bool chip_is_plugged_in(FakeChip *chip)
{
	chip->unplugged |= !bench_usb_connected(chip->bench);
	return !chip->unplugged;
}

static int change_owner(FakeChip *chip, unsigned interface, const void *asker, const void *next)
{
	g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&chip->lock);

	if (!chip_is_plugged_in(chip))
		return -ENODEV;
	if (interface >= (unsigned)chip->channel_count)
		return -ENOENT;
	if (chip->channels[interface].owner && chip->channels[interface].owner != asker)
		return -EBUSY;
	chip->channels[interface].owner = next;
	return 0;
}

int chip_claim(FakeChip *chip, unsigned interface, const void *owner)
{
	return change_owner(chip, interface, owner, owner);
}

int chip_release(FakeChip *chip, unsigned interface, const void *owner)
{
	return change_owner(chip, interface, owner, NULL);
}

void chip_release_all(FakeChip *chip, const void *owner)
{
	for (unsigned interface = 0; interface < CHANNEL_LIMIT; interface++)
		chip_release(chip, interface, owner);
}
