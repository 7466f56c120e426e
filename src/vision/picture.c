#include "vision/picture.h"

#include <math.h>

/* More than a sensor has hot elements, and fewer than the dots of a panel cover. */
#define FEW_ELEMENTS 24

Picture *picture_new(int width, int height)
{
	Picture *picture = g_malloc0(sizeof(Picture) + 3 * (size_t)width * (size_t)height);

	picture->width = width;
	picture->height = height;
	for (int code = 0; code < 256; code++) {
		double share = code / 255.0;

		picture->light_of_code[code] =
			(float)(share <= 0.04045 ? share / 12.92 : pow((share + 0.055) / 1.055, 2.4));
	}
	return picture;
}

void picture_set_gamma(Picture *picture, double gamma)
{
	for (int code = 0; code < 256; code++)
		picture->light_of_code[code] = (float)pow(code / 255.0, gamma);
}

/* The elements that a stretch touches, and how much it covers of the first and the last. */
typedef struct {
	int first, last;
	float first_share, last_share, length;
} Stretch;

static Stretch stretch_of(double middle, double side, int size)
{
	const Span span = span_around(middle, side, size);
	int first = (int)span.from, last = MIN((int)span.to, size - 1);

	return (Stretch){.first = first,
			 .last = last,
			 .first_share = (float)(MIN(span.to, first + 1) - span.from),
			 .last_share = (float)(span.to - last),
			 .length = (float)(span.to - span.from)};
}

static float share_in(const Stretch *stretch, int at)
{
	return at == stretch->first ? stretch->first_share : at == stretch->last ? stretch->last_share : 1;
}

Colour picture_mean_around(const Picture *picture, Spot middle, double side)
{
	const Stretch across = stretch_of(middle.x, side, picture->width),
		      down = stretch_of(middle.y, side, picture->height);
	const float *light = picture->light_of_code;
	Colour mean = {0};

	for (int y = down.first; y <= down.last; y++) {
		const uint8_t *rgb = picture_at(picture, across.first, y);
		Colour line = {0};

		for (int x = across.first; x <= across.last; x++, rgb += 3)
			line = colour_add(line, (Colour){light[rgb[0]], light[rgb[1]], light[rgb[2]]},
					  share_in(&across, x));
		mean = colour_add(mean, line, share_in(&down, y) / (across.length * down.length));
	}
	return mean;
}

Histogram picture_histogram(const Picture *picture)
{
	const uint8_t *end = picture_at(picture, 0, picture->height);
	Histogram histogram = {0};

	for (const uint8_t *rgb = picture->rgb; rgb < end; rgb += 3)
		histogram.counts[strongest_code(rgb)]++;
	return histogram;
}

static int code_reached_by(const Histogram *histogram, int64_t elements)
{
	int code = 255;

	while (code > 0 && (elements -= histogram->counts[code]) > 0)
		code--;
	return code;
}

int histogram_peak(const Histogram *histogram)
{
	return code_reached_by(histogram, FEW_ELEMENTS);
}

double histogram_sum(const Histogram *histogram, int least_code, double power)
{
	double sum = 0;

	for (int code = least_code; code < 256; code++)
		sum += (double)histogram->counts[code] * pow(code / 255.0, power);
	return sum;
}

int picture_peak_at_edge(const Picture *picture)
{
	Histogram histogram = {0};

	for (int y = 0; y < picture->height; y++)
		for (int x = 0; x < picture->width;
		     x += y == 0 || y == picture->height - 1 ? 1 : MAX(picture->width - 1, 1))
			histogram.counts[strongest_code(picture_at(picture, x, y))]++;
	return code_reached_by(&histogram, 2);
}
