#include "support/true_texture.h"

#include <complex.h>

enum { KEPT_STEPS = 2 * MOST_TEXTURE_STEPS, FAR_SIZE = 200, LONGEST_LINGERING = 48 };

// The definition takes no length as less than about 2^-10.
static double soft_abs(double complex z) {
    return hypot(cabs(z), 0x1p-10);
}

static double eased(double share) {
    share = CLAMP(share, 0, 1);
    return share * share * (3 - 2 * share);
}

static double cell_term(const Texture *texture, double complex z) {
    double angle = acos(creal(z) / soft_abs(z));
    double sine = sin(texture->cells * angle) / sin(angle) * cimag(z) / soft_abs(z);
    if (texture->cell_shape == CELL_TILES) return eased(1.25 * fabs(sine));
    return texture->cell_shape == CELL_CHECKS ? CLAMP(12 * sine, -1, 1) : pow(1 - sine * sine, 16);
}

static double triangle_term(double complex z, double complex c) {
    double w = soft_abs(z - c), lesser = MIN(w, soft_abs(c)), greater = MAX(w, soft_abs(c));
    return (lesser * lesser + 2 * creal((z - c) * conj(c))) / (lesser * (soft_abs(z) + greater));
}

static double trap_term(const Texture *texture, double complex z) {
    z = (z - texture->trap_re - I * texture->trap_im) /
        (texture->trap_size * cexp(I * texture->trap_angle * M_PI / 180));
    double x = fabs(creal(z)), y = fabs(cimag(z));
    const double distances[] = {[TRAP_RING] = 10 * (cabs(z) - 1),
                                [TRAP_DISC] = cabs(z),
                                [TRAP_CROSS] = 10 * MIN(x, y),
                                [TRAP_SQUARE] = 10 * (MAX(x, y) - 1)};
    return 1 - pow(distances[texture->trap_shape], 2);
}

static double term_at(const Texture *texture, double complex z, double complex c) {
    switch (texture->kind) {
    case TEXTURE_STRIPES: return cos(texture->stripes * acos(creal(z) / soft_abs(z)));
    case TEXTURE_TRIANGLE: return triangle_term(z, c);
    case TEXTURE_CELLS: return cell_term(texture, z);
    default: return trap_term(texture, z);
    }
}

static double complex rounded(const Point *z) {
    return mpfr_get_d(z->re, MPFR_RNDN) + I * mpfr_get_d(z->im, MPFR_RNDN);
}

// Each step multiplies the potential by its power. Far out, the potential is ln |z|.
static TrueTexture weigh(const Location *view, const double complex *orbit, int64_t count, double potential,
                         double complex c) {
    const Texture *texture = &view->look.texture;
    AgeWindow window = texture_window(texture);
    double mean_log = 0, log_potential = log(potential), value = 0;
    for (int i = 0; i < view->formula.count; i++) mean_log += log(view->formula.steps[i].power) / view->formula.count;
    for (int64_t step = count; step > 0; step--) {
        double age = (log(log(window.radius)) - log_potential) / mean_log;
        double weight = eased(MIN(age / window.rise, (window.length - age) / window.fall));
        double term = weight > 0 ? weight * term_at(texture, orbit[step % KEPT_STEPS], c) : 0;
        value = texture->kind == TEXTURE_TRAP ? MAX(value, term) : value + term;
        log_potential -= log(view->formula.steps[(step - 1) % view->formula.count].power);
    }
    return (TrueTexture){value, -log_potential / mean_log};
}

TrueTexture true_texture(const Location *view, Position at) {
    long bits = 64 + view_precision(view) * (view->julia ? formula_highest_power(&view->formula) : 1);
    Precise precise;
    start_true_orbit(&precise, view, at, bits);
    double complex orbit[KEPT_STEPS];
    TrueTexture found = {0, NAN};
    for (int64_t count = 1, end = view->iterations; count <= end + LONGEST_LINGERING; count++) {
        precise_step(&precise);
        orbit[count % KEPT_STEPS] = rounded(&precise.z);
        if (precise_excess(&precise.z, view->escape_radius).mantissa > 0) end = MIN(end, count);
        double size = wide_log2(wide_complex_abs(precise_rounded(&precise.z)));
        if (size < FAR_SIZE) continue;
        found = weigh(view, orbit, count, size * M_LN2, rounded(&precise.c));
        break;
    }
    precise_clear(&precise);
    return found;
}

// How far the true value strays within the spread; NAN in dust.
static double variation_about(const Location *view, Position at, TrueTexture middle, double spread) {
    const double dust = 0.02;
    double variation = 0;
    for (int side = 0; side < 3; side++) {
        double angle = 2 * M_PI * side / 3;
        TrueTexture near = true_texture(view, (Position){at.x + spread * cos(angle), at.y + spread * sin(angle)});
        if (!(fabs(near.smooth_count - middle.smooth_count) < dust)) return NAN;
        variation = MAX(variation, 2 * fabs(near.value - middle.value));
    }
    return variation;
}

TextureVerdict judge_texture(const Location *view, const Field *field, int pixels, double spread) {
    const Texture *texture = &view->look.texture;
    double rounding =
        2e-3 + 5e-6 * texture->stripes * texture->stripes * texture->steps; // of a direction, in each term
    TextureVerdict verdict = {0};
    Random random = {(uint64_t)pixels};
    for (int i = 0; i < pixels; i++) {
        int x = random_below(&random, field->width), y = random_below(&random, field->height);
        if (field->counts[y * field->width + x] == COUNT_INSIDE) continue;
        Position at = {(x + 0.5) * field->stride, (y + 0.5) * field->stride};
        TrueTexture truth = true_texture(view, at);
        double variation = variation_about(view, at, truth, spread);
        if (isnan(variation)) continue;
        double value = field->planes[CHANNEL_TEXTURE][y * field->width + x];
        verdict.judged++;
        verdict.wrong += !(fabs(value - truth.value) <= variation + rounding);
    }
    return verdict;
}

Texture random_texture(Random *random) {
    Texture texture = texture_default();
    texture.kind = 1 + random_below(random, TEXTURE_KINDS - 1);
    texture.cell_shape = random_below(random, CELL_SHAPES);
    texture.trap_shape = random_below(random, TRAP_SHAPES);
    if (random_below(random, 2)) return texture;
    texture.steps = (int)exp2(random_between(random, log2(LEAST_TEXTURE_STEPS), log2(MOST_TEXTURE_STEPS)));
    texture.stripes = texture.cells = 1 + random_below(random, 8);
    texture.trap_re = random_between(random, -1, 1);
    texture.trap_im = random_between(random, -1, 1);
    texture.trap_size = random_between(random, 0.5, 2);
    texture.trap_angle = random_between(random, 0, 90);
    return texture;
}
