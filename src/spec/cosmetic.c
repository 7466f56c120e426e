#include "spec/cosmetic.h"

#include <string.h>

#include "base/text.h"
#include "base/translation.h"

static const char *const size_letters[] = {"w", "l", "a", "b", "x", "y", NULL};

const char *size_title(char letter)
{
	static const char *const titles[] = {N_("width"),	   N_("length"),
					     N_("long diameter"),  N_("short diameter"),
					     N_("along the edge"), N_("in from the edge")};

	return titles[text_find((char[]){letter, '\0'}, size_letters)];
}

Label length_exact_label(int64_t length_nm)
{
	Label label;
	char *end = label.text + g_snprintf(label.text, sizeof(label.text), "%" G_GINT64_FORMAT ".%06d",
					    length_nm / 1000000, (int)(length_nm % 1000000));

	while (end[-1] == '0')
		end--;
	end[end[-1] == '.' ? -1 : 0] = '\0';
	return label;
}

static int size_index(const Criterion *criterion, char letter)
{
	const char *found = letter ? strchr(criterion->sizes, g_ascii_tolower(letter)) : NULL;

	return found ? (int)(found - criterion->sizes) : -1;
}

static bool parse_condition(const Criterion *criterion, const char *text, SizeCondition *condition,
			    GError **error)
{
	const char *relation = *text ? text + 1 + strspn(text + 1, " ") : text;
	bool has_mean = strlen(criterion->sizes) == SIZES_PER_FINDING;

	condition->size = *text == 'd' && has_mean ? SIZE_MEAN : size_index(criterion, *text);
	if (condition->size < 0 || *relation != '<')
		return fail(error, ERROR_INPUT,
			    "'%s' is not a condition; write it like 'w <= 0.1', with a letter from 'sizes', "
			    "or d for the mean of two",
			    text);
	condition->inclusive = relation[1] == '=';
	return quantity_parse(QUANTITY_LENGTH, relation + 1 + condition->inclusive, &condition->limit_nm,
			      error);
}

static bool add_rule(Criterion *criterion, int allowed, const char *conditions, GError **error)
{
	g_auto(GStrv) parts = g_strsplit(conditions, " and ", -1);

	if (criterion->rule_count == RULES_PER_CRITERION || g_strv_length(parts) > CONDITIONS_PER_RULE)
		return fail(error, ERROR_INPUT, "a criterion takes at most %d rules of %d conditions",
			    RULES_PER_CRITERION, CONDITIONS_PER_RULE);

	CosmeticRule *rule = &criterion->rules[criterion->rule_count++];

	rule->allowed = allowed;
	for (char **part = parts; *part && !g_str_equal(conditions, "always"); part++)
		if (!parse_condition(criterion, g_strstrip(*part), &rule->conditions[rule->condition_count++],
				     error))
			return false;
	return true;
}

static bool add_counted_rule(Criterion *criterion, const char *text, GError **error)
{
	g_auto(GStrv) halves = g_strsplit(text, " if ", 2);
	int64_t allowed;

	return integer_parse("the count in a rule such as '1 if d <= 0.25'", halves[0], 0, 1000, &allowed,
			     error) &&
	       add_rule(criterion, (int)allowed, halves[1] ? halves[1] : "always", error);
}

static void read_rules(IniSection *section, const char *key, Criterion *criterion)
{
	g_autofree char *lower = g_ascii_strdown(text_or(ini_lines(section, key, OPTIONAL), ""), -1);
	g_auto(GStrv) lines = text_split(lower, "\n");
	GError *cause = NULL;

	for (char **line = lines; *line && !cause; line++) {
		g_autoptr(GString) plain = g_string_new(*line);

		g_string_replace(plain, "≤", "<=", 0);
		if (g_str_equal(key, "ignore"))
			add_rule(criterion, ANY_NUMBER, plain->str, &cause);
		else
			add_counted_rule(criterion, plain->str, &cause);
	}
	ini_reject_error(section, key, &cause);
}

static void read_criterion(IniSection *section, Criterion *criterion)
{
	unsigned sizes = ini_choices(section, "sizes", size_letters, OPTIONAL, NULL);
	size_t count = 0;

	criterion->kind = ini_section_name(section);
	criterion->title = text_or(ini_string(section, "title", OPTIONAL), criterion->kind);
	criterion->origin = ini_string(section, "origin", REQUIRED);
	criterion->class = ini_choice(section, "class", defect_class_names, CLASS_MINOR);
	criterion->active_area_only = ini_flag(section, "active_area_only", false);
	criterion->shows_lit = ini_flag(section, "lit", false);
	for (int i = 0; size_letters[i]; i++) {
		if (sizes & 1U << i && count == SIZES_PER_FINDING)
			ini_reject(section, "sizes", "a finding has at most two sizes");
		else if (sizes & 1U << i)
			criterion->sizes[count++] = *size_letters[i];
	}
	read_rules(section, "ignore", criterion);
	read_rules(section, "allow", criterion);
}

