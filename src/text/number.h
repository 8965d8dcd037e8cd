// Numbers as people type them, in text that text_decode has made plain: 1.5E+10, 1.5 x 10^10, 1,000,000, -0,75.
// The message of a failure has the value and the cause. Nothing here depends on the locale.
#pragma once

#include "base/error.h"
#include "number/complex.h"
#include "number/point.h"

// It settles what "1,500" means.
typedef enum {
    NUMBER_SMALL, // never has thousands, so it is 1.5
    NUMBER_WHOLE, // never has a fraction, so it is 1500
    NUMBER_ANY,   // it is refused as ambiguous
} NumberKind;

// Whether a number starts here.
bool number_starts(const char *text);
// A coordinate of the plane as "0" or "-0.DIGITSeN", with every digit that the deepest zoom can show. Free it.
char *number_plain_coordinate(const char *text, Error *error);
// `number` is initialised already, and takes the precision for those digits.
bool number_read_coordinate(mpfr_ptr number, const char *text, Error *error);
// These round to the nearest.
bool number_read_wide(Wide *number, const char *text, NumberKind kind, Error *error);
bool number_read_double(double *number, const char *text, double least, double most, Error *error);
bool number_read_whole(int64_t *number, const char *text, int64_t least, int64_t most, Error *error);
bool number_read_int(int *number, const char *text, int least, int most, Error *error);
// The second coordinate less the first and, unless `middle` is NULL, the decimal that lies exactly between them.
bool number_read_span(mpfr_ptr middle, Wide *length, const char *from, const char *to, Error *error);
// "RE,IM", "(RE; IM)", "RE IM" or "RE + IMi". A failure leaves `point` undefined.
bool number_read_point(Point *point, const char *text, Error *error);

// The fewest digits that read back as the same number, in a form that TOML takes. Free it.
char *number_write(Wide number);
// The same with a point or an exponent, for a reader that ignores an integer where it expects a real number.
char *number_write_real(double number);
// "0.5" or "0.5 - 0.3i", as a typed formula has it.
char *number_write_complex(Complex number);
