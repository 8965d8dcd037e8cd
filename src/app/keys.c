#include "app/keys.h"

#include <ctype.h>

enum { CTRL = GLFW_MOD_CONTROL, SHIFT = GLFW_MOD_SHIFT };

// clang-format off
const KeyCommand key_commands[] = {
    {.label = "Move"},
    {.label = "Zoom at the cursor", .mouse = "Wheel"},
    {.label = "Pan", .mouse = "Drag"},
    {NULL, {{GLFW_KEY_LEFT, 0}}, action_pan_right, .amount = -1, .held_rate = 7},
    {NULL, {{GLFW_KEY_RIGHT, 0}}, action_pan_right, .amount = 1, .held_rate = 7},
    {NULL, {{GLFW_KEY_UP, 0}}, action_pan_down, .amount = -1, .held_rate = 7},
    {NULL, {{GLFW_KEY_DOWN, 0}}, action_pan_down, .amount = 1, .held_rate = 7},
    {.label = "Zoom in on a point", .mouse = "Double click"},
    {.label = "Zoom to a box", .mouse = "Right drag"},
    {"Zoom in", {{'+', 0}, {'=', 0}, {GLFW_KEY_PAGE_UP, 0}}, action_zoom, .amount = 1, .held_rate = 5},
    {"Zoom out", {{'-', 0}, {GLFW_KEY_PAGE_DOWN, 0}}, action_zoom, .amount = -1, .held_rate = 5},
    {"Dive toward the cursor", {{' ', 0}}, action_dive, .amount = 0.8, .held_rate = 5, .mouse = "Hold left"},
    {"Climb out", {{' ', SHIFT}}, action_dive, .amount = -0.8, .held_rate = 5, .mouse = "Hold right"},
    {"Rotate", {{',', 0}}, action_turn, .amount = -1, .held_rate = 7},
    {NULL, {{'.', 0}}, action_turn, .amount = 1, .held_rate = 7},
    {.label = "Stretch", .mouse = "Shift+drag"},
    {"Automatic stretch", {{'u', 0}}, .action = action_unstretch},
    {.label = "Save and open"},
    {"Screenshot", {{'s', 0}, {GLFW_KEY_F12, 0}}, .action = action_screenshot},
    {"Save as, open", {{'s', CTRL}}, action_file, .amount = 1},
    {NULL, {{'o', CTRL}}, action_file, .amount = -1},
    {"Copy, paste a location", {{'c', CTRL}}, .action = action_copy},
    {NULL, {{'v', CTRL}}, .action = action_paste, .mouse = "Drop"},
    {"Bookmark; tour", {{'b', 0}}, .action = action_bookmark},
    {NULL, {{'t', 0}}, .action = action_tour},
    {.label = "Window"},
    {"Panel", {{GLFW_KEY_TAB, 0}}, .action = action_panel},
    {"This help", {{'?', 0}, {GLFW_KEY_F1, 0}}, .action = action_help},
    {"Full screen", {{GLFW_KEY_F11, 0}}, .action = action_full_screen},
    {"Close, quit", {{GLFW_KEY_ESCAPE, 0}}, .action = action_escape},
    {NULL, {{'q', CTRL}}, .action = action_quit},
    {.label = "Go"},
    {"Home", {{GLFW_KEY_HOME, 0}}, .action = action_home},
    {"Back", {{'z', CTRL}}, action_history, .amount = -1},
    {"Forward", {{'z', CTRL | SHIFT}}, action_history, .amount = 1},
    {"Minibrot near the cursor", {{'m', 0}}, .action = action_minibrot},
    {"Morph to 2-fold, 4-fold", {{'2', 0}}, action_minibrot, .amount = 1},
    {NULL, {{'4', 0}}, action_minibrot, .amount = 2},
    {"Autopilot", {{'d', 0}}, .action = action_autopilot},
    {"Julia set, and back", {{'j', 0}}, .action = action_julia},
    {.label = "Move the Julia constant", .mouse = "Ctrl+drag"},
    {.label = "Picture"},
    {"Next palette, previous", {{'p', 0}}, action_palette, .amount = 1},
    {NULL, {{'p', SHIFT}}, action_palette, .amount = -1},
    {"Next colouring, previous", {{'c', 0}}, action_coloring, .amount = 1},
    {NULL, {{'c', SHIFT}}, action_coloring, .amount = -1},
    {"Fit, lock the colours", {{'f', 0}}, .action = action_fit_colors},
    {NULL, {{'l', 0}}, .action = action_lock_colors},
    {"Cycle the colours", {{'y', 0}}, .action = action_cycle},
    {"Halve, double the limit", {{'[', 0}}, action_limit, .amount = -1},
    {NULL, {{']', 0}}, action_limit, .amount = 1},
    {"Automatic limit", {{'a', 0}}, .action = action_auto_limit},
    {"Stop, resume computing", {{'x', 0}}, .action = action_stop},
    {"Julia preview", {{'i', 0}}, .action = action_inset},
    {"Readout, copy it", {{'r', 0}}, .action = action_readout},
    {NULL, {{'r', SHIFT}}, .action = action_copy_point},
    {"Orbit under the cursor", {{'o', 0}}, .action = action_orbit},
};
// clang-format on

const int key_command_count = COUNT_OF(key_commands);

const KeyCommand *key_command_find(Binding pressed) {
    for (const KeyCommand *command = key_commands; pressed.code && command < key_commands + key_command_count;
         command++)
        for (const Binding *key = command->keys; key < command->keys + MOST_BINDINGS; key++)
            if (key->code == pressed.code && key->mods == (pressed.mods & (CTRL | SHIFT))) return command;
    return pressed.mods & SHIFT ? key_command_find((Binding){pressed.code, pressed.mods & ~SHIFT}) : NULL;
}

static const char *key_name(int code) {
    switch (code) {
    case ' ': return "Space";
    case GLFW_KEY_LEFT: return "←";
    case GLFW_KEY_RIGHT: return "→";
    case GLFW_KEY_UP: return "↑";
    case GLFW_KEY_DOWN: return "↓";
    case GLFW_KEY_PAGE_UP: return "PgUp";
    case GLFW_KEY_PAGE_DOWN: return "PgDn";
    case GLFW_KEY_HOME: return "Home";
    case GLFW_KEY_TAB: return "Tab";
    case GLFW_KEY_ESCAPE: return "Esc";
    default: return NULL;
    }
}

UiLabel binding_label(Binding binding) {
    UiLabel label;
    int length = snprintf(label.text, sizeof label.text, "%s%s", binding.mods & CTRL ? "Ctrl+" : "",
                          binding.mods & SHIFT ? "Shift+" : "");
    char *end = label.text + length;
    size_t room = sizeof label.text - length;
    const char *name = key_name(binding.code);
    if (name)
        snprintf(end, room, "%s", name);
    else if (binding.code >= GLFW_KEY_F1)
        snprintf(end, room, "F%d", binding.code - GLFW_KEY_F1 + 1);
    else
        snprintf(end, room, "%c", toupper(binding.code));
    return label;
}
