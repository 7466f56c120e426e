/* The notice that the supplier of a rejected lot gets, in English or in two languages side by side. */
#include "base/list.h"
#include "base/text.h"
#include "lot/delivery_checks.h"
#include "lot/grounds.h"
#include "lot/tally.h"
#include "report/lot_sheets.h"
#include "spec/plain_words.h"

#define DAYS_TO_REPLY 14

typedef struct {
	LotSheets *sheets;
	Report *report;
	Sheet *sheet;
	Language language;
} SupplierNotice;

/* NULL for a notice in English alone. */
static const char *translated(const SupplierNotice *notice, const char *english)
{
	g_autofree char *text =
		notice->language && english ? translate_sentence(notice->language, english) : NULL;

	return text ? report_text(notice->report, "%s", text) : NULL;
}

static const char *in_both(const SupplierNotice *notice, const char *english)
{
	const char *other = translated(notice, english);

	return other && !g_str_equal(other, english) ? report_text(notice->report, "%s %s", english, other)
						     : english;
}

static void add_sentence(const SupplierNotice *notice, const char *english)
{
	sheet_add(notice->sheet,
		  (Block){.kind = BLOCK_TEXT, .text = english, .translation = translated(notice, english)});
}

static const char *reply_date(Report *report, const char *rejected_on)
{
	return report_text(
		report, "%.10s",
		timestamp_from_unix_us(timestamp_to_unix_us(rejected_on) + DAYS_TO_REPLY * G_TIME_SPAN_DAY)
			.text);
}

static void add_addressing(const SupplierNotice *notice, const char *reply_by)
{
	const Lot *lot = notice->sheets->lot;
	const Delivery *delivery = &lot->delivery;
	Report *report = notice->report;
	Label rejected = decision_time_label(&lot->decision);
	const char *const facts[][2] = {
		{N_("Notice no."), report_text(report, "NC-%s", lot_report_number(notice->sheets))},
		{N_("To"), delivery->supplier},
		{N_("Part"), lot->part},
		{N_("Datasheet"), lot_datasheet_revision(notice->sheets)},
		{N_("Our lot"), delivery->code},
		{N_("Your lot"), delivery->supplier_lot},
		{N_("Order"), delivery->purchase_order},
		{N_("Date code"), delivery->date_code},
		{N_("Quantity"), report_text(report, "%d", delivery->size)},
		{N_("Received"), delivery->received_on},
		{N_("Rejected"), rejected.text},
		{N_("RMA"), lot->disposition.rma},
		{N_("Reply by"),
		 reply_by ? reply_by : reply_date(report, report_text(report, "%.10s", rejected.text))}};
	Table *table = report_add_layout(report, "Notice of nonconformance", NULL);

	for (size_t i = 0; i < G_N_ELEMENTS(facts); i++)
		table_add_fact(table, in_both(notice, facts[i][0]), facts[i][1]);
	sheet_add(notice->sheet, (Block){.kind = BLOCK_FACTS, .table = table});
}

