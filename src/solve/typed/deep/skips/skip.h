// A skip is a run of a reference orbit's steps as one polynomial in a sample's unknowns.
#pragma once

#include "solve/typed/deep/skips/balls.h"
#include "solve/typed/deep/skips/taylor.h"

// Within its weights, what a skip leaves out is so many bits below its linear terms.
enum { TRUNCATION_BITS = 36 };

// Its arrays follow it in memory, and the functions below find them.
typedef struct {
    bool merges;      // it has weights, within which it is nearly linear and no orbit ends
    Wide rounding;    // what the reference's own precision leaves open at its end
    double lost_bits; // of its linear terms, where they have cancelled in merging
    // Of a single step.
    bool ends;    // within the decided reach, every orbit does
    bool cancels; // its linear terms do, in doubles
    StepReach reach;
} Skip;

// Each degree is so many bits below the one before, within the weights.
static inline int skip_bits_a_degree(const DeepForm *form) {
    return TRUNCATION_BITS / form->monomials.order;
}

// One for each unknown. The skip holds while no unknown times its weight is over 1.
static inline Wide *skip_weights(const Skip *skip) {
    return (Wide *)(skip + 1);
}

// Of a single step, for each moving slot: how far its offset goes, from anywhere within the smooth reach.
static inline Wide *skip_spreads(const DeepForm *form, const Skip *skip) {
    return skip_weights(skip) + form->monomials.unknowns;
}

// Where the reference is after it: the value of each slot, and then each of those less its start.
static inline WideComplex *skip_landing(const DeepForm *form, const Skip *skip) {
    return (WideComplex *)(skip_spreads(form, skip) + form->moving);
}

// The coefficients that give a moving slot its offset.
static inline WideComplex *skip_series(const DeepForm *form, const Skip *skip, int slot) {
    return skip_landing(form, skip) + 2 * form->carried + slot * form->monomials.count;
}

size_t skip_size(const DeepForm *form);

// What it takes to make the skip of a step that an orbit has just taken.
typedef struct {
    const StepValues *step;
    const PreciseOrbit *orbit;
    const WideComplex *before; // the slots' values
    bool ended;
    TaylorTable *taylor;
    NodeBall *balls;
} TakenStep;

// The skip has its landing already.
void skip_of_step(Skip *skip, const TakenStep *taken);
// `scratch` has room for the square of the number of monomials.
void skip_merge(const DeepForm *form, Skip *merged, const Skip *first, const Skip *second, WideComplex *scratch);
