#include "report/output.h"

#include <string.h>

#include "base/file.h"
#include "report/writers.h"

#define NAME_LIMIT_BYTES 120

bool report_check_path(const char *path, GError **error)
{
	const char *ending = strrchr(path, '.');

	if (!ending || g_ascii_strcasecmp(ending, ".xlsx") != 0)
		return fail(error, ERROR_INPUT, "the ending of '%s' names no format; use .xlsx", path);
	return file_check_target(path, error);
}

bool report_write(const Report *report, const char *path, GError **error)
{
	return report_check_path(path, error) && xlsx_write(report, path, error);
}

char *safe_file_name(const char *text)
{
	GString *name = g_string_new(NULL);

	for (; *text && name->len < NAME_LIMIT_BYTES; text = g_utf8_next_char(text)) {
		gunichar c = g_utf8_get_char(text);

		g_string_append_unichar(name, g_unichar_isalnum(c) || c == '-' ? c : '_');
	}
	return g_string_free(name, FALSE);
}