static void add_grounds(const SupplierNotice *notice)
{
	const Lot *lot = notice->sheets->lot;
	Tally tally = lot_tally(lot);
	const ClassTally *critical = &tally.classes[CLASS_CRITICAL];
	int spilled = lot->decision.majors_as_minor;

	if (critical->defectives)
		add_sentence(notice, report_text(notice->report,
						 N_("The lot is rejected for critical defects: %d of the %d "
						    "units inspected had one, and none is allowed."),
						 critical->defectives, critical->inspected));
	for (DefectClass class = 0; class < CLASS_COUNT; class ++) {
		const ClassTally *count = &tally.classes[class];
		const Plan *plan = &lot->plans[class];

		if (count->outcome == OUTCOME_REJECTED && plan->is_own)
			add_sentence(
				notice,
				report_text(
					notice->report,
					N_("The lot is rejected for %s defects: %d of the %d units inspected "
					   "had one. Our plan '%s' accepts %d and rejects at %d."),
					class_names[class], count->defectives, count->inspected,
					lot->own_plan, count->ac, count->re));
		else if (count->outcome == OUTCOME_REJECTED)
			add_sentence(notice,
				     report_text(notice->report,
						 N_("The lot is rejected for %s defects: %d of the %d units "
						    "inspected had one. MIL-STD-105E, level %s, AQL %s, %s "
						    "inspection accepts %d and rejects at %d."),
						 class_names[class], count->defectives, count->inspected,
						 level_names[lot->level], aql_names[plan->aql],
						 severity_names[plan->severity], count->ac, count->re));
	}
	if (spilled && tally.classes[CLASS_MINOR].outcome == OUTCOME_REJECTED)
		add_sentence(notice, report_text(notice->report,
						 N_("%d of those had a major defect. Drawn after the major "
						    "sample of %d, such a unit counts in the minor sample."),
						 spilled, tally.classes[CLASS_MAJOR].n));
	if (lot->decision.source != SOURCE_INSPECTED)
		add_sentence(notice, N_("The lot was decided on counts from an inspection done elsewhere, so "
					"no units are listed."));
}

static void add_hand_checks(const SupplierNotice *notice)
{
	const Lot *lot = notice->sheets->lot;
	g_autoptr(GArray) statuses = lot_delivery_statuses(lot);

	FOR_EACH (const Ground, ground, lot->grounds)
		add_sentence(notice, report_text(notice->report, "%s: %s", N_("Ground for rejection"),
						 ground->detail));
	FOR_EACH (const DeliveryStatus, status, statuses) {
		if (status->result != DELIVERY_FAILED || status->waived ||
		    grounds_have(lot->grounds, status->check->name))
			continue;

		g_autofree char *text = delivery_failure_text(status);

		add_sentence(notice,
			     report_text(notice->report, "%s: %s", N_("Please put this right too"), text));
	}
}

static Table *add_units(const SupplierNotice *notice)
{
	static const int spans[] = {4, 2, 18}, paired_spans[] = {4, 3, 9, 8};
	g_autoptr(GArray) defects = lot_counted_defects(notice->sheets);
	Table *table = report_add_layout(notice->report, "Defective units",
					 (const char *[]){in_both(notice, N_("Unit")),
							  in_both(notice, N_("Class")), N_("What was found"),
							  translated(notice, "What was found"), NULL});

	for (guint next = 0; next < defects->len;) {
		const CountedDefect *first = &g_array_index(defects, CountedDefect, next);
		const char *account = unit_account(notice->report, defects, &next);

		table_add_text(table, report_text(notice->report, first->serial ? "%d, S/N %s" : "%d%s",
						  first->unit, text_or(first->serial, "")));
		table_add_text(table, in_both(notice, class_names[first->unit_class]));
		table_add_text(table, account);
		if (notice->language)
			table_add_text(table, translated(notice, account));
	}
	if (defects->len)
		sheet_add(notice->sheet, (Block){.kind = BLOCK_TABLE,
						 .table = table,
						 .spans = notice->language ? paired_spans : spans});
	return table;
}

/* After the boxes, so that the page to fill in stays the first. */
static void add_pictures(const SupplierNotice *notice)
{
	const Table *findings = notice->sheets->camera_findings;
	bool is_first = true;

	for (int row = 0; findings && row < table_rows(findings); row++) {
		Block block = finding_block(notice->report, findings, row);

		if (!finding_counts(findings, row))
			continue;
		if (is_first)
			add_sentence(notice, N_("The camera's pictures, enlarged. Columns and rows count "
						"from 0 at the top left."));
		is_first = false;
		block.translation = translated(notice, block.text);
		sheet_add(notice->sheet, block);
	}
}

