// Whether a video file is whole, going by the lengths that it states. ffmpeg can meet a full disk and still exit with
// 0.
#pragma once

#include "platform/new_file.h"

// MP4 and QuickTime.
bool mp4_is_whole(const NewFile *file);
// Matroska and WebM.
bool matroska_is_whole(const NewFile *file);
