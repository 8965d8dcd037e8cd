// Goes through the text clause by clause, and notes what looks like a setting but was not understood.
#include "formats/prose/scanner.h"

#include "formats/settings/values.h"
#include "text/text.h"

enum { MOST_KEY_WORDS = 3, MOST_WORDS = 50000 };

Confidence scanner_confidence(const ProseScanner *scanner, bool labelled) {
    return scanner->in_comment ? IN_COMMENT : labelled ? LABELLED : IN_PROSE;
}

bool ends_clause(const char *text) {
    text += strspn(text, " \"'");
    return text_ends_line(text) || is_one_of(*text, ",;|&(){}]#.");
}

const char *scan_color(const char *text, uint8_t rgb[3]) {
    if (*text == '#') return text_scan_color(text + 1, rgb);
    if (text_starts_with(text, "0x")) return text_scan_color(text + 2, rgb);
    if (text_starts_with(text, "rgb")) text += strlen("rgb") + (text[3] == 'a');
    if (!is_one_of(*text++, "([") || value_scan_levels(&text, rgb) < 3) return NULL;
    text += strspn(text, " ,." DIGITS);
    return is_one_of(*text, ")]") ? text + 1 : NULL;
}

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
    if (*at != '<' || !labels_at(labels, at + 1 + strspn(at + 1, " "), 0) || labels->quantity > C_IM) return NULL;
    at = labels->end + strspn(labels->end, " ");
    if (*at != '<' || !prose_number(&most, at + 1 + strspn(at + 1, " "), JOINS_COMMAS)) return NULL;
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

// In a sentence, two whole numbers are seldom a point.
static const char *scan_bare_point(ProseScanner *scanner, const char *text) {
    ProseNumber point[2];
    if (may_be_one_number(text) || !prose_point(point, text, JOINS_IN_LIST)) return NULL;
    bool is_alone = scanner->starts_line && !scanner->words && ends_clause(point[1].end);
    bool looks_it = point[1].unit || (point[0].has_fraction && point[1].has_fraction) || is_alone ||
                    ((point[0].has_fraction || point[1].has_fraction) && (*text == '(' || point[0].negative));
    if (!looks_it || hypot(prose_rough(&point[0]), prose_rough(&point[1])) > FARTHEST_POINT) return NULL;
    Statements *statements = scanner->statements;
    for (int part = 0; part < 2; part++)
        statements_add(statements, &statements->quantities[BARE_RE + part],
                       (Statement){scanner_confidence(scanner, false), text, .number = point[part]});
    statements->moves_only = true;
    statements->numbers++;
    return point[1].end;
}

static const char *past_word(const char *text) {
    do text++;
    while (is_letter(*text) || is_digit(*text) || (*text & 0x80) || (is_one_of(*text, "'.") && is_letter(text[1])) ||
           (is_one_of(*text, ".:-") && is_digit(text[-1]) && is_digit(text[1])));
    return text;
}

// Dates and counts stand in any prose. A number that is long, or has a line nearly to itself, was meant for us.
static const char *pass_number(ProseScanner *scanner, const char *text) {
    enum { LEAST_TELLING_LENGTH = 6 };
    ProseNumber number;
    bool is_number = prose_number(&number, text, JOINS_IN_LIST);
    const char *end = is_number ? number.end : past_word(number.end ? number.end - 1 : text);
    bool is_alone =
        scanner->starts_line && scanner->words <= MOST_KEY_WORDS && text_ends_line(end + strspn(end, " ,;|\""));
    bool is_telling = is_number && (number.has_exponent || (number.has_fraction && end - text >= LEAST_TELLING_LENGTH));
    if (!scanner->in_comment && (scanner->line_has_value || is_telling || (is_alone && is_number)))
        statements_note_unread(scanner->statements, text);
    if (scanner->starts_line && !scanner->words && !scanner->statements->first_stray)
        scanner->statements->first_stray = text;
    scanner->words++;
    return end;
}

static const char *scan_unlabelled(ProseScanner *scanner, const char *text) {
    ProseNumber number;
    const char *end = NULL;
    if (prose_number(&number, text, JOINS_IN_LIST)) {
        end = scan_between(scanner, &number, text);
        if (!end) end = scan_label_after(scanner, &number, text);
    }
    return end ? end : scan_bare_point(scanner, text);
}

// A key of ours that is misspelt would give another view. Colons follow many other words, so fewer keys count there.
static void note_typo(ProseScanner *scanner, const char *word) {
    enum { MOST_LENGTH = 24 };
    size_t length = word_length(word);
    const char *mark = word + length + strspn(word + length, " ");
    if (length >= MOST_LENGTH || !is_one_of(*mark, ":=") || word_is_of_label(word)) return;
    char name[MOST_LENGTH];
    snprintf(name, sizeof name, "%.*s", (int)length, word);
    for (const Setting *setting = location_settings; setting->name && !setting_find(name); setting++) {
        size_t letters = strlen(setting->name);
        bool counts = *mark == '='
                          ? letters > 3
                          : word_is_listed(setting->name, letters, "zoom iterations") && number_starts(mark + 1);
        if (!counts || !name_is_near(name, setting->name)) continue;
        scanner->statements->typo = word;
        scanner->statements->typo_of = setting->name;
        return;
    }
}

