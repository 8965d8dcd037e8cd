// Small things that are remembered between runs, each in a file of its name. Where that fails, they hold for one run.
#pragma once

#include <stdbool.h>

typedef struct {
    bool set;
    char text[64];
} Preference;

Preference preference_read(const char *name);
// NULL unsets it.
void preference_write(const char *name, const char *text);
