// Textures by their definition, from a plain iteration in MPFR that skips nothing.
#pragma once

#include "support/fields.h"

typedef struct {
    double value;
    double smooth_count; // to within a constant; NAN for an orbit that does not get far within the limit
} TrueTexture;

TrueTexture true_texture(const Location *view, Position at);

typedef struct {
    int judged, wrong;
} TextureVerdict;

// Holds some pixels of a field against the true values within `spread` of their centres. It passes over those in dust.
TextureVerdict judge_texture(const Location *view, const Field *field, int pixels, double spread);

// Of any kind but none.
Texture random_texture(Random *random);
