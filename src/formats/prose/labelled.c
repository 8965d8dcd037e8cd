// A label, what links it to its value, and the value.
#include <stdlib.h>

#include "formats/prose/scanner.h"
#include "text/text.h"

enum { LEAST_PIXELS = 16, MOST_KEY_LENGTH = 24, MOST_LINK_PARTS = 5, MOST_VALUE_LENGTH = 1000, MOST_TRIES = 12 };

#define QUOTES "\"'"

typedef struct {
    const char *value;
    char mark;   // ':' or the like; '-' for a dash that stands apart, and 'o' after the dashes of an option
    bool worded; // by "is", "of about" or the like
    bool next_line;
} Link;

static const char *pass_mark(const char *at, char *mark) {
    if (text_starts_with(at, "->") || text_starts_with(at, "=>") || text_starts_with(at, "<-")) {
        *mark = '=';
        return at + 2;
    }
    bool parts = is_one_of(*at, ",;/") && (at[1] != ' ' || *at != '/') && !*mark;
    if (!is_one_of(*at, ":=|~@") && !parts) return at;
    if (!*mark) *mark = *at;
    return at + 1;
}

static Link link_after(const Scanner *scanner, const char *start, const char *at) {
    const char *text = scanner->statements->text;
    Link link = {.mark = start - text >= 2 && text_starts_with(start - 2, "--") ? 'o' : '\0'};
    if (is_one_of(at[strspn(at, ".")], ":=")) at += strspn(at, ".");
    if (text_starts_with(at, " - ") && !link.mark) {
        link.mark = '-';
        at += 2;
    }
    for (int part = 0; part < MOST_LINK_PARTS; part++) {
        at = pass_mark(at + strspn(at, link.mark ? " *" : " *_)]" QUOTES), &link.mark);
        size_t length = word_length(at);
        if (word_is_listed(at, length,
                           "is are was of at to by on in from near about around approx approximately "
                           "roughly nearly almost over equals equal reaches reached set")) {
            link.worded = true;
            at += length + (at[length] == '.' && at[length + 1] == ' ');
        }
    }
    link.next_line = *at == '\n' && (link.mark || (scanner->starts_line && !scanner->words));
    link.value = link.next_line ? at + strspn(at, BLANKS ">|") : at;
    if (is_one_of(link.mark, ",;/") &&
        (link.next_line || (link.mark != '/' && (scanner->words || !scanner->starts_line))))
        link.value = "";
    return link;
}

static void state(Scanner *scanner, Quantity quantity, const Label *label, ProseNumber number, Sureness sureness) {
    Statements *statements = scanner->statements;
    statements_add(statements, &statements->quantities[quantity],
                   (Statement){sureness, label->start, .number = number});
    statements->numbers++;
}

static const char *state_pair(Scanner *scanner, Quantity first, const Label *label, const ProseNumber pair[2],
                              Sureness sureness) {
    state(scanner, first, label, pair[0], sureness);
    state(scanner, first + 1, label, pair[1], sureness);
    return pair[1].end;
}

static bool is_near_fractal(const ProseNumber *number) {
    return fabs(prose_rough(number)) <= FARTHEST_POINT;
}

// A constant may be a real number alone. A "julia" of 0 or 1 is a switch.
static const char *scan_point_value(Scanner *scanner, const Label *label, const char *value, int joins,
                                    Sureness sureness) {
    ProseNumber point[2];
    Quantity quantity = label->quantity == LETTER_Z ? CENTRE_RE : label->quantity;
    if (!prose_point(point, value, joins)) {
        if (sureness != LABELLED || quantity == CENTRE_RE || !prose_number(&point[0], value, joins) ||
            !ends_clause(point[0].end) || !(point[0].negative || point[0].has_fraction))
            return NULL;
        prose_number(&point[1], "0", 0);
        point[1].end = point[0].end;
    }
    if (!is_near_fractal(&point[0]) || !is_near_fractal(&point[1])) return NULL;
    scanner->statements->moves_only = true;
    return state_pair(scanner, quantity, label, point, sureness);
}

