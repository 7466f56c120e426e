/* The check patterns, drawn for one panel. */
#pragma once

#include "spec/frame.h"

/* The patterns that limits refer to. */
#define PATTERN_ALL_ON "all-on"
#define PATTERN_ALL_OFF "all-off"
#define PATTERN_ODD_ROWS "odd-rows"
#define PATTERN_EVEN_ROWS "even-rows"

typedef struct {
	char *name;
	char *look_for;
	Frame *frame;
} Pattern;

typedef struct PatternSet PatternSet;

/*
 * Loads a set by name or file; NULL means the profile's, which must have every pattern that its limits name.
 * Patterns that need grey levels or colour are left out for a panel that has none. The profile must outlive
 * the set.
 */
PatternSet *patterns_load(const char *reference, const Profile *profile, GError **error);
/* `source` names the text in messages, and pictures are looked for beside it. */
PatternSet *patterns_from_text(const char *source, const char *text, const Profile *profile, GError **error);
void patterns_free(PatternSet *set);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PatternSet, patterns_free)

/* Appends a PNG or PBM file, named after the file. */
const Pattern *patterns_add_image(PatternSet *set, const char *path, GError **error);

int patterns_count(const PatternSet *set);
const Pattern *patterns_at(const PatternSet *set, int index);
/* NULL where the set has none of that name. */
const Pattern *patterns_named(const PatternSet *set, const char *name);
const char *patterns_text(const PatternSet *set);

/* A pattern of the set by name, or a picture file, which is then added. */
const Pattern *patterns_find(PatternSet *set, const char *reference, GError **error);

/* With that share of each row's pixels lit, spread evenly. The caller frees it. */
Frame *pattern_of_share(const Profile *profile, int lit_percent);
