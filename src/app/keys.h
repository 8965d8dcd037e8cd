// The one table of keys, from which the help is made too.
#pragma once

#include "app/actions.h"
#include "app/keyboard.h"
#include "app/labels.h"

enum { MOST_BINDINGS = 3 };

// A row with only a label is a heading, and one without a label shares the line of the row before it.
typedef struct {
    const char *label;
    Binding keys[MOST_BINDINGS];
    Action *action;
    double amount;
    double held_rate;  // repeats of the amount a second, smoothly, while the key is held; 0 for a tap only
    const char *mouse; // a gesture, for the help
} KeyCommand;

extern const KeyCommand key_commands[];
extern const int key_command_count;

// Shift counts only where it makes another command. NULL if there is none.
const KeyCommand *key_command_find(Binding pressed);
// Such as "Ctrl+Z".
UiLabel binding_label(Binding binding);
