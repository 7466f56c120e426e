/* A burn-in script, checked whole and laid out as a timeline. Read-only once loaded. */
#pragma once

#include "instrument/climate.h"
#include "spec/pattern.h"

#define SCRIPT_LIMIT_STEPS 1000000
#define SCRIPT_LIMIT_NESTING 8
#define SCRIPT_LIMIT_DAYS 3650
#define CYCLE_LIMIT_PATTERNS 16

typedef enum { ACT_SHOW, ACT_SLEEP, ACT_REST, ACT_CONTRAST, ACT_CHAMBER, ACT_WAIT, ACT_TEST } ActKind;
extern const char *const act_names[];

/* NO_VALUE where anything will do. */
typedef RoomSpec ClimateRange;

/* What one line of a script does. */
typedef struct {
	ActKind kind;
	int line;	     /* 0 for a test that was added */
	const char *text;    /* the line in plain words, or what the operator is to do */
	int64_t duration_ns; /* 0 unless it shows, sleeps or rests */
	/* ACT_SHOW shows each of these for dwell_ns, in turn. */
	Pattern patterns[CYCLE_LIMIT_PATTERNS];
	int pattern_count;
	int64_t dwell_ns;
	int contrast; /* -1 for the profile's own */
	ClimateRange climate;
	int64_t set_millicelsius; /* of ACT_CHAMBER; NO_VALUE for the room, or any */
} Act;

typedef struct {
	const char *source, *text;
	const char *title, *origin;
	int64_t sample_ns, reinit_ns;		  /* the second is 0 for never */
	int64_t current_within, brightness_above; /* of the baseline, as QUANTITY_PERCENT */
	int64_t planned_ns, powered_ns;
	GPtrArray *steps; /* each an Act, with the repeats written out; the first and the last are tests */
	GPtrArray *owned;
	PatternSet *patterns;
} Script;

/* `reference` is a name in patterns/burnin, or a file. The profile must outlive the script. */
Script *script_load(const char *reference, const Profile *profile, GError **error);
/* `source` names the text in messages, and pictures are looked for beside it. */
Script *script_from_text(const char *source, const char *text, const Profile *profile, GError **error);
/* Only its steps and their times: no picture is read, and it cannot be run. NULL for a bad text. */
Script *script_outline(const char *text, const Profile *profile);
void script_free(Script *script);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Script, script_free)

static inline const Act *script_step(const Script *script, int step)
{
	return script->steps->pdata[step];
}

static inline bool act_is_powered(const Act *act)
{
	return act->kind == ACT_SHOW || act->kind == ACT_SLEEP;
}

/* "240 h", "1 h 30 min" or "5 s". */
Label duration_label(int64_t duration_ns);
