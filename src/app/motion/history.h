// The views visited, for going back and forward. A zeroed History is empty.
#pragma once

#include "view/location.h"

enum { HISTORY_SIZE = 256 };

typedef struct {
    Location *views[HISTORY_SIZE];
    int count, current;
} History;

void history_clear(History *history);
// A new place or look follows the current view, in the stead of any that did; otherwise that is only brought up to
// date.
void history_note(History *history, const Location *view);
// If `view` is the current one, gives that this look without making a step of it.
void history_amend_look(History *history, const Location *view, const Look *look);
bool history_can_step(const History *history, int direction);
// Back for -1 and forward for 1. NULL at the end.
const Location *history_step(History *history, int direction);
