/* A camera's picture. */
#pragma once

#include <glib.h>
#include <stdbool.h>
#include <stdint.h>

typedef struct {
	double x, y; /* from the outer corner of the top left picture element */
} Spot;

/* In proportion to the light, from 0 to 1 where the picture clips. */
typedef struct {
	float red, green, blue;
} Colour;

typedef struct {
	int width, height;
	float light_of_code[256]; /* the camera's response, undone */
	uint8_t rgb[];		  /* row by row; free the picture with g_free */
} Picture;

/* All black, with the response of sRGB. */
Picture *picture_new(int width, int height);
/* For a camera whose light goes with that power of its codes. */
void picture_set_gamma(Picture *picture, double gamma);

static inline const uint8_t *picture_at(const Picture *picture, int x, int y)
{
	return &picture->rgb[3 * ((size_t)y * (size_t)picture->width + (size_t)x)];
}

/* Of the strongest of an element's three colours. */
static inline int strongest_code(const uint8_t *rgb)
{
	return MAX(rgb[0], MAX(rgb[1], rgb[2]));
}

static inline bool picture_holds(const Picture *picture, Spot spot)
{
	return spot.x >= 0 && spot.y >= 0 && spot.x <= picture->width && spot.y <= picture->height;
}

typedef struct {
	double from, to;
} Span;

/* One side of a square, cut to a picture of that size. Never empty. */
static inline Span span_around(double middle, double side, int size)
{
	double from = CLAMP(middle - side / 2, 0, size - 0.5);

	return (Span){from, CLAMP(middle + side / 2, from + 0.25, size)};
}

/* The mean over an upright square, with each element weighed by the area that is covered. Beyond an edge, the
 * picture goes on as it ends. */
Colour picture_mean_around(const Picture *picture, Spot middle, double side);

/* How many elements have each code as their strongest. */
typedef struct {
	int64_t counts[256];
} Histogram;

Histogram picture_histogram(const Picture *picture);
/* The code that the brightest few elements reach. */
int histogram_peak(const Histogram *histogram);
/* The sum of the elements' light to a power, without those below a code. */
double histogram_sum(const Histogram *histogram, int least_code, double power);

/* The same for the outermost elements alone. */
int picture_peak_at_edge(const Picture *picture);

/* As the eye weighs the three. */
static inline float colour_brightness(Colour colour)
{
	return 0.2126F * colour.red + 0.7152F * colour.green + 0.0722F * colour.blue;
}

static inline Colour colour_add(Colour colour, Colour other, float weight)
{
	return (Colour){colour.red + weight * other.red, colour.green + weight * other.green,
			colour.blue + weight * other.blue};
}
