#include "vision/placement.h"

#include <math.h>

static bool goes_round(const Spot corners[CORNER_COUNT])
{
	for (int i = 0; i < CORNER_COUNT; i++) {
		Spot a = corners[i], b = corners[(i + 1) % CORNER_COUNT], c = corners[(i + 2) % CORNER_COUNT];

		if (!((b.x - a.x) * (c.y - b.y) - (b.y - a.y) * (c.x - b.x) > 1))
			return false;
	}
	return true;
}

bool placement_from_corners(const Picture *picture, const Spot corners[CORNER_COUNT], int width, int height,
			    Placement *placement, GError **error)
{
	for (const Spot *corner = corners; corner < corners + CORNER_COUNT; corner++)
		if (!(corner->x >= -1 && corner->y >= -1 && corner->x <= picture->width + 1 &&
		      corner->y <= picture->height + 1))
			return fail(error, ERROR_INPUT,
				    "the corner %g,%g lies outside the picture, which is %dx%d as it is "
				    "stored; count from its top left",
				    corner->x, corner->y, picture->width, picture->height);
	if (!goes_round(corners))
		return fail(error, ERROR_INPUT,
			    "the corners do not go round the panel; give its top left, top right, bottom "
			    "right and bottom left, in that order");

	const Spot a = corners[0], b = corners[1], c = corners[2], d = corners[3];
	Spot skew = {a.x - b.x + c.x - d.x, a.y - b.y + c.y - d.y};
	double determinant = (b.x - c.x) * (d.y - c.y) - (d.x - c.x) * (b.y - c.y);
	double g = (skew.x * (d.y - c.y) - (d.x - c.x) * skew.y) / determinant;
	double h = ((b.x - c.x) * skew.y - skew.x * (b.y - c.y)) / determinant;

	*placement = (Placement){.width = width,
				 .height = height,
				 .fitted = {0, 0, width, height},
				 .homography = {b.x - a.x + g * b.x, d.x - a.x + h * d.x, a.x,
						b.y - a.y + g * b.y, d.y - a.y + h * d.y, a.y, g, h}};
	return true;
}

/* From -1 to 1 across the fitted part. Beyond it the warp is unknown, and stays as it ends. */
static double within(double position, int low, int high)
{
	return CLAMP(2 * (position - low) / (high - low) - 1, -1, 1);
}

void placement_terms(const Placement *placement, double x, double y, double terms[WARP_TERMS])
{
	const Area *area = &placement->fitted;
	double u = within(x, area->left, area->right), v = within(y, area->top, area->bottom);
	double gap = placement->gap_row ? (y >= placement->gap_row) - y / placement->height : 0;

	terms[0] = 1;
	terms[1] = u;
	terms[2] = v;
	terms[3] = u * v;
	terms[4] = u * u - 1.0 / 3;
	terms[5] = v * v - 1.0 / 3;
	terms[6] = u * u * u;
	terms[7] = u * u * v;
	terms[8] = u * v * v;
	terms[9] = v * v * v;
	terms[GAP_TERM] = gap;
}

static Spot project(const Placement *placement, double x, double y)
{
	const double *m = placement->homography;
	double u = x / placement->width, v = y / placement->height,
	       depth = fmax(m[6] * u + m[7] * v + 1, 1e-6);

	return (Spot){(m[0] * u + m[1] * v + m[2]) / depth, (m[3] * u + m[4] * v + m[5]) / depth};
}

Spot placement_spot(const Placement *placement, double x, double y)
{
	double terms[WARP_TERMS];

	placement_terms(placement, x, y, terms);
	for (int i = 0; i < WARP_TERMS; i++) {
		x += placement->warp[0][i] * terms[i];
		y += placement->warp[1][i] * terms[i];
	}
	return project(placement, x, y);
}

static double distance(Spot a, Spot b)
{
	return sqrt((a.x - b.x) * (a.x - b.x) + (a.y - b.y) * (a.y - b.y));
}

double placement_scale_at(const Placement *placement, double x, double y)
{
	Spot here = project(placement, x, y);

	return fmin(distance(here, project(placement, x + 1, y)),
		    distance(here, project(placement, x, y + 1)));
}

static Spot corner_of(const Placement *placement, int corner)
{
	return (Spot){corner & 1 ? placement->width : 0, corner & 2 ? placement->height : 0};
}

static Spot corner_spot(const Placement *placement, int corner)
{
	return placement_spot(placement, corner_of(placement, corner).x, corner_of(placement, corner).y);
}

double placement_resolution(const Placement *placement)
{
	double fewest = INFINITY;

	for (int corner = 0; corner < CORNER_COUNT; corner++)
		fewest = fmin(fewest, placement_scale_at(placement, corner_of(placement, corner).x,
							 corner_of(placement, corner).y));
	return fewest;
}

double placement_margin(const Placement *placement, const Picture *picture)
{
	double least = INFINITY;

	for (int corner = 0; corner < CORNER_COUNT; corner++) {
		Spot spot = corner_spot(placement, corner);

		least = fmin(least, fmin(fmin(spot.x, picture->width - spot.x),
					 fmin(spot.y, picture->height - spot.y)));
	}
	return least / placement_resolution(placement);
}

double placement_distance(const Placement *a, const Placement *b)
{
	double most = 0;

	for (int corner = 0; corner < CORNER_COUNT; corner++)
		most = fmax(most, distance(corner_spot(a, corner), corner_spot(b, corner)));
	return most / placement_resolution(a);
}
