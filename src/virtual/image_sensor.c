#include "virtual/image_sensor.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

/* After stdio.h, which it needs. */
#include <jpeglib.h>

#define LIGHT_STEPS 4096
#define NOISE_CODES 2.5
#define CHROMA_NOISE_SHARE 2 /* of it, as a divisor */
#define NOISE_SAMPLES 16384
#define WIDEST_LINE 4096
#define ALL_CODES 256
#define LIMITED_LUMA_CODES 220
#define LIMITED_CHROMA_CODES 225
#define JPEG_QUALITY 80

struct ImageSensor {
	uint8_t code_of_light[LIGHT_STEPS + 1];
	int8_t noise[NOISE_SAMPLES + 2 * WIDEST_LINE];
	uint32_t noise_at;
};

ImageSensor *image_sensor_new(uint32_t seed)
{
	g_autoptr(GRand) random = g_rand_new_with_seed(seed);
	ImageSensor *sensor = g_new0(ImageSensor, 1);

	/* ITU-R BT.709, which is no plain power. */
	for (int step = 0; step <= LIGHT_STEPS; step++) {
		double light = (double)step / LIGHT_STEPS;

		sensor->code_of_light[step] = (uint8_t)lround(
			255 * (light < 0.018 ? 4.5 * light : 1.099 * pow(light, 0.45) - 0.099));
	}
	for (size_t i = 0; i < G_N_ELEMENTS(sensor->noise); i++) {
		double radius = sqrt(-2 * log(1 - g_rand_double(random)));

		sensor->noise[i] =
			(int8_t)lround(NOISE_CODES * radius * cos(2 * G_PI * g_rand_double(random)));
	}
	return sensor;
}

typedef struct {
	int luma, u, v; /* in 256ths of a code, and about 0 */
} Element;

/* By BT.601, with all 256 codes. */
static inline Element element_of(const uint8_t *code_of_light, Light steps)
{
	/* Most of a picture is black. */
	if (steps[0] + steps[1] + steps[2] < 1)
		return (Element){0};

	int red = code_of_light[MIN((int)steps[0], LIGHT_STEPS)],
	    green = code_of_light[MIN((int)steps[1], LIGHT_STEPS)],
	    blue = code_of_light[MIN((int)steps[2], LIGHT_STEPS)];

	return (Element){77 * red + 150 * green + 29 * blue, -43 * red - 85 * green + 128 * blue,
			 128 * red - 107 * green - 21 * blue};
}

/* With fewer than 256 codes, they begin at 16. */
static inline uint32_t byte_of(int code, unsigned codes)
{
	unsigned clipped = (unsigned)CLAMP(code, 0, 255);

	return codes == ALL_CODES ? clipped : 16 + (clipped * codes + 64) / ALL_CODES;
}

/* Y, U, Y, V for each pair of elements. */
static void digitise(ImageSensor *sensor, const Light *line, int width, const Readout *readout, uint8_t *out)
{
	const int8_t *noise = sensor->noise + (sensor->noise_at = (sensor->noise_at * 1103515245 + 12345)) /
						      65536 % NOISE_SAMPLES;
	const unsigned luma_codes = readout->as_jpeg ? ALL_CODES : LIMITED_LUMA_CODES,
		       chroma_codes = readout->as_jpeg ? ALL_CODES : LIMITED_CHROMA_CODES;
	const float gain = (float)readout->gain * LIGHT_STEPS;
	const uint8_t *code_of_light = sensor->code_of_light;

	for (const Light *end = line + width; line < end; line += 2, out += 4, noise += 4) {
		const Element left = element_of(code_of_light, line[0] * gain),
			      right = element_of(code_of_light, line[1] * gain);
		uint32_t pair = GUINT32_TO_LE(
			byte_of((left.luma + 128) / 256 + noise[0], luma_codes) |
			byte_of(128 + (left.u + right.u) / 512 + noise[1] / CHROMA_NOISE_SHARE, chroma_codes)
				<< 8 |
			byte_of((right.luma + 128) / 256 + noise[2], luma_codes) << 16 |
			byte_of(128 + (left.v + right.v) / 512 + noise[3] / CHROMA_NOISE_SHARE, chroma_codes)
				<< 24);

		memcpy(out, &pair, sizeof(pair));
	}
}

