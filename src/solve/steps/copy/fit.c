#include "solve/steps/copy/fit.h"

#include <stdlib.h>

#include "kernel/loops/step.h"
#include "solve/steps/copy/least_squares.h"

// The starts on the rim are a prime number, so that every power spreads them evenly.
enum { PLACES_A_SIDE = 6, RIM_STARTS = 47 };
// Over part of a disc, a higher degree could be right at the starts and wrong between them.
enum { MOST_FOLDED_DEGREE = 10 };
// In w. Doubles resolve the finest pixel, and a copy is worth a map up to the coarsest.
static const double finest_pixel = 0x1p-32, coarsest_pixel = 16;
static const double tolerance_in_pixels = 0x1p-12, least_tolerance = 0x1p-40, most_tolerance = 0x1p-14;

typedef struct {
    const FitRequest *request;
    CopyMap *copy;
    double tolerance;
    Complex starts[FIT_STARTS];
    Basis by_place, by_u;
    FitOrbits orbits;
    Complex by_monomial[MAP_MONOMIALS][FIT_STARTS];
} Fit;

double copy_extent(int power) {
    return 1.1 * exp2(power / (power - 1.0));
}

WideComplex copy_unit(WideComplex gain, int power, bool folds) {
    Wide length = wide_exp2(-wide_log2(wide_complex_abs(gain)) / (power - 1));
    double angle = folds ? 0 : -atan2(gain.im, gain.re) / (power - 1);
    WideComplex unit = wide_complex_scaled(cos(angle) * length.mantissa, sin(angle) * length.mantissa, length.exponent);
    // A logarithm that large has lost digits.
    return power == 2 && !folds ? wide_complex_inverse(gain) : unit;
}

// Chebyshev's nodes, with the corners.
static Position place_at(int index) {
    static const double nodes[PLACES_A_SIDE] = {-1, -0.809, -0.309, 0.309, 0.809, 1};
    return (Position){nodes[index % PLACES_A_SIDE], nodes[index / PLACES_A_SIDE]};
}

static void make_place_basis(Basis *basis) {
    *basis = (Basis){.points = FIT_PLACES};
    for (int degree = 0; degree <= MAP_PLACE_DEGREE; degree++) {
        for (int of_t = 0; of_t <= degree; of_t++) {
            Complex values[FIT_PLACES];
            for (int i = 0; i < FIT_PLACES; i++) {
                values[i] = (Complex){1, 0};
                for (int k = 0; k < degree; k++) values[i].re *= k < of_t ? place_at(i).y : place_at(i).x;
            }
            basis_add(basis, values);
        }
    }
}

static bool follow(Fit *fit) {
    return fit->request->follow(fit->request->context, fit->copy, &fit->orbits);
}

// The orbits of 0 alone tell the size of a pixel, and mostly whether the view is too large for a map.
static bool measure_pixel(Fit *fit) {
    FitOrbits *orbits = &fit->orbits;
    Complex terms[MAP_MONOMIALS];
    orbits->count = FIT_PLACES;
    for (int i = 0; i < FIT_PLACES; i++) orbits->places[i] = place_at(i), orbits->w[i] = (Complex){0, 0};
    if (!follow(fit)) return false;
    make_place_basis(&fit->by_place);
    if (basis_fit(&fit->by_place, orbits->w, MAP_MONOMIALS, most_tolerance, terms) < 0) return false;
    Position reach = fit->request->reach;
    double area = fabs(terms[1].re * terms[2].im - terms[1].im * terms[2].re) / (reach.x * reach.y);
    double pixel = fit->copy->pixel = area / MAX(complex_abs(terms[1]) / reach.x, complex_abs(terms[2]) / reach.y);
    fit->tolerance = CLAMP(pixel * tolerance_in_pixels, least_tolerance, most_tolerance);
    return pixel >= finest_pixel && pixel <= coarsest_pixel &&
           basis_fit(&fit->by_place, orbits->w, MAP_MONOMIALS, fit->tolerance / 2, terms) > 0;
}

