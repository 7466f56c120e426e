#include "base/stop.h"

#include <signal.h>
#include <stdatomic.h>

static atomic_bool requested, typed;

static void on_signal(int number)
{
	typed = number == SIGINT;
	requested = true;
}

void stop_catch_signals(void)
{
	static const int ending[] = {SIGINT, SIGTERM, SIGHUP, SIGQUIT, SIGPIPE};
	struct sigaction action = {.sa_handler = on_signal};

	for (size_t i = 0; i < G_N_ELEMENTS(ending); i++) {
		struct sigaction inherited;

		/* nohup asks us to outlive the terminal. */
		sigaction(ending[i], NULL, &inherited);
		if (ending[i] != SIGHUP || inherited.sa_handler != SIG_IGN)
			sigaction(ending[i], &action, NULL);
	}
	/* Ctrl-Z would leave a lit module with nobody in charge of it. */
	signal(SIGTSTP, SIG_IGN);
}

bool stop_requested(void)
{
	return requested;
}

bool stop_was_typed(void)
{
	return typed;
}

bool stop_check(GError **error)
{
	return !requested || fail(error, ERROR_STOPPED, "stopped by a signal");
}
