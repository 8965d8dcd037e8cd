// What the distance and relief colourings do to the palette's colour. shaders/color.glsl has the same formulas.
// A slope here is the field's times Painter.slope_scale.
#pragma once

#include <math.h>

// The colour in linear light becomes color * gain + glow.
typedef struct {
    float gain, glow;
} Shade;

// Dark lines on a paled palette. The slope's size is 1 / distance to the set, in pixels.
static inline Shade shade_distance(float slope_x, float slope_y) {
    float nearness = sqrtf(slope_x * slope_x + slope_y * slope_y);
    float clear = 1 / (1 + nearness);
    return (Shade){0.8F * clear, 0.2F * clear};
}

// A surface that rises toward the set, lit from the top left.
static inline Shade shade_relief(float slope_x, float slope_y) {
    float steepness = sqrtf(slope_x * slope_x + slope_y * slope_y);
    float facing = (0.6F * slope_x + 0.8F * slope_y) / (1 + steepness);
    float lit = facing > 0 ? facing : 0;
    return (Shade){(1 + 0.8F * facing) * (1 + 0.8F * facing) * 0.6F, 0.1F * lit * lit};
}
