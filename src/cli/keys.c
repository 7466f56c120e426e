#include "cli/keys.h"

#include <errno.h>
#include <poll.h>
#include <stdio.h>
#include <termios.h>
#include <unistd.h>

#include "base/stop.h"
#include "base/text.h"
#include "base/translation.h"

#define STOP_POLL_MS 100
/* Longer than the gap between two repeats of a held key. */
#define RELEASE_MS 150
/* A scanner sends a key every 20 ms or sooner. A person needs longer than this between two. */
#define BURST_GAP_MS 60
#define LINE_LIMIT_BYTES 1024
#define CONTROL(letter) ((letter)&0x1F)

static struct termios usual;
static bool is_raw, input_has_ended;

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

		input_has_ended = size == 0 || (size < 0 && errno != EINTR && errno != EAGAIN);
		if (size == 1 || input_has_ended)
			return size == 1 ? byte : KEY_NONE;
	}
	return KEY_NONE;
}

bool keys_come_within(int wait_ms)
{
	return input_within(wait_ms) || stop_requested();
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

/* On a terminal, drops the rest of a burst. False where no key followed the last one. */
static bool drop_burst(void)
{
	bool follows = is_raw && input_within(BURST_GAP_MS);

	if (follows)
		keys_discard();
	return follows;
}

static void say_scan_was_dropped(void)
{
	fprintf(stderr, "\n%s > ", _("That was a scan, or several keys at once. It answers nothing here."));
}

/* A Chinese keyboard sends U+FF01 to U+FF5E for ASCII's printing characters, in three bytes each. */
static int read_full_width(void)
{
	int second = input_within(20) ? read_byte() : 0, third = input_within(20) ? read_byte() : 0;
	int narrow = ((second & 0x3F) << 6 | (third & 0x3F)) - 0xF00 + ' ';

	return narrow > ' ' && narrow <= '~' ? g_ascii_tolower((char)narrow) : '\033';
}

static int read_key(void)
{
	int key = read_byte();

	if (key == '\033')
		return read_escape();
	if (key == 0xEF)
		return read_full_width();
	if (key == CONTROL('D'))
		return KEY_NONE;
	if (key == ' ' || key == '\r')
		return KEY_ENTER;
	return key == '\b' || key == 0x7F ? 'b' : key == KEY_NONE ? key : g_ascii_tolower((char)key);
}

int keys_read(void)
{
	int key = read_key();

	for (; !stop_requested() && !input_has_ended && drop_burst(); key = read_key())
		say_scan_was_dropped();
	return key;
}

/* What a caliper or a thermometer types. */
static bool is_reading(const char *text, LineSource source)
{
	return g_utf8_validate(text, -1, NULL) &&
	       g_regex_match_simple(
		       source == TYPED_OR_METERED
			       ? "^ *[+-]? *(\\d{1,4}|\\d{1,6}[.,．。]\\d+) *([[:alpha:]:%][^ ]{0,5})? *$"
			       : "^ *[+-]? *(\\d\\d?|\\d{1,3}[.,．。]\\d+) *(mm|in)? *$",
		       text, 0, 0);
}

/* The terminal's own line editing would hide how fast the keys came. */
static void edit_line(GString *line, int byte)
{
	if (byte == CONTROL('U'))
		g_string_truncate(line, 0);
	else if (byte == '\b' || byte == 0x7F)
		g_string_truncate(
			line, line->len ? (size_t)(g_utf8_prev_char(line->str + line->len) - line->str) : 0);
	else if (byte == '\033')
		read_escape();
	else if (line->len < LINE_LIMIT_BYTES && (line->len || (byte & 0xC0) != 0x80))
		g_string_append_c(line, (char)MAX(byte, ' '));
}

/* `burst_start` is where the keys began that came without a pause up to the line's end. */
static bool read_terminal_line(const char *prompt, GString *line, size_t *burst_start)
{
	for (*burst_start = line->len;;) {
		size_t length = line->len;

		if (!input_within(BURST_GAP_MS))
			*burst_start = length;

		int byte = read_byte();

		if (byte == '\n' || byte == '\r' || byte == KEY_NONE || byte == CONTROL('D'))
			return byte != KEY_NONE && (byte != CONTROL('D') || line->len);
		edit_line(line, byte);
		*burst_start = MIN(*burst_start, line->len);
		if (line->len < length)
			fprintf(stderr, "\r\033[K%s%s", prompt, line->str);
		else
			fputs(line->str + length, stderr);
	}
}

static bool read_typed_line(const char *prompt, LineSource source, GString *line)
{
	size_t burst_start;

	while (read_terminal_line(prompt, line, &burst_start)) {
		const char *burst = line->str + burst_start;
		bool goes_on = drop_burst();

		if (source == TYPED_OR_SCANNED || is_reading(burst, source) ||
		    (strlen(burst) < 2 && !goes_on))
			return true;
		g_string_truncate(line, burst_start);
		say_scan_was_dropped();
		fprintf(stderr, "\n%s%s", prompt, line->str);
	}
	return false;
}

static bool read_piped_line(GString *line)
{
	int byte;

	while ((byte = read_byte()) != KEY_NONE && byte != '\n')
		if (line->len < LINE_LIMIT_BYTES)
			g_string_append_c(line, (char)byte);
	return byte != KEY_NONE;
}

char *keys_read_line(const char *prompt, LineSource source)
{
	g_autoptr(GString) line = g_string_new(NULL);
	bool was_raw = is_raw;

	keys_begin();
	fputs(prompt, stderr);

	bool is_whole = is_raw ? read_typed_line(prompt, source, line) : read_piped_line(line);

	if (!was_raw)
		keys_end();
	fputc('\n', stderr);
	return is_whole ? text_clean(line->str) : NULL;
}
