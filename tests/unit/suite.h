/* Each file is one group of tests. Run a few with: build/tests/unit-tests 'PATTERN*' */
#pragma once

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

#include <cmocka.h>

#define assert_contains(text, part)                              \
	do {                                                     \
		if (!strstr(text, part))                         \
			fail_msg("'%s' lacks '%s'", text, part); \
	} while (0)

int base_tests(void);
int sampling_tests(void);
int checker_tests(void);
int instrument_tests(void);
int judge_tests(void);
int report_tests(void);
int store_tests(void);
int vision_tests(void);
