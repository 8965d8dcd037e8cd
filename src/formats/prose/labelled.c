// A label and its value.
#include <stdlib.h>

#include "formats/prose/connector.h"
#include "formats/prose/switches.h"
#include "formats/settings/formula_settings.h"
#include "formats/settings/formula_text.h"
#include "text/text.h"

enum { LEAST_PIXELS = 16, MOST_KEY_LENGTH = 24, MOST_VALUE_LENGTH = 1000, MOST_TRIES = 12 };

static bool is_one_letter(const ProseLabel *label) {
    return label->end - label->start == 1;
}

static void state(ProseScanner *scanner, Quantity quantity, const ProseLabel *label, ProseNumber number,
                  Confidence confidence) {
    Statements *statements = scanner->statements;
    statements_add(statements, &statements->quantities[quantity],
                   (Statement){confidence, label->start, number,
                               .is_key = is_one_of(label->end[strspn(label->end, QUOTES " ")], ":=|"),
                               .is_loose = label->is_loose});
    statements->numbers++;
}

static const char *state_pair(ProseScanner *scanner, Quantity first, const ProseLabel *label, const ProseNumber pair[2],
                              Confidence confidence) {
    state(scanner, first, label, pair[0], confidence);
    state(scanner, first + 1, label, pair[1], confidence);
    return pair[1].end;
}

static bool is_near_fractal(const ProseNumber *number) {
    return fabs(prose_rough(number)) <= FARTHEST_POINT;
}

// A constant may be a real number alone. A "julia" of 0 or 1 is a switch.
static const char *scan_point_value(ProseScanner *scanner, const ProseLabel *label, const char *value, int joins,
                                    Confidence confidence) {
    ProseNumber point[2];
    Quantity quantity = label->quantity == LETTER_Z ? BARE_RE : label->quantity;
    if (!prose_point(point, value, joins)) {
        if (confidence != LABELLED || quantity == CENTRE_RE || quantity == BARE_RE ||
            !prose_number(&point[0], value, joins) || !ends_clause(point[0].end) ||
            !(point[0].negative || point[0].has_fraction))
            return NULL;
        prose_number(&point[1], "0", 0);
        point[1].end = point[0].end;
    }
    if (!is_near_fractal(&point[0]) || !is_near_fractal(&point[1])) return NULL;
    scanner->statements->moves_only = true;
    return state_pair(scanner, quantity, label, point, confidence);
}

// "[-2, 1]", "-2 to 1" or "-2..1"
static bool scan_range(ProseNumber range[2], const ProseLabel *label, const char *value) {
    if ((label->is_range || is_one_of(*value, "[(")) && prose_point(range, value, JOINS_IN_LIST)) return !range[1].unit;
    if (!prose_number(&range[0], value, JOINS_COMMAS)) return false;
    const char *gap = range[0].end - (text_starts_with(range[0].digits_end, "...") ? 3 : 0);
    gap += strspn(gap, " ");
    size_t length = text_starts_with(gap, "to ") ? 2 : strspn(gap, ".");
    return length >= 2 && prose_number(&range[1], gap + length + strspn(gap + length, " "), JOINS_COMMAS) &&
           !range[1].unit;
}

static bool is_pixels(const ProseNumber *number) {
    return number->unit == UNIT_PIXELS || (!number->has_fraction && prose_rough(number) >= LEAST_PIXELS);
}

// "1920x1080" or "(1920, 1080)"
static bool scan_frame(ProseNumber sides[2], const char *value) {
    if (is_one_of(*value, "([")) return prose_point(sides, value, 0) && is_pixels(&sides[0]) && is_pixels(&sides[1]);
    size_t length = strspn(value, DIGITS);
    const char *sign = value + length + strspn(value + length, " ");
    sides[0] = (ProseNumber){.digits = value, .digits_end = value + length};
    return length && is_one_of(*sign, "xX*") && prose_number(&sides[1], sign + 1 + strspn(sign + 1, " "), 0) &&
           !sides[1].has_exponent;
}

static bool suits(const ProseNumber *number, Quantity quantity, Confidence confidence) {
    bool is_coordinate = quantity <= Y_MAX || quantity == LETTER_R || quantity == LETTER_I;
    bool is_fraction = is_one_of(*number->end, "/:") && is_digit(number->end[1]) && !number->has_fraction;
    if (is_fraction || number->unit == UNIT_ORDINAL) return false;
    if (number->unit == UNIT_IMAGINARY) return is_coordinate && quantity != CENTRE_RE && quantity != C_RE;
    if (number->unit == UNIT_DEGREES || number->unit == UNIT_RADIANS) return quantity == ROTATION;
    if (quantity <= Y_MAX) return confidence == LABELLED || is_near_fractal(number);
    if (quantity == LETTER_N) return is_pixels(number) || number->ends_in_m;
    return !number->negative || is_coordinate || quantity == ROTATION || confidence == LABELLED;
}

