#include "station/prompt_json.h"

#include "base/text.h"
#include "camera/photo.h"
#include "lot/json.h"
#include "spec/plain_words.h"

static const char *const prompt_names[] = {"room",	     "serial",		 "unit",    "pattern",
					   "no-contact",     "repeated-failure", "confirm", "wipe",
					   "camera-finding", "framing",		 "measure", "delivery",
					   "review",	     "verdict",		 NULL};
static const char *const answer_names[] = {"pass",   "defect", "finding", "text", "back",
					   "finish", "void",   "pause",	  NULL};

const char *field_text(const json_t *object, const char *name)
{
	return text_or(json_string_value(json_object_get(object, name)), NULL);
}

bool field_int(const json_t *object, const char *name, const char *what, int minimum, int maximum, int *value,
	       GError **error)
{
	const json_t *field = json_object_get(object, name);
	g_autofree char *text = !field || json_is_null(field) ? NULL
				: json_is_string(field)	      ? text_clean(json_string_value(field))
							      : json_dumps(field, JSON_ENCODE_ANY);
	int64_t wide = *value;
	bool ok = !text || !*text || integer_parse(what, text, minimum, maximum, &wide, error);

	*value = (int)wide;
	return ok;
}

/* A byte for each pixel or, in colour, three. */
static json_t *frame_json(const Frame *frame)
{
	if (!frame)
		return json_null();

	gsize pixels = (gsize)frame->width * (gsize)frame->height;
	g_autofree char *levels = frame->has_colour
					  ? g_base64_encode(frame_colours(frame), PRIMARY_COUNT * pixels)
					  : g_base64_encode(frame->levels, pixels);

	return json_text(levels);
}

static json_t *panel_json(const Profile *profile)
{
	json_t *bands = json_array();

	for (int i = 0; i < profile->colour_count; i++)
		json_array_append_new(bands, json_pack("{si si}", "rgb", (int)profile->colours[i].rgb,
						       "first_row", profile->colours[i].first_row));
	return json_pack("{so si si so}", "part", json_text(profile->part), "width", profile->width, "height",
			 profile->height, "colours", bands);
}

static json_t *criteria_json(const Criteria *criteria)
{
	json_t *list = json_array();

	for (const Criterion *criterion = criteria->items; criterion < criteria->items + criteria->count;
	     criterion++) {
		json_t *sizes = json_array();

		for (const char *letter = criterion->sizes; *letter; letter++)
			json_array_append_new(sizes, json_pack("{ss# ss}", "letter", letter, 1, "title",
							       size_title(*letter)));
		g_auto(GStrv) limits = criterion_in_words(criterion);

		json_array_append_new(list, json_pack("{sb so so so so sb}", "lit", criterion->shows_lit,
						      "limits", json_texts((const char *const *)limits),
						      "kind", json_text(criterion->kind), "title",
						      json_text(criterion->title), "sizes", sizes,
						      "active_area_only", criterion->active_area_only));
	}
	return list;
}

static json_t *visual_defects_json(void)
{
	json_t *list = json_array();

	for (int i = 0; i < VISUAL_DEFECT_COUNT; i++)
		json_array_append_new(list, json_pack("{ss ss}", "code", defect_names[i].code, "title",
						      defect_names[i].title));
	return list;
}

static json_t *value_json(const Prompt *prompt)
{
	const MeasuredValue *value = prompt->value;
	g_autofree char *request = measured_value_request(value), *limits = measured_value_limits(value);

	return json_pack("{so so so so so so so}", "title", json_text(value->title), "unit",
			 json_text(value->unit), "request", json_text(request), "limits", json_text(limits),
			 "how", json_text(value->how), "pattern", json_text(value->pattern),
			 "virtual_reading", json_text(prompt->virtual_reading));
}

static unsigned answers_taken(const Prompt *prompt)
{
	static const unsigned by_kind[] = {
		[PROMPT_ROOM] = 1U << ANSWER_PASS,
		[PROMPT_SERIAL] = 1U << ANSWER_TEXT,
		[PROMPT_UNIT] = 1U << ANSWER_PASS | 1U << ANSWER_FINDING,
		[PROMPT_PATTERN] = 1U << ANSWER_PASS | 1U << ANSWER_DEFECT,
		[PROMPT_NO_CONTACT] = 1U << ANSWER_PASS | 1U << ANSWER_DEFECT,
		[PROMPT_REPEATED_FAILURE] = 1U << ANSWER_PASS | 1U << ANSWER_VOID,
		[PROMPT_CONFIRM] = 1U << ANSWER_PASS,
		[PROMPT_WIPE] = 1U << ANSWER_PASS,
		[PROMPT_CAMERA_FINDING] = 1U << ANSWER_PASS | 1U << ANSWER_DEFECT,
		[PROMPT_FRAMING] = 1U << ANSWER_PASS,
		[PROMPT_MEASURE] = 1U << ANSWER_TEXT,
		[PROMPT_DELIVERY] = 1U << ANSWER_PASS | 1U << ANSWER_DEFECT,
		[PROMPT_REVIEW] = 1U << ANSWER_PASS,
		[PROMPT_VERDICT] = 1U << ANSWER_PASS,
	};

	return by_kind[prompt->kind] | 1U << ANSWER_PAUSE | (unsigned)prompt->can_go_back << ANSWER_BACK |
	       (unsigned)(prompt->can_finish || (prompt->delivery && prompt->can_leave_out))
		       << ANSWER_FINISH |
	       (unsigned)prompt->can_void << ANSWER_VOID |
	       (unsigned)prompt->takes_lit_findings << ANSWER_FINDING;
}

