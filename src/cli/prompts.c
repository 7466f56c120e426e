#include "cli/prompts.h"

#include <string.h>

#include "base/list.h"
#include "base/text.h"
#include "base/translation.h"
#include "camera/photo.h"
#include "cli/keys.h"
#include "cli/prompts_by_hand.h"
#include "spec/plain_words.h"
#include "vision/closeup.h"

/* Time to see a slip; after it the verdict stands, also for someone who has walked away. */
#define VERDICT_GRACE_S 10
/* With its texts, it fits 24 lines. */
#define CAMERA_PICTURE_DOTS 110
#define LIVE_PAUSE_MS 200

/* A criterion that shows lit has one key on every screen, so that habit names no other defect. */
#define FIRST_LIT_KEY 's'

/* One for each cosmetic criterion; b, f, q and v have other jobs. */
static const char finding_keys[CRITERIA_LIMIT + 1] = "123456789acdeghijklmnopr";

void prompt_preview(Screen *screen, const Prompt *prompt)
{
	g_autofree char *name = in_users_language(prompt->pattern->name);

	begin_screen(screen, prompt);
	print_frames(stderr, prompt->pattern->frame, prompt->glass);
	print_inked(stderr, INK_BOLD, "%d/%d %s", prompt->step, prompt->steps, name);
	fputs(": ", stderr);
	print_sentence(INK_PLAIN, prompt->pattern->look_for, "");
}

/* False where the inspector leaves a size empty, to take the finding back. */
static bool ask_sizes(Finding *finding)
{
	const Criterion *criterion = finding->criterion;
	g_auto(GStrv) limits = criterion_in_words(criterion);

	for (char **limit = limits; *criterion->sizes && *limit; limit++)
		print_sentence(INK_PLAIN, *limit, ".");
	for (size_t i = 0; criterion->sizes[i];) {
		g_autofree char *question =
			g_strdup_printf(_("%s, %s in mm (empty to cancel): "), _(criterion->title),
					_(size_title(criterion->sizes[i])));
		g_autofree char *typed = keys_read_line(question, TYPED_ONLY);
		g_autoptr(GError) error = NULL;

		if (!typed || !*typed)
			return false;
		if (quantity_parse(QUANTITY_LENGTH, typed, &finding->sizes_nm[i], &error) &&
		    finding->sizes_nm[i] > 0)
			i++;
		else
			print_sentence(INK_PLAIN, error ? error->message : N_("A size must be above zero."),
				       "");
	}
	return true;
}

static void print_findings(const Prompt *prompt)
{
	g_auto(GStrv) marks = prompt_marks_in_words(prompt);

	for (char **mark = marks; *mark; mark++) {
		fprintf(stderr, "%s: ", _("On the virtual unit you see"));
		print_sentence(INK_PLAIN, *mark, "");
	}
	FOR_EACH (const Defect, defect, prompt->unit->defects) {
		if (prompt->pattern && !(defect->is_graded && defect->pattern))
			continue;

		g_autofree char *grounds = in_plain_words(text_or(defect->detail, ""));
		g_autofree char *text = g_strdup_printf(
			"%s: %s: %s",
			defect->class == CLASS_NONE ? N_("allowed") : class_names[defect->class],
			defect->title, grounds);

		print_sentence(defect->class == CLASS_NONE ? INK_PLAIN : INK_BAD, text, "");
	}
}

/* Prints their keys, and adds them to `keys`. */
static void offer_lit_findings(const Prompt *prompt, GString *keys)
{
	const Criterion *criterion;

	for (int i = 0;
	     prompt->takes_lit_findings && (criterion = criteria_lit_at(&prompt->profile->criteria, i));
	     i++) {
		g_string_append_c(keys, (char)(FIRST_LIT_KEY + i));
		print_key(keys->str + keys->len - 1, _(criterion->title), true);
	}
	if (prompt->takes_lit_findings)
		fprintf(stderr, "(%s)\n", _("graded by size; name each once"));
}

static bool is_lit_key(int key)
{
	return key >= FIRST_LIT_KEY && key < FIRST_LIT_KEY + LIT_CRITERIA_LIMIT;
}

/* False where it was taken back. */
static bool ask_lit_finding(const Prompt *prompt, int key, Answer *answer)
{
	*answer = answer_of(ANSWER_FINDING);
	answer->finding.criterion = criteria_lit_at(&prompt->profile->criteria, key - FIRST_LIT_KEY);
	return ask_sizes(&answer->finding);
}

