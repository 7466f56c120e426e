#include "inspect/grade.h"

#include "base/list.h"

/* The mean is compared doubled, so that no rounding can move a boundary. */
static bool meets(const Finding *finding, const SizeCondition *condition)
{
	const int64_t *sizes = finding->sizes_nm;
	int64_t doubled_nm = condition->size == SIZE_MEAN ? sizes[0] + sizes[1] : 2 * sizes[condition->size];

	return condition->inclusive ? doubled_nm <= 2 * condition->limit_nm
				    : doubled_nm < 2 * condition->limit_nm;
}

static const CosmeticRule *rule_for(const Finding *finding)
{
	const Criterion *criterion = finding->criterion;

	for (const CosmeticRule *rule = criterion->rules; rule < criterion->rules + criterion->rule_count;
	     rule++) {
		bool fits = true;

		for (int i = 0; i < rule->condition_count; i++)
			fits &= meets(finding, &rule->conditions[i]);
		if (fits)
			return rule;
	}
	return NULL;
}

static bool is_exempt(const Finding *finding)
{
	return finding->outside && finding->criterion->active_area_only;
}

/* Its number among the unit's findings that fall under the same rule. */
static int ordinal(const GArray *findings, const Finding *finding, const CosmeticRule *rule)
{
	int count = 0;

	FOR_EACH (const Finding, other, findings)
		count += other <= finding && !is_exempt(other) && rule_for(other) == rule;
	return count;
}

static bool uses_mean(const Criterion *criterion)
{
	return criterion->rule_count && criterion->rules[0].condition_count &&
	       criterion->rules[0].conditions[0].size == SIZE_MEAN;
}

/* Says why into `reason`; returns whether the finding is allowed. */
static bool judge(const GArray *findings, const Finding *finding, GString *reason)
{
	const Criterion *criterion = finding->criterion;
	const CosmeticRule *rule = rule_for(finding);

	if (is_exempt(finding)) {
		g_string_append(reason, "ignored outside the active area");
		return true;
	}
	if (!criterion->rule_count) {
		g_string_append(reason, "none is allowed");
		return false;
	}

	g_autofree char *bounds =
		cosmetic_rule_text(criterion, rule ? rule : &criterion->rules[criterion->rule_count - 1]);

	if (!rule)
		g_string_append_printf(reason, "none is allowed beyond %s", bounds);
	else if (rule->allowed == ANY_NUMBER)
		g_string_append_printf(reason, "ignored at %s", bounds);
	else
		g_string_append_printf(reason, "number %d of %d allowed at %s",
				       ordinal(findings, finding, rule), rule->allowed, bounds);
	return rule && ordinal(findings, finding, rule) <= rule->allowed;
}

DefectClass grade_findings(const GArray *findings, UnitResult *result)
{
	DefectClass gravest = CLASS_NONE;

	FOR_EACH (const Finding, finding, findings) {
		const Criterion *criterion = finding->criterion;
		g_autofree char *text = finding_text(finding);
		g_autoptr(GString) reason = g_string_new(text);

		if (uses_mean(criterion))
			g_string_append_printf(
				reason, " (d = %s mm)",
				length_exact_label((finding->sizes_nm[0] + finding->sizes_nm[1]) / 2).text);
		g_string_append(reason, ": ");

		DefectClass class = judge(findings, finding, reason) ? CLASS_NONE : criterion->class;

		gravest = class_gravest(gravest, class);
		LIST_ADD(result->defects, Defect, .code = criterion->kind, .title = criterion->title,
			 .class = class, .found_by = BY_INSPECTOR, .pattern = finding->pattern,
			 .is_graded = true, .detail = unit_result_text(result, "%s", reason->str),
			 .origin = criterion->origin, .x = -1, .y = -1);
	}
	return gravest;
}
