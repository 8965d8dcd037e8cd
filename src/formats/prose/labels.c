// A label is a few words in any order, apart or run together. Each word has a sense, and some sets of senses a meaning.
#include "formats/prose/labels.h"

#include <string.h>

#include "base/common.h"
#include "text/text.h"

// clang-format off
enum {
    RE, IM, CENTRE, PAN, C, JULIA, LEAST, MOST, RANGE, ZOOMED, MAGNIFIED, DEEP, LOG10, LOG2, RADIAL, ACROSS, HALF, HIGH,
    WIDE, SIZED, FRAME, ITERATED, LIMIT, TURNED, RADIANS, KIND, RAISED, ESCAPE, BAIL, PERIODIC, COLOURS, R, I, Z, N,
    LEFT, RIGHT, BOTTOM, TOP, HORIZONTAL, VERTICAL, FACTOR, BOUND, STAGE, END, OTHER, FILLER, SENSES
};
// clang-format on

enum { MOST_PARTS = 3 };

#define S(sense) ((Senses)1 << (sense))

static const char *const words[SENSES] = {
    [RE] = "re real x",
    [IM] = "im img imag imaginary y",
    [CENTRE] = ("center centre centered centred ctr mid middle location loc position pos point coordinate coordinates "
                "coord coords origin target focus spot xy cen cent coo"),
    [PAN] = "pan offset",
    [C] = "c",
    [JULIA] = "julia jul seed constant j",
    [LEAST] = "min minimum",
    [MOST] = "max maximum",
    [RANGE] = "range interval lim",
    [BOUND] = "bound bounds limits",
    [ZOOMED] = "zoom zoomed",
    [MAGNIFIED] = "magnification magnified magnify magn mag",
    [DEEP] = "depth",
    [LOG10] = "log10",
    [LOG2] = "log2 doublings",
    [RADIAL] = "radius",
    [ACROSS] = "diameter diam span extent",
    [HALF] = "half",
    [HIGH] = "height h",
    [WIDE] = "width w",
    [SIZED] = "size scale",
    [FRAME] = "image resolution dimensions res screen canvas",
    [ITERATED] = "iterations iteration iters iter iterates itr its it dwell",
    [LIMIT] = "limit cap",
    [TURNED] = "rotation rotate rotated rot angle theta",
    [RADIANS] = "radians rad",
    [KIND] = "formula fractal type mode kind set equation function hybrid",
    [RAISED] = "power exponent degree order pow",
    [ESCAPE] = "escape",
    [BAIL] = "bailout bail",
    [PERIODIC] = "period",
    [COLOURS] = "palette colors colours gradient colormap cmap",
    [LEFT] = "left",
    [RIGHT] = "right",
    [BOTTOM] = "bottom",
    [TOP] = "top",
    [HORIZONTAL] = "horizontal",
    [VERTICAL] = "vertical",
    [FACTOR] = "factor",
    [R] = "r",
    [I] = "i",
    [Z] = "z",
    [N] = "n",
    [STAGE] = "start starting initial init first",
    [END] = "end",
    [OTHER] = ("not no non unlike without disable mouse cursor average avg mean skipped skip reference ref per "
               "color colour light slope file font frame pixel step tile embedded skew stretch"),
    [FILLER] = ("the of part value component axis level final ending total approx number num count view "
                "viewport window current amount complex plane parameter param degrees deg name default"),
};

typedef struct {
    Senses needed, allowed;
    Quantity quantity;
    bool is_point;
} Meaning;

#define OF_CENTRE (S(CENTRE) | S(PAN) | S(FRAME))
#define OF_RANGE (S(RANGE) | S(BOUND))

