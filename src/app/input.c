#include "app/input.h"

#include <ctype.h>
#include <stdlib.h>

#include "app/keys.h"

static const double tap_seconds = 0.2; // a key that is down for longer is held
static const double notch_doublings = 0.5;

static void press(App *app, Binding binding) {
    Input *input = &app->input;
    const Event *key = &input->last_key;
    const KeyCommand *command = key_command_find(binding);
    if (!command || key->action == GLFW_REPEAT) return;
    command->action(app, command->amount);
    if (command->held_rate > 0 && key->action == GLFW_PRESS && input->held_count < MOST_HELD_KEYS)
        input->held[input->held_count++] = (HeldKey){key->code, binding.code, app->now};
}

static void release(Input *input, int key) {
    for (int i = input->held_count - 1; i >= 0; i--)
        if (input->held[i].key == key) input->held[i] = input->held[--input->held_count];
}

static void handle_key(App *app, const Event *event) {
    Input *input = &app->input;
    input->last_key = *event;
    Binding binding = key_meaning(event, key_facts(event));
    if (event->action == GLFW_RELEASE) {
        release(input, event->code);
        input->frames_awaited = ui_release_key(event->code, binding.mods);
    } else if (ui_typing() && binding.code != 'q') {
        int meaning = binding.code < GLFW_KEY_ESCAPE ? toupper(binding.code) : binding.code;
        if (meaning) ui_press_key(event->code, meaning, binding.mods);
        input->frames_awaited = meaning != 0;
    } else {
        press(app, binding);
    }
}

static void handle_character(App *app, int character) {
    if (ui_typing())
        ui_type(character);
    else
        press(app, character_meaning(character, &app->input.last_key));
}

static void handle_cursor(App *app, Position at) {
    mouse_move(&app->mouse, &app->navigator.camera, at, app->scale);
    if (app->mouse.drag == DRAG_NONE || app->mouse.drag == DRAG_UI) ui_move_cursor(at.x, at.y);
}

static Drag drag_of(const Event *press, const Location *view) {
    if (press->code == GLFW_MOUSE_BUTTON_RIGHT) return DRAG_BOX;
    if (press->mods & GLFW_MOD_SHIFT) return DRAG_STRETCH;
    return view->julia && press->mods & (GLFW_MOD_CONTROL | GLFW_MOD_SUPER) ? DRAG_CONSTANT : DRAG_PAN;
}

static void begin_drag(App *app, const Event *event) {
    Mouse *mouse = &app->mouse;
    bool covered = ui_covers(mouse->cursor.x, mouse->cursor.y);
    mouse_press(mouse, covered ? DRAG_UI : drag_of(event, &app->navigator.camera.goal), event->code, event->time,
                app->scale);
    // A click on the picture finishes an edit.
    if (covered || ui_typing()) app->input.frames_awaited = ui_set_button(event->code, true);
    if (covered) return;
    camera_take_over(&app->navigator.camera);
    app->help_open = false;
}

static void handle_button(App *app, const Event *event) {
    if (event->action == GLFW_RELEASE) {
        app->input.frames_awaited = ui_set_button(event->code, false) ? LAYOUT_FRAMES : 0;
        if (event->code == app->mouse.button)
            mouse_release(&app->mouse, &app->navigator.camera, event->time, app->scale);
    } else if (event->code > GLFW_MOUSE_BUTTON_MIDDLE) {
        action_history(app, event->code == GLFW_MOUSE_BUTTON_4 ? -1 : 1);
    } else if (app->mouse.drag == DRAG_NONE) {
        begin_drag(app, event);
    }
}

static void handle_wheel(App *app, const Event *event) {
    if (app->mouse.inside && !app->mouse.on_picture)
        ui_scroll(event->notches);
    else
        camera_zoom(&app->navigator.camera, app_focus(app),
                    mouse_spin(&app->mouse, event->notches, event->time) * notch_doublings);
}

static void handle(App *app, const Event *event) {
    switch (event->kind) {
    case EVENT_KEY: handle_key(app, event); break;
    case EVENT_CHARACTER: handle_character(app, event->code); break;
    case EVENT_BUTTON: handle_button(app, event); break;
    case EVENT_CURSOR: handle_cursor(app, event->at); break;
    case EVENT_WHEEL: handle_wheel(app, event); break;
    case EVENT_LEAVE:
        app->mouse.inside = false;
        if (app->mouse.drag == DRAG_NONE) ui_move_cursor(-1, -1);
        break;
    case EVENT_DROP: navigator_open_file(&app->navigator, event->path, TRAVEL_JUMP); break;
    }
}

// The panel may have opened or closed under it.
static void locate_cursor(Mouse *mouse) {
    bool covered = mouse->drag == DRAG_NONE ? ui_covers(mouse->cursor.x, mouse->cursor.y) : mouse->drag == DRAG_UI;
    mouse->on_picture = mouse->inside && !covered;
}

bool input_handle(App *app) {
    bool any = false;
    locate_cursor(&app->mouse);
    for (Event event; !app->input.frames_awaited && !app->quitting && events_take(&app->events, &event); any = true) {
        handle(app, &event);
        locate_cursor(&app->mouse);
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
    bool diving = mouse_hold(&app->mouse, &app->navigator.camera, events_waiting(&app->events) ? 0 : app->now, seconds);
    return diving || input->held_count > 0;
}
