// A prefix of the orbit as a polynomial in full precision: an orbit at c + u after its first step ends the prefix at
// Z + u G(u). G is interpolated through orbits whose u lie round a circle. See docs/mathematics.md.
#pragma once

#include "number/point.h"

typedef struct {
    int64_t radius_size; // it holds for |u| up to 2^radius_size
    int64_t gain_size;   // |G| is under 2^gain_size
    int64_t bend_size;   // and each term is under 2^bend_size |u| of the one before
    long bits;           // the binary places to which the end is right
    bool mirrors;        // it is a polynomial in conj(u)
} JumpPlan;

// A zeroed Jump has no terms, and holds nowhere.
typedef struct {
    JumpPlan plan;
    int term_count;
    Point *terms; // of G, in u / 2^radius_size, and then Z
} Jump;

// Gives the end of the prefix for u, to the plan's bits. False gives up.
typedef bool JumpSampler(void *context, const Point *u, Point *end);

// The terms that it takes for a |u| under 2^u_size, to so many binary places.
int jump_terms_needed(const JumpPlan *plan, int64_t u_size, long bits);
// By a fixed model: the time of one jump, and of the interpolation, less its samples.
double jump_nanoseconds(const JumpPlan *plan, int64_t u_size, long bits);
double jump_build_nanoseconds(const JumpPlan *plan);

// Takes one sample more than it has terms. False if the sampler gives up or memory is short.
bool jump_build(Jump *jump, const JumpPlan *plan, JumpSampler *sample, void *context);
void jump_clear(Jump *jump);

typedef struct {
    Point sum, u, spare;
} JumpScratch;

void jump_scratch_init(JumpScratch *scratch, long most_bits);
void jump_scratch_clear(JumpScratch *scratch);
// Replaces u by the end of the prefix.
void jump_take(const Jump *jump, Point *u, long bits, JumpScratch *scratch);