const Criterion *criteria_lit_at(const Criteria *criteria, int index)
{
	for (int i = 0; i < criteria->count; i++)
		if (criteria->items[i].shows_lit && index-- == 0)
			return &criteria->items[i];
	return NULL;
}

void criteria_read(Ini *ini, Criteria *criteria)
{
	for (IniSection *section = NULL; (section = ini_next_section(ini, "cosmetic", section));) {
		if (criteria->count == CRITERIA_LIMIT) {
			ini_reject(section, NULL, "a profile takes at most %d cosmetic criteria",
				   CRITERIA_LIMIT);
			read_criterion(section, &(Criterion){0});
		} else {
			read_criterion(section, &criteria->items[criteria->count++]);
		}
		if (criteria_lit_at(criteria, LIT_CRITERIA_LIMIT))
			ini_reject(section, "lit", "at most %d criteria can have 'lit = yes'",
				   LIT_CRITERIA_LIMIT);
	}
}

char *cosmetic_rule_text(const Criterion *criterion, const CosmeticRule *rule)
{
	GString *text = g_string_new(NULL);

	for (int i = 0; i < rule->condition_count; i++) {
		const SizeCondition *condition = &rule->conditions[i];

		text_list_add(text, " and ", "%c %s %s mm",
			      condition->size == SIZE_MEAN ? 'd' : criterion->sizes[condition->size],
			      condition->inclusive ? "<=" : "<",
			      length_exact_label(condition->limit_nm).text);
	}
	if (!text->len)
		g_string_assign(text, "any size");
	return g_string_free(text, FALSE);
}

static bool fail_sizes(const Criterion *criterion, const char *text, GError **error)
{
	g_autoptr(GString) form = g_string_new(NULL);

	if (!*criterion->sizes)
		return fail(error, ERROR_INPUT,
			    "'%s': this module's criteria give %s no sizes; write just '%s'", text,
			    criterion->kind, criterion->kind);
	for (const char *letter = criterion->sizes; *letter; letter++)
		text_list_add(form, ",", "%c=<%s>", *letter, size_title(*letter));
	return fail(error, ERROR_INPUT, "'%s': give each size once, in mm and above zero, as %s:%s", text,
		    criterion->kind, form->str);
}

static bool parse_sizes(const char *text, const char *sizes, Finding *finding, GError **error)
{
	const Criterion *criterion = finding->criterion;
	/* A comma before a digit is a decimal mark. */
	g_auto(GStrv) parts = g_regex_split_simple("[,;]\\s*(?=[[:alpha:]])", sizes, 0, 0);

	for (char **part = parts; *part; part++) {
		const char *value = strchr(g_strstrip(*part), '=');
		bool is_size = value && value == *part + 1 + strspn(*part + 1, " ");
		int index = is_size ? size_index(criterion, **part) : -1;

		if (g_ascii_strcasecmp(*part, "outside") == 0)
			finding->outside = true;
		else if (is_size && !*criterion->sizes)
			continue; /* any size has the same grade */
		else if (index < 0 || finding->sizes_nm[index])
			return fail_sizes(criterion, text, error);
		else if (!quantity_parse(QUANTITY_LENGTH, value + 1, &finding->sizes_nm[index], error))
			return false;
	}
	for (size_t i = 0; criterion->sizes[i]; i++)
		if (finding->sizes_nm[i] <= 0)
			return fail_sizes(criterion, text, error);
	return true;
}

bool finding_parse(const Criteria *criteria, const char *text, Finding *finding, GError **error)
{
	g_autofree char *clean = text_clean(text);
	size_t kind_length = strcspn(clean, ":");
	g_autofree char *kind = g_strstrip(g_strndup(clean, kind_length));
	const char *kinds[CRITERIA_LIMIT + 1] = {0};
	int index;

	for (int i = 0; i < criteria->count; i++)
		kinds[i] = criteria->items[i].kind;
	if (!text_choose("finding", kind, kinds, &index, error))
		return false;
	*finding = (Finding){.criterion = &criteria->items[index]};
	return parse_sizes(clean, clean + kind_length + (clean[kind_length] == ':'), finding, error);
}

bool lit_finding_parse(const Criteria *criteria, const char *text, Finding *finding, GError **error)
{
	return finding_parse(criteria, text, finding, error) &&
	       (finding->criterion->shows_lit ||
		fail(error, ERROR_INPUT,
		     "this module's criteria grade '%s' on the unlit unit alone; name it there",
		     finding->criterion->kind));
}

char *finding_text(const Finding *finding)
{
	const Criterion *criterion = finding->criterion;
	g_autoptr(GString) sizes = g_string_new(NULL);

	for (size_t i = 0; criterion->sizes[i]; i++)
		text_list_add(sizes, ",", "%c=%s", criterion->sizes[i],
			      length_exact_label(finding->sizes_nm[i]).text);
	if (finding->outside)
		text_list_add(sizes, ",", "outside");
	return g_strconcat(criterion->kind, sizes->len ? ":" : "", sizes->str, NULL);
}
