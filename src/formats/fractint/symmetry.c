#include "formats/fractint/symmetry.h"

#include "formats/fractint/frame.h"
#include "formula/precise_orbit.h"
#include "text/text.h"
#include "view/geometry.h"
#include "view/typed_formula.h"

enum { TRIED_POINTS = 8, TRIED_STEPS = 16, MOST_TRIED_NODES = 4000, TRIED_BITS = 64 };

typedef struct {
    const char *words; // that ask for it
    Complex signs;     // of a point's image
    const char *image;
    double shift; // of the image along the real axis
} ParMirror;

static const ParMirror mirrors[] = {{"xaxis xyaxis", {1, -1}, "conj(pixel)", 0},
                                    {"yaxis xyaxis", {-1, 1}, "-conj(pixel)", 0},
                                    {"origin", {-1, -1}, "-pixel", 0}};
static const ParMirror repetition = {"pi", {1, 1}, NULL, M_PI};

// A formula's word may hold only for some parameters, and gives way to colourings that would show the fault.
static bool word_holds(const ParEntry *entry, const char *word) {
    bool no_real = true, no_imaginary = true;
    for (int i = 0; i < PAR_PARAMS; i++) {
        no_real &= par_pair(&entry->params, i).re == 0;
        no_imaginary &= par_pair(&entry->params, i).im == 0;
    }
    const char *condition = word + word_length(word);
    bool keeps_pole = !entry->invert.count || entry->invert.values[1] == 0 || text_starts_with(word, "xaxis");
    return entry->outside >= MODE_COUNT && entry->inside != MODE_FMOD && keeps_pole &&
           (no_real || !(names_match(condition, "noparm") || names_match(condition, "noreal"))) &&
           (no_imaginary || !(names_match(condition, "noparm") || names_match(condition, "noimag")));
}

// The count, or for an orbit that goes on the negative of its last modulus.
static double fate_of(const Recurrence *recurrence, Complex pixel) {
    Point point;
    PreciseOrbit orbit;
    point_init(&point);
    mpfr_set_d(point.re, pixel.re, MPFR_RNDN);
    mpfr_set_d(point.im, pixel.im, MPFR_RNDN);
    bool started = precise_orbit_init(&orbit, recurrence, &point, TRIED_BITS), ended = false;
    point_clear(&point);
    if (!started) return 0;
    int steps = 0;
    while (!ended && steps < MIN(TRIED_STEPS, MOST_TRIED_NODES / recurrence->graph.count))
        ended = precise_orbit_step(&orbit), steps++;
    MPFR_DECL_INIT(modulus, TRIED_BITS);
    mpc_abs(modulus, orbit.variables[VARIABLE_Z], MPFR_RNDN);
    precise_orbit_clear(&orbit);
    return ended ? steps : -mpfr_get_d(modulus, MPFR_RNDN);
}

// It is tried at points on a spiral that fills the rectangle.
static bool is_true_of(const Location *view, const ParMirror *mirror, Complex centre, Complex half) {
    Recurrence recurrence;
    bool holds = true, parsed = view_recurrence(view, &recurrence, &(Error){0});
    for (int i = 1; parsed && holds && i <= TRIED_POINTS; i++) {
        double reach = (double)i / TRIED_POINTS, angle = 2.4 * i;
        Complex point = {centre.re + half.re * reach * cos(angle), centre.im + half.im * reach * sin(angle)};
        Complex image = {point.re * mirror->signs.re + mirror->shift, point.im * mirror->signs.im};
        double fate = fate_of(&recurrence, point);
        holds = !(fabs(fate_of(&recurrence, image) - fate) > 1e-6 * fabs(fate));
    }
    recurrence_clear(&recurrence);
    return holds;
}

// The top half is computed, or the left one. What has no image in the frame is computed too.
static void write_mirror(TextBuffer *text, const ParMirror *mirror, Axes axes, Complex centre, Complex half) {
    bool is_level = mirror->signs.im < 0;
    const char *part = is_level ? "imag(pixel)" : "real(pixel)";
    double computed_side = copysign(1, is_level ? axes.up_im : -axes.right_re);
    double offset = computed_side * (is_level ? centre.im : centre.re), reach = is_level ? half.im : half.re;
    text_append(text, "if(%s%s0", part, computed_side > 0 ? "<" : ">");
    if (offset < -reach / 100) text_append(text, "&&cabs(%s)<%s", part, numeral(reach + offset).text);
    text_append(text, "),pixel=%s,endif,", mirror->image);
}

void par_write_mirrors(TextBuffer *text, Reading *reading, const ParEntry *entry, const char *word) {
    const Location *view = &reading->builder->location;
    Axes axes = view_axes(view);
    bool is_upright = fabs(axes.right_im) < 1e-4 && fabs(axes.up_re) < 1e-4;
    bool has_pole = entry->invert.count && entry->invert.values[2] != 0;
    if (!is_upright || has_pole || entry->decomp > 0 || !(entry->symmetry || word_holds(entry, word))) return;
    if (entry->symmetry) word = entry->symmetry;
    double height = 2 / wide_to_double(view->zoom);
    Complex centre = par_centre(view), half = {SCREEN_ASPECT * height * fabs(axes.right_re), height * fabs(axes.up_im)};
    for (const ParMirror *mirror = mirrors; mirror < mirrors + COUNT_OF(mirrors); mirror++) {
        bool is_in_frame =
            (mirror->signs.re > 0 || fabs(centre.re) < half.re) && (mirror->signs.im > 0 || fabs(centre.im) < half.im);
        if (is_in_frame && word_is_listed(word, word_length(word), mirror->words) &&
            !is_true_of(view, mirror, centre, half))
            write_mirror(text, mirror, axes, centre, half);
    }
    if (2 * half.re > M_PI && word_is_listed(word, word_length(word), repetition.words) &&
        !is_true_of(view, &repetition, centre, half))
        reading_warn(reading, "Fractint repeated its picture every pi, which the formula does not");
}
