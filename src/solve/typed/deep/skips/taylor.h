// The Taylor series of one step about a reference orbit, in the form's unknowns.
#pragma once

#include "formula/precise_orbit.h"
#include "solve/typed/deep/step/form.h"

// Room for the series of every node that has one.
typedef struct {
    const DeepForm *form;
    int *rows; // of each node
    WideComplex *terms, *sizes;
    mpc_t *precise; // NULL until a step cancels
    long bits;
} TaylorTable;

// False without memory. Clear it even then.
bool taylor_init(TaylorTable *table, const DeepForm *form, long bits);
void taylor_clear(TaylorTable *table);

// Gives `series` a row of the form's monomials for each moving slot. The orbit has just taken the step. Near a critical
// point the linear terms cancel, and then all are worked out in the orbit's precision: returns whether they were.
bool taylor_expand(TaylorTable *table, const StepValues *step, const PreciseOrbit *orbit, WideComplex *series);
