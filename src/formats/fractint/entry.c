#include "formats/fractint/entry.h"

#include <stdlib.h>

#include "formats/settings/values.h"
#include "text/number.h"
#include "text/text.h"

enum { USUAL_MAXITER = 150, BARE_RESET = 1730, OLDEST_RULES = 1921, LONGEST_TABLE = 32767 };
static const double usual_proximity = 0.01, largest = 1e300;

typedef struct {
    const char *start; // a longer word will do
    int value;
} ParWord;

// A part that is left empty is 0.
static bool read_numbers(const KeyValues *kv, const char *key, ParNumbers *numbers, int most, double size) {
    const Row *row = braced_row(kv, key);
    for (const char *at = row ? row->value : ""; *at && numbers->count < most; at += *at == '/') {
        size_t length = strcspn(at, "/");
        char *plain = strndup(at, length);
        bool read = plain ? !length || number_read_double(&numbers->values[numbers->count], plain, -size, size,
                                                          kv->reading->error)
                          : FAIL_MEMORY(kv->reading->error);
        free(plain);
        if (!read) return kv_blame(kv, row);
        numbers->count++;
        at += length;
    }
    return true;
}

// One of the words, which end with one that is NULL, or else the key's first number.
static bool read_value(const KeyValues *kv, const char *key, const ParWord *words, double *value, double size) {
    const Row *row = braced_row(kv, key);
    for (; row && words && words->start; words++)
        if (text_starts_with(row->value, words->start)) return *value = words->value, true;
    ParNumbers numbers = {0};
    if (!read_numbers(kv, key, &numbers, 1, size)) return false;
    if (numbers.count) *value = *numbers.values;
    return true;
}

static bool read_whole(const KeyValues *kv, const char *key, const ParWord *words, int *whole) {
    double value = *whole;
    if (!read_value(kv, key, words, &value, INT32_MAX)) return false;
    *whole = (int)value;
    return true;
}

static bool read_release(ParEntry *entry, const KeyValues *kv) {
    int release = kv_find(kv, "reset") ? 0 : LATEST_RELEASE;
    if (!read_whole(kv, "reset", NULL, &release)) return false;
    entry->release = release < OLDEST_RULES ? LATEST_RELEASE : release;
    if (release < OLDEST_RULES)
        reading_warn(kv->reading, "it is for Fractint's release %d and is drawn by the rules of %d, so it may differ",
                     release ? release : BARE_RESET, LATEST_RELEASE);
    return true;
}

static bool read_maxiter(ParEntry *entry, const KeyValues *kv) {
    const Row *row = braced_row(kv, "maxiter");
    return !row || number_read_whole(&entry->maxiter, row->value, 1, MOST_ITERATIONS, kv->reading->error) ||
           kv_blame(kv, row);
}

static bool read_functions(ParEntry *entry, const KeyValues *kv) {
    const Row *row = braced_row(kv, "function");
    for (const char *at = row ? row->value : ""; *at && entry->function_count < CHOSEN_FUNCTIONS; at += *at == '/') {
        size_t length = strcspn(at, "/");
        const FrmFunction *function = entry->functions[entry->function_count++] = frm_function_named(at, length, true);
        if (!function) return REFUSE(kv->reading, row->line, "Fractint has no function %.*s", (int)MIN(length, 30), at);
        at += length;
    }
    return true;
}

static bool read_measure(ParEntry *entry, const KeyValues *kv) {
    static const char *const tests[] = {"mod", "real", "imag", "or", "and", "manh", "manr"};
    static const char *const measures[] = {
        USUAL_MEASURE,           "re(z)^2",          "im(z)^2", "max(re(z)^2, im(z)^2)", "min(re(z)^2, im(z)^2)",
        "(|re(z)| + |im(z)|)^2", "(re(z) + im(z))^2"};
    const Row *row = braced_row(kv, "bailoutest");
    int test = 0;
    if (row && !value_read_choice(&test, row->value, tests, COUNT_OF(tests), kv->reading->error))
        return kv_blame(kv, row);
    entry->measure = measures[test];
    return true;
}

// It follows the colouring.
static bool read_bailout(ParEntry *entry, const KeyValues *kv) {
    enum { FOR_BIOMORPHS = 100 };
    if (!read_value(kv, "bailout", NULL, &entry->bailout, largest)) return false;
    if (entry->potential.count && entry->potential.values[2] >= 1) entry->bailout = entry->potential.values[2];
    entry->bailout = floor(fmax(entry->bailout, 0));
    if (entry->bailout == 0 && entry->biomorph >= 0) entry->bailout = FOR_BIOMORPHS;
    return read_measure(entry, kv);
}

