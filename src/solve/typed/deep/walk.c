#include "solve/typed/deep/walk.h"

#include "solve/typed/deep/skips/leap.h"
#include "solve/typed/deep/step/perturbed_step.h"

// Plain doubles take 2 to this many steps in the time of one skip.
enum { PAYING_LEVEL = 5 };
// The bits that a strict course keeps from a skip's weights.
enum { STRICT_BITS = 5 };
// Bits below their scale. For an early handover: of the tangent and of the offset, beyond those at which skips give
// out. They give out for a smaller offset only by a critical point, past which the tangent will be far less. For a late
// one: of the tangent, or else of the offset.
enum { EARLY_TANGENT_BITS = 17, EARLY_OFFSET_BITS = 5, LATE_TANGENT_BITS = 6, LATE_OFFSET_BITS = 4 };
// Plain doubles resolve a tangent so many bits below its scale.
enum { PLAIN_BITS = 40 };
// What is no more than so many bits above the reference's rounding cannot be told from that.
enum { ROUNDED_BITS = 28 };
// Plain doubles would square such a value to nothing.
enum { LEAST_PLAIN_EXPONENT = -400 };
// In plain steps of z^2 + c.
enum { SKIP_WORK = 200, NODE_WORK = 200 };

typedef struct {
    const TypedReference *reference;
    const DeepForm *form;
    const SampleMemory *memory;
    const SampleCourse *course;
    Tracks tracks;
    bool has_fixed; // the fixed nodes
    int64_t returns, marked_index, marked_count;
    int64_t returned_tangent; // after the latest first step
    CourseResult result;
} SampleWalk;

// These return whether the walk goes on.

static bool stop(SampleWalk *walk, CourseEnd end) {
    walk->result.end = end;
    return false;
}

static bool fix_nodes(SampleWalk *walk) {
    if (walk->has_fixed) return true;
    StepValues step = typed_reference_step(walk->reference, 0);
    walk->has_fixed = true;
    return perturbed_fix(&step, walk->memory->nodes, walk->tracks) || stop(walk, COURSE_IN_DOUBT);
}

// Most starts are a constant or the pixel, and need no nodes.
static bool set_out(SampleWalk *walk) {
    const DeepForm *form = walk->form;
    bool derived = false;
    for (int slot = 0; slot < form->moving; slot++) {
        NodeId start = form_variable(form, slot)->start;
        bool is_pixel = form_node(form, start)->kind == NODE_PIXEL;
        derived |= form->facts[start].moves && !is_pixel;
        for (int track = 0; track < TRACKS; track++)
            walk->tracks.of[track][slot] = is_pixel ? walk->tracks.of[track][form->moving] : WIDE_COMPLEX_ZERO;
    }
    if (!derived) return true;
    return (fix_nodes(walk) && perturbed_start(form, walk->memory->nodes, walk->tracks)) || stop(walk, COURSE_IN_DOUBT);
}

static WideComplex slot_value(const SampleWalk *walk, int slot) {
    return slot < walk->form->moving ? wide_complex_add(walk->result.landing[slot], walk->tracks.of[TRACK_OFFSET][slot])
                                     : walk->result.landing[slot];
}

static int64_t least_telling(const SampleWalk *walk, int slot) {
    return slot_scale(walk->result.landing[slot]) + ROUNDED_BITS - walk->reference->bits;
}

static bool is_too_small(WideComplex value) {
    return value.exponent < LEAST_PLAIN_EXPONENT && !wide_complex_is_zero(value);
}

static bool hand_over(SampleWalk *walk) {
    const DeepForm *form = walk->form;
    bool fits = !form->uses_pixel || !is_too_small(wide_complex_add(walk->reference->pixel_value,
                                                                    walk->tracks.of[TRACK_OFFSET][form->moving]));
    for (int slot = 0; slot < form->carried; slot++) fits &= !is_too_small(slot_value(walk, slot));
    return stop(walk, fits ? COURSE_HANDED_OVER : COURSE_IN_DOUBT);
}

// These give the exponents of the largest tangent and the largest offset, beside their scales.
static int64_t tangent_size(const SampleWalk *walk) {
    return tracks_largest_tangent(walk->form, walk->tracks, walk->result.landing);
}

static int64_t offset_size(const SampleWalk *walk) {
    int64_t size = WIDE_ZERO_EXPONENT;
    for (int slot = 0; slot < walk->form->moving; slot++)
        size = MAX(size, walk->tracks.of[TRACK_OFFSET][slot].exponent - slot_scale(walk->result.landing[slot]));
    return size;
}

