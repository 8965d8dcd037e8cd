#include "formats/settings/mapping_text.h"

#include <float.h>
#include <inttypes.h>
#include <stdlib.h>

#include "color/mapping.h"
#include "text/text.h"
#include "text/text_buffer.h"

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

// Every knot's value, but for those at the end that repeat the last.
static bool scan_curve(Mapping *mapping, const char **text) {
    double value = 0;
    mapping->tabled = true;
    mapping->knee = !scan_word(text, "of shares");
    for (int knot = 0; knot < MAPPING_KNOTS; knot++) {
        if ((**text || knot == 0) && !scan_term(text, "", -1e30, 1e30, &value)) return false;
        mapping->curve[knot] = (float)value;
    }
    return true;
}

bool mapping_read(Mapping *mapping, const char *text, Error *error) {
    const char *at = text;
    double base = 0, scale = 0, turn = 0;
    *mapping = (Mapping){0};
    bool good = scan_term(&at, "base", -1e15, 2e15, &base) && scan_term(&at, "scale", 0.01, 1e16, &scale) &&
                scan_term(&at, "turn", 0, 1, &turn) &&
                (scan_word(&at, "shares")  ? scan_shares(mapping, &at)
                 : scan_word(&at, "curve") ? scan_curve(mapping, &at)
                                           : scan_term(&at, "knee", 0.01, 100, &mapping->knee));
    if (!good || *at)
        return FAIL(error, STATUS_BAD_INPUT, "\"%.60s\" is not auto, nor like \"base 500 scale 64 turn 0.3 knee 1\"",
                    text);
    mapping->base = llround(base);
    mapping->scale = (float)scale;
    mapping->turn = (float)turn;
    if (mapping->knee > 0 && !mapping->tabled) mapping_bend(mapping);
    return true;
}

// The fewest digits, from six up, that read back as the same float.
static int digits_of(float value) {
    char text[32];
    int digits = FLT_DIG;
    while (snprintf(text, sizeof text, "%.*g", digits, value) > 0 && (float)strtod(text, NULL) != value) digits++;
    return digits;
}

static void write_table(TextBuffer *text, const Mapping *mapping) {
    int first = mapping->tabled ? 0 : MAPPING_BASE_KNOT, last = MAPPING_KNOTS - 1;
    while (last > first && mapping->curve[last - 1] == mapping->curve[last]) last--;
    text_append(text, "%s", !mapping->tabled ? "shares" : mapping->knee > 0 ? "curve" : "curve of shares");
    for (int knot = first; knot <= last; knot++)
        if (mapping->tabled)
            text_append(text, " %.6g", mapping->curve[knot]);
        else
            text_append(text, " %.0f", mapping->curve[knot] * MAPPING_SHARES);
}

char *mapping_write(const Mapping *mapping) {
    TextBuffer text = {0};
    text_append(&text, "base %" PRId64 " scale %.*g turn %.*g ", mapping->base, digits_of(mapping->scale),
                mapping->scale, digits_of(mapping->turn), mapping->turn);
    bool brief = mapping->knee == round(mapping->knee * 1000) / 1000;
    if (mapping->knee > 0 && !mapping->tabled)
        text_append(&text, "knee %.*g", brief ? FLT_DIG : DBL_DECIMAL_DIG, mapping->knee);
    else
        write_table(&text, mapping);
    return text_finish(&text);
}
