// Tells that an orbit belongs to a minibrot: it has come nearer to 0 than ever, about as near as the minibrot of that
// period is large, and it keeps coming back as near once a period.
#pragma once

#include "number/wide.h"

enum { MOST_SUSPECTS = 8 };

typedef struct {
    int64_t period, due;
    Wide bound;       // on |z| at the multiples of the period
    double size_bits; // of the minibrot in pixels, where the caller cares
} SuspectedCopy;

typedef struct {
    int power, periods; // of the first step; and for how many the orbit must keep coming back
    Wide nearest;
    int64_t due; // the next step that tells anything of a suspect
    SuspectedCopy suspects[MOST_SUSPECTS];
    int count;
} CopyWatch;

CopyWatch copy_watch(int power, int periods);

// Whether z is nearer to 0 than any that it was shown before.
static inline bool copy_watch_is_nearest(CopyWatch *watch, WideComplex z) {
    if (z.exponent > watch->nearest.exponent || !wide_less(wide_complex_abs(z), watch->nearest)) return false;
    watch->nearest = wide_complex_abs(z);
    return true;
}

// For a step that was the nearest, after which a change of z_1 has grown by `gain`.
void copy_watch_suspect(CopyWatch *watch, int64_t step, Wide gain, double size_bits);
// For every step from `due` on that it can be shown. Returns a suspect that is borne out, once; else one of period 0.
SuspectedCopy copy_watch_confirm(CopyWatch *watch, int64_t step, WideComplex z);
