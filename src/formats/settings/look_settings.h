// The settings that say how a picture is coloured, for the table in settings.c.
#pragma once

#include "formats/settings/setting.h"

SettingSetter look_set_palette, look_set_coloring, look_set_density, look_set_offset, look_set_mapping, look_set_lock,
    look_set_rate, look_set_transfer, look_set_inside, look_set_inside_coloring, look_set_inside_offset;
SettingGetter look_get_palette, look_get_coloring, look_get_density, look_get_offset, look_get_mapping, look_get_lock,
    look_get_rate, look_get_transfer, look_get_inside, look_get_inside_coloring, look_get_inside_offset;
int look_format_of_palette(const Location *location);
int look_format_of_mapping(const Location *location);
