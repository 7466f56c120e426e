#include "inspect/operator.h"

void operator_say(Operator *person, NoticeKind kind, const char *format, ...)
{
	va_list args;

	va_start(args, format);

	g_autofree char *text = g_strdup_vprintf(format, args);

	va_end(args);
	person->tell(person, &(Notice){.kind = kind, .text = text});
}
