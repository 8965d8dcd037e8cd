// One pass over a hand-written text. Each `scan_` function takes a place in it, and returns the place past what it
// understood there, or NULL if that is nothing.
#pragma once

#include "formats/prose/statements.h"

typedef struct {
    Statements *statements;
    LocationBuilder trial;      // on which a setting's value is tried
    int words;                  // that were not understood, since the clause or the last statement began
    Qualifier qualifier;        // of the last of them
    Qualifier object_qualifier; // of the key whose braces are open, as in "light: {x: 1}"
    const char *member;         // the last name that stood after a "." or a "->"
    bool reads_commented_out;
    const char *name_end; // of the last formula that was named or written
    bool starts_line;     // nothing has been understood or parted on this line
    bool line_has_value, in_comment;
    Senses heading;
    int parts_under_heading;
    int numbers;            // as the statements counted them when line_has_value was last set
    const char *formula_at; // where a label has announced a formula
} ProseScanner;

// The confidence of what is stated here, under a label of its own or not.
Confidence scanner_confidence(const ProseScanner *scanner, bool labelled);
// Whether the word stands after the dashes of an option.
bool is_option(const ProseScanner *scanner, const char *word);
// Whether a statement could end here.
bool ends_clause(const char *text);

// A label and its value.
const char *scan_labelled(ProseScanner *scanner, const char *text);
// The value of a label, with `joins` as prose_number takes them.
const char *scan_value(ProseScanner *scanner, const ProseLabel *label, const char *value, int joins,
                       Confidence confidence);
// A number with its label after it, a range round a label, or a point.
const char *scan_unlabelled(ProseScanner *scanner, const char *text);
const char *scan_bare_point(ProseScanner *scanner, const char *text);
// One of our own settings by its name, with a value that it takes as it stands.
const char *scan_setting(ProseScanner *scanner, const char *text);
// A row of labels and then one of values: a table, or "(x, y) = (1, 2)".
const char *scan_columns(ProseScanner *scanner, const char *text);
// A formula by its name or its equation.
const char *scan_formula(ProseScanner *scanner, const char *text);
// Whether scan_formula takes the equation that starts here.
bool scanner_knows_equation(const char *text);
// "#f0c040", "0xf0c040", "rgb(240, 192, 64)" or "(240, 192, 64)".
const char *scan_color(const char *text, uint8_t rgb[3]);