// Round the rim, and along the lines where a fold may end the disc.
static void choose_starts(Fit *fit, double largest_u) {
    int power = fit->copy->map.step.power;
    fit->copy->radius = pow(largest_u, 1.0 / power);
    for (int i = 0; i < FIT_STARTS; i++) {
        double share = i < RIM_STARTS ? 1 : pow((double)(i - RIM_STARTS) / (FIT_STARTS - RIM_STARTS), 1.0 / power);
        double angle = i < RIM_STARTS ? 2 * M_PI * (i + 0.125) / RIM_STARTS : M_PI_4 * (i % 3);
        fit->starts[i] = (Complex){fit->copy->radius * share * cos(angle), fit->copy->radius * share * sin(angle)};
    }
}

static void make_u_basis(Fit *fit) {
    FormulaStep step = fit->copy->map.step;
    int degree =
        MIN(fit->request->most_degree, (step.before | step.after) & FOLD_ABS ? MOST_FOLDED_DEGREE : MOST_MAP_DEGREE);
    Complex u[FIT_STARTS], powers[FIT_STARTS];
    for (int i = 0; i < FIT_STARTS; i++) {
        u[i] = fit->starts[i], powers[i] = (Complex){1, 0};
        take_step(step, &u[i].re, &u[i].im, 0, 0);
    }
    fit->by_u.points = FIT_STARTS, fit->by_u.size = 0;
    for (int k = 0; k <= degree; k++) {
        basis_add(&fit->by_u, powers);
        for (int i = 0; i < FIT_STARTS; i++) powers[i] = complex_times(powers[i], u[i]);
    }
}

static bool follow_starts(Fit *fit, int places) {
    FitOrbits *orbits = &fit->orbits;
    orbits->count = places * FIT_STARTS;
    for (int i = 0; i < orbits->count; i++)
        orbits->places[i] = place_at(i % places), orbits->w[i] = fit->starts[i / places];
    return follow(fit);
}

// All of them together miss by about the tolerance at most.
static double monomial_tolerance(const Fit *fit) {
    return fit->tolerance / 8;
}

// At one place. Folds on the way may have mirrored u, which the map's own step then does.
static bool fits_in_u(Fit *fit) {
    Complex terms[MOST_MAP_DEGREE + 1];
    FormulaStep *step = &fit->copy->map.step;
    if (!follow_starts(fit, 1)) return false;
    for (int turn = 0; turn < 2; turn++, step->after = (uint8_t)fold_then(step->after, FOLD_NEG_Y)) {
        make_u_basis(fit);
        if (basis_fit(&fit->by_u, fit->orbits.w, 2, monomial_tolerance(fit) / 2, terms) > 0) return true;
    }
    return false;
}

static bool fit_everywhere(Fit *fit) {
    ReturnMap *map = &fit->copy->map;
    if (!follow_starts(fit, FIT_PLACES)) return false;
    for (int start = 0; start < FIT_STARTS; start++) {
        Complex terms[MAP_MONOMIALS];
        if (basis_fit(&fit->by_place, fit->orbits.w + start * FIT_PLACES, MAP_MONOMIALS, fit->tolerance / 2, terms) < 0)
            return false;
        for (int m = 0; m < MAP_MONOMIALS; m++) fit->by_monomial[m][start] = terms[m];
    }
    map->degree = 1;
    for (int m = 0; m < MAP_MONOMIALS; m++) {
        map->term_counts[m] =
            basis_fit(&fit->by_u, fit->by_monomial[m], m ? 0 : 2, monomial_tolerance(fit), map->terms[m]);
        if (map->term_counts[m] < 0) return false;
        map->degree = MAX(map->degree, map->term_counts[m] - 1);
    }
    return true;
}

// A disc that leaves out the copy's outskirts still holds the orbits of its large components.
static bool fit_widest(Fit *fit) {
    static const double shares[] = {1, 0.6, 0.35};
    double extent = copy_extent(fit->copy->map.step.power);
    if (fit->request->largest_u < extent * shares[COUNT_OF(shares) - 1] || !measure_pixel(fit)) return false;
    for (int i = 0; i < COUNT_OF(shares); i++) {
        if (extent * shares[i] > fit->request->largest_u) continue;
        choose_starts(fit, extent * shares[i]);
        if (fits_in_u(fit) && fit_everywhere(fit)) return true;
    }
    return false;
}

bool copy_fit(const FitRequest *request, CopyMap *copy) {
    Fit *fit = request->most_degree > 0 ? malloc(sizeof *fit) : NULL;
    if (!fit) return false;
    fit->request = request;
    fit->copy = copy;
    bool fitted = fit_widest(fit);
    free(fit);
    return fitted;
}
