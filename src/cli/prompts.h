/* What each prompt looks like in a terminal, and which keys answer it. */
#pragma once

#include "cli/screen.h"

/* Shows a pattern while its currents are being read. */
void prompt_preview(Screen *screen, const Prompt *prompt);
Answer prompt_ask(Screen *screen, const Prompt *prompt);
