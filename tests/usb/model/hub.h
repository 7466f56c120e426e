/* The chips that FAKEUSB_DEVICES lists. They live until the process ends. */
#pragma once

#include "chip.h"

/* The first call plugs them in, and ends the process if the list is wrong. */
int hub_count(void);
/* NULL where there is none. */
FakeChip *hub_chip(int index);

/* The JSON report, on one line. The caller frees it. */
char *hub_report(void);

/* Serves FAKEUSB_CONTROL_FD, if there is one, until its other end closes. */
void hub_serve_requests(void);
