// Goes through the text clause by clause, and notes what looks like a setting but was not understood.
#include "formats/prose/scanner.h"

#include "formats/prose/switches.h"
#include "formats/settings/values.h"
#include "text/text.h"

enum { MOST_KEY_WORDS = 3, MOST_WORDS = 50000 };

Confidence scanner_confidence(const ProseScanner *scanner, bool labelled) {
    return scanner->in_comment ? IN_COMMENT : scanner->qualifier ? QUALIFIED : labelled ? LABELLED : IN_PROSE;
}

bool is_option(const ProseScanner *scanner, const char *word) {
    return word - scanner->statements->text >= 2 && word[-1] == '-' && is_one_of(word[-2], "- ");
}

bool ends_clause(const char *text) {
    text += strspn(text, " \"'");
    return text_ends_line(text) || is_one_of(*text, ",;|&(){}]#.");
}

const char *scan_color(const char *text, uint8_t rgb[3]) {
    if (*text == '#') return text_scan_color(text + 1, rgb);
    if (text_starts_with(text, "0x") && strspn(text + 2, HEX_DIGITS) >= 6) return text_scan_color(text + 2, rgb);
    if (text_starts_with(text, "rgb")) text += strlen("rgb") + (text[3] == 'a');
    if (!is_one_of(*text++, "([") || value_scan_levels(&text, rgb) < 3) return NULL;
    text += strspn(text, " ,." DIGITS);
    return is_one_of(*text, ")]") ? text + 1 : NULL;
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
                          ? letters > 3 && setting->since_format < 3 // "params" and "stars" are no typos
                          : word_is_listed(setting->name, letters, "zoom iterations") && number_starts(mark + 1);
        if (!counts || !name_is_near(name, setting->name)) continue;
        scanner->statements->typo = word;
        scanner->statements->typo_of = setting->name;
        return;
    }
}

// Where the next part of an identifier such as "hoverX", "m_zoom" or "this.zoom" starts; NULL if it has no more, or if
// it is neither given a value nor called.
static const char *next_part(const char *word) {
    enum { MOST_LENGTH = 48 };
    const char *part = word + 1;
    while (is_letter(*part) && !(is_capital(*part) && !is_capital(part[-1]))) part++;
    part += text_starts_with(part, "->") ? 2 : is_one_of(*part, "_.-");
    const char *end = part;
    while (end - word < MOST_LENGTH && (is_letter(*end) || is_one_of(*end, DIGITS "_.->"))) end++;
    bool is_used = *end == '(' || is_one_of(*skip_spaces(end + is_one_of(*end, QUOTES)), ":=");
    return is_letter(*part) && is_used ? part : NULL;
}

// An object may have any name, so only a known one qualifies its members.
static const char *pass_prefix(ProseScanner *scanner, const char *word, const char *part) {
    bool is_object = is_one_of(part[-1], ".>");
    size_t length = MIN(word_length(word), (size_t)(part - word));
    Qualifier qualifier = word_qualifier(word, length, !is_object);
    bool follows_prefix = word > scanner->statements->text && !is_one_of(word[-1], BLANKS);
    Qualifier kept = follows_prefix ? scanner->qualifier : scanner->object_qualifier;
    scanner->qualifier = MAX(qualifier, kept);
    scanner->member = is_object ? part : NULL;
    scanner->words = MAX(scanner->words, 1);
    return part;
}

// The file that a command line opens is not at hand, and the one that it writes is of no account.
static const char *pass_word(ProseScanner *scanner, const char *text) {
    const char *end = past_word(text), *part = next_part(text);
    if (is_option(scanner, text) && word_is_listed(text, end - text, "o output")) {
        end += strspn(end, " =");
        return end + strcspn(end, BLANKS);
    }
    if (scanner->starts_line && !scanner->words && !scanner->in_comment) note_typo(scanner, text);
    if (part) return pass_prefix(scanner, text, part);
    const char *extension = end;
    while (extension > text && extension[-1] != '.') extension--;
    if (!scanner->in_comment && (is_option(scanner, text) ||
                                 (extension > text && word_is_listed(extension, end - extension, "mscope kfr toml"))))
        statements_note_unread(scanner->statements, text);
    if (word_is_listed(text, end - text, "a an the")) return end;
    Qualifier kept = word_is_of_label(text) ? scanner->qualifier : scanner->object_qualifier;
    scanner->qualifier = MAX(word_qualifier(text, word_length(text), false), kept);
    scanner->words += !word_is_listed(text, end - text, "and with at");
    return end;
}

static void start_clause(ProseScanner *scanner, bool starts_line) {
    scanner->words = 0;
    scanner->qualifier = scanner->object_qualifier;
    scanner->starts_line = starts_line;
    if (starts_line) scanner->line_has_value = scanner->in_comment = false;
}

// Past the bullet or the number of an item in a list.
static const char *start_line(ProseScanner *scanner, const char *text) {
    start_clause(scanner, true);
    text += strspn(text, BLANKS ">|*");
    const char *end = scanner->reads_commented_out ? NULL : scan_commented_out(text);
    scanner->statements->has_commented_out |= end != NULL;
    if (end) return end;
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
    if (text_starts_with(text, "<=")) return text + 2;
    if (*text == '#' && is_letter(text[1]) && text[1 + word_length(text + 1)] != '=') return past_word(text);
    if (is_one_of(*text, ":=")) *suspect = suspect_after_mark(scanner, text);
    if (is_one_of(*text, ":=") && *skip_spaces(text + 1) == '{' && scanner->qualifier != QUALIFIER_UNKNOWN)
        scanner->object_qualifier = scanner->qualifier;
    if (*text == '}') scanner->qualifier = scanner->object_qualifier = QUALIFIER_NONE;
    if (text_starts_with(text, "# ") || text_starts_with(text, "//")) scanner->in_comment = true;
    if (is_one_of(*text, ",;:=|&?!.({[/") || text_starts_with(text, "--") || text_starts_with(text, " - "))
        start_clause(scanner, scanner->starts_line && !scanner->words);
    return text + 1;
}

static const char *scan_statement(ProseScanner *scanner, const char *text) {
    if (number_starts(text) && *text != ' ') return scan_unlabelled(scanner, text);
    if (is_one_of(*text, "([") && number_starts(text + 1)) return scan_bare_point(scanner, text);
    if (!is_letter(*text)) return *text == '(' ? scan_formula(scanner, text) : NULL;
    bool on = false;
    const char *end = scan_enabled(text, &on);
    if (!on || !end) end = scan_disabled_object(text);
    if (!end && !scanner->words) end = scan_columns(scanner, text);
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
            if (end[-1] == '}') scanner->object_qualifier = QUALIFIER_NONE;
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

static bool scan_afresh(Statements *statements, PaletteChoice *colors, bool reads_commented_out, Reading *reading) {
    *statements = (Statements){.text = statements->text};
    *colors = (PaletteChoice){0};
    ProseScanner scanner = {.statements = statements, .reads_commented_out = reads_commented_out};
    builder_init(&scanner.trial, NULL);
    bool found = scan_text(&scanner, colors, reading);
    builder_clear(&scanner.trial);
    return found;
}

// What is commented out is off, unless the text has no place without it.
bool statements_find(Statements *statements, PaletteChoice *colors, Reading *reading) {
    if (!scan_afresh(statements, colors, false, reading)) return false;
    return !statements->has_commented_out || statements_have(statements, CENTRE_RE, Y_MAX) ||
           scan_afresh(statements, colors, true, reading);
}
