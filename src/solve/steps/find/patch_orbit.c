#include "solve/steps/find/patch_orbit.h"

#include "solve/steps/cost.h"

// All in bits below the width of an image.
enum {
    SHARED_BITS = 44,  // how nearly linear a shared start is
    JUMP_BITS = 16,    // the error that is allowed when it serves again
    DOUBLES_BITS = 26, // doubles take a step if their last place is this far down
    GUARD_BITS = 64,   // and otherwise the stepper keeps this many
};
enum { LEAST_JUMP = 4, ESCAPED_SIZE = 7, QUIET_STEPS = 63 };
// In nanoseconds, for a search up to the usual period; a higher limit gives more. A view that is deep or has a long
// period adds so many orbits of its own.
static const double usual_budget = 4e8, orbits_earned = 24;
// A reference orbit that has filled this much goes on by plain steps.
static const size_t most_orbit_bytes = (size_t)160 << 20;
static const double same_line = 0x1p-40;

void patches_init(Patches *patches, const Location *view, Patch whole, int64_t limit, int threads, Task *task) {
    *patches = (Patches){view,
                         formula_shortest(&view->formula),
                         .whole = whole,
                         .limit = limit,
                         .threads = threads,
                         .task = task,
                         .steps_alone = LONG_PERIOD,
                         .budget = usual_budget * MAX((double)limit / LONGEST_USUAL_PERIOD, 1)};
    point_init(&patches->centre);
    point_init(&patches->zero);
    point_copy(&patches->centre, &view->centre);
    point_refine(&patches->centre, view_precision(view) + GUARD_BITS);
}

void patches_clear(Patches *patches) {
    point_clear(&patches->centre);
    point_clear(&patches->zero);
    for (int i = 0; i < patches->start_count; i++) point_clear(&patches->starts[i].z);
}

void patches_point(const Patches *patches, Position position, Point *c) {
    point_copy(c, &patches->centre);
    point_add(c, view_offset(patches->view, position));
}

WideComplex patches_vector(const Patches *patches, Position vector) {
    const Location *view = patches->view;
    Position middle = {view->width / 2.0, view->height / 2.0};
    const WideComplex pixel[2] = {view_offset(view, (Position){middle.x + 1, middle.y}),
                                  view_offset(view, (Position){middle.x, middle.y + 1})};
    return sides_combined(pixel, vector);
}

OrbitRequest patches_request(const Patches *patches, const Point *c) {
    return (OrbitRequest){.kind = ORBIT_OF_C,
                          .formula = patches->formula,
                          .radius = 64,
                          .start = &patches->zero,
                          .c = c,
                          .kernels = kernels_for(isa_best()),
                          .threads = patches->threads,
                          .most_bytes = most_orbit_bytes};
}

static FormulaStep next_step(const PatchOrbit *orbit) {
    const Formula *formula = &orbit->patches->formula;
    return formula->steps[phase_at(formula, orbit->image.step)];
}

// Gives orbit->z the best digits that there are.
static void update_point(PatchOrbit *orbit) {
    if (orbit->held == Z_IN_POINT) return;
    long bits = MAX(orbit->stepper_bits, GUARD_BITS) + GUARD_BITS;
    point_set_bits(&orbit->z, bits);
    if (orbit->held == Z_IN_STEPPER) {
        stepper_get(&orbit->stepper, &orbit->z);
    } else {
        wide_to_mpfr(orbit->z.re, orbit->at.z.re);
        wide_to_mpfr(orbit->z.im, orbit->at.z.im);
    }
}

// False if a part of the power cancels, and needs all the digits of z.
static bool rounded_power(FormulaStep step, WideComplex z, WideParts *parts) {
    WideComplex power = step_power(step, z);
    *parts = (WideParts){wide_re(power), wide_im(power)};
    return MIN(parts->re.exponent, parts->im.exponent) > power.exponent - DOUBLES_BITS;
}

