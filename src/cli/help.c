#include "cli/help.h"

#include <string.h>

#include "base/text.h"
#include "cli/options.h"

static void print_option(FILE *stream, const Option *option)
{
	g_autofree char *form =
		g_strdup_printf("%s--%s %s", g_str_equal(option->name, "output") ? "-o, " : "", option->name,
				text_or(option->value, ""));

	fprintf(stream, "  %-28s %s\n", form, option->help);
}

char *help_usage(const Command *command)
{
	GString *usage = g_string_new(command->name);
	g_auto(GStrv) own = text_split(command->options, " ");

	if (*command->arguments)
		text_list_add(usage, " ", "%s", command->arguments);
	for (char **name = own; *name; name++)
		if (g_str_has_suffix(*name, "!"))
			text_list_add(usage, " ", "--%s %s", *name,
				      option_named(g_strchomp(g_strdelimit(*name, "!", ' ')))->value);
	g_string_append(usage, " [OPTION...]");
	return g_string_free(usage, FALSE);
}

static void print_command(const Command *command, FILE *stream)
{
	g_autofree char *usage = help_usage(command);
	g_auto(GStrv) own = text_split(command->options, " !");

	fprintf(stream, "Usage: oledqc %s\n\n%s.\n", usage, command->summary);
	if (*own)
		fputs("\nOptions:\n", stream);
	for (char **name = own; *name; name++)
		print_option(stream, option_named(*name));
	fprintf(stream,
		"\nExample:\n  oledqc %s\n\n'oledqc --help' lists the options that every command takes.\n",
		command->example);
}

void help_print(const Cli *cli, FILE *stream)
{
	const char *only = text_or(cli->arguments[0], "");
	const char *example = NULL;

	if (cli->command) {
		print_command(cli->command, stream);
		return;
	}
	fputs("Usage: oledqc COMMAND [OPTION...]\n\nIncoming inspection of OLED modules on an FTDI "
	      "fixture.\n\nCommands:\n",
	      stream);
	for (const Command *const *group = command_groups; *group; group++) {
		for (const Command *command = *group; command->name; command++) {
			if (!g_str_has_prefix(command->name, only))
				continue;
			fprintf(stream, "  %-18s %s\n", command->name, command->summary);
			example = text_or(example, command->example);
		}
	}
	fputs("\nOptions of every command:\n", stream);
	for (const Option *option = all_options; option->common; option++)
		print_option(stream, option);
	fprintf(stream,
		"\nExit status: 0 done, passed or accepted; 1 failed or rejected; 2 bad input or refused;\n3 "
		"fixture or storage error; 4 undecided.\n\nExample:\n  oledqc %s\n\n'oledqc COMMAND --help' "
		"tells more.\n",
		example);
}
