/* The virtual inspector's eye. It compares the lit glass with the pattern, and knows nothing of injected
 * faults. */
#pragma once

#include "spec/frame.h"

/* Remembers what it has seen of one unit, so that one flaw is not named twice. */
typedef struct Eye Eye;

Eye *eye_new(int width, int height);
void eye_free(Eye *eye);

typedef struct {
	DefectKind kind;
	int x, y; /* where; -1 for a coordinate that does not apply */
} Sighting;

/* Returns whether there is a new defect to report. */
bool eye_look(Eye *eye, const Frame *expected, const Frame *glass, Sighting *sighting);
