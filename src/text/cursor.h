// A place in a text, with its line.
#pragma once

typedef struct {
    const char *at;
    int line;
} TextCursor;

// Returns the character that it passed. It stays at the end.
static inline char cursor_step(TextCursor *cursor) {
    char passed = *cursor->at;
    cursor->line += passed == '\n';
    cursor->at += passed != '\0';
    return passed;
}

void cursor_skip(TextCursor *cursor, const char *set);
// Up to the line's "\n", not past it.
void cursor_finish_line(TextCursor *cursor);