static void print_readings(const Prompt *prompt)
{
	g_autoptr(GString) line = g_string_new(NULL);
	bool failed = false;

	FOR_EACH (const Measurement, measurement, prompt->unit->measurements) {
		if (g_strcmp0(measurement->pattern, prompt->pattern->name) == 0) {
			g_autofree char *text = measurement_text(measurement);

			text_list_add(line, "; ", "%s", text);
			failed |= measurement->result == RESULT_FAIL;
		}
	}
	FOR_EACH (const Defect, defect, prompt->unit->defects)
		if (defect->found_by == BY_INSPECTOR && defect->pattern && !defect->is_graded)
			text_list_add(line, "; ", _("noted: %s"), _(defect->title));
	if (line->len)
		print_inked(stderr, failed ? INK_BAD : INK_PLAIN, "%s\n", line->str);
}

static int choose_at_pattern(Screen *screen, const Prompt *prompt)
{
	g_autoptr(GString) keys = g_string_new("\n123456");

	print_readings(prompt);
	print_findings(prompt);
	keys_discard();
	offer_lit_findings(prompt, keys);
	for (int i = 0; i < VISUAL_DEFECT_COUNT; i++) {
		print_key((char[]){(char)('1' + i), '\0'}, _(defect_names[i].title), true);
		print_key("f", _("finish"), i == 3 && prompt->can_finish);
		fputs(i == 3 ? "\n" : "", stderr);
	}
	print_key("Enter",
		  unit_result_gravest(prompt->unit) == CLASS_NONE ? _("pass")
								  : _("next; the unit has FAILED"),
		  true);
	print_key("b", _("back"), prompt->can_go_back);
	print_pause_key();
	g_string_append_printf(keys, "%s%s", prompt->can_go_back ? "b" : "", prompt->can_finish ? "f" : "");
	return choose_key(screen, keys->str);
}

static Answer ask_pattern(Screen *screen, const Prompt *prompt)
{
	Answer answer;
	int key;

	while (is_lit_key(key = choose_at_pattern(screen, prompt)))
		if (ask_lit_finding(prompt, key, &answer))
			return answer;
	if (!g_ascii_isdigit(key))
		return answer_of(key == KEY_ENTER ? ANSWER_PASS
				 : key == 'b'	  ? ANSWER_BACK
				 : key == 'f'	  ? ANSWER_FINISH
						  : ANSWER_PAUSE);
	answer = answer_of(ANSWER_DEFECT);
	answer.defect = key - '1';
	return answer;
}

static void print_unit_prompt(const Screen *screen, const Prompt *prompt)
{
	const Criteria *criteria = &prompt->profile->criteria;
	g_autoptr(GString) menu = g_string_new(NULL);

	begin_screen(screen, prompt);
	if (prompt->place)
		print_place(prompt);
	if (prompt->text)
		print_sentence(INK_WARNING, prompt->text, ".");
	fprintf(stderr, "%s\n",
		_("Cosmetic check: look at it unlit, name any finding, then seat it in the socket."));
	for (int i = 0, lit_key = FIRST_LIT_KEY; i < criteria->count; i++)
		g_string_append_printf(menu, "[%c] %s%c",
				       criteria->items[i].shows_lit ? lit_key++ : finding_keys[i],
				       _(criteria->items[i].title), i % 2 ? '\n' : '\t');
	print_columns(stderr, menu->str);
	print_readings_by_hand(prompt);
	print_findings(prompt);
	keys_discard();
	print_key("Enter", _("seated, power up"), true);
	print_key("f", _("fail it unlit"), prompt->can_finish);
	print_key("b", prompt->unit->defects->len ? _("take back") : _("test last unit again"),
		  prompt->can_go_back);
	print_key("v", _("void last unit"), prompt->can_void);
	print_pause_key();
}

/* For a key other than a finding's. False for a void that is left without a reason. */
static bool answer_by_key(int key, Answer *answer)
{
	g_autofree char *reason =
		key == 'v' ? keys_read_line(_("Why is the last unit's result void? (empty to cancel): "),
					    TYPED_ONLY)
			   : NULL;

	*answer = key == 'v' ? answer_with_text(ANSWER_VOID, text_or(reason, ""))
			     : answer_of(key == KEY_ENTER ? ANSWER_PASS
					 : key == 'b'	  ? ANSWER_BACK
					 : key == 'f'	  ? ANSWER_FINISH
							  : ANSWER_PAUSE);
	return key != 'v' || *answer->text;
}

static char *usual_keys(const Prompt *prompt)
{
	return g_strconcat("\n", prompt->can_go_back ? "b" : "", prompt->can_finish ? "f" : "",
			   prompt->can_void ? "v" : "", NULL);
}