// "[-2, 1]", "-2 to 1" or "-2..1"
static bool scan_range(ProseNumber range[2], const Label *label, const char *value) {
    if ((label->is_range || is_one_of(*value, "[(")) && prose_point(range, value, JOINS_IN_LIST)) return !range[1].unit;
    if (!prose_number(&range[0], value, JOINS_COMMAS)) return false;
    const char *gap = range[0].end - (text_starts_with(range[0].digits_end, "...") ? 3 : 0);
    gap += strspn(gap, " ");
    size_t length = text_starts_with(gap, "to ") ? 2 : strspn(gap, ".");
    return length >= 2 && prose_number(&range[1], gap + length + strspn(gap + length, " "), JOINS_COMMAS) &&
           !range[1].unit;
}

// "1920x1080"
static bool scan_frame(ProseNumber sides[2], const char *value) {
    size_t length = strspn(value, DIGITS);
    const char *sign = value + length + strspn(value + length, " ");
    sides[0] = (ProseNumber){.digits = value, .digits_end = value + length};
    return length && is_one_of(*sign, "xX*") && prose_number(&sides[1], sign + 1 + strspn(sign + 1, " "), 0) &&
           !sides[1].has_exponent;
}

static bool is_pixels(const ProseNumber *number) {
    return number->unit == UNIT_PIXELS || (!number->has_fraction && prose_rough(number) >= LEAST_PIXELS);
}

static bool suits(const ProseNumber *number, Quantity quantity, Sureness sureness) {
    bool is_coordinate = quantity <= Y_MAX || quantity == LETTER_R || quantity == LETTER_I;
    bool is_fraction = is_one_of(*number->end, "/:") && is_digit(number->end[1]) && !number->has_fraction;
    if (is_fraction || number->unit == UNIT_ORDINAL) return false;
    if (number->unit == UNIT_IMAGINARY) return is_coordinate && quantity != CENTRE_RE && quantity != C_RE;
    if (number->unit == UNIT_DEGREES || number->unit == UNIT_RADIANS) return quantity == ROTATION;
    if (quantity <= Y_MAX) return sureness == LABELLED || is_near_fractal(number);
    if (quantity == LETTER_N) return is_pixels(number);
    return !number->negative || is_coordinate || quantity == ROTATION || sureness == LABELLED;
}

static const char *scan_number_value(Scanner *scanner, const Label *label, const char *value, int joins,
                                     Sureness sureness) {
    Quantity quantity = label->quantity;
    ProseNumber number;
    bool bracketed = is_one_of(*value, "([");
    value += bracketed + (is_one_of(*value, "xX") && quantity >= ZOOM && quantity <= DEPTH);
    if (!prose_number(&number, value + strspn(value, " "), joins) || !suits(&number, quantity, sureness)) return NULL;
    if (quantity == SIZE && number.unit == UNIT_PIXELS) return NULL;
    if ((quantity == WIDTH || quantity == HEIGHT) && is_pixels(&number))
        quantity = quantity == WIDTH ? FRAME_WIDTH : FRAME_HEIGHT;
    if (label->in_radians && quantity == ROTATION) number.unit = UNIT_RADIANS;
    state(scanner, quantity, label, number, sureness);
    return number.end;
}

static bool is_taken_by(Scanner *scanner, const Setting *setting, const char *value, size_t length) {
    Error ignored;
    char *copy = text_format("%.*s", (int)length, value);
    bool taken = copy && builder_set(&scanner->trial, setting->name, copy, &ignored);
    free(copy);
    return taken;
}

// The value is what stands in quotes, or the rest of the clause, or failing that as many of its items or words as will
// do.
static const char *scan_words_value(Scanner *scanner, const Setting *setting, const char *start, const char *value,
                                    Sureness sureness) {
    bool quoted = is_one_of(*value, QUOTES);
    value += quoted;
    size_t length = 0, most = *value == '#' ? strspn(value, HEX_DIGITS "#@.,; ") : MOST_VALUE_LENGTH;
    while (length < most && !text_ends_line(value + length) && !is_one_of(value[length], quoted ? QUOTES : ":=|&}") &&
           (quoted || (!text_starts_with(value + length, " --") && !text_starts_with(value + length, " -o "))))
        length++;
    const char *after = value + length + strspn(value + length, BLANKS QUOTES ",");
    if (*value == '#' && scan_color(after, (uint8_t[3]){0}))
        return NULL; // the list goes on, and is gathered as a whole
    bool is_list = setting == setting_find("palette") || setting == setting_find("formula");
    const char *ends = quoted || *value == '#' ? "" : is_list ? ",;#" : ",; ";
    for (int tries = 0; length > 0 && tries < MOST_TRIES; tries++) {
        if (is_taken_by(scanner, setting, value, length)) {
            Statements *statements = scanner->statements;
            statements_add(statements, statements_setting(statements, setting->name),
                           (Statement){sureness, start, .words = value, .length = length});
            statements->numbers++;
            return value + length;
        }
        while (--length > 0 && !is_one_of(value[length], ends)) continue;
    }
    return NULL;
}

