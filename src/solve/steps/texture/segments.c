#include "solve/steps/texture/segments.h"

// Within a class, lengths differ by half at most.
enum { LENGTH_CLASSES = 64 };
// In steps of z^2 + c.
enum { TERM_COST = 3, SORTING_COST = 96 };

typedef struct {
    uint64_t steps;
    uint64_t in_company; // were each as long as the longest of its neighbours
} SegmentLengths;

static SegmentLengths lengths_of(const Segments *segments) {
    enum { NEIGHBOURS = 64 };
    SegmentLengths lengths = {0};
    for (int first = 0; first < segments->count; first += NEIGHBOURS) {
        int end = MIN(first + NEIGHBOURS, segments->count), longest = 0;
        for (int i = first; i < end; i++) {
            lengths.steps += (unsigned)segments->steps[i];
            longest = MAX(longest, segments->steps[i]);
        }
        lengths.in_company += (uint64_t)longest * (uint64_t)(end - first);
    }
    return lengths;
}

static int class_of(const Segments *segments, int i) {
    unsigned length = (unsigned)segments->steps[i] | 3;
    int octave = 30 - __builtin_clz(length);
    return segments->phases[i] * LENGTH_CLASSES + 2 * octave + (int)(length >> octave & 1);
}

// By phase, and then by length. `ends` gets the end of each class.
static void sort(const Segments *from, Segments *to, int classes, int *ends) {
    memset(ends, 0, (size_t)(classes + 1) * sizeof *ends);
    for (int i = 0; i < from->count; i++) ends[class_of(from, i) + 1]++;
    for (int i = 1; i < classes; i++) ends[i] += ends[i - 1];
    to->count = from->count;
    for (int i = 0; i < from->count; i++) {
        int at = ends[class_of(from, i)]++;
        to->x[at] = from->x[i], to->y[at] = from->y[i], to->cx[at] = from->cx[i], to->cy[at] = from->cy[i];
        to->steps[at] = from->steps[i];
        to->ages[at] = from->ages[i];
        to->ids[at] = from->ids[i];
    }
}

static void run_phase(const SegmentRun *run, Segments *segments, int phase, int begin, int end) {
    const Formula *formula = &run->stepping.formula;
    SegmentKernel *kernel = run->stepping.in_floats ? run->kernels->segment_float : run->kernels->segment_double;
    EscapeRule stepping = run->stepping;
    double leads[MOST_FORMULA_STEPS];
    if (begin == end) return;
    stepping.formula = formula_from_phase(formula, phase);
    for (int i = 0; i < formula->count; i++) leads[i] = formula_lead(formula, phase_at(formula, phase + i + 1));
    *run->work +=
        TERM_COST * kernel(&(SegmentRule){&stepping, leads, run->texture, run->weightless_age}, segments, begin, end);
}

const Segments *segments_run(const SegmentRun *run, Segments *segments) {
    int phases = run->stepping.formula.count, ends[MOST_FORMULA_STEPS * LENGTH_CLASSES + 1];
    SegmentLengths lengths = lengths_of(segments);
    uint64_t step_cost = (uint64_t)escape_step_cost(&run->stepping);
    *run->work += lengths.steps * step_cost;
    if (phases == 1 && (lengths.in_company - lengths.steps) * step_cost <= (uint64_t)segments->count * SORTING_COST) {
        run_phase(run, segments, 0, 0, segments->count);
        return segments;
    }
    sort(segments, run->spare, phases * LENGTH_CLASSES, ends);
    for (int phase = 0, begin = 0; phase < phases; phase++) {
        int end = ends[(phase + 1) * LENGTH_CLASSES - 1];
        run_phase(run, run->spare, phase, begin, end);
        begin = end;
    }
    return run->spare;
}
