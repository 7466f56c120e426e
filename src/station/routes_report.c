/* Reports, to look at or to download. */
#include "base/text.h"
#include "report/lot_report.h"
#include "report/output.h"
#include "station/private.h"
#include "station/prompt_json.h"

/* Takes the report, which may be NULL. */
static json_t *send_report(Call *call, Report *built, const char *name, GError **error)
{
	static const char *const types[] = {
		"application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
		"text/csv; charset=utf-8", "application/json", "text/html; charset=utf-8"};
	g_autoptr(Report) report = built;
	g_autofree char *safe_name = safe_file_name(name);
	int format;

	if (!report || !text_choose("format", text_or(field_text(call->fields, "format"), "html"),
				    output_format_names, &format, error))
		return NULL;
	call->file = report_render(report, format, error);
	call->file_type = types[format];
	if (format == OUTPUT_XLSX || format == OUTPUT_CSV)
		call->file_name = g_strconcat(safe_name, ".", output_format_names[format], NULL);
	return NULL;
}

static json_t *get_lot_report(Call *call, GError **error)
{
	g_autoptr(Lot) lot = call_lot(call, STORE_READ, error);
	g_autofree char *name = lot ? g_strconcat("lot-", lot->delivery.code, NULL) : NULL;

	return lot ? send_report(
			     call,
			     lot_report_build(call->store, lot->id, call->station->options.company, error),
			     name, error)
		   : NULL;
}

const Route report_routes[] = {
	{"GET", "/report/lot", get_lot_report},
	{0},
};
