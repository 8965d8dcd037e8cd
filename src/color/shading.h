// shaders/shading.glsl as C, so that the painter and the shader have one text.
#pragma once

#include <math.h>

#include "color/srgb.h"
#include "solve/field.h"
#include "view/location.h"

typedef struct Shading Shading;
typedef struct Slope Slope;
typedef struct Tone Tone;

// GLSL's constructors.
#define Light(...) ((Light){__VA_ARGS__})
#define Slope(...) ((Slope){__VA_ARGS__})
#define Tone(...) ((Tone){__VA_ARGS__})
#define SHARED static inline

// A value that is too large to have a fraction, or no number at all, gives 0.
static inline float fract(float x) {
    const float whole = 0x1.8p23F; // a sum with this has no fraction
    float rest = x - (x - 0.5F + whole - whole);
    return fabsf(x) < 0x1p22F ? rest : 0;
}

#include "../../shaders/shading.glsl"

typedef Light ShadeFunction(Light color, const float values[CHANNEL_KINDS], Shading shading);

Shading shading_of(const Location *view);
