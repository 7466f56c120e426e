#include "virtual/lens.h"

#include <math.h>
#include <string.h>

/* From photographs of real panels, all in pitches or as shares. */
#define LIT_WIDTH 0.85
#define LENS_BLUR 0.17
#define HALO_SHARE 0.08F
#define HALO_BLUR 2.0
/* Of a cheap webcam: the blur of its colour filters in elements, and what it does to the picture's corners.
 */
#define SENSOR_BLUR 0.6
#define BARREL 0.02F
#define VIGNETTING 0.25F
/* Three pixels across hold this much blur. More is spread over the pixels beforehand. */
#define MOST_NEAR_BLUR 0.45
#define BORDER 7
#define FINE 64
#define GLARE_PITCHES 14.0F

typedef struct {
	const Sight *sight;
	Light *pixels, *halo; /* with a dark border */
	float *shone_s;	      /* by common, for the sensor's line that is being exposed */
} Layer;

struct Lens {
	const Scene *scene;
	Exposure exposure;
	int width, height; /* of a layer */
	Layer layers[SIGHTS_KEPT];
	int layer_count;
	/* Of a pixel and its two neighbours, by where in the pixel one looks. */
	Light down[FINE]; /* a lane for each of the three */
	Light across[FINE][3];
};

static void blur_along(const Light *from, Light *to, int length, int stride, const float *kernel)
{
	for (int at = 0; at < length; at++) {
		Light sum = {0};

		for (int other = MAX(at - BORDER, 0); other <= MIN(at + BORDER, length - 1); other++)
			sum += from[other * stride] * kernel[abs(other - at)];
		to[at * stride] = sum;
	}
}

static Light *blurred(const Lens *lens, const Light *pixels, double sigma, float share)
{
	g_autofree Light *across = g_new(Light, lens->width * lens->height);
	Light *both = g_new(Light, lens->width * lens->height);
	float kernel[BORDER + 1], sum = -1;

	for (int i = 0; i <= BORDER; i++)
		sum += 2 * (kernel[i] = (float)exp(-0.5 * i * i / (sigma * sigma)));
	for (int i = 0; i <= BORDER; i++)
		kernel[i] *= sqrtf(share) / sum;
	for (int y = 0; y < lens->height; y++)
		blur_along(pixels + y * lens->width, across + y * lens->width, lens->width, 1, kernel);
	for (int x = 0; x < lens->width; x++)
		blur_along(across + x, both + x, lens->height, lens->width, kernel);
	return both;
}

static void add_layer(Lens *lens, const Sight *sight, double blur)
{
	g_autofree Light *pixels = g_new0(Light, lens->width * lens->height);
	const Scene *scene = lens->scene;
	Layer *layer = &lens->layers[lens->layer_count++];

	for (int y = 0; y < scene->height; y++)
		memcpy(&pixels[(y + BORDER) * lens->width + BORDER], &sight->pixels[y * scene->width],
		       (size_t)scene->width * sizeof(Light));
	layer->sight = sight;
	layer->shone_s = g_new0(float, MAX(lens->width, lens->height));
	layer->halo = blurred(lens, pixels, HALO_BLUR, HALO_SHARE);
	layer->pixels =
		blur > MOST_NEAR_BLUR
			? blurred(lens, pixels, sqrt(blur * blur - MOST_NEAR_BLUR * MOST_NEAR_BLUR) + 0.3, 1)
			: g_steal_pointer(&pixels);
}

/* A lit stripe through a Gaussian, scaled so that its mean over a pitch is 1. */
static float stripe_weight(double distance, double width, double blur)
{
	double spread = G_SQRT2 * blur;

	return (float)(sqrt(1.0 - HALO_SHARE) *
		       (erf((distance + width / 2) / spread) - erf((distance - width / 2) / spread)) /
		       (2 * width));
}

/* A full-colour pixel is three stripes, with red on the left. */
static void find_weights(Lens *lens, double blur)
{
	const int stripes = profile_primaries(lens->scene->profile);

	for (int fine = 0; fine < FINE; fine++) {
		for (int i = 0; i < 3; i++) {
			double distance = (fine + 0.5) / FINE + 0.5 - i;

			lens->down[fine][i] = stripe_weight(distance, LIT_WIDTH, blur);
			for (Primary primary = 0; primary < PRIMARY_COUNT; primary++)
				lens->across[fine][i][primary] =
					stripe_weight(distance - (stripes > 1 ? (primary - 1) / 3.0 : 0),
						      LIT_WIDTH / stripes, blur);
		}
	}
}

Lens *lens_new(const Scene *scene, const Exposure *exposure)
{
	Lens *lens = g_new0(Lens, 1);
	double sensor_blur = SENSOR_BLUR * scene_field_pitches(scene) / exposure->height;
	double blur = sqrt(LENS_BLUR * LENS_BLUR + sensor_blur * sensor_blur +
			   exposure->defocus_pitches * exposure->defocus_pitches);
	double from_ns = 1e9 * (exposure->first_line_ends_s - exposure->exposure_s),
	       to_ns = 1e9 * (exposure->first_line_ends_s + exposure->height * exposure->line_s);

	lens->scene = scene;
	lens->exposure = *exposure;
	lens->width = scene->width + 2 * BORDER;
	lens->height = scene->height + 2 * BORDER;
	find_weights(lens, MIN(blur, MOST_NEAR_BLUR));
	for (const Sight *sight = scene->sights; sight < scene->sights + SIGHTS_KEPT; sight++)
		if (sight->pixels && (double)sight->until_ns[1] > from_ns &&
		    ((double)sight->from_ns[0] < to_ns || sight == scene->sights))
			add_layer(lens, sight, blur);
	return lens;
}

