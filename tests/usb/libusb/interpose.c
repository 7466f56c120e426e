/*
 * Puts oledqc's two uses of time on the virtual clock. A program that links libusb finds these before the C
 * library's; one that loads it later, as Python does, keeps the real ones.
 */
#include <dlfcn.h>
#include <errno.h>
#include <glib.h>
#include <time.h>

#include "../fakeusb.h"
#include "../model/timeline.h"

typedef int (*ClockReader)(clockid_t clock, struct timespec *now);

FAKEUSB_EXPORT int nanosleep(const struct timespec *duration, struct timespec *left)
{
	if (!timeline_is_real()) {
		timeline_sleep_ns(duration->tv_sec * NS_PER_S + duration->tv_nsec);
		return 0;
	}

	int result = clock_nanosleep(CLOCK_MONOTONIC, 0, duration, left);

	if (result)
		errno = result;
	return result ? -1 : 0;
}

FAKEUSB_EXPORT int clock_gettime(clockid_t clock, struct timespec *now)
{
	static _Atomic ClockReader real;

	if (clock == CLOCK_BOOTTIME && !timeline_is_real()) {
		int64_t now_ns = timeline_now_ns();

		*now = (struct timespec){now_ns / NS_PER_S, now_ns % NS_PER_S};
		return 0;
	}
	if (!real)
		real = (ClockReader)dlsym(RTLD_NEXT, "clock_gettime");
	return real(clock, now);
}
