#include "base/error.h"

G_DEFINE_QUARK(oledqc_error, oledqc_error)
G_DEFINE_QUARK(module_error, module_error)

bool fail_with(GError **error, GError *cause)
{
	if (error && !*error)
		*error = cause;
	else
		g_clear_error(&cause);
	return false;
}

bool fail(GError **error, ErrorCode code, const char *format, ...)
{
	va_list args;

	va_start(args, format);
	fail_with(error, g_error_new_valist(OLEDQC_ERROR, code, format, args));
	va_end(args);
	return false;
}

bool fail_module(GError **error, ModuleErrorCode code, const char *format, ...)
{
	va_list args;

	va_start(args, format);
	fail_with(error, g_error_new_valist(MODULE_ERROR, code, format, args));
	va_end(args);
	return false;
}

bool error_is(const GError *error, ErrorCode code)
{
	return g_error_matches(error, OLEDQC_ERROR, code);
}
