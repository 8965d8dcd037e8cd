// Makes one file of a finished job's folder.
#pragma once

#include "base/pool.h"
#include "base/task.h"

// A poster's parts become a .png, .jpg or .ppm and a video's frames a video, the same as one run would have written.
// It fails, and names them, if pieces are missing. It reports the stage "joining". `sound` is a file for a video, or
// NULL.
bool join_pieces(const char *folder, const char *path, const char *sound, Pool *pool, Task *task, Error *error);
