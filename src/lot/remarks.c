#include "lot/remarks.h"

#include "base/list.h"
#include "base/text.h"
#include "lot/delivery_checks.h"
#include "lot/grounds.h"
#include "lot/tally.h"

/* The page to sign stays one page; the list of units has them all. */
#define UNITS_NAMED 20

typedef struct {
	GString *text;
	int count, last_unit;
} UnitList;

static void unit_list_add(UnitList *list, const Attempt *attempt)
{
	bool same_unit = attempt->unit == list->last_unit;

	list->last_unit = attempt->unit;
	list->count += !same_unit;
	if (list->count > UNITS_NAMED)
		return;

	const char *defects = text_or(attempt->defect_titles, "");

	if (same_unit)
		g_string_append_printf(g_string_truncate(list->text, list->text->len - 1), "; %s)", defects);
	else
		text_list_add(list->text, ", ", "%d (%s%s%s)", attempt->unit, defects,
			      attempt->serial ? "; serial " : "", text_or(attempt->serial, ""));
}

/* "units 3 (Cracked glass), 9 (Short circuit)". It frees the list. */
static char *unit_list_end(UnitList *list)
{
	g_string_prepend(list->text, list->count == 1 ? "unit " : "units ");
	if (list->count > UNITS_NAMED)
		g_string_append_printf(list->text, " and %d more", list->count - UNITS_NAMED);
	return g_string_free(list->text, FALSE);
}

static Label why_uncounted(const Samples *samples, const Attempt *attempt)
{
	Label why;

	if (attempt_is_valid(attempt))
		g_snprintf(why.text, sizeof(why.text), "beyond the %s sample of %d",
			   class_names[attempt->class], samples->last_unit[attempt->class]);
	else
		g_strlcpy(why.text,
			  attempt->void_reason		   ? "voided"
			  : attempt->lot_cancelled	   ? "the lot is cancelled"
			  : attempt->verdict == UNIT_ERROR ? "the fixture failed"
							   : "its test was not finished",
			  sizeof(why.text));
	return why;
}

GArray *lot_uncounted(const Lot *lot)
{
	Samples samples = lot_samples(lot);
	GArray *found = LIST_OF(Uncounted);

	FOR_EACH (const Attempt, attempt, lot->attempts)
		if (attempt->defects && samples_count_as(&samples, attempt) == CLASS_NONE)
			LIST_ADD(found, Uncounted, attempt, why_uncounted(&samples, attempt));
	return found;
}

typedef struct {
	Attempt attempt;
	const char *why;
} Mention;

/* One sentence for each reason, with all its units. It uses the reasons up. */
static void remark_by_reason(const char *what, GArray *mentions, GPtrArray *remarks)
{
	FOR_EACH (const Mention, first, mentions) {
		const char *why = first->why;

		if (!why)
			continue;

		UnitList units = {.text = g_string_new(NULL)};

		FOR_EACH (Mention, other, mentions) {
			if (g_strcmp0(other->why, why) != 0)
				continue;
			unit_list_add(&units, &other->attempt);
			other->why = NULL;
		}

		g_autofree char *names = unit_list_end(&units);

		g_ptr_array_add(remarks, g_strdup_printf("%s (%s): %s.", what, why, names));
	}
}

static void remark_on_uncounted(const Lot *lot, GPtrArray *remarks)
{
	g_autoptr(GArray) found = lot_uncounted(lot);
	g_autoptr(GArray) mentions = LIST_OF(Mention);

	FOR_EACH (const Uncounted, each, found)
		LIST_ADD(mentions, Mention, *each->attempt, each->why.text);
	remark_by_reason("Found defective but not counted", mentions, remarks);
}

static void remark_on_withdrawals(const Lot *lot, GPtrArray *remarks)
{
	g_autoptr(GArray) mentions = LIST_OF(Mention);

	/* Dust casts no doubt on a verdict. */
	FOR_EACH (const Withdrawal, each, lot->withdrawals)
		if (!g_str_equal(each->why, WIPED_AWAY))
			LIST_ADD(mentions, Mention, {.unit = each->unit, .defect_titles = each->title},
				 each->why);
	remark_by_reason("Found and then withdrawn", mentions, remarks);
}

static void remark_on_counting(const Lot *lot, GPtrArray *remarks)
{
	const Decision *stored = &lot->decision;
	Decision today = stored->source == SOURCE_INSPECTED ? lot_decide(lot, stored->curtailed) : *stored;
	int spilled = (lot_is_decided(lot) ? stored : &today)->majors_as_minor;

	if (stored->verdict == LOT_ACCEPTED && today.verdict == LOT_REJECTED)
		g_ptr_array_add(remarks, g_strdup("This lot was decided by a release that left major "
						  "defectives beyond the major sample out. Counted as minor, "
						  "they reject it: reopen it, and inspect it again."));
	if (lot_was_saved_by_second_major_sample(lot))
		g_ptr_array_add(remarks, g_strdup("The second sample's major defectives count as major, "
						  "since that class drew one. Had they counted as minor, as "
						  "they do otherwise, the lot would be rejected."));
	if (lot->earlier_verdicts)
		g_ptr_array_add(remarks, g_strdup_printf("Earlier, this lot was %s.", lot->earlier_verdicts));
	if (g_strcmp0(text_or(lot->named_supplier, lot->delivery.supplier), lot->delivery.supplier) != 0)
		g_ptr_array_add(
			remarks,
			g_strdup_printf(
				"It was recorded under the name %s, which is joined to this supplier.",
				lot->named_supplier));
	if (spilled)
		g_ptr_array_add(remarks, g_strdup_printf("The minor count includes %d major defective%s "
							 "beyond the major sample of %d.",
							 spilled, plural_s(spilled),
							 lot_samples(lot).last_unit[CLASS_MAJOR]));
}