static void arrive_at(PatchOrbit *orbit, WideParts z) {
    FormulaStep step = next_step(orbit);
    orbit->image.z = parts_joined(z);
    orbit->at.z = z;
    if (!(step.after & FOLD_ABS) || rounded_power(step, orbit->image.z, &orbit->at.power) || orbit->held == Z_ROUNDED)
        return;
    update_point(orbit);
    orbit->at.power = precise_power(step, &orbit->z);
}

static void arrive_at_point(PatchOrbit *orbit) {
    orbit->held = Z_IN_POINT;
    arrive_at(orbit, (WideParts){wide_from_mpfr(orbit->z.re), wide_from_mpfr(orbit->z.im)});
}

static WideParts parts_of(WideComplex z) {
    return (WideParts){wide_re(z), wide_im(z)};
}

static WideComplex value_after(FormulaStep step, const PatchOrbit *orbit) {
    return fold_at(step.after, orbit->at.power.re.mantissa, orbit->at.power.im.mantissa,
                   step_power(step, orbit->image.z));
}

static void hand_to_stepper(PatchOrbit *orbit, long bits) {
    update_point(orbit);
    if (bits > orbit->stepper_bits) {
        if (orbit->stepper_bits) stepper_clear(&orbit->stepper);
        orbit->stepper_bits = bits + bits / 8 + 2L * GUARD_BITS;
        OrbitRequest request = patches_request(orbit->patches, &orbit->c);
        stepper_init(&orbit->stepper, &request, orbit->stepper_bits);
    }
    stepper_set(&orbit->stepper, &orbit->z, phase_at(&orbit->patches->formula, orbit->image.step));
    orbit->held = Z_IN_STEPPER;
    orbit->patches->work += STEPPER_START_NANOSECONDS;
}

// The next z, to far less than a width of that size.
static WideParts step_centre(PatchOrbit *orbit, FormulaStep step, int64_t width) {
    orbit->patches->work += PATCH_STEP_NANOSECONDS;
    if (width > DOUBLES_BITS - 52) {
        orbit->held = Z_ROUNDED;
        return parts_of(wide_complex_add(value_after(step, orbit), orbit->rounded_c));
    }
    long bits = (long)(GUARD_BITS - MAX(width, orbit->sides[0].exponent - 4L * GUARD_BITS));
    if (orbit->held != Z_IN_STEPPER || bits > orbit->stepper_bits) hand_to_stepper(orbit, bits);
    stepper_step(&orbit->stepper, bits);
    orbit->patches->work += step_nanoseconds(bits);
    return (WideParts){orbit->stepper.re, orbit->stepper.im};
}

// If `only_linear`, it declines a step that would not be.
static bool take_step(PatchOrbit *orbit, bool only_linear) {
    FormulaStep step = next_step(orbit);
    PatchImage next = orbit->image;
    image_raise(&next, step, &orbit->at, orbit->bounded);
    image_add_sides(&next, orbit->sides);
    int64_t width = sides_width_size(next.sides);
    if (only_linear && next.error.exponent > width - SHARED_BITS) return false;
    WideParts z = step_centre(orbit, step, only_linear ? width - SHARED_BITS : width);
    next.step++;
    orbit->image = next;
    arrive_at(orbit, z);
    return true;
}

