// What the shaders and the code that feeds them must agree on. gl/shader_program.c hands all of it to the shaders.
#pragma once

#include "formula/formula.h"

// The textures in which samples rest between draws. Plain iteration has the first two.
enum {
    PLANE_NUMBER,   // d or z; once the sample has ended, z as a pair
    PLANE_PROGRESS, // the count's high and low part, the number's exponent, and the status
    PLANE_WORK,     // exact steps, BLAs, fetches from the table, and draws
    PLANE_WALK,
    PLANE_SIZES,
    PLANE_MARK,
    PERTURBED_PLANES,
    PLAIN_PLANES = PLANE_WORK,
    WAYPOINT_PLANES = 2, // for a texture they follow the others: the earlier and the later, each a CardWaypoint
    MOST_PLANES = PERTURBED_PLANES + WAYPOINT_PLANES,
};

typedef enum { FRESH, RUNNING, ESCAPED, TRAPPED, AT_LIMIT, DOUBTFUL } ShaderStatus;
typedef enum { FLOATS, DOUBLES, PAIRS } Arithmetic;

// ZERO_EXPONENT is far below any view's, and ten times it still fits.
enum { LOW_BITS = 30, ZERO_EXPONENT = -(1 << 27), TABLE_WIDTH_BITS = 12 };

typedef union {
    float reals[4];
    int32_t ints[4];
} Texel;

// Two floats for each part: the nearest, and what that leaves out.
static inline Texel texel_pair(double re, double im) {
    return (Texel){{(float)re, (float)im, (float)(re - (float)re), (float)(im - (float)im)}};
}

static inline int32_t count_high(int64_t count) {
    return (int32_t)(count >> LOW_BITS);
}

static inline int32_t count_low(int64_t count) {
    return (int32_t)(count & ((1 << LOW_BITS) - 1));
}

// All that a shader is compiled for, beside its arithmetic.
typedef struct {
    Formula formula;
    bool julia, perturbed, on_axis, waypoints;
} ShaderKind;

static inline int plane_count(const ShaderKind *kind) {
    return (kind->perturbed ? PERTURBED_PLANES : PLAIN_PLANES) + (kind->waypoints ? WAYPOINT_PLANES : 0);
}

// Of a point within a leg: Z, its parts' exponents, and its power.
static inline int point_texels(const Formula *formula) {
    for (int i = 0; i < formula->count; i++)
        if (formula->steps[i].after & FOLD_ABS) return 3;
    return formula_folds(formula) & FOLD_ABS ? 2 : 1;
}

static inline bool may_have_series(const Formula *formula) {
    return formula->count == 1 && !formula_folds(formula);
}

// Its validity, links and exponents, then a and b, and then b_mirrored or the way to its series.
enum { BLA_TEXELS = 6 };