static bool read_orbit(ParEntry *entry, const KeyValues *kv) {
    static const ParWord switches[] = {{"y", 1}, {"n", 0}, {"show", -1}, {0}};
    const Row *start = braced_row(kv, "initorbit"), *symmetry = braced_row(kv, "symmetry");
    int ismand = 1;
    bool read =
        read_maxiter(entry, kv) && read_functions(entry, kv) &&
        read_numbers(kv, "params", &entry->params, 2 * PAR_PARAMS, largest) &&
        read_numbers(kv, "invert", &entry->invert, 3, largest) && read_whole(kv, "ismand", switches, &ismand) &&
        read_value(kv, "periodicity", switches, &entry->periodicity, largest) &&
        (!start || names_match(start->value, "pixel") || read_numbers(kv, "initorbit", &entry->initorbit, 2, largest));
    entry->ismand = ismand;
    entry->symmetry = symmetry ? symmetry->value : NULL;
    if (*entry->invert.values == 0) entry->invert.count = 0;
    return read;
}

static bool read_modes(ParEntry *entry, const KeyValues *kv) {
    enum { STARTRAIL = -101, FMOD_INSIDE = -103, ATAN_INSIDE = -104 };
    static const ParWord insides[] = {{"maxiter", MODE_COUNT},    {"zmag", MODE_ZMAG},
                                      {"bof60", MODE_BOF60},      {"bof61", MODE_BOF61},
                                      {"eps", MODE_EPSILONCROSS}, {"star", STARTRAIL},
                                      {"per", MODE_PERIOD},       {"fmod", FMOD_INSIDE},
                                      {"atan", ATAN_INSIDE},      {0}};
    static const ParWord outsides[] = {{"iter", MODE_COUNT}, {"real", MODE_REAL}, {"imag", MODE_IMAG},
                                       {"mult", MODE_MULT},  {"summ", MODE_SUMM}, {"atan", MODE_ATAN},
                                       {"fmod", MODE_FMOD},  {"tdis", MODE_TDIS}, {0}};
    if (!read_whole(kv, "inside", insides, &entry->inside) || !read_whole(kv, "outside", outsides, &entry->outside))
        return false;
    if (entry->outside < MODE_TDIS) entry->outside = MODE_COUNT;
    switch (entry->inside) {
    case MODE_ZMAG:
    case MODE_BOF60:
    case MODE_BOF61:
    case MODE_EPSILONCROSS:
    case MODE_PERIOD: break;
    case FMOD_INSIDE: entry->inside = MODE_FMOD; break;
    case ATAN_INSIDE: entry->inside = MODE_ATAN; break;
    case STARTRAIL: reading_leave_out(kv->reading, "inside=startrail"); // fall through
    default: entry->inside = MAX(entry->inside, MODE_COUNT);
    }
    return true;
}

static bool read_coloring(ParEntry *entry, const KeyValues *kv) {
    enum { FIRST_WITH_PROXIMITY = 1961 };
    static const ParWord logmaps[] = {{"y", 1}, {"n", 0}, {"o", -1}, {0}};
    const Row *mode = braced_row(kv, "logmode");
    bool read = read_modes(entry, kv) && read_value(kv, "proximity", NULL, &entry->proximity, largest) &&
                read_whole(kv, "decomp", NULL, &entry->decomp) && read_whole(kv, "biomorph", NULL, &entry->biomorph) &&
                read_value(kv, "logmap", logmaps, &entry->logmap, INT32_MAX) &&
                read_numbers(kv, "potential", &entry->potential, 3, largest) &&
                read_numbers(kv, "ranges", &entry->ranges, MOST_PAR_RANGES, INT32_MAX);
    if (entry->inside == MODE_EPSILONCROSS && entry->release < FIRST_WITH_PROXIMITY) entry->proximity = usual_proximity;
    if (fabs(*entry->potential.values) < 1) entry->potential.count = 0;
    entry->logmap = entry->ranges.count ? 0 : trunc(entry->logmap);
    entry->logmap_is_table = entry->maxiter <= LONGEST_TABLE && !(mode && names_match(mode->value, "fly"));
    return read;
}

bool par_entry_read(ParEntry *entry, const KeyValues *kv) {
    *entry = (ParEntry){.maxiter = USUAL_MAXITER,
                        .inside = 1,
                        .outside = MODE_COUNT,
                        .proximity = usual_proximity,
                        .periodicity = 1,
                        .biomorph = -1};
    return read_release(entry, kv) && read_orbit(entry, kv) && read_coloring(entry, kv) && read_bailout(entry, kv);
}
