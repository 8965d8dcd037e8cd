// The user's own palettes: the files in the data folder's "palettes", in any format that holds colours.
#pragma once

#include "platform/path.h"

bool own_palettes_folder(Path *path, Error *error);
// A palette's name is its file's, less the extension. The order is not certain.
typedef void OwnPaletteVisitor(void *context, const char *name, const Path *path);
void own_palettes_visit(OwnPaletteVisitor *visit, void *context);
// In any letter case. False if there is none.
bool own_palette_find(const char *name, Path *path);
