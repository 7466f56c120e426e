/* Signals become a flag, so that every way out passes through the power-down. */
#pragma once

#include "base/error.h"

/* Catches the signals that would end or suspend the process. Call before a rail can be switched on. */
void stop_catch_signals(void);

bool stop_requested(void);
/* By Ctrl-C, as against a shutdown or a lost terminal. */
bool stop_was_typed(void);

/* Fails with ERROR_STOPPED once a signal has arrived. */
bool stop_check(GError **error);