// The file that a command line opens is not at hand, and the one that it writes is of no account.
static const char *pass_word(ProseScanner *scanner, const char *text) {
    const char *end = past_word(text), *start = scanner->statements->text;
    bool is_option = text - start >= 2 && text[-1] == '-' && is_one_of(text[-2], "- ");
    if (is_option && word_is_listed(text, end - text, "o output")) {
        end += strspn(end, " =");
        return end + strcspn(end, BLANKS);
    }
    const char *extension = end;
    while (extension > text && extension[-1] != '.') extension--;
    if (!scanner->in_comment &&
        (is_option || (extension > text && word_is_listed(extension, end - extension, "mscope kfr toml"))))
        statements_note_unread(scanner->statements, text);
    if (scanner->starts_line && !scanner->words && !scanner->in_comment) note_typo(scanner, text);
    scanner->spoiled = word_spoils_label(text) || (scanner->spoiled && word_is_of_label(text));
    scanner->words += !word_is_listed(text, end - text, "a an and with at the");
    return end;
}

static void start_clause(ProseScanner *scanner, bool starts_line) {
    scanner->words = 0;
    scanner->spoiled = false;
    scanner->starts_line = starts_line;
    if (starts_line) scanner->line_has_value = scanner->in_comment = false;
}

// Past the bullet or the number of an item in a list.
static const char *start_line(ProseScanner *scanner, const char *text) {
    start_clause(scanner, true);
    text += strspn(text, BLANKS ">|*");
    size_t digits = strspn(text, DIGITS);
    if (digits && digits <= 2 && is_one_of(text[digits], ".)") && text[digits + 1] == ' ') return text + digits + 2;
    bool is_bullet = is_one_of(*text, "-+") && text[1] == ' ' && !is_digit(text[2]);
    scanner->in_comment = *text == ';';
    return text + is_bullet;
}

// A key's value is suspect until something of it is understood.
static const char *suspect_after_mark(const ProseScanner *scanner, const char *mark) {
    const char *value = mark + 1 + strspn(mark + 1, " *\"'");
    if (!scanner->words || scanner->in_comment || text_ends_line(value) || is_one_of(*value, "{[=|")) return NULL;
    return scanner->words <= MOST_KEY_WORDS || number_starts(value) ? mark : NULL;
}

// Hashtags say little of the picture.
static const char *pass_sign(ProseScanner *scanner, const char *text, const char **suspect) {
    if (*text == '\n') return start_line(scanner, text);
    if (*text == '#' && is_letter(text[1]) && text[1 + word_length(text + 1)] != '=') return past_word(text);
    if (is_one_of(*text, ":=")) *suspect = suspect_after_mark(scanner, text);
    if (text_starts_with(text, "# ") || text_starts_with(text, "//")) scanner->in_comment = true;
    if (is_one_of(*text, ",;:=|&?!.({[/") || text_starts_with(text, "--") || text_starts_with(text, " - "))
        start_clause(scanner, scanner->starts_line && !scanner->words);
    return text + 1;
}

static const char *scan_statement(ProseScanner *scanner, const char *text) {
    if (number_starts(text) && *text != ' ') return scan_unlabelled(scanner, text);
    if (is_one_of(*text, "([") && number_starts(text + 1)) return scan_bare_point(scanner, text);
    if (!is_letter(*text)) return *text == '(' ? scan_formula(scanner, text) : NULL;
    const char *end = scanner->words ? NULL : scan_columns(scanner, text);
    if (!end) end = scan_labelled(scanner, text);
    if (!end) end = scan_setting(scanner, text);
    return end ? end : scan_formula(scanner, text);
}

// A word straight after a labelled value may change it, as in "10 gazillion" or "30 clockwise".
static const char *suspect_after_value(const ProseScanner *scanner, const char *start, const char *end) {
    bool is_value = is_digit(end[-1]) || (scanner->formula_at && scanner->formula_at > start);
    const char *next = end + strspn(end, " ");
    bool is_joining = word_is_listed(next, word_length(next), "and with at a");
    return scanner->starts_line && !scanner->words && !scanner->in_comment && is_letter(*next) && !is_joining &&
                   is_value
               ? next
               : NULL;
}

static bool scan_text(ProseScanner *scanner, PaletteChoice *colors, Reading *reading) {
    Statements *statements = scanner->statements;
    const char *suspect = NULL;
    int words = 0;
    for (const char *at = start_line(scanner, statements->text); *at;) {
        uint8_t rgb[3];
        bool is_word = is_letter(*at) || (*at != ' ' && number_starts(at) && *at != ',');
        words += is_word || *at == '(';
        if (words > MOST_WORDS) return REFUSE(reading, 0, "it has too many words for a location written by hand");
        const char *end = scan_color(at, rgb);
        if (end && !palette_add_stop(colors, rgb, reading->error)) return false;
        if (!end && (is_word || is_one_of(*at, "(["))) end = scan_statement(scanner, at);
        if (suspect && !end && (is_word || *at == '\n')) statements_note_unread(statements, suspect);
        if (end) {
            suspect = suspect_after_value(scanner, at, end);
            start_clause(scanner, false);
            scanner->line_has_value = statements->numbers > scanner->numbers || scanner->line_has_value;
            scanner->numbers = statements->numbers;
            at = end;
        } else {
            if (is_word || *at == '\n') suspect = NULL;
            at = !is_word         ? pass_sign(scanner, at, &suspect)
                 : is_letter(*at) ? pass_word(scanner, at)
                                  : pass_number(scanner, at);
        }
    }
    if (suspect) statements_note_unread(statements, suspect);
    return true;
}

bool statements_find(Statements *statements, PaletteChoice *colors, Reading *reading) {
    ProseScanner scanner = {.statements = statements};
    builder_init(&scanner.trial, NULL);
    bool found = scan_text(&scanner, colors, reading);
    builder_clear(&scanner.trial);
    return found;
}
