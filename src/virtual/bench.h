/*
 * The virtual bench: a bridge, a fixture and a module at pin level, behind the transport interface.
 * Its time is virtual, and it replays from its seed.
 */
#pragma once

#include "bridge/transport.h"
#include "camera/video_system.h"
#include "spec/frame.h"
#include "spec/setup.h"

typedef struct Bench Bench;

typedef struct {
	uint32_t seed;
	int64_t gpio_command_ns;   /* 0 for a usual one */
	int64_t round_trip_ns;	   /* 0 for a usual one */
	int64_t switch_ns;	   /* 0 for the wiring's */
	int64_t light_up_ns;	   /* 0 for the controller's datasheet's */
	const char *const *faults; /* [UNIT:]KIND[=VALUE]; may be NULL */
	int unit_count;		   /* where it is known, to refuse faults for others; else 0 */
	const char *trace_path;	   /* may be NULL */
} BenchOptions;

/* Starts with unit 1 in the socket and the supplies at its test voltages. Borrows what the setup borrows. */
Bench *bench_new(const Setup *setup, const BenchOptions *options, GError **error);
void bench_free(Bench *bench);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Bench, bench_free)

/* Notes a module that is left powered, and ends the trace. */
bool bench_finish(Bench *bench, GError **error);

/* Lives as long as the bench; closing it does nothing. */
Transport *bench_transport(Bench *bench);

/* The camera above the socket, with the same lifetime. */
#define BENCH_CAMERA_PATH "/dev/video0"
VideoSystem *bench_video(Bench *bench);

/* What a person does at the bench. Units count from 1. */
#define SOCKET_EMPTY 0
#define SOCKET_TEST_LOADS (-1)
void bench_insert(Bench *bench, int unit);
void bench_wipe(Bench *bench);
bool bench_has_module(const Bench *bench);
/* What the seated unit's panel draws at all-on, from a stiff supply at its test voltage; or NO_VALUE. */
int64_t bench_true_panel_na(const Bench *bench);
/* The lit glass. The caller frees it. */
Frame *bench_glass(Bench *bench);
/* The marks on the unit's surface, as cosmetic findings. The caller frees the list. */
GStrv bench_marks(const Bench *bench, bool lit);
/* What an instrument in the hand reads on the unit: within the limits, unless a fault gives the reading. */
int64_t bench_measure_by_hand(Bench *bench, const MeasuredValue *value);

/* How far a burn-in has got. The chamber's two values are NO_VALUE for the room. */
typedef struct {
	double share; /* of the script, from 0 to 1 */
	int64_t running_ns;
	int64_t millicelsius, humidity;
} Ageing;
void bench_age(Bench *bench, const Ageing *ageing);

/*
 * A fault that was asked for but has had no occasion, so that a pass proves nothing about it: of the seated
 * unit or, with the second function, of a unit that was never seated. Each gives a sentence, which the caller
 * frees, or NULL.
 */
char *bench_idle_fault(const Bench *bench);
char *bench_unreached_fault(const Bench *bench);

/* Every rule broken so far; NULL-terminated. */
const char *const *bench_violations(const Bench *bench);
/* The module's rails that are on, as a bit set of Rail. */
unsigned bench_rails_on(const Bench *bench);
/* Whether every switch is off, the bleeder too. */
bool bench_is_at_rest(const Bench *bench);
