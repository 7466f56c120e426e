#include "vision/edge_fit.h"

#include <math.h>

#include "base/list.h"
#include "vision/brightness_sums.h"

/* Wide enough to feel a pixel's edges, so that the best fit is a peak and no plateau. */
#define FITTING_SIDE 0.8
#define FIRST_STEP_PITCHES 0.24
#define SIDE_STEP_PITCHES 0.5
#define STEP_HALVINGS 3
#define ROUNDS_PER_STEP 12
/* Further than this, it would be fitting the bitmap to the wrong pixels. */
#define MOST_TERM_PITCHES 0.9
#define MOST_EDGE_PIXELS 2000
/* The common panel in yellow and blue. */
#define TWO_COLOUR_HEIGHT 64
#define TWO_COLOUR_GAP_ROW 16
#define MOST_GAP_PITCHES 2
#define CLEARLY_SHARPER 1.1

/* A pixel that differs from so many of its four neighbours; negative where it is the dark one. */
typedef struct {
	int x, y, weight;
} EdgePixel;

/* The ring of dark around the active area counts too. Widens `area` to take them in. */
static GArray *edge_pixels(const Frame *frame, Area *area)
{
	GArray *edges = LIST_OF(EdgePixel);

	*area = (Area){frame->width, frame->height, 0, 0};
	for (int y = -1; y <= frame->height; y++) {
		for (int x = -1; x <= frame->width; x++) {
			int weight = 4 * frame_is_lit(frame, x, y) - frame_is_lit(frame, x - 1, y) -
				     frame_is_lit(frame, x + 1, y) - frame_is_lit(frame, x, y - 1) -
				     frame_is_lit(frame, x, y + 1);

			if (!weight)
				continue;
			LIST_ADD(edges, EdgePixel, x, y, weight);
			*area = (Area){MIN(area->left, x), MIN(area->top, y), MAX(area->right, x + 1),
				       MAX(area->bottom, y + 1)};
		}
	}
	return edges;
}

typedef struct {
	const BrightnessSums *sums;
	const GArray *edges;
	Placement placement;
	double sharpness;
} Trial;

/* The sum of the steps in brightness across all edges, or across a share that is spread over the panel. */
static double sharpness_of(const Trial *trial)
{
	const Placement *placement = &trial->placement;
	guint tiles = 1 + trial->edges->len / MOST_EDGE_PIXELS;
	double side = FITTING_SIDE * placement_resolution(placement), sum = 0;

	FOR_EACH (const EdgePixel, edge, trial->edges)
		if ((guint)((edge->x + 8) / 8 + (edge->y + 8) / 8) % tiles == 0)
			sum += edge->weight * brightness_sums_mean_around(
						      trial->sums,
						      placement_spot(placement, edge->x + 0.5, edge->y + 0.5),
						      side);
	return sum;
}

/* Of the warp's terms: each by itself, and then those that move one corner alone. */
static const double moves[][SECOND_ORDER_TERMS] = {{1},
						   {0, 1},
						   {0, 0, 1},
						   {0, 0, 0, 1},
						   {0, 0, 0, 0, 1},
						   {0, 0, 0, 0, 0, 1},
						   {0.5, 0.5, 0.5, 0.5},
						   {0.5, -0.5, 0.5, -0.5},
						   {0.5, 0.5, -0.5, -0.5},
						   {0.5, -0.5, -0.5, 0.5}};

static Trial moved(Trial trial, int axis, const double move[SECOND_ORDER_TERMS], double step)
{
	double *warp = trial.placement.warp[axis];

	for (int term = 0; term < SECOND_ORDER_TERMS; term++)
		warp[term] = CLAMP(warp[term] + step * move[term], -MOST_TERM_PITCHES, MOST_TERM_PITCHES);
	trial.sharpness = sharpness_of(&trial);
	return trial;
}

/* Makes the best of all moves, either way and along either axis. False where none helps. */
static bool improve(Trial *trial, double step)
{
	const Trial start = *trial;

	for (size_t i = 0; i < 4 * G_N_ELEMENTS(moves); i++) {
		Trial other = moved(start, i % 2, moves[i / 4], i / 2 % 2 ? -step : step);

		if (other.sharpness > trial->sharpness)
			*trial = other;
	}
	return trial->sharpness > start.sharpness;
}

static Trial climb(Trial trial)
{
	trial.sharpness = sharpness_of(&trial);
	for (int halving = 0; halving < STEP_HALVINGS; halving++)
		for (int round = 0;
		     round < ROUNDS_PER_STEP && improve(&trial, ldexp(FIRST_STEP_PITCHES, -halving)); round++)
			;
	return trial;
}

/* Half a pitch out, a thin stroke is as near to its neighbour's place as to its own. */
static Trial climb_from_all_sides(Trial start)
{
	Trial best = climb(start);

	for (int side = 0; side < 8; side++) {
		Trial other = climb(moved(start, side % 2, moves[side / 4],
					  side / 2 % 2 ? -SIDE_STEP_PITCHES : SIDE_STEP_PITCHES));

		if (other.sharpness > best.sharpness)
			best = other;
	}
	return best;
}

void placement_fit_to_edges(Placement *placement, const Picture *picture, const Frame *frame)
{
	Trial start = {.placement = *placement};
	g_autoptr(GArray) edges = edge_pixels(frame, &start.placement.fitted);

	if (!edges->len)
		return;

	g_autofree BrightnessSums *sums = brightness_sums_new(picture);

	start.sums = sums;
	start.edges = edges;

	Trial best = climb_from_all_sides(start);

	start.placement.gap_row = TWO_COLOUR_GAP_ROW;
	for (int gap = 1; frame->height == TWO_COLOUR_HEIGHT && gap <= MOST_GAP_PITCHES; gap++) {
		start.placement.warp[1][GAP_TERM] = gap * frame->height / (double)(frame->height + gap);

		Trial with_gap = climb(start);

		if (with_gap.sharpness > (best.placement.gap_row ? 1 : CLEARLY_SHARPER) * best.sharpness)
			best = with_gap;
	}
	*placement = best.placement;
}
