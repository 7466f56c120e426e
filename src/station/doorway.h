/*
 * Keeps room for the station's own pages. A connection is a stranger until one of its requests has passed the
 * guard, and with too many strangers the oldest is cut off. Private to this folder.
 */
#pragma once

#include <microhttpd.h>

typedef struct Doorway Doorway;

Doorway *doorway_new(unsigned stranger_limit);
void doorway_free(Doorway *doorway);

/* libmicrohttpd's MHD_NotifyConnectionCallback, whose context is the doorway. */
void doorway_notice(void *context, struct MHD_Connection *connection, void **unused,
		    enum MHD_ConnectionNotificationCode what);
void doorway_let_in(Doorway *doorway, struct MHD_Connection *connection);