static const Meaning meanings[] = {
    {S(RE), OF_CENTRE | OF_RANGE, CENTRE_RE, false},
    {S(IM), OF_CENTRE | OF_RANGE, CENTRE_IM, false},
    {S(RE) | S(CENTRE), S(ZOOMED) | S(Z), CENTRE_RE, false},
    {S(IM) | S(CENTRE), S(ZOOMED) | S(Z), CENTRE_IM, false},
    {S(RE) | S(Z), 0, BARE_RE, false},
    {S(IM) | S(Z), 0, BARE_IM, false},
    {S(R) | S(CENTRE), 0, CENTRE_RE, false},
    {S(I) | S(CENTRE), 0, CENTRE_IM, false},
    {S(CENTRE), S(Z) | S(ZOOMED) | S(FRAME), CENTRE_RE, true},
    {S(C) | S(RE), S(CENTRE), C_RE, false},
    {S(C) | S(IM), S(CENTRE), C_IM, false},
    {S(C) | S(R), 0, C_RE, false},
    {S(C) | S(I), 0, C_IM, false},
    {S(C) | S(CENTRE), 0, CENTRE_RE, true},
    {S(C), 0, C_RE, true},
    {S(JULIA) | S(RE), S(C), JULIA_RE, false},
    {S(JULIA) | S(IM), S(C), JULIA_IM, false},
    {S(JULIA) | S(R), S(C), JULIA_RE, false},
    {S(JULIA) | S(I), S(C), JULIA_IM, false},
    {S(JULIA), S(C) | S(CENTRE), JULIA_RE, true},
    {S(RE) | S(LEAST), S(C), X_MIN, false},
    {S(RE) | S(MOST), S(C), X_MAX, false},
    {S(IM) | S(LEAST), S(C), Y_MIN, false},
    {S(IM) | S(MOST), S(C), Y_MAX, false},
    {S(LEFT), S(RE), X_MIN, false},
    {S(RIGHT), S(RE), X_MAX, false},
    {S(BOTTOM), S(IM), Y_MIN, false},
    {S(TOP), S(IM), Y_MAX, false},
    {S(ZOOMED), S(FACTOR) | S(MOST) | S(DEEP) | S(MAGNIFIED) | S(SIZED), ZOOM, false},
    {S(MAGNIFIED), S(FACTOR) | S(MOST) | S(DEEP), MAGNIFICATION, false},
    {S(DEEP), S(MOST), DEPTH, false},
    {S(LOG10), S(ZOOMED) | S(MAGNIFIED) | S(DEEP), ZOOM_LOG10, false},
    {S(ZOOMED) | S(RAISED), 0, ZOOM_LOG10, false},
    {S(LOG2), S(ZOOMED) | S(MAGNIFIED) | S(DEEP), ZOOM_LOG2, false},
    {S(RADIAL), S(ZOOMED) | S(R), RADIUS, false},
    {S(RADIANS), 0, RADIUS, false},
    {S(HALF) | S(HIGH), 0, RADIUS, false},
    {S(HALF) | S(ACROSS), 0, RADIUS, false},
    {S(HALF) | S(SIZED), 0, RADIUS, false},
    {S(HALF) | S(WIDE), 0, HALF_WIDTH, false},
    {S(RE) | S(RADIAL), 0, HALF_WIDTH, false},
    {S(IM) | S(RADIAL), 0, RADIUS, false},
    {S(RE) | S(ACROSS), 0, WIDTH, false},
    {S(IM) | S(ACROSS), 0, HEIGHT, false},
    {S(HORIZONTAL) | S(ACROSS), 0, WIDTH, false},
    {S(VERTICAL) | S(ACROSS), 0, HEIGHT, false},
    {S(ACROSS), 0, DIAMETER, false},
    {S(HIGH), S(FRAME) | S(IM), HEIGHT, false},
    {S(WIDE), S(FRAME) | S(RE), WIDTH, false},
    {S(R), 0, LETTER_R, false},
    {S(Z), 0, LETTER_Z, false},
    {S(FACTOR), 0, LETTER_Z, false},
    {S(SIZED), S(FACTOR) | S(FRAME), SIZE, false},
    {S(RANGE), 0, SIZE, false},
    {S(FRAME), 0, FRAME_WIDTH, false},
    {S(ITERATED), S(MOST) | S(LIMIT) | S(DEEP) | S(N), ITERATIONS, false},
    {S(LIMIT), S(MOST), ITERATIONS, false},
    {S(N) | S(MOST), 0, ITERATIONS, false},
    {S(I) | S(MOST), 0, ITERATIONS, false},
    {S(N), 0, LETTER_N, false},
    {S(I), 0, LETTER_I, false},
    {S(TURNED), S(RADIANS), ROTATION, false},
    {S(RAISED), S(KIND) | S(N), POWER, false},
    {S(ESCAPE), S(RADIAL) | S(R), ESCAPE_RADIUS, false},
    {S(BAIL) | S(RADIAL), 0, ESCAPE_RADIUS, false},
    {S(BAIL), 0, BAILOUT, false},
    {S(PERIODIC), 0, PERIOD, false},
    {S(KIND), 0, FORMULA, false},
    {S(COLOURS), 0, PALETTE, false},
};

