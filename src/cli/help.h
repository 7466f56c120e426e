#pragma once

#include "cli/cli.h"

/* For the command or, without one, the list of all that begin with the first argument. */
void help_print(const Cli *cli, FILE *stream);

/* "lot open ID --module PART ... [OPTION...]". The caller frees it. */
char *help_usage(const Command *command);
