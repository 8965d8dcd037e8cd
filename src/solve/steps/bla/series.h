// Gives the BLAs of z^p + c their terms of higher order, with which they reach much further. See docs/mathematics.md.
#pragma once

#include "base/task.h"
#include "solve/steps/bla/bla_tree.h"

// For a finished tree. Series only save time, so it does without those that it has no memory for.
void series_attach(const BlaTree *tree, int threads, const Task *task);
