/* Endpoint 0: the standard requests, and FTDI's. */
#pragma once

#include "chip.h"

typedef struct {
	uint8_t type, request;
	uint16_t value, index, size;
} Request;

/* Returns the bytes put into `data`, -EPIPE for a request that the chip stalls, or -ENODEV. */
int control_transfer(FakeChip *chip, Request request, uint8_t *data);
