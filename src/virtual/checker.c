#include "virtual/checker.h"

#define VIOLATION_LIMIT 50

void checker_report(Checker *checker, const char *format, ...)
{
	va_list args;

	if (checker->muted || checker->violations->len >= VIOLATION_LIMIT)
		return;
	va_start(args, format);

	char *text = g_strdup_vprintf(format, args);

	va_end(args);
	if (g_ptr_array_find_with_equal_func(checker->violations, text, g_str_equal, NULL))
		g_free(text);
	else
		g_ptr_array_add(checker->violations, text);
}

void checker_report_time(Checker *checker, const char *bus, const char *rule, int64_t took_ns,
			 int64_t minimum_ns)
{
	checker_report(checker, "%s: %s was %s, under the minimum of %s", bus, rule,
		       quantity_label(QUANTITY_TIME, took_ns).text,
		       quantity_label(QUANTITY_TIME, minimum_ns).text);
}

/* The bench keeps figures of its own, so that a mistyped profile cannot excuse itself. */
const Timing checker_i2c_timing = {{[T_CYCLE] = 2500,
				    [T_CLOCK_LOW] = 1300,
				    [T_CLOCK_HIGH] = 600,
				    [T_DATA_SETUP] = 100,
				    [T_DATA_HOLD] = 300,
				    [T_START_HOLD] = 600,
				    [T_START_SETUP] = 600,
				    [T_STOP_SETUP] = 600,
				    [T_IDLE] = 1300}};
static const Timing serial = {{[T_CYCLE] = 100,
			       [T_CLOCK_LOW] = 20,
			       [T_CLOCK_HIGH] = 20,
			       [T_DATA_SETUP] = 15,
			       [T_DATA_HOLD] = 15,
			       [T_SELECT_SETUP] = 20,
			       [T_SELECT_HOLD] = 10,
			       [T_DC_SETUP] = 15,
			       [T_DC_HOLD] = 15}};
static const Timing parallel = {{[T_CYCLE] = 300,
				 [T_DATA_SETUP] = 40,
				 [T_DATA_HOLD] = 7,
				 [T_DC_SETUP] = 5,
				 [T_WRITE_PULSE] = 60,
				 [T_WRITE_GAP] = 60,
				 [T_READ_PULSE] = 120,
				 [T_READ_GAP] = 60,
				 [T_ACCESS] = 140,
				 [T_OUTPUT_DISABLE] = 70}};

Timing checker_timing(const Profile *profile, BusKind bus)
{
	Timing timing = bus == BUS_I2C			     ? checker_i2c_timing
			: bus == BUS_SPI3 || bus == BUS_SPI4 ? serial
							     : parallel;

	for (TimingName name = 0; name < T_COUNT; name++)
		timing.ns[name] = MAX(timing.ns[name], profile->timing[bus].ns[name]);
	return timing;
}
