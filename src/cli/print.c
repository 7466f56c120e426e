#include "cli/print.h"

#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "base/date.h"
#include "base/list.h"
#include "base/text.h"
#include "base/translation.h"
#include "lot/delivery_checks.h"
#include "lot/remarks.h"
#include "lot/tally.h"
#include "spec/plain_words.h"

bool takes_escapes(FILE *stream)
{
	return isatty(fileno(stream)) && g_strcmp0(g_getenv("TERM"), "dumb") != 0;
}

const char *ink(FILE *stream, Ink which)
{
	static const char *const escapes[] = {"\033[0m",    "\033[1m",	  "\033[1;32m",
					      "\033[1;31m", "\033[1;33m", "\033[1;35m"};

	return takes_escapes(stream) && !text_or(g_getenv("NO_COLOR"), NULL) ? escapes[which] : "";
}

void print_inked(FILE *stream, Ink which, const char *format, ...)
{
	va_list args;

	va_start(args, format);
	fputs(ink(stream, which), stream);
	vfprintf(stream, format, args);
	fputs(ink(stream, INK_PLAIN), stream);
	va_end(args);
}

Ink ink_of_verdict(const char *verdict)
{
	if (text_find(verdict, (const char *[]){"pass", "accepted", "ok", NULL}) >= 0)
		return INK_GOOD;
	return text_find(verdict, (const char *[]){"fail", "failed", "rejected", NULL}) >= 0 ? INK_BAD
											     : INK_WARNING;
}

int terminal_columns(FILE *stream)
{
	struct winsize size;

	return ioctl(fileno(stream), TIOCGWINSZ, &size) == 0 && size.ws_col ? size.ws_col : 140;
}

static int cell_columns(const char *text)
{
	int columns = 0;

	for (; *text; text = g_utf8_next_char(text))
		columns += g_unichar_iswide(g_utf8_get_char(text))
				   ? 2
				   : !g_unichar_iszerowidth(g_utf8_get_char(text));
	return columns;
}

void print_columns(FILE *stream, const char *rows)
{
	g_autofree char *valid = g_utf8_make_valid(rows, -1);
	g_auto(GStrv) lines = g_strsplit(valid, "\n", -1);
	int widths[16] = {0};

	for (int pass = 0; pass < 2; pass++) {
		for (char **line = lines; *line && **line; line++) {
			g_auto(GStrv) cells = g_strsplit(g_strchomp(*line), "\t", G_N_ELEMENTS(widths));

			for (int i = 0; cells[i]; i++) {
				if (pass)
					fprintf(stream, "  %s%*s", cells[i],
						cells[i + 1] ? widths[i] - cell_columns(cells[i]) : 0,
						cells[i + 1] ? "" : "\n");
				else if (cells[i + 1])
					widths[i] = MAX(widths[i], cell_columns(cells[i]));
			}
		}
	}
}

void print_simulated(FILE *stream, bool simulated)
{
	if (simulated)
		print_inked(stream, INK_SIMULATED, " [SIMULATED]");
}

char *tally_text(const Tally *tally)
{
	GString *text = g_string_new(NULL);

	g_string_printf(text, _("%d of %d done"), tally->units_done, tally->units_due);
	for (int class = 0; class < tally->class_count; class ++) {
		const ClassTally *count = &tally->classes[class];

		g_string_append_printf(text, "; %s %d (%s%sAc %d, Re %d)", _(class_names[class]),
				       count->defectives, count->stage ? _("2nd sample") : "",
				       count->stage ? ", " : "", count->ac, count->re);
	}
	return g_string_free(text, FALSE);
}

static char *limits_text(const Measurement *m)
{
	GString *text = g_string_new(NULL);

	if (m->min != NO_VALUE)
		text_list_add(text, ", ", _("min %s"), measurement_label(m, m->min).text);
	if (m->max != NO_VALUE)
		text_list_add(text, ", ", _("max %s"), measurement_label(m, m->max).text);
	return g_string_free(text, FALSE);
}

