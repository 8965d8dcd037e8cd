// Numbers with no label before them.
#include "formats/prose/scanner.h"
#include "text/text.h"

// "5000 iterations", "1e7x zoom", "3rd power", or "1e7x" alone.
static const char *scan_label_after(ProseScanner *scanner, const ProseNumber *number, const char *text) {
    ProseLabel labels[MOST_LABEL_WORDS];
    const char *word = number->end + strspn(number->end, " -");
    int count = labels_at(labels, word, 0);
    ProseLabel *label = &labels[MAX(count - 1, 0)];
    bool is_scaled = number->has_exponent || number->unit == UNIT_TIMES;
    Quantity quantity = count && !is_one_of(labels->end[strspn(labels->end, " ")], ":=") ? label->quantity : QUANTITIES;
    bool named = (quantity == ITERATIONS && word_length(word) > 3) ||
                 (quantity >= ZOOM && quantity <= DEPTH && is_scaled) ||
                 (quantity == POWER && number->unit == UNIT_ORDINAL) || (quantity == ROTATION && number->unit);
    if (number->negative && quantity != ROTATION) return NULL;
    if (!named && !(number->unit == UNIT_TIMES && number->has_exponent)) return NULL;
    Statements *statements = scanner->statements;
    statements_add(statements, &statements->quantities[named ? quantity : MAGNIFICATION],
                   (Statement){scanner_confidence(scanner, false), text, .number = *number});
    statements->numbers++;
    return named ? label->end : number->end;
}

// "-0.75 < x < -0.74"
static const char *scan_between(ProseScanner *scanner, const ProseNumber *least, const char *text) {
    ProseLabel labels[MOST_LABEL_WORDS];
    ProseNumber most;
    const char *at = least->end + strspn(least->end, " ");
    if (*at != '<' || !labels_at(labels, at + 1 + strspn(at + 1, "= "), 0) || labels->quantity > C_IM) return NULL;
    at = labels->end + strspn(labels->end, " ");
    if (*at != '<' || !prose_number(&most, at + 1 + strspn(at + 1, "= "), JOINS_COMMAS)) return NULL;
    Statements *statements = scanner->statements;
    Statement *slots = &statements->quantities[labels->quantity % 2 ? Y_MIN : X_MIN];
    statements_add(statements, slots, (Statement){scanner_confidence(scanner, true), text, .number = *least});
    statements_add(statements, slots + 1, (Statement){scanner_confidence(scanner, true), text, .number = most});
    statements->numbers++;
    return most.end;
}

// As "-0,5" is.
static bool may_be_one_number(const char *text) {
    text += is_one_of(*text, "+-");
    text += strspn(text, DIGITS);
    size_t digits = *text == ',' ? strspn(text + 1, DIGITS) : 0;
    return digits && text_ends_line(text + 1 + digits) && !(digits == 1 && text[1] <= '1');
}

// As the "- 3e-14" of "0.36 - 3e-14" is, or a tolerance.
static bool is_later_term(const ProseScanner *scanner, const char *text) {
    const char *start = scanner->statements->text, *before = text;
    while (before > start && before[-1] == ' ') before--;
    if (before - start < 2) return false;
    bool is_operator = text != scanner->name_end && is_one_of(*text, "+-") && text[1] == ' ';
    return text_starts_with(before - 2, "±") || (is_operator && is_one_of(before[-1], DIGITS ")}"));
}

// In a sentence, two whole numbers are seldom a point.
const char *scan_bare_point(ProseScanner *scanner, const char *text) {
    ProseNumber point[2];
    if (may_be_one_number(text) || is_later_term(scanner, text) || !prose_point(point, text, JOINS_IN_LIST))
        return NULL;
    bool is_alone = scanner->starts_line && !scanner->words && ends_clause(point[1].end);
    bool looks_it = point[1].unit || (point[0].has_fraction && point[1].has_fraction) || is_alone ||
                    ((point[0].has_fraction || point[1].has_fraction) && (*text == '(' || point[0].negative));
    if (!looks_it || hypot(prose_rough(&point[0]), prose_rough(&point[1])) > FARTHEST_POINT) return NULL;
    Statements *statements = scanner->statements;
    text += is_one_of(*text, "([") && !is_one_of(point[1].end[-1], ")]}"); // the bracket holds more than the point
    for (int part = 0; part < 2; part++)
        statements_add(statements, &statements->quantities[BARE_RE + part],
                       (Statement){scanner_confidence(scanner, false), text, .number = point[part]});
    if (text - statements->text >= 2 && text[-1] == '/' && is_digit(text[-2]))
        statements_note_unread(statements, text - 2); // as the 12 of "#/12/x/y"
    statements->moves_only = true;
    statements->numbers++;
    return point[1].end;
}

const char *scan_unlabelled(ProseScanner *scanner, const char *text) {
    ProseNumber number;
    const char *end = NULL;
    if (prose_number(&number, text, JOINS_IN_LIST)) {
        end = scan_between(scanner, &number, text);
        if (!end) end = scan_label_after(scanner, &number, text);
    }
    return end ? end : scan_bare_point(scanner, text);
}
