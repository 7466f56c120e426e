/* What one attempt at testing one unit found. */
#pragma once

#include "spec/profile.h"
#include "vision/judgement.h"
#include "vision/wear.h"

typedef enum { UNIT_PASS, UNIT_FAIL, UNIT_ERROR, UNIT_INCOMPLETE } UnitVerdict;
extern const char *const unit_verdict_names[];

typedef enum {
	RESULT_PASS,
	RESULT_MARGINAL,
	RESULT_FAIL,
	RESULT_RECORDED,
	RESULT_NOT_MEASURED
} MeasurementResult;
extern const char *const measurement_result_names[];

typedef enum { BY_INSPECTOR, BY_FIXTURE, BY_CAMERA } Finder;
extern const char *const finder_names[];

/* The checks by eye. */
#define CHECK_COSMETIC "cosmetic"
#define CHECK_PATTERNS "patterns"
#define CHECK_CAMERA "camera"

/* In these records a string may be NULL and a quantity NO_VALUE. */
typedef struct {
	const char *name, *pattern;
	Quantity quantity;
	int64_t value, min, max, uncertainty;
	MeasurementResult result;
	bool over_range;
	const char *origin; /* of the limit */
	double limit_scale; /* as in Reading */
	const char *unit;   /* of one that a person entered; else NULL, and the quantity's holds */
} Measurement;

const char *measurement_unit(const Measurement *measurement);
/* Its value or one of its limits, for a person. */
Label measurement_label(const Measurement *measurement, int64_t figure);

typedef struct {
	const char *code, *title;
	DefectClass class; /* CLASS_NONE for a cosmetic finding that the criteria allow */
	Finder found_by;
	const char *pattern, *detail, *origin;
	int x, y;	/* on the panel; -1 where not given */
	bool is_graded; /* by a cosmetic criterion */
} Defect;

#define WIPED_AWAY "it was gone after a wipe"

/* A defect that was found, and then not held against the unit. */
typedef struct {
	Defect defect;
	const char *why;
} Withdrawn;

/* A check that was not made. */
typedef struct {
	const char *name, *reason;
	bool required, waived;
} OpenCheck;

/* A waiver of a current holds at every pattern. */
const char *open_check_waiver_name(const OpenCheck *check);

typedef enum { AXIS_ROW, AXIS_COLUMN, AXIS_COUNT } Axis;
extern const char *const axis_names[];
typedef enum { LINE_OPEN, LINE_WEAK, LINE_STRONG } LineState;
extern const char *const line_state_names[];
typedef enum { SEEN_UNASKED = -1, SEEN_NO, SEEN_YES } Seen;

typedef struct {
	Axis axis;
	int position;
	LineState state;
	double share; /* of a usual line's current */
	Seen confirmed;
	Primary primary; /* of a colour panel's column that is sound in the others */
} SuspectLine;

typedef struct {
	bool was_run;
	bool told[AXIS_COUNT];
	const char *why_not; /* where it could not tell */
	GArray *lines;	     /* rows first, each kind in order */
	Seen seen_by_eye;    /* a missing line, before the scan was shown */
	int64_t duration_ns;
} LineScan;

typedef struct {
	Flaw flaw;
	const char *pattern;
	const char *picture; /* enlarged, as from photo_encode */
	Spot seen_at;	     /* in the camera's picture */
	Seen confirmed;
} CameraFinding;

typedef struct {
	bool was_run, decides;
	int64_t setup_id, study_id; /* as in CameraGauge */
	const char *cannot_tell;    /* then there is no finding */
	GArray *findings;
	double zones[ZONE_COUNT], uniformity; /* as in Judgement */
	Seen seen_by_eye;		      /* any defect, before the camera looked */
	int shots, wipes;
	int64_t duration_ns; /* without the time spent waiting for the inspector */
	/* In a burn-in, else NULL: the levels of its wear map in base64, and after the baseline a picture of
	 * the ageing. */
	const char *wear_map, *ageing_picture;
	Wear wear; /* with that picture */
} CameraLook;

typedef struct {
	int unit;
	const char *serial;
	UnitVerdict verdict;
	DefectClass class;   /* of its gravest defect */
	bool interrupted;    /* by the operator or a signal */
	bool failed_unlit;   /* and so never powered */
	bool abandoned;	     /* and to be begun again at once */
	const char *note;    /* why it ended in an error, or early */
	int status_byte;     /* -1 where it was not read */
	uint8_t i2c_address; /* 0 where it has none, or cannot answer */
	int64_t fixture_ns;  /* without the time spent waiting for the inspector */
	GArray *measurements, *defects, *withdrawn, *open_checks;
	LineScan scan;
	CameraLook camera;
	GStringChunk *strings;
} UnitResult;

UnitResult *unit_result_new(int unit);
void unit_result_free(UnitResult *result);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(UnitResult, unit_result_free)

/* It borrows the strings of the original. */
UnitResult *unit_result_copy(const UnitResult *result);

/* A string that lives as long as the result. */
const char *unit_result_text(UnitResult *result, const char *format, ...) G_GNUC_PRINTF(2, 3);

const Measurement *unit_result_find(const UnitResult *result, const char *name, const char *pattern);
/* Of the defects so far. */
DefectClass unit_result_gravest(const UnitResult *result);
bool unit_result_is_open(const UnitResult *result, const char *check_name);

/* Moves a defect to the withdrawn ones. A finding that the criteria allow is only removed. */
void unit_result_withdraw(UnitResult *result, guint index, const char *why);

bool defect_was_found_unlit(const Defect *defect);
/* Withdraws all the others. */
void unit_result_withdraw_powered(UnitResult *result, const char *why);
/* Removes the cosmetic findings, so that they can be graded afresh. */
void unit_result_drop_graded(UnitResult *result);

/* Notes a check as not made, unless it is noted already. */
void unit_result_leave_open(UnitResult *result, const char *name, bool required, const char *reason);

/* Sets verdict and class from the defects and the open checks. `waived` is NULL-terminated, or NULL. */
void unit_result_decide(UnitResult *result, const char *const *waived);

/* "row 17 open, column 40 weak", or why it could not tell. The caller frees it. */
char *line_scan_summary(const LineScan *scan);
/* Likewise. */
char *camera_look_summary(const CameraLook *look);

/* The defects, or else why the unit has no verdict, on one line. The caller frees it. */
char *unit_result_summary(const UnitResult *result);
