/* Gives each file that is named to the chosen target, and prints what became of it. */
#include <stdio.h>

#include "targets.h"

int main(int argc, char **argv)
{
	for (int i = 1; i < argc; i++) {
		g_autofree char *bytes = NULL;
		gsize size;

		if (!g_file_get_contents(argv[i], &bytes, &size, NULL))
			g_error("cannot read %s", argv[i]);
		printf("%s %s\n", fuzz_one((const uint8_t *)bytes, size) ? "accepted" : "refused", argv[i]);
	}
	return 0;
}
