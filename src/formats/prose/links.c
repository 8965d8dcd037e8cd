#include "formats/prose/links.h"

#include <stdlib.h>

#include "text/markup.h"
#include "text/number.h"
#include "text/text.h"
#include "text/text_buffer.h"

enum { MOST_FIELDS = 6 };

#define NUMBER_LETTERS DIGITS ".eE+-"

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

// NULL if the link lacks it.
static const char *find_value(const char *link, const LinkField *field) {
    const char *at = link;
    while (*at && !(text_starts_with(at, field->key) && (at == link || !is_letter(at[-1])))) at++;
    if (!*at) return NULL;
    at = skip_spaces(at + strlen(field->key));
    for (int item = 0; item < field->item; item++) {
        at += strspn(at, NUMBER_LETTERS);
        if (*at++ != ',') return NULL;
    }
    return is_one_of(*at, NUMBER_LETTERS) && number_starts(at) ? at : NULL;
}

// Free it.
static char *in_our_units(const char *at, const LinkField *field) {
    int length = (int)strspn(at, NUMBER_LETTERS);
    char *value = text_format("%.*s", length - (at[length - 1] == '.'), at);
    Wide number;
    if (!value || field->unit == 0 || !number_read_wide(&number, value, NUMBER_SMALL, &(Error){0})) return value;
    free(value);
    if (field->is_log2) number = wide_exp2(CLAMP(wide_to_double(number), -1e7, 1e7));
    number = wide_div(number, wide_from(field->unit));
    // A whole width would pass for pixels.
    return llabs(number.exponent) < 64 ? number_write_real(wide_to_double(number)) : number_write(number);
}

static const KnownSite *site_of(const char *link) {
    for (const KnownSite *site = sites; site < sites + COUNT_OF(sites); site++)
        if (strstr(link, site->sign) && find_value(link, &site->fields[0]) && find_value(link, &site->fields[1]) &&
            find_value(link, &site->fields[2]))
            return site;
    return NULL;
}

// The space after each "&" tells these labels from the keys of a site that we do not know.
static void spell_out(TextBuffer *out, const char *link, const KnownSite *site) {
    for (const LinkField *field = site->fields; field < site->fields + MOST_FIELDS && field->key; field++) {
        const char *value = find_value(link, field);
        if (!value) continue;
        text_append(out, "& %s", field->label);
        text_append_value(out, " = ", in_our_units(value, field), "");
    }
    text_append(out, "& flip = %s&", site->draws_downwards ? "true" : "false");
}

char *links_spell_out(const char *text) {
    TextBuffer out = {0};
    const char *pending = text;
    for (const char *word = text, *end; *(word += strspn(word, BLANKS "<>")); word = end) {
        end = word + strcspn(word, BLANKS "<>");
        char *link = word + strcspn(word, BLANKS "<>/#") < end ? markup_decode_query(word, end) : NULL;
        const KnownSite *site = link ? site_of(link) : NULL;
        if (site) {
            text_append(&out, "%.*s", (int)(word - pending), pending);
            spell_out(&out, link, site);
            pending = end;
        }
        free(link);
    }
    text_append(&out, "%s", pending);
    return text_finish(&out);
}
