// The setters and getters of the settings that hold a formula or a part of one, for the table in settings.c.
#pragma once

#include "formats/settings/setting.h"

// The value of a part that is not given.
#define NO_PART "none"

SettingSetter formula_set_step, formula_set_start, formula_set_until, formula_set_parameters, formula_set_paint,
    formula_set_paint_inside;
SettingGetter formula_get_step, formula_get_start, formula_get_until, formula_get_parameters, formula_get_paint,
    formula_get_paint_inside;
int formula_format(const Location *location);
