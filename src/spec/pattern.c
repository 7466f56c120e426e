#include "spec/pattern.h"

#include <string.h>

#include "base/file.h"
#include "base/text.h"

#define PATTERN_LIMIT 64

struct PatternSet {
	const Profile *profile;
	char *text;
	GPtrArray *patterns;
	GPtrArray *names;
};

typedef enum { DRAW_TILE, DRAW_BORDER, DRAW_RAMP, DRAW_IMAGE } Drawing;
static const char *const drawing_names[] = {"tile", "border", "ramp", "image", NULL};

static void pattern_free(void *data)
{
	Pattern *pattern = data;

	g_free(pattern->name);
	g_free(pattern->look_for);
	g_free(pattern->frame);
	g_free(pattern);
}

void patterns_free(PatternSet *set)
{
	if (!set)
		return;
	g_ptr_array_unref(set->patterns);
	g_ptr_array_unref(set->names);
	g_free(set->text);
	g_free(set);
}

static const Pattern *add(PatternSet *set, const char *name, const char *look_for, Frame *frame)
{
	Pattern *pattern = g_new(Pattern, 1);

	*pattern = (Pattern){text_clean(name), g_strdup(look_for), frame};
	g_ptr_array_add(set->patterns, pattern);
	g_ptr_array_add(set->names, pattern->name);
	return pattern;
}

static void draw_tile(IniSection *section, const char *tile, Frame *frame)
{
	g_auto(GStrv) rows = text_split(tile, "/ ");
	int height = (int)g_strv_length(rows), width = height ? (int)strlen(rows[0]) : 0;
	bool valid = height > 0;

	for (char **row = rows; *row; row++)
		valid &= (int)strlen(*row) == width && (int)strspn(*row, "01") == width;
	if (!valid)
		ini_reject(section, "tile",
			   "a tile is rows of equal length made of 1 (lit) and 0 (dark), such as 10/01");
	for (int y = 0; valid && y < frame->height; y++)
		for (int x = 0; x < frame->width; x++)
			frame_set(frame, x, y, rows[y % height][x % width] == '1' ? FRAME_FULL : 0);
}

/* The outermost pixels, and an F at the top left: it looks different when mirrored or turned. */
static void draw_border(Frame *frame)
{
	static const char *const letter[] = {"###", "#..", "##.", "#..", "#.."};
	int stroke = MAX(1, MIN(frame->width, frame->height) / 12), margin = 2 * stroke;

	for (int y = 0; y < frame->height; y++) {
		for (int x = 0; x < frame->width; x++) {
			int column = (x - margin) / stroke, row = (y - margin) / stroke;
			bool edge = x == 0 || y == 0 || x == frame->width - 1 || y == frame->height - 1;
			bool mark = x >= margin && y >= margin && column < 3 && row < 5 &&
				    letter[row][column] == '#';

			frame_set(frame, x, y, edge || mark ? FRAME_FULL : 0);
		}
	}
}

static void draw_ramp(Frame *frame, int grey_levels)
{
	for (int y = 0; y < frame->height; y++)
		for (int x = 0; x < frame->width; x++)
			frame_set(frame, x, y,
				  (uint8_t)(x * grey_levels / frame->width * FRAME_FULL / (grey_levels - 1)));
}

static Frame *read_picture(IniSection *section, const char *source, const char *image, const Profile *profile)
{
	g_autofree char *folder = g_path_get_dirname(source);
	g_autofree char *path =
		g_path_is_absolute(image) ? g_strdup(image) : g_build_filename(folder, image, NULL);
	GError *cause = NULL;
	Frame *frame = frame_read_image(path, profile, &cause);

	ini_reject_error(section, "image", &cause);
	return frame;
}

/* Each primary of the set gets a band of rows, from the top. */
static Frame *in_bands(const Frame *frame, unsigned primaries)
{
	Frame *banded = frame_new_in_colour(frame->width, frame->height);
	const int bands = __builtin_popcount(primaries);

	for (int band = 0; band < bands; band++, primaries &= primaries - 1)
		for (int y = band * frame->height / bands; y < (band + 1) * frame->height / bands; y++)
			for (int x = 0; x < frame->width; x++)
				frame_set_primary(banded, x, y, __builtin_ctz(primaries),
						  frame_at(frame, x, y));
	return banded;
}

