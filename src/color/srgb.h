// Between sRGB, which files and screens hold, and linear light, in which colours are mixed.
#pragma once

#include <stdint.h>

#include "base/common.h"

enum { SRGB_STEPS = 8192 };

typedef struct {
    float r, g, b;
} Light;

// From light to levels, finely enough that a level survives the round trip.
typedef struct {
    uint8_t level_of_light[SRGB_STEPS + 1];
} SrgbTables;

// `level` is from 0 to 255, and need not be whole.
double srgb_to_light(double level);
// Three levels of 16 bits, each with its high byte first. Light outside 0 to 1 is clipped.
void srgb_store_16(Light light, uint8_t *bytes);
void srgb_tables_init(SrgbTables *tables);

static inline Light srgb_load(const uint8_t *rgb) {
    return (Light){(float)srgb_to_light(rgb[0]), (float)srgb_to_light(rgb[1]), (float)srgb_to_light(rgb[2])};
}

// An index of level_of_light. Light outside 0 to 1 is clipped.
static inline int srgb_step(float light) {
    int step = (int)(light * SRGB_STEPS + 0.5F);
    return CLAMP(step, 0, SRGB_STEPS);
}

static inline uint8_t srgb_level(const SrgbTables *tables, float light) {
    return tables->level_of_light[srgb_step(light)];
}

static inline void srgb_store(const SrgbTables *tables, Light light, uint8_t *rgb) {
    rgb[0] = srgb_level(tables, light.r);
    rgb[1] = srgb_level(tables, light.g);
    rgb[2] = srgb_level(tables, light.b);
}