json_t *prompt_json(const Prompt *prompt)
{
	const Pattern *pattern = prompt->pattern;
	json_t *json = json_pack("{ss so so so si si so}", "kind", prompt_names[prompt->kind], "text",
				 json_text(prompt->text), "place", json_text(prompt->place), "marks",
				 json_texts(prompt->marks), "step", prompt->step, "steps", prompt->steps,
				 "answers", json_names_in_set(answer_names, answers_taken(prompt)));

	if (prompt->unit)
		json_object_set_new(json, "unit", unit_result_json(prompt->unit));
	if (prompt->value)
		json_object_update_new(json, json_pack("{so sb}", "value", value_json(prompt),
						       "can_leave_out", prompt->can_leave_out));
	if (prompt->delivery)
		json_object_set_new(json, "check", delivery_check_json(prompt->delivery));
	if (prompt->finding)
		json_object_set_new(json, "finding", camera_finding_json(prompt->finding));
	if (prompt->kind == PROMPT_UNIT || prompt->takes_lit_findings) {
		g_auto(GStrv) marks = prompt_marks_in_words(prompt);

		json_object_update_new(
			json, json_pack("{so so}", "criteria", criteria_json(&prompt->profile->criteria),
					"marks_in_words", json_texts((const char *const *)marks)));
	}
	if (pattern)
		json_object_update_new(
			json,
			json_pack("{so so s{so so so so}}", "panel", panel_json(prompt->profile), "defects",
				  visual_defects_json(), "pattern", "name", json_text(pattern->name),
				  "look_for", json_text(pattern->look_for), "levels",
				  frame_json(pattern->frame), "glass", frame_json(prompt->glass)));
	return json;
}

json_t *live_view_json(const LiveView *live)
{
	g_autofree char *picture = photo_encode(live->picture);

	return json_pack("{ss so sb}", "picture", picture, "advice", json_text(live->advice), "fit",
			 live->is_fit);
}

static bool read_defect(const Prompt *prompt, const json_t *request, Answer *answer, GError **error)
{
	const char *codes[VISUAL_DEFECT_COUNT + 1] = {0};
	int index = 0;

	for (int i = 0; i < VISUAL_DEFECT_COUNT; i++)
		codes[i] = defect_names[i].code;

	bool ok = text_choose("defect", text_or(field_text(request, "code"), ""), codes, &index, error) &&
		  field_int(request, "x", "the column", 0, prompt->profile->width - 1, &answer->x, error) &&
		  field_int(request, "y", "the row", 0, prompt->profile->height - 1, &answer->y, error);

	answer->defect = index;
	return ok;
}

bool answer_from_json(const Prompt *prompt, const json_t *request, Answer *answer, GError **error)
{
	g_autofree char *text = text_clean(text_or(field_text(request, "text"), ""));
	int kind;

	if (!text_choose("answer", text_or(field_text(request, "answer"), ""), answer_names, &kind, error))
		return false;
	if (!(answers_taken(prompt) & 1U << kind))
		return fail(error, ERROR_INPUT, "this step does not take the answer '%s'",
			    answer_names[kind]);
	*answer = answer_of(kind);
	if (g_strlcpy(answer->text, text, sizeof(answer->text)) > ANSWER_TEXT_LIMIT)
		return fail(error, ERROR_INPUT, "the text is over %d bytes; shorten it", ANSWER_TEXT_LIMIT);
	if (kind == ANSWER_VOID && prompt->kind != PROMPT_REPEATED_FAILURE && !*text)
		return fail(error, ERROR_INPUT, "a void needs a reason, which stays in the lot's record");
	if (kind == ANSWER_DEFECT && prompt->delivery && !*text)
		return fail(error, ERROR_INPUT, "say what is wrong, which the supplier will read");
	if (kind == ANSWER_FINDING)
		return (prompt->takes_lit_findings ? lit_finding_parse : finding_parse)(
			&prompt->profile->criteria, text, &answer->finding, error);
	if (kind == ANSWER_DEFECT && prompt->kind == PROMPT_PATTERN)
		return read_defect(prompt, request, answer, error);
	return prompt->kind != PROMPT_ROOM ||
	       climate_parse(field_text(request, "temperature"), field_text(request, "humidity"),
			     &answer->climate, error);
}
