// The keys of a Fractint entry that say what is iterated and how it is coloured.
#pragma once

#include "formats/fractint/functions.h"
#include "formats/syntax/braced.h"

enum { PAR_PARAMS = 5, MOST_PAR_RANGES = 128, LATEST_RELEASE = 2004 };

// Fractint's own codes. From 0 up, a mode is the index of a colour.
enum {
    MODE_COUNT = -1,
    MODE_REAL = -2,
    MODE_IMAG = -3,
    MODE_MULT = -4,
    MODE_SUMM = -5,
    MODE_ATAN = -6,
    MODE_FMOD = -7,
    MODE_TDIS = -8,
    MODE_ZMAG = -59,
    MODE_BOF60 = -60,
    MODE_BOF61 = -61,
    MODE_EPSILONCROSS = -100,
    MODE_PERIOD = -102,
};

// The numbers of one key.
typedef struct {
    int count; // 0 without the key
    double values[MOST_PAR_RANGES];
} ParNumbers;

// A key that is left out gives 0, unless Fractint has another default.
typedef struct {
    int release; // whose rules hold
    int64_t maxiter;
    ParNumbers params, invert, initorbit;
    const FrmFunction *functions[CHOSEN_FUNCTIONS];
    int function_count; // that the entry names
    bool ismand;
    double bailout;       // a square
    const char *measure;  // of z, that is held against the bailout
    const char *symmetry; // that it forces, or NULL
    int inside, outside;
    double proximity, periodicity;
    int decomp, biomorph; // -1 for no biomorph
    double logmap;        // 1 for "yes" and -1 for "old"
    bool logmap_is_table; // so it ends at maxiter
    ParNumbers potential, ranges;
} ParEntry;

bool par_entry_read(ParEntry *entry, const KeyValues *kv);

static inline bool mode_is_bof(int mode) {
    return mode == MODE_BOF60 || mode == MODE_BOF61;
}

static inline Complex par_pair(const ParNumbers *numbers, int index) {
    return (Complex){numbers->values[2 * index], numbers->values[2 * index + 1]};
}

#define USUAL_MEASURE "|z|^2"

static inline bool par_tests_modulus(const ParEntry *entry) {
    return strcmp(entry->measure, USUAL_MEASURE) == 0;
}