static void add_conditions(const SupplierNotice *notice)
{
	LotSheets *sheets = notice->sheets;
	g_autoptr(GArray) checks = lot_check_summaries(sheets);
	g_autoptr(GString) conditions = g_string_new(N_("Test conditions")),
			   uncertainties = g_string_new(NULL);
	bool has_hand_reading = false;

	if (!lot_fact(sheets, "fixture"))
		return;
	text_list_add(conditions, ": ", N_("%s bus, %s supply"), sheets->lot->bus, sheets->lot->supply);
	if (*lot_supply_voltages(sheets))
		text_list_add(conditions, "; ", "%s", lot_supply_voltages(sheets));
	text_list_add(conditions, "; ", "%s: %s", N_("room"), lot_fact(sheets, "room"));
	text_list_add(conditions, "; ", "%s: %s", N_("calibration"), lot_fact(sheets, "calibration"));
	add_sentence(notice, report_text(notice->report, "%s", conditions->str));
	FOR_EACH (const CheckSummary, check, checks)
		has_hand_reading |= check->failed && g_str_has_prefix(check->name, CHECK_MEASURED " ");
	FOR_EACH (const CheckSummary, check, checks)
		if (check->uncertainty && (check->failed || !strchr(check->name, '_')))
			text_list_add(uncertainties, "; ", "%s: %s", limit_title(check->name),
				      check->uncertainty);
	if (uncertainties->len)
		add_sentence(notice, report_text(notice->report, "%s: %s",
						 N_("A reading fails only if it is beyond its limit by more "
						    "than its uncertainty"),
						 uncertainties->str));
	if (has_hand_reading && uncertainties->len)
		add_sentence(notice, N_("A value that is measured by hand is judged as it was read, with no "
					"such allowance."));
}

static bool fails_on_delivery_alone(const Lot *lot)
{
	FOR_EACH (const Ground, ground, lot->grounds)
		if (ground->class != CLASS_NONE)
			return false;
	return lot->grounds->len && lot_verdict_of(lot->decision.classes) != LOT_REJECTED;
}

static const char *usual_action(Report *report, const Lot *lot)
{
	int returned = lot->disposition.quantities[TO_RETURN];

	if (returned)
		return report_text(report,
				   N_("Take back the %d units that we return, and replace or credit them."),
				   returned);
	if (fails_on_delivery_alone(lot))
		return N_("Put the delivery right, or send a return number and replace the lot.");
	return lot->disposition.id
		       ? N_("Replace or credit the defective units.")
		       : N_("Send a return number, and replace the lot or screen every unit of it.");
}

const Table *lot_add_notice(LotSheets *sheets, const NoticeOptions *options)
{
	Report *report = sheets->report;
	SupplierNotice notice = {.sheets = sheets,
				 .report = report,
				 .language = options->language,
				 .sheet = lot_add_sheet(sheets,
							sheets->sheet_prefix ? "Notice" : "Nonconformance",
							SHEET_FORM)};

	notice.sheet->title = in_both(&notice, N_("Notice of nonconformance"));
	add_addressing(&notice, options->reply_by);
	add_grounds(&notice);
	add_hand_checks(&notice);

	const Table *units = add_units(&notice);

	add_conditions(&notice);
	add_sentence(&notice, report_text(report, "%s: %s", N_("Action asked for"),
					  text_or(options->action, usual_action(report, sheets->lot))));
	add_sentence(&notice,
		     N_("Please fill in the boxes below, and return this notice by the date above."));
	sheet_add(notice.sheet, (Block){.kind = BLOCK_BOX, .text = in_both(&notice, N_("Cause"))});
	sheet_add(notice.sheet,
		  (Block){.kind = BLOCK_BOX,
			  .text = in_both(&notice,
					  N_("Corrective action, and the first date code that has it"))});
	sheet_add_signatures(
		report, notice.sheet,
		(const char *[]){in_both(&notice, N_("Quality engineer (name, signature, date)")),
				 in_both(&notice, N_("For the supplier (name, signature, date)")), NULL});
	add_pictures(&notice);
	return units;
}
