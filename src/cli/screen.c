#include "cli/screen.h"

#include <string.h>

#include "base/translation.h"
#include "cli/keys.h"

void print_power(const Screen *screen)
{
	static const char *const words[] = {[POWER_ON] = N_("POWERED: do not unplug"),
					    [POWER_OFF] = N_("Safe to unplug"),
					    [POWER_CHARGED] =
						    N_("Power off; the socket may still be charged")};

	if (screen->power != POWER_UNKNOWN)
		print_inked(stderr, screen->power == POWER_OFF ? INK_GOOD : INK_WARNING, "%s",
			    _(words[screen->power]));
}

void print_sentence(Ink colour, const char *english, const char *ending)
{
	g_autofree char *text = in_users_language(english);

	print_inked(stderr, colour, "%s%s", text, ending);
	fputc('\n', stderr);
}

void print_key(const char *key, const char *meaning, bool is_offered)
{
	if (is_offered)
		fprintf(stderr, "[%s] %s  ", key, meaning);
}

void print_pause_key(void)
{
	fprintf(stderr, "[q] %s > ", _("pause"));
}

void print_place(const Prompt *prompt)
{
	g_autofree char *text =
		g_strdup_printf(N_("Take unit %d from %s."), prompt->unit->unit, prompt->place);

	fputc('\n', stderr);
	print_sentence(INK_BOLD, text, "");
}

void begin_screen(const Screen *screen, const Prompt *prompt)
{
	fputs(screen->redraws ? "\033[H\033[2J" : "\n", stderr);
	if (prompt->tally)
		print_inked(stderr, INK_BOLD, _("Lot %s"), prompt->tally->lot);
	else if (prompt->profile)
		print_inked(stderr, INK_BOLD, "%s", prompt->profile->part);
	if (prompt->tally && prompt->unit)
		print_inked(stderr, INK_BOLD, _(", unit %d"), prompt->unit->unit);
	print_simulated(stderr, prompt->simulated);
	fputs("  ", stderr);
	print_power(screen);
	fputc('\n', stderr);
	if (prompt->tally) {
		g_autofree char *counts = tally_text(prompt->tally);

		fprintf(stderr, "%s\n", counts);
	}
	fputs(screen->unread->str, stderr);
}

bool is_one_of(int key, const char *keys)
{
	return key == KEY_NONE || key == 'q' || (key && strchr(keys, key));
}

int choose_key(Screen *screen, const char *keys)
{
	int key;

	do
		key = keys_read();
	while (!is_one_of(key, keys));
	g_string_truncate(screen->unread, 0);
	fputc('\n', stderr);
	return key == KEY_NONE ? 'q' : key;
}
