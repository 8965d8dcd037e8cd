// Looks that need no adjusting, for the panel to offer. The first is the default.
#pragma once

#include "view/look.h"

enum { FINISHED_LOOKS = 8 };

const char *finished_look_name(int index);
// It keeps only the mapping and its lock, which belong to the view.
void finished_look_apply(Look *look, int index);
// The one that the look is; or -1.
int finished_look_find(const Look *look);
