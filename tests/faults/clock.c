/* Preloaded, it moves the wall clock by WRONG_CLOCK_S seconds. */
#include <stdlib.h>
#include <sys/time.h>
#include <time.h>

/* NOLINTNEXTLINE(readability-inconsistent-declaration-parameter-name): the library uses reserved names */
__attribute__((visibility("default"))) int gettimeofday(struct timeval *restrict now, void *restrict zone)
{
	const char *offset_s = getenv("WRONG_CLOCK_S");
	struct timespec real;

	clock_gettime(CLOCK_REALTIME, &real);
	*now = (struct timeval){real.tv_sec + (offset_s ? strtol(offset_s, NULL, 10) : 0),
				real.tv_nsec / 1000};
	return 0;
}
