/* What the terminal's prompts are made of. All of it goes to standard error. */
#pragma once

#include "cli/print.h"

typedef struct {
	bool redraws;	 /* each prompt gets a fresh screen */
	GString *unread; /* lines to repeat on it */
	enum { POWER_UNKNOWN, POWER_ON, POWER_OFF, POWER_CHARGED } power;
} Screen;

void print_power(const Screen *screen);
/* A line of its own, of a sentence that is already filled in. */
void print_sentence(Ink colour, const char *english, const char *ending);
void print_key(const char *key, const char *meaning, bool is_offered);
/* Ends every menu. */
void print_pause_key(void);
void print_place(const Prompt *prompt);
void begin_screen(const Screen *screen, const Prompt *prompt);
bool is_one_of(int key, const char *keys);
/* Waits for one of the keys; the end of input and 'q' both give 'q'. */
int choose_key(Screen *screen, const char *keys);
