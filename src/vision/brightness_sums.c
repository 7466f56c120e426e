#include "vision/brightness_sums.h"

struct BrightnessSums {
	int width, height;  /* of the picture */
	double at_corner[]; /* all that lies above and left of each corner of an element, row by row */
};

BrightnessSums *brightness_sums_new(const Picture *picture)
{
	const size_t stride = (size_t)picture->width + 1, corners = stride * ((size_t)picture->height + 1);
	BrightnessSums *sums = g_malloc0(sizeof(BrightnessSums) + corners * sizeof(double));
	const float *light = picture->light_of_code;
	const uint8_t *rgb = picture->rgb;

	sums->width = picture->width;
	sums->height = picture->height;
	for (double *above = sums->at_corner; above + stride < sums->at_corner + corners; above += stride) {
		double in_row = 0;

		for (size_t x = 1; x < stride; x++, rgb += 3) {
			in_row += colour_brightness((Colour){light[rgb[0]], light[rgb[1]], light[rgb[2]]});
			above[stride + x] = above[x] + in_row;
		}
	}
	return sums;
}

/* An element is even in itself, so between its corners the sum is bilinear. */
static double sum_up_to(const BrightnessSums *sums, double x, double y)
{
	const int column = MIN((int)x, sums->width - 1), row = MIN((int)y, sums->height - 1);
	const size_t stride = (size_t)sums->width + 1;
	const double *above = &sums->at_corner[(size_t)row * stride + (size_t)column],
		     *below = above + stride;
	double upper = above[0] + (x - column) * (above[1] - above[0]),
	       lower = below[0] + (x - column) * (below[1] - below[0]);

	return upper + (y - row) * (lower - upper);
}

double brightness_sums_mean_around(const BrightnessSums *sums, Spot middle, double side)
{
	const Span across = span_around(middle.x, side, sums->width),
		   down = span_around(middle.y, side, sums->height);

	return (sum_up_to(sums, across.to, down.to) - sum_up_to(sums, across.from, down.to) -
		sum_up_to(sums, across.to, down.from) + sum_up_to(sums, across.from, down.from)) /
	       ((across.to - across.from) * (down.to - down.from));
}
