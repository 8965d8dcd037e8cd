// A point of the plane in as many digits as it needs. It stands for a decimal number: -0.1 stays -0.1, and does not
// become the nearest binary fraction, however far its precision is raised later.
#pragma once

#include <stdio.h> // before mpfr.h, which then declares its printing functions

#include <mpfr.h>

#include "number/wide.h"

// The deepest zoom is 10 to this power, which bounds the digits that a point can need.
enum { MOST_ZOOM_DECADE = 1000000 };

typedef struct {
    mpfr_t re, im;
} Point;

void point_init(Point *point); // to 0
void point_clear(Point *point);
// `to` is initialised already, and takes the precision too.
void point_copy(Point *to, const Point *from);
void point_swap(Point *a, Point *b);
bool point_equal(const Point *a, const Point *b);
// Gives both parts at least this many bits after the binary point.
void point_refine(Point *point, long bits);
// Gives both parts this many significant bits, and forgets their values.
void point_set_bits(Point *point, long bits);
// Rounds to the precision that the point has: refine it first.
void point_add(Point *point, WideComplex offset);
// a - b
WideParts point_difference_parts(const Point *a, const Point *b);
WideComplex point_difference(const Point *a, const Point *b);

// Keeps every digit of a plain decimal, such as -1.25e-7. False, with the number unchanged, for any other text.
bool decimal_read(mpfr_ptr number, const char *text);
// The number to at most `digits` significant digits (0: all that it has), less trailing zeros. Free the result.
char *decimal_write(mpfr_srcptr number, size_t digits);

Wide wide_from_mpfr(mpfr_srcptr number);
void wide_to_mpfr(mpfr_ptr number, Wide value);
// Correctly rounded, as if it had been typed.
Wide wide_power_of_ten(long decade);
