#include "lot/import.h"

#include <string.h>

#include "base/list.h"
#include "base/text.h"
#include "lot/logbook.h"
#include "lot/past_sources.h"
#include "lot/tally.h"

/* Past this the file is the wrong one, and each unknown part costs a search of the profiles. */
#define BAD_ROW_LIMIT 1000
#define LINE_LIMIT_BYTES 4194304

/* A row whose values have been read. */
typedef struct {
	const LogRow *row;
	const Profile *profile;
	Moment time;
	int size, sample; /* `sample` is 0 where the log gives none */
	int defectives[COUNTED_CLASSES];
	LotVerdict verdict; /* LOT_OPEN where the log gives none, until it is decided */
} Entry;

typedef struct {
	int line;
	char *text;
} BadRow;

typedef struct {
	Store *store;
	const ImportOptions *options;
	ImportSummary *summary;
	DateOrder date_order;
	GHashTable *profiles; /* by the log's spelling of the part */
	GArray *bad_rows;
	PastSources *sources;
	GHashTable *added; /* each Entry, by the key of its id */
} Import;

ImportSummary *import_summary_new(void)
{
	ImportSummary *summary = g_new0(ImportSummary, 1);

	summary->notices = g_ptr_array_new_null_terminated(4, g_free, TRUE);
	summary->flags = g_ptr_array_new_null_terminated(4, g_free, TRUE);
	summary->bad_rows = g_ptr_array_new_null_terminated(4, g_free, TRUE);
	return summary;
}

void import_summary_free(ImportSummary *summary)
{
	if (!summary)
		return;
	g_ptr_array_unref(summary->notices);
	g_ptr_array_unref(summary->flags);
	g_ptr_array_unref(summary->bad_rows);
	g_free(summary);
}

/* Before any copy of the file is made. */
static bool check_line_lengths(const char *bytes, size_t size, GError **error)
{
	size_t length = 0;
	int line = 1;

	for (size_t i = 0; i < size && length <= LINE_LIMIT_BYTES; i++) {
		line += bytes[i] == '\n';
		length = bytes[i] == '\n' || bytes[i] == '\r' ? 0 : length + 1;
	}
	return length <= LINE_LIMIT_BYTES ||
	       fail(error, ERROR_INPUT,
		    "line %d is over %d KiB, so this is no log of lots; check that it is the right file",
		    line, LINE_LIMIT_BYTES / 1024);
}

static char *decode(const char *bytes, size_t size, const ImportOptions *options, ImportSummary *summary,
		    GError **error)
{
	TextEncoding encoding = {.encoding = options->encoding};
	g_autoptr(GError) cause = NULL;

	if (size >= 4 && (memcmp(bytes, "PK\3\4", 4) == 0 || memcmp(bytes, "\xD0\xCF\x11\xE0", 4) == 0)) {
		fail(error, ERROR_INPUT,
		     "this is a workbook; open it and save the sheet as CSV (best as 'CSV UTF-8')");
		return NULL;
	}

	if (!check_line_lengths(bytes, size, error))
		return NULL;

	g_autofree char *text = text_decode(bytes, size, &encoding, &cause);

	if (encoding.doubtful)
		fail(error, ERROR_INPUT,
		     "the file is neither Unicode nor Western text, and its encoding cannot be told; name it "
		     "with --encoding (such as gbk, big5, shift_jis or windows-1251), or save the file as "
		     "'CSV UTF-8'");
	else if (!text)
		fail_with(error, g_steal_pointer(&cause));
	else if (encoding.assumed_western)
		g_ptr_array_add(summary->notices,
				g_strdup("The file is not Unicode, and was read as Windows-1252. If names "
					 "look wrong, give --encoding."));
	return g_steal_pointer(&text);
}

