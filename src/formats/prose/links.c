#include "formats/prose/links.h"

#include <stdlib.h>

#include "text/markup.h"
#include "text/number.h"
#include "text/text.h"
#include "text/text_buffer.h"

enum { MOST_FIELDS = 6 };

typedef struct {
    const char *label, *key;
    int item;     // which of the numbers that commas part after the key
    double unit;  // unless 0, what the site calls our 1
    bool is_log2; // the site gives the logarithm
} LinkField;

typedef struct {
    const char *sign; // that its links hold
    bool draws_downwards;
    LinkField fields[MOST_FIELDS]; // a link without the first three is not the site's
} KnownSite;

static const KnownSite sites[] = {
    {"mandelbrot.site",
     false,
     {{"x", .key = "re="},
      {"y", .key = "im="},
      {"zoom", "z=", .unit = 8, .is_log2 = true},
      {"iterations", .key = "i="},
      {"power", .key = "e="}}},
    // Its zoom is in pixels to a unit, here for 720 rows.
    {"mandelbrot.ophir.dev", true, {{"x", .key = "x\":"}, {"y", .key = "y\":"}, {"zoom", "zoom\":", .unit = 180}}},
    // mandelbrot-js, on any host
    {"lookAt=",
     true,
     {{"x", .key = "lookAt="},
      {"y", "lookAt=", .item = 1},
      {"height", "zoom=", 1, .unit = 1},
      {"width", "zoom=", .unit = 1},
      {"iterations", .key = "iterations="},
      {"escape radius", .key = "escapeRadius="}}},
    // Mandelbrot Maps, whose second view is of a Julia set
    {"/m@",
     false,
     {{"x", .key = "m@"},
      {"y", "m@", .item = 1},
      {"zoom", "m@", 2, .unit = 0.5},
      {"rotation", "m@", 3, .unit = M_PI / 180}}},
};

// Free it. NULL if the link lacks it.
static char *find_value(const char *link, const LinkField *field) {
    const char *at = link;
    while (*at && !(text_starts_with(at, field->key) && (at == link || !is_letter(at[-1])))) at++;
    if (!*at) return NULL;
    at = skip_spaces(at + strlen(field->key));
    for (int item = 0;; item++) {
        int length = (int)strspn(at, DIGITS ".eE+-");
        if (!length || !number_starts(at)) return NULL;
        if (item == field->item) return text_format("%.*s", length - (at[length - 1] == '.'), at);
        if (at[length] != ',') return NULL;
        at += length + 1;
    }
}

// Frees the value.
static char *in_our_units(char *value, const LinkField *field) {
    Wide number;
    if (field->unit == 0 || !number_read_wide(&number, value, NUMBER_SMALL, &(Error){0})) return value;
    free(value);
    if (field->is_log2) number = wide_exp2(CLAMP(wide_to_double(number), -1e7, 1e7));
    number = wide_div(number, wide_from(field->unit));
    // A whole width would pass for pixels.
    return llabs(number.exponent) < 64 ? number_write_real(wide_to_double(number)) : number_write(number);
}

static bool spell_out_as(TextBuffer *out, const char *link, const KnownSite *site) {
    char *values[MOST_FIELDS] = {0};
    for (int field = 0; field < MOST_FIELDS && site->fields[field].key; field++)
        values[field] = find_value(link, &site->fields[field]);
    bool is_its = values[0] && values[1] && values[2];
    for (int field = 0; field < MOST_FIELDS; field++) {
        if (!is_its || !values[field]) {
            free(values[field]);
            continue;
        }
        text_append(out, "& %s", site->fields[field].label);
        text_append_value(out, " = ", in_our_units(values[field], &site->fields[field]), "");
    }
    if (is_its) text_append(out, "& flip = %s&", site->draws_downwards ? "true" : "false");
    return is_its;
}

static bool spell_out(TextBuffer *out, const char *word, size_t length) {
    char *link =
        memchr(word, '/', length) || memchr(word, '#', length) ? markup_decode_query(word, word + length) : NULL;
    bool known = false;
    for (const KnownSite *site = sites; link && !known && site < sites + COUNT_OF(sites); site++)
        known = strstr(link, site->sign) && spell_out_as(out, link, site);
    free(link);
    return known;
}

char *links_spell_out(const char *text) {
    TextBuffer out = {0};
    const char *pending = text;
    for (const char *word = text; *(word += strspn(word, BLANKS "<>"));) {
        size_t length = strcspn(word, BLANKS "<>");
        TextBuffer link = {0};
        if (spell_out(&link, word, length)) {
            text_append(&out, "%.*s", (int)(word - pending), pending);
            text_append_value(&out, "", text_finish(&link), "");
            pending = word + length;
        }
        word += length;
    }
    text_append(&out, "%s", pending);
    return text_finish(&out);
}
