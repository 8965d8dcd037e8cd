// The settings of the layers that go over any colouring, for the table in settings.c.
#pragma once

#include "formats/settings/setting.h"

SettingSetter look_set_relief, look_set_light_angle, look_set_light_height, look_set_highlight, look_set_outline,
    look_set_outline_color;
SettingGetter look_get_relief, look_get_light_angle, look_get_light_height, look_get_highlight, look_get_outline,
    look_get_outline_color;
int look_format_of_light_angle(const Location *location);
