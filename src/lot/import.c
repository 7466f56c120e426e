#include "lot/import.h"

#include <string.h>

#include "base/list.h"
#include "base/text.h"
#include "lot/import_suppliers.h"
#include "lot/log_decision.h"
#include "lot/log_ids.h"

#define FIRST_LOTS 5

typedef struct {
	Store *store;
	const ImportOptions *options;
	ImportSummary *summary;
	ImportSuppliers *sources;
} Import;

static Lot *draft_lot(Import *import, const LogEntry *entry, GError **error)
{
	const char *const *fields = entry->row->fields;
	const Profile *profile = entry->profile;
	g_autofree char *code = log_id_numbered(fields[FIELD_LOT], entry->id_number);
	Setup setup = {.profile = profile, .bus = profile->default_bus, .supply = profile->default_supply};
	KnownSource known =
		import_suppliers_at(import->sources, fields[FIELD_SUPPLIER], profile->part, &entry->time);
	LotRequest request = {.delivery = {.code = code,
					   .supplier = fields[FIELD_SUPPLIER],
					   .size = entry->size,
					   .received_on = entry->time.day.text,
					   .purchase_order = fields[FIELD_PURCHASE_ORDER],
					   .supplier_lot = fields[FIELD_SUPPLIER_LOT],
					   .date_code = fields[FIELD_DATE_CODE],
					   .house_part = entry->house_part},
			      .setup = &setup,
			      .scheme = scheme_of_profile(profile),
			      .past = &known};

	if (import->options->adjust_scheme)
		import->options->adjust_scheme(&request.scheme, import->options->context);
	/* A log has one count for each class. */
	request.scheme.double_sampling = false;
	request.scheme.own = import->options->own_plan;
	return lot_draft(import->store, &request, error);
}

static bool add_lot(Import *import, const LogEntry *entry, GError **error)
{
	ImportSummary *summary = import->summary;
	g_autoptr(Lot) lot = draft_lot(import, entry, error);

	if (!lot || !log_entry_decide(entry, lot, error))
		return false;
	import_suppliers_add(import->sources, lot, &lot->decision);
	if (!import->options->dry_run && !summary->bad_rows->len) {
		lot->id = store_add_lot(import->store, lot);
		lot->decision.id = store_add_decision(import->store, lot, &lot->decision);
		if (lot->disposition.approver)
			store_add_disposition(import->store, lot, &lot->disposition);
	}
	summary->imported++;
	if (lot->decision.flag)
		g_ptr_array_add(summary->flags,
				g_strdup_printf("%s %d, lot %s: %s", summary->logbook->line_word,
						entry->row->line, lot->delivery.code, lot->decision.flag));
	lot->decision.dated = NULL;
	if (summary->first_lots->len < FIRST_LOTS)
		g_ptr_array_add(summary->first_lots, g_steal_pointer(&lot));
	return true;
}

static void leave_out_undecided(Import *import, const LogEntry *entry)
{
	const char *id = text_or(entry->row->fields[FIELD_LOT], "?");
	int64_t stored_id = store_own_lot_id(import->store, id);
	g_autoptr(Lot) stored =
		stored_id == NO_VALUE ? NULL : store_load_lot_as_imported(import->store, stored_id);

	import->summary->left_out++;
	remarks_notice(&import->summary->remarks, "Lot %s on %s %d is undecided (%s), and is left out. %s",
		       id, import->summary->logbook->line_word, entry->row->line,
		       text_or(entry->verdict_text, "no verdict and no count"),
		       stored ? "An earlier import gave that id a verdict; if that is wrong, withdraw it "
				"with 'oledqc lot cancel'."
			      : "Import the log again once it is decided.");
}

/* A failure of the database is not the row's, and store_end reports it. */
static void note_bad_row(Import *import, const LogRow *row, GError **cause)
{
	if (store_check(import->store, NULL))
		import_summary_add_bad_row(import->summary, row, "%s", (*cause)->message);
	g_clear_error(cause);
}

