#include "app/ui/help.h"

#include <stdlib.h>

#include "app/keys.h"
#include "app/ui/layout.h"

enum { PADDING = 18, KEYS_WIDTH = 176, LEAST_COLUMN = 350, WIDEST_COLUMN = 390, MOST_COLUMNS = 3, SCROLL_BAR = 10 };

static bool is_heading(const KeyCommand *command) {
    return !command->action && !command->mouse;
}

static void draw_keys(const KeyCommand *command) {
    for (const Binding *key = command->keys; key < command->keys + MOST_BINDINGS && key->code; key++) {
        ui_keycap(binding_label(*key).text);
        ui_beside(0);
    }
    if (!command->mouse) return;
    ui_keycap(command->mouse);
    ui_beside(0);
}

// Returns the row after those that it drew.
static const KeyCommand *draw_line(const KeyCommand *first, const KeyCommand *end, double width) {
    const KeyCommand *next = first;
    do draw_keys(next++);
    while (next < end && !next->label);
    ui_beside(KEYS_WIDTH);
    ui_paragraph(UI_PLAIN, first->label, width - KEYS_WIDTH);
    return next;
}

static void draw_column(const KeyCommand *first, const KeyCommand *end, double width) {
    ui_begin_group();
    for (const KeyCommand *command = first; command < end;) {
        if (!is_heading(command)) {
            command = draw_line(command, end, width);
            continue;
        }
        if (command > first) ui_gap(4);
        ui_text(UI_ACCENT, command++->label);
    }
    ui_end_group();
}

// The heading nearest to a row, or the end. Of two it is the later, since the first rows share more lines.
static const KeyCommand *break_near(int row) {
    int best = key_command_count;
    for (int i = 0; i < key_command_count; i++)
        if (is_heading(&key_commands[i]) && abs(i - row) <= abs(best - row)) best = i;
    return key_commands + best;
}

// In a small window it has fewer columns, wraps its lines and scrolls. It leaves the button that closes it free.
void help_draw(Position size) {
    double room = size.x - 2 * MARGIN - PADDING - SCROLL_BAR;
    int columns = CLAMP((int)(room / (LEAST_COLUMN + PADDING)), 1, MOST_COLUMNS);
    double width = CLAMP(floor(room / columns) - PADDING, KEYS_WIDTH + 60, WIDEST_COLUMN);
    ui_begin_card(&(UiCard){"help", size.x / 2, (size.y - STATUS_ROOM) / 2, 0.5, 0.5, .most_height = card_room(size.y),
                            .padding = PADDING, .even = true, .opacity = 1, .interactive = true});
    for (int i = 0; i < columns; i++) {
        if (i > 0) ui_beside(PADDING + i * (width + PADDING));
        draw_column(break_near(key_command_count * i / columns), break_near(key_command_count * (i + 1) / columns),
                    width);
    }
    ui_end_card();
}
