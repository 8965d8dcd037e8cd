// Whether what was stored has the settings that are wanted now. If not, the message names the first that differs, as in
// "its zoom is 1e9, not 2e9". Any thread may call these.
#pragma once

#include "base/error.h"
#include "view/location.h"

bool values_agree(const char *name, const char *stored, const char *wanted, Error *error);
bool settings_agree(const Location *stored, const Location *wanted, Error *error);
// Only in the settings that shape the field.
bool field_settings_agree(const Location *stored, const Location *wanted, Error *error);
