// The complex elementary functions, made of real instructions in forms that do not cancel.
#pragma once

#include "solve/typed/listing.h"

// Of x + iy: sin x and cos x, and sinh y and cosh y.
typedef struct {
    ValuePair circular, hyperbolic;
} Waves;

Waves emit_waves(Listing *listing, ValuePair z);
ValuePair emit_sin(Listing *listing, Waves waves);
ValuePair emit_cos(Listing *listing, Waves waves);

typedef ValuePair ComplexEmitter(Listing *listing, ValuePair z);
ComplexEmitter emit_sqrt, emit_exp, emit_log, emit_tan, emit_asin, emit_acos, emit_atanh;
// exp(logarithm exponent), also for the logarithm of 0.
ValuePair emit_raise(Listing *listing, ValuePair logarithm, ValuePair exponent);