static void read_pattern(PatternSet *set, const char *source, IniSection *section)
{
	const Profile *profile = set->profile;
	Drawing drawing = ini_choice(section, "draw", drawing_names, INI_REQUIRED);
	const char *tile = ini_string(section, "tile", drawing == DRAW_TILE ? REQUIRED : OPTIONAL);
	const char *image = ini_string(section, "image", drawing == DRAW_IMAGE ? REQUIRED : OPTIONAL);
	const char *look_for = ini_string(section, "look_for", REQUIRED);
	unsigned primaries = ini_choices(section, "colour", primary_names, OPTIONAL, NULL);
	g_autofree Frame *frame = NULL;

	if ((tile && drawing != DRAW_TILE) || (image && drawing != DRAW_IMAGE))
		ini_reject(section, "draw",
			   "'tile' goes with 'draw = tile' alone, and 'image' with 'draw = image'");
	if (set->patterns->len >= PATTERN_LIMIT) {
		ini_reject(section, NULL, "a set has at most %d patterns", PATTERN_LIMIT);
		return;
	}
	frame = drawing == DRAW_IMAGE && image ? read_picture(section, source, image, profile)
					       : frame_new(profile->width, profile->height);
	if (drawing == DRAW_TILE && tile)
		draw_tile(section, tile, frame);
	else if (drawing == DRAW_BORDER)
		draw_border(frame);
	else if (drawing == DRAW_RAMP)
		draw_ramp(frame, profile->grey_levels);
	if (frame && (drawing != DRAW_RAMP || profile->grey_levels > 2) &&
	    (!primaries || profile->is_full_colour))
		add(set, ini_section_name(section), look_for,
		    primaries ? in_bands(frame, primaries) : g_steal_pointer(&frame));
}

PatternSet *patterns_from_text(const char *source, const char *text, const Profile *profile, GError **error)
{
	g_autoptr(Ini) ini = ini_from_text(source, text, error);

	if (!ini)
		return NULL;

	g_autoptr(PatternSet) set = g_new(PatternSet, 1);

	*set = (PatternSet){profile, g_strdup(text), g_ptr_array_new_with_free_func(pattern_free),
			    g_ptr_array_new_null_terminated(16, NULL, TRUE)};
	for (IniSection *section = NULL; (section = ini_next_section(ini, "pattern", section));)
		read_pattern(set, source, section);
	if (!ini_finish(ini, error))
		return NULL;
	if (!set->patterns->len) {
		fail(error, ERROR_INPUT, "%s has no [pattern NAME] section that this panel can show", source);
		return NULL;
	}
	return g_steal_pointer(&set);
}

static bool check_limits(const PatternSet *set, GError **error)
{
	for (Supply supply = 0; supply < SUPPLY_COUNT; supply++) {
		FOR_EACH_PATTERN_LIMIT (at, &set->profile->supply[supply]) {
			if (at->lit_percent ||
			    text_choose("pattern", at->pattern, (const char *const *)set->names->pdata,
					&(int){0}, error))
				continue;
			g_prefix_error(error, "%s: [limit %s]: ", set->profile->source, at->name);
			return false;
		}
	}
	for (int i = 0; i < set->profile->by_hand.value_count; i++) {
		const MeasuredValue *value = &set->profile->by_hand.values[i];

		if (value->pattern && !g_str_equal(value->pattern, PATTERN_ALL_ON) &&
		    !text_choose("pattern", value->pattern, (const char *const *)set->names->pdata, &(int){0},
				 error)) {
			g_prefix_error(error, "%s: [%s]: ", set->profile->source, value->code);
			return false;
		}
	}
	return true;
}

PatternSet *patterns_load(const char *reference, const Profile *profile, GError **error)
{
	g_autofree char *path = data_resolve("pattern set", "patterns",
					     reference ? reference : profile->patterns, ".ini", error);
	g_autofree char *text = path ? text_read_file(path, INI_LIMIT_BYTES, NULL, error) : NULL;
	g_autoptr(PatternSet) set = text ? patterns_from_text(path, text, profile, error) : NULL;

	return set && (reference || check_limits(set, error)) ? g_steal_pointer(&set) : NULL;
}

const Pattern *patterns_add_image(PatternSet *set, const char *path, GError **error)
{
	g_autofree char *name = file_stem(path);

	if (text_find(name, (const char *const *)set->names->pdata) >= 0) {
		fail(error, ERROR_INPUT, "there is a pattern named '%s' already; rename %s", name, path);
		return NULL;
	}

	Frame *frame = frame_read_image(path, set->profile, error);

	return frame ? add(set, name, "The panel matches the picture, pixel for pixel.", frame) : NULL;
}

int patterns_count(const PatternSet *set)
{
	return (int)set->patterns->len;
}

const Pattern *patterns_at(const PatternSet *set, int index)
{
	return set->patterns->pdata[index];
}

const char *patterns_text(const PatternSet *set)
{
	return set->text;
}

const Pattern *patterns_named(const PatternSet *set, const char *name)
{
	int index = text_find(name, (const char *const *)set->names->pdata);

	return index < 0 ? NULL : patterns_at(set, index);
}

const Pattern *patterns_find(PatternSet *set, const char *reference, GError **error)
{
	const char *const *names = (const char *const *)set->names->pdata;
	int index = text_find(reference, names);

	if (index < 0 && strpbrk(reference, "./"))
		return patterns_add_image(set, reference, error);
	return text_choose("pattern", reference, names, &index, error) ? patterns_at(set, index) : NULL;
}

Frame *pattern_of_share(const Profile *profile, int lit_percent)
{
	Frame *frame = frame_new(profile->width, profile->height);

	/* Each row begins further on, so that every column gets its share too. */
	for (int y = 0; y < frame->height; y++)
		for (int x = 0; x < frame->width; x++)
			frame_set(frame, x, y, (x + y) * lit_percent % 100 < lit_percent ? FRAME_FULL : 0);
	return frame;
}
