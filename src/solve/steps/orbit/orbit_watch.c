#include "solve/steps/orbit/orbit_watch.h"

// Past this size Z counts as gone, whatever the escape radius: plain doubles finish such orbits.
enum { LARGEST_Z_SIZE = 32 };
// A multiplier this far below the deepest dip comes only from an attracting cycle.
enum { ATTRACTED_BITS = 128 };
// An orbit that stays by a minibrot for fewer is better served by skipping steps along it.
enum { COPY_PERIODS = 64 };

OrbitWatch orbit_watch(const OrbitRequest *request) {
    return (OrbitWatch){.highest_power = formula_highest_power(&request->formula),
                        .next_review = 1,
                        .copies = copy_watch(request->formula.steps[0].power, COPY_PERIODS)};
}

static bool nucleus_in_view(const Sensitivity *sensitivity, WideComplex z) {
    WideComplex change = sensitivity_change(sensitivity);
    Wide radius = sensitivity->request->view_radius;
    if (z.exponent > change.exponent + radius.exponent + 1) return false;
    return !wide_less(wide_mul(wide_complex_abs(change), radius), wide_complex_abs(z));
}

static bool attracted(const OrbitWatch *watch, const Sensitivity *sensitivity, WideComplex z) {
    int64_t next = sensitivity->multiplier.exponent / 2 + (watch->highest_power - 1) * z.exponent;
    return next < (watch->highest_power - 1) * watch->deepest - ATTRACTED_BITS;
}

static Wide gain_of(const Sensitivity *sensitivity) {
    return wide_exp2(wide_log2(sensitivity->multiplier) / 2);
}

// Of a component whose period is the present step, in pixels.
static double size_bits(const OrbitWatch *watch, const Sensitivity *sensitivity) {
    Wide image = wide_mul(wide_complex_abs(sensitivity_change(sensitivity)), sensitivity->request->pixel);
    return -wide_log2(gain_of(sensitivity)) / (watch->copies.power - 1) - wide_log2(image);
}

static bool may_end_at(const OrbitRequest *request, SuspectedCopy copy) {
    return request->shortest_copy && copy.period >= request->shortest_copy && copy.size_bits < COPY_REACH_BITS;
}

static bool lies_in_copy(OrbitWatch *watch, const Sensitivity *sensitivity, WideComplex z, int64_t step) {
    const OrbitRequest *request = sensitivity->request;
    if (!phase_at(&request->formula, step) && copy_watch_is_nearest(&watch->copies, z))
        copy_watch_suspect(&watch->copies, step, gain_of(sensitivity), size_bits(watch, sensitivity));
    SuspectedCopy copy = step >= watch->copies.due ? copy_watch_confirm(&watch->copies, step, z) : (SuspectedCopy){0};
    if (!copy.period) return false;
    memmove(watch->cycles + 1, watch->cycles, sizeof watch->cycles - sizeof *watch->cycles);
    watch->cycles[0] = copy.period;
    if (may_end_at(request, copy)) watch->copy = copy;
    return watch->copy.period > 0;
}

// The nucleus in a view of a minibrot's edge is only that of one of its bulbs, of which one with q times its period is
// about q^3 times smaller at most. A far smaller one lies in the outskirts, which orbits soon leave.
static bool nucleus_lies_in_copy(OrbitWatch *watch, const Sensitivity *sensitivity, int64_t step) {
    enum { SPARE_BITS = 2 };
    for (int i = 0; i < watch->copies.count && !watch->copy.period; i++) {
        SuspectedCopy copy = watch->copies.suspects[i];
        int64_t periods = step / copy.period;
        bool is_bulb = copy.size_bits - size_bits(watch, sensitivity) < 3 * log2((double)periods) + SPARE_BITS;
        if (may_end_at(sensitivity->request, copy) && step % copy.period == 0 &&
            (is_bulb || periods >= COPY_PERIODS / 4))
            watch->copy = copy;
    }
    return watch->copy.period > 0;
}

// A Z that has only just escaped still guides the samples beside it that have not.
static bool is_clear_of(WideComplex z, double radius) {
    return wide_to_double(wide_complex_abs(z)) > ORBIT_OVERRUN * radius;
}

// A neutral orbit never spreads the view. One that has spread it far may only be lingering by a minibrot on the way.
static bool out_of_patience(OrbitWatch *watch, int64_t patience, int64_t step, double spent) {
    enum { LEAST_GROWTH_BITS = 8, FAR_BITS = 48, LINGERING_TIMES = 32 };
    if (step < watch->next_review) return false;
    while (watch->next_review <= step) watch->next_review *= 2;
    if (watch->widest - watch->widest_before >= LEAST_GROWTH_BITS) watch->spent_spreading = spent;
    watch->widest_before = watch->widest;
    return patience && step >= patience &&
           spent > watch->spent_spreading * (watch->widest < FAR_BITS ? 1 : LINGERING_TIMES);
}

bool orbit_ends(OrbitWatch *watch, const Sensitivity *sensitivity, WideComplex z, int64_t step, double spent,
                OrbitEnd *end) {
    const OrbitRequest *request = sensitivity->request;
    bool left_zero = step > 0 || request->kind == ORBIT_OF_Z;
    if (left_zero) watch->deepest = MIN(watch->deepest, z.exponent);
    watch->widest = MAX(watch->widest, sensitivity_change(sensitivity).exponent);
    if (z.exponent > LARGEST_Z_SIZE || (step > 0 && z.exponent > 1 && is_clear_of(z, request->radius)))
        *end = ORBIT_END_ESCAPE;
    else if (left_zero && nucleus_in_view(sensitivity, z))
        *end = nucleus_lies_in_copy(watch, sensitivity, step) ? ORBIT_END_COPY : ORBIT_END_NUCLEUS;
    else if (left_zero && request->shortest_copy && lies_in_copy(watch, sensitivity, z, step))
        *end = ORBIT_END_COPY;
    else if (left_zero && request->stop_if_attracted && attracted(watch, sensitivity, z))
        *end = ORBIT_END_ATTRACTED;
    else
        *end = ORBIT_END_LIMIT;
    return *end != ORBIT_END_LIMIT || step == request->limit || out_of_patience(watch, request->patience, step, spent);
}

// The orbit ends at the limit or when the view's image has grown to about 1, whichever comes first.
double orbit_progress(OrbitWatch *watch, const Sensitivity *sensitivity, int64_t step) {
    const OrbitRequest *request = sensitivity->request;
    double grown = (double)sensitivity_change(sensitivity).exponent / (double)MAX(-request->view_radius.exponent, 1);
    double share = MAX((double)step / (double)request->limit, MIN(grown, 1));
    return watch->progress = MAX(watch->progress, share);
}
