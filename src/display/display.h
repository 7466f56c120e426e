/* Drives a module's controller over a bus. The display_queue functions take effect at bus_flush. */
#pragma once

#include "bus/bus.h"
#include "display/controller.h"
#include "spec/frame.h"

typedef struct Display Display;

/* Fails for a profile that controller_check_profile refuses. Borrows its arguments. */
Display *display_new(Bus *bus, const Profile *profile, GError **error);
void display_free(Display *display);

/* Stands in for a reset, where there is no line for it: undoes what another program may have left. */
void display_queue_defaults(Display *display);
void display_queue_init(Display *display, const InitBytes *init);
void display_queue_power(Display *display, bool on);
/* For a controller with a pump, while its display is off: as an init leaves the pump or, for NULL, off. */
void display_queue_pump(Display *display, const InitBytes *init);
void display_queue_contrast(Display *display, uint8_t contrast);

/* Clears the whole RAM, not only the glass's window. */
void display_queue_clear(Display *display);
/* A uniform frame fills the whole RAM, so that its current does not depend on the column offset. */
void display_queue_frame(Display *display, const Frame *frame);

/* `before` is what the panel shows. Sends only what differs or, for a picture that has only moved up or down,
 * its start line. */
void display_queue_change(Display *display, const Frame *before, const Frame *after);

typedef struct {
	int status_byte; /* -1 where it cannot be read; no value of it is a defect */
	bool ram_verified;
} Probe;

/* Pulses the reset line. */
typedef bool (*ResetPulse)(void *context, GError **error);

/*
 * Reads back what the bus allows, after the init and before the clear. Fails with a MODULE_ERROR
 * for a stuck data line, a controller that does not answer, or an SH1106 in another's place.
 */
bool display_probe(Display *display, Probe *probe, ResetPulse reset, void *context, GError **error);
