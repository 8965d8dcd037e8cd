#include "formats/tour/tour_join.h"

#include <stdlib.h>

#include "formats/settings/settings.h"
#include "formula/parameters.h"
#include "formula/parser.h"

#define CANNOT_JOIN "the stops cannot be joined: "

// The settings that have nothing between two values, each with what to do instead.
static const char *const fixed_settings[][2] = {
    {"size", "; a video has one size"},
    {"formula", "; only its parameters can change"},
    {"power", "; type the formula, as in z^p + c, and change its parameter"},
    {"start", ""},
    {"until", ""},
    {"paint", ""},
    {"paint-inside", ""},
    {"flip", ""},
    {"coloring", "; relief and outline can fade in"},
    {"inside-coloring", ""},
    {"texture", "; give both the texture, and fade it by texture-strength"},
};
static const char *const fixed_texture_settings[][2] = {
    {"texture-steps", ""}, {"stripes", ""}, {"cells", ""}, {"cell-shape", ""}, {"trap-shape", ""}};

static bool setting_stays(const Location *from, const Location *to, const char *const row[2], Error *error) {
    const Setting *setting = setting_find(row[0]);
    if (!setting_format(setting, from) && !setting_format(setting, to)) return true;
    char *before = setting->get(from), *after = setting->get(to);
    bool stays = before && after ? strcmp(before, after) == 0 ||
                                       FAIL(error, STATUS_BAD_INPUT, CANNOT_JOIN "%s goes from %.60s to %.60s%s",
                                            row[0], before, after, row[1])
                                 : FAIL_MEMORY(error);
    free(before);
    free(after);
    return stays;
}

static bool parameters_can_join(const Location *from, const Location *to, Error *error) {
    const char *list = source_text(from->source, SOURCE_PARAMETERS);
    for (Parameter before; parameters_next(&list, &before);) {
        Parameter after = before;
        Complex value;
        if (!parameters_look_up(source_text(to->source, SOURCE_PARAMETERS), &after) ||
            parameters_same_value(before, after) || (parameter_value(before, &value) && parameter_value(after, &value)))
            continue;
        return FAIL(error, STATUS_BAD_INPUT, CANNOT_JOIN "the parameter %.*s changes, but depends on another",
                    MIN(before.name.length, 32), before.name.text);
    }
    return true;
}

static bool settings_stay(const Location *from, const Location *to, const char *const rows[][2], int count,
                          const char **setting, Error *error) {
    for (int row = 0; row < count; row++)
        if (!setting_stays(from, to, rows[row], error)) return *setting = rows[row][0], false;
    return true;
}

// The settings of a texture that is not in use do not matter.
bool stops_can_join(const Location *from, const Location *to, const char **setting, Error *error) {
    *setting = "julia";
    if (from->julia != to->julia)
        return FAIL(error, STATUS_BAD_INPUT, CANNOT_JOIN "one is a Julia set, and the other is not");
    *setting = "param";
    return settings_stay(from, to, fixed_settings, COUNT_OF(fixed_settings), setting, error) &&
           (texture_serves(&from->look.texture, &to->look.texture) ||
            settings_stay(from, to, fixed_texture_settings, COUNT_OF(fixed_texture_settings), setting, error)) &&
           parameters_can_join(from, to, error);
}
