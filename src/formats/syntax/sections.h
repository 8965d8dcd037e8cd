// The syntax of Gnofract 4D: lines of "key=value". Those between "[section]" and "[endsection]" get the keys
// "section.key".
#pragma once

#include "formats/syntax/key_values.h"

bool sections_parse(KeyValues *kv);
