#include "station/doorway.h"

#include <glib.h>

struct Doorway {
	GMutex lock;
	GQueue strangers; /* connections, the oldest first */
	unsigned limit;
};

Doorway *doorway_new(unsigned stranger_limit)
{
	Doorway *doorway = g_new0(Doorway, 1);

	g_mutex_init(&doorway->lock);
	doorway->limit = stranger_limit;
	return doorway;
}

void doorway_free(Doorway *doorway)
{
	g_queue_clear(&doorway->strangers);
	g_mutex_clear(&doorway->lock);
	g_free(doorway);
}

void doorway_let_in(Doorway *doorway, struct MHD_Connection *connection)
{
	g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&doorway->lock);

	g_queue_remove(&doorway->strangers, connection);
}

/* The library closes a socket only after it has told of that, so the descriptor of one in the queue is still
 * its own. */
void doorway_notice(void *context, struct MHD_Connection *connection, void **unused,
		    enum MHD_ConnectionNotificationCode what)
{
	Doorway *doorway = context;
	g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&doorway->lock);

	if (what != MHD_CONNECTION_NOTIFY_STARTED) {
		g_queue_remove(&doorway->strangers, connection);
		return;
	}
	g_queue_push_tail(&doorway->strangers, connection);
	if (doorway->strangers.length > doorway->limit)
		shutdown(MHD_get_connection_info(g_queue_pop_head(&doorway->strangers),
						 MHD_CONNECTION_INFO_CONNECTION_FD)
				 ->connect_fd,
			 SHUT_RDWR);
}
