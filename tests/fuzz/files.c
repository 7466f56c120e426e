/* The parsers of files and scans. What one accepts is also put to its first use. */
#include <minizip/zip.h>

#include "base/clock.h"
#include "base/file.h"
#include "base/list.h"
#include "base/text.h"
#include "burnin/script.h"
#include "camera/photo.h"
#include "display/controller.h"
#include "label/label.h"
#include "lot/import.h"
#include "spec/own_plan.h"
#include "spec/pattern.h"
#include "spec/settings.h"
#include "spec/setup.h"
#include "targets.h"
#include "vision/judgement.h"
#include "vision/registration.h"

static char *text_of(const GString *input, GError **error)
{
	return text_decode(input->str, input->len, NULL, error);
}

static void describe_criteria(const Criteria *criteria)
{
	for (const Criterion *criterion = criteria->items; criterion < criteria->items + criteria->count;
	     criterion++)
		for (int i = 0; i < criterion->rule_count; i++)
			g_free(cosmetic_rule_text(criterion, &criterion->rules[i]));
}

bool fuzz_profile(const GString *input, GError **error)
{
	g_autofree char *text = text_of(input, error);
	g_autoptr(Profile) profile = text ? profile_from_text("fuzz", "fuzz.ini", text, error) : NULL;

	if (!profile || !controller_check_profile(profile, error))
		return false;
	describe_criteria(&profile->criteria);
	for (Supply supply = 0; supply < SUPPLY_COUNT; supply++) {
		g_free(sequence_text(&profile->supply[supply].power_up));
		g_free(sequence_text(&profile->supply[supply].power_down));
	}
	return true;
}

bool fuzz_wiring(const GString *input, GError **error)
{
	g_autofree char *text = text_of(input, error);
	g_autoptr(Wiring) wiring = text ? wiring_from_text("fuzz", "fuzz.ini", text, error) : NULL;
	Setup setup;
	g_autoptr(Profile) board = wiring && wiring->supplies == 1U << SUPPLY_ONBOARD
					   ? profile_load_named("board-ssd1306-128x64", NULL)
					   : NULL;

	return wiring && setup_choose(&setup, board ? board : usual_profile(), wiring, NULL, NULL, error);
}

/* A made-up path must not lead the fuzzer out of its own folder. */
static bool stays_in_folder(const char *text, GError **error)
{
	g_autoptr(Ini) ini = ini_from_text("fuzz.ini", text, error);

	for (IniSection *section = NULL; ini && (section = ini_next_section(ini, "pattern", section));)
		if (strchr(text_or(ini_string(section, "image", OPTIONAL), ""), '/'))
			return fail(error, ERROR_INPUT, "the picture is in another folder");
	return ini;
}

bool fuzz_patterns(const GString *input, GError **error)
{
	/* Small and odd, since drawing is most of the work; grey, so that ramps are drawn. */
	static const Profile panel = {.width = 17, .height = 9, .grey_levels = 16};
	g_autofree char *text = text_of(input, error);
	g_autoptr(PatternSet) set = text && stays_in_folder(text, error)
					    ? patterns_from_text("fuzz.ini", text, &panel, error)
					    : NULL;

	for (int i = 0; set && i < patterns_count(set); i++)
		g_assert_true(patterns_at(set, i)->look_for &&
			      patterns_at(set, i)->frame->width == panel.width);
	return set;
}

bool fuzz_picture(const GString *input, GError **error)
{
	static const Profile panel = {.width = 16, .height = 8, .grey_levels = 2};
	g_autofree Frame *frame = frame_decode_image(input, &panel, error);

	return frame;
}

bool fuzz_photo(const GString *input, GError **error)
{
	g_autofree Picture *picture = photo_decode(input->str, input->len, error);
	g_autofree Frame *frame = registration_frame(32, 16);
	Placement placement;

	if (!picture || !placement_from_corners(picture,
						(Spot[]){{0, 0},
							 {picture->width, 0},
							 {picture->width, picture->height},
							 {0, picture->height}},
						frame->width, frame->height, &placement, error))
		return false;
	g_array_unref(judgement_of_photo(picture, &placement, frame, &(bool){0}).flaws);
	return true;
}

