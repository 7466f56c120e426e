#include "virtual/trace.h"

#include <errno.h>
#include <stdio.h>

#include "base/file.h"

static const char *const wire_names[] = {"VDD", "VBAT", "VCC", "RES", "CS", "DC", "WR", "RD",
					 "D0",	"D1",	"D2",  "D3",  "D4", "D5", "D6", "D7"};

struct Trace {
	FILE *file;
	char *path;
	int64_t time_ns;
	uint16_t defined, high;
};

Trace *trace_open(const char *path, GError **error)
{
	/* A trace overwrites its file, so a slip must not be able to name the database. */
	bool named_well = g_regex_match_simple("\\.vcd$", path, G_REGEX_CASELESS | G_REGEX_RAW, 0) ||
			  fail(error, ERROR_INPUT, "a trace's name must end in .vcd, unlike '%s'", path);
	FILE *file = named_well && file_check_target(path, error) ? fopen(path, "we") : NULL;

	if (!file) {
		fail(error, ERROR_STORAGE, "cannot write %s: %s", path, g_strerror(errno));
		return NULL;
	}

	Trace *trace = g_new(Trace, 1);

	*trace = (Trace){.file = file, .path = g_strdup(path), .time_ns = -1};
	fputs("$version oledqc " PACKAGE_VERSION
	      " $end\n$comment SIMULATED: the virtual bench, not a measurement $end\n$timescale 1 ns "
	      "$end\n$scope module socket $end\n",
	      file);
	for (size_t i = 0; i < G_N_ELEMENTS(wire_names); i++)
		fprintf(file, "$var wire 1 %c %s $end\n", (int)('A' + i), wire_names[i]);
	fputs("$upscope $end\n$enddefinitions $end\n", file);
	return trace;
}

void trace_record(Trace *trace, int64_t time_ns, uint16_t defined, uint16_t high)
{
	unsigned changed =
		trace->time_ns < 0 ? 0xFFFF : (defined ^ trace->defined) | ((high & defined) ^ trace->high);

	if (!changed)
		return;
	if (time_ns > trace->time_ns)
		fprintf(trace->file, "#%" G_GINT64_FORMAT "\n", time_ns);
	for (; changed; changed &= changed - 1) {
		int wire = __builtin_ctz(changed);
		char line[] = {(char)(!(defined >> wire & 1) ? 'z' : '0' + (high >> wire & 1)),
			       (char)('A' + wire), '\n'};

		fwrite(line, 1, sizeof(line), trace->file);
	}
	trace->time_ns = MAX(time_ns, trace->time_ns);
	trace->defined = defined;
	trace->high = high & defined;
}

bool trace_close(Trace *trace, int64_t end_ns, GError **error)
{
	if (!trace)
		return true;
	fprintf(trace->file, "#%" G_GINT64_FORMAT "\n", MAX(end_ns, trace->time_ns + 1));

	bool written = !ferror(trace->file);
	bool ok =
		(fclose(trace->file) == 0 && written) ||
		fail(error, ERROR_STORAGE, "the trace %s is incomplete: %s", trace->path, g_strerror(errno));

	g_free(trace->path);
	g_free(trace);
	return ok;
}
