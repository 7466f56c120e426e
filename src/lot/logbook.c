#include "lot/logbook.h"

#include <csv.h>
#include <string.h>

#include "base/list.h"
#include "base/quantity.h"
#include "base/text.h"

#define HEADER_WITHIN_ROWS 30
#define COLUMN_LIMIT 1000
/* A spreadsheet may save all of its 1,048,576 rows, empty or not. */
#define LINE_LIMIT 1100000
/* Unicode's normal forms take quadratic time on a run of accents. */
#define HEADING_LIMIT_BYTES 200
#define VALUE_LIMIT_BYTES 1000

/* In lower case, letters only. Where two columns could be one field, the earlier name here wins. */
static const char *const synonyms[FIELD_COUNT] = {
	[FIELD_LOT] =
		"lot lotid lotno lotnumber lotnr lotcode inspectionlot batch batchid batchno batchnumber id",
	[FIELD_DATE] = "date inspectiondate dateinspected inspectedon datereceived receiveddate receivedon "
		       "received receiptdate",
	[FIELD_SUPPLIER] = "supplier suppliername vendor vendorname manufacturer maker",
	[FIELD_PART] = "part partnumber partno partnr pn mpn module model item",
	[FIELD_SIZE] = "size lotsize lotqty lotquantity batchsize qty quantity qtyreceived quantityreceived "
		       "receivedqty units",
	[FIELD_MAJOR] = "major majors majordefectives majordefects majordefect maj",
	[FIELD_MINOR] = "minor minors minordefectives minordefects minordefect min",
	[FIELD_SAMPLE] =
		"sample samplesize sampleqty samples sampled unitsinspected qtyinspected inspected n",
	[FIELD_CRITICAL] = "critical criticals criticaldefectives criticaldefects criticaldefect crit cri",
	[FIELD_VERDICT] = "verdict result decision lotresult outcome passfail acceptreject",
	[FIELD_STATUS] = "status lotstatus",
	[FIELD_PURCHASE_ORDER] = "purchaseorder po ponumber pono order ordernumber orderno",
	[FIELD_SUPPLIER_LOT] = "supplierlot supplierslot vendorlot supplierbatch",
	[FIELD_DATE_CODE] = "datecode dc",
	[FIELD_HOUSE_PART] = "housepart housepartnumber ourpart internalpart ipn",
};

const char *field_name(Field field)
{
	static const char *const names[] = {"lot",	    "date",	 "supplier",  "part",
					    "size",	    "major",	 "minor",     "sample",
					    "critical",	    "verdict",	 "status",    "purchase_order",
					    "supplier_lot", "date_code", "house_part"};

	return names[field];
}

typedef struct {
	int line;
	GPtrArray *cells;
	bool swallows_rows;
} Record;

typedef struct {
	GArray *records;
	GPtrArray *cells;
	GStringChunk *strings;
	int line, first_line;
	char separator;
	bool swallows_rows;
} Splitter;

/* A spreadsheet guards a code such as 00417 as ="00417" or '00417. */
static const char *keep_cell(GStringChunk *strings, const char *bytes, size_t size)
{
	if (!size)
		return "";

	g_autofree char *raw = g_strndup(bytes, size);
	g_autofree char *clean = text_clean(raw);
	size_t length = strlen(clean);

	if (length >= 3 && g_str_has_prefix(clean, "=\"") && clean[length - 1] == '"')
		return g_string_chunk_insert_len(strings, clean + 2, (gssize)length - 3);
	return g_string_chunk_insert(
		strings, clean + (clean[0] == '\'' && clean[1] && strchr("0123456789=+-@", clean[1])));
}

/* Two stray quotes, such as inch marks, make one cell of all the rows between them. */
static bool holds_a_row(const char *bytes, size_t size, char separator)
{
	int separators = -1;

	for (size_t i = 0; i < size && separators < REQUIRED_FIELDS - 1; i++)
		separators = bytes[i] == '\n' ? 0 : separators + (separators >= 0 && bytes[i] == separator);
	return separators == REQUIRED_FIELDS - 1;
}

static void on_cell(void *bytes, size_t size, void *context)
{
	Splitter *splitter = context;

	splitter->swallows_rows |= holds_a_row(bytes, size, splitter->separator);

	if (splitter->cells->len < COLUMN_LIMIT)
		g_ptr_array_add(splitter->cells, (char *)keep_cell(splitter->strings, bytes, size));
}

static void on_record(int terminator, void *context)
{
	Splitter *splitter = context;

	LIST_ADD(splitter->records, Record, splitter->first_line, splitter->cells, splitter->swallows_rows);
	splitter->swallows_rows = false;
	splitter->cells = g_ptr_array_new();
	splitter->first_line = splitter->line + 1;
}

static void record_clear(void *record)
{
	g_ptr_array_unref(((Record *)record)->cells);
}

/* Line by line, so that each record knows where it began. *open_quote_line is 0 unless a quote is never
 * closed. */
