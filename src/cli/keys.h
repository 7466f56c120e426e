/* Single keys and lines from standard input, whether it is a terminal or a pipe. */
#pragma once

#include "base/error.h"

/* The input has ended, or a signal has arrived. */
#define KEY_NONE (-1)
#define KEY_ENTER '\n'

/* From here to keys_end a terminal gives each key at once, without echo. */
void keys_begin(void);
void keys_end(void);

/* On a terminal, drops what was typed ahead, and waits until a key that is held down is let go. */
void keys_discard(void);

/* Whether a key is pressed within so long. It is left to be read. */
bool keys_come_within(int wait_ms);

/* In lower case. Space is KEY_ENTER; backspace and the left arrow are 'b'. On a terminal, a scanner's burst
 * is no key. */
int keys_read(void);

/* A caliper that types its reading counts as a person. A meter's may have more digits, and any unit. */
typedef enum { TYPED_ONLY, TYPED_OR_METERED, TYPED_OR_SCANNED } LineSource;

/* One line, with echo, cleaned. NULL for KEY_NONE. The caller frees it. */
char *keys_read_line(const char *prompt, LineSource source);
