/* The scene through a lens and a rolling shutter, line by line. Private to this folder. */
#pragma once

#include "virtual/scene.h"

typedef struct {
	int width, height;
	Pose pose;
	double defocus_pitches;
	double glare;			  /* as a share of a usual pixel */
	double first_line_ends_s, line_s; /* each line's exposure ends later than that of the one above */
	double exposure_s;
} Exposure;

typedef struct Lens Lens;

/* Borrows the scene. */
Lens *lens_new(const Scene *scene, const Exposure *exposure);
void lens_free(Lens *lens);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Lens, lens_free)

/* The light that each element of a line gathers, times seconds. */
void lens_expose_line(Lens *lens, int y, Light *line);
