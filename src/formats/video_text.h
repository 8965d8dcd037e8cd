// The tour that a video carries. It comes last in the file, in a box or an element that players skip, and is followed
// by its length. Any thread may call these.
#pragma once

#include <stdio.h>

#include "base/error.h"

#define VIDEO_TEXT_MARK "# Mandelscope's tour, in bytes: "
enum { VIDEO_TEXT_DIGITS = 10 };

// Whether the stream, which is at its start and is left there, is a video in which one can seek.
bool video_signature(FILE *stream);
// As text_decode returns it.
char *video_text(FILE *stream, Error *error);