static const char *scan_number_value(ProseScanner *scanner, const ProseLabel *label, const char *value, int joins,
                                     Confidence confidence) {
    Quantity quantity = label->quantity;
    ProseNumber number;
    bool bracketed = is_one_of(*value, "([{");
    value += bracketed + (bracketed && is_one_of(value[1], QUOTES));
    value += is_one_of(*value, "xX") && quantity >= ZOOM && quantity <= DEPTH;
    if (!prose_number(&number, value + strspn(value, " "), joins) || !suits(&number, quantity, confidence)) return NULL;
    if (quantity == SIZE && number.unit == UNIT_PIXELS) return NULL;
    if (bracketed && is_one_of(*skip_spaces(number.end), ",+-*/")) return NULL;
    if (label->is_range && quantity <= CENTRE_IM) quantity = quantity == CENTRE_RE ? WIDTH : HEIGHT;
    if ((quantity == WIDTH || quantity == HEIGHT) && is_pixels(&number))
        quantity = quantity == WIDTH ? FRAME_WIDTH : FRAME_HEIGHT;
    if (label->in_radians && quantity == ROTATION) number.unit = UNIT_RADIANS;
    state(scanner, quantity, label, number, confidence);
    return number.end;
}

// A formula is a list of built-in ones here: prose/typed_words.h has taken any other.
static bool is_taken_by(ProseScanner *scanner, const Setting *setting, const char *value, size_t length) {
    char *copy = text_format("%.*s", (int)length, value);
    bool taken =
        copy && (setting->set == formula_set_step
                     ? formula_starts_list(copy) && formula_read(&scanner->trial.location.formula, copy, &(Error){0})
                     : builder_set(&scanner->trial, setting->name, copy, &(Error){0}));
    free(copy);
    return taken;
}

// The value is what stands in quotes, or the rest of the clause, or failing that as many of its items or words as will
// do.
static const char *scan_words_value(ProseScanner *scanner, const Setting *setting, const char *start, const char *value,
                                    Confidence confidence) {
    bool is_bracketed = setting == setting_find("bounds") && is_one_of(*value, "(["),
         quoted = is_bracketed || is_one_of(*value, QUOTES);
    value += quoted;
    const char *closers = is_bracketed ? ")]" : quoted ? QUOTES : ":=|&}";
    size_t length = 0, most = *value == '#' ? strspn(value, HEX_DIGITS "#@.,; ") : MOST_VALUE_LENGTH;
    while (length < most && !text_ends_line(value + length) && !is_one_of(value[length], closers) &&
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
                           (Statement){confidence, start, .words = value, .length = length});
            statements->numbers++;
            return value + length;
        }
        while (--length > 0 && !is_one_of(value[length], ends)) continue;
    }
    return NULL;
}

static const char *scan_formula_value(ProseScanner *scanner, const ProseLabel *label, const char *value,
                                      Confidence confidence) {
    const char *end = scan_words_value(scanner, setting_find("formula"), label->start, value, confidence);
    const char *name = value + strspn(value, QUOTES), *scope = name + word_length(name),
               *member = scope + strspn(scope, ".:");
    scanner->formula_at = member > scope && is_letter(*member) ? member : name; // as in "FractalType.TRICORN"
    if (!end) end = scan_formula(scanner, scanner->formula_at);
    if (end && !text_starts_with(label->start, "formula")) scanner->statements->kind = label->start;
    return end;
}

