#include "solve/typed/deep/sample_memory.h"

#include <stdlib.h>

bool sample_memory_init(SampleMemory *memory, const DeepForm *form) {
    size_t each = (size_t)form->carried + 1;
    *memory = (SampleMemory){calloc((size_t)form->recurrence.graph.count, sizeof(PerturbedNode)),
                             .values = calloc((TRACKS + 2) * each, sizeof(WideComplex))};
    if (!memory->nodes || !memory->values) return false;
    memory->marked = memory->values + each;
    for (int track = 0; track < TRACKS; track++) memory->tracks.of[track] = memory->marked + (size_t)(track + 1) * each;
    return true;
}

void sample_memory_clear(SampleMemory *memory) {
    free(memory->nodes);
    free(memory->values);
}

// An analytic formula treats all directions alike, so the shorter one counts.
void sample_memory_place(const SampleMemory *memory, const DeepForm *form, const PlaneMap *map, WideComplex offset) {
    Axes axes = map->axes;
    WideComplex right = wide_complex_scaled(axes.right_re, axes.right_im, map->unit_exponent);
    WideComplex up = wide_complex_scaled(axes.up_re, axes.up_im, map->unit_exponent);
    if (form->analytic) {
        double area = fabs(axes.right_re * axes.up_im - axes.right_im * axes.up_re);
        double longest = fabs(axes.right_re) + fabs(axes.right_im) + fabs(axes.up_re) + fabs(axes.up_im);
        right = wide_complex_scaled(2 * area / longest, 0, map->unit_exponent);
    }
    const WideComplex entries[TRACKS] = {offset, WIDE_COMPLEX_ZERO, right, up};
    for (int track = 0; track < TRACKS; track++) memory->tracks.of[track][form->moving] = entries[track];
}
