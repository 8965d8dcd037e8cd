// Numbers as people type them, in text that text_decode has made plain: 1.5E+10, 1.5 x 10^10, 1,000,000, -0,75.
// The message of a failure has the value and the cause. Nothing here depends on the locale.
#pragma once

#include "base/error.h"
#include "view/point.h"

// It settles what "1,500" means.
typedef enum {
    NUMBER_SMALL, // never has thousands, so it is 1.5
    NUMBER_WHOLE, // never has a fraction, so it is 1500
    NUMBER_ANY,   // it is refused as ambiguous
} NumberKind;

// Whether a number starts here.
bool number_starts(const char *text);
// Keeps every digit that the deepest zoom can show. `number` is initialised already, and takes its precision.
bool number_read(mpfr_ptr number, const char *text, NumberKind kind, Error *error);
// The same for a coordinate of the plane, which has limits. A failure leaves `number` undefined.
bool number_read_coordinate(mpfr_ptr number, const char *text, Error *error);
// These round to the nearest.
bool number_read_wide(Wide *number, const char *text, NumberKind kind, Error *error);
bool number_read_double(double *number, const char *text, double least, double most, Error *error);
bool number_read_whole(int64_t *number, const char *text, int64_t least, int64_t most, Error *error);
bool number_read_int(int *number, const char *text, int least, int most, Error *error);
// "RE,IM", "(RE; IM)", "RE IM" or "RE + IMi". A failure leaves `point` undefined.
bool number_read_point(Point *point, const char *text, Error *error);

// The fewest digits that read back as the same number, in a form that TOML takes. Free it.
char *number_write(Wide number);