const char *scan_value(ProseScanner *scanner, const ProseLabel *label, const char *value, int joins,
                       Confidence confidence) {
    Quantity quantity = label->quantity;
    if (quantity == FORMULA) return scan_formula_value(scanner, label, value, confidence);
    if (quantity == PALETTE) return scan_words_value(scanner, setting_find("palette"), label->start, value, confidence);
    value += strspn(value, QUOTES);
    value += strspn(value, BLANKS);
    ProseNumber pair[2];
    const char *end = NULL;
    if (label->is_point || quantity == LETTER_Z) end = scan_point_value(scanner, label, value, joins, confidence);
    if (end || label->is_point) return end;
    if (quantity <= CENTRE_IM && scan_range(pair, label, value))
        return state_pair(scanner, quantity == CENTRE_RE ? X_MIN : Y_MIN, label, pair, confidence);
    if ((quantity == SIZE || quantity == FRAME_WIDTH) && scan_frame(pair, value))
        return state_pair(scanner, FRAME_WIDTH, label, pair, confidence);
    if (quantity == FRAME_WIDTH) return NULL;
    if ((quantity == DIAMETER || label->is_range) && is_one_of(*value, "([")) // as matplotlib's extent
        end = scan_words_value(scanner, setting_find("bounds"), label->start, value, confidence);
    if (end) return end;
    if (quantity == ITERATIONS && word_is_listed(value, word_length(value), "auto"))
        return scan_words_value(scanner, setting_find("iterations"), label->start, value, confidence);
    return scan_number_value(scanner, label, value, joins, confidence);
}

// In a sentence, a number may just happen to follow a word of ours: "deep zoom 3", "the power of 2 GPUs", "(c) 2020".
static bool is_chance(const ProseScanner *scanner, const ProseLabel *label, const Connector *connector) {
    Quantity quantity = label->quantity;
    ProseNumber point[2];
    bool is_size = quantity >= ZOOM && quantity < LETTER_R;
    if (is_size && prose_point(point, connector->value, 0) && point[0].has_fraction && is_near_fractal(&point[1]) &&
        (point[1].unit || connector->next_line || !connector->mark))
        return true;
    if (quantity == FORMULA || quantity == PALETTE)
        return !connector->mark && !(connector->worded && quantity == FORMULA);
    if (connector->mark || label->is_point) return false;
    if (connector->value == label->end && is_one_of(*label->end, "(["))
        return quantity <= Y_MAX || is_one_letter(label); // "x[0]", "real(8)"
    if (!prose_number(&point[0], connector->value, JOINS_COMMAS)) return false;
    bool is_plain = !point[0].has_fraction && !point[0].has_exponent && !point[0].unit;
    if (is_one_letter(label) && is_plain) return scanner->words || quantity > CENTRE_IM;
    bool is_title = scanner->name_end == label->start - 1 && quantity == ZOOM;
    return (scanner->words || is_title) &&
           (quantity == POWER || (is_plain && !connector->worded && !scanner->line_has_value));
}

// A point, a formula and a frame have signs of their own.
static bool starts_expression(const ProseLabel *label, const Connector *connector) {
    ProseNumber point[2];
    if (label->is_point || label->quantity >= QUANTITIES || scan_frame(point, connector->value)) return false;
    if (prose_point(point, connector->value, JOINS_IN_LIST) && point[1].unit == UNIT_IMAGINARY) return false;
    return prose_number(point, connector->value, JOINS_ALL) && connector_value_goes_on(connector, point);
}

// Under a name that we do not know, only the things that every location has are worth a guess.
static bool is_ruled_out(const ProseScanner *scanner, const ProseLabel *label) {
    bool is_vital = label->quantity <= MAGNIFICATION || label->quantity == ITERATIONS;
    return scanner->qualifier == QUALIFIER_OTHER || (scanner->qualifier == QUALIFIER_UNKNOWN && !is_vital);
}

static bool is_spelt(const ProseLabel *label, const char *names) {
    return word_is_listed(label->start, label->end - label->start, names);
}

static void note_dialect(Statements *statements, const ProseLabel *label, const Connector *connector) {
    statements->has_colons = statements->has_colons ||
                             (is_spelt(label, "re im") && connector->mark == ':' && !is_one_of(*label->end, QUOTES));
    statements->has_own_key =
        statements->has_own_key || is_spelt(label, "formula julia flip size palette coloring bounds samples");
    statements->has_real = statements->has_real || is_spelt(label, "real");
    statements->has_imag = statements->has_imag || is_spelt(label, "imag");
}

// A label such as "julia:", whose parts follow.
static void note_heading(ProseScanner *scanner, const ProseLabel *label, const Connector *connector) {
    bool is_table = label->start > scanner->statements->text && label->start[-1] == '[';
    bool opens_object = connector->mark && connector->value[strcspn(connector->value, "{:=\n")] == '{';
    if (!opens_object && (scanner->words || !(connector->mark || is_table))) return;
    if (scan_switch(connector->value + strspn(connector->value, QUOTES), &(bool){false})) return;
    scanner->heading = label->senses;
    scanner->parts_under_heading = 2;
}

