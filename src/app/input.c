#include "app/input.h"

#include <ctype.h>
#include <stdlib.h>

#include "app/keys.h"

static const double tap_seconds = 0.2; // a key that is down for longer is held
static const double notch_doublings = 0.5;
enum { LEAST_BOX_POINTS = 6, ASCII_END = 128 };

static void press(App *app, int code) {
    Input *input = &app->input;
    const Event *key = &input->last_key;
    const KeyCommand *command = key_command_find((Binding){code, key->mods});
    if (!command || key->action == GLFW_REPEAT || key->mods & (GLFW_MOD_ALT | GLFW_MOD_SUPER)) return;
    command->action(app, command->amount);
    if (command->held_rate > 0 && key->action == GLFW_PRESS && input->held_count < MOST_HELD_KEYS)
        input->held[input->held_count++] = (HeldKey){key->code, code, app->now};
}

static void release(Input *input, int key) {
    for (int i = input->held_count - 1; i >= 0; i--)
        if (input->held[i].key == key) input->held[i] = input->held[--input->held_count];
}

static bool is_letter_key(int key) {
    return key >= GLFW_KEY_A && key <= GLFW_KEY_Z;
}

// Key codes are positions on a US keyboard. This is what the key says on the user's, if that is Latin.
static int letter_of(int key) {
    const char *name = glfwGetKeyName(key, 0);
    if (name && (unsigned char)*name < ASCII_END) return tolower(*name);
    return is_letter_key(key) ? tolower(key) : 0;
}

static void handle_key(App *app, const Event *event) {
    Input *input = &app->input;
    input->last_key = *event;
    // Other keys come again as characters.
    bool special = event->code >= GLFW_KEY_ESCAPE, control = event->mods & GLFW_MOD_CONTROL;
    int code = special ? event->code : control && event->code > 0 ? letter_of(event->code) : 0;
    if (event->action == GLFW_RELEASE) {
        release(input, event->code);
        input->awaiting_frame = ui_release_key(event->code, event->mods);
    } else if (ui_typing() && !(control && code == 'q')) {
        if (code) ui_press_key(event->code, special ? code : toupper(code), event->mods);
        input->awaiting_frame = code != 0;
    } else {
        press(app, code);
    }
}

static void handle_character(App *app, int character) {
    int key = app->input.last_key.code;
    if (ui_typing())
        ui_type(character);
    else if (character < ASCII_END)
        press(app, tolower(character));
    else if (is_letter_key(key))
        press(app, tolower(key));
}

static void handle_cursor(App *app, Position at) {
    Input *input = &app->input;
    if (input->drag == DRAG_PAN)
        camera_pan(&app->navigator.camera, (Position){at.x - input->cursor.x, at.y - input->cursor.y}, true);
    input->cursor = at;
    input->cursor_inside = true;
    if (input->drag == DRAG_NONE || input->drag == DRAG_UI) ui_move_cursor(at.x, at.y);
}

static void begin_drag(App *app, int button) {
    Input *input = &app->input;
    bool covered = ui_covers(input->cursor.x, input->cursor.y);
    input->drag = covered ? DRAG_UI : button == GLFW_MOUSE_BUTTON_RIGHT ? DRAG_BOX : DRAG_PAN;
    input->drag_button = button;
    input->drag_start = input->cursor;
    // A click on the picture finishes an edit.
    if (covered || ui_typing()) input->awaiting_frame = ui_set_button(button, true);
    if (covered) return;
    camera_take_over(&app->navigator.camera);
    app->help_open = false;
}

static void end_drag(App *app) {
    Input *input = &app->input;
    Position start = input->drag_start, end = input->cursor;
    if (input->drag == DRAG_BOX && hypot(end.x - start.x, end.y - start.y) >= LEAST_BOX_POINTS * app->scale)
        camera_zoom_to_box(&app->navigator.camera, start, end);
    input->drag = DRAG_NONE;
}

static void handle_button(App *app, const Event *event) {
    Input *input = &app->input;
    if (event->action == GLFW_RELEASE) {
        input->awaiting_frame = ui_set_button(event->code, false);
        if (event->code == input->drag_button) end_drag(app);
    } else if (event->code > GLFW_MOUSE_BUTTON_MIDDLE) {
        action_history(app, event->code == GLFW_MOUSE_BUTTON_4 ? -1 : 1);
    } else if (input->drag == DRAG_NONE) {
        begin_drag(app, event->code);
    }
}

static void handle_wheel(App *app, double notches) {
    if (app->input.cursor_inside && !app->input.on_picture)
        ui_scroll(notches);
    else
        camera_zoom(&app->navigator.camera, app_focus(app), notches * notch_doublings);
}

static void handle(App *app, const Event *event) {
    switch (event->kind) {
    case EVENT_KEY: handle_key(app, event); break;
    case EVENT_CHARACTER: handle_character(app, event->code); break;
    case EVENT_BUTTON: handle_button(app, event); break;
    case EVENT_CURSOR: handle_cursor(app, event->at); break;
    case EVENT_WHEEL: handle_wheel(app, event->notches); break;
    case EVENT_LEAVE:
        app->input.cursor_inside = false;
        if (app->input.drag == DRAG_NONE) ui_move_cursor(-1, -1);
        break;
    case EVENT_DROP:
        if (navigator_open_file(&app->navigator, event->path, TRAVEL_JUMP))
            notices_add(&app->notices, NOTICE_ECHO, "Opened %s", event->path);
        break;
    }
}

// The panel may have opened or closed under it.
static void locate_cursor(Input *input) {
    bool covered = input->drag == DRAG_NONE ? ui_covers(input->cursor.x, input->cursor.y) : input->drag == DRAG_UI;
    input->on_picture = input->cursor_inside && !covered;
}

bool input_handle(App *app) {
    bool any = false;
    locate_cursor(&app->input);
    for (Event event; !app->input.awaiting_frame && !app->quitting && events_take(&app->events, &event); any = true) {
        handle(app, &event);
        locate_cursor(&app->input);
        free(event.path);
    }
    return any;
}

bool input_hold(App *app, double seconds) {
    const Input *input = &app->input;
    // A release may be among the events that still wait.
    for (int i = 0; i < input->held_count && !events_waiting(&app->events); i++) {
        const KeyCommand *command =
            key_command_find((Binding){input->held[i].code, input->last_key.mods & GLFW_MOD_SHIFT});
        double held = MIN(seconds, app->now - input->held[i].since - tap_seconds);
        if (command && held > 0) command->action(app, command->amount * command->held_rate * held);
    }
    return input->held_count > 0;
}
