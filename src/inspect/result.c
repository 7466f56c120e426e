#include "inspect/result.h"

#include "base/list.h"
#include "base/text.h"
#include "base/translation.h"
#include "spec/plain_words.h"

const char *const unit_verdict_names[] = {"pass", "fail", "error", "incomplete", NULL};
const char *const measurement_result_names[] = {"pass", "marginal", "fail", "recorded", "not-measured", NULL};
const char *const finder_names[] = {"inspector", "fixture", "camera", NULL};
const char *const axis_names[] = {"row", "column", NULL};
const char *const line_state_names[] = {"open", "weak", "strong", NULL};

const char *measurement_unit(const Measurement *measurement)
{
	return measurement->unit ? measurement->unit : quantity_base_unit(measurement->quantity);
}

Label measurement_label(const Measurement *measurement, int64_t figure)
{
	return measurement->unit ? measured_label(measurement->quantity, measurement->unit, figure)
				 : quantity_label(measurement->quantity, figure);
}

UnitResult *unit_result_new(int unit)
{
	UnitResult *result = g_new(UnitResult, 1);

	*result = (UnitResult){.unit = unit,
			       .verdict = UNIT_INCOMPLETE,
			       .class = CLASS_NONE,
			       .status_byte = -1,
			       .measurements = LIST_OF(Measurement),
			       .defects = LIST_OF(Defect),
			       .withdrawn = LIST_OF(Withdrawn),
			       .open_checks = LIST_OF(OpenCheck),
			       .scan = {.lines = LIST_OF(SuspectLine)},
			       .camera = {.findings = LIST_OF(CameraFinding)},
			       .strings = g_string_chunk_new(512)};
	return result;
}

void unit_result_free(UnitResult *result)
{
	if (!result)
		return;
	g_array_unref(result->measurements);
	g_array_unref(result->defects);
	g_array_unref(result->withdrawn);
	g_array_unref(result->open_checks);
	g_array_unref(result->scan.lines);
	g_array_unref(result->camera.findings);
	g_string_chunk_free(result->strings);
	g_free(result);
}

UnitResult *unit_result_copy(const UnitResult *result)
{
	UnitResult *copy = g_memdup2(result, sizeof(*result));
	GArray **lists[] = {&copy->measurements, &copy->defects,    &copy->withdrawn,
			    &copy->open_checks,	 &copy->scan.lines, &copy->camera.findings};

	for (size_t i = 0; i < G_N_ELEMENTS(lists); i++)
		*lists[i] = g_array_copy(*lists[i]);
	copy->strings = g_string_chunk_new(512);
	return copy;
}

const char *unit_result_text(UnitResult *result, const char *format, ...)
{
	va_list args;

	va_start(args, format);

	g_autofree char *text = g_strdup_vprintf(format, args);

	va_end(args);
	return g_string_chunk_insert(result->strings, text);
}

const Measurement *unit_result_find(const UnitResult *result, const char *name, const char *pattern)
{
	FOR_EACH (const Measurement, measurement, result->measurements)
		if (g_str_equal(measurement->name, name) &&
		    (!pattern || g_strcmp0(measurement->pattern, pattern) == 0))
			return measurement;
	return NULL;
}

DefectClass unit_result_gravest(const UnitResult *result)
{
	DefectClass gravest = CLASS_NONE;

	FOR_EACH (const Defect, defect, result->defects)
		gravest = class_gravest(gravest, defect->class);
	return gravest;
}

bool unit_result_is_open(const UnitResult *result, const char *check_name)
{
	FOR_EACH (const OpenCheck, check, result->open_checks)
		if (g_str_equal(check->name, check_name))
			return true;
	return false;
}

void unit_result_withdraw(UnitResult *result, guint index, const char *why)
{
	const Defect *defect = &g_array_index(result->defects, Defect, index);

	if (defect->class != CLASS_NONE)
		LIST_ADD(result->withdrawn, Withdrawn, *defect, why);
	g_array_remove_index(result->defects, index);
}

