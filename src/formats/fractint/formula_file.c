#include "formats/fractint/formula_file.h"

#include <stdlib.h>

#include "formats/fractint/compact.h"
#include "text/text.h"

enum { LONGEST_NAME = 18 }; // that Fractint heeds

// Code in other languages has braces round a "pixel" too.
static bool looks_the_part(const BracedBlock *formula) {
    char *text = frm_compact(formula->body.at);
    bool fits = text && !text[strspn(text, DIGITS "abcdefghijklmnopqrstuvwxyz_.,:=<>!&|+-*/^()" PAIR_MARK)] &&
                strchr(text, '=') && strchr(text, ':') && strpbrk(strchr(text, ':'), "|<>=");
    free(text);
    return fits;
}

bool frm_is_file(const char *text) {
    bool found = false;
    TextCursor cursor = {text, 1};
    for (BracedBlock block; braced_next_block(&cursor, &block);) {
        if (block.kind == BLOCK_SAVED_ENTRY) return false;
        found = found || (block.kind == BLOCK_FORMULA && looks_the_part(&block));
    }
    return found;
}

bool frm_find(BracedBlock *formula, const char *text, const char *name) {
    size_t length = MIN(strlen(name), LONGEST_NAME);
    for (TextCursor cursor = {text, 1}; braced_next(&cursor, BLOCK_FORMULA, formula);)
        if (MIN(strlen(formula->name), LONGEST_NAME) == length && letters_match(formula->name, name, length))
            return true;
    return false;
}
