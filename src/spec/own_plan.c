#include "spec/own_plan.h"

#include <string.h>

#include "base/file.h"
#include "base/quantity.h"
#include "base/text.h"

#define PLAN_FOLDER "fixtures/plans"
#define PLAN_LIMIT_BYTES 16384
#define NAME_CHARACTERS 120
#define LARGEST_SAMPLE 10000
#define HEADER "from to major_n major_ac major_re minor_n minor_ac minor_re"

enum { FROM, TO, FIRST_OF_CLASSES, COLUMNS = FIRST_OF_CLASSES + 3 * CLASS_COUNT };
static const char *const headings[] = {"from",	  "to",	      "major_n",  "major_ac", "major_re",
				       "minor_n", "minor_ac", "minor_re", NULL};

typedef struct {
	OwnPlan *plan;
	bool has_header;
	int place_of[COLUMNS]; /* among a line's cells */
} Reader;

/* Typed in columns, or saved from a spreadsheet. "Major n" is one cell, and "2-50" and "3201 and over" are
 * two. */
static GStrv cells_of(const char *line)
{
	g_autofree char *plain = g_utf8_normalize(line, -1, G_NORMALIZE_NFKC);
	g_autofree char *joined = text_replace(plain, "(?<=major|minor)[ -]+", "_");
	g_autofree char *ranges = text_replace(joined, "(?<=[0-9]) ?(-|–|~|to) ?(?=[0-9])", " ");
	g_autofree char *open_ended =
		text_replace(ranges, "(?<=[0-9])(\\+| (and|or|&) (over|more|up|above))", " more");

	return text_split(open_ended, " ,;|\"");
}

static bool read_header(Reader *reader, GStrv cells, GError **error)
{
	unsigned seen = 0;

	for (int place = 0; cells[place]; place++) {
		int column = text_find(cells[place], headings);

		if (column < 0 || seen & 1U << column)
			return fail(error, ERROR_INPUT,
				    "'%s' is %s; above the bands, write the headings '" HEADER "'",
				    cells[place], column < 0 ? "no heading" : "there twice");
		seen |= 1U << column;
		reader->place_of[column] = place;
	}
	for (int column = 0; column < COLUMNS; column++)
		if (!(seen & 1U << column))
			return fail(error, ERROR_INPUT, "the heading '%s' is missing; write '" HEADER "'",
				    headings[column]);
	reader->has_header = true;
	return true;
}

/* `word`, if given, stands for the maximum. */
static bool read_cell(const Reader *reader, GStrv cells, int column, int minimum, int maximum,
		      const char *word, int *value, GError **error)
{
	const char *text = cells[reader->place_of[column]];
	g_autofree char *what = word ? g_strdup_printf("'%s', unless it is '%s',", headings[column], word)
				     : g_strdup_printf("'%s'", headings[column]);
	int64_t number = maximum;
	bool ok = (word && g_ascii_strcasecmp(text, word) == 0) ||
		  integer_parse(what, text, minimum, maximum, &number, error);

	*value = (int)number;
	return ok;
}

static bool read_stage(const Reader *reader, GStrv cells, DefectClass class, Band *band, GError **error)
{
	const int first = FIRST_OF_CLASSES + 3 * (int)class;
	Stage *stage = &band->stages[class];

	if (!read_cell(reader, cells, first, 1, LARGEST_SAMPLE, "all", &stage->n, error) ||
	    !read_cell(reader, cells, first + 1, 0, LARGEST_SAMPLE, NULL, &stage->ac, error) ||
	    !read_cell(reader, cells, first + 2, 1, LARGEST_SAMPLE, NULL, &stage->re, error))
		return false;
	if (g_ascii_isalpha(*cells[reader->place_of[first]])) {
		if (band->largest_lot > LARGEST_SAMPLE)
			return fail(error, ERROR_INPUT,
				    "'all' is for lots of up to %d; give this band a sample size",
				    LARGEST_SAMPLE);
		stage->n = 0;
	}
	if (stage->re != stage->ac + 1)
		return fail(error, ERROR_INPUT,
			    "the %s class has Ac %d and Re %d; one sample must decide, so make Re one more "
			    "than Ac",
			    class_names[class], stage->ac, stage->re);
	return (stage->n ? stage->n : band->largest_lot) >= stage->re ||
	       fail(error, ERROR_INPUT,
		    "the %s sample is smaller than its Re of %d, so it could never reject; check the order "
		    "of n, Ac and Re",
		    class_names[class], stage->re);
}

