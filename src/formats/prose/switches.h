// The ways in which code and settings switch a thing off. Each returns the place past what it finds, or NULL.
#pragma once

#include <stdbool.h>

// "true", "off", "0" or the like, if that is all of a value.
const char *scan_switch(const char *text, bool *on);
// "enabled: true"
const char *scan_enabled(const char *key, bool *on);
// A key whose braces, or whose indented lines, hold "enabled: false".
const char *scan_disabled_object(const char *key);
// A setting that was commented out, such as "// zoom = 5" or "# power: 3", or an item of a list that is not ticked.
const char *scan_commented_out(const char *line);