/* One date such as 25/02/2024 settles the order for the whole file. */
static bool settle_date_order(Import *import, const GArray *rows, GError **error)
{
	const LogRow *ambiguous = NULL, *proof = NULL;

	FOR_EACH (const LogRow, row, rows) {
		const char *date = text_or(row->fields[FIELD_DATE], "");
		DateOrder proven = date_proven_order(date);

		if (proven && proof && proven != import->date_order)
			return fail(error, ERROR_INPUT,
				    "lines %d and %d put day and month in different orders ('%s', '%s'); "
				    "write all dates one way",
				    proof->line, row->line, proof->fields[FIELD_DATE], date);
		if (proven) {
			import->date_order = proven;
			proof = row;
		}
		if (!ambiguous && date_is_ambiguous(date))
			ambiguous = row;
	}
	if (proof &&
	    g_regex_match_simple("^\\d\\d\\D\\d\\d\\D\\d\\d(\\D|$)", proof->fields[FIELD_DATE], 0, 0))
		g_ptr_array_add(import->summary->notices,
				g_strdup_printf("In dates such as '%s' the year was taken to come last. If "
						"it comes first, give --date-order ymd.",
						proof->fields[FIELD_DATE]));
	if (ambiguous && !proof)
		return fail(error, ERROR_INPUT,
			    "line %d: in the date '%s' day and month cannot be told apart, and no other date "
			    "settles it; give --date-order dmy or --date-order mdy",
			    ambiguous->line, ambiguous->fields[FIELD_DATE]);
	return true;
}

static bool find_profile(Import *import, const char *part, const Profile **profile, GError **error)
{
	Profile *found = g_hash_table_lookup(import->profiles, part);

	if (!found && (found = profile_load_named(part, error)))
		g_hash_table_insert(import->profiles, (char *)part, found);
	*profile = found;
	return found;
}

static bool read_verdict(const char *text, LotVerdict *verdict, GError **error)
{
	static const char *const words[] = {"accepted", "rejected", "accept", "reject", "pass",
					    "fail",	"passed",   "failed", "ok",	"ng",
					    "acc",	"rej",	    "a",      "r",	NULL};
	int index = text ? text_find(text, words) : -1;

	*verdict = index < 0 ? LOT_OPEN : index % 2 ? LOT_REJECTED : LOT_ACCEPTED;
	return !text || index >= 0 ||
	       fail(error, ERROR_INPUT, "the verdict '%s' is neither 'accepted' nor 'rejected'", text);
}

static bool read_entry(Import *import, const LogRow *row, Entry *entry, GError **error)
{
	const char *const *fields = row->fields;

	*entry = (Entry){.row = row};
	if (row->flaw)
		return fail(error, ERROR_INPUT, "%s", row->flaw);
	for (Field field = 0; field < REQUIRED_FIELDS; field++)
		if (!fields[field])
			return fail(error, ERROR_INPUT, "the %s is empty; fill it in%s", field_name(field),
				    field >= FIELD_MAJOR ? ", with 0 for none" : "");
	if (strchr(fields[FIELD_LOT], '+') &&
	    g_regex_match_simple("^\\d[.,]\\d+E\\+\\d+$", fields[FIELD_LOT], G_REGEX_CASELESS, 0))
		return fail(error, ERROR_INPUT,
			    "a spreadsheet has rounded the lot's id to '%s'; format that column as text, and "
			    "save it again",
			    fields[FIELD_LOT]);
	read_verdict(fields[FIELD_STATUS], &entry->verdict, NULL);
	return moment_parse(fields[FIELD_DATE], import->date_order, &entry->time, error) &&
	       find_profile(import, fields[FIELD_PART], &entry->profile, error) &&
	       logbook_count(FIELD_SIZE, fields[FIELD_SIZE], 1, LOT_SIZE_LIMIT, &entry->size, error) &&
	       logbook_count(FIELD_MAJOR, fields[FIELD_MAJOR], 0, entry->size,
			     &entry->defectives[CLASS_MAJOR], error) &&
	       logbook_count(FIELD_MINOR, fields[FIELD_MINOR], 0, entry->size,
			     &entry->defectives[CLASS_MINOR], error) &&
	       (!fields[FIELD_CRITICAL] ||
		logbook_count(FIELD_CRITICAL, fields[FIELD_CRITICAL], 0, entry->size,
			      &entry->defectives[CLASS_CRITICAL], error)) &&
	       (!fields[FIELD_SAMPLE] ||
		logbook_count(FIELD_SAMPLE, fields[FIELD_SAMPLE], 1, entry->size, &entry->sample, error)) &&
	       (!fields[FIELD_VERDICT] || read_verdict(fields[FIELD_VERDICT], &entry->verdict, error));
}

/* The log's verdict stands. A rejection that the scheme would not make goes to the gravest class with a
 * defective, or else to the major class. */
