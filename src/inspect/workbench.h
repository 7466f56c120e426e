/*
 * What stands around a fixture: a real bridge and a person's hands, or the virtual bench. rig_open chooses
 * one, and nothing above it asks which.
 */
#pragma once

#include "inspect/operator.h"
#include "virtual/bench.h"

#define CAMERA_VIRTUAL "virtual"

typedef struct Workbench Workbench;

/* Where a real workbench has nothing to do or to give, it does nothing and gives NULL. */
typedef struct {
	bool changes_units_itself; /* so a run needs nobody, and the socket is empty when it should be */
	bool has_real_parts;	   /* meters that need calibrating, and a bridge that can be replugged */

	/* A unit's number, SOCKET_EMPTY or SOCKET_TEST_LOADS. */
	void (*seat)(Workbench *self, int unit);
	void (*age)(Workbench *self, const Ageing *ageing);
	void (*wipe)(Workbench *self);
	/* The system that its camera is found in. It turns CAMERA_VIRTUAL into a path, and refuses the other
	 * kind. */
	VideoSystem *(*video)(Workbench *self, const char **path, GError **error);
	/* The answer where nobody attends. */
	Answer (*stand_in)(Workbench *self, const Prompt *prompt);

	/* What an inspector would see, for a screen to show in the unit's place. The caller frees each. */
	Frame *(*glass)(Workbench *self);
	GStrv (*marks)(Workbench *self, bool lit);
	char *(*instrument)(Workbench *self, const MeasuredValue *value);

	/* Why a pass of the seated unit, or the verdict of a whole lot, proves less than it seems to. The
	 * caller frees the sentence. */
	char *(*doubt_of_unit)(Workbench *self);
	char *(*doubt_of_lot)(Workbench *self);
	/* What only a model can know. The second is NO_VALUE where it is unknown. */
	const char *const *(*broken_rules)(Workbench *self);
	int64_t (*true_panel_na)(Workbench *self);

	bool (*finish)(Workbench *self, GError **error);
	void (*free)(Workbench *self);
} WorkbenchOps;

struct Workbench {
	const WorkbenchOps *ops;
	Transport *transport;
};

/* `bridge` may be NULL, for the only one. */
Workbench *real_workbench_open(const Wiring *wiring, const char *bridge, GError **error);
Workbench *virtual_workbench_open(const Setup *setup, const BenchOptions *options, GError **error);
/* For tests of the bench itself. */
Bench *virtual_workbench_bench(Workbench *self);
