// The little that is known here of the containers of videos.
#pragma once

#include "platform/new_file.h"

// The size of a file that is whole, going by the lengths that it states; else 0. ffmpeg can meet a full disk and still
// exit with 0. These are for MP4 and QuickTime, and for Matroska and WebM.
int64_t mp4_whole_size(const NewFile *file);
int64_t matroska_whole_size(const NewFile *file);

// The start of a part that players skip, before so many bytes of its own. They return how long that start is.
enum { MOST_FILLER_HEAD = 9 };
size_t mp4_filler_head(uint8_t head[MOST_FILLER_HEAD], size_t size);
size_t matroska_filler_head(uint8_t head[MOST_FILLER_HEAD], size_t size);
