#pragma once

// For qsort: doubles, or structs whose first member is a double, from the least up.
static inline int by_leading_double(const void *a, const void *b) {
    double first = *(const double *)a, second = *(const double *)b;
    return (first > second) - (first < second);
}
