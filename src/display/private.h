/* Private to this folder. */
#pragma once

#include "display/display.h"

struct Display {
	Bus *bus;
	const Profile *profile;
	const Controller *controller;
};

/* Points the controller at the start of its RAM, for a write or a read. */
void display_queue_home(Display *display);
