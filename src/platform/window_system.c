// Only the libraries that GLFW has loaded already are used, so none is needed to build or to start.
#include "platform/window_system.h"

#include <stddef.h>

#ifndef __ELF__

bool window_system_is_wayland(void) {
    return false;
}

bool window_system_keeps_full_screen_on_top(void) {
    return true;
}

unsigned window_system_keysym(int scancode) {
    (void)scancode;
    return 0;
}

GLFWmonitor *window_system_monitor(GLFWwindow *window) {
    (void)window;
    return NULL;
}

#else

#include <dlfcn.h>
#include <stdint.h>
#include <string.h>
#include <sys/mman.h>
#include <time.h>
#include <unistd.h>

// A build of GLFW has those of the window systems that it supports, and the library is used without any.
extern GLFWmonitor **glfwGetMonitors(int *count) __attribute__((weak));
extern void *glfwGetX11Display(void) __attribute__((weak));
extern void *glfwGetWaylandDisplay(void) __attribute__((weak));
extern void *glfwGetWaylandWindow(GLFWwindow *window) __attribute__((weak));
extern void *glfwGetWaylandMonitor(GLFWmonitor *monitor) __attribute__((weak));

bool window_system_is_wayland(void) {
    return glfwGetWaylandDisplay && glfwGetWaylandDisplay();
}

bool window_system_keeps_full_screen_on_top(void) {
    return false;
}

static bool load(void *library, const char *name, void *function) {
    void *address = library ? dlsym(library, name) : NULL;
    memcpy(function, &address, sizeof address);
    return address != NULL;
}

// As wayland-util.h lays them out.
typedef struct Interface Interface;

typedef struct {
    const char *name, *signature;
    const Interface *const *types;
} Message;

struct Interface {
    const char *name;
    int version, request_count;
    const Message *requests;
    int event_count;
    const Message *events;
};

typedef union {
    uint32_t number;
    int descriptor;
    const char *text;
    void *object;
} WaylandArgument;

typedef int Dispatcher(void *context, void *proxy, uint32_t opcode, const Message *message, WaylandArgument *arguments);

// The opcodes of requests.
enum { GET_REGISTRY = 1, BIND = 0, GET_KEYBOARD = 1, RELEASE_KEYBOARD = 0, RELEASE_SEAT = 3, NO_REQUEST = -1 };
enum { DAMAGE_SURFACE = 2, COMMIT_SURFACE = 6, DESTROY_PRESENTATION = 0, GET_FEEDBACK = 1 };

// One question to the compositor, about one of its global objects.
typedef struct {
    void *library, *display, *registry;
    void *(*construct)(void *proxy, uint32_t opcode, const Interface *interface, uint32_t version, ...);
    void (*request)(void *proxy, uint32_t opcode, ...);
    int (*listen)(void *proxy, Dispatcher *dispatcher, void *context, void *unused);
    int (*round_trip)(void *display);
    void (*destroy)(void *proxy);
    const Interface *interface;
    uint32_t version;
    void *global, *output;
    bool has_keyboard, answered;
    int keymap;
    size_t keymap_size;
} Query;

static int take_event(void *context, void *proxy, uint32_t opcode, const Message *message, WaylandArgument *arguments) {
    enum { KEYBOARD_CAPABILITY = 2 };
    (void)opcode;
    Query *query = context;
    const char *name = message->name;
    if (strcmp(name, "global") == 0 && !query->global && strcmp(arguments[1].text, query->interface->name) == 0 &&
        arguments[2].number >= query->version) {
        query->global = query->construct(proxy, BIND, query->interface, query->version, arguments[0].number,
                                         query->interface->name, query->version, NULL);
        if (query->global) query->listen(query->global, take_event, query, NULL);
    }
    if (strcmp(name, "capabilities") == 0) query->has_keyboard = arguments[0].number & KEYBOARD_CAPABILITY;
    if (strcmp(name, "keymap") == 0) {
        if (query->keymap >= 0) close(query->keymap);
        query->keymap = arguments[1].descriptor;
        query->keymap_size = arguments[2].number;
    }
    if (strcmp(name, "sync_output") == 0) query->output = arguments[0].object;
    query->answered |= strcmp(name, "presented") == 0 || strcmp(name, "discarded") == 0;
    return 0;
}

// Close it after a failure too.
static bool query_open(Query *query) {
    *query = (Query){.display = window_system_is_wayland() ? glfwGetWaylandDisplay() : NULL, .keymap = -1};
    void *library = query->library = query->display ? dlopen("libwayland-client.so.0", RTLD_LAZY) : NULL;
    return load(library, "wl_proxy_marshal_constructor_versioned", &query->construct) &&
           load(library, "wl_proxy_marshal", &query->request) &&
           load(library, "wl_proxy_add_dispatcher", &query->listen) &&
           load(library, "wl_display_roundtrip", &query->round_trip) &&
           load(library, "wl_proxy_destroy", &query->destroy);
}

static void *heard(Query *query, void *proxy) {
    if (proxy) query->listen(proxy, take_event, query, NULL);
    query->round_trip(query->display);
    return proxy;
}

static bool query_bind(Query *query, const Interface *interface, uint32_t version) {
    query->interface = interface;
    query->version = version;
    const Interface *registry = dlsym(query->library, "wl_registry_interface");
    query->registry = heard(query, query->construct(query->display, GET_REGISTRY, registry, 1, NULL));
    return query->global && query->round_trip(query->display) >= 0;
}

