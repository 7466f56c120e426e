/* What each prompt looks like in a terminal, and which keys answer it. */
#pragma once

#include "cli/print.h"

typedef struct {
	bool redraws;	 /* each prompt gets a fresh screen */
	GString *unread; /* lines to repeat on it */
	enum { POWER_UNKNOWN, POWER_ON, POWER_OFF, POWER_CHARGED } power;
} Screen;

void print_power(const Screen *screen);

/* Shows a pattern while its currents are being read. */
void prompt_preview(Screen *screen, const Prompt *prompt);
Answer prompt_ask(Screen *screen, const Prompt *prompt);
