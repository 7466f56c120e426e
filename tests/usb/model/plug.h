/* Makes a chip from its words in FAKEUSB_DEVICES; fakeusb.h lists them. */
#pragma once

#include "chip.h"

FakeChip *chip_plug_in(const char *description, int index, GError **error);

/* A unit's number, "empty" or "loads", as bench_insert takes it. */
bool unit_parse(const char *text, int *unit, GError **error);
