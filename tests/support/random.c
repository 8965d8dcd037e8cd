#include "support/random.h"

// The SplitMix64 generator.
uint64_t random_bits(Random *random) {
    uint64_t bits = random->state += 0x9e3779b97f4a7c15U;
    bits = (bits ^ (bits >> 30)) * 0xbf58476d1ce4e5b9U;
    bits = (bits ^ (bits >> 27)) * 0x94d049bb133111ebU;
    return bits ^ (bits >> 31);
}

double random_between(Random *random, double low, double high) {
    return low + (high - low) * (double)(random_bits(random) >> 11) * 0x1p-53;
}

int random_below(Random *random, int count) {
    return (int)(random_bits(random) % (uint64_t)count);
}

Formula random_formula(Random *random) {
    Formula formula = {.count = 1 + random_below(random, 4), .usual_power = 2};
    for (int i = 0; i < formula.count; i++) {
        int power = random_below(random, 2) ? 2 : MIN_POWER + random_below(random, MAX_POWER - 1);
        FormulaStep *step = &formula.steps[i];
        *step = formula_named(random_below(random, FORMULA_KINDS), power).steps[0];
        step->own_power = power != formula.usual_power;
        if (random_below(random, 2)) continue;
        step->before = (uint8_t)random_below(random, FOLD_KINDS);
        step->after = (uint8_t)random_below(random, FOLD_KINDS);
    }
    return formula;
}
