#include "formats/settings/mapping_text.h"

#include <float.h>
#include <inttypes.h>
#include <stdlib.h>

#include "color/mapping.h"
#include "text/text.h"

static bool scan_word(const char **text, const char *word) {
    *text += strspn(*text, BLANKS);
    if (!text_starts_with(*text, word)) return false;
    *text += strlen(word);
    return true;
}

static bool scan_term(const char **text, const char *name, double least, double most, double *value) {
    if (!scan_word(text, name)) return false;
    char *end = NULL;
    *value = strtod(*text, &end);
    bool good = end > *text && *value >= least && *value <= most;
    *text = end;
    return good;
}

static bool scan_shares(Mapping *mapping, const char **text) {
    double share = 0;
    for (int knot = MAPPING_BASE_KNOT; knot < MAPPING_KNOTS; knot++) {
        if (**text && !scan_term(text, "", 0, MAPPING_HIGHEST_TABLE * MAPPING_SHARES, &share)) return false;
        mapping->curve[knot] = (float)round(share) / MAPPING_SHARES;
    }
    return true;
}

bool mapping_read(Mapping *mapping, const char *text, Error *error) {
    const char *at = text;
    double base = 0, scale = 0, turn = 0;
    *mapping = (Mapping){0};
    bool good =
        scan_term(&at, "base", -1e15, 2e15, &base) && scan_term(&at, "scale", 0.01, 1e16, &scale) &&
        scan_term(&at, "turn", 0, 1, &turn) &&
        (scan_word(&at, "shares") ? scan_shares(mapping, &at) : scan_term(&at, "knee", 0.01, 100, &mapping->knee));
    if (!good || *at)
        return FAIL(error, STATUS_BAD_INPUT, "\"%.60s\" is not auto, nor like \"base 500 scale 64 turn 0.3 knee 1\"",
                    text);
    mapping->base = llround(base);
    mapping->scale = (float)scale;
    mapping->turn = (float)turn;
    if (mapping->knee > 0) mapping_bend(mapping);
    return true;
}

// The fewest digits, from six up, that read back as the same float.
static int digits_of(float value) {
    char text[32];
    int digits = FLT_DIG;
    while (snprintf(text, sizeof text, "%.*g", digits, value) > 0 && (float)strtod(text, NULL) != value) digits++;
    return digits;
}

char *mapping_write(const Mapping *mapping) {
    char shape[sizeof " 1000" * MAPPING_KNOTS] = "shares";
    if (mapping->knee > 0) {
        bool brief = mapping->knee == round(mapping->knee * 1000) / 1000;
        snprintf(shape, sizeof shape, "knee %.*g", brief ? FLT_DIG : DBL_DECIMAL_DIG, mapping->knee);
    }
    int last = MAPPING_KNOTS - 1;
    while (last > MAPPING_BASE_KNOT && mapping->curve[last - 1] == mapping->curve[last]) last--;
    for (int knot = MAPPING_BASE_KNOT; mapping->knee == 0 && knot <= last; knot++) {
        size_t length = strlen(shape);
        snprintf(shape + length, sizeof shape - length, " %.0f", mapping->curve[knot] * MAPPING_SHARES);
    }
    return text_format("base %" PRId64 " scale %.*g turn %.*g %s", mapping->base, digits_of(mapping->scale),
                       mapping->scale, digits_of(mapping->turn), mapping->turn, shape);
}