char *measurement_text(const Measurement *m)
{
	g_autofree char *limits = limits_text(m);
	g_autofree char *title = in_users_language(check_title(m->name));

	if (m->result == RESULT_RECORDED)
		return g_strdup_printf("%s %s", title, measurement_label(m, m->value).text);
	return g_strdup_printf("%s %s (%s) %s", title,
			       m->over_range ? _("over range") : measurement_label(m, m->value).text, limits,
			       m->result == RESULT_FAIL ? _("FAIL") : _(measurement_result_names[m->result]));
}

void print_unit_result(FILE *stream, const UnitResult *result)
{
	g_autoptr(GString) rows = g_string_new("Check\tPattern\tValue\tLimit\tResult\n");

	FOR_EACH (const Measurement, m, result->measurements) {
		g_autofree char *limits = limits_text(m);

		if (m->value != NO_VALUE)
			g_string_append_printf(rows, "%s\t%s\t%s%s\t%s\t%s\n", check_title(m->name),
					       text_or(m->pattern, ""), m->over_range ? "over " : "",
					       measurement_label(m, m->value).text, limits,
					       measurement_result_names[m->result]);
	}
	print_columns(stream, rows->str);
	FOR_EACH (const Defect, d, result->defects) {
		g_autofree char *evidence =
			d->detail ? in_plain_words(d->detail) : g_strconcat("seen on ", d->pattern, NULL);

		fprintf(stream, "%s: %s (%s), %s\n",
			(const char *[]){"Major", "Minor", "Critical", "Allowed"}[d->class], d->title,
			d->origin, evidence);
	}
	FOR_EACH (const Withdrawn, each, result->withdrawn)
		fprintf(stream, "Withdrawn: %s (%s)\n", each->defect.title, each->why);
	for (guint i = 0; i < result->open_checks->len; i++) {
		const OpenCheck *check = &g_array_index(result->open_checks, OpenCheck, i);
		bool same_as_next =
			i + 1 < result->open_checks->len && g_str_equal(check[1].reason, check->reason);

		fprintf(stream, "%s%s",
			i && g_str_equal(check[-1].reason, check->reason) ? "; " : "Not measured: ",
			limit_title(check->name));
		if (!same_as_next)
			fprintf(stream, " (%s)\n", check->reason);
	}
	if (result->status_byte >= 0)
		fprintf(stream, "Status byte: %02X (logged only)\n", result->status_byte);
}

static void print_plans(FILE *stream, const Lot *lot, const Tally *tally)
{
	g_autoptr(GString) rows = g_string_new("Class\tAQL\tSeverity\tSample\tAc\tRe\tDefectives\tResult\n");

	for (DefectClass class = 0; class < CLASS_COUNT; class ++) {
		const Plan *plan = &lot->plans[class];
		const ClassTally *count = &tally->classes[class];

		for (int stage = 0; stage < plan->stage_count; stage++) {
			g_string_append_printf(rows, "%s\t%s\t%s\t%d\t%d\t%d",
					       stage ? "  both samples" : class_names[class],
					       stage ? "" : text_or(plan_aql_name(plan), "-"),
					       stage ? "" : text_or(plan_severity_name(plan), "-"),
					       plan_units_through(plan, stage, lot->delivery.size),
					       plan->stages[stage].ac, plan->stages[stage].re);
			if (stage == count->stage && count->inspected)
				g_string_append_printf(rows, "\t%d in %d\t%s", count->defectives,
						       count->inspected, outcome_names[count->outcome]);
			g_string_append_c(rows, '\n');
		}
	}
	if (tally->class_count > CLASS_COUNT) {
		const ClassTally *count = &tally->classes[CLASS_CRITICAL];

		g_string_append_printf(rows, "critical\t-\t-\t%d\t%d\t%d", count->n, count->ac, count->re);
		if (count->inspected)
			g_string_append_printf(rows, "\t%d in %d\t%s", count->defectives, count->inspected,
					       outcome_names[count->outcome]);
	}
	print_columns(stream, rows->str);
	if (g_str_equal(lot->severity_reasons[CLASS_MAJOR], lot->severity_reasons[CLASS_MINOR]))
		fprintf(stream, "Severity: %s.\n", lot->severity_reasons[CLASS_MAJOR]);
	else
		fprintf(stream, "Major severity: %s.\nMinor severity: %s.\n",
			lot->severity_reasons[CLASS_MAJOR], lot->severity_reasons[CLASS_MINOR]);
}

