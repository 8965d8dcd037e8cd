#include "formula/mistake.h"

#include <string.h>

bool mistake_report(const Mistake *mistake, const char *text, Error *error) {
    const Error *cause = &mistake->error;
    if (cause->status != STATUS_BAD_INPUT) return *error = *cause, false;
    int line = 1, column = 1;
    for (int at = 0; at < mistake->start; at++) {
        line += text[at] == '\n';
        column = text[at] == '\n' ? 1 : column + 1;
    }
    if (strchr(text, '\n')) return FAIL(error, cause->status, "line %d, column %d: %s", line, column, cause->message);
    return FAIL(error, cause->status, "column %d: %s", column, cause->message);
}
