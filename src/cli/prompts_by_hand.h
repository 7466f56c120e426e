/* The terminal's prompts for what a person measures, and for the checks of a delivery. */
#pragma once

#include "cli/screen.h"

/* Those that the unit has so far. */
void print_readings_by_hand(const Prompt *prompt);
Answer ask_for_reading(Screen *screen, const Prompt *prompt);
Answer ask_about_delivery(Screen *screen, const Prompt *prompt);
