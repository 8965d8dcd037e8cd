// Labels in a row, and their values in the same order below them or after them.
#include "formats/prose/scanner.h"
#include "text/text.h"

enum { MOST_COLUMNS = 16, MOST_HEADER_LENGTH = 240 };

#define PADDING " \"'()[]"

typedef struct {
    ProseLabel columns[MOST_COLUMNS]; // one without a start is not ours
    int count, known;
    char separator;
    const char *end;
} Header;

static const char *cell_end(const char *at, char separator) {
    while (!text_ends_line(at) && *at != separator) at++;
    return at;
}

static bool measure_header(Header *header, const char *text) {
    header->separator = ' ';
    for (header->end = text; !text_ends_line(header->end) && !is_one_of(*header->end, ":="); header->end++) {
        if (header->end - text > MOST_HEADER_LENGTH) return false;
        if (is_digit(*header->end) && !is_letter(header->end[-1]) && !is_digit(header->end[-1])) return false;
        if (header->separator == ' ' && is_one_of(*header->end, "|,;/")) header->separator = *header->end;
    }
    return *header->end;
}

// Columns that only spaces part must all be ours, since nothing else shows where one ends.
static bool read_header(Header *header, const char *text, char before) {
    if (!measure_header(header, text)) return false;
    header->count = *header->end == '\n' && before == header->separator && is_one_of(before, ",;"); // it has no name
    for (const char *at = text; at < header->end; at += *at == header->separator, at += strspn(at, PADDING)) {
        if (header->count == MOST_COLUMNS) return false;
        ProseLabel labels[MOST_LABEL_WORDS];
        bool known = labels_at(labels, at, 0) > 0;
        const char *after = known ? labels->end + strspn(labels->end, PADDING) : at;
        known = known && (header->separator == ' ' || after >= header->end || *after == header->separator);
        if (!known && (header->separator == ' ' || *header->end != '\n')) return false;
        header->known += known;
        header->columns[header->count++] = known ? *labels : (ProseLabel){0};
        at = known ? after : cell_end(at, header->separator);
    }
    return header->known >= 2;
}

// Past the rule that Markdown draws under a header.
static const char *row_start(const Header *header) {
    const char *at = header->end + 1 + text_starts_with(header->end, ":=");
    for (int rules = 0; rules < 2; rules++) {
        at += strspn(at, BLANKS);
        if (at[strspn(at, " |-:+=")] == '\n') at += strspn(at, " |-:+=");
    }
    at += strspn(at, BLANKS);
    return at + (*at == '|');
}

static const char *read_row(ProseScanner *scanner, const Header *header) {
    const char *at = row_start(header);
    bool is_table = *header->end == '\n', commas_part = header->separator == ',' || !is_table;
    int joins = (commas_part ? 0 : JOINS_COMMAS) | (header->separator == ' ' ? 0 : JOINS_SPACES);
    for (const ProseLabel *column = header->columns; column < header->columns + header->count; column++) {
        at += strspn(at, " ([");
        if (!column->start && number_starts(at)) statements_note_unread(scanner->statements, at);
        const char *end =
            column->start ? scan_value(scanner, column, at, joins, scanner_confidence(scanner, true)) : NULL;
        bool is_name = !column->start || (is_table && column->is_point && is_letter(at[*at == '"']));
        at = end || !is_name ? end : *at == '"' ? cell_end(at + 1, '"') : cell_end(at, header->separator);
        if (!at) return NULL;
        at += strspn(at, PADDING);
        if (is_table && header->separator != ' ' && *at != header->separator && !text_ends_line(at)) return NULL;
        at += is_one_of(*at, "|,;/");
    }
    return is_table && number_starts(at) ? NULL : at;
}

const char *scan_columns(ProseScanner *scanner, const char *text) {
    Header header = {0};
    if (!read_header(&header, text, text > scanner->statements->text ? text[-1] : '\n')) return NULL;
    Statements before = *scanner->statements;
    const char *end = read_row(scanner, &header);
    if (!end) *scanner->statements = before;
    return end;
}
