// Fractint's .map: a line of "red green blue" for each colour, with any text after it.
#pragma once

#include "formats/syntax/key_values.h"

bool map_read(const KeyValues *kv);
