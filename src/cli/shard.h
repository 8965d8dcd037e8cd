// What `render` and `video` share: an output that is a folder of pieces, and the option --shard.
#pragma once

#include "cli/command.h"

extern const Option shard_option;

// Fills in the request; its folder is NULL if -o names a file. It refuses --shard without a folder.
bool shard_request(Job *job, JobRequest *request, Error *error);