static void keep_logged_verdict(Decision *decision, LotVerdict verdict)
{
	ClassCount *major = &decision->classes[CLASS_MAJOR], *minor = &decision->classes[CLASS_MINOR];

	decision->verdict = verdict;
	for (DefectClass class = 0; class < COUNTED_CLASSES; class ++)
		decision->classes[class].outcome = OUTCOME_ACCEPTED;
	if (verdict == LOT_ACCEPTED)
		return;
	if (!major->defectives && !minor->defectives)
		minor->outcome = OUTCOME_UNDECIDED;
	(!major->defectives && minor->defectives ? minor : major)->outcome = OUTCOME_REJECTED;
}

static bool decide(const Lot *lot, const Entry *entry, Decision *decision, GString *flag, GError **error)
{
	*decision = (Decision){
		.source = SOURCE_IMPORTED, .decided_at = entry->time.timestamp.text, .dated = &entry->time};
	for (DefectClass class = 0; class < CLASS_COUNT; class ++) {
		decision->classes[class] =
			lot_judge_counts(&lot->plans[class], entry->size, entry->defectives[class], -1);
		decision->units_inspected =
			MAX(decision->units_inspected, decision->classes[class].inspected);
		if (g_str_has_prefix(lot->severity_reasons[class], WOULD_BE_DISCONTINUED))
			g_string_assign(flag, WOULD_BE_DISCONTINUED);
	}
	if (entry->sample && entry->sample != decision->units_inspected) {
		text_list_add(flag, "; ", "the log's sample of %d differs from the scheme's %d",
			      entry->sample, decision->units_inspected);
		decision->units_inspected = decision->classes[CLASS_MAJOR].inspected =
			decision->classes[CLASS_MINOR].inspected = entry->sample;
	}
	decision->classes[CLASS_CRITICAL] =
		lot_judge_critical(decision->units_inspected, entry->defectives[CLASS_CRITICAL]);

	int in_all = entry->defectives[CLASS_MAJOR] + entry->defectives[CLASS_MINOR] +
		     entry->defectives[CLASS_CRITICAL];

	for (ClassCount *count = decision->classes; count < decision->classes + CLASS_COUNT; count++)
		if (count->defectives > count->inspected || in_all > decision->units_inspected)
			return fail(error, ERROR_INPUT,
				    "%d defectives cannot come from a sample of %d; correct the count, or "
				    "add a 'sample' column",
				    count->defectives > count->inspected ? count->defectives : in_all,
				    count->inspected);
	decision->verdict = lot_verdict_of(decision->classes);
	if (entry->verdict != LOT_OPEN && entry->verdict != decision->verdict) {
		text_list_add(flag, "; ", "the log says %s where the scheme says %s",
			      lot_verdict_names[entry->verdict], lot_verdict_names[decision->verdict]);
		keep_logged_verdict(decision, entry->verdict);
	}
	decision->flag = text_or(flag->str, NULL);
	return true;
}

static bool is_same_lot(Store *store, const Lot *lot, const Entry *entry)
{
	g_autofree char *stored = store_supplier_key(store, lot->delivery.supplier);
	g_autofree char *logged = store_supplier_key(store, entry->row->fields[FIELD_SUPPLIER]);
	const Decision *decision = &lot->decision;

	return g_str_equal(stored, logged) && g_str_equal(lot->part, entry->profile->part) &&
	       lot->delivery.size == entry->size && !lot->simulated && decision->verdict != LOT_OPEN &&
	       decision->classes[CLASS_MAJOR].defectives == entry->defectives[CLASS_MAJOR] &&
	       decision->classes[CLASS_MINOR].defectives == entry->defectives[CLASS_MINOR] &&
	       decision->classes[CLASS_CRITICAL].defectives == entry->defectives[CLASS_CRITICAL] &&
	       (entry->verdict == LOT_OPEN || entry->verdict == decision->verdict) &&
	       (!entry->sample || entry->sample == decision->units_inspected) &&
	       (strncmp(lot->delivery.received_on, entry->time.day.text, 10) == 0 ||
		strncmp(decision->decided_at, entry->time.day.text, 10) == 0);
}

