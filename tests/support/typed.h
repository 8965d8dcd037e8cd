// Views of typed formulas.
#pragma once

#include "formats/settings/settings.h"
#include "support/fields.h"

// The settings are names and values in turn, up to a NULL. The view is initialised already.
bool view_try_settings(Location *view, const char *const *settings, Error *error);
// The same, but a mistake fails the test.
void view_take_settings(Location *view, const char *const *settings);

#define SETTINGS(...) ((const char *const[]){__VA_ARGS__, NULL})
