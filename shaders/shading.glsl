// What the shades of src/color/coloring.h do to the palette's colour, in linear light. This is C as well as GLSL:
// src/color/shading.h includes it. A shade takes the values of a sample's channels, of which only its own mean anything.

#ifndef SHARED
#define SHARED
#define Light vec3
#define sqrtf sqrt
#define fabsf abs
#define log2f log2
#define MAX max
#define CLAMP clamp
#endif

// What is the same for all samples.
struct Shading {
    // Each makes the size of a field's slope 1 / the distance to the set, in its unit.
    float per_pixel, per_relief_unit, per_half_line;
    float depth, highlight;
    float lamp_x, lamp_y;     // the way that the light runs, the longer the lower the lamp stands
    float overhead;           // how much the lamp darkens every slope, as a high one does
    float mirror_x, mirror_y; // the tilt at which a surface mirrors the lamp
    Light ink;
    float texture_turns; // of its wave, for a value of 1
    float texture_strength, texture_shift;
    float inside_turn, by_multiplier; // the latter is 0 for colours by the period, and else 1
};

struct Slope {
    float x, y, size;
};

SHARED Slope slope_of(const float values[CHANNEL_KINDS], float scale) {
    float x = values[CHANNEL_SLOPE_X] * scale, y = values[CHANNEL_SLOPE_Y] * scale;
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

// Nearly the sine of so many turns.
SHARED float wave(float turns) {
    float ramp = fabsf(4.0F * fract(turns - 0.25F) - 2.0F) - 1.0F;
    return ramp * (1.5F - 0.5F * ramp * ramp);
}

// A wave has its full contrast about any value. So it does not matter what all the orbits of a deep view have in common.
SHARED float texture_wave(float value, Shading shading) {
    return wave(value * shading.texture_turns);
}

SHARED float exposed_part(float part, float bend, float kept) {
    part += bend * part * (1.0F - part);
    return kept * (part + bend * part * (1.0F - part));
}

// Lighter up to an amount of about 1, and darker for a negative one. Dark parts change most, which keeps a colour vivid.
SHARED Light exposed(Light color, float amount) {
    float size = fabsf(amount), bend = (1.24F * amount + 0.4F * size) / (1.0F + 0.82F * size + fabsf(0.82F * size - 1.0F));
    float kept = 1.0F / (1.0F + 0.4F * (size - amount));
    return Light(exposed_part(color.r, bend, kept), exposed_part(color.g, bend, kept), exposed_part(color.b, bend, kept));
}

SHARED Light shade_texture(Light color, const float values[CHANNEL_KINDS], Shading shading) {
    return exposed(color, shading.texture_strength * texture_wave(values[CHANNEL_TEXTURE], shading));
}

SHARED float multiplier_size(const float values[CHANNEL_KINDS]) {
    float re = values[CHANNEL_MULTIPLIER_RE], im = values[CHANNEL_MULTIPLIER_IM];
    return sqrtf(re * re + im * im);
}

// On the palette, for a sample that has a cycle. By the period's logarithm, every minibrot has the whole set's scheme.
SHARED float inside_place(const float values[CHANNEL_KINDS], Shading shading) {
    if (shading.by_multiplier == 0.0F) return shading.inside_turn + 0.2F + 0.236F * log2f(values[CHANNEL_PERIOD]);
    float size = multiplier_size(values);
    return shading.inside_turn + 0.62F - 0.3F * size - 0.3F * size * size * size;
}

// Petals about the nucleus show the multiplier's angle.
SHARED Light shade_inside(Light color, const float values[CHANNEL_KINDS], Shading shading) {
    float size = multiplier_size(values), petals = values[CHANNEL_MULTIPLIER_RE] / (size + 1e-9F);
    petals *= 4.0F * petals * petals - 3.0F;
    for (int doubling = 0; doubling < 2; doubling++) petals = 2.0F * petals * petals - 1.0F;
    return exposed(color, shading.by_multiplier * 0.9F * size * wave(2.5F * size + 0.2F * petals));
}

// Dark lines on a paled palette. Where filaments crowd far closer than pixels some colour returns, or deep views would
// be black.
SHARED Light shade_distance(Light color, const float values[CHANNEL_KINDS], Shading shading) {
    float nearness = slope_of(values, shading.per_pixel).size;
    float clear = 1.0F / (1.0F + 0.4F * nearness * nearness), crowded = nearness / (nearness + 150.0F);
    return toned(color, Tone(0.04F * clear, 0.92F * clear, (1.0F - clear) * (0.03F + 0.35F * crowded), 0.0F));
}

// The relief is a surface that rises toward the set. A slope divided by this is its tilt, whose size is under 1. That
// fades on slopes too fine to see, whose direction is only noise.
SHARED float slope_per_tilt(Slope slope, Shading shading) {
    return (sqrtf(slope.size) / shading.depth + slope.size) * (1.0F + slope.size / 600.0F) + 1e-9F;
}

SHARED Light shade_relief(Light color, const float values[CHANNEL_KINDS], Shading shading) {
    Slope slope = slope_of(values, shading.per_relief_unit);
    float facing = (shading.lamp_x * slope.x + shading.lamp_y * slope.y - shading.overhead * slope.size) /
                   slope_per_tilt(slope, shading);
    facing = CLAMP(facing, -1.0F, 1.0F);
    float lit = MAX(facing, 0.0F) * MAX(facing, 0.0F), shadow = MAX(-facing, 0.0F);
    float kept = (1.0F - 0.45F * shadow) * (1.0F - 0.45F * shadow);
    return toned(color, Tone(0.003F * (1.0F - shadow) + 0.3F * lit * lit, lit, (1.0F - lit - shadow) * kept,
                             0.9F * shadow * kept));
}

SHARED Light mixed(Light from, Light to, float share) {
    return Light(from.r + share * (to.r - from.r), from.g + share * (to.g - from.g), from.b + share * (to.b - from.b));
}

// The lamp's image in a glossy surface.
SHARED Light shade_highlight(Light color, const float values[CHANNEL_KINDS], Shading shading) {
    Slope slope = slope_of(values, shading.per_relief_unit);
    float scale = 1.0F / slope_per_tilt(slope, shading);
    float x = slope.x * scale - shading.mirror_x, y = slope.y * scale - shading.mirror_y;
    float glint = MAX(1.0F - 6.0F * (x * x + y * y), 0.0F);
    glint *= glint * glint;
    // The colour pales before it whitens.
    Light paled = mixed(color, toned(color, Tone(0.0F, 1.0F, 0.0F, 0.0F)), shading.highlight * glint);
    return mixed(paled, Light(1.0F, 1.0F, 1.0F), shading.highlight * glint * glint * glint * glint);
}

// The soft edge is a share of the line's width and not of a pixel, so the line has one weight at any size. As in
// shade_distance, some colour returns where filaments crowd.
SHARED Light shade_outline(Light color, const float values[CHANNEL_KINDS], Shading shading) {
    float nearness = slope_of(values, shading.per_half_line).size;
    float within = CLAMP(0.5F + (nearness - 1.0F) / (nearness + 1e-9F), 0.0F, 1.0F);
    float crowded = nearness / (nearness + 200.0F);
    return mixed(color, shading.ink, within * within * (3.0F - 2.0F * within) * (1.0F - 0.55F * crowded));
}
