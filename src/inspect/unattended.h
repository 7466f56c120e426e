/* An operator for runs without prompts. */
#pragma once

#include "inspect/operator.h"
#include "virtual/bench.h"

/*
 * With a bench, the virtual inspector answers from what the unit looks like. Without one, every
 * prompt is answered by NOBODY. Notices go on to `listener`. Borrows both.
 */
Operator *unattended_new(Bench *bench, Operator *listener);
void unattended_free(Operator *unattended);
