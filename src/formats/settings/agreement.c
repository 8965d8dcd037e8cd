#include "formats/settings/agreement.h"

#include <stdlib.h>

#include "formats/settings/settings.h"

bool values_agree(const char *name, const char *stored, const char *wanted, Error *error) {
    return strcmp(stored, wanted) == 0 ||
           FAIL(error, STATUS_BAD_INPUT, "its %s is %.60s, not %.60s", name, stored, wanted);
}

static bool setting_agrees(const Setting *setting, const Location *stored, const Location *wanted, Error *error) {
    if (!setting->get) return true;
    char *there = setting->get(stored), *here = setting->get(wanted);
    bool agrees = there && here ? values_agree(setting->name, there, here, error) : FAIL_MEMORY(error);
    free(there);
    free(here);
    return agrees;
}

bool settings_agree(const Location *stored, const Location *wanted, Error *error) {
    for (const Setting *setting = location_settings; setting->name; setting++)
        if (!setting_agrees(setting, stored, wanted, error)) return false;
    return true;
}

bool field_settings_agree(const Location *stored, const Location *wanted, Error *error) {
    for (const Setting *setting = location_settings; setting->name; setting++) {
        bool shapes_field = setting->kind != SETTING_OF_LOOK && setting->kind != SETTING_OF_OUTPUT;
        if (shapes_field && !setting_agrees(setting, stored, wanted, error)) return false;
    }
    return true;
}
