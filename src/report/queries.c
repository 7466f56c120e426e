#include "report/queries.h"

#include <string.h>

#include "base/file.h"
#include "base/ini.h"
#include "base/text.h"

Queries queries_begin(Store *store)
{
	store_begin(store);
	return (Queries){.store = store};
}

Report *queries_end(Queries *queries, GError **error)
{
	g_autoptr(Report) report = queries->report;
	bool ok = !queries->error || fail_with(error, queries->error);

	return store_end(queries->store, ok, error) ? g_steal_pointer(&report) : NULL;
}

const char *queries_sql(Queries *queries, const char *name)
{
	g_autofree char *path = data_shipped_path("reports", name, ".sql");
	g_autofree char *sql = text_read_file(path, INI_LIMIT_BYTES, NULL, &queries->error);

	return sql ? g_string_chunk_insert(queries->report->strings, sql) : "SELECT NULL WHERE 0";
}

static const char *header_line(Report *report, const char *sql, const char *label, const char *otherwise)
{
	const char *line = strstr(sql, label);

	if (!line)
		return otherwise;
	line += strlen(label);
	return report_text(report, "%.*s", (int)strcspn(line, "\n"), line);
}

Table *queries_new_table(Queries *queries, const char *name)
{
	const char *sql = queries_sql(queries, name);
	Table *table = report_add_table(queries->report,
					header_line(queries->report, sql, "-- title: ", name), NULL);

	table->when_empty = header_line(queries->report, sql, "-- empty: ", table->when_empty);
	return table;
}

Table *queries_table(Queries *queries, const char *name, int64_t id)
{
	Table *table = queries_new_table(queries, name);

	table_fill(table, store_query(queries->store, queries_sql(queries, name), "l", id));
	return table;
}