// After its own first step, an orbit from near 0 is a small change of the shared one.
static bool jump(PatchOrbit *orbit) {
    const SharedStart *start = orbit->start;
    const PatchImage *shared = &start->image;
    FormulaStep step = next_step(orbit);
    PatchImage next = orbit->image;
    WideComplex change = value_after(step, orbit);
    image_raise(&next, step, &orbit->at, orbit->bounded);
    Wide farthest = wide_complex_abs(change), slope = wide_complex_abs(shared->map.linear.factor);
    if (orbit->bounded) farthest = wide_add(farthest, wide_add(sides_radius(next.sides), next.error));
    Wide share = wide_add(wide_mul(wide_complex_abs(shared->map.bend), farthest),
                          wide_add(image_curvature(shared), wide_from(0x1p-52)));
    Wide error = wide_mul(share, wide_mul(slope, farthest));
    image_apply(&next, shared->map);
    if (orbit->bounded) next.error = wide_add(wide_mul(slope, next.error), wide_add(error, orbit->start_error));
    image_add_sides(&next, orbit->start_sides);
    if (error.exponent > sides_width_size(next.sides) - JUMP_BITS || wide_less(start->clearance, farthest))
        return false;

    next.folded |= orbit->start_folded;
    next.growth = wide_mul(next.growth, shared->growth);
    next.least = MIN(next.least, shared->least);
    next.step += shared->step;
    orbit->image = next;
    point_copy(&orbit->z, &start->z);
    point_add(&orbit->z, wide_complex_add(orbit->start_offset, conformal_apply(shared->map.linear, change)));
    arrive_at_point(orbit);
    orbit->patches->work += 4 * PATCH_STEP_NANOSECONDS;
    return true;
}

static bool may_jump(const PatchOrbit *orbit, int64_t limit) {
    const Formula *formula = &orbit->patches->formula;
    const PatchImage *image = &orbit->image;
    return orbit->start && image->z.exponent * formula->steps[0].power + orbit->start->image.map.bend.exponent < 0 &&
           image->step + orbit->start->image.step <= limit && phase_at(formula, image->step) == 0;
}

static void take_summary(PatchOrbit *orbit, OrbitSummary *summary) {
    PatchImage *image = &orbit->image;
    for (int i = 0; i < 2; i++) {
        WideComplex side = orbit->sides[i];
        image->sides[i] = sides_combined(summary->changes, (Position){side.re, side.im});
        image->sides[i].exponent += side.exponent;
    }
    Wide linear = sides_radius(image->sides);
    if (orbit->bounded) image->error = wide_mul(linear, wide_mul(summary->dc_error, sides_radius(orbit->sides)));
    image->reach = wide_add(linear, image->error);
    image->map = (LocalMap){summary->multiplier, wide_complex(summary->q_error, wide_from(0))};
    image->growth = wide_complex_abs(summary->multiplier.factor);
    image->least = summary->deepest;
    image->step = summary->steps;
    point_swap(&orbit->z, &summary->z);
    arrive_at_point(orbit);
}

// Computes the orbit afresh as a reference orbit, which jumps where it repeats itself, until 0 is within 2^range_size
// times the image's reach. How much that gained tells how soon later orbits do the same.
static bool follow_reference(PatchOrbit *orbit, int64_t range_size, int64_t limit) {
    Patches *patches = orbit->patches;
    Wide radius = sides_radius(orbit->sides);
    OrbitRequest request = patches_request(patches, &orbit->c);
    request.pixel = wide_times(radius, power_of_two(-GUARD_BITS / 2));
    request.view_radius = wide_times(radius, power_of_two(range_size));
    request.limit = limit;
    request.patience =
        (int64_t)MIN(MAX(patches->budget - patches->work, 1) / (4 * PATCH_STEP_NANOSECONDS) + 1, (double)limit);
    request.stop_if_attracted = orbit->bounded;
    OrbitSummary summary = {0};
    Error error;
    point_init(&summary.z);
    orbit_summarise(&request, &summary, patches->task, &error); // without the memory, plain steps will do
    int64_t gained = summary.steps - orbit->image.step, price = (int64_t)(summary.nanoseconds / PATCH_STEP_NANOSECONDS);
    patches->steps_alone = gained > price ? LONG_PERIOD / 16 : MAX(2 * patches->steps_alone, price);
    patches->work += 2 * summary.nanoseconds;
    if (gained > 0) take_summary(orbit, &summary);
    point_clear(&summary.z);
    return gained > 0;
}

