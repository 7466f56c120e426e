#include "spec/plain_words.h"

#include <string.h>

#include "base/text.h"
#include "base/translation.h"
#include "spec/profile.h"

typedef struct {
	const char *name, *title;
	const char *limit_title; /* NULL where the title says it all */
	bool is_a_word;		 /* and so is left alone inside a sentence */
} CheckWords;

static const CheckWords checks[] = {
	{.name = "idd", .title = N_("Supply current"), .limit_title = N_("Supply current, all on")},
	{.name = "ibat", .title = N_("Pump current"), .limit_title = N_("Pump current, all on")},
	{.name = "icc", .title = N_("Panel current"), .limit_title = N_("Panel current, all on")},
	{.name = "itotal", .title = N_("Total current"), .limit_title = N_("Total current, all on")},
	{.name = "idd_sleep", .title = N_("Supply current, asleep")},
	{.name = "ibat_sleep", .title = N_("Pump current, asleep")},
	{.name = "icc_sleep", .title = N_("Panel current, asleep")},
	{.name = "panel_rise", .title = N_("Current rise, all off to all on")},
	{.name = "row_imbalance", .title = N_("Current gap, odd to even rows")},
	{.name = "luminance", .title = N_("Brightness"), .limit_title = N_("Brightness, all on")},
	{.name = "cie_x", .title = N_("Colour, CIE x")},
	{.name = "cie_y", .title = N_("Colour, CIE y")},
	{.name = "line_scan", .title = N_("Line scan")},
	{.name = "camera", .title = N_("Camera")},
	{.name = "vdd", .title = N_("Logic voltage"), .is_a_word = true},
	{.name = "vbat", .title = N_("Pump voltage"), .is_a_word = true},
	{.name = "vcc", .title = N_("Panel voltage"), .is_a_word = true},
	{.name = "cosmetic", .title = N_("Cosmetic check"), .is_a_word = true},
	{.name = "patterns", .title = N_("Pattern check"), .is_a_word = true},
	{.name = CHECK_MEASURED, .title = N_("Values measured by hand"), .is_a_word = true},
};

static const CheckWords *words_for(const char *name)
{
	for (size_t i = 0; i < G_N_ELEMENTS(checks); i++)
		if (g_str_equal(checks[i].name, name))
			return &checks[i];
	return NULL;
}

bool check_has_title(const char *name)
{
	return words_for(name);
}

/* "icc at red" is "Panel current, at red", and "measured width" is "Width, by hand". */
const char *check_title(const char *name)
{
	const char *at = strstr(name, LIMIT_AT);

	if (g_str_has_prefix(name, CHECK_MEASURED " ")) {
		g_autofree char *title =
			g_strdup_printf(N_("%s, by hand"), name + strlen(CHECK_MEASURED " "));

		*title = g_ascii_toupper(*title);
		return g_intern_string(title);
	}
	if (!at || check_of_name(name) < 0)
		return words_for(name) ? words_for(name)->title : name;

	g_autofree char *title = g_strdup_printf(
		N_("%s, at %s"), words_for(check_names[check_of_name(name)])->title, at + strlen(LIMIT_AT));

	return g_intern_string(title);
}

const char *limit_title(const char *name)
{
	return words_for(name) && words_for(name)->limit_title ? words_for(name)->limit_title
							       : check_title(name);
}

static const char *letter_title(char letter)
{
	return letter == 'd' ? N_("mean diameter") : size_title(letter);
}

/* As "a=0.3,b=0.2,outside". */
static void append_sizes(GString *out, const char *sizes)
{
	g_auto(GStrv) parts = g_strsplit(sizes, ",", -1);

	for (char **part = parts; *part; part++) {
		g_string_append(out, part == parts ? "" : ", ");
		if (g_str_equal(*part, "outside"))
			g_string_append(out, N_("outside the active area"));
		else
			g_string_append_printf(out, N_("%s %s mm"), letter_title(**part), *part + 2);
	}
}