void unit_result_leave_open(UnitResult *result, const char *name, bool required, const char *reason)
{
	if (!unit_result_is_open(result, name))
		LIST_ADD(result->open_checks, OpenCheck, name, reason, required, false);
}

const char *open_check_waiver_name(const OpenCheck *check)
{
	int measured = check_of_name(check->name);

	return measured < 0 ? check->name : check_names[measured];
}

void unit_result_decide(UnitResult *result, const char *const *waived)
{
	bool complete = true;

	FOR_EACH (OpenCheck, check, result->open_checks) {
		check->waived =
			check->required && waived && g_strv_contains(waived, open_check_waiver_name(check));
		complete &= !check->required || check->waived;
	}
	result->class = unit_result_gravest(result);
	/* A pause cannot undo a major or critical defective. A minor one might still turn out major. */
	if (result->abandoned ||
	    ((result->interrupted || !complete) && !result->failed_unlit && !class_is_grave(result->class)))
		result->verdict = UNIT_INCOMPLETE;
	else
		result->verdict = result->class == CLASS_NONE ? UNIT_PASS : UNIT_FAIL;
}

char *line_scan_summary(const LineScan *scan)
{
	GString *text = g_string_new(NULL);

	FOR_EACH (const SuspectLine, line, scan->lines)
		text_list_add(text, ", ", "%s %d %s%s%s", axis_names[line->axis], line->position,
			      line_state_names[line->state], line->primary == EVERY_PRIMARY ? "" : " in ",
			      text_or(primary_name(line->primary), ""));
	if (scan->why_not)
		text_list_add(text, "; ", "cannot tell%s: %s",
			      scan->told[AXIS_ROW]	? " the columns"
			      : scan->told[AXIS_COLUMN] ? " the rows"
							: "",
			      scan->why_not);
	if (!text->len)
		g_string_append(text, "every line is like the others");
	return g_string_free(text, FALSE);
}

char *camera_look_summary(const CameraLook *look)
{
	GString *text = g_string_new(NULL);

	FOR_EACH (const CameraFinding, finding, look->findings) {
		g_autofree char *words = flaw_in_words(&finding->flaw);

		text_list_add(text, "; ", "%s%s", words,
			      finding->confirmed == SEEN_NO ? " (not confirmed)" : "");
	}
	if (look->cannot_tell)
		text_list_add(text, "; ", "cannot tell: %s", look->cannot_tell);
	if (!text->len)
		g_string_append(text, "every pixel is as it should be");
	return g_string_free(text, FALSE);
}

char *unit_result_summary(const UnitResult *result)
{
	GString *text = g_string_new(result->note);
	g_autoptr(GString) open = g_string_new(NULL);

	FOR_EACH (const Defect, defect, result->defects)
		if (defect->class != CLASS_NONE && !strstr(text->str, defect->title))
			text_list_add(text, "; ", N_("%s (%s)"), defect->title, class_names[defect->class]);
	FOR_EACH (const Measurement, measurement, result->measurements)
		if (measurement->result == RESULT_MARGINAL)
			text_list_add(text, "; ", N_("%s: marginal"), limit_title(measurement->name));
	FOR_EACH (const OpenCheck, check, result->open_checks)
		if (check->required && !check->waived)
			text_list_add(open, "; ", "%s", limit_title(check->name));
	if (result->verdict == UNIT_INCOMPLETE && !result->interrupted)
		text_list_add(text, "; ", "not checked: %s", open->str);
	return g_string_free(text, FALSE);
}

bool defect_was_found_unlit(const Defect *defect)
{
	return defect->found_by == BY_INSPECTOR && !defect->pattern;
}

void unit_result_withdraw_powered(UnitResult *result, const char *why)
{
	for (guint i = 0; i < result->defects->len;) {
		if (defect_was_found_unlit(&g_array_index(result->defects, Defect, i)))
			i++;
		else
			unit_result_withdraw(result, i, why);
	}
}

void unit_result_drop_graded(UnitResult *result)
{
	for (guint i = result->defects->len; i-- > 0;)
		if (g_array_index(result->defects, Defect, i).is_graded)
			g_array_remove_index(result->defects, i);
}