static void print_delivery(FILE *stream, const Lot *lot)
{
	const Delivery *delivery = &lot->delivery;
	const char *const details[][2] = {
		{"order", delivery->purchase_order}, {"supplier's lot", delivery->supplier_lot},
		{"date code", delivery->date_code},  {"house part", delivery->house_part},
		{"resubmission of", lot->original},  {"resubmitted as", lot->resubmitted_as}};

	print_inked(stream, INK_BOLD, "Lot %s", delivery->code);
	fprintf(stream, ": %d x %s from %s", delivery->size, lot->part, delivery->supplier);
	print_simulated(stream, lot->simulated);
	fprintf(stream, "\nReceived %s", delivery->received_on);
	for (size_t i = 0; i < G_N_ELEMENTS(details); i++)
		if (details[i][1])
			fprintf(stream, "; %s %s", details[i][0], details[i][1]);
	if (lot->own_plan)
		fprintf(stream, "\nPlan: %s", lot->own_plan);
	else
		fprintf(stream, "\nLevel %s, code letter %c", level_names[lot->level], lot->code_letter);
	fprintf(stream, "; %s, %s supply\n", lot->bus, lot->supply);
}

static void print_delivery_checks(FILE *stream, const Lot *lot)
{
	g_autoptr(GArray) statuses = lot_delivery_statuses(lot);
	g_autoptr(GString) rows = g_string_new("Delivery check\tClass\tResult\n");
	bool any_is_open = false;

	FOR_EACH (const DeliveryStatus, status, statuses) {
		g_string_append_printf(
			rows, "%s\t%s\t%s%s%s%s\n", status->check->name, class_names[status->check->class],
			status->result != DELIVERY_NOT_MADE ? delivery_result_names[status->result]
			: delivery_status_is_due(status)    ? "DUE"
							    : "not made",
			status->waived ? ", waived" : "", status->detail ? ": " : "",
			text_or(status->detail, ""));
		any_is_open |= status->result == DELIVERY_NOT_MADE && !status->waived;
	}
	if (statuses->len)
		print_columns(stream, rows->str);
	if (any_is_open && lot->decision.verdict == LOT_OPEN)
		fputs("'oledqc lot check' asks about the delivery.\n", stream);
}

static void print_verdict(FILE *stream, const Lot *lot, const Tally *tally)
{
	const Decision *decision = &lot->decision;
	const Disposition *disposition = &lot->disposition;
	g_autofree char *word = g_ascii_strup(lot_verdict_names[decision->verdict], -1);

	print_inked(stream, ink_of_verdict(word), "%s", word);
	if (decision->verdict == LOT_CANCELLED)
		fprintf(stream,
			": its id is free again, it stays in the register, and the name %s finds it\n",
			lot->reference);
	else if (decision->verdict == LOT_OPEN)
		fprintf(stream, ": %d of %d units inspected\n", tally->units_done, tally->units_due);
	else
		fprintf(stream, ": %d units %s%s, %s by %s\n", tally->units_done,
			source_names[decision->source], decision->curtailed ? " (curtailed)" : "",
			decision_time_label(decision).text, decision->decided_by);
	if (decision->flag)
		fprintf(stream, "Flagged: %s\n", decision->flag);
	if (!disposition->id)
		return;
	fputs("Disposition:", stream);
	for (Destination to = 0; to < DESTINATION_COUNT; to++)
		if (disposition->quantities[to])
			fprintf(stream, " %d %s;", disposition->quantities[to], destination_names[to]);
	fprintf(stream, "%s%s%s approved by %s\n", disposition->rma ? " RMA " : "",
		text_or(disposition->rma, ""), disposition->rma ? ";" : "", disposition->approver);
}

