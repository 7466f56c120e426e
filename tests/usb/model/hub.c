#include "hub.h"

#include <stdlib.h>
#include <unistd.h>

#include "base/text.h"
#include "plug.h"

#define AUTOMAKE_HARD_ERROR 99

static GPtrArray *chips;

static void give_up(const char *what, const char *why)
{
	g_printerr("fakeusb: %s: %s\n", what, why);
	_exit(AUTOMAKE_HARD_ERROR);
}

static void finish(void)
{
	const char *path = g_getenv("FAKEUSB_REPORT");
	GError *error = NULL;

	for (int i = 0; i < hub_count(); i++) {
		chip_enter(hub_chip(i));
		if (!bench_finish(hub_chip(i)->bench, &error))
			give_up("trace", error->message);
		chip_leave(hub_chip(i));
	}
	if (path && fakeusb_write_report(path) != 0)
		give_up(path, "cannot be written");
}

static GPtrArray *plug_in_all(void)
{
	g_auto(GStrv) descriptions = g_strsplit(text_or(g_getenv("FAKEUSB_DEVICES"), ""), ";", -1);
	GPtrArray *all = g_ptr_array_new();
	GError *error = NULL;

	for (int i = 0; descriptions[i]; i++) {
		g_ptr_array_add(all, chip_plug_in(descriptions[i], i, &error));
		if (error)
			give_up(descriptions[i], error->message);
	}
	atexit(finish);
	return all;
}

int hub_count(void)
{
	if (g_once_init_enter(&chips))
		g_once_init_leave(&chips, plug_in_all());
	return (int)chips->len;
}

FakeChip *hub_chip(int index)
{
	return index >= 0 && index < hub_count() ? chips->pdata[index] : NULL;
}

/* A person at the bench takes none of its time, so this takes the lock without entering. */
static bool obey(const char *line)
{
	g_auto(GStrv) words = g_strsplit(line, " ", -1);
	guint count = g_strv_length(words);
	FakeChip *chip = count > 1 ? hub_chip((int)g_ascii_strtoll(words[1], NULL, 10)) : NULL;
	int unit;

	if (!chip)
		return g_str_equal(line, "report");

	g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&chip->lock);

	if (count == 2 && g_str_equal(words[0], "unplug"))
		chip->unplugged = true;
	else if (count == 3 && g_str_equal(words[0], "insert") && unit_parse(words[2], &unit, NULL))
		chip_insert(chip, unit);
	else
		return false;
	return true;
}

void hub_serve_requests(void)
{
	const char *number = g_getenv("FAKEUSB_CONTROL_FD");
	g_autoptr(GIOChannel) control =
		number ? g_io_channel_unix_new((int)g_ascii_strtoll(number, NULL, 10)) : NULL;

	for (char *line;
	     control && g_io_channel_read_line(control, &line, NULL, NULL, NULL) == G_IO_STATUS_NORMAL;
	     g_free(line)) {
		if (!obey(g_strchomp(line)))
			give_up(line, "no such request");

		g_autofree char *report = hub_report();

		g_io_channel_write_chars(control, report, -1, NULL, NULL);
		g_io_channel_flush(control, NULL);
	}
}