// A skip's decisions hold for offsets somewhat past the largest, and so for an error that is far below that. With a
// larger one the reference is of no more use, and the tail's guards will tell whether it matters.
static bool check_error(SampleWalk *walk) {
    for (int slot = 0; slot < walk->form->moving; slot++) {
        int64_t error = walk->tracks.of[TRACK_ERROR][slot].exponent;
        if (error + TANGENT_MARGIN_BITS >= tracks_tangent_size(walk->form, walk->tracks, slot) &&
            error + VALUE_MARGIN_BITS >= offset_size(walk) + slot_scale(walk->result.landing[slot]) &&
            error > least_telling(walk, slot))
            return hand_over(walk);
    }
    return true;
}

static bool arrive(SampleWalk *walk, const Skip *skip, int64_t steps, uint64_t work) {
    StepRecorder *recorder = walk->course->recorder;
    walk->result.landing = skip_landing(walk->form, skip);
    walk->result.index += steps;
    walk->result.count += steps;
    walk->result.work += work;
    if (recorder && walk->result.count > recorder->after)
        recorder->see(recorder, walk->result.count, complex_narrowed(slot_value(walk, walk->form->slots[VARIABLE_Z])));
    return check_error(walk);
}

// By Brent's method, over the times that the sample has gone back in the reference.
static bool seek_cycle(SampleWalk *walk) {
    const WideComplex *offsets = walk->tracks.of[TRACK_OFFSET];
    bool same = walk->returns > 1 && walk->result.index == walk->marked_index;
    for (int slot = 0; same && slot < walk->form->moving; slot++)
        same = wide_complex_sub(offsets[slot], walk->memory->marked[slot]).exponent <=
               MAX(offsets[slot].exponent - walk->course->cycle_bits, least_telling(walk, slot));
    walk->result.lap = walk->result.count - walk->marked_count;
    if (same) return stop(walk, COURSE_TRAPPED);
    if (walk->returns & (walk->returns - 1)) return true;
    walk->marked_index = walk->result.index;
    walk->marked_count = walk->result.count;
    memcpy(walk->memory->marked, offsets, (size_t)walk->form->moving * sizeof *offsets);
    return true;
}

// The same point, as an offset from an earlier step of the reference. `gaps` lead from there to here.
static bool rebase(SampleWalk *walk, int64_t index, const WideComplex *landing, const WideComplex *gaps) {
    for (int slot = 0; slot < walk->form->moving; slot++) {
        WideComplex *offset = &walk->tracks.of[TRACK_OFFSET][slot];
        Wide noise = {0.5, MAX(offset->exponent, gaps[slot].exponent) - ROUNDING_BITS};
        *offset = wide_complex_add(*offset, gaps[slot]);
        tracks_add_noise(walk->form, walk->tracks, slot, noise);
    }
    walk->result.index = index;
    walk->result.landing = landing;
    walk->returns++;
    return check_error(walk) && (!walk->course->cycle_bits || seek_cycle(walk));
}

static bool is_nearer_the_start(const SampleWalk *walk) {
    const DeepForm *form = walk->form;
    const WideComplex *gaps = walk->result.landing + form->carried, *offsets = walk->tracks.of[TRACK_OFFSET];
    int64_t largest = WIDE_ZERO_EXPONENT;
    for (int slot = 0; slot < form->moving; slot++) largest = MAX(largest, offsets[slot].exponent);
    for (int slot = 0; slot < form->carried; slot++)
        if (slot < form->moving ? gaps[slot].exponent > largest + 2 : !wide_complex_is_zero(gaps[slot])) return false;
    Wide from_start = WIDE_ZERO, from_here = WIDE_ZERO;
    for (int slot = 0; slot < form->moving; slot++) {
        from_start = wide_add(from_start, wide_complex_norm(wide_complex_add(gaps[slot], offsets[slot])));
        from_here = wide_add(from_here, wide_complex_norm(offsets[slot]));
    }
    return wide_less(from_start, from_here);
}

// An orbit that keeps returning will lose its tangent again as it did the last time.
static bool is_ready_for_doubles(const SampleWalk *walk) {
    enum { HABIT = 3 };
    const DeepForm *form = walk->form;
    HandoverRule rule = walk->course->handover;
    int skip_bits = form->monomials.order ? skip_bits_a_degree(form) : TRUNCATION_BITS / 2;
    int64_t tangent = -tangent_size(walk), offset = -offset_size(walk);
    bool early = rule == HANDOVER_EARLY && (walk->returns < HABIT || walk->returned_tangent > -PLAIN_BITS) &&
                 tangent < skip_bits + EARLY_TANGENT_BITS && offset < skip_bits + EARLY_OFFSET_BITS;
    return rule != HANDOVER_NEVER && (early || tangent < LATE_TANGENT_BITS || offset < LATE_OFFSET_BITS);
}

// By how many bits a series must be right. What it leaves out need only be far below the tangent.
static int bits_needed(const SampleWalk *walk) {
    enum { BELOW_TANGENT = 16, LEAST = 12 };
    int64_t bits = offset_size(walk) - tangent_size(walk) + BELOW_TANGENT + walk->course->strict * STRICT_BITS;
    return (int)CLAMP(bits, LEAST, TRUNCATION_BITS);
}