static bool read_band(Reader *reader, GStrv cells, GError **error)
{
	OwnPlan *plan = reader->plan;
	const Band *previous = plan->band_count ? &plan->bands[plan->band_count - 1] : NULL;
	Band band = {0};

	if (g_strv_length(cells) != COLUMNS)
		return fail(error, ERROR_INPUT,
			    "it has %u cells, and the headings have %d; fill in each, write 1200 without a "
			    "separator, and end the last band with 'more' under 'to'",
			    g_strv_length(cells), COLUMNS);
	if (plan->band_count == MOST_BANDS)
		return fail(error, ERROR_INPUT, "a plan has at most %d bands", MOST_BANDS);
	if (!read_cell(reader, cells, FROM, 1, LOT_SIZE_LIMIT, NULL, &band.smallest_lot, error) ||
	    !read_cell(reader, cells, TO, band.smallest_lot, LOT_SIZE_LIMIT, "more", &band.largest_lot,
		       error))
		return false;
	if (previous && band.smallest_lot != previous->largest_lot + 1)
		return fail(error, ERROR_INPUT,
			    "this band begins at %d, and the one above ends at %d; list the bands from the "
			    "smallest lots up, without a gap or an overlap",
			    band.smallest_lot, previous->largest_lot);
	if (!read_stage(reader, cells, CLASS_MAJOR, &band, error) ||
	    !read_stage(reader, cells, CLASS_MINOR, &band, error))
		return false;
	plan->bands[plan->band_count++] = band;
	return true;
}

/* A spreadsheet quotes it, and pads its line with empty cells. */
static bool read_name(OwnPlan *plan, const char *rest, GError **error)
{
	g_autofree char *bare = text_replace(rest, "^[ =:,;\"]+|[ ,;\"]+$", "");

	plan->name = g_intern_string(bare);
	return (*bare && g_utf8_strlen(bare, -1) <= NAME_CHARACTERS) ||
	       fail(error, ERROR_INPUT, "give the plan a name of 1 to %d characters", NAME_CHARACTERS);
}

static bool read_line(Reader *reader, const char *written, GError **error)
{
	g_autofree char *clean = text_clean(written);
	g_autofree char *line = text_replace(clean, "^\"?(#.*|sep=.)?\"?$|^\"| # .*", "");
	g_auto(GStrv) cells = cells_of(line);

	if (!cells[0])
		return true;
	if (g_regex_match_simple("^name\\b", line, G_REGEX_CASELESS, 0))
		return read_name(reader->plan, line + strlen("name"), error);
	return reader->has_header ? read_band(reader, cells, error) : read_header(reader, cells, error);
}

bool own_plan_from_text(const char *name, const char *text, OwnPlan *plan, GError **error)
{
	g_auto(GStrv) lines = g_strsplit(text, "\n", -1);
	g_autofree char *clean_name = text_clean(name);
	Reader reader = {.plan = plan};

	*plan = (OwnPlan){.name = g_intern_string(text_or(clean_name, "unnamed"))};
	for (int i = 0; lines[i]; i++) {
		if (!read_line(&reader, lines[i], error)) {
			g_prefix_error(error, "line %d: ", i + 1);
			return false;
		}
	}
	if (!plan->band_count)
		return fail(error, ERROR_INPUT,
			    "it has no band; under the headings '" HEADER
			    "', write a line such as '2 500 20 0 1 13 0 1'");
	plan->text = g_intern_string(text);
	return true;
}

static bool load_path(const char *path, OwnPlan *plan, GError **error)
{
	g_autofree char *text = text_read_file(path, PLAN_LIMIT_BYTES, NULL, error);
	g_autofree char *stem = file_stem(path);

	if (!text)
		return false;
	if (own_plan_from_text(stem, text, plan, error))
		return true;
	g_prefix_error(error, "%s: ", path);
	return false;
}

bool own_plan_load(const char *reference, OwnPlan *plan, GError **error)
{
	g_autofree char *path = data_resolve("plan", PLAN_FOLDER, reference, ".txt", error);

	return path && load_path(path, plan, error);
}

bool own_plan_load_named(const char *name, OwnPlan *plan, GError **error)
{
	g_autofree char *path = data_find(PLAN_FOLDER, name, ".txt");

	if (path)
		return load_path(path, plan, error);

	g_auto(GStrv) names = own_plan_names();
	g_autofree char *cure = text_suggest(name, (const char *const *)names);

	return fail(error, ERROR_INPUT, "there is no plan '%s' in ~/.config/oledqc/" PLAN_FOLDER "; %s", name,
		    cure);
}

GStrv own_plan_names(void)
{
	return data_list(PLAN_FOLDER, ".txt");
}

bool own_plan_look_up(const OwnPlan *plan, int lot_size, Plan *plans, GError **error)
{
	const Band *band = plan->bands, *last = &plan->bands[plan->band_count - 1];

	if (lot_size < band->smallest_lot || lot_size > last->largest_lot)
		return fail(error, ERROR_INPUT,
			    "the plan '%s' %s at lots of %d, and this one has %d; add a band for it, or use "
			    "another plan",
			    plan->name, lot_size < band->smallest_lot ? "begins" : "ends",
			    lot_size < band->smallest_lot ? band->smallest_lot : last->largest_lot, lot_size);
	while (lot_size > band->largest_lot)
		band++;
	for (DefectClass class = 0; class < CLASS_COUNT; class ++) {
		if (lot_size < band->stages[class].re)
			return fail(error, ERROR_INPUT,
				    "the plan '%s' rejects on %d %s defectives, so it could never reject a "
				    "lot of %d; give such small lots a band of their own",
				    plan->name, band->stages[class].re, class_names[class], lot_size);
		plans[class] = (Plan){.aql = plans[class].aql,
				      .stage_count = 1,
				      .stages = {band->stages[class]},
				      .is_own = true};
		if (!band->stages[class].n)
			plans[class].stages[0].n = lot_size;
	}
	return true;
}
