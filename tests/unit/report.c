/* What libxlsxwriter would let through without an error. */
#include <glib/gstdio.h>
#include <math.h>

#include "report/output.h"

#include "suite.h"

static void values_that_would_break_a_workbook_are_made_harmless(void **state)
{
	g_autoptr(Report) report = report_new("Title \xB5", "", false);
	Table *table = report_add_table(report, "Table", (const char *[]){"Value", NULL});
	g_autofree char *folder = g_dir_make_tmp(NULL, NULL);
	g_autofree char *path = g_build_filename(folder, "book.xlsx", NULL);
	g_autofree char *long_text = g_strnfill(40000, 'x');

	table_add_number(table, NAN);
	table_add_number(table, INFINITY);
	table_add_text(table, "5 \xB5"
			      "A");
	table_add_text(table, "a\x1D\xEF\xBF\xBF"
			      "b");
	table_add_text(table, long_text);
	sheet_add_table(report_add_sheet(report, "List", SHEET_LIST), table);

	assert_true(cell_is_blank(table_cell(table, 0, 0)) && cell_is_blank(table_cell(table, 1, 0)));
	assert_string_equal(table_cell(table, 2, 0)->text, "5 \xEF\xBF\xBD"
							   "A");
	assert_string_equal(table_cell(table, 3, 0)->text, "a b");
	assert_true(report_write(report, path, NULL));
	assert_int_equal(g_unlink(path), 0);
	assert_int_equal(g_rmdir(folder), 0);
}

int report_tests(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(values_that_would_break_a_workbook_are_made_harmless),
	};

	return cmocka_run_group_tests_name("report", tests, NULL, NULL);
}
