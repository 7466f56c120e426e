/* Faults to inject into the virtual bench, written as [UNIT:]KIND[=VALUE][,PRIMARY]. */
#pragma once

#include "spec/profile.h"

typedef enum {
	FAULT_DEAD,
	FAULT_OPEN_ROW,
	FAULT_OPEN_COLUMN,
	FAULT_WEAK_ROW,
	FAULT_WEAK_COLUMN,
	FAULT_STRONG_ROW,
	FAULT_STRONG_COLUMN,
	FAULT_ODD_ROWS_DARK,
	FAULT_DARK_PIXEL,
	FAULT_DIM_PIXEL,
	FAULT_LIT_PIXEL,
	FAULT_DUST,
	FAULT_PIXEL_SHORT,
	FAULT_UNEVEN,
	FAULT_DIM,
	FAULT_OFF_COLOUR,
	FAULT_COLUMN_SHIFT,
	FAULT_WRONG_CONTROLLER,
	FAULT_NO_RESPONSE,
	FAULT_NACK,
	FAULT_NO_ACK,
	FAULT_ADDRESS,
	FAULT_STATUS,
	FAULT_STUCK_LOW,
	FAULT_STUCK_HIGH,
	FAULT_OVERCURRENT,
	FAULT_LOW_CURRENT,
	FAULT_SHORT,
	FAULT_SLEEP_LEAK,
	FAULT_SLOW_SETTLING,
	FAULT_DRIFT,
	FAULT_INTERMITTENT,
	FAULT_RETENTION,
	FAULT_CRACK,
	FAULT_FINGERPRINT,
	FAULT_MARK,
	FAULT_LIT_MARK,
	FAULT_MEASURED,
	/* From here on, the fixture's. */
	FAULT_EMPTY_SOCKET,
	FAULT_METER_SILENT,
	FAULT_METER_FROZEN,
	FAULT_METER_GAIN,
	FAULT_METER_NOISY,
	FAULT_WRONG_VOLTAGE,
	FAULT_SUPPLY_LIMIT,
	FAULT_LEAKY_SOCKET,
	FAULT_NO_SENSORS,
	FAULT_ROOM,
	FAULT_NO_REPLY,
	FAULT_UNPLUG,
	FAULT_DROPOUT,
	/* And the camera's. */
	FAULT_CAMERA_BLUR,
	FAULT_CAMERA_GLARE,
	FAULT_CAMERA_BRIGHT,
	FAULT_CAMERA_BUMP,
	FAULT_CAMERA_SHAKE,
	FAULT_CAMERA_UNPLUG,
	FAULT_CAMERA_SILENT,
	FAULT_CAMERA_QUIRK,

	FAULT_KIND_COUNT,
} FaultKind;

/* The ways of real cameras. */
typedef enum {
	QUIRK_MJPEG_ONLY,
	QUIRK_STEPPED_EXPOSURE,
	QUIRK_DARK_WHEN_LONG,
	QUIRK_LATE_CONTROLS,
	QUIRK_IGNORES_EXPOSURE,
	QUIRK_NO_EXPOSURE,
	QUIRK_METADATA_FIRST,
	QUIRK_NO_HUFFMAN,
	QUIRK_PADDED,
	QUIRK_TORN_FRAMES,
	QUIRK_FLAGGED_FRAMES,
	QUIRK_ALL_TORN,
	QUIRK_NO_BANDWIDTH,
	QUIRK_LAGGY,
} CameraQuirk;

typedef struct {
	FaultKind kind;
	int unit;      /* from 1; 0 for every unit */
	int64_t value; /* a line, a column x, a rail or a quantity; NO_VALUE where none was given */
	int y;	       /* a row, or which of the profile's measured values */
	Primary primary;
	char text[96]; /* as it was given */
	char mark[64]; /* a cosmetic finding */
} Fault;

static inline bool fault_reaches(const Fault *fault, Primary primary)
{
	return fault->primary == EVERY_PRIMARY || fault->primary == primary;
}

/* Returns an array of Fault. `texts` may be NULL. Values are checked against the profile. */
GArray *faults_parse(const char *const *texts, const Profile *profile, GError **error);

/* Refuses a fault for a unit beyond the last. */
bool faults_check_units(const GArray *faults, int unit_count, GError **error);

/* Walks the faults of one kind on one unit; start with previous = NULL. `faults` may be NULL. */
const Fault *faults_next(const GArray *faults, int unit, FaultKind kind, const Fault *previous);
