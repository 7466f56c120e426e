/* The bulk endpoints: packets, status bytes, the latency timer and the FIFOs' back-pressure. */
#pragma once

#include <errno.h>

#include "chip.h"

#define BULK_PENDING (-EINPROGRESS)

typedef struct {
	uint8_t endpoint;
	uint8_t *buffer;
	size_t size, done;
	int status; /* BULK_PENDING, then 0 or a negative errno; read it through bulk_poll */
	bool started;
} Bulk;

/* Queues the transfer, which must stay where it is until it ends. Gives 0 or a negative errno. */
int bulk_submit(FakeChip *chip, Bulk *bulk);

/*
 * Runs the transfer's channel until one of its transfers ends or nothing can move, and returns the status.
 * Lowers *idle_ns to the time for which nothing more will happen.
 */
int bulk_poll(FakeChip *chip, Bulk *bulk, int64_t *idle_ns);

/* Ends it with that status, also if it has just ended by itself. */
void bulk_cancel(FakeChip *chip, Bulk *bulk, int status);
