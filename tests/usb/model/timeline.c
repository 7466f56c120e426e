#include "timeline.h"

#include <glib.h>
#include <stdatomic.h>
#include <time.h>
#include <unistd.h>

static _Atomic int64_t main_thread_ns;
static _Thread_local int64_t other_thread_ns;
static _Thread_local enum { THREAD_NEW, THREAD_MAIN, THREAD_OTHER } thread_kind;

bool timeline_is_real(void)
{
	return g_strcmp0(g_getenv("FAKEUSB_TIME"), "real") == 0;
}

static int64_t advance_ns(int64_t duration_ns)
{
	if (thread_kind == THREAD_NEW) {
		thread_kind = gettid() == getpid() ? THREAD_MAIN : THREAD_OTHER;
		other_thread_ns = main_thread_ns;
	}
	if (thread_kind == THREAD_MAIN)
		return atomic_fetch_add(&main_thread_ns, duration_ns) + duration_ns;
	return other_thread_ns += duration_ns;
}

int64_t timeline_now_ns(void)
{
	return timeline_is_real() ? g_get_monotonic_time() * NS_PER_US : advance_ns(0);
}

void timeline_sleep_ns(int64_t duration_ns)
{
	struct timespec duration = {duration_ns / NS_PER_S, duration_ns % NS_PER_S};

	if (timeline_is_real())
		clock_nanosleep(CLOCK_MONOTONIC, 0, &duration, NULL);
	else
		advance_ns(duration_ns);
}