#define SIZE "(?:[wlabxy]=[0-9.]+|outside)"
/* What grading and judging write. Each alternative has a group of its own. */
static const char stored_spellings[] =
	"^[^:]+:(?<sizes>" SIZE "(?:," SIZE ")*)(?: \\(d = (?<mean>[0-9.]+) mm\\))?"
	"|(?<kind>^[^:\\s]+: )(?=none is allowed|ignored at|number \\d+ of)"
	"|\\b(?<letter>[wlabxyd]) (?<relation><=?) (?=[0-9.]+ mm)"
	"|(?<![\\w-])(?<name>(?:i[a-z_]+|[a-z]+_[a-z]+|luminance)(?: at [^,;]+?(?= is [-0-9o]))?)(?<sequel> "
	"is (?=[-0-9o])|, "
	"(?=[a-z]+_|i[a-z]+\\b|luminance))?";

static char *group(const GMatchInfo *match, const char *name)
{
	char *text = g_match_info_fetch_named(match, name);

	return text ? text : g_strdup("");
}

static void append_check(GString *out, const char *name, const char *sequel)
{
	const CheckWords *words = words_for(name);

	if (words ? words->is_a_word : check_of_name(name) < 0)
		g_string_append_printf(out, "%s%s", name, sequel);
	else
		g_string_append_printf(out, "%s%s", limit_title(name),
				       !*sequel		? ""
				       : *sequel == ',' ? "; "
							: ": ");
}

static gboolean spell_out(const GMatchInfo *match, GString *out, void *unused)
{
	g_autofree char *sizes = group(match, "sizes"), *mean = group(match, "mean");
	g_autofree char *letter = group(match, "letter"), *relation = group(match, "relation");
	g_autofree char *name = group(match, "name"), *sequel = group(match, "sequel");

	if (*sizes)
		append_sizes(out, sizes);
	if (*mean)
		g_string_append_printf(out, ", %s %s mm", letter_title('d'), mean);
	if (*letter)
		g_string_append_printf(out, "%s %s ", letter_title(*letter), relation[1] ? "up to" : "under");
	if (*name)
		append_check(out, name, sequel);
	return FALSE;
}

char *in_plain_words(const char *text)
{
	static GRegex *spellings;
	g_autofree char *valid = g_utf8_make_valid(text, -1);

	if (g_once_init_enter(&spellings))
		g_once_init_leave(&spellings, g_regex_new(stored_spellings, 0, 0, NULL));
	return g_regex_replace_eval(spellings, valid, -1, 0, 0, spell_out, NULL, NULL);
}

char *finding_in_words(const Finding *finding)
{
	g_autofree char *spelling = finding_text(finding);
	const char *sizes = spelling + strlen(finding->criterion->kind);
	GString *text = g_string_new(finding->criterion->title);

	if (*sizes)
		append_sizes(g_string_append(text, ": "), sizes + 1);
	return g_string_free(text, FALSE);
}

GStrv criterion_in_words(const Criterion *criterion)
{
	GPtrArray *sentences = g_ptr_array_new_null_terminated(4, NULL, TRUE);

	for (int i = 0; i < criterion->rule_count; i++) {
		const CosmeticRule *rule = &criterion->rules[i];
		g_autofree char *spelling = cosmetic_rule_text(criterion, rule);
		g_autofree char *bounds = in_plain_words(spelling);

		g_ptr_array_add(sentences,
				rule->allowed == ANY_NUMBER
					? g_strdup_printf(N_("Any number allowed: %s"), bounds)
					: g_strdup_printf(N_("%d allowed: %s"), rule->allowed, bounds));
	}
	g_ptr_array_add(sentences,
			g_strdup_printf(N_("Anything else is a %s defect"), class_names[criterion->class]));
	return (GStrv)g_ptr_array_free(sentences, FALSE);
}

char *origin_words(const char *origin)
{
	g_autofree char *words = in_plain_words(text_or(origin, "house"));

	if (g_str_equal(words, "house"))
		return g_strdup(N_("buyer's own"));
	return g_strdup_printf(g_ascii_isdigit(*words) ? N_("datasheet %s") : "%s", words);
}
