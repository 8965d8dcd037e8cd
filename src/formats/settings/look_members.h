// Each of these defines look_set_NAME and look_get_NAME, for a setting that is just one member of the Look.
#pragma once

#include "formats/settings/setting.h"
#include "formats/settings/values.h"
#include "text/number.h"
#include "text/text.h"

// `read` takes `text` into `look`, and `written` is a new text of `look`.
#define LOOK_SETTING(name, read, written)                                                                              \
    bool look_set_##name(LocationBuilder *builder, const char *text, Error *error) {                                   \
        Look *look = &builder->location.look;                                                                          \
        return read;                                                                                                   \
    }                                                                                                                  \
    char *look_get_##name(const Location *location) {                                                                  \
        const Look *look = &location->look;                                                                            \
        return written;                                                                                                \
    }

#define LOOK_NUMBER(name, member, least, most)                                                                         \
    LOOK_SETTING(name, number_read_double(&look->member, text, least, most, error),                                    \
                 number_write(wide_from(look->member)))

#define LOOK_INT(name, member, least, most)                                                                            \
    LOOK_SETTING(name, number_read_int(&look->member, text, least, most, error), text_format("%d", look->member))

#define LOOK_COLOR(name, member)                                                                                       \
    LOOK_SETTING(name, value_read_color(look->member, text, error), value_write_color(look->member))

// The member is an enum, and `names` an array with a name for each of its values.
#define LOOK_CHOICE(name, member, names)                                                                               \
    static bool choose_##name(Look *look, const char *text, Error *error) {                                            \
        int index = 0;                                                                                                 \
        if (!value_read_choice(&index, text, names, COUNT_OF(names), error)) return false;                             \
        look->member = index;                                                                                          \
        return true;                                                                                                   \
    }                                                                                                                  \
    LOOK_SETTING(name, choose_##name(look, text, error), strdup((names)[look->member]))
