/* The display controllers, as data: their RAM and the commands that they know. */
#pragma once

#include "spec/profile.h"

typedef enum {
	FAMILY_PAGED, /* one bit a pixel in pages of eight rows; arguments are sent as commands */
	FAMILY_GREY,  /* four bits a pixel in a window; arguments are sent as data */
} Family;

typedef struct {
	uint8_t first, last;
	int8_t arguments; /* -1 for a range that this controller lacks */
} Opcodes;

typedef struct {
	const char *name;
	Family family;
	int ram_columns, ram_rows;
	bool has_i2c;
	bool reads_over_i2c;	     /* returns RAM, not only its status */
	bool reads_parallel;	     /* documented to return RAM */
	uint8_t pump_opcode;	     /* 0 where it has no pump */
	uint8_t pump_on_mask;	     /* the bit of that opcode's argument that turns the pump on */
	const Opcodes *own, *common; /* searched in this order; a zero `last` after the first row ends each */
} Controller;

const Controller *controller_find(const char *name, GError **error);

/* How many arguments an opcode takes, or -1 if the controller does not list it. */
int controller_arguments(const Controller *controller, uint8_t opcode);

/* The contrast that an init leaves, or the usual reset value where it sets none. */
int controller_init_contrast(const Controller *controller, const InitBytes *init);

/* Checks what only the controller can tell of a profile: its window, its buses and every init byte. */
bool controller_check_profile(const Profile *profile, GError **error);
