// How a field lies in an .exr file, as docs/print.md describes it. In memory a row of pixels is a run of planes, one
// for each of the file's channels but the colours, with a word for each pixel. Any thread may call these.
#pragma once

#include "base/error.h"
#include "render/survey.h"
#include "solve/field.h"
#include "view/location.h"

// No more samples than this are in memory at once, on their way to or from a file. A row must fit.
enum { EXR_SAMPLES_AT_ONCE = 1 << 21 };
enum { EXR_COUNT_BIAS = 1024, EXR_PLANE_NAME_SIZE = 32 };

// Attributes. Ours sorts before the other programs' locations, since a reader takes the first.
#define EXR_LOCATION_NAME "Comment"
#define EXR_SURVEY_NAME "MandelscopeSurvey"
#define EXR_LIMIT_NAME "Iterations"

// All that a file holds but its pixels.
typedef struct {
    const Location *view;
    int64_t limit;
    Channels channels;
    const Survey *survey; // so that any look can be fitted as if the view had been computed
} ExrLayout;

typedef struct {
    char name[EXR_PLANE_NAME_SIZE];
    bool whole; // its words are integers, and else floats
} ExrPlane;

// Refuses a view whose rows are too long.
bool exr_layout_fits(const Location *view, Error *error);
int exr_layout_rows_at_once(const ExrLayout *layout);
int exr_layout_planes(const ExrLayout *layout);
size_t exr_layout_row_words(const ExrLayout *layout);
ExrPlane exr_layout_plane(const ExrLayout *layout, int index);
// What the file calls a channel of the field.
const char *exr_layout_channel_name(Channel channel);

// Between a tile, which has the layout's channels, and rows of pixels that start at `top`.
void exr_layout_pack(const ExrLayout *layout, const FieldTile *tile, int top, uint32_t *rows);
// False for a count that cannot be.
bool exr_layout_unpack(const ExrLayout *layout, const FieldTile *tile, int top, const uint32_t *rows);