// A gate of N steps, by a cusp or in a neck, spreads an image no more than N^3 times. Only chaos does more.
static bool spreads(const PatchOrbit *orbit) {
    enum { SPARE_BITS = 8 };
    return orbit->image.reach.exponent - orbit->sides[0].exponent >
           3 * binary_exponent((double)orbit->image.step + 1) + SPARE_BITS;
}

void patch_orbit_earn(const PatchOrbit *orbit, double work) {
    if (spreads(orbit)) orbit->patches->budget += orbits_earned * work;
}

static bool may_advance(const PatchOrbit *orbit, int64_t limit) {
    return orbit->image.step < limit && orbit->image.z.exponent <= ESCAPED_SIZE &&
           (!patches_are_spent(orbit->patches) || (orbit->is_whole && spreads(orbit))) &&
           !task_cancelled(orbit->patches->task);
}

bool patch_orbit_advance(PatchOrbit *orbit, int64_t limit) {
    if (!may_advance(orbit, limit)) return false;
    if (orbit->steps_alone-- == 0 && follow_reference(orbit, orbit->bounded ? 1 : -SLIVER_BITS, limit)) return true;
    return (may_jump(orbit, limit) && jump(orbit)) || take_step(orbit, false);
}

void patch_orbit_restart(PatchOrbit *orbit, WideComplex z) {
    orbit->image = image_at(z);
    orbit->steps_alone = -1;
    orbit->held = Z_ROUNDED;
    arrive_at(orbit, parts_of(z));
}

static void init_alone(PatchOrbit *orbit, Patches *patches, Patch patch, bool bounded) {
    *orbit = (PatchOrbit){.patches = patches,
                          .bounded = bounded,
                          .sides = {patches_vector(patches, patch.sides[0]), patches_vector(patches, patch.sides[1])}};
    point_init(&orbit->c);
    point_init(&orbit->z);
    patches_point(patches, patch.centre, &orbit->c);
    orbit->rounded_c = precise_rounded(&orbit->c);
    patch_orbit_restart(orbit, WIDE_COMPLEX_ZERO);
    // A summary does not tell where folds cross the patch.
    if (!(formula_folds(&patches->formula) & FOLD_ABS)) orbit->steps_alone = patches->steps_alone;
    patches->work += STEPPER_START_NANOSECONDS;
}

void patch_orbit_clear(PatchOrbit *orbit) {
    if (orbit->stepper_bits) stepper_clear(&orbit->stepper);
    point_clear(&orbit->c);
    point_clear(&orbit->z);
}

static void add_line(SharedStart *start, FoldLine fold) {
    Wide unit = wide_complex_abs(wide_complex(fold.slopes[0], fold.slopes[1]));
    unit.mantissa = copysign(unit.mantissa, fold.value.mantissa);
    double *line = start->lines[start->line_count];
    for (int i = 0; i < 3; i++) line[i] = wide_to_double(wide_div(i ? fold.slopes[i - 1] : fold.value, unit));
    for (int i = 0; i < start->line_count; i++) {
        const double *other = start->lines[i];
        if (fabs(line[0] - other[0]) + fabs(line[1] - other[1]) + fabs(line[2] - other[2]) < same_line) return;
    }
    start->line_count++;
}

// Notes what the folds of the next step ask of those who share it. False if there is no room.
static bool note_folds(SharedStart *start, const PatchOrbit *orbit) {
    if (start->line_count > MOST_START_LINES - MOST_FOLD_LINES) return false;
    FormulaStep step = next_step(orbit);
    FoldLine lines[MOST_FOLD_LINES];
    int count = orbit->image.step ? image_fold_lines(&orbit->image, step, &orbit->at, lines) : 0;
    for (int i = 0; i < count; i++) {
        // The start's centre may be at one corner of the view, and a patch at the other.
        FoldLine wider = {lines[i].value, {wide_times(lines[i].slopes[0], 3), wide_times(lines[i].slopes[1], 3)}};
        Wide clearance = fold_clearance(wider);
        if (clearance.mantissa < 0) add_line(start, lines[i]);
        // After the power, no change is over `power` times as large where an orbit still lasts.
        Wide slope =
            wide_times(wide_complex_abs(orbit->image.map.linear.factor), step.after & FOLD_ABS ? 2 * step.power : 1);
        clearance = clearance.mantissa <= 0 ? wide_from(0) : wide_div(clearance, slope);
        if (wide_less(clearance, start->clearance)) start->clearance = clearance;
    }
    return true;
}

