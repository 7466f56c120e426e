/* What moves MPSSE bytes: a real bridge or the virtual bench. Everything above is the same code for both. */
#pragma once

#include "base/clock.h"
#include "base/error.h"

typedef struct Transport Transport;

typedef struct {
	const uint8_t *commands;
	size_t command_bytes;
	uint8_t *replies;
	size_t reply_bytes; /* at least one */
	int64_t timeout_ns;
} Exchange;

typedef struct {
	/* Puts a channel into MPSSE mode with empty FIFOs. Its pins fall back to their idle state. */
	bool (*restart)(Transport *transport, int channel, GError **error);
	/* Sends the commands while it collects exactly the replies, in one round trip of any size. */
	bool (*exchange)(Transport *transport, int channel, const Exchange *exchange, GError **error);
	/* Fails where a datasheet rule was broken since the last call. NULL if it cannot tell. `called_safe`:
	 * the socket is about to be. */
	bool (*audit)(Transport *transport, bool called_safe, GError **error);
	void (*close)(Transport *transport);
} TransportOps;

struct Transport {
	const TransportOps *ops;
	Clock *clock;
	char identity[64]; /* the bridge's serial number, or its place on the bus */
	bool simulated;
	int64_t round_trips;
};

static inline void transport_close(Transport *transport)
{
	if (transport)
		transport->ops->close(transport);
}
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Transport, transport_close)