static GArray *split(const char *text, char separator, guint record_limit, GStringChunk *strings,
		     int *open_quote_line)
{
	Splitter splitter = {LIST_OF(Record), g_ptr_array_new(), strings, 1, 1, separator, false};
	struct csv_parser parser;

	g_array_set_clear_func(splitter.records, record_clear);
	csv_init(&parser, CSV_REPALL_NL);
	/* Its buffer grows by this much at a time. */
	csv_set_blk_size(&parser, strlen(text) / 16 + 128);
	csv_set_delim(&parser, (unsigned char)separator);
	for (; *text && splitter.records->len < record_limit; splitter.line++) {
		size_t length = strcspn(text, "\n");

		csv_parse(&parser, text, length, on_cell, on_record, &splitter);
		csv_parse(&parser, "\n", 1, on_cell, on_record, &splitter);
		text += length + (text[length] == '\n');
	}
	*open_quote_line = splitter.first_line < splitter.line ? splitter.first_line : 0;
	csv_free(&parser);
	g_ptr_array_unref(splitter.cells);
	return splitter.records;
}

/* A heading as the synonyms are spelt; empty where it can be none of them. Units in brackets do not count. */
static char *heading_key(const char *heading)
{
	char *key = text_match_key(strlen(heading) <= HEADING_LIMIT_BYTES ? heading : ""), *kept = key;

	/* A rate is no count. */
	if (strchr(key, '%') || strstr(key, "ppm"))
		*key = '\0';
	for (const char *at = key; *at && *at != '(' && *at != '['; at++)
		if (!g_ascii_ispunct(*at))
			*kept++ = *at;
	*kept = '\0';
	return key;
}

typedef struct {
	char separator;
	guint record;
	int columns[FIELD_COUNT]; /* -1 where absent */
	int found;		  /* of the required fields */
	int twice;		  /* a field that two columns name equally well, or -1 */
} Header;

static Header read_header(const Record *record)
{
	g_autoptr(GPtrArray) keys = g_ptr_array_new_with_free_func(g_free);
	Header header = {.twice = -1};

	for (guint column = 0; column < record->cells->len; column++)
		g_ptr_array_add(keys, heading_key(record->cells->pdata[column]));
	for (Field field = 0; field < FIELD_COUNT; field++) {
		g_auto(GStrv) names = g_strsplit(synonyms[field], " ", -1);
		int best = G_MAXINT;
		bool tied = false;

		header.columns[field] = -1;
		for (guint column = 0; column < record->cells->len; column++) {
			int rank = text_find(keys->pdata[column], (const char *const *)names);

			if (rank < 0 || rank > best)
				continue;
			tied = rank == best;
			best = rank;
			header.columns[field] = (int)column;
		}
		header.found += field < REQUIRED_FIELDS && header.columns[field] >= 0;
		header.twice = tied ? (int)field : header.twice;
	}
	return header;
}

/* The separator and row under which the most columns are known. */
static Header find_header(const char *text)
{
	g_autoptr(GStringChunk) strings = g_string_chunk_new(1024);
	Header best = {0};
	int unused;

	for (const char *separator = ",;\t|"; *separator; separator++) {
		g_autoptr(GArray) records = split(text, *separator, HEADER_WITHIN_ROWS, strings, &unused);

		for (guint i = 0; i < records->len && best.found < REQUIRED_FIELDS; i++) {
			Header header = read_header(&g_array_index(records, Record, i));

			header.separator = *separator;
			header.record = i;
			best = header.found > best.found ? header : best;
		}
	}
	return best;
}

static bool check_header(const Header *header, GError **error)
{
	g_autoptr(GString) missing = g_string_new(NULL);

	if (header->found < 2)
		return fail(error, ERROR_INPUT,
			    "no header row was found in the first %d rows; it must name the columns lot, "
			    "date, supplier, part, size, major and minor",
			    HEADER_WITHIN_ROWS);
	for (Field field = 0; field < REQUIRED_FIELDS; field++)
		if (header->columns[field] < 0)
			text_list_add(missing, ", ", "'%s'", field_name(field));
	if (missing->len)
		return fail(error, ERROR_INPUT, "the header has no column for %s; add or rename it",
			    missing->str);
	return header->twice < 0 ||
	       fail(error, ERROR_INPUT, "the header has two columns for '%s'; rename one",
		    field_name(header->twice));
}

static const char *cell_at(const Record *record, int column)
{
	return column >= 0 && column < (int)record->cells->len ? text_or(record->cells->pdata[column], NULL)
							       : NULL;
}

static int filled_width(const Record *record)
{
	int width = (int)record->cells->len;

	while (width && !cell_at(record, width - 1))
		width--;
	return width;
}

static bool is_total(const Record *record, const LogRow *row)
{
	static const char *const words[] = {"total", "totals", "total:", "grand total", "sum", NULL};
	bool says_total = false;

	for (int column = 0; column < (int)record->cells->len; column++)
		says_total |= text_find(record->cells->pdata[column], words) >= 0;
	return says_total && !(row->fields[FIELD_PART] && row->fields[FIELD_SUPPLIER]);
}

