/* The names of defects, as they stand in JSON, the database and reports. */
#pragma once

/* Ordered by gravity; the first two index a lot's plans. */
typedef enum { CLASS_MAJOR, CLASS_MINOR, CLASS_NONE } DefectClass;
#define CLASS_COUNT 2
extern const char *const class_names[];

typedef enum {
	/* The six that the datasheets name for the pattern check. */
	DEFECT_NO_DISPLAY,
	DEFECT_MISSING_LINE,
	DEFECT_PIXEL_SHORT,
	DEFECT_DARKER_PIXEL,
	DEFECT_WRONG_DISPLAY,
	DEFECT_UN_UNIFORM,
	/* Those that only the fixture finds. */
	DEFECT_OVERCURRENT,
	DEFECT_UNDERCURRENT,
	DEFECT_SLEEP_CURRENT,
	DEFECT_SHORT,
	DEFECT_NO_RESPONSE,
	DEFECT_WRONG_CONTROLLER,
	DEFECT_WRONG_ADDRESS,
	DEFECT_STUCK_DATA_LINE,
	DEFECT_BRIGHTNESS,
	DEFECT_COLOUR,
} DefectKind;
#define VISUAL_DEFECT_COUNT 6

typedef struct {
	const char *code;
	const char *title;
} DefectName;
extern const DefectName defect_names[];