static void release(const Query *query, void *proxy, int request) {
    if (proxy && request != NO_REQUEST) query->request(proxy, (uint32_t)request);
    if (proxy) query->destroy(proxy);
}

static void query_close(Query *query, int global_release) {
    release(query, query->global, global_release);
    release(query, query->registry, NO_REQUEST);
    if (query->keymap >= 0) close(query->keymap);
    if (query->library) dlclose(query->library);
}

static unsigned keysym_in_keymap(const char *text, uint32_t keycode) {
    enum { TEXT_FORMAT = 1 };
    struct {
        void *(*context)(int flags);
        void *(*keymap)(void *context, const char *text, int format, int flags);
        int (*keysyms)(void *keymap, uint32_t keycode, uint32_t layout, uint32_t level, const uint32_t **keysyms);
        void (*drop_keymap)(void *keymap), (*drop_context)(void *context);
    } xkb;
    void *library = dlopen("libxkbcommon.so.0", RTLD_LAZY);
    unsigned keysym = 0;
    if (load(library, "xkb_context_new", &xkb.context) && load(library, "xkb_keymap_new_from_string", &xkb.keymap) &&
        load(library, "xkb_keymap_key_get_syms_by_level", &xkb.keysyms) &&
        load(library, "xkb_keymap_unref", &xkb.drop_keymap) && load(library, "xkb_context_unref", &xkb.drop_context)) {
        void *context = xkb.context(0), *keymap = context ? xkb.keymap(context, text, TEXT_FORMAT, 0) : NULL;
        const uint32_t *keysyms = NULL;
        if (keymap && xkb.keysyms(keymap, keycode, 0, 0, &keysyms) == 1) keysym = *keysyms;
        xkb.drop_keymap(keymap);
        xkb.drop_context(context);
    }
    if (library) dlclose(library);
    return keysym;
}

// Every new keyboard object is sent the keymap.
static unsigned wayland_keysym(int scancode) {
    enum { SEAT_VERSION = 5, KEYCODE_OFFSET = 8 };
    Query query;
    unsigned keysym = 0;
    if (query_open(&query) && query_bind(&query, dlsym(query.library, "wl_seat_interface"), SEAT_VERSION) &&
        query.has_keyboard) {
        const Interface *keyboard = dlsym(query.library, "wl_keyboard_interface");
        release(&query, heard(&query, query.construct(query.global, GET_KEYBOARD, keyboard, SEAT_VERSION, NULL)),
                RELEASE_KEYBOARD);
        char *text = mmap(NULL, query.keymap_size, PROT_READ, MAP_PRIVATE, query.keymap, 0);
        if (text != MAP_FAILED && memchr(text, '\0', query.keymap_size))
            keysym = keysym_in_keymap(text, (uint32_t)scancode + KEYCODE_OFFSET);
        if (text != MAP_FAILED) munmap(text, query.keymap_size);
    }
    query_close(&query, RELEASE_SEAT);
    return keysym;
}

unsigned window_system_keysym(int scancode) {
    void *display = glfwGetX11Display ? glfwGetX11Display() : NULL;
    if (!display) return wayland_keysym(scancode);
    void *library = dlopen("libX11.so.6", RTLD_LAZY);
    unsigned long (*look_up)(void *display, unsigned char keycode, int group, int level);
    bool loaded = load(library, "XkbKeycodeToKeysym", &look_up);
    unsigned keysym = loaded ? (unsigned)look_up(display, (unsigned char)scancode, 0, 0) : 0;
    if (library) dlclose(library);
    return keysym;
}

// The presentation-time protocol, which names the output that a frame was shown on.
static const Interface *const untyped[7];
static const Message feedback_events[] = {
    {"sync_output", "o", untyped}, {"presented", "uuuuuuu", untyped}, {"discarded", "", untyped}};
static const Interface feedback_interface = {"wp_presentation_feedback", 1, 0, NULL, 3, feedback_events};
static const Message presentation_requests[] = {{"destroy", "", untyped}, {"feedback", "on", untyped}};
static const Message presentation_events[] = {{"clock_id", "u", untyped}};
static const Interface presentation_interface = {"wp_presentation",     1, 2,
                                                 presentation_requests, 1, presentation_events};

static void *output_showing(void *surface, Query *query) {
    enum { MOST_WAITS = 50, WAIT_NANOSECONDS = 5000000 };
    void *feedback = heard(query, query->construct(query->global, GET_FEEDBACK, &feedback_interface, 1, surface, NULL));
    query->request(surface, DAMAGE_SURFACE, 0, 0, 1, 1);
    query->request(surface, COMMIT_SURFACE);
    for (int i = 0; i < MOST_WAITS && query->round_trip(query->display) >= 0 && !query->answered; i++)
        nanosleep(&(struct timespec){.tv_nsec = WAIT_NANOSECONDS}, NULL);
    release(query, feedback, NO_REQUEST);
    return query->output;
}

GLFWmonitor *window_system_monitor(GLFWwindow *window) {
    Query query;
    bool bound = query_open(&query) && query_bind(&query, &presentation_interface, 1);
    void *output = bound ? output_showing(glfwGetWaylandWindow(window), &query) : NULL;
    query_close(&query, DESTROY_PRESENTATION);
    int count = 0;
    GLFWmonitor **monitors = output ? glfwGetMonitors(&count) : NULL;
    for (int i = 0; i < count; i++)
        if (glfwGetWaylandMonitor(monitors[i]) == output) return monitors[i];
    return NULL;
}

#endif