static Answer ask_unit(Screen *screen, const Prompt *prompt)
{
	const Criteria *criteria = &prompt->profile->criteria;
	g_autofree char *usual = usual_keys(prompt);
	g_autoptr(GString) keys = g_string_append_len(g_string_new(usual), finding_keys, criteria->count);

	for (int i = 0; criteria_lit_at(criteria, i); i++)
		g_string_append_c(keys, (char)(FIRST_LIT_KEY + i));
	for (;;) {
		Answer answer = answer_of(ANSWER_FINDING);

		print_unit_prompt(screen, prompt);

		int key = choose_key(screen, keys->str);
		const char *finding_key = strchr(finding_keys, key);

		if (finding_key)
			answer.finding.criterion = &criteria->items[finding_key - finding_keys];
		if (finding_key	      ? ask_sizes(&answer.finding)
		    : is_lit_key(key) ? ask_lit_finding(prompt, key, &answer)
				      : answer_by_key(key, &answer))
			return answer;
	}
}

static Answer ask_for_verdict(Screen *screen, const Prompt *prompt)
{
	g_autofree char *keys = usual_keys(prompt);
	Answer answer = answer_of(ANSWER_PASS);
	int key;

	do {
		begin_screen(screen, prompt);
		print_inked(stderr, INK_BOLD, _("In %d s the lot will be %s."), VERDICT_GRACE_S,
			    _(prompt->text));
		fputc('\n', stderr);
		keys_discard();
		print_key("Enter", _("decide now"), true);
		print_key("b", _("test last unit again"), prompt->can_go_back);
		print_key("v", _("void last unit"), true);
		print_pause_key();
		key = keys_come_within(1000 * VERDICT_GRACE_S) ? keys_read() : KEY_ENTER;
	} while (!is_one_of(key, keys) || !answer_by_key(key, &answer));
	g_string_truncate(screen->unread, 0);
	fputc('\n', stderr);
	return answer;
}

static Answer ask_serial(Screen *screen, const Prompt *prompt)
{
	begin_screen(screen, prompt);
	print_place(prompt);
	if (prompt->text)
		print_sentence(INK_BAD, prompt->text, ".");

	g_autofree char *serial = keys_read_line(
		_("Scan or type its serial number (empty for none, q to pause): "), TYPED_OR_SCANNED);

	g_string_truncate(screen->unread, 0);
	return serial ? answer_with_text(ANSWER_TEXT, serial) : answer_of(ANSWER_PAUSE);
}

static Answer ask_room(void)
{
	static const char *const questions[] = {N_("Room temperature in C (empty if unknown): "),
						N_("Relative humidity in % (empty if unknown): ")};
	Answer answer = answer_of(ANSWER_PASS);

	for (size_t i = 0; i < G_N_ELEMENTS(questions);) {
		g_autoptr(GError) error = NULL;
		g_autofree char *typed = keys_read_line(_(questions[i]), TYPED_ONLY);
		Climate room = answer.climate;

		if (!typed || !*typed)
			return typed ? answer : answer_of(ANSWER_PAUSE);
		if (!climate_parse(i ? NULL : typed, i ? typed : NULL, &room, &error)) {
			fprintf(stderr, "%s\n", error->message);
			continue;
		}
		answer.climate = room;
		i++;
	}
	return answer;
}

/* A question with two answers besides a pause. */
static Answer ask_either(Screen *screen, const char *menu, const char *keys, AnswerKind second)
{
	keys_discard();
	fprintf(stderr, "%s  ", menu);
	print_pause_key();

	int key = choose_key(screen, keys);

	return answer_of(key == 'q' ? ANSWER_PAUSE : key == keys[0] ? ANSWER_PASS : second);
}

static void begin_warning(const Screen *screen, const Prompt *prompt, const char *lead, const char *advice)
{
	begin_screen(screen, prompt);
	print_inked(stderr, INK_WARNING, "\n%s: ", lead);
	print_sentence(INK_WARNING, prompt->text, ".");
	fprintf(stderr, "%s\n", advice);
}

static void print_camera_picture(const Picture *picture, const char *label)
{
	g_autofree Picture *small = picture ? picture_reduced(picture, MIN(2 * (terminal_columns(stderr) - 2),
									   CAMERA_PICTURE_DOTS))
					    : NULL;
	g_autofree Frame *frame = small ? picture_as_frame(small) : NULL;

	if (frame)
		print_frame(stderr, frame, label);
}