/* An unquoted 1,620 moves every later value one column on, perhaps into one that was empty. */
static bool has_split_size(const Record *record, const Header *header, const Record *headings)
{
	const char *size = text_or(cell_at(record, header->columns[FIELD_SIZE]), ""),
		   *next = text_or(cell_at(record, header->columns[FIELD_SIZE] + 1), "");

	return header->separator == ',' && strlen(size) <= 3 && strlen(next) == 3 &&
	       strspn(next, "0123456789") == 3 && (*next == '0' || record->cells->len > headings->cells->len);
}

static void drop_long_values(LogRow *row)
{
	for (Field field = 0; field < FIELD_COUNT; field++) {
		if (!row->fields[field] || strlen(row->fields[field]) <= VALUE_LIMIT_BYTES)
			continue;
		row->fields[field] = NULL;
		row->flaw = "a value in it is over " G_STRINGIFY(VALUE_LIMIT_BYTES) " bytes; shorten it";
	}
}

static void add_row(Logbook *logbook, const Record *record, const Header *header, const Record *headings)
{
	LogRow row = {.line = record->line};
	int like_header = 0;

	for (Field field = 0; field < FIELD_COUNT; field++) {
		row.fields[field] = cell_at(record, header->columns[field]);
		like_header += row.fields[field] &&
			       g_strcmp0(row.fields[field], cell_at(headings, header->columns[field])) == 0;
	}
	if (!filled_width(record) || like_header >= REQUIRED_FIELDS || is_total(record, &row))
		return;
	drop_long_values(&row);
	if (record->swallows_rows)
		row.flaw = "a quote in it runs on over the next rows; remove it, or double it inside a "
			   "quoted value";
	else if (filled_width(record) > filled_width(headings) || has_split_size(record, header, headings))
		row.flaw = "it has more values than the header has columns; put quotes around a value that "
			   "holds the separator";
	g_array_append_val(logbook->rows, row);
}

static void note_ignored_columns(Logbook *logbook, const Header *header, const Record *headings)
{
	for (int column = 0; column < (int)headings->cells->len; column++) {
		bool used = !cell_at(headings, column);

		for (Field field = 0; field < FIELD_COUNT; field++)
			used |= header->columns[field] == column;
		if (!used)
			g_ptr_array_add(logbook->ignored_columns, headings->cells->pdata[column]);
	}
}

static bool check_length(const char *text, GError **error)
{
	int lines = 0;

	for (; *text && lines <= LINE_LIMIT; text++)
		lines += *text == '\n' || !text[1];
	return lines <= LINE_LIMIT ||
	       fail(error, ERROR_INPUT,
		    "the file has over %d lines; split it, and import the oldest part first", LINE_LIMIT);
}

Logbook *logbook_parse(const char *text, GError **error)
{
	if (!check_length(text, error))
		return NULL;

	Header header = find_header(text);

	if (!check_header(&header, error))
		return NULL;

	g_autoptr(Logbook) logbook = g_new(Logbook, 1);
	int open_quote_line;

	*logbook = (Logbook){LIST_OF(LogRow), g_ptr_array_new_null_terminated(4, NULL, TRUE),
			     g_string_chunk_new(4096)};

	g_autoptr(GArray) records =
		split(text, header.separator, G_MAXUINT, logbook->strings, &open_quote_line);
	const Record *headings = &g_array_index(records, Record, header.record);

	if (open_quote_line) {
		fail(error, ERROR_INPUT,
		     "line %d: a quote is opened and never closed; close it, or double a quote that is part "
		     "of the text",
		     open_quote_line);
		return NULL;
	}
	note_ignored_columns(logbook, &header, headings);
	for (guint i = header.record + 1; i < records->len; i++)
		add_row(logbook, &g_array_index(records, Record, i), &header, headings);
	return g_steal_pointer(&logbook);
}

void logbook_free(Logbook *logbook)
{
	if (!logbook)
		return;
	g_array_unref(logbook->rows);
	g_ptr_array_unref(logbook->ignored_columns);
	g_string_chunk_free(logbook->strings);
	g_free(logbook);
}

/* A count is whole, so a mark before exactly three digits groups thousands, and one before zeros alone does
 * not. */
bool logbook_count(Field field, const char *text, int minimum, int maximum, int *count, GError **error)
{
	static GRegex *form;
	g_autofree char *plain = g_utf8_normalize(text, -1, G_NORMALIZE_NFKC);
	g_autoptr(GMatchInfo) match = NULL;
	g_autoptr(GString) digits = g_string_new(NULL);
	int64_t value;

	if (g_once_init_enter(&form))
		g_once_init_leave(
			&form,
			g_regex_new("^\\+?([1-9]\\d{0,2}([., "
				    "'’_])(?:\\d\\d\\2)*\\d{3}(?:\\2\\d{3})*|\\d+)(?:[.,]0*)?(?: ?pcs)?$",
				    G_REGEX_CASELESS, 0, NULL));

	g_autofree char *whole = g_regex_match(form, plain, 0, &match) ? g_match_info_fetch(match, 1) : NULL;

	for (const char *at = whole; at && *at; at++)
		if (g_ascii_isdigit(*at))
			g_string_append_c(digits, *at);
	if (!integer_parse(field_name(field), whole ? digits->str : text, minimum, maximum, &value, error))
		return false;
	*count = (int)value;
	return true;
}
