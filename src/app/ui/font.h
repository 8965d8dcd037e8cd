#pragma once

#include <stdbool.h>

// The path of a legible sans-serif font on this system. NULL if there is none.
const char *font_find(bool bold);
