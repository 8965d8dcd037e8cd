#include "support/typed.h"

bool view_try_settings(Location *view, const char *const *settings, Error *error) {
    LocationBuilder builder;
    builder_init(&builder, view);
    bool good = true;
    for (; good && *settings; settings += 2) good = builder_set(&builder, settings[0], settings[1], error);
    good = good && builder_finish(&builder, view, error);
    builder_clear(&builder);
    return good;
}

void view_take_settings(Location *view, const char *const *settings) {
    Error error;
    if (!view_try_settings(view, settings, &error)) fail_msg("%s: %s", settings[1], error.message);
}
