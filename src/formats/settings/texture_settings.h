// The settings of textures, for the table in settings.c.
#pragma once

#include "formats/settings/setting.h"

SettingSetter look_set_texture, look_set_texture_density, look_set_texture_strength, look_set_texture_shift,
    look_set_texture_steps, look_set_stripes, look_set_cells, look_set_cell_shape, look_set_trap_shape,
    look_set_trap_centre, look_set_trap_size, look_set_trap_angle;
SettingGetter look_get_texture, look_get_texture_density, look_get_texture_strength, look_get_texture_shift,
    look_get_texture_steps, look_get_stripes, look_get_cells, look_get_cell_shape, look_get_trap_shape,
    look_get_trap_centre, look_get_trap_size, look_get_trap_angle;
