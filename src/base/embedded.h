/* Text files that the build puts inside the program: the schema and the station's page. */
#pragma once

#include <string.h>

typedef struct {
	const char *name, *text;
} EmbeddedFile;

extern const EmbeddedFile embedded_files[];

/* By the file's name without its folder; NULL where there is none. */
static inline const char *embedded_text(const char *name)
{
	const EmbeddedFile *file = embedded_files;

	while (file->name && strcmp(file->name, name) != 0)
		file++;
	return file->text;
}
