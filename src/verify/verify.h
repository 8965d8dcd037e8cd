// Holds a render against counts proved in full precision.
#pragma once

#include "render/renderer.h"

typedef struct {
    int right, wrong, undecided;
    int doubtful; // pixels that no ball could decide, though the proved points about them agree on another count
    // The first wrong pixel, if there is one.
    int wrong_x, wrong_y;
    int64_t wrong_count;
} Verdict;

// Renders the view's counts and judges up to `samples` pixels: some that a second engine disputes, and the rest spread
// over the frame. It adds the stage "proof".
bool verify_view(Renderer *renderer, const Location *view, int samples, Verdict *verdict, Task *task, Error *error);
// The same for every `stride`th pixel each way, which tries the arithmetic of a large frame at the cost of a small one.
// The stride is odd and divides both sides.
bool verify_sparsely(Renderer *renderer, const Location *view, int stride, int samples, Verdict *verdict, Task *task,
                     Error *error);
// True if no pixel is wrong and most are proved right.
bool verdict_passes(const Verdict *verdict);
