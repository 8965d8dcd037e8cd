// Numbers that stand among other text, where their end has to be found: 2^40, e12, 1.2*10^12, 1e10x, 50 million, 0.1i,
// and the literals of code: 0.5f, 1d-9, 800_f64.
#pragma once

#include "text/number.h"

// What may stand between the digits of one number.
enum {
    JOINS_COMMAS = 1, // 1,000,000 and -0,75
    JOINS_SPACES = 2, // 1 000 000, and a long number wrapped over lines
    JOINS_LINES = 4,  // any digits up to the end of the line or on a line below, as nothing else is expected there
    JOINS_IN_LIST = JOINS_COMMAS | JOINS_SPACES,
    JOINS_ALL = JOINS_IN_LIST | JOINS_LINES,
};

typedef enum { UNIT_NONE, UNIT_IMAGINARY, UNIT_TIMES, UNIT_DEGREES, UNIT_RADIANS, UNIT_PIXELS, UNIT_ORDINAL } Unit;

// digits * base^exponent * 10^decades. It points into the text.
typedef struct {
    const char *digits, *digits_end, *end;
    bool negative, has_fraction, has_exponent;
    bool ends_in_m;        // which is millions or the decimal type of C#, and is not counted here
    double base, exponent; // a base of 0 means that there is no such factor
    long decades;
    Unit unit;
} ProseNumber;

// False unless a whole number starts here, with no other letters stuck to it.
bool prose_number(ProseNumber *number, const char *text, int joins);
// "a + bi", "a, b", "(a; b)", "a/b" or "a b". The second number's end is the point's.
bool prose_point(ProseNumber point[2], const char *text, int joins);
// To about a double's digits, whatever its commas mean.
double prose_rough(const ProseNumber *number);
// As number.h's readers take it. `commas_group` says that "1,500" is no fraction. Free it. NULL without memory.
char *prose_respell(const ProseNumber *number, NumberKind kind, bool commas_group);
