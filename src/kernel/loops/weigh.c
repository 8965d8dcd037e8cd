// The terms of the textures. Floats do at any depth, since a term needs only the first few digits of z.
#define VECTOR_OF_FLOATS
#include "kernel/loops/step.h"
#include "kernel/loops/variant.h"

// Lengths are taken as no less than about this, so that the direction of a z by 0 does not matter.
static const float soft_length = 0x1p-10F;
static const float largest_term = 2;

// To 5e-6, by two turns of Newton's method from a halved exponent. A root and a quotient would take twice as long.
INLINE Vec inverse_root(Vec x) {
    union {
        Vec numbers;
        uint32_t bits __attribute__((vector_size(sizeof(Vec))));
    } guess = {x};
    guess.bits = 0x5f375a86 - (guess.bits >> 1);
    Vec root = guess.numbers, half = x * 0.5F;
    UNROLLED for (int turn = 0; turn < 2; turn++) root = root * vec_fnma(half * root, root, vec_all(1.5F));
    return root;
}

INLINE Vec soft_norm(Vec x, Vec y) {
    return vec_fma(x, x, vec_fma(y, y, vec_all(soft_length * soft_length)));
}

INLINE Vec clamped(Vec x, float least) {
    return vec_max(vec_min(x, vec_all(1)), vec_all(least));
}

INLINE Vec eased(Vec share) {
    share = clamped(share, 0);
    return share * share * vec_fnma(share, vec_all(2), vec_all(3));
}

// cos(waves arg z) or the sine, by Chebyshev's recurrence.
INLINE void wave_terms(int waves, bool sine, const Vec *x, const Vec *y, Vec *terms) {
    const int vectors = STRIP_ROWS;
    Vec twice_cosine[STRIP_ROWS], before[STRIP_ROWS];
    FOR_EACH_VECTOR {
        Vec scale = inverse_root(soft_norm(x[v], y[v]));
        twice_cosine[v] = x[v] * (scale + scale);
        before[v] = vec_all(sine ? 0 : 1);
        terms[v] = (sine ? y[v] : x[v]) * scale;
    }
    for (int reached = 1; reached + 2 <= waves; reached += 2) {
        FOR_EACH_VECTOR before[v] = vec_fma(twice_cosine[v], terms[v], -before[v]);
        FOR_EACH_VECTOR terms[v] = vec_fma(twice_cosine[v], before[v], -terms[v]);
    }
    if (waves % 2 == 0) FOR_EACH_VECTOR terms[v] = vec_fma(twice_cosine[v], terms[v], -before[v]);
}

INLINE Vec cell_term(CellShape shape, Vec sine) {
    if (shape == CELL_CHECKS) return clamped(sine * 12, -1);
    Vec rest = vec_fnma(sine, sine, vec_all(1));
    if (shape == CELL_TILES) return eased(vec_abs(sine) * 1.25F);
    UNROLLED for (int i = 0; i < 4; i++) rest = rest * rest;
    return rest;
}

// Where |w + c| lies from the least that it could be, as -1, to the most, as 1. In this form nothing cancels.
INLINE Vec triangle_term(Vec x, Vec y, Vec cx, Vec cy) {
    Vec wx = x - cx, wy = y - cy, w_norm = soft_norm(wx, wy), c_norm = soft_norm(cx, cy);
    Vec lesser = vec_min(w_norm, c_norm), greater = vec_max(w_norm, c_norm);
    Vec sum = vec_fma(greater, inverse_root(greater), vec_sqrt(soft_norm(x, y)));
    return vec_fma(vec_fma(wx, cx, wy * cy), vec_all(2), lesser) * inverse_root(lesser * sum * sum);
}

// 1 on the shape, and 0 from its width on.
INLINE Vec trap_term(const TextureRule *rule, Vec x, Vec y) {
    const float widths_a_size = 10;
    const Texture *texture = &rule->texture;
    float scale = 1 / (float)texture->trap_size;
    x = x - (float)texture->trap_re, y = y - (float)texture->trap_im;
    multiply(&x, &y, vec_all(rule->cos_turn * scale), vec_all(-rule->sin_turn * scale));
    if (texture->trap_shape == TRAP_DISC) return 1 - vec_norm(x, y);
    Vec away = vec_min(vec_abs(x), vec_abs(y));
    if (texture->trap_shape == TRAP_RING) away = vec_sqrt(soft_norm(x, y)) - 1;
    if (texture->trap_shape == TRAP_SQUARE) away = vec_max(vec_abs(x), vec_abs(y)) - 1;
    return vec_fnma(away * (widths_a_size * widths_a_size), away, vec_all(1));
}