void lens_free(Lens *lens)
{
	for (int i = 0; i < lens->layer_count; i++) {
		g_free(lens->layers[i].pixels);
		g_free(lens->layers[i].halo);
		g_free(lens->layers[i].shone_s);
	}
	g_free(lens);
}

/* Returns the mean. */
static float time_commons(const Lens *lens, Layer *layer, int y)
{
	const Exposure *exposure = &lens->exposure;
	double ends_s = exposure->first_line_ends_s + y * exposure->line_s;
	float sum = 0;

	for (int line = 0; line < scene_lines(lens->scene); line++)
		sum += layer->shone_s[line + BORDER] = (float)sight_shone_s(
			lens->scene, layer->sight, line, ends_s - exposure->exposure_s, ends_s);
	return sum / (float)scene_lines(lens->scene);
}

typedef struct {
	Light above, level, below;
} Column;

/* What one pixel and the eight around it give out while a line is exposed, and the halo on it. */
typedef struct {
	Column left, middle, right;
	Light halo;
	int column, row; /* of that pixel */
} Surroundings;

static inline Column column_at(const Lens *lens, const Layer *layer, int column, int row)
{
	const int width = lens->width, step = !lens->scene->scans_columns;
	const Light *pixel = &layer->pixels[row * width + column];
	const float *shone_s = &layer->shone_s[step ? row : column];

	return (Column){pixel[-width] * shone_s[-step], pixel[0] * shone_s[0], pixel[width] * shone_s[step]};
}

static inline Light weighed(Column column, Light down)
{
	return column.above * down[0] + column.level * down[1] + column.below * down[2];
}

static inline void move_to(Surroundings *near, const Lens *lens, const Layer *layer, int column, int row,
			   float mean_shone_s)
{
	const bool is_next = column == near->column + 1 && row == near->row;

	near->left = is_next ? near->middle : column_at(lens, layer, column - 1, row);
	near->middle = is_next ? near->right : column_at(lens, layer, column, row);
	near->right = column_at(lens, layer, column + 1, row);
	near->halo = layer->halo[row * lens->width + column] * mean_shone_s;
	near->column = column;
	near->row = row;
}

static void expose_to_layer(const Lens *lens, Layer *layer, int y, Light *line)
{
	const Exposure *exposure = &lens->exposure;
	const int elements = exposure->width;
	const float pitches = (float)(scene_field_pitches(lens->scene) / exposure->height),
		    mean_shone_s = time_commons(lens, layer, y);
	const float cosine = (float)cos(exposure->pose.angle), sine = (float)sin(exposure->pose.angle),
		    pose_x = (float)exposure->pose.x, pose_y = (float)exposure->pose.y;
	const float width = (float)lens->width, height = (float)lens->height;
	const float down = (float)y + 0.5F - (float)exposure->height / 2,
		    to_corner = 4 / (float)(elements * elements + exposure->height * exposure->height);
	Surroundings near = {.column = -1, .row = -1};

	for (int x = 0; mean_shone_s > 0 && x < elements; x++) {
		float across = (float)x + 0.5F - (float)elements / 2,
		      outwards = (across * across + down * down) * to_corner;
		float u = across * pitches * (1 + BARREL * outwards) - pose_x,
		      v = down * pitches * (1 + BARREL * outwards) - pose_y;
		float column = cosine * u + sine * v + width / 2, row = cosine * v - sine * u + height / 2;

		if (column < 1 || row < 1 || column >= width - 1 || row >= height - 1)
			continue;
		/* Several elements in a row look at the same pixel. */
		if ((int)column != near.column || (int)row != near.row)
			move_to(&near, lens, layer, (int)column, (int)row, mean_shone_s);

		const Light *by_column = lens->across[(unsigned)(column * FINE) % FINE];
		const Light by_row = lens->down[(unsigned)(row * FINE) % FINE];

		line[x] += (near.halo + weighed(near.left, by_row) * by_column[0] +
			    weighed(near.middle, by_row) * by_column[1] +
			    weighed(near.right, by_row) * by_column[2]) *
			   (1 - VIGNETTING * outwards);
	}
}

/* A lamp, mirrored in the glass left of its middle. */
static void add_glare(const Lens *lens, int y, Light *line)
{
	const Exposure *exposure = &lens->exposure;
	const float size = GLARE_PITCHES * (float)(exposure->height / scene_field_pitches(lens->scene));

	for (int x = 0; x < exposure->width; x++) {
		float across = ((float)x - 0.42F * (float)exposure->width) / size,
		      down = ((float)y - 0.47F * (float)exposure->height) / size;

		line[x] += (float)(exposure->glare * exposure->exposure_s) *
			   expf(-(across * across + down * down) / 2);
	}
}

void lens_expose_line(Lens *lens, int y, Light *line)
{
	memset(line, 0, (size_t)lens->exposure.width * sizeof(Light));
	if (lens->exposure.glare > 0)
		add_glare(lens, y, line);
	for (int i = 0; i < lens->layer_count; i++)
		expose_to_layer(lens, &lens->layers[i], y, line);
}
