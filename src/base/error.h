/* The two error domains. Keeping them apart is what stops a fixture fault from becoming a defect. */
#pragma once

#include <glib.h>
#include <stdbool.h>
#include <stdint.h>

/* Something went wrong on our side. A message names the cause and, where there is one, the cure. */
#define OLEDQC_ERROR (oledqc_error_quark())
typedef enum {
	ERROR_INPUT,   /* bad usage or input, or a refused request; nothing was changed */
	ERROR_FIXTURE, /* bridge, instruments, supplies or socket */
	ERROR_NO_ACK,  /* an I2C target did not acknowledge */
	ERROR_STORAGE, /* database or output file */
	ERROR_STOPPED, /* a signal or the operator ended the work early */
} ErrorCode;

/* The module in the socket is at fault, and the test cannot go on. */
#define MODULE_ERROR (module_error_quark())
typedef enum {
	MODULE_SHORT,
	MODULE_NO_RESPONSE,
	MODULE_WRONG_CONTROLLER,
	MODULE_STUCK_DATA_LINE,
	MODULE_WRONG_ADDRESS,
	MODULE_OVERLOAD, /* lit, it draws more than can be measured; only a limit can call that a defect */
} ModuleErrorCode;

GQuark oledqc_error_quark(void);
GQuark module_error_quark(void);

/* Both set *error, unless it is NULL or already set, and return false. */
bool fail(GError **error, ErrorCode code, const char *format, ...) G_GNUC_PRINTF(3, 4);
bool fail_module(GError **error, ModuleErrorCode code, const char *format, ...) G_GNUC_PRINTF(3, 4);

/* Moves `cause` into *error, unless an earlier error is there. Returns false. */
bool fail_with(GError **error, GError *cause);

bool error_is(const GError *error, ErrorCode code);
