// What an entry iterates, put together as one formula in Fractint's language.
#pragma once

#include "formats/fractint/entry.h"
#include "formats/fractint/translation.h"
#include "formats/fractint/types.h"

typedef struct {
    const ParEntry *entry;
    const ParType *type;
    const char *formula; // of type=formula, and else NULL
    const char *mirrors; // statements that fold the plane, or NULL
    const Location *view;
} ParRecipe;

// Whether the plane is inverted or folded.
bool recipe_moves_pixels(const ParRecipe *recipe);
// Whether it is one of our Julia sets, whose z starts as the pixel.
bool recipe_is_julia_set(const ParRecipe *recipe);
// Whether z starts as p1 and the passes are numbered from 0, for the sake of bof60 or bof61.
bool recipe_restarts(const ParRecipe *recipe);
// Whether Fractint draws it in the loop that it has for `mandel` and `julia` alone.
bool recipe_takes_quick_loop(const ParRecipe *recipe);
// Free it. NULL without memory.
char *recipe_text(const ParRecipe *recipe);
// Those that the text may use, into a zeroed list of MOST_FRM_CONSTANTS.
void recipe_constants(const ParRecipe *recipe, FrmConstant *next);