INLINE void find_terms(const TextureRule *rule, TextureKind kind, const Vec *x, const Vec *y, Vec cx, Vec cy,
                       Vec *terms) {
    const int vectors = STRIP_ROWS;
    const Texture *texture = &rule->texture;
    if (kind == TEXTURE_STRIPES) {
        wave_terms(texture->stripes, false, x, y, terms);
    } else if (kind == TEXTURE_CELLS) {
        wave_terms(texture->cells, true, x, y, terms);
        FOR_EACH_VECTOR terms[v] = cell_term(texture->cell_shape, terms[v]);
    } else if (kind == TEXTURE_TRIANGLE) {
        FOR_EACH_VECTOR terms[v] = triangle_term(x[v], y[v], cx, cy);
    } else {
        FOR_EACH_VECTOR terms[v] = trap_term(rule, x[v], y[v]);
    }
}

// An orbit that is past its steps has run on to infinity.
INLINE void weigh_lanes(const TextureRule *rule, TextureKind kind, TermStrip *strip, int at, Vec steps) {
    const int vectors = STRIP_ROWS;
    const float length = (float)rule->window.length;
    const float per_rise = 1 / (float)rule->window.rise, per_fall = 1 / (float)rule->window.fall;
    Vec x[STRIP_ROWS], y[STRIP_ROWS], terms[STRIP_ROWS], value = vec_load(strip->values + at);
    FOR_EACH_VECTOR x[v] = vec_load(strip->x[v] + at), y[v] = vec_load(strip->y[v] + at);
    if (mask_bits(vec_at_most(steps, vec_all(STRIP_ROWS)))) FOR_EACH_VECTOR {
            vec_store_where(vec_less(vec_all(v), steps), strip->last_x + at, x[v]);
            vec_store_where(vec_less(vec_all(v), steps), strip->last_y + at, y[v]);
        }
    find_terms(rule, kind, x, y, vec_load(strip->cx + at), vec_load(strip->cy + at), terms);
    FOR_EACH_VECTOR {
        Mask counts = vec_less(vec_all(v), steps);
        Vec age = vec_load(strip->ages + at) - strip->elapsed[v];
        Vec term = terms[v] * eased(vec_min(age * per_rise, (length - age) * per_fall));
        term = vec_select(mask_and(counts, vec_less(vec_abs(term), vec_all(largest_term))), term, vec_all(0));
        if (kind == TEXTURE_TRAP)
            value = vec_max(value, term);
        else
            value = value + term;
    }
    vec_store(strip->values + at, value);
}

INLINE bool weigh_as(const TextureRule *restrict rule, TextureKind kind, TermStrip *restrict strip) {
    unsigned going = 0;
    for (int at = 0; at < strip->width; at += LANES) {
        Vec steps = vec_select(first_lanes(strip->width - at), vec_load(strip->steps + at), vec_all(0));
        if (!mask_bits(vec_less(vec_all(0), steps))) continue;
        weigh_lanes(rule, kind, strip, at, steps);
        vec_store(strip->steps + at, steps - STRIP_ROWS);
        going |= mask_bits(vec_less(vec_all(STRIP_ROWS), steps));
    }
    return going;
}

bool VARIANT(weigh)(const TextureRule *rule, TermStrip *strip) {
    switch (rule->texture.kind) {
    case TEXTURE_STRIPES: return weigh_as(rule, TEXTURE_STRIPES, strip);
    case TEXTURE_TRIANGLE: return weigh_as(rule, TEXTURE_TRIANGLE, strip);
    case TEXTURE_CELLS: return weigh_as(rule, TEXTURE_CELLS, strip);
    default: return weigh_as(rule, TEXTURE_TRAP, strip);
    }
}
