/* A module profile: what its datasheet says, as data. Read-only once loaded. */
#pragma once

#include "sampling/plan.h"
#include "spec/camera_limits.h"
#include "spec/cosmetic.h"
#include "spec/hand_checks.h"

typedef enum { BUS_I2C, BUS_SPI3, BUS_SPI4, BUS_8080, BUS_6800, BUS_COUNT } BusKind;
extern const char *const bus_names[];

/* Where the panel's voltage comes from: the fixture, the controller's pump, or the module's own converter. */
typedef enum { SUPPLY_EXTERNAL, SUPPLY_PUMP, SUPPLY_ONBOARD, SUPPLY_COUNT } Supply;
extern const char *const supply_names[];

/* The module's power pins. With an onboard converter, VCC is the pin that enables it. */
typedef enum { RAIL_VDD, RAIL_VBAT, RAIL_VCC, RAIL_COUNT } Rail;
extern const char *const rail_names[];
extern const char *const rail_titles[];

typedef enum { LEVEL_UNKNOWN = -1, LEVEL_LOW, LEVEL_HIGH } LogicLevel;
extern const char *const logic_level_names[];

typedef struct {
	bool given, has_house_max;
	int64_t test_uv, min_uv, max_uv, absolute_max_uv;
	const char *origin;
} RailSpec;

typedef enum {
	STEP_RAIL_ON,
	STEP_RAIL_OFF,
	STEP_WAIT,
	STEP_RESET,
	STEP_INIT,
	STEP_CLEAR,
	STEP_DISPLAY_ON,
	STEP_DISPLAY_OFF
} StepKind;

typedef struct {
	StepKind kind;
	Rail rail;
	int64_t duration_ns;
} Step;

#define SEQUENCE_LIMIT 24
typedef struct {
	int count;
	Step steps[SEQUENCE_LIMIT];
} Sequence;

#define INIT_LIMIT 256
typedef struct {
	int count;
	uint8_t bytes[INIT_LIMIT];
	bool ends_command[INIT_LIMIT]; /* the profile has a comma or a line end after this byte */
} InitBytes;

#define USUAL_SETTLE_NS 10000000

/* The checks that can have limits. The two lists of currents are in the order of Rail. */
typedef enum {
	CHECK_IDD,
	CHECK_IBAT,
	CHECK_ICC,
	CHECK_IDD_SLEEP,
	CHECK_IBAT_SLEEP,
	CHECK_ICC_SLEEP,
	CHECK_PANEL_RISE,    /* all-on less all-off */
	CHECK_ROW_IMBALANCE, /* odd rows against even rows */
	CHECK_LUMINANCE,
	CHECK_CIE_X,
	CHECK_CIE_Y,
	CHECK_COUNT,
} Check;
extern const char *const check_names[];
Quantity check_quantity(Check check);

static inline bool check_needs_light_sensor(Check check)
{
	return check == CHECK_LUMINANCE || check == CHECK_CIE_X || check == CHECK_CIE_Y;
}

typedef struct {
	int64_t min, typical, max; /* each may be NO_VALUE */
	const char *origin;
	DefectClass class;
	bool required;
} Limit;

static inline bool limit_is_set(const Limit *limit)
{
	return limit->min != NO_VALUE || limit->max != NO_VALUE;
}

#define LIMIT_AT " at "
#define MOST_PATTERN_LIMITS 32

/* A limit that holds at another picture than all-on. */
typedef struct {
	Check check;
	const char *name;    /* of its measurements, as "icc at 50 % lit" */
	const char *pattern; /* "50 % lit", or the name of one in the set */
	int lit_percent;     /* 0 for a pattern of the set */
	Limit limit;
} PatternLimit;

bool pattern_limit_is_at(const PatternLimit *limit, const char *pattern);

/* The check that a measurement's name begins with; -1 for none. */
int check_of_name(const char *name);

typedef struct {
	InitBytes init;
	Sequence power_up, power_down;
	bool uses_rail[RAIL_COUNT];
	bool has_reset_step;
	int64_t settle_ns;	 /* from a new picture to a steady current */
	LogicLevel vcc_on_level; /* onboard only */
	int64_t pump_max_uv;	 /* the most that the pump may be set to make, or NO_VALUE */
	Limit limits[CHECK_COUNT];
	int pattern_limit_count;
	PatternLimit pattern_limits[MOST_PATTERN_LIMITS];
} SupplySpec;

/* NOLINTBEGIN(bugprone-macro-parentheses) */
#define FOR_EACH_PATTERN_LIMIT(each, spec)                      \
	for (const PatternLimit *each = (spec)->pattern_limits; \
	     each < (spec)->pattern_limits + (spec)->pattern_limit_count; each++)
/* NOLINTEND(bugprone-macro-parentheses) */

/* Minimum times of a bus, except for the last two, which are maxima. */
typedef enum {
	T_CYCLE,
	T_DATA_SETUP,
	T_DATA_HOLD,
	T_START_HOLD,
	T_START_SETUP,
	T_STOP_SETUP,
	T_IDLE,
	T_CLOCK_LOW,
	T_CLOCK_HIGH,
	T_SELECT_SETUP,
	T_SELECT_HOLD,
	T_DC_SETUP,
	T_DC_HOLD,
	T_WRITE_PULSE,
	T_WRITE_GAP,
	T_READ_PULSE,
	T_READ_GAP,
	T_ACCESS,
	T_OUTPUT_DISABLE,
	T_COUNT,
} TimingName;
extern const char *const timing_names[];
bool timing_applies(TimingName name, BusKind bus);

