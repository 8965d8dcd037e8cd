// What a hand-written text states, gathered before any of it is applied, since one part tells what another means.
#pragma once

#include "formats/prose/labels.h"
#include "formats/syntax/reading.h"
#include "text/prose_number.h"

enum { QUOTE_SIZE = 64 };
// Two numbers that lie farther out than this were written for some other purpose.
enum { FARTHEST_POINT = 10 };

// Of two statements of one thing, the surer counts. A qualified one, such as "initial zoom", is a guess.
typedef enum { UNSTATED, IN_COMMENT, QUALIFIED, IN_PROSE, LABELLED } Confidence;

typedef struct {
    Confidence confidence;
    const char *at; // where it starts in the text
    ProseNumber number;
    const char *words; // the value, if it is no number; with UNSTATED, one that should have been
    size_t length;
    bool is_key;    // a mark such as "=" follows its label
    bool is_loose;  // as its label is
    bool has_rival; // that is as sure, and came later
    bool used;
} Statement;

typedef struct {
    const char *text;
    Statement quantities[QUANTITIES];
    Statement settings[MOST_SETTINGS]; // in the order of location_settings, with values that those take as they stand
    Statement julia;                   // that it is a Julia set, or with the words "off" that it is none
    const char *kind;                  // the label, other than "formula", that names the fractal
    bool doubts_formula;               // the Mandelbrot set is named too, or the name is a remark on some value
    const char *multibrot;             // where it asks for some other power than 2
    const char *clash[2];              // two labelled values of one thing
    const char *unsupported, *typo;    // the label of a formula that we lack, and a misspelt key
    const char *typo_of;               // the name that was meant
    const char *first_stray;           // a line that starts with a number, and is no point
    const char *dash;                  // a coordinate after a dash that may be its sign
    bool dashes_part;                  // another line shows that it is not
    bool has_colons, has_own_key, has_real, has_imag; // whose dialect it is
    bool has_commented_out;                           // settings, which were passed over
    bool moves_only;                                  // the centre was given as one point
    int numbers;                                      // of the statements that are more than a passing word
    int unread_count, figures;                        // the second counts those that are a line of one number
    const char *quoted_from, *quoted_to;              // the last of them
    char unread[320];                                 // quotes of what was not
} Statements;

// Puts it in its slot, unless one that counts as much is there.
void statements_add(Statements *statements, Statement *slot, Statement statement);
bool statements_have(const Statements *statements, Quantity first, Quantity last);
Statement *statements_setting(Statements *statements, const char *name);
// Notes that the words at this place were not understood.
void statements_note_unread(Statements *statements, const char *at);
// The key and the value at this place, or the few words round it.
const char *statements_quote(const Statements *statements, const char *at, char quote[QUOTE_SIZE]);
int statements_line(const Statements *statements, const char *at);

// Gathers them from text without markup, and any colours into `colors`.
bool statements_find(Statements *statements, PaletteChoice *colors, Reading *reading);
bool statements_apply(Statements *statements, const PaletteChoice *colors, Reading *reading);
