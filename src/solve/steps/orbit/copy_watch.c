#include "solve/steps/orbit/copy_watch.h"

CopyWatch copy_watch(int power, int periods) {
    return (CopyWatch){power, periods, .nearest = wide_from(4), .due = INT64_MAX};
}

// A period is about w -> w^p + c for w^(p-1) = gain z^(p-1), whose bounded orbits keep |w|^(p-1) within 2.
void copy_watch_suspect(CopyWatch *watch, int64_t step, Wide gain, double size_bits) {
    Wide bound = wide_exp2((log2(2.2) - wide_log2(gain)) / (watch->power - 1));
    if (watch->count == MOST_SUSPECTS || wide_less(bound, watch->nearest)) return;
    watch->suspects[watch->count++] = (SuspectedCopy){step, 2 * step, bound, size_bits};
    watch->due = MIN(watch->due, 2 * step);
}

SuspectedCopy copy_watch_confirm(CopyWatch *watch, int64_t step, WideComplex z) {
    SuspectedCopy confirmed = {0};
    int kept = 0;
    watch->due = INT64_MAX;
    for (int i = 0; i < watch->count; i++) {
        SuspectedCopy copy = watch->suspects[i];
        if (step % copy.period == 0 && wide_less(copy.bound, wide_complex_abs(z))) continue;
        if (!confirmed.period && step / copy.period >= watch->periods) {
            confirmed = copy;
            continue;
        }
        copy.due = (step / copy.period + 1) * copy.period;
        watch->due = MIN(watch->due, copy.due);
        watch->suspects[kept++] = copy;
    }
    watch->count = kept;
    return confirmed;
}
