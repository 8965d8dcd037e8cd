#include "formats/prose/connector.h"

#include "text/text.h"

enum { MOST_CONNECTOR_PARTS = 5 };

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

// Past the name of a type of number, or of what makes one: "f64", "new BigDecimal", "std::complex<double>".
static const char *past_type(const char *at) {
    static const char types[] = "as long int float double number string str decimal bigdecimal big usize "
                                "f32 f64 i32 i64 u32 u64 float32 float64 complex complex64 complex128 "
                                "vec2 dvec2 float2 double2 vector2 point tuple array mpf mpc mpfr new from std glm np";
    for (;;) {
        size_t length = word_length(at);
        length += strspn(at + length, DIGITS);
        if (!word_is_listed(at, length, types)) return at;
        at += length + strspn(at + length, " :<>");
        at += *at == '.' && is_letter(at[1]);
    }
}

// The type of "let x: f64 = 1" or "var x float64 = 1", or the accessors of a property in C#.
static const char *past_annotation(const char *at) {
    enum { MOST_LENGTH = 40 };
    static const char accessors[] = " { get; set; }";
    if (text_starts_with(at, accessors)) return at + strlen(accessors);
    const char *type = at + strspn(at, *at == ':' ? ": &([" : " "), *end = past_type(type);
    if (type == at || end == type) return at;
    while (end - at < MOST_LENGTH && (is_letter(*end) || is_one_of(*end, DIGITS " ,;<>()[]"))) end++;
    return *end == '=' ? end : at;
}

Connector connector_after(const ProseScanner *scanner, const ProseLabel *label) {
    Connector connector = {.mark = is_option(scanner, label->start) ? 'o' : '\0'};
    const char *at = past_annotation(label->end);
    if (is_one_of(at[strspn(at, ".")], ":=")) at += strspn(at, ".");
    if (text_starts_with(at, " - ") && !connector.mark) {
        connector.mark = '-';
        at += 2;
    }
    for (int part = 0; part < MOST_CONNECTOR_PARTS; part++) {
        at = pass_mark(at + strspn(at, connector.mark ? " *" : " *_)]" QUOTES), &connector.mark);
        size_t length = word_length(at);
        if (word_is_listed(at, length,
                           "is are was of at to by on in from near about around approx approximately "
                           "roughly nearly almost over equals equal reaches reached set")) {
            connector.worded = true;
            at += length + (at[length] == '.' && at[length + 1] == ' ');
        }
    }
    if (connector.mark && is_one_of(*past_type(at), "({")) at = past_type(at);
    connector.next_line = *at == '\n' && (connector.mark || (scanner->starts_line && !scanner->words));
    connector.value = connector.next_line ? at + strspn(at, BLANKS ">|") : at;
    if (is_one_of(connector.mark, ",;/") &&
        (connector.next_line || (connector.mark != '/' && (scanner->words || !scanner->starts_line))))
        connector.value = "";
    return connector;
}

static const char *past_term(const char *at) {
    if (is_digit(*at)) return at + strspn(at, DIGITS "_.eEf");
    while (is_letter(*at) || is_one_of(*at, DIGITS "_.") || text_starts_with(at, "::")) at += 1 + (*at == ':');
    return at;
}

// The same signs part the items of a list, but then a label follows them, or a remark after a dash.
bool connector_value_goes_on(const Connector *connector, const ProseNumber *number) {
    const char *sign = number->end[-1] == '*' ? number->end - 1 : skip_spaces(number->end);
    size_t length = text_starts_with(sign, "<<") ? 2 : is_one_of(*sign, "+-*/") || text_starts_with(sign, "x 10");
    const char *term = skip_spaces(sign + length), *end = skip_spaces(past_term(term));
    if (!length || (!is_digit(*term) && connector->mark != '=')) return false;
    if (text_ends_line(end)) return end > term && (*sign != '-' || is_digit(*term));
    return *end == '(' || (end > term && is_one_of(*end, ",;)+-*/"));
}
