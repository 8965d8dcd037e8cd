// Fractint's colors=: three characters a colour, with "<n>" for n blends between its neighbours.
#pragma once

#include "formats/syntax/key_values.h"

bool par_read_colors(const KeyValues *kv);
