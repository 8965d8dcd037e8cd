#pragma once

#include <stdbool.h>

// The path of a legible sans-serif outline font on this system, for the caller to free. NULL if there is none.
char *font_find(bool bold);
