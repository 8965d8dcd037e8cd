// Fractint's colors=: three characters a colour, with "<n>" for n blends between its neighbours.
#pragma once

#include "formats/syntax/braced.h"

// Those of a location are filled up to Fractint's 256. `found` says whether there were any.
bool par_read_colors(const KeyValues *kv, bool *found);
