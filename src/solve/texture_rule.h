// What every solver needs to give samples their texture.
#pragma once

#include "kernel/texture.h"

TextureRule texture_rule(const Texture *texture);

// Of two parts of one orbit.
static inline double texture_join(const TextureRule *rule, double a, double b) {
    return rule->texture.kind == TEXTURE_TRAP ? MAX(a, b) : a + b;
}
