// A patch is a small parallelogram of a view. Its image after some steps is held as the orbit of its centre, the linear
// image of its sides, and a bound on the rest. docs/minibrots.md derives it.
#pragma once

#include "solve/steps/derivative.h"
#include "view/geometry.h"

typedef struct {
    Position centre, sides[2]; // in pixels; a side reaches from the centre to the middle of an edge
} Patch;

// A run of steps near an orbit, to second order: a small change v becomes linear(v + bend v^2).
typedef struct {
    Conformal linear;
    WideComplex bend;
} LocalMap;

typedef struct {
    int64_t step;
    WideComplex z, sides[2];
    LocalMap map; // of the steps after the first
    Wide reach;   // how far from z the image may lie
    // The rest are kept only for a bounded image.
    Wide error;    // how far it may lie from the parallelogram
    bool folded;   // it has lain across a fold, so that holds only for the centre's side
    Wide growth;   // the most that the steps after the first stretch a change of z, anywhere in it
    int64_t least; // the least size of |z| + reach so far
} PatchImage;

// The axis of an absolute value, in a patch: at the shares (s, t) its argument is value + s slopes[0] + t slopes[1].
typedef struct {
    Wide value, slopes[2];
} FoldLine;

enum { MOST_FOLD_LINES = 4 };

static inline Patch patch_square(Position centre, double half_side) {
    return (Patch){centre, {{half_side, 0}, {0, half_side}}};
}

// The position centre + s sides[0] + t sides[1], for the shares (s, t).
Position patch_position(Patch patch, Position shares);
// Its inverse.
Position patch_shares(Patch patch, Position position);
// About the same centre.
Patch patch_scaled(Patch patch, double factor);
// Moved a little to one side, or to the other, of any fold through its centre.
Patch patch_nudged(Patch patch, bool other_side);

// At step 0.
PatchImage image_at(WideComplex z);
// A step in three parts: all of it but z and c; any run of further steps, which begins with adding c; the sides of c.
void image_raise(PatchImage *image, FormulaStep step, const OrbitPoint *at, bool bounded);
void image_apply(PatchImage *image, LocalMap map);
void image_add_sides(PatchImage *image, const WideComplex sides[2]);
// The folds of the next step. Gives their number.
int image_fold_lines(const PatchImage *image, FormulaStep step, const OrbitPoint *at, FoldLine lines[MOST_FOLD_LINES]);
// How far the linear image stays from the line; negative if it may lie across it.
Wide fold_clearance(FoldLine line);

// Whether a bounded image shows that z will never be 0 again, as all of the patch has escaped or is attracted.
bool image_is_settled(const PatchImage *image, const Formula *formula);
// Where the linear image of a patch takes a vector in pixels.
WideComplex image_of(const PatchImage *image, Patch patch, Position vector);
// The shares at which the linear image is 0; huge if it is flat.
Position image_zero(const PatchImage *image);
// How far, in shares of each side, the true zero may lie from there.
Position image_doubt(const PatchImage *image);
// The image's error over its least width.
Wide image_curvature(const PatchImage *image);

// These take the two sides of a parallelogram in the plane.
WideComplex sides_combined(const WideComplex *sides, Position shares);
// To the farthest corner.
Wide sides_radius(const WideComplex *sides);
// Signed.
Wide sides_area(const WideComplex *sides);
// The size of the least width, to a bit or two.
int64_t sides_width_size(const WideComplex *sides);
// How many times longer than wide it makes a circle of shares. `angle`, which may be NULL, gets the direction that is
// drawn out most, from sides[0] toward sides[1].
double sides_skew(const WideComplex *sides, double *angle);
