// Looks for a minibrot in the background.
#pragma once

#include "app/work/chore.h"
#include "view/geometry.h"

typedef struct {
    Chore chore; // once it has succeeded, `view` frames the minibrot
    Location view;
    Position near;
    int64_t period;
} Seeker;

void seeker_init(Seeker *seeker);
void seeker_clear(Seeker *seeker);
// Gives up any search that is under way.
bool seeker_start(Seeker *seeker, const Location *view, Position near, Error *error);