void print_lot(FILE *stream, const Lot *lot)
{
	Tally tally = lot_tally(lot);
	g_auto(GStrv) remarks = lot_remarks(lot);

	print_delivery(stream, lot);
	print_plans(stream, lot, &tally);
	print_delivery_checks(stream, lot);
	FOR_EACH (const Attempt, attempt, lot->attempts) {
		if (attempt->verdict != UNIT_PASS || attempt->void_reason)
			fprintf(stream, "Unit %d%s%s: %s%s%s%s%s\n", attempt->unit,
				attempt->serial ? ", serial " : "", text_or(attempt->serial, ""),
				unit_verdict_names[attempt->verdict], attempt->defects ? ", " : "",
				text_or(attempt->defect_titles, ""),
				attempt->void_reason	    ? "; VOIDED: "
				: attempt_is_valid(attempt) ? ""
							    : "; not counted",
				text_or(attempt->void_reason, ""));
	}
	FOR_EACH (const LotEvent, event, lot->events)
		if (event->kind != EVENT_VOID && event->kind != EVENT_DELIVERY_PASSED)
			fprintf(stream, "%s, %s: %s (%s): %s%s%s\n", timestamp_label(event->recorded_at).text,
				event->operator_name, event_names[event->kind],
				event->kind == EVENT_WAIVE ? limit_title(event->subject) : event->subject,
				event->reason, event->approver ? "; approved by " : "",
				text_or(event->approver, ""));
	for (char **remark = remarks; *remark; remark++)
		fprintf(stream, "%s\n", *remark);
	print_verdict(stream, lot, &tally);
}

void print_picks(FILE *stream, const Lot *lot, const GArray *picks)
{
	int first_sample = lot_first_sample(lot);
	const Pick *all = (const Pick *)(void *)picks->data;
	g_autoptr(GString) rows = g_string_new(NULL);

	fprintf(stream, "Pick list (seed %u); keep the units in this order:\n", lot->seed);
	for (int first = 0, next; first < (int)picks->len; first = next) {
		g_autoptr(GString) places = g_string_new(NULL);

		for (next = first; next < (int)picks->len && next - first < 12; next++) {
			if (next > first &&
			    (all[next].box != all[first].box || all[next].tray != all[first].tray ||
			     all[next].number < all[next - 1].number || next == first_sample))
				break;
			text_list_add(places, " ", "%d",
				      all[next].box ? all[next].position : all[next].number);
		}
		if (first == first_sample)
			g_string_append(rows, "Only for a second sample:\n");
		g_string_append_printf(rows, next - first > 1 ? "units %d-%d\t" : "unit %d\t", first + 1,
				       next);
		if (all[first].box)
			g_string_append_printf(rows, "box %d, tray %d\t", all[first].box, all[first].tray);
		g_string_append_printf(rows, "%s%s %s\n", all[first].box ? "position" : "number",
				       plural_s(next - first), places->str);
	}
	print_columns(stream, rows->str);
}

char *carried_options(const Cli *cli, bool simulated)
{
	g_autofree char *database = cli_option(cli, "db") ? text_for_shell(cli_option(cli, "db")) : NULL;

	return g_strconcat(simulated ? " --virtual" : "", database ? " --db " : "", database, NULL);
}

void print_selftest(FILE *stream, const Wiring *wiring, bool simulated, const GArray *items)
{
	fprintf(stream, "Fixture %s", wiring->name);
	print_simulated(stream, simulated);
	fputc('\n', stream);
	FOR_EACH (const SelftestItem, item, items) {
		print_inked(stream, ink_of_verdict(item_result_names[item->result]), "  %-11s",
			    item->result == ITEM_FAILED ? "FAILED" : item_result_names[item->result]);
		fprintf(stream, "  %-16s %s\n", item->name, item->text);
	}
}
