/*
 * The host's time: real with FAKEUSB_TIME=real, otherwise virtual. Each thread has a virtual clock of its
 * own, which starts at the main thread's, so that threads which sleep side by side do not add up.
 */
#pragma once

#include <stdbool.h>

#include "base/clock.h"

bool timeline_is_real(void);
int64_t timeline_now_ns(void);
void timeline_sleep_ns(int64_t duration_ns);
