// The text of --help, made from the tables of commands, settings and options.
#pragma once

#include "cli/command.h"

// The explorer's help lists the other commands too. Free it. NULL without memory.
char *help_text(const Command *command);