static GByteArray *compress(const uint8_t *yuyv, int width, int height)
{
	struct jpeg_error_mgr errors;
	struct jpeg_compress_struct encoder = {.err = jpeg_std_error(&errors)};
	g_autofree uint8_t *line = g_malloc(3 * (size_t)width);
	unsigned char *bytes = NULL;
	unsigned long size = 0;

	jpeg_create_compress(&encoder);
	jpeg_mem_dest(&encoder, &bytes, &size);
	encoder.image_width = (JDIMENSION)width;
	encoder.image_height = (JDIMENSION)height;
	encoder.input_components = 3;
	encoder.in_color_space = JCS_YCbCr;
	jpeg_set_defaults(&encoder);
	jpeg_set_quality(&encoder, JPEG_QUALITY, TRUE);
	encoder.comp_info[0].v_samp_factor = 1;
	encoder.restart_in_rows = 1;
	jpeg_start_compress(&encoder, TRUE);
	for (int y = 0; y < height; y++) {
		for (uint8_t *out = line; out < line + 3 * width; out += 6, yuyv += 4)
			memcpy(out, (uint8_t[]){yuyv[0], yuyv[1], yuyv[3], yuyv[2], yuyv[1], yuyv[3]}, 6);
		jpeg_write_scanlines(&encoder, &line, 1);
	}
	jpeg_finish_compress(&encoder);
	jpeg_destroy_compress(&encoder);
	return g_byte_array_new_take(bytes, size);
}

/* Copies it segment by segment, as such cameras send it. Returns the size. */
static size_t send_jpeg(const GByteArray *jpeg, const Readout *readout, uint8_t *bytes, size_t room)
{
	enum {
		HUFFMAN_TABLE = 0xC4,
		FIRST_RESTART = 0xD0,
		LAST_RESTART = 0xD7,
		START_OF_SCAN = 0xDA,
		PADDING = 16
	};
	g_autoptr(GByteArray) sent = g_byte_array_append(g_byte_array_sized_new(jpeg->len), jpeg->data, 2);
	const uint8_t *at = jpeg->data + 2, *end = jpeg->data + jpeg->len;

	for (guint size; at[1] != START_OF_SCAN; at += size) {
		size = 2 + 256U * at[2] + at[3];
		if (at[1] != HUFFMAN_TABLE || !readout->lacks_huffman_tables)
			g_byte_array_append(sent, at, size);
	}
	for (const uint8_t *next = at; readout->pads_before_restarts && next + 1 < end; next++) {
		if (next[0] == 0xFF && next[1] >= FIRST_RESTART && next[1] <= LAST_RESTART) {
			g_byte_array_append(g_byte_array_append(sent, at, (guint)(next - at)),
					    (uint8_t[PADDING]){0}, PADDING);
			at = next;
		}
	}
	g_byte_array_append(sent, at, (guint)(end - at));
	memcpy(bytes, sent->data, MIN(sent->len, room));
	return MIN(sent->len, room);
}

size_t image_sensor_read(ImageSensor *sensor, const Scene *scene, const Exposure *exposure,
			 const Readout *readout, uint8_t *bytes, size_t room)
{
	const size_t stride = 2 * (size_t)exposure->width, size = stride * (size_t)exposure->height;
	g_autoptr(Lens) lens = lens_new(scene, exposure);
	g_autofree Light *line = g_new(Light, exposure->width);

	for (int y = 0; y < exposure->height; y++) {
		lens_expose_line(lens, y, line);
		digitise(sensor, line, exposure->width, readout, bytes + (size_t)y * stride);
	}
	if (!readout->as_jpeg)
		return size;

	g_autoptr(GByteArray) jpeg = compress(bytes, exposure->width, exposure->height);

	return send_jpeg(jpeg, readout, bytes, room);
}
