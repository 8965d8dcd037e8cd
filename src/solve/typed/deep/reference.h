// The orbit of one point of a view in full precision, as samples nearby need it.
#pragma once

#include "base/task.h"
#include "solve/typed/deep/sample_memory.h"
#include "solve/typed/deep/skips/skip_tree.h"

typedef enum {
    REFERENCE_CUT,   // by the limit, and it can go on
    REFERENCE_OVER,  // it has ended, or even the nearest samples have long left it
    REFERENCE_LOOPS, // it has come back to an earlier step, as nearly as the view can tell
} TypedReferenceEnd;

typedef struct {
    const DeepForm *form;
    Point point;
    WideComplex pixel_value; // the same
    WideComplex centre;      // of the view that it serves now, less that point
    long bits;
    Wide pixel;    // of the view that it was made for
    double radius; // of the same, in pixels
    TypedReferenceEnd end;
    SkipTree tree;
    WideComplex *fixed;  // the values of those nodes
    WideComplex *origin; // as a skip's landing
    // Where it loops to, the landing there, and the slots at its end less those.
    int64_t loop_index;
    WideComplex *loop_landing, *loop_gap;

    // For going on.
    PreciseOrbit orbit;
    mpc_t *marks;                           // the slots at the loop's index, and a spare number
    int64_t marked_tangent, nearest_return; // exponents
    TaylorTable taylor;
    NodeBall *balls;
    SampleMemory scout; // a sample on the orbit itself, for its tangents
} TypedReference;

typedef struct {
    const DeepForm *form; // it must outlast the reference
    const Location *view;
    const PlaneMap *map;
    Position at;
    long bits;
    size_t budget; // of memory
} TypedReferenceRequest;

// It has no steps yet. NULL without memory.
TypedReference *typed_reference_create(const TypedReferenceRequest *request);
void typed_reference_destroy(TypedReference *reference);
// After a failure it is as good as before, but shorter than the limit.
bool typed_reference_extend(TypedReference *reference, int64_t limit, Task *task, Error *error);
// Whether the view has grown so much along it that its samples may yet part.
bool typed_reference_spreads(const TypedReference *reference);
// Takes on another view of the same fractal. Returns false if it is too far from that to serve.
bool typed_reference_serve(TypedReference *reference, const Location *view);

static inline StepValues typed_reference_step(const TypedReference *reference, int64_t index) {
    return (StepValues){reference->form, {reference->fixed, skip_tree_row(&reference->tree, index)}};
}
