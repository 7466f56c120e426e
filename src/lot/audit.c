#include "lot/audit.h"

#include "base/list.h"
#include "lot/grounds.h"
#include "lot/private.h"
#include "lot/tally.h"

/* Each gives a sentence for every record that contradicts those under it. */
static const char *const contradictions[] = {
	"SELECT printf('lot %s, unit %d: its class or verdict does not follow from its defects', lot, unit) "
	"FROM attempts a"
	" WHERE verdict IN ('pass', 'fail') AND ((verdict = 'pass') != (class = 'none') OR class != COALESCE("
	"(SELECT MIN(class) FROM defect WHERE record_id = attempt_id), 'none'))",
	"SELECT printf('lot %s, unit %d: it passed with a required check left open', lot, unit) FROM attempts"
	" JOIN open_check ON record_id = attempt_id WHERE verdict = 'pass' AND required AND NOT waived",
	"SELECT printf('lot %s, unit %d: %s is not judged as its limits call for', lot, a.unit, name) FROM "
	"attempts a"
	" JOIN measurement ON record_id = attempt_id WHERE CASE result"
	" WHEN 'pass' THEN value > maximum OR value < minimum"
	" WHEN 'marginal' THEN value - uncertainty > maximum OR value + uncertainty < minimum"
	" WHEN 'fail' THEN verdict = 'pass' OR NOT (over_range OR COALESCE(value > maximum, 0) OR "
	"COALESCE(value < minimum, 0)) END",
	"SELECT printf('lot %s, unit %d: it counts twice', lot, unit) FROM attempts WHERE valid GROUP BY "
	"lot_id, unit HAVING COUNT(*) > 1",
	"SELECT printf('lot %s, unit %d: a defect that was shown is gone', lot, unit) FROM attempt_sequel s "
	"JOIN attempts ON attempt_id = s.record_id"
	" JOIN defect d ON d.record_id = draft_id WHERE d.class != 'none' AND code NOT IN (SELECT code FROM "
	"defect WHERE record_id = s.record_id UNION SELECT code FROM withdrawn_defect WHERE record_id = "
	"s.record_id)",
	"SELECT printf('lot %s: it has two verdicts', lot) FROM lots GROUP BY lot_id HAVING COUNT(*) > 1",
	"SELECT printf('burn-in %s: its verdict does not follow from its units', burnin) FROM burnins b"
	" WHERE verdict != 'running' AND verdict != (SELECT CASE WHEN MAX(verdict = 'fail') THEN 'fail'"
	" WHEN MIN(verdict = 'pass') THEN 'pass' ELSE 'error' END FROM burnin_units WHERE burnin_id = "
	"b.burnin_id)",
	"SELECT printf('burn-in %s, socket %d: it passed without all its powered hours', u.burnin, socket) "
	"FROM burnin_units u"
	" JOIN burnin b ON b.record_id = u.burnin_id WHERE verdict = 'pass' AND planned_powered_ms != "
	"(SELECT TOTAL(span_ms)"
	" FROM burnin_sample s WHERE s.burnin_id = u.burnin_id AND s.socket = u.socket AND activity != "
	"'rest')",
};

static bool plans_hold(const Lot *lot)
{
	Plan own[CLASS_COUNT] = {0};
	bool hold = lot->own_plan ? lot_look_up_own_plans(lot, own, NULL)
				  : lot->code_letter == plan_code_letter(lot->delivery.size, lot->level);

	for (DefectClass class = 0; hold && class < CLASS_COUNT; class ++) {
		const Plan *stored = &lot->plans[class];

		if (stored->severity == SEVERITY_DISCONTINUED)
			return false;

		Plan due = lot->own_plan ? own[class]
					 : plan_look_up(lot->code_letter, stored->aql, stored->severity,
							lot->double_sampling);

		hold = due.stage_count == stored->stage_count &&
		       memcmp(due.stages, stored->stages, (size_t)due.stage_count * sizeof(Stage)) == 0;
	}
	return hold;
}

static bool verdict_holds(const Lot *lot)
{
	const Decision *stored = &lot->decision;
	Decision derived = stored->source == SOURCE_INSPECTED ? lot_decide_as_stored(lot) : *stored;
	const ClassCount *critical = &stored->classes[CLASS_CRITICAL];
	g_autoptr(GArray) grounds = lot_grounds(lot);
	bool holds = derived.majors_as_minor == stored->majors_as_minor &&
		     derived.classes[CLASS_CRITICAL].defectives == critical->defectives &&
		     (critical->outcome == OUTCOME_REJECTED) == (critical->defectives > 0);

	for (DefectClass class = 0; class < CLASS_COUNT; class ++) {
		const ClassCount *count = &stored->classes[class];
		bool two_samples = count->first_defectives >= 0;

		if (stored->source != SOURCE_INSPECTED)
			derived.classes[class] = lot_judge_counts(
				&lot->plans[class], lot->delivery.size,
				two_samples ? count->first_defectives : count->defectives,
				two_samples ? count->defectives - count->first_defectives : -1);
		holds &= derived.classes[class].defectives == count->defectives &&
			 derived.classes[class].outcome == count->outcome;
	}
	/* A log from elsewhere may be known to differ from the scheme; it was flagged when it came in. */
	return stored->flag ||
	       (holds && derived.verdict == stored->verdict &&
		(grounds->len ? LOT_REJECTED : lot_verdict_of(derived.classes)) == stored->verdict &&
		grounds->len == lot->grounds->len);
}

int audit_verdicts(Store *store, GPtrArray *faults, GError **error)
{
	g_autoptr(GArray) ids = store_list_lots(store, &(LotFilter){0});

	for (size_t i = 0; i < G_N_ELEMENTS(contradictions); i++)
		for (Rows *rows = store_query(store, contradictions[i], ""); rows_next(rows);)
			g_ptr_array_add(faults, g_strdup(rows_text(rows, 0)));
	FOR_EACH (const int64_t, id, ids) {
		g_autoptr(Lot) lot = store_load_lot(store, *id, error);

		if (!lot)
			break;
		if (!plans_hold(lot))
			g_ptr_array_add(faults, g_strdup_printf("lot %s: its plan is not the %s's",
								lot->delivery.code,
								lot->own_plan ? "buyer" : "standard"));
		else if (lot_is_decided(lot) && !verdict_holds(lot))
			g_ptr_array_add(faults,
					g_strdup_printf("lot %s: its verdict does not follow from its units",
							lot->delivery.code));
	}
	return (int)ids->len;
}
