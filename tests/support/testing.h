// cmocka with the headers that it expects before it, and seeded random numbers.
#pragma once

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

// A test starts from a fixed seed, so a failure repeats.
typedef struct {
    uint64_t state;
} Random;

uint64_t random_bits(Random *random);
// From low up to but not including high.
double random_between(Random *random, double low, double high);
// From 0 to count - 1.
int random_below(Random *random, int count);
