/* Records the module's pins as a VCD file. Private to this folder. */
#pragma once

#include "base/error.h"

typedef struct Trace Trace;

Trace *trace_open(const char *path, GError **error);

/* The sixteen wires from time_ns on, as bit sets. One that is not in `defined` is z. */
void trace_record(Trace *trace, int64_t time_ns, uint16_t defined, uint16_t high);

/* Ends the file at end_ns and frees the trace, which may be NULL. Reports any write that failed. */
bool trace_close(Trace *trace, int64_t end_ns, GError **error);
