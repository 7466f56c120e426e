/* The user's --on-event command. What happened reaches it through the environment alone. */
#include <stdio.h>
#include <sys/wait.h>
#include <unistd.h>

#include "base/text.h"
#include "burnin/private.h"

#define PATIENCE_MS 30000
#define POLL_MS 10

static void reap(Run *run)
{
	for (guint i = run->hooks->len; i-- > 0;) {
		int status = 0;

		if (waitpid(g_array_index(run->hooks, GPid, i), &status, WNOHANG) == 0)
			continue;
		g_array_remove_index_fast(run->hooks, i);
		if (status)
			operator_say(run->host->person(run->host, NULL), NOTICE_WARNING,
				     "The --on-event command failed; try it by hand: %s",
				     run->burnin->on_event);
	}
}

void hook_call(Run *run, const char *event, int socket, const char *detail)
{
	const Burnin *burnin = run->burnin;
	const BurninUnit *unit = &burnin->units[MAX(socket, 1) - 1];
	g_autofree char *number = socket ? g_strdup_printf("%d", socket) : NULL;
	g_autofree char *hours = g_strdup_printf(
		"%.3f", (double)(socket ? unit->latest.powered_ns : burnin_powered_ns(burnin)) / NS_PER_HOUR);
	const char *const details[][2] = {
		{"OLEDQC_EVENT", event},
		{"OLEDQC_BURNIN", burnin->code},
		{"OLEDQC_VERDICT", burnin_verdict_names[socket ? unit->verdict : burnin->verdict]},
		{"OLEDQC_SOCKET", number},
		{"OLEDQC_SERIAL", socket ? unit->serial : NULL},
		{"OLEDQC_DETAIL", detail},
		{"OLEDQC_POWERED_HOURS", hours},
		{"OLEDQC_SIMULATED", burnin->simulated ? "1" : "0"},
		{"OLEDQC_DB", store_path(run->store)}};
	g_auto(GStrv) environment = g_get_environ();
	g_autoptr(GError) cause = NULL;
	GPid child;

	if (!burnin->on_event)
		return;
	reap(run);
	for (size_t i = 0; i < G_N_ELEMENTS(details); i++)
		environment = g_environ_setenv(environment, details[i][0], text_or(details[i][1], ""), TRUE);
	/* It is not waited for, and its output must not mix with our JSON. */
	if (g_spawn_async_with_fds(NULL, (char *[]){"/bin/sh", "-c", (char *)burnin->on_event, NULL},
				   environment, G_SPAWN_DO_NOT_REAP_CHILD, NULL, NULL, &child, -1,
				   STDERR_FILENO, -1, &cause))
		g_array_append_val(run->hooks, child);
	else
		operator_say(run->host->person(run->host, NULL), NOTICE_WARNING, "--on-event: %s",
			     cause->message);
}

void hook_wait(Run *run)
{
	for (int waited_ms = 0; run->hooks->len && waited_ms < PATIENCE_MS; waited_ms += POLL_MS) {
		clock_sleep_ns(clock_system(), POLL_MS * NS_PER_MS);
		reap(run);
	}
}