static int by_time(const void *one, const void *other)
{
	const Moment *a = &((const LogEntry *)one)->time, *b = &((const LogEntry *)other)->time;
	int order = strcmp(a->day.text, b->day.text);

	return order ? order : (a->earliest_us > b->earliest_us) - (a->earliest_us < b->earliest_us);
}

static int by_line(const void *a, const void *b)
{
	return ((const BadRow *)a)->line - ((const BadRow *)b)->line;
}

/* The sort is stable, so lots of one day keep the file's order; a log that runs newest first is turned round
 * for that. */
static void put_in_date_order(GArray *entries)
{
	LogEntry *all = (LogEntry *)(void *)entries->data;
	bool descends = entries->len > 1 && by_time(all, all + entries->len - 1) > 0;

	for (guint i = 1; i < entries->len; i++)
		descends &= by_time(all + i - 1, all + i) >= 0;
	for (guint i = 0; descends && i < entries->len / 2; i++) {
		LogEntry swapped = all[i];

		all[i] = all[entries->len - 1 - i];
		all[entries->len - 1 - i] = swapped;
	}
	g_array_sort(entries, by_time);
}

static bool may_go_on(const Import *import)
{
	return import->summary->bad_rows->len < BAD_ROW_LIMIT && store_check(import->store, NULL);
}

static GArray *read_entries(Import *import, EntryReader *reader)
{
	const GArray *rows = import->summary->logbook->rows;
	GArray *entries = g_array_sized_new(FALSE, FALSE, sizeof(LogEntry), rows->len + 1);
	GError *cause = NULL;
	LogEntry entry;

	FOR_EACH (const LogRow, row, rows) {
		if (!may_go_on(import))
			break;
		if (!entry_reader_read(reader, row, &entry, &cause))
			note_bad_row(import, row, &cause);
		else if (entry.says == SAYS_UNDECIDED)
			leave_out_undecided(import, &entry);
		else
			g_array_append_val(entries, entry);
	}
	put_in_date_order(entries);
	return entries;
}

static void add_lots(Import *import, EntryReader *reader)
{
	g_autoptr(GArray) entries = read_entries(import, reader);
	g_autoptr(ImportSuppliers) sources = import->sources =
		import_suppliers_new(import->store, import->summary->remarks.notices);
	GError *cause = NULL;

	log_ids_assign(import->store, entries, import->summary);
	FOR_EACH (const LogEntry, entry, entries)
		if (entry->id_number && may_go_on(import) && !add_lot(import, entry, &cause))
			note_bad_row(import, entry->row, &cause);
	g_array_sort(import->summary->bad_rows, by_line);
}

bool lot_import(Store *store, const char *bytes, size_t size, const ImportOptions *options,
		ImportSummary *summary, GError **error)
{
	if (!verdict_words_check(options->verdict_words, error) ||
	    !(summary->logbook = logbook_read(bytes, size, &options->log, &summary->remarks, error)))
		return false;

	g_autoptr(EntryReader) reader = entry_reader_new(summary->logbook, options, summary, error);
	g_autoptr(GError) cause = NULL;

	if (!reader)
		return false;
	store_enlarge_cache(store);
	store_begin(store);
	add_lots(&(Import){.store = store, .options = options, .summary = summary}, reader);

	guint bad_rows = summary->bad_rows->len;

	if (summary->imported && !bad_rows && !options->dry_run)
		store_review_all_plans(store);
	store_end(store, !bad_rows && !options->dry_run, &cause);
	if (cause)
		return fail_with(error, g_steal_pointer(&cause));
	return !bad_rows ||
	       fail(error, ERROR_INPUT,
		    "%u bad row%s%s; nothing was imported. Correct %s and import the file again", bad_rows,
		    plural_s(bad_rows), bad_rows == BAD_ROW_LIMIT ? ", and the rest was not checked" : "",
		    bad_rows == 1 ? "it" : "them");
}