static bool end_orbit(SampleWalk *walk) {
    walk->result.count++;
    return stop(walk, COURSE_ENDED);
}

static bool take_single_step(SampleWalk *walk, const Skip *skip, const Unknowns *unknowns) {
    const DeepForm *form = walk->form;
    int64_t reach = leap_reach(form, unknowns, walk->result.landing);
    if (reach < skip->reach.decided) {
        if (skip->ends) return end_orbit(walk);
        if (leap_curved(form, skip, unknowns, reach, bits_needed(walk), walk->tracks))
            return arrive(walk, skip, 1, 2 * SKIP_WORK);
    }
    if (!fix_nodes(walk)) return false;
    StepValues step = typed_reference_step(walk->reference, walk->result.index);
    StepResult result = perturbed_step(&step, walk->memory->nodes, walk->tracks);
    if (result != STEP_GOES_ON) return result == STEP_ENDS ? end_orbit(walk) : stop(walk, COURSE_IN_DOUBT);
    for (int slot = 0; slot < form->moving; slot++) tracks_add_noise(form, walk->tracks, slot, skip->rounding);
    return arrive(walk, skip, 1, NODE_WORK * (uint64_t)form->perturbed[VARYING_NODES].count);
}

static int64_t longest_move(const SampleWalk *walk) {
    const SampleCourse *course = walk->course;
    int64_t until = course->recorder ? MIN(course->recorder->after, course->limit) : course->limit;
    return MAX(until - walk->result.count, 1);
}

// Takes the skip if it holds.
static bool leaps(SampleWalk *walk, const Skip *skip, const Unknowns *unknowns) {
    int64_t excess = skip->merges ? leap_excess(walk->form, skip, unknowns) : 1;
    if (excess > (walk->course->strict ? -STRICT_BITS : 0)) return false;
    leap_nearly_linear(walk->form, skip, unknowns, excess, walk->tracks);
    return true;
}

static bool advance(SampleWalk *walk) {
    const SkipTree *tree = &walk->reference->tree;
    int64_t index = walk->result.index, most = longest_move(walk);
    Unknowns unknowns;
    unknowns_of_tracks(walk->form, walk->tracks, &unknowns);
    if (index == 1) walk->returned_tangent = tangent_size(walk);
    for (int lap = tree->lap_count - 1; index == 1 && lap >= 0; lap--)
        if (tree->lap_steps[lap] <= most && leaps(walk, skip_tree_lap(tree, lap), &unknowns))
            return arrive(walk, skip_tree_lap(tree, lap), tree->lap_steps[lap], SKIP_WORK);
    int highest = skip_tree_level(tree, index, most), least_paying = MIN(highest, PAYING_LEVEL);
    for (int level = highest; level >= -1; level--) {
        const Skip *skip = skip_tree_skip(tree, index, MAX(level, 0));
        walk->result.missed_step =
            !skip && most >> tree->chunk_levels && (walk->returns || !is_ready_for_doubles(walk));
        if (!skip || (level == least_paying - 1 && is_ready_for_doubles(walk))) break;
        if (level < 0) return take_single_step(walk, skip, &unknowns);
        if (leaps(walk, skip, &unknowns)) return arrive(walk, skip, INT64_C(1) << level, SKIP_WORK);
    }
    return hand_over(walk);
}

static bool move(SampleWalk *walk) {
    const TypedReference *reference = walk->reference;
    if (walk->result.count >= walk->course->limit || task_cancelled(walk->course->task))
        return stop(walk, COURSE_AT_LIMIT);
    if (walk->result.index && is_nearer_the_start(walk))
        return rebase(walk, 0, reference->origin, walk->result.landing + walk->form->carried);
    if (walk->result.index < reference->tree.steps) return advance(walk);
    if (reference->end != REFERENCE_LOOPS) return hand_over(walk);
    return rebase(walk, reference->loop_index, reference->loop_landing, reference->loop_gap);
}

static CourseResult finish(SampleWalk *walk, bool going) {
    while (going) going = move(walk);
    for (int slot = 0; slot < walk->form->carried; slot++) walk->memory->values[slot] = slot_value(walk, slot);
    return walk->result;
}

CourseResult walk_beside(const TypedReference *reference, const SampleMemory *memory, const SampleCourse *course) {
    SampleWalk walk = {reference, reference->form, memory, course, memory->tracks, .result.landing = reference->origin};
    return finish(&walk, set_out(&walk));
}

CourseResult walk_on(const TypedReference *reference, const SampleMemory *memory, const SampleCourse *course,
                     CourseResult from) {
    return finish(&(SampleWalk){reference, reference->form, memory, course, memory->tracks, .result = from}, true);
}