/* A log that is imported again must not bring back what was amended or cancelled since. */
static bool was_imported_and_corrected(Import *import, int64_t id, const Entry *entry)
{
	g_autoptr(Lot) lot = id == NO_VALUE ? NULL : store_load_lot_as_imported(import->store, id);

	return lot && is_same_lot(import->store, lot, entry);
}

static bool skip_known_lot(Import *import, int64_t id, const Entry *entry, GError **error)
{
	g_autoptr(Lot) lot = store_load_lot(import->store, id, error);

	if (!lot)
		return false;

	bool same = is_same_lot(import->store, lot, entry) || was_imported_and_corrected(import, id, entry);

	import->summary->already_there += same;
	return same || fail(error, ERROR_INPUT,
			    "the id '%s' is taken by a lot with other figures (%d from %s, %s) in the "
			    "database; give this one an id of its own",
			    lot->delivery.code, lot->delivery.size, lot->delivery.supplier,
			    lot->delivery.received_on);
}

static bool skip_repeated_row(Import *import, const Entry *first, const Entry *entry, GError **error)
{
	g_autofree char *first_key = store_supplier_key(import->store, first->row->fields[FIELD_SUPPLIER]);
	g_autofree char *key = store_supplier_key(import->store, entry->row->fields[FIELD_SUPPLIER]);
	bool same = g_str_equal(first_key, key) && g_str_equal(first->profile->part, entry->profile->part) &&
		    first->size == entry->size &&
		    memcmp(first->defectives, entry->defectives, sizeof(first->defectives)) == 0 &&
		    (entry->verdict == LOT_OPEN || entry->verdict == first->verdict) &&
		    (!entry->sample || entry->sample == first->sample) &&
		    g_str_equal(first->time.day.text, entry->time.day.text);

	import->summary->already_there += same;
	return same || fail(error, ERROR_INPUT,
			    "the id '%s' is taken by a lot with other figures, on line %d; give this one an "
			    "id of its own",
			    entry->row->fields[FIELD_LOT], first->row->line);
}

static bool add_new_lot(Import *import, Entry *entry, GError **error)
{
	const char *const *fields = entry->row->fields;
	const Profile *profile = entry->profile;
	Setup setup = {.profile = profile, .bus = profile->default_bus, .supply = profile->default_supply};
	KnownSource known =
		past_sources_at(import->sources, fields[FIELD_SUPPLIER], profile->part, &entry->time);
	LotRequest request = {.delivery = {fields[FIELD_LOT], fields[FIELD_SUPPLIER], entry->size,
					   entry->time.day.text, fields[FIELD_PURCHASE_ORDER],
					   fields[FIELD_SUPPLIER_LOT], fields[FIELD_DATE_CODE],
					   fields[FIELD_HOUSE_PART]},
			      .setup = &setup,
			      .scheme = scheme_of_profile(profile),
			      .past = &known};
	g_autoptr(GString) flag = g_string_new(NULL);
	Decision decision;

	if (import->options->adjust_scheme)
		import->options->adjust_scheme(&request.scheme, import->options->context);
	/* A log has one count for each class. */
	request.scheme.double_sampling = false;

	g_autoptr(Lot) lot = lot_draft(import->store, &request, error);

	if (!lot || !decide(lot, entry, &decision, flag, error))
		return false;
	past_sources_add(import->sources, lot, &decision);
	if (!import->options->dry_run && !import->bad_rows->len) {
		lot->id = store_add_lot(import->store, lot);
		store_add_decision(import->store, lot, &decision);
	}
	entry->verdict = decision.verdict;
	entry->sample = decision.units_inspected;
	g_hash_table_insert(import->added, text_match_key(fields[FIELD_LOT]), entry);
	import->summary->imported++;
	if (decision.flag)
		g_ptr_array_add(import->summary->flags,
				g_strdup_printf("line %d, lot %s: %s", entry->row->line, lot->delivery.code,
						decision.flag));
	return true;
}

static bool add_entry(Import *import, Entry *entry, GError **error)
{
	const char *code = entry->row->fields[FIELD_LOT];
	g_autofree char *key = text_match_key(code);
	const Entry *first = g_hash_table_lookup(import->added, key);
	int64_t known_id = store_own_lot_id(import->store, code);

	if (first)
		return skip_repeated_row(import, first, entry, error);
	if (known_id != NO_VALUE)
		return skip_known_lot(import, known_id, entry, error);
	if (!was_imported_and_corrected(import, store_cancelled_lot_id(import->store, code), entry))
		return add_new_lot(import, entry, error);
	g_ptr_array_add(import->summary->notices,
			g_strdup_printf("Lot %s was cancelled, and stays so.", code));
	import->summary->already_there++;
	return true;
}