bool fuzz_script(const GString *input, GError **error)
{
	/* Small, since each script draws the whole pattern set. */
	Profile panel = *usual_profile();
	g_autofree char *text = text_of(input, error);

	panel.width = panel.height = 16;
	/* As for patterns: with no slash, a picture can only be in this folder. */
	g_autoptr(Script) script =
		text ? script_from_text("fuzz.txt", g_strdelimit(text, "/", '_'), &panel, error) : NULL;
	int64_t total_ns = 0;

	if (!script)
		return false;
	for (guint i = 0; i < script->steps->len; i++)
		total_ns += script_step(script, (int)i)->duration_ns;
	g_assert_cmpint(total_ns, ==, script->planned_ns);
	g_assert_cmpint(total_ns, <=, SCRIPT_LIMIT_DAYS * NS_PER_DAY);
	g_assert_cmpint(script->steps->len, <=, SCRIPT_LIMIT_STEPS);
	return true;
}

bool fuzz_plan(const GString *input, GError **error)
{
	OwnPlan own;
	Plan plans[CLASS_COUNT] = {0};

	put_file("plan.txt", input->str, input->len);
	return own_plan_load("plan.txt", &own, error) &&
	       own_plan_look_up(&own, own.bands[0].largest_lot, plans, error);
}

bool fuzz_settings(const GString *input, GError **error)
{
	put_file("settings.ini", input->str, input->len);
	g_setenv("OLEDQC_SETTINGS", "settings.ini", TRUE);

	g_autoptr(Settings) settings = settings_load(error);

	return settings;
}

/* Without profiles and a database, which makes it far faster than the whole import. */
bool fuzz_logbook(const GString *input, GError **error)
{
	g_autoptr(ImportSummary) summary = import_summary_new();
	Notation notation = {.date_order = DATE_ORDER_DMY};
	Label time;
	int size;

	if (!(summary->logbook =
		      logbook_read(input->str, input->len, &(LogOptions){0}, &summary->remarks, error)) ||
	    !notation_settle(&notation, summary->logbook, &summary->remarks, error))
		return false;
	FOR_EACH (const LogRow, row, summary->logbook->rows) {
		if (date_parse(text_or(row->fields[FIELD_DATE], ""), DATE_ORDER_UNKNOWN, &time, NULL))
			g_assert_cmpint(timestamp_to_unix_us(time.text), >=, 0);
		if (row->fields[FIELD_SIZE])
			notation_count(&notation, row, FIELD_SIZE, 1, LOT_SIZE_LIMIT, &size, NULL);
	}
	return true;
}

/* A zip's checksums would stop every mutation, so the input is the parts, with a form feed between them. */
bool fuzz_workbook(const GString *input, GError **error)
{
	static const char *const paths[] = {"_rels/.rels",   "xl/_rels/workbook.xml.rels", "xl/workbook.xml",
					    "xl/styles.xml", "xl/sharedStrings.xml",	   "xl/sheet.xml"};
	g_auto(GStrv) parts = g_strsplit(input->str, "\f", G_N_ELEMENTS(paths));
	zipFile zip = zipOpen("input.xlsx", APPEND_STATUS_CREATE);

	for (size_t i = 0; parts[i]; i++) {
		zipOpenNewFileInZip(zip, paths[i], NULL, NULL, 0, NULL, 0, NULL, 0, 0);
		zipWriteInFileInZip(zip, parts[i], (unsigned)strlen(parts[i]));
		zipCloseFileInZip(zip);
	}
	zipClose(zip, NULL);

	g_autoptr(GString) bytes = file_read("input.xlsx", LOG_LIMIT_BYTES, error);

	return bytes && fuzz_logbook(bytes, error);
}

/* A dry run makes every insertion, and then leaves the database empty for the next input. */
bool fuzz_import(const GString *input, GError **error)
{
	static Store *store;
	g_autoptr(ImportSummary) summary = import_summary_new();

	if (!store)
		store = store_open("import.db", STORE_WRITE, "fuzz", NULL);
	g_assert_nonnull(store);
	return lot_import(store, input->str, input->len, &(ImportOptions){.dry_run = true}, summary, error);
}

bool fuzz_label(const GString *input, GError **error)
{
	g_auto(CartonLabel) label = {0};

	if (!carton_label_parse(input->str, "K", &label, error))
		return false;
	for (LabelField field = 0; field < LABEL_FIELD_COUNT; field++) {
		g_autofree char *clean = label.fields[field] ? text_clean(label.fields[field]) : NULL;

		g_assert_cmpstr(label.fields[field], ==, clean);
	}
	return true;
}
