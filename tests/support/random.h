// Seeded random numbers.
#pragma once

#include <stdint.h>

#include "formula/formula.h"

// A test starts from a fixed seed, so a failure repeats.
typedef struct {
    uint64_t state;
} Random;

uint64_t random_bits(Random *random);
// From low up to but not including high.
double random_between(Random *random, double low, double high);
// From 0 to count - 1.
int random_below(Random *random, int count);
// Up to four steps, with and without names.
Formula random_formula(Random *random);
