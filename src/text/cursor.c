#include "text/cursor.h"

#include "text/text.h"

void cursor_skip(TextCursor *cursor, const char *set) {
    while (is_one_of(*cursor->at, set)) cursor_step(cursor);
}

void cursor_finish_line(TextCursor *cursor) {
    cursor->at += strcspn(cursor->at, "\n");
}