typedef struct {
	int64_t ns[T_COUNT];
} Timing;

/* With the last two, the line scan is part of every test. */
typedef enum { SCAN_ON_REQUEST, SCAN_ADVISES, SCAN_DECIDES } ScanUse;

typedef enum { EVERY_PRIMARY = -1, PRIMARY_RED, PRIMARY_GREEN, PRIMARY_BLUE, PRIMARY_COUNT } Primary;
extern const char *const primary_names[];

/* NULL for EVERY_PRIMARY. */
static inline const char *primary_name(Primary primary)
{
	return primary == EVERY_PRIMARY ? NULL : primary_names[primary];
}

#define COLOUR_BAND_LIMIT 4
typedef struct {
	uint32_t rgb;
	int first_row;
} ColourBand;

typedef struct {
	int64_t min_millicelsius, max_millicelsius, min_humidity, max_humidity; /* NO_VALUE where not given */
} RoomSpec;

/* What the datasheet says for burn-ins. Each figure may be NO_VALUE. */
typedef struct {
	int64_t operating_min_millicelsius, operating_max_millicelsius, storage_min_millicelsius,
		storage_max_millicelsius;
	int64_t polariser_max_millicelsius;
	int64_t current_within, brightness_above; /* of a unit's baseline, as QUANTITY_PERCENT */
	const char *origin;
} Reliability;

/* A ready-made board: a panel with its own supply circuit, on a pin header. */
typedef struct {
	bool given;
	const char *pins[BUS_COUNT]; /* the header's order, for a person; NULL where not given */
	bool lacks_reset_pin[BUS_COUNT];
	bool never_acknowledges; /* on I2C */
} BoardSpec;

typedef struct {
	Ini *ini;
	char *name;
	char *source;
	const char *part, *maker, *controller, *patterns;
	const char *revision; /* of its datasheet; may be NULL */
	int width, height, grey_levels;
	int column_offset, row_offset; /* of the glass's first pixel in the RAM */
	int segments_per_pixel;
	int first_common; /* the lowest that the glass is bonded to; -1 where the profile does not say */
	ColourBand colours[COLOUR_BAND_LIMIT];
	int colour_count;
	bool is_full_colour; /* each pixel has the three primaries */
	bool glass_mirrored_x, glass_mirrored_y, glass_bgr;
	uint8_t i2c_address;
	bool takes_either_address; /* that one or its neighbour */
	BoardSpec board;
	bool has_simulated_limits; /* learnt on the virtual bench */

	unsigned buses, supplies; /* bit sets */
	BusKind default_bus;
	Supply default_supply;
	Timing timing[BUS_COUNT];
	RailSpec rails[RAIL_COUNT];
	SupplySpec supply[SUPPLY_COUNT];

	Level level;
	Aql aql[CLASS_COUNT];
	bool double_sampling;
	const char *sampling_origin;
	const char *own_plan;		  /* the name of one that takes the standard's place; may be NULL */
	int units_per_box, trays_per_box; /* 0 where not given */
	RoomSpec room;
	Reliability reliability;
	int64_t recovery_ns; /* the rest between a reliability test and its readings */

	const char *pattern_origin;
	DefectClass pattern_class;
	bool patterns_required;
	ScanUse line_scan;
	CameraLimits camera;
	Criteria criteria;
	HandChecks by_hand;
} Profile;

/* `reference` is a profile's name, a part number in any letter case, or a file. */
Profile *profile_load(const char *reference, GError **error);
/* The same, but never a file: for a reference that comes from data or over the network. */
Profile *profile_load_named(const char *reference, GError **error);
/* `source` names the text in messages. */
Profile *profile_from_text(const char *name, const char *source, const char *text, GError **error);
void profile_free(Profile *profile);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Profile, profile_free)

GStrv profile_names(void);

/* Equal for part numbers that differ only in case, spacing and punctuation. The caller frees it. */
char *profile_part_key(const char *part);
/* The set of those keys for all that profile_load_named can find. */
GHashTable *profile_part_keys(void);

/* The rail that carries the panel's current. */
Rail supply_panel_rail(Supply supply);

/* The emitters in one pixel. */
static inline int profile_primaries(const Profile *profile)
{
	return profile->is_full_colour ? PRIMARY_COUNT : 1;
}

uint32_t profile_row_rgb(const Profile *profile, int row);

/* "vdd on, wait 1 ms, ...". The caller frees it. */
char *sequence_text(const Sequence *sequence);

/* The names in a bit set, joined with commas. The caller frees it. */
char *names_in_set(const char *const *names, unsigned set);

/* Whether a limit, a criterion or the pattern check is of the critical class. */
bool profile_has_critical(const Profile *profile, Supply supply);

/* Fails for a profile that may not judge real parts. */
bool profile_require_real(const Profile *profile, GError **error);

/* A sentence that names the kinds of section in a profile's text whose origin is "unconfirmed"; NULL for
 * none. The caller frees it. */
char *profile_unconfirmed_note(const char *text);
