#include "solve/steps/texture/segments.h"

// Within a class, lengths differ by half at most.
enum { LENGTH_CLASSES = 64 };
enum { TERM_COST = 3 };

static int class_of(const Segment *segment) {
    unsigned length = (unsigned)(segment->lead_in + segment->steps) | 3;
    int octave = 30 - __builtin_clz(length);
    return segment->phase * LENGTH_CLASSES + 2 * octave + (int)(length >> octave & 1);
}

// Short ones of a single phase are not worth it.
static bool is_worth_sorting(const Segments *segments, const Formula *formula) {
    enum { SHORT = 64 };
    for (int i = 0; i < segments->count; i++)
        if (segments->list[i].lead_in + segments->list[i].steps > SHORT) return true;
    return formula->count > 1;
}

// By phase, and then by length. `ends` gets the end of each class in the order.
static void sort(Segments *segments, const Formula *formula, int *ends) {
    Segment *list = segments->list;
    int classes = formula->count * LENGTH_CLASSES;
    if (!is_worth_sorting(segments, formula)) {
        for (int i = 0; i < segments->count; i++) segments->order[i] = &list[i];
        ends[classes - 1] = segments->count;
        return;
    }
    memset(ends, 0, (size_t)(classes + 1) * sizeof *ends);
    for (int i = 0; i < segments->count; i++) ends[class_of(&list[i]) + 1]++;
    for (int i = 1; i < classes; i++) ends[i] += ends[i - 1];
    for (int i = 0; i < segments->count; i++) segments->order[ends[class_of(&list[i])]++] = &list[i];
}

static uint64_t work_of(const Segments *segments, int step_cost) {
    uint64_t work = 0;
    for (const Segment *segment = segments->list; segment < segments->list + segments->count; segment++)
        work += (uint64_t)segment->lead_in * step_cost + (uint64_t)segment->steps * (step_cost + TERM_COST);
    return work;
}

uint64_t segments_run(Segments *segments, const Kernels *kernels, EscapeRule stepping, const TextureRule *texture) {
    const Formula formula = stepping.formula;
    SegmentKernel *kernel = stepping.in_floats ? kernels->segment_float : kernels->segment_double;
    int ends[MOST_FORMULA_STEPS * LENGTH_CLASSES + 1];
    double leads[2 * MOST_FORMULA_STEPS];
    for (int i = 0; i < formula.count; i++)
        leads[i] = leads[formula.count + i] = formula_lead(&formula, phase_after(&formula, i));
    sort(segments, &formula, ends);
    for (int phase = 0, begin = 0; phase < formula.count; phase++) {
        int end = ends[(phase + 1) * LENGTH_CLASSES - 1];
        stepping.formula = formula_from_phase(&formula, phase);
        if (end > begin)
            kernel(&(SegmentRule){&stepping, leads + phase, texture}, segments->order + begin, end - begin);
        begin = end;
    }
    return work_of(segments, escape_step_cost(&stepping));
}