/* A failure of the database is not the row's, and store_end reports it. */
static void note_bad_row(Import *import, const LogRow *row, GError **cause)
{
	if (store_check(import->store, NULL))
		LIST_ADD(import->bad_rows, BadRow, row->line,
			 g_strdup_printf("line %d: %s", row->line, (*cause)->message));
	g_clear_error(cause);
}

static int by_time(const void *one, const void *other)
{
	const Moment *a = &((const Entry *)one)->time, *b = &((const Entry *)other)->time;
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
	Entry *all = (Entry *)(void *)entries->data;
	bool descends = entries->len > 1 && by_time(all, all + entries->len - 1) > 0;

	for (guint i = 1; i < entries->len; i++)
		descends &= by_time(all + i - 1, all + i) >= 0;
	for (guint i = 0; descends && i < entries->len / 2; i++) {
		Entry swapped = all[i];

		all[i] = all[entries->len - 1 - i];
		all[entries->len - 1 - i] = swapped;
	}
	g_array_sort(entries, by_time);
}

static void add_rows(Import *import, const GArray *rows)
{
	g_autoptr(GArray) entries = g_array_sized_new(FALSE, FALSE, sizeof(Entry), rows->len);
	g_autoptr(PastSources) sources = import->sources =
		past_sources_new(import->store, import->summary->notices);
	g_autoptr(GHashTable) added = import->added =
		g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
	GError *cause = NULL;
	Entry entry;

	FOR_EACH (const LogRow, row, rows) {
		if (import->bad_rows->len == BAD_ROW_LIMIT)
			break;
		if (read_entry(import, row, &entry, &cause))
			g_array_append_val(entries, entry);
		else
			note_bad_row(import, row, &cause);
	}
	put_in_date_order(entries);
	FOR_EACH (Entry, next, entries)
		if (import->bad_rows->len < BAD_ROW_LIMIT && store_check(import->store, NULL) &&
		    !add_entry(import, next, &cause))
			note_bad_row(import, next->row, &cause);
	g_array_sort(import->bad_rows, by_line);
	FOR_EACH (const BadRow, bad, import->bad_rows)
		g_ptr_array_add(import->summary->bad_rows, bad->text);
}

bool lot_import(Store *store, const char *bytes, size_t size, const ImportOptions *options,
		ImportSummary *summary, GError **error)
{
	g_autofree char *text = decode(bytes, size, options, summary, error);
	g_autoptr(Logbook) logbook = text ? logbook_parse(text, error) : NULL;
	g_autoptr(GHashTable) profiles =
		g_hash_table_new_full(g_str_hash, g_str_equal, NULL, (GDestroyNotify)profile_free);
	g_autoptr(GArray) bad_rows = LIST_OF(BadRow);
	Import import = {store, options, summary, options->date_order, profiles, bad_rows, NULL, NULL};
	g_autoptr(GError) cause = NULL;

	if (!logbook || (!options->date_order && !settle_date_order(&import, logbook->rows, error)))
		return false;
	if (logbook->ignored_columns->len) {
		g_autofree char *names = g_strjoinv(", ", (char **)logbook->ignored_columns->pdata);

		g_ptr_array_add(summary->notices, g_strdup_printf("These columns were not read: %s.", names));
	}
	store_enlarge_cache(store);
	store_begin(store);
	add_rows(&import, logbook->rows);
	if (summary->imported && !bad_rows->len && !options->dry_run)
		store_review_all_plans(store);
	store_end(store, !bad_rows->len && !options->dry_run, &cause);
	if (cause)
		return fail_with(error, g_steal_pointer(&cause));
	return !bad_rows->len ||
	       fail(error, ERROR_INPUT,
		    "%u bad row%s%s; nothing was imported. Correct %s and import the file again",
		    bad_rows->len, plural_s(bad_rows->len),
		    bad_rows->len == BAD_ROW_LIMIT ? ", and the rest was not checked" : "",
		    bad_rows->len == 1 ? "it" : "them");
}