static const char *scan_formula_value(Scanner *scanner, const Label *label, const char *value, Sureness sureness) {
    const char *end = scan_words_value(scanner, setting_find("formula"), label->start, value, sureness);
    scanner->formula_at = value + strspn(value, QUOTES);
    return end ? end : scan_formula(scanner, scanner->formula_at);
}

const char *scan_value(Scanner *scanner, const Label *label, const char *value, int joins, Sureness sureness) {
    Quantity quantity = label->quantity;
    if (quantity == FORMULA) return scan_formula_value(scanner, label, value, sureness);
    if (quantity == PALETTE) return scan_words_value(scanner, setting_find("palette"), label->start, value, sureness);
    value += strspn(value, QUOTES);
    value += strspn(value, BLANKS);
    ProseNumber pair[2];
    const char *end = NULL;
    if (label->is_point || quantity == LETTER_Z) end = scan_point_value(scanner, label, value, joins, sureness);
    if (end || label->is_point) return end;
    if (quantity <= CENTRE_IM && scan_range(pair, label, value))
        return state_pair(scanner, quantity == CENTRE_RE ? X_MIN : Y_MIN, label, pair, sureness);
    if (quantity == SIZE && scan_frame(pair, value)) return state_pair(scanner, FRAME_WIDTH, label, pair, sureness);
    if (quantity == ITERATIONS && word_is_listed(value, word_length(value), "auto"))
        return scan_words_value(scanner, setting_find("iterations"), label->start, value, sureness);
    return scan_number_value(scanner, label, value, joins, sureness);
}

// In a sentence, a number may just happen to follow a word of ours: "deep zoom 3", "the power of 2 GPUs", "(c) 2020".
static bool is_chance(const Scanner *scanner, const Label *label, const Link *link) {
    Quantity quantity = label->quantity;
    ProseNumber point[2];
    bool is_letter_alone = label->end - label->start == 1, is_size = quantity >= ZOOM && quantity < LETTER_R;
    if (is_size && prose_point(point, link->value, 0) && point[0].has_fraction && is_near_fractal(&point[1]) &&
        (point[1].unit || link->next_line || !link->mark))
        return true;
    if (quantity == FORMULA || quantity == PALETTE) return !link->mark && !(link->worded && quantity == FORMULA);
    if (link->mark || label->is_point) return false;
    if (!prose_number(&point[0], link->value, JOINS_COMMAS)) return false;
    bool is_plain = !point[0].has_fraction && !point[0].has_exponent && !point[0].unit;
    if (is_letter_alone && is_plain) return scanner->words || quantity > CENTRE_IM;
    bool is_title = scanner->name_end == label->start - 1 && quantity == ZOOM;
    return (scanner->words || is_title) &&
           (quantity == POWER || (is_plain && !link->worded && !scanner->line_has_value));
}

static bool is_spelt(const Label *label, const char *names) {
    return word_is_listed(label->start, label->end - label->start, names);
}

static void note_habits(Statements *statements, const Label *label, const Link *link) {
    statements->has_colons =
        statements->has_colons || (is_spelt(label, "re im") && link->mark == ':' && !is_one_of(*label->end, QUOTES));
    statements->has_own_key =
        statements->has_own_key || is_spelt(label, "formula julia flip size palette coloring bounds samples");
    statements->has_real = statements->has_real || is_spelt(label, "real");
    statements->has_imag = statements->has_imag || is_spelt(label, "imag");
}

