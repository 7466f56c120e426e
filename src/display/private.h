/* Private to this folder. */
#pragma once

#include "display/display.h"

struct Display {
	Bus *bus;
	const Profile *profile;
	const Controller *controller;

	/* The picture in RAM can be moved down the glass by the start line, which saves sending it again. */
	bool can_move, rest_of_ram_is_dark;
	int moved_rows;
	Frame *unmoved; /* while moved_rows is not 0 */
	bool in_window; /* a narrow change has left the chip in horizontal addressing */
};

/* Points the controller at the start of its RAM, for a write or a read. */
void display_queue_home(Display *display);
