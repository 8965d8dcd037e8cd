// What the distance and relief colourings do to the palette's colour, in linear light. shaders/shading.glsl has the
// same formulas. A slope here is the field's times Painter.slope_scale, and its size is 1 / distance to the set.
#pragma once

#include <math.h>

#include "color/srgb.h"

// For lines the distance is in pixels, so that they are crisp at any size. For relief it is in this share of the
// frame's height, so that a poster is lit as the window was.
#define RELIEF_UNIT (1.0F / 24)

// Paling by a square root, and deepening by a square, keep a colour vivid where white and black would make it dull.
typedef struct {
    float constant, root, plain, square;
} Tone;

static inline float tone_part(Tone tone, float part) {
    return tone.constant + tone.root * sqrtf(part) + (tone.plain + tone.square * part) * part;
}

static inline Light toned(Light color, Tone tone) {
    return (Light){tone_part(tone, color.r), tone_part(tone, color.g), tone_part(tone, color.b)};
}

// Dark lines on a paled palette. Where filaments crowd far closer than pixels some colour returns, or deep views would
// be black.
static inline Light shade_distance(Light color, float slope_x, float slope_y) {
    float nearness = sqrtf(slope_x * slope_x + slope_y * slope_y);
    float clear = 1 / (1 + 0.4F * nearness * nearness), crowded = nearness / (nearness + 150);
    return toned(color, (Tone){0.04F * clear, 0.92F * clear, (1 - clear) * (0.03F + 0.35F * crowded), 0});
}

typedef struct {
    float x, y;     // the way that its light runs, the longer the lower it stands
    float overhead; // how much it darkens every slope, as a high one does
} Lamp;

// A surface that rises toward the set. The light fades on slopes too fine to see, whose direction is only noise.
static inline Light shade_relief(Light color, float slope_x, float slope_y, Lamp lamp) {
    float steepness = sqrtf(slope_x * slope_x + slope_y * slope_y), root = sqrtf(steepness);
    float facing = (lamp.x * slope_x + lamp.y * slope_y - lamp.overhead * steepness) /
                   ((root + steepness) * (1 + steepness / 600) + 1e-9F);
    facing = CLAMP(facing, -1, 1);
    float lit = MAX(facing, 0) * MAX(facing, 0), shadow = MAX(-facing, 0),
          kept = (1 - 0.45F * shadow) * (1 - 0.45F * shadow);
    return toned(
        color, (Tone){0.003F * (1 - shadow) + 0.3F * lit * lit, lit, (1 - lit - shadow) * kept, 0.9F * shadow * kept});
}
