#include "formula/formula.h"

#include <math.h>

#include "base/common.h"

#define NAMED_FORMULA(kind, name, label, before, after) {name, label, before, after},
const NamedFormula named_formulas[FORMULA_KINDS] = {FOR_EACH_NAMED_FORMULA(NAMED_FORMULA)};

Formula formula_named(FormulaKind kind, int power) {
    return (Formula){1, {{named_formulas[kind].before, (uint8_t)power, named_formulas[kind].after, false}}, power};
}

FormulaKind step_kind(FormulaStep step) {
    for (FormulaKind kind = 0; kind < FORMULA_KINDS; kind++)
        if (named_formulas[kind].before == step.before && named_formulas[kind].after == step.after) return kind;
    return FORMULA_KINDS;
}

bool formula_is_all(const Formula *formula, FormulaKind kind) {
    for (int i = 0; i < formula->count; i++)
        if (step_kind(formula->steps[i]) != kind) return false;
    return true;
}

void formula_set_power(Formula *formula, int power) {
    formula->usual_power = power;
    for (int i = 0; i < formula->count; i++)
        if (!formula->steps[i].own_power) formula->steps[i].power = (uint8_t)power;
}

bool formula_equal(const Formula *a, const Formula *b) {
    // Two periodic sequences that agree for the sum of their periods agree for ever.
    for (int i = 0; i < a->count + b->count; i++) {
        FormulaStep one = a->steps[phase_at(a, i)], other = b->steps[phase_at(b, i)];
        if (one.before != other.before || one.power != other.power || one.after != other.after) return false;
    }
    return true;
}

Formula formula_shortest(const Formula *formula) {
    Formula shortest = *formula;
    for (shortest.count = 1; !formula_equal(&shortest, formula);) shortest.count++;
    return shortest;
}

Formula formula_from_phase(const Formula *formula, int phase) {
    Formula turned = *formula;
    for (int i = 0; i < formula->count; i++) turned.steps[i] = formula->steps[phase_at(formula, phase + i)];
    return turned;
}

// The same parts of a fold, with x and y exchanged.
static unsigned exchanged(unsigned parts) {
    return (parts & (FOLD_ABS_X | FOLD_NEG_X)) << 1 | (parts & (FOLD_ABS_Y | FOLD_NEG_Y)) >> 1;
}

unsigned fold_then(unsigned first, unsigned second) {
    unsigned abs = second & FOLD_ABS;
    unsigned signs = first & (FOLD_NEG_X | FOLD_NEG_Y) & ~(abs * (FOLD_NEG_X / FOLD_ABS_X));
    unsigned all_abs = (first & FOLD_ABS) | (first & FOLD_SWAP ? exchanged(abs) : abs);
    return all_abs | (((second & FOLD_SWAP ? exchanged(signs) : signs) | (first & FOLD_SWAP)) ^ (second & ~FOLD_ABS));
}

unsigned formula_folds(const Formula *formula) {
    unsigned parts = 0;
    for (int i = 0; i < formula->count; i++) parts |= formula->steps[i].before | formula->steps[i].after;
    return parts;
}

int formula_highest_power(const Formula *formula) {
    int highest = 0;
    for (int i = 0; i < formula->count; i++) highest = MAX(highest, formula->steps[i].power);
    return highest;
}

// log2 of the product of the first powers, each over the very first. Equal powers give exactly 0.
static double log_excess(const Formula *formula, int steps) {
    double sum = 0;
    for (int i = 0; i < steps; i++) sum += log2((double)formula->steps[i].power / formula->steps[0].power);
    return sum;
}

double formula_mean_power(const Formula *formula) {
    return formula->steps[0].power * exp2(log_excess(formula, formula->count) / formula->count);
}

double formula_lead(const Formula *formula, int phase) {
    double mean_excess = log_excess(formula, formula->count) / formula->count;
    return (log_excess(formula, phase) - phase * mean_excess) / log2(formula_mean_power(formula));
}
