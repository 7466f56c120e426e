#include "cli/keys.h"

#include <errno.h>
#include <poll.h>
#include <stdio.h>
#include <termios.h>
#include <unistd.h>

#include "base/stop.h"
#include "base/text.h"

#define STOP_POLL_MS 100
/* Longer than the gap between two repeats of a held key. */
#define RELEASE_MS 150
#define LINE_LIMIT_BYTES 1024

static struct termios usual;
static bool is_raw;

void keys_begin(void)
{
	if (is_raw || tcgetattr(STDIN_FILENO, &usual) != 0)
		return;

	struct termios raw = usual;

	raw.c_lflag &= ~(tcflag_t)(ICANON | ECHO);
	raw.c_cc[VMIN] = 1;
	raw.c_cc[VTIME] = 0;
	is_raw = tcsetattr(STDIN_FILENO, TCSANOW, &raw) == 0;
}

void keys_end(void)
{
	if (is_raw)
		tcsetattr(STDIN_FILENO, TCSANOW, &usual);
	is_raw = false;
}

static bool input_within(int wait_ms)
{
	return poll(&(struct pollfd){.fd = STDIN_FILENO, .events = POLLIN}, 1, wait_ms) > 0;
}

static int read_byte(void)
{
	unsigned char byte;

	while (!stop_requested()) {
		if (!input_within(STOP_POLL_MS))
			continue;

		ssize_t size = read(STDIN_FILENO, &byte, 1);

		if (size == 1 || size == 0 || (errno != EINTR && errno != EAGAIN))
			return size == 1 ? byte : KEY_NONE;
	}
	return KEY_NONE;
}

void keys_discard(void)
{
	for (int wait_ms = 0; is_raw && input_within(wait_ms) && read_byte() != KEY_NONE;)
		wait_ms = RELEASE_MS;
}

/* Swallows the rest of an escape sequence, so that a function key is not taken for its digits. */
static int read_escape(void)
{
	int last = 0;

	for (int count = 0; input_within(20) && (last = read_byte()) != KEY_NONE; count++)
		if (count && last >= '@')
			break;
	return last == 'D' ? 'b' : '\033';
}

int keys_read(void)
{
	int key = read_byte();

	if (key == '\033')
		return read_escape();
	if (key == '\004')
		return KEY_NONE;
	if (key == ' ' || key == '\r')
		return KEY_ENTER;
	return key == '\b' || key == 0x7F ? 'b' : key == KEY_NONE ? key : g_ascii_tolower((char)key);
}

char *keys_read_line(const char *prompt)
{
	g_autoptr(GString) line = g_string_new(NULL);
	bool was_raw = is_raw;
	int byte;

	keys_end();
	fputs(prompt, stderr);
	while ((byte = read_byte()) != KEY_NONE && byte != '\n')
		if (line->len < LINE_LIMIT_BYTES)
			g_string_append_c(line, (char)byte);
	if (was_raw)
		keys_begin();
	else
		fputc('\n', stderr);
	return byte == KEY_NONE ? NULL : text_clean(line->str);
}
