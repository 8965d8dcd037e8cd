// The names that people give to the parts of a location, such as "Center X", "maxIter" or "Re(c)".
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

// Each real part stands just before its imaginary part, and each least value before its greatest.
typedef enum {
    CENTRE_RE,
    CENTRE_IM,
    C_RE, // c is the constant of a Julia set, and otherwise the centre
    C_IM,
    JULIA_RE,
    JULIA_IM,
    BARE_RE, // of a point without a label
    BARE_IM,
    X_MIN,
    X_MAX,
    Y_MIN,
    Y_MAX,
    // The ways to give the view's size, the most trusted first.
    ZOOM,
    MAGNIFICATION,
    DEPTH,
    ZOOM_LOG10,
    ZOOM_LOG2,
    RADIUS,
    DIAMETER,
    HEIGHT,
    WIDTH,
    HALF_WIDTH,
    LETTER_R,
    LETTER_Z,
    SIZE,
    // The rest.
    FRAME_WIDTH,
    FRAME_HEIGHT,
    ITERATIONS,
    LETTER_N,
    LETTER_I,
    ROTATION,
    POWER,
    ESCAPE_RADIUS,
    BAILOUT,
    PERIOD,
    QUANTITIES,
    // These are followed by words.
    FORMULA,
    PALETTE,
} Quantity;

typedef uint64_t Senses; // what the words of a label say, a bit for each

typedef struct {
    Quantity quantity;
    bool is_point; // it takes the quantity and the next
    bool in_radians, is_range;
    bool is_loose; // code also uses it for other things: "x", "maxZoom"
    Senses senses;
    const char *start, *end;
} ProseLabel;

enum { MOST_LABEL_WORDS = 6 };

// The labels that start at this word, the longest first. `heading` is the senses of a label above, such as "julia:",
// which the parts of a point take on. Returns how many there are.
int labels_at(ProseLabel labels[MOST_LABEL_WORDS], const char *text, Senses heading);
// What the words before a label make of it.
typedef enum {
    QUALIFIER_NONE,
    QUALIFIER_STAGE,   // "initial zoom": it may be all that there is
    QUALIFIER_UNKNOWN, // "hover_x"
    QUALIFIER_OTHER,   // "light angle", "min iterations", "scale_x": it speaks of something else
} Qualifier;

// `is_prefix` says that the word and the label are parts of one identifier.
Qualifier word_qualifier(const char *word, size_t length, bool is_prefix);
// Whether some label has this word.
bool word_is_of_label(const char *word);