// It ends at the limit or about when the image has grown to 1, whichever comes first.
static void compute_start(Patches *patches, Position centre, SharedStart *start) {
    *start =
        (SharedStart){.patch = {centre, {patches->whole.sides[0], patches->whole.sides[1]}}, .clearance = wide_from(1)};
    double work = patches->work, progress = 0;
    bool folds = formula_folds(&patches->formula) & FOLD_ABS;
    PatchOrbit orbit;
    init_alone(&orbit, patches, start->patch, true);
    orbit.is_whole = true;
    const PatchImage *image = &orbit.image;
    double first_size = (double)MIN(orbit.sides[0].exponent, -1);
    while (may_advance(&orbit, patches->limit) && !image_is_settled(image, &patches->formula)) {
        int line_count = start->line_count;
        Wide clearance = start->clearance;
        if ((folds && !note_folds(start, &orbit)) || !take_step(&orbit, true)) {
            start->line_count = line_count;
            start->clearance = clearance;
            break;
        }
        if (orbit.steps_alone-- == 0) follow_reference(&orbit, SHARED_BITS - 2, patches->limit);
        if (image->step & QUIET_STEPS) continue;
        double grown = 1 - (double)image->reach.exponent / first_size;
        progress = MAX(progress, MAX((double)image->step / (double)patches->limit, grown));
        task_report(patches->task, "period", MIN(progress, 1));
    }
    update_point(&orbit);
    start->image = *image;
    point_init(&start->z);
    point_swap(&start->z, &orbit.z);
    point_refine(&start->z,
                 (long)(2L * GUARD_BITS - MIN(MAX(sides_width_size(image->sides), 2 * (int64_t)first_size), 0)));
    patch_orbit_earn(&orbit, patches->work - work);
    patch_orbit_clear(&orbit);
    patches->shared_work += patches->work - work;
    patches->budget -= patches->work - work;
    patches->work = work;
}

static bool start_holds(const SharedStart *start, Position position) {
    Position shares = patch_shares(start->patch, position);
    for (int i = 0; i < start->line_count; i++)
        if (start->lines[i][0] + shares.x * start->lines[i][1] + shares.y * start->lines[i][2] < -same_line)
            return false;
    return true;
}

static const SharedStart *start_for(Patches *patches, Position position) {
    for (int i = 0; i < MOST_STARTS; i++) {
        SharedStart *start = &patches->starts[i];
        if (i == patches->start_count) compute_start(patches, position, &patches->starts[patches->start_count++]);
        if (start_holds(start, position)) return start->image.step < LEAST_JUMP ? NULL : start;
    }
    return NULL;
}

void patch_orbit_init(PatchOrbit *orbit, Patches *patches, Patch patch, bool bounded) {
    const SharedStart *start = start_for(patches, patch.centre);
    init_alone(orbit, patches, patch, bounded);
    orbit->start = start;
    if (!start) return;
    orbit->start_offset = sides_combined(start->image.sides, patch_shares(start->patch, patch.centre));
    for (int i = 0; i < 2; i++) orbit->start_sides[i] = image_of(&start->image, start->patch, patch.sides[i]);
    for (int corner = 0; corner < 4; corner++)
        orbit->start_folded |=
            !start_holds(start, patch_position(patch, (Position){corner & 1 ? 1 : -1, corner & 2 ? 1 : -1}));
    Wide scale = wide_div(sides_radius(orbit->start_sides), sides_radius(start->image.sides));
    orbit->start_error = wide_mul(start->image.error, wide_mul(scale, scale));
}