static Answer ask_whether_defect(Screen *screen, const Prompt *prompt)
{
	Answer answer;

	for (;;) {
		/* Not Enter, which a hand presses by habit. */
		g_autoptr(GString) keys = g_string_new("nd");

		keys_discard();
		offer_lit_findings(prompt, keys);
		fprintf(stderr, "%s  ", _("[d] it is a defect  [n] no defect"));
		print_pause_key();

		int key = choose_key(screen, keys->str);

		if (!is_lit_key(key))
			return answer_of(key == 'q'   ? ANSWER_PAUSE
					 : key == 'n' ? ANSWER_PASS
						      : ANSWER_DEFECT);
		if (ask_lit_finding(prompt, key, &answer))
			return answer;
	}
}

static Answer ask_about_finding(Screen *screen, const Prompt *prompt)
{
	const CameraFinding *finding = prompt->finding;
	gsize size;
	g_autofree guchar *jpeg = g_base64_decode(finding->picture, &size);
	g_autofree Picture *picture = photo_decode(jpeg, size, NULL);

	begin_screen(screen, prompt);
	print_camera_picture(picture, " camera ");
	print_inked(stderr, INK_WARNING, "%s: ",
		    prompt->kind == PROMPT_WIPE ? _("Dust, or a defect")
						: _(defect_names[flaw_defect(finding->flaw.kind)].title));
	print_sentence(INK_WARNING, prompt->text, ".");
	if (prompt->kind == PROMPT_WIPE)
		return ask_either(screen, _("[Enter] wiped, and the hood is closed: look again"), "\n",
				  ANSWER_PASS);
	return ask_whether_defect(screen, prompt);
}

static Answer ask_for_framing(Screen *screen, const Prompt *prompt)
{
	LiveView *live = prompt->live;
	int key = 0;

	keys_discard();
	while (!is_one_of(key, "\n")) {
		if (!live->refresh(live))
			return answer_of(ANSWER_PAUSE);
		begin_screen(screen, prompt);
		print_camera_picture(live->picture, " camera, live ");
		print_sentence(INK_PLAIN, prompt->text, "");
		print_inked(stderr, live->is_fit ? INK_GOOD : INK_WARNING,
			    "%s: ", live->is_fit ? _("Good") : _("Not yet"));
		print_sentence(INK_PLAIN, live->advice, ".");
		print_key("Enter", _("go on"), true);
		print_pause_key();
		/* A log gets one picture. */
		key = !screen->redraws || keys_come_within(LIVE_PAUSE_MS) ? keys_read() : 0;
	}
	g_string_truncate(screen->unread, 0);
	fputc('\n', stderr);
	return answer_of(key == KEY_ENTER ? ANSWER_PASS : ANSWER_PAUSE);
}

static Answer ask_for_review(Screen *screen, const Prompt *prompt)
{
	g_autofree char *defect = in_users_language(prompt->text);

	print_inked(stderr, INK_BAD, _("noted: %s"), defect);
	fputc('\n', stderr);
	return ask_either(screen, _("[Enter] record it  [b] take back"), "\nb", ANSWER_BACK);
}

Answer prompt_ask(Screen *screen, const Prompt *prompt)
{
	switch (prompt->kind) {
	case PROMPT_ROOM:
		return ask_room();
	case PROMPT_SERIAL:
		return ask_serial(screen, prompt);
	case PROMPT_UNIT:
		return ask_unit(screen, prompt);
	case PROMPT_PATTERN:
		return ask_pattern(screen, prompt);
	case PROMPT_VERDICT:
		return ask_for_verdict(screen, prompt);
	case PROMPT_WIPE:
	case PROMPT_CAMERA_FINDING:
		return ask_about_finding(screen, prompt);
	case PROMPT_FRAMING:
		return ask_for_framing(screen, prompt);
	case PROMPT_REVIEW:
		return ask_for_review(screen, prompt);
	case PROMPT_DELIVERY:
		return ask_about_delivery(screen, prompt);
	case PROMPT_MEASURE:
		return ask_for_reading(screen, prompt);
	case PROMPT_NO_CONTACT:
		begin_warning(screen, prompt, _("No module answers"),
			      _("The socket may be empty, or the unit not seated. Nothing is counted yet."));
		return ask_either(screen, _("[Enter] reseated, try again  [d] it is seated and dead"), "\nd",
				  ANSWER_DEFECT);
	case PROMPT_REPEATED_FAILURE:
		begin_warning(screen, prompt, _("Check the fixture"),
			      _("A worn contact does that too. Pause, run 'oledqc fixture check', and try "
				"a\nmodule "
				"that you know is good with 'oledqc test'."));
		return ask_either(
			screen, _("[c] the fixture is sound, continue  [v] it was at fault, void the three"),
			"cv", ANSWER_VOID);
	default:
		print_sentence(INK_PLAIN, prompt->text, "");
		return ask_either(screen, _("[Enter] done"), "\n", ANSWER_PASS);
	}
}
