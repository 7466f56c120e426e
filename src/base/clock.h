/* Time, behind an interface so that the virtual bench can supply its own. */
#pragma once

#include <stdint.h>

#define NS_PER_US INT64_C(1000)
#define NS_PER_MS INT64_C(1000000)
#define NS_PER_S INT64_C(1000000000)
#define NS_PER_HOUR (3600 * NS_PER_S)
#define NS_PER_DAY (24 * NS_PER_HOUR)

typedef struct Clock Clock;
struct Clock {
	/* Monotonic, from an arbitrary start. */
	int64_t (*now_ns)(Clock *clock);
	/* Sleeps the whole duration, also when a signal arrives: power sequences rely on it. */
	void (*sleep_ns)(Clock *clock, int64_t duration_ns);
};

/* The machine's clock. Static; never freed. */
Clock *clock_system(void);

static inline int64_t clock_now_ns(Clock *clock)
{
	return clock->now_ns(clock);
}

static inline void clock_sleep_ns(Clock *clock, int64_t duration_ns)
{
	if (duration_ns > 0)
		clock->sleep_ns(clock, duration_ns);
}
