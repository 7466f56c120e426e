/* libxlsxwriter does not notice a failed write to its temporary files, so what it made is read back. */
#include <minizip/unzip.h>

#include "report/writers.h"

static void count_cell(GMarkupParseContext *context, const char *element, const char **names,
		       const char **values, void *cells, GError **error)
{
	*(int64_t *)cells += element[0] == 'c' && !element[1];
}

static bool part_is_whole(unzFile zip, int64_t *cells)
{
	static const GMarkupParser parser = {.start_element = count_cell};
	g_autoptr(GMarkupParseContext) context = g_markup_parse_context_new(&parser, 0, cells, NULL);
	char block[65536];
	int size = -1;

	if (unzOpenCurrentFile(zip) != UNZ_OK)
		return false;
	while ((size = unzReadCurrentFile(zip, block, sizeof(block))) > 0 &&
	       g_markup_parse_context_parse(context, block, size, NULL))
		;
	return unzCloseCurrentFile(zip) == UNZ_OK && size == 0 &&
	       g_markup_parse_context_end_parse(context, NULL);
}

bool xlsx_is_whole(const char *path, int64_t cells)
{
	unzFile zip = unzOpen64(path);
	int64_t found = 0;
	int next = zip ? unzGoToFirstFile(zip) : UNZ_ERRNO;

	while (next == UNZ_OK && part_is_whole(zip, &found))
		next = unzGoToNextFile(zip);
	if (zip)
		unzClose(zip);
	return next == UNZ_END_OF_LIST_OF_FILE && found == cells;
}
