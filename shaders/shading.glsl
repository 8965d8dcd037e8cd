// What colourings do to the palette's colour, in linear light. This is C as well as GLSL: src/color/shading.h includes
// it. A shade takes the values of a sample's channels, of which only its colouring's mean anything.

#ifndef SHARED
#define SHARED
#define Light vec3
#define sqrtf sqrt
#define MAX max
#define CLAMP clamp
#endif

// What is the same for all samples.
struct Shading {
    float slope_scale;    // makes the size of a field's slope 1 / the distance to the set, in the colouring's unit
    float lamp_x, lamp_y; // the way that the light runs, the longer the lower the lamp stands
    float overhead;       // how much the lamp darkens every slope, as a high one does
};

struct Slope {
    float x, y, size;
};

SHARED Slope slope_of(const float values[CHANNEL_KINDS], Shading shading) {
    float x = values[CHANNEL_SLOPE_X] * shading.slope_scale, y = values[CHANNEL_SLOPE_Y] * shading.slope_scale;
    // Deep in a filament the slopes overflow.
    if (!(x * x + y * y < 1e30F)) x = 1e15F, y = 0.0F;
    return Slope(x, y, sqrtf(x * x + y * y));
}

// Paling by a square root, and deepening by a square, keep a colour vivid where white and black would make it dull.
struct Tone {
    float constant, root, plain, square;
};

SHARED float tone_part(Tone tone, float part) {
    return tone.constant + tone.root * sqrtf(part) + (tone.plain + tone.square * part) * part;
}

SHARED Light toned(Light color, Tone tone) {
    return Light(tone_part(tone, color.r), tone_part(tone, color.g), tone_part(tone, color.b));
}

// Dark lines on a paled palette. Where filaments crowd far closer than pixels some colour returns, or deep views would
// be black.
SHARED Light shade_distance(Light color, const float values[CHANNEL_KINDS], Shading shading) {
    float nearness = slope_of(values, shading).size;
    float clear = 1.0F / (1.0F + 0.4F * nearness * nearness), crowded = nearness / (nearness + 150.0F);
    return toned(color, Tone(0.04F * clear, 0.92F * clear, (1.0F - clear) * (0.03F + 0.35F * crowded), 0.0F));
}

// A surface that rises toward the set. The light fades on slopes too fine to see, whose direction is only noise.
SHARED Light shade_relief(Light color, const float values[CHANNEL_KINDS], Shading shading) {
    Slope slope = slope_of(values, shading);
    float facing = (shading.lamp_x * slope.x + shading.lamp_y * slope.y - shading.overhead * slope.size) /
                   ((sqrtf(slope.size) + slope.size) * (1.0F + slope.size / 600.0F) + 1e-9F);
    facing = CLAMP(facing, -1.0F, 1.0F);
    float lit = MAX(facing, 0.0F) * MAX(facing, 0.0F), shadow = MAX(-facing, 0.0F);
    float kept = (1.0F - 0.45F * shadow) * (1.0F - 0.45F * shadow);
    return toned(color, Tone(0.003F * (1.0F - shadow) + 0.3F * lit * lit, lit, (1.0F - lit - shadow) * kept,
                             0.9F * shadow * kept));
}
