#include "base/date.h"
#include "base/ini.h"
#include "base/text.h"

#include "suite.h"

static int64_t parsed(Quantity quantity, const char *text)
{
	int64_t value = NO_VALUE;

	quantity_parse(quantity, text, &value, NULL);
	return value;
}

static void quantities_are_read_in_every_usual_spelling(void **state)
{
	for (const char *const *text =
		     (const char *[]){"180 uA", "180uA", "180 µA", "180 μA", "0.18 mA", "0,18 mA", "0,180 MA",
				      "180\xC2\xA0UA", "+180 ua", NULL};
	     *text; text++)
		assert_int_equal(parsed(QUANTITY_CURRENT, *text), 180000);
	assert_int_equal(parsed(QUANTITY_TEMPERATURE, "−40 °C"), -40000);
	assert_int_equal(parsed(QUANTITY_RESISTANCE, "10 kΩ"), 10000000000);
	assert_int_equal(parsed(QUANTITY_LUMINANCE, "120 cd/m²"), 120000);
	assert_int_equal(parsed(QUANTITY_TIME, "240 h"), 864000000000000);
}

static void doubtful_quantities_are_refused(void **state)
{
	for (const char *const *text =
		     (const char *[]){"180", "", "mA", "1,000 uA", "1.2.3 mA", "9 V", "1e3 uA", "0.0001 nA",
				      "99999999999 A", "9 mA max", NULL};
	     *text; text++)
		assert_int_equal(parsed(QUANTITY_CURRENT, *text), NO_VALUE);
}

static void a_label_reads_back_within_its_four_digits(void **state)
{
	g_autoptr(GRand) random = g_rand_new_with_seed(1);

	for (int i = 0; i < 2000; i++) {
		int64_t value = (int64_t)g_rand_int_range(random, 1000, 9999)
				<< g_rand_int_range(random, 0, 18);

		assert_in_range(parsed(QUANTITY_CURRENT, quantity_label(QUANTITY_CURRENT, value).text),
				value - value / 1999, value + value / 1999);
	}
}

static void text_is_decoded_by_its_marks(void **state)
{
	static const struct {
		const char *bytes;
		size_t size;
	} files[] = {{"\xEF\xBB\xBF"
		      "a\xC2\xB5\r\nb",
		      9},
		     {"\xFF\xFE"
		      "a\0\xB5\0\r\0\n\0b\0",
		      12},
		     {"\xFE\xFF\0a\0\xB5\0\n\0b", 10},
		     {"a\0\xB5\0\n\0b\0", 8},
		     {"a\xB5\rb\x1A", 5}};

	for (size_t i = 0; i < G_N_ELEMENTS(files); i++) {
		g_autofree char *text = text_decode(files[i].bytes, files[i].size, NULL, NULL);

		assert_string_equal(text, "aµ\nb");
	}
	assert_null(text_decode("PK\3\4\0\0\0\1\2\3\4\5\6\7\10\11", 16, NULL, NULL));
}

static void names_match_whatever_their_case_spacing_and_form(void **state)
{
	g_autofree char *composed = text_match_key("Müller  Straße");
	g_autofree char *other = text_match_key(" MU\xCC\x88LLER\xC2\xA0ＳTRASSE");
	g_autofree char *different = text_match_key("Muller Strasse");

	assert_string_equal(composed, other);
	assert_string_not_equal(composed, different);
}

static char *ini_problem(const char *text)
{
	g_autoptr(GError) error = NULL;
	g_autoptr(Ini) ini = ini_from_text("f.ini", text, &error);

	if (ini) {
		ini_quantity(ini_section(ini, "limit", NULL, REQUIRED), "maximum", QUANTITY_CURRENT,
			     REQUIRED);
		ini_finish(ini, &error);
	}
	return g_strdup(error ? error->message : "");
}

static void an_ini_file_names_line_and_cure(void **state)
{
	static const char *const cases[][2] = {
		{"[Limit]\n  MAXIMUM = 5 mA ; note\n", ""},
		{"# note\n[limit]\nmaxmum = 5 mA\n",
		 "f.ini:3: unknown key 'maxmum'; did you mean 'maximum'?"},
		{"[limit]\nmaximum = 5 mA\n[limits]\n",
		 "f.ini:3: unknown section 'limits'; did you mean 'limit'?"},
		{"[limit]\nmaximum = 5 mA\nmaximum = 6 mA\n",
		 "f.ini:3: 'maximum' is already set on line 2; keep one"},
		{"[limit]\nmaximum = 5\n", "f.ini:2: '5' is not a current; write it like '15 mA'"},
		{"[limit]\n", "f.ini:1: [limit] needs a value for 'maximum'"},
	};

	for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
		g_autofree char *problem = ini_problem(cases[i][0]);

		assert_string_equal(problem, cases[i][1]);
	}
}

static void a_line_past_inihs_usual_limit_arrives_whole(void **state)
{
	g_autofree char *value = g_strnfill(5000, 'x');
	g_autofree char *text = g_strconcat("[a]\nkey = ", value, "\n", NULL);
	g_autoptr(Ini) ini = ini_from_text("f.ini", text, NULL);

	assert_string_equal(ini_string(ini_section(ini, "a", NULL, REQUIRED), "key", REQUIRED), value);
}

static void dates_are_read_in_every_usual_spelling(void **state)
{
	Label date;

	for (const char *const *text =
		     (const char *[]){"2026-03-25", "2026/3/25", "25.03.2026", "25/03/26", "3/25/2026",
				      "20260325", "25-Mar-26", "March 25th, 2026", "25. März 2026",
				      "2026年3月25日", "46106", "2026-03-25T00:00:00Z", "Wed, 25 Mar 2026",
				      NULL};
	     *text; text++) {
		assert_true(date_parse(*text, DATE_ORDER_UNKNOWN, &date, NULL));
		assert_string_equal(date.text, "2026-03-25T00:00:00.000000Z");
	}
	assert_true(date_parse("1/2/2026 3:04 PM", DATE_ORDER_MDY, &date, NULL));
	assert_string_equal(date.text, "2026-01-02T15:04:00.000000Z");
	for (const char *const *text = (const char *[]){"01/02/2026", "2026-02-30", "soon", "", "2026-03",
							"13/13/2026", "2026-03-25 25:00", NULL};
	     *text; text++)
		assert_false(date_parse(*text, DATE_ORDER_UNKNOWN, &date, NULL));
}

int base_tests(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(quantities_are_read_in_every_usual_spelling),
		cmocka_unit_test(doubtful_quantities_are_refused),
		cmocka_unit_test(a_label_reads_back_within_its_four_digits),
		cmocka_unit_test(text_is_decoded_by_its_marks),
		cmocka_unit_test(names_match_whatever_their_case_spacing_and_form),
		cmocka_unit_test(an_ini_file_names_line_and_cure),
		cmocka_unit_test(a_line_past_inihs_usual_limit_arrives_whole),
		cmocka_unit_test(dates_are_read_in_every_usual_spelling),
	};

	return cmocka_run_group_tests_name("base", tests, NULL, NULL);
}
