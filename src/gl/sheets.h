// The last few sheets (gl/level.h), and where each lies under a later view.
#pragma once

#include <cglm/types.h>

#include "gl/layer.h"

enum { MOST_SHEETS = 6 };

typedef struct {
    Location view;
    Framing framing;
    bool covered; // its base level has been whole
    Layer layers[LEVELS];
} Sheet;

// A zeroed Sheets is empty.
typedef struct {
    Sheet *list[MOST_SHEETS]; // the newest first
    int count;
} Sheets;

typedef struct {
    mat3 to_viewport;     // from pixels of the sheet's frame
    double magnification; // the size of one of them, in the view's pixels
    bool fills;           // the sheet's frame holds the whole view
} Placement;

void sheets_clear(Sheets *sheets);
// Moves the newest sheet's frame, or starts a new sheet and drops the least useful. Later tiles go there.
bool sheets_frame(Sheets *sheets, const Location *view, const Framing *framing, Error *error);
void sheets_store(Sheets *sheets, int level, Box samples, const float *texels);
// After a change of colours.
void sheet_forget_colors(Sheet *sheet);
// False if the sheet has nothing to show of the view.
bool sheet_place(const Sheet *sheet, const Location *view, Placement *placement);