// "julia = true", or a heading such as "julia:" whose parts follow.
static const char *scan_switch_or_heading(Scanner *scanner, const Label *label, const Link *link, Sureness sureness) {
    const char *value = link->value + strspn(link->value, QUOTES);
    size_t length = is_digit(*value) ? strspn(value, DIGITS) : word_length(value);
    bool off = word_is_listed(value, length, "false off no none null 0");
    if (label->quantity == JULIA_RE && is_spelt(label, "julia") && link->mark &&
        (off || word_is_listed(value, length, "true on yes 1"))) {
        Statement julia = {sureness, label->start, .words = off ? "off" : "on", .length = off ? 3 : 2};
        statements_add(scanner->statements, &scanner->statements->julia, julia);
        return value + length;
    }
    bool is_table = label->start > scanner->statements->text && label->start[-1] == '[';
    if ((link->mark || is_table) && !scanner->words) {
        scanner->heading = label->senses;
        scanner->parts_under_heading = 2;
    }
    return NULL;
}

// A coordinate that cannot be read must not pass for one that was left out, nor "inf" for a word.
static void note_bad_value(Scanner *scanner, const Label *label, const Link *link) {
    const char *value = link->value + strspn(link->value, QUOTES);
    bool is_infinite = word_is_listed(value, word_length(value), "inf infinity nan");
    if (!is_one_of(link->mark, ":=") || scanner->words || scanner->in_comment || label->quantity >= QUANTITIES) return;
    if (!is_infinite && (label->quantity > CENTRE_IM || label->is_point)) return;
    Statement *slot = &scanner->statements->quantities[label->quantity];
    if (slot->at) return;
    *slot = (Statement){.at = label->start, .words = value};
    slot->length = link->next_line ? 0 : strcspn(value, QUOTES "\n");
}

const char *scan_labelled(Scanner *scanner, const char *text) {
    Label labels[MOST_LABEL_WORDS];
    int count = scanner->spoiled ? 0 : labels_at(labels, text, scanner->parts_under_heading ? scanner->heading : 0);
    for (const Label *label = labels; label < labels + count; label++) {
        Link link = link_after(scanner, text, label->end);
        if (is_chance(scanner, label, &link)) continue;
        Sureness sureness = scanner_sureness(scanner, !scanner->words && (link.mark || scanner->starts_line));
        const char *end = scan_value(scanner, label, link.value, JOINS_ALL, sureness);
        if (!end && label->is_point) end = scan_switch_or_heading(scanner, label, &link, sureness);
        if (!end) {
            note_bad_value(scanner, label, &link);
            continue;
        }
        if (label->quantity <= JULIA_IM && !label->is_point && scanner->parts_under_heading)
            scanner->parts_under_heading--;
        if (link.mark == '-' && label->quantity <= Y_MAX && is_digit(*link.value) && !scanner->statements->dash)
            scanner->statements->dash = text;
        if (link.mark == '-' && (*link.value == '-' || label->quantity > Y_MAX))
            scanner->statements->dashes_part = true;
        note_habits(scanner->statements, label, &link);
        return end;
    }
    return NULL;
}

// Those that have labels of their own come here only with a value that scan_value does not know.
const char *scan_setting(Scanner *scanner, const char *text) {
    char name[MOST_KEY_LENGTH + 1];
    const Setting *setting = NULL;
    Label label = {.start = text};
    for (int length = 0; length < MOST_KEY_LENGTH && (is_letter(text[length]) || is_one_of(text[length], " -_"));) {
        name[length] = text[length];
        name[++length] = '\0';
        if (is_letter(text[length]) || !is_letter(text[length - 1]) || !setting_find(name)) continue;
        setting = setting_find(name);
        label.end = text + length;
    }
    if (!setting || is_spelt(&label, "re im zoom rotate power julia")) return NULL;
    Link link = link_after(scanner, text, label.end);
    if (scanner->words && link.mark != 'o') return NULL;
    if (!is_one_of(link.mark, ":=|o") && !(scanner->starts_line && number_starts(link.value))) return NULL;
    Sureness sureness = scanner_sureness(scanner, true);
    const char *end = scan_words_value(scanner, setting, text, link.value, sureness);
    if (!end && !setting->value && link.mark == 'o' && scan_words_value(scanner, setting, text, "true", sureness))
        end = label.end;
    if (end) note_habits(scanner->statements, &label, &link);
    return end;
}
