// The values of options and of the panel's fields. The first byte picks the setting.
#include <stdlib.h>

#include "fuzz/checks.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    if (size == 0) return 0;
    const Setting *setting = location_settings;
    for (int skipped = 0; skipped < data[0]; skipped++) setting = setting[1].name ? setting + 1 : location_settings;
    char *text = strndup((const char *)data + 1, size - 1);
    Location location;
    location_init(&location);
    Error error = {0};
    check_outcome(&location, setting_set(&location, setting->name, text, &error), &error);
    location_clear(&location);
    free(text);
    return 0;
}
