// A run of samples that stand at the same step of the orbit and hold their offsets in the same form.
#pragma once

#include <float.h>

#include "kernel/loops/number.h"
#include "kernel/sweep.h"

typedef double (*OffsetArrays)[BATCH_ROOM];

// So small that calls pass it in registers.
typedef struct {
    int16_t begin, end;
    int32_t least, most; // bounds on the sizes of the offsets: most decisions need no look at the samples
    bool wide;
} Span;

INLINE int arrays_in_use(bool wide) {
    return wide ? OFFSET_ARRAYS : OFFSET_EXPONENT;
}

INLINE Number load_offset(OffsetArrays of, int at, bool wide) {
    return (Number){vec_load(of[OFFSET_X] + at), vec_load(of[OFFSET_Y] + at),
                    wide ? vec_load(of[OFFSET_EXPONENT] + at) : vec_all(0)};
}

// Leaves alone whatever follows the `remaining` samples.
INLINE void store_some(double *to, Vec v, int remaining) {
    if (remaining >= LANES)
        vec_store(to, v);
    else
        vec_store_where(first_lanes(remaining), to, v);
}

INLINE void store_offset(OffsetArrays of, int at, int remaining, Number d, bool wide) {
    store_some(of[OFFSET_X] + at, d.re, remaining);
    store_some(of[OFFSET_Y] + at, d.im, remaining);
    if (wide) store_some(of[OFFSET_EXPONENT] + at, d.exponent, remaining);
}

// The lanes whose offset is larger than the size.
INLINE Mask mask_larger_than(Number d, int64_t size, bool wide) {
    return wide ? vec_less(vec_all((double)size), d.exponent)
                : vec_at_most(vec_all(power_of_two(size)), number_larger_part(d));
}

INLINE unsigned larger_than(Number d, int64_t size, bool wide) {
    return mask_bits(mask_larger_than(d, size, wide));
}

// Gathers a span's bounds while a loop has the offsets in registers.
typedef struct {
    Vec least, most;
} SizeBounds;

INLINE SizeBounds no_bounds(void) {
    return (SizeBounds){vec_all(DBL_MAX), vec_all(-DBL_MAX)};
}

INLINE void bounds_take(SizeBounds *bounds, Number d, Mask lanes, bool wide) {
    Vec size = wide ? d.exponent : number_larger_part(d);
    bounds->least = vec_select(lanes, vec_min(size, bounds->least), bounds->least);
    bounds->most = vec_select(lanes, vec_max(size, bounds->most), bounds->most);
}

INLINE Span span_bounded(int begin, int end, SizeBounds bounds, bool wide) {
    if (begin == end) return (Span){begin, end, INT32_MAX, INT32_MIN, wide};
    double least = vec_least(bounds.least), most = vec_most(bounds.most);
    if (!wide) return (Span){begin, end, binary_exponent(least), binary_exponent(most), false};
    const double zero = INT32_MIN + 1; // still too large where Z itself has escaped
    return (Span){begin, end, (int32_t)CLAMP(least, zero, -zero), (int32_t)CLAMP(most, zero, -zero), true};
}

static inline Span span_in_form(OffsetArrays of, Span span, bool wide) {
    for (int at = span.begin; span.wide != wide && at < span.end; at += LANES) {
        Number d = load_offset(of, at, true);
        store_offset(of, at, span.end - at, wide ? number_widened(d) : number_narrowed(d), true);
    }
    span.wide = wide;
    return span;
}

// Moves some samples of the last span behind the others, by way of a second set of arrays.
typedef struct {
    int kept, moved;
} Partition;

INLINE void partition_take(Partition *partition, OffsetArrays of, OffsetArrays aside, int at, int end, unsigned moving,
                           bool wide) {
    unsigned present = first_bits(MAX(end - at, 0));
    int arrays = arrays_in_use(wide);
    partition->moved += move_lanes(aside[0] + partition->moved, of[0] + at, present & moving, arrays, BATCH_ROOM);
    partition->kept += move_lanes(of[0] + partition->kept, of[0] + at, present & ~moving, arrays, BATCH_ROOM);
}

// Returns where the moved samples begin.
INLINE int partition_close(Partition partition, OffsetArrays of, OffsetArrays aside, bool wide) {
    for (int at = 0; at < partition.moved; at += LANES) {
        UNROLLED for (int i = 0; i < arrays_in_use(wide); i++)
            store_some(of[i] + partition.kept + at, vec_load(aside[i] + at), partition.moved - at);
    }
    return partition.kept;
}

// Reorders the last span of the arrays, and cuts off as `larger` the samples whose offsets exceed the size.
INLINE Span span_split(OffsetArrays of, OffsetArrays aside, Span span, int64_t size, Span *larger, bool wide) {
    // Earlier splits have left the samples nearly in order, so usually only a stretch in the middle has to move.
    int kept = span.begin;
    while (kept + LANES <= span.end && !larger_than(load_offset(of, kept, wide), size, wide)) kept += LANES;
    int end = kept + DIVIDE_UP(span.end - kept, LANES) * LANES;
    while (end > kept &&
           !(first_bits(span.end - (end - LANES)) & ~larger_than(load_offset(of, end - LANES, wide), size, wide)))
        end -= LANES;
    Partition partition = {kept, 0};
    for (int at = kept; at < end; at += LANES)
        partition_take(&partition, of, aside, at, span.end, larger_than(load_offset(of, at, wide), size, wide), wide);
    kept = partition_close(partition, of, aside, wide);
    *larger = (Span){kept, span.end, size + 1, span.most, wide};
    return (Span){span.begin, kept, span.least, size, wide};
}

// Of two spans that follow each other.
static inline Span span_join(OffsetArrays of, Span first, Span second) {
    if (first.begin == first.end) return second;
    if (second.begin == second.end) return first;
    bool wide = first.wide || second.wide;
    span_in_form(of, first, wide);
    span_in_form(of, second, wide);
    return (Span){first.begin, second.end, MIN(first.least, second.least), MAX(first.most, second.most), wide};
}
