// What rounding costs where c is fixed: in a Julia set, and at depth, where all pixels have one c in doubles.
// docs/mathematics.md derives it.
#pragma once

#include "view/location.h"

// As the orbit of 0 shows it.
typedef struct {
    double lost_bits;   // by orbits that are squeezed together, as in a narrow gate, and drawn apart again
    double widest_bits; // of its largest derivative: by a minibrot, about half those of the minibrot's size
    bool settles;       // on an attracting cycle
    int power;
} Conditioning;

// Of a Julia set's c, or else of the view's centre. For an automatic limit it goes by the least.
Conditioning conditioning_of(const Location *view, int64_t limit);
// The bits of mantissa that keep orbits right which start 2^-spacing_bits apart, even those that pass as near to 0.
double bits_for_fixed_c(Conditioning conditioning, double spacing_bits);
