// The typed formulas that have names: the files of assets/formulas. Each starts with two comments, its label and a
// sentence about it, and goes on with lines of "key = value". A value of several lines stands between lines of """.
#pragma once

#include "formula/source.h"

typedef struct {
    const char *text;
    int length; // 0 for none
} Excerpt;

// NULL past the last.
const char *preset_name(int index);
// In any letter case. These two give -1 if there is none.
int preset_find(const char *name);
// The one with that source's step, and of several the one that has its start too.
int preset_like(const FormulaSource *source);

Excerpt preset_label(int index);
Excerpt preset_about(int index);
Excerpt preset_value(int index, const char *key);
