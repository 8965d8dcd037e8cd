// How a sample lies beside a reference orbit, and how far that can be trusted.
#pragma once

#include "solve/typed/deep/step/form.h"

// A sample carries these for each slot. The error is an estimate, which is carried along like a tangent. The tangents
// are the changes across one pixel; for an analytic formula the second is i times the first, and is left out.
typedef enum { TRACK_OFFSET, TRACK_ERROR, TRACK_TANGENT, TRACK_SECOND_TANGENT, TRACKS } SampleTrack;

// An error is harmless if it is so many bits below the tangents, since the sample then has the orbit of a point nearby.
// Or else if it is so many below the value that it is in, and so many below the margin of every decision.
enum { TANGENT_MARGIN_BITS = 6, VALUE_MARGIN_BITS = 24, DECISION_MARGIN_BITS = 8 };

// Each has an entry for each moving slot, and one for the pixel.
typedef struct {
    WideComplex *of[TRACKS];
} Tracks;

static inline int form_tracks(const DeepForm *form) {
    return form->analytic ? TRACK_SECOND_TANGENT : TRACKS;
}

// The exponent of the larger tangent.
static inline int64_t tracks_tangent_size(const DeepForm *form, Tracks tracks, int slot) {
    return MAX(tracks.of[TRACK_TANGENT][slot].exponent, tracks.of[form_tracks(form) - 1][slot].exponent);
}

// The exponent of a slot's scale, which is about its size but no less than 1.
static inline int64_t slot_scale(WideComplex value) {
    return MAX(value.exponent - 1, 0);
}

// The exponent of the largest tangent of all slots, each beside its scale at those values. One that is not finite tells
// nothing.
static inline int64_t tracks_largest_tangent(const DeepForm *form, Tracks tracks, const WideComplex *values) {
    int64_t size = WIDE_ZERO_EXPONENT;
    for (int slot = 0; slot < form->moving; slot++)
        if (!wide_complex_is_lost(tracks.of[TRACK_TANGENT][slot]))
            size = MAX(size, tracks_tangent_size(form, tracks, slot) - slot_scale(values[slot]));
    return size;
}

// Makes the slot's error so much larger in each part. A part that does not move at all is exact, and stays so.
static inline void tracks_add_noise(const DeepForm *form, Tracks tracks, int slot, Wide noise) {
    WideComplex offset = tracks.of[TRACK_OFFSET][slot], *error = &tracks.of[TRACK_ERROR][slot];
    WideComplex one = tracks.of[TRACK_TANGENT][slot], other = tracks.of[form_tracks(form) - 1][slot];
    bool moves_re = offset.re != 0 || one.re != 0 || other.re != 0;
    bool moves_im = offset.im != 0 || one.im != 0 || other.im != 0;
    if (form->analytic) moves_re = moves_im = moves_re || moves_im;
    if (!moves_re && !moves_im) return;
    *error =
        wide_complex_add(*error, (WideComplex){moves_re ? copysign(noise.mantissa, error->re) : 0,
                                               moves_im ? copysign(noise.mantissa, error->im) : 0, noise.exponent});
}
