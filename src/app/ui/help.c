#include "app/ui/help.h"

#include "app/keys.h"
#include "app/ui/ui.h"

enum { PADDING = 18, KEYS_WIDTH = 166, COLUMN_WIDTH = 370 };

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
static const KeyCommand *draw_line(const KeyCommand *first, const KeyCommand *end) {
    const KeyCommand *next = first;
    do draw_keys(next++);
    while (next < end && !next->label);
    ui_beside(KEYS_WIDTH);
    ui_text(UI_PLAIN, first->label);
    return next;
}

static void draw_column(const KeyCommand *first, const KeyCommand *end) {
    ui_begin_group();
    for (const KeyCommand *command = first; command < end;) {
        if (!is_heading(command)) {
            command = draw_line(command, end);
            continue;
        }
        if (command > first) ui_gap(4);
        ui_text(UI_ACCENT, command++->label);
    }
    ui_end_group();
}

void help_draw(Position size) {
    const KeyCommand *end = key_commands + key_command_count, *half = key_commands + key_command_count / 2;
    while (half < end && !is_heading(half)) half++;
    ui_begin_card(
        &(UiCard){"help", size.x / 2, size.y / 2, 0.5, 0.5, .padding = PADDING, .opacity = 1, .interactive = true});
    draw_column(key_commands, half);
    if (size.x >= 2 * COLUMN_WIDTH + 2 * PADDING) ui_beside(PADDING + COLUMN_WIDTH + PADDING);
    draw_column(half, end);
    ui_end_card();
}
