// The little that is known here of the containers of videos.
#pragma once

#include "image/output_file.h"

// The size of a file that is whole, going by the lengths that it states; else 0. ffmpeg can meet a full disk and still
// exit with 0. These are for MP4 and QuickTime, and for Matroska and WebM.
int64_t mp4_whole_size(const NewFile *file);
int64_t matroska_whole_size(const NewFile *file);

// These end a whole file of that size with a text, in a part that players skip.
bool mp4_append(OutputFile *file, int64_t size, const char *text, Error *error);
bool matroska_append(OutputFile *file, int64_t size, const char *text, Error *error);