// Of a word, or of up to `parts` words run together; 0 if it is neither.
static Senses senses_of(const char *word, size_t length, int parts) {
    for (int sense = 0; sense < SENSES; sense++)
        if (word_is_listed(word, length, words[sense])) return S(sense);
    for (int sense = 0; parts > 1 && sense < SENSES; sense++)
        for (const char *name = words[sense]; *name; name += *name == ' ') {
            size_t first = strcspn(name, " ");
            Senses rest = first < length && letters_match(word, name, first)
                              ? senses_of(word + first, length - first, parts - 1)
                              : 0;
            if (rest && (rest != S(sense) || is_capital(word[first]))) return S(sense) | rest;
            name += first;
        }
    return 0;
}

// Moves past a word and the digits that belong to it: those of "x0" and "log10".
static Senses scan_word(const char **at) {
    const char *word = *at;
    size_t length = word_length(word);
    if (length >= 3 && text_starts_with(word + length - 3, "log")) length += strspn(word + length, DIGITS);
    *at = word + length;
    const char *index = *at + (**at == '_');
    if (*index == '0' && is_one_of(index[1], " ,:=)\"") && length <= 2) *at = index + 1;
    return senses_of(word, length, MOST_PARTS);
}

static const Meaning *meaning_of(Senses senses) {
    for (const Meaning *meaning = meanings; meaning < meanings + COUNT_OF(meanings); meaning++)
        if ((senses & ~meaning->allowed & ~S(FILLER) & ~S(END)) == meaning->needed) return meaning;
    return NULL;
}

int labels_at(ProseLabel labels[MOST_LABEL_WORDS], const char *text, Senses heading) {
    int count = 0, open = 0;
    Senses senses = 0;
    const char *at = text;
    for (int word = 0; word < MOST_LABEL_WORDS && is_letter(*at); word++) {
        Senses more = scan_word(&at);
        if (!more) break;
        if (senses & (S(RE) | S(IM)) && more & (S(STAGE) | S(END)))
            more = more & S(END) ? S(MOST) : S(LEAST); // "re_start"
        senses |= more;
        for (; open > 0 && is_one_of(*at, ")]}"); open--) at++;
        const Meaning *meaning = meaning_of(senses);
        if (meaning && !meaning->is_point && meaning->quantity <= C_IM && heading && !(senses & S(CENTRE)))
            meaning = meaning_of(senses | (heading & (S(JULIA) | S(C))));
        if (meaning) {
            memmove(labels + 1, labels, count++ * sizeof *labels);
            bool is_loose = at - text == 1 || (senses & S(ZOOMED) && senses & (S(MOST) | S(FACTOR)));
            labels[0] = (ProseLabel){meaning->quantity, meaning->is_point, senses & S(RADIANS),
                                     senses & OF_RANGE, is_loose,          senses,
                                     .start = text,     .end = at};
        }
        at += *at == '.' && at[1] == ' ' && more & (S(MOST) | S(LEAST) | S(FILLER));
        at += is_one_of(*at, "_-.") ? 1 : strspn(at, " ");
        for (; is_one_of(*at, "([{"); at++) open++;
    }
    return count;
}

Qualifier word_qualifier(const char *word, size_t length, bool is_prefix) {
    Senses senses = text_starts_with(word, "no of ") ? S(FILLER) : senses_of(word, length, MOST_PARTS);
    if (senses & (S(OTHER) | S(LEAST) | S(COLOURS) | S(HALF))) return QUALIFIER_OTHER;
    if (senses & S(STAGE)) return QUALIFIER_STAGE;
    if (!is_prefix || length == 1) return QUALIFIER_NONE;
    if (!senses) return QUALIFIER_UNKNOWN;
    return senses & ~(S(FILLER) | S(END) | S(KIND) | S(CENTRE) | S(FRAME)) ? QUALIFIER_OTHER : QUALIFIER_NONE;
}

bool word_is_of_label(const char *word) {
    return scan_word(&word);
}
