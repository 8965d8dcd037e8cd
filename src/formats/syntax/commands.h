// The syntax of XaoS: commands such as (view re im width height). Text outside parentheses is a comment or a title.
#pragma once

#include "formats/syntax/key_values.h"

bool commands_parse(KeyValues *kv);
