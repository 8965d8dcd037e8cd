// Follows the patches of a view through its formula, with no more digits than each needs.
#pragma once

#include "solve/steps/find/patch.h"
#include "solve/steps/orbit/orbit.h"
#include "solve/steps/orbit/stepper.h"

// How far patches are followed under an automatic limit.
enum { LONGEST_USUAL_PERIOD = 1 << 26 };
// From this many steps on, an orbit may be quicker as a reference orbit.
enum { LONG_PERIOD = 1 << 17 };
// A patch has a nucleus at its centre if that is within this many bits below its sides.
enum { SLIVER_BITS = 10 };
enum { MOST_STARTS = 8, MOST_START_LINES = 64 };

// The first steps, which are linear across the whole view and so are taken once for all its patches. They serve again
// whenever an orbit comes back near enough to 0. Where folds cross the view, each side has a start of its own.
typedef struct {
    Patch patch;
    PatchImage image;
    Point z;
    double lines[MOST_START_LINES][3]; // it holds where every [0] + s [1] + t [2] is positive
    int line_count;
    Wide clearance; // a change of z after the first step crosses no fold if it is less than this
} SharedStart;

typedef struct {
    const Location *view;
    Formula formula;
    Point centre, zero;
    Patch whole;
    int64_t limit;
    int threads;
    Task *task;
    SharedStart starts[MOST_STARTS];
    int start_count;
    int64_t steps_alone;      // that an orbit takes before it turns to a reference orbit
    double work, shared_work; // about the nanoseconds spent, by a model that is the same on every machine
    double budget;            // of the work: no orbit goes on past it, but one of the whole view that spreads it
} Patches;

typedef struct {
    Patches *patches;
    const SharedStart *start; // NULL if every step is taken alone
    PatchImage image;
    bool bounded, is_whole;
    int64_t steps_alone;                      // that are left of those; negative: it never will
    WideComplex sides[2];                     // in the plane
    WideComplex start_offset, start_sides[2]; // the patch after the shared start, less that one's z
    Wide start_error;
    bool start_folded;
    OrbitPoint at; // the image's z again
    Point c, z;
    WideComplex rounded_c;
    enum { Z_ROUNDED, Z_IN_POINT, Z_IN_STEPPER } held; // where the best digits of z are
    long stepper_bits;                                 // 0 without a stepper
    Stepper stepper;
} PatchOrbit;

// For patches within `whole`, and periods up to the limit. The view must outlast it.
void patches_init(Patches *patches, const Location *view, Patch whole, int64_t limit, int threads, Task *task);
void patches_clear(Patches *patches);
// A position, and a vector in pixels, in the plane.
void patches_point(const Patches *patches, Position position, Point *c);
WideComplex patches_vector(const Patches *patches, Position vector);
// For the orbit of c from 0, which must outlast it.
OrbitRequest patches_request(const Patches *patches, const Point *c);

static inline bool patches_are_spent(const Patches *patches) {
    return patches->work >= patches->budget;
}

// From z = 0. The first patch that needs a shared start computes it, as the stage "period".
void patch_orbit_init(PatchOrbit *orbit, Patches *patches, Patch patch, bool bounded);
void patch_orbit_clear(PatchOrbit *orbit);
// Goes back to step 0, with this z. From then on it passes over no step but those of the shared start.
void patch_orbit_restart(PatchOrbit *orbit, WideComplex z);
// Takes one step, or many on which it is not at 0, but none past `limit`. False, with no step taken, at the limit, if z
// is far outside the set, if the budget is spent, or if the task is cancelled.
bool patch_orbit_advance(PatchOrbit *orbit, int64_t limit);
// After an orbit of the whole view that took so much work. If it spread the view, the budget grows by a multiple.
void patch_orbit_earn(const PatchOrbit *orbit, double work);
