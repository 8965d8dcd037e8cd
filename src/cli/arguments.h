// From the words of the command line to a Job.
#pragma once

#include "cli/command.h"

typedef enum { REQUEST_RUN, REQUEST_HELP, REQUEST_VERSION } Request;

// Picks the command, and takes its name out of the words, which end with NULL. --help and --version count wherever
// they stand, whatever else is wrong.
Request arguments_choose_command(Job *job, char **words);
// Reads FILE, and then the options over it.
bool arguments_read(Job *job, char **words, Error *error);