// A part is a heading for the other, as in "Julia x: -0.8, y: 0.156".
static void note_part(ProseScanner *scanner, const ProseLabel *label) {
    if (label->quantity > JULIA_IM || label->is_point) return;
    if (scanner->parts_under_heading) {
        scanner->parts_under_heading--;
    } else if (label->quantity == JULIA_RE) {
        scanner->heading = label->senses;
        scanner->parts_under_heading = 1;
    }
}

static void note_dash(Statements *statements, const ProseLabel *label, const Connector *connector) {
    if (connector->mark != '-') return;
    if (label->quantity <= Y_MAX && is_digit(*connector->value) && !statements->dash) statements->dash = label->start;
    if (*connector->value == '-' || label->quantity > Y_MAX) statements->dashes_part = true;
}

// A coordinate that cannot be read must not pass for one that was left out, nor "inf" for a word.
static void note_bad_value(ProseScanner *scanner, const ProseLabel *label, const Connector *connector) {
    const char *value = connector->value + strspn(connector->value, QUOTES);
    if (is_one_of(*value, "([")) value += 1 + strspn(value + 1, BLANKS);
    bool is_infinite = word_is_listed(value, word_length(value), "inf infinity nan");
    if (!is_one_of(connector->mark, ":=") || scanner->words || scanner->in_comment || label->quantity >= QUANTITIES)
        return;
    if (!is_infinite && (label->quantity > CENTRE_IM || label->is_point)) return;
    Statement *slot = &scanner->statements->quantities[label->quantity];
    if (slot->at) return;
    *slot = (Statement){.at = label->start, .words = value};
    slot->length = connector->next_line ? 0 : strcspn(value, QUOTES "\n");
}

const char *scan_labelled(ProseScanner *scanner, const char *text) {
    ProseLabel labels[MOST_LABEL_WORDS];
    int count = labels_at(labels, text, scanner->parts_under_heading ? scanner->heading : 0);
    for (const ProseLabel *label = labels; label < labels + count; label++) {
        Connector connector = connector_after(scanner, label);
        if (is_ruled_out(scanner, label) || is_chance(scanner, label, &connector)) continue;
        Confidence confidence =
            scanner_confidence(scanner, !scanner->words && (connector.mark || scanner->starts_line));
        if (text == scanner->member && is_one_letter(label)) confidence = MIN(confidence, QUALIFIED);
        const char *end = starts_expression(label, &connector)
                              ? NULL
                              : scan_value(scanner, label, connector.value, JOINS_ALL, confidence);
        if (!end && label->is_point) note_heading(scanner, label, &connector);
        if (!end && label->is_point && *connector.value == '{') return connector.value;
        if (!end) {
            note_bad_value(scanner, label, &connector);
            continue;
        }
        note_part(scanner, label);
        note_dash(scanner->statements, label, &connector);
        note_dialect(scanner->statements, label, &connector);
        return end;
    }
    return NULL;
}

// Those that have labels of their own come here only with a value that scan_value does not know.
const char *scan_setting(ProseScanner *scanner, const char *text) {
    char name[MOST_KEY_LENGTH + 1];
    const Setting *setting = NULL;
    ProseLabel label = {.start = text};
    for (int length = 0; length < MOST_KEY_LENGTH && (is_letter(text[length]) || is_one_of(text[length], " -_"));) {
        name[length] = text[length];
        name[++length] = '\0';
        if (is_letter(text[length]) || !is_letter(text[length - 1]) || !setting_find(name)) continue;
        setting = setting_find(name);
        label.end = text + length;
    }
    if (!setting || is_spelt(&label, "re im zoom rotate power julia")) return NULL;
    SourcePart part = source_part_named(setting->name);
    if (part != SOURCE_STEP && part != SOURCE_PARTS) return NULL; // prose/typed_words.h
    Connector connector = connector_after(scanner, &label);
    if ((scanner->words && connector.mark != 'o') || starts_expression(&label, &connector)) return NULL;
    if (!is_one_of(connector.mark, ":=|o") && !(scanner->starts_line && number_starts(connector.value))) return NULL;
    Confidence confidence = scanner_confidence(scanner, true);
    const char *end = scan_words_value(scanner, setting, text, connector.value, confidence);
    if (!end && !setting->value && connector.mark == 'o' &&
        scan_words_value(scanner, setting, text, "true", confidence))
        end = label.end;
    if (end) note_dialect(scanner->statements, &label, &connector);
    return end;
}
