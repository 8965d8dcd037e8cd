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

#include "../../shaders/shading.glsl"

typedef Light ShadeFunction(Light color, const float values[CHANNEL_KINDS], Shading shading);

Shading shading_of(const Location *view);
