#include "app/events.h"

#include <stdlib.h>

#include "base/clock.h"

static bool make_room(Events *events) {
    if (events->first == events->count) events->first = events->count = 0;
    if (events->count < events->capacity) return true;
    int capacity = 2 * events->capacity + 64;
    Event *list = realloc(events->list, capacity * sizeof *list);
    if (!list) return false;
    events->list = list;
    events->capacity = capacity;
    return true;
}

static void add(GLFWwindow *window, Event event) {
    Events *events = glfwGetWindowUserPointer(window);
    event.time = clock_seconds();
    if (make_room(events))
        events->list[events->count++] = event;
    else
        free(event.path);
}

static int modifier_of(int key) {
    switch (key) {
    case GLFW_KEY_LEFT_SHIFT:
    case GLFW_KEY_RIGHT_SHIFT: return GLFW_MOD_SHIFT;
    case GLFW_KEY_LEFT_CONTROL:
    case GLFW_KEY_RIGHT_CONTROL: return GLFW_MOD_CONTROL;
    default: return 0;
    }
}

// X11 reports the modifiers as they were before the key.
static void on_key(GLFWwindow *window, int key, int scancode, int action, int mods) {
    mods = action == GLFW_RELEASE ? mods & ~modifier_of(key) : mods | modifier_of(key);
    add(window, (Event){.kind = EVENT_KEY, .code = key, .scancode = scancode, .action = action, .mods = mods});
}

static void on_character(GLFWwindow *window, unsigned character) {
    add(window, (Event){.kind = EVENT_CHARACTER, .code = (int)character});
}

static void on_button(GLFWwindow *window, int button, int action, int mods) {
    add(window, (Event){.kind = EVENT_BUTTON, .code = button, .action = action, .mods = mods});
}

// The cursor is in window units, which are larger than pixels on some HiDPI screens.
static void on_cursor(GLFWwindow *window, double x, double y) {
    Events *events = glfwGetWindowUserPointer(window);
    add(window, (Event){.kind = EVENT_CURSOR, .at = {x * events->pixels_per_unit, y * events->pixels_per_unit}});
}

static void on_enter(GLFWwindow *window, int entered) {
    if (!entered) add(window, (Event){.kind = EVENT_LEAVE});
}

static void on_scroll(GLFWwindow *window, double sideways, double notches) {
    (void)sideways;
    if (notches != 0 && isfinite(notches)) add(window, (Event){.kind = EVENT_WHEEL, .notches = notches});
}

// A location and a palette may come together.
static void on_drop(GLFWwindow *window, int count, const char **paths) {
    enum { MOST_FILES = 8 };
    for (int i = 0; i < MIN(count, MOST_FILES); i++) {
        char *path = strdup(paths[i]);
        if (path) add(window, (Event){.kind = EVENT_DROP, .path = path});
    }
}

static void on_expose(GLFWwindow *window) {
    Events *events = glfwGetWindowUserPointer(window);
    events->exposed = true;
}

// Drawing is left to the loop, unless an earlier refresh shows that the loop is not getting its turn.
static void on_refresh(GLFWwindow *window) {
    const double stuck_seconds = 0.02;
    Events *events = glfwGetWindowUserPointer(window);
    on_expose(window);
    events->exposed_at = fmin(events->exposed_at, clock_seconds());
    EventsRedraw redraw = events->redraw;
    if (!redraw.call || clock_seconds() < events->exposed_at + stuck_seconds) return;
    events->redraw.call = NULL; // drawing may cause another refresh
    redraw.call(redraw.context);
    events->redraw = redraw;
}

static void on_resize(GLFWwindow *window, int width, int height) {
    (void)width, (void)height;
    on_expose(window);
}

static void on_iconify(GLFWwindow *window, int iconified) {
    (void)iconified;
    on_expose(window);
}

static void on_rescale(GLFWwindow *window, float x, float y) {
    (void)x, (void)y;
    on_expose(window);
}

void events_listen(Events *events, GLFWwindow *window) {
    events->pixels_per_unit = 1;
    glfwSetWindowUserPointer(window, events);
    glfwSetInputMode(window, GLFW_LOCK_KEY_MODS, GLFW_TRUE);
    glfwSetKeyCallback(window, on_key);
    glfwSetCharCallback(window, on_character);
    glfwSetMouseButtonCallback(window, on_button);
    glfwSetCursorPosCallback(window, on_cursor);
    glfwSetCursorEnterCallback(window, on_enter);
    glfwSetScrollCallback(window, on_scroll);
    glfwSetDropCallback(window, on_drop);
    glfwSetWindowRefreshCallback(window, on_refresh);
    glfwSetFramebufferSizeCallback(window, on_resize);
    glfwSetWindowIconifyCallback(window, on_iconify);
    glfwSetWindowContentScaleCallback(window, on_rescale);
}

void events_wait(Events *events, double seconds, EventsRedraw redraw) {
    events->redraw = redraw;
    events->exposed_at = INFINITY;
    if (seconds > 0)
        glfwWaitEventsTimeout(seconds);
    else
        glfwPollEvents();
    events->redraw.call = NULL;
}

void events_clear(Events *events) {
    for (Event event; events_take(events, &event);) free(event.path);
    free(events->list);
}

bool events_take(Events *events, Event *event) {
    if (!events_waiting(events)) return false;
    *event = events->list[events->first++];
    return true;
}

bool events_waiting(const Events *events) {
    return events->first < events->count;
}
