#include "solve/typed/deep/cycles.h"

#include "solve/typed/deep/walk.h"
#include "solve/typed/inside.h"

// A sample that is inside may take so many times the limit to come within the first of these bits of its cycle. Fewer
// steps are a period too if they bring it back to within the second.
enum { TIMES_THE_LIMIT = 32, SETTLED_BITS = 28, RETURN_BITS = 14 };

// A sample on its cycle.
typedef struct {
    Attempt attempt;
    CourseResult trapped;
    WideComplex offset;
    int64_t tangent; // an exponent
} CyclePoint;

static WideComplex from_start(const CourseResult *result, WideComplex offset) {
    return wide_complex_add(result->landing[1], offset);
}

// Returns whether so many steps bring it back. The tracks then have the slopes of those steps.
static bool comes_back(const CyclePoint *point, int64_t steps) {
    const SampleMemory *memory = &point->attempt.scratch->memory;
    const WideComplex entries[TRACKS] = {point->offset, WIDE_COMPLEX_ZERO, wide_complex_scaled(1, 0, point->tangent),
                                         wide_complex_scaled(0, 1, point->tangent)};
    for (int track = 0; track < TRACKS; track++) {
        memory->tracks.of[track][0] = entries[track];
        if (track != TRACK_OFFSET) memory->tracks.of[track][1] = WIDE_COMPLEX_ZERO;
    }
    SampleCourse course = {point->trapped.count + steps, HANDOVER_NEVER, .strict = true,
                           .task = point->attempt.effort.task};
    CourseResult after = walk_on(point->attempt.reference, memory, &course, point->trapped);
    WideComplex was = from_start(&point->trapped, point->offset);
    WideComplex miss = wide_complex_sub(from_start(&after, memory->tracks.of[TRACK_OFFSET][0]), was);
    return after.end == COURSE_AT_LIMIT && miss.exponent + RETURN_BITS <= MAX(was.exponent, point->tangent);
}

static int64_t least_period(const CyclePoint *point) {
    int64_t period = point->trapped.lap, rest = period;
    for (int64_t factor = 2; rest > 1; factor = factor * factor > rest ? rest : factor + 1) {
        for (bool divides = true; rest % factor == 0; rest /= factor) {
            divides = divides && comes_back(point, period / factor);
            if (divides) period /= factor;
        }
    }
    return period;
}

static void measure(const Attempt *attempt, CourseResult trapped, int id) {
    const Tracks *tracks = &attempt->scratch->memory.tracks;
    WideComplex offset = tracks->of[TRACK_OFFSET][0];
    CyclePoint point = {*attempt, trapped, offset, MAX(offset.exponent, -attempt->reference->bits / 2)};
    int64_t period = least_period(&point);
    if (!comes_back(&point, period)) return;
    Complex slopes[2];
    for (int way = 0; way < 2; way++) {
        WideComplex slope = way && attempt->tail->form->analytic ? wide_complex_times_i(tracks->of[TRACK_TANGENT][0])
                                                                 : tracks->of[TRACK_TANGENT + way][0];
        slopes[way] = complex_scaled((Complex){slope.re, slope.im}, slope.exponent - point.tangent);
    }
    cycle_report(&(Cycle){period, .multiplier = larger_eigenvalue(slopes)}, attempt->samples, id);
}

// Returns whether it is left to doubles, which then start from the value in the scratch's memory.
static bool seek_beside_references(const DeepInside *inside, int id) {
    Attempt attempt = inside->attempt;
    int64_t limit = MIN(attempt.effort.limit, MOST_ITERATIONS / TIMES_THE_LIMIT) * TIMES_THE_LIMIT;
    CourseResult result = {.end = COURSE_IN_DOUBT};
    for (int i = 0; i < inside->reference_count && result.end == COURSE_IN_DOUBT; i++) {
        attempt.reference = inside->references[i];
        result = attempt_follow(&attempt, id, (SampleCourse){limit, HANDOVER_LATE, .cycle_bits = SETTLED_BITS});
    }
    if (result.end == COURSE_TRAPPED) measure(&attempt, result, id);
    return result.end == COURSE_HANDED_OVER;
}

// Their z waits in the columns of the state.
static void describe_plainly(const DeepInside *inside, Portion *portion) {
    const int *ids = inside->attempt.scratch->tail_ids;
    portion_start(portion);
    for (int part = 0; part < 2; part++)
        memcpy(column(portion->started, part), column(portion->state, part), (size_t)portion->size * sizeof(double));
    portion->samples->work = 0;
    typed_inside_describe(portion, inside->attractors);
    FOR_EACH_CHANNEL (channel, FIELD_CYCLES)
        for (int i = 0; i < portion->size; i++)
            inside->attempt.samples->values[channel][ids[i]] = portion->samples->values[channel][i];
    inside->attempt.samples->work += portion->samples->work;
    portion->size = 0;
}

void deep_inside_describe(const DeepInside *inside) {
    const Attempt *attempt = &inside->attempt;
    AttemptScratch *scratch = attempt->scratch;
    const Samples *samples = attempt->samples;
    if (attempt->tail->form->carried != 1 || attempt->tail->form->moving != 1) return;
    Portion portion = inside->plain;
    portion.samples = scratch->tails.samples;
    for (int id = 0; id < samples->size && !task_cancelled(attempt->effort.task); id++) {
        if (samples->counts[id] > 0 || !seek_beside_references(inside, id)) continue;
        int at = portion.size++;
        Complex z = complex_narrowed(scratch->memory.values[0]);
        column(portion.state, 0)[at] = z.re, column(portion.state, 1)[at] = z.im;
        portion.samples->x[at] = samples->x[id], portion.samples->y[at] = samples->y[id];
        portion.samples->counts[at] = COUNT_AT_LIMIT;
        scratch->tail_ids[at] = id;
        if (portion.size == portion.room) describe_plainly(inside, &portion);
    }
    if (portion.size) describe_plainly(inside, &portion);
}
