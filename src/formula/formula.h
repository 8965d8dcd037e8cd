// What is iterated: a list of steps that take turns, each z -> after(before(z)^power) + c.
#pragma once

#include <stdbool.h>
#include <stdint.h>

// A fold is any set of these, done in this order. None changes |z|, and none stretches.
enum { FOLD_ABS_X = 1, FOLD_ABS_Y = 2, FOLD_SWAP = 4, FOLD_NEG_X = 8, FOLD_NEG_Y = 16, FOLD_KINDS = 32 };
enum { FOLD_ABS = FOLD_ABS_X | FOLD_ABS_Y };

enum { MIN_POWER = 2, MAX_POWER = 10, MOST_FORMULA_STEPS = 16 };

typedef struct {
    uint8_t before, power, after;
    bool own_power; // formula_set_power leaves it alone
} FormulaStep;

// An orbit's phase is the index of the step that it takes next: its count so far, modulo `count`.
typedef struct {
    int count;
    FormulaStep steps[MOST_FORMULA_STEPS];
    int usual_power; // of the steps that have none of their own
} Formula;

#define CLASSIC_STEP ((FormulaStep){.power = 2})

// The kind, the name and the label, and the folds before and after the power.
#define FOR_EACH_NAMED_FORMULA(ROW)                                                                                    \
    ROW(FORMULA_MANDELBROT, "mandelbrot", "Mandelbrot", 0, 0)                                                          \
    ROW(FORMULA_BURNING_SHIP, "burning-ship", "Burning Ship", FOLD_ABS, 0)                                             \
    ROW(FORMULA_TRICORN, "tricorn", "Tricorn", FOLD_NEG_Y, 0)                                                          \
    ROW(FORMULA_HEART, "heart", "Heart", FOLD_ABS_X, 0)                                                                \
    ROW(FORMULA_PERPENDICULAR, "perpendicular", "Perpendicular", FOLD_ABS_X | FOLD_NEG_Y, 0)                           \
    ROW(FORMULA_CELTIC, "celtic", "Celtic", 0, FOLD_ABS_X)                                                             \
    ROW(FORMULA_BUFFALO, "buffalo", "Buffalo", 0, FOLD_ABS)

#define FORMULA_KIND(kind, name, label, before, after) kind,
typedef enum { FOR_EACH_NAMED_FORMULA(FORMULA_KIND) FORMULA_KINDS } FormulaKind;

typedef struct {
    const char *name, *label; // for the option, and for people
    uint8_t before, after;
} NamedFormula;

extern const NamedFormula named_formulas[FORMULA_KINDS];

Formula formula_named(FormulaKind kind, int power);
// FORMULA_KINDS if the step has no name.
FormulaKind step_kind(FormulaStep step);
// Whether every step is of that kind, at whatever power.
bool formula_is_all(const Formula *formula, FormulaKind kind);
void formula_set_power(Formula *formula, int power);
// Whether they iterate alike, however they were spelt.
bool formula_equal(const Formula *a, const Formula *b);
// The shortest list that iterates alike.
Formula formula_shortest(const Formula *formula);
// The list as an orbit at that phase meets it.
Formula formula_from_phase(const Formula *formula, int phase);

// The one fold that does `first` and then `second`.
unsigned fold_then(unsigned first, unsigned second);
// Every part of a fold that some step has, before or after its power.
unsigned formula_folds(const Formula *formula);
int formula_highest_power(const Formula *formula);
// The geometric mean: far from 0, a step multiplies ln|z| by this on average.
double formula_mean_power(const Formula *formula);
// How many average steps further an orbit at that phase has come than its count says. 0 unless the powers differ.
double formula_lead(const Formula *formula, int phase);

static inline int phase_after(const Formula *formula, int phase) {
    return phase + 1 == formula->count ? 0 : phase + 1;
}

static inline int phase_at(const Formula *formula, int64_t count) {
    return formula->count == 1 ? 0 : (int)(count % formula->count);
}

// z^2 + c, which has the most shortcuts.
static inline bool formula_is_classic(const Formula *formula) {
    FormulaStep step = formula->steps[0];
    return formula->count == 1 && step.power == 2 && !step.before && !step.after;
}

// Whether all orbits that meet a critical point go on as that of 0 does, so that any attracting cycle attracts 0.
static inline bool formula_is_unicritical(const Formula *formula) {
    return formula->count == 1 && !(formula_folds(formula) & FOLD_ABS);
}

// Of a cycle of such a formula's step. An odd number of steps that mirror has no complex derivative, but twice as many
// do.
static inline int64_t step_analytic_period(FormulaStep step, int64_t period) {
    return (step.before || step.after) && period % 2 ? 2 * period : period;
}

// Whether conjugating z and c conjugates the orbit.
static inline bool formula_is_symmetric(const Formula *formula) {
    return !(formula_folds(formula) & (FOLD_ABS_Y | FOLD_SWAP));
}
