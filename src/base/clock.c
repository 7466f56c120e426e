#include "base/clock.h"

#include <errno.h>
#include <time.h>

static int64_t system_now_ns(Clock *clock)
{
	struct timespec now;

	clock_gettime(CLOCK_BOOTTIME, &now);
	return now.tv_sec * NS_PER_S + now.tv_nsec;
}

static void system_sleep_ns(Clock *clock, int64_t duration_ns)
{
	struct timespec left = {duration_ns / NS_PER_S, duration_ns % NS_PER_S};

	while (nanosleep(&left, &left) != 0 && errno == EINTR)
		;
}

Clock *clock_system(void)
{
	static Clock clock = {system_now_ns, system_sleep_ns};

	return &clock;
}