static void remark_on_hand_checks(const Lot *lot, GPtrArray *remarks)
{
	g_autoptr(GArray) grounds = lot_grounds(lot), statuses = lot_delivery_statuses(lot);

	FOR_EACH (const Ground, ground, grounds)
		g_ptr_array_add(remarks, g_strdup_printf("%s. That rejects the lot.", ground->detail));
	FOR_EACH (const DeliveryStatus, status, statuses) {
		if (status->result != DELIVERY_FAILED || grounds_have(grounds, status->check->name))
			continue;

		g_autofree char *text = delivery_failure_text(status);

		g_ptr_array_add(
			remarks,
			g_strdup_printf("%s. %s", text,
					status->waived ? "It was waived."
					: status->check->class == CLASS_MINOR
						? "That is minor, and does not reject the lot."
						: "That was not known at the verdict: reopen the lot."));
	}
}

static void remark_on_burnins(const Lot *lot, GPtrArray *remarks)
{
	const BurninFailure *all = (const BurninFailure *)(void *)lot->burnin_failures->data;

	for (guint first = 0, end = 0; first < lot->burnin_failures->len; first = end) {
		while (end < lot->burnin_failures->len && g_str_equal(all[end].burnin, all[first].burnin))
			end++;
		g_ptr_array_add(remarks,
				g_strdup_printf("Burn-in %s failed %u unit%s of this lot, which its verdict "
						"does not take in. Socket %d%s%s: %s.",
						all[first].burnin, end - first, plural_s(end - first),
						all[first].socket, all[first].serial ? ", serial " : "",
						text_or(all[first].serial, ""),
						text_or(all[first].reason, "")));
	}
}

static int counted_defectives(const Lot *lot)
{
	int counted = 0;

	for (DefectClass class = 0; class < COUNTED_CLASSES; class ++)
		counted += lot->decision.classes[class].defectives;
	return counted;
}

static UnitList failed_in_inspection(const Lot *lot)
{
	UnitList failed = {.text = g_string_new(NULL)};

	FOR_EACH (const Attempt, attempt, lot->attempts)
		if (attempt->defects && !attempt->void_reason)
			unit_list_add(&failed, attempt);
	return failed;
}

int lot_failed_units(const Lot *lot)
{
	UnitList failed = failed_in_inspection(lot);

	g_string_free(failed.text, TRUE);
	return MAX(failed.count, counted_defectives(lot)) + (int)lot->burnin_failures->len;
}

char *lot_pull_warning(const Lot *lot)
{
	const int *to = lot->disposition.quantities;
	UnitList failed = failed_in_inspection(lot);
	int counted = counted_defectives(lot), burnt = (int)lot->burnin_failures->len;
	int count = lot_failed_units(lot), kept_out = lot->delivery.size - to[TO_STOCK] - to[TO_USE_AS_IS];
	g_autofree char *names = unit_list_end(&failed);
	g_autoptr(GString) which = g_string_new(failed.count ? names
						: counted    ? "the defectives that the inspection found"
							     : "");

	if (!(to[TO_STOCK] + to[TO_USE_AS_IS]) || kept_out >= count)
		return NULL;
	if (burnt)
		text_list_add(which, ", and ", "the %d that failed a burn-in", burnt);
	return g_strdup_printf("%d unit%s failed, but the disposition keeps %s%d out of %s. Pull %s.", count,
			       plural_s(count), kept_out ? "only " : "", kept_out,
			       to[TO_USE_AS_IS] ? "use" : "stock", which->str);
}

GStrv lot_remarks(const Lot *lot)
{
	GPtrArray *remarks = g_ptr_array_new_null_terminated(4, NULL, TRUE);
	char *pull = lot_pull_warning(lot), *unconfirmed = profile_unconfirmed_note(lot->profile_text);

	if (pull)
		g_ptr_array_add(remarks, pull);
	if (unconfirmed)
		g_ptr_array_add(remarks, unconfirmed);
	remark_on_hand_checks(lot, remarks);
	remark_on_burnins(lot, remarks);
	remark_on_counting(lot, remarks);
	remark_on_uncounted(lot, remarks);
	remark_on_withdrawals(lot, remarks);
	return (GStrv)g_ptr_array_free(remarks, FALSE);
}
