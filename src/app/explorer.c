#include "app/explorer.h"

#include <stdlib.h>

#include "app/actions.h"
#include "app/loop.h"
#include "app/tour/store.h"
#include "base/clock.h"
#include "gl/context.h"
#include "platform/desktop.h"
#include "platform/window_system.h"

enum { WINDOW_SAMPLES = 3, MOST_WINDOW_SIDE = 8192, MOST_QUICK_RESETS = 3 };

// The tour of the last run waits behind its card, or behind Undo.
static void init_tour(App *app, const ExplorerOptions *options) {
    Director *director = &app->navigator.director;
    Tour tour = {0};
    Error error;
    director_init(director, &options->render);
    last_tour_load(&tour);
    director_take(director, &tour, &error);
    director->edited = false;
    if (options->tour->count &&
        !(tour_copy(&tour, options->tour, &error) && navigator_open_tour(&app->navigator, &tour, &error)))
        notices_complain(&app->notices, "Not opened", &error);
}

static void keep_tour(App *app) {
    const Director *director = &app->navigator.director;
    Error error;
    if (director->edited && !last_tour_save(&director->tour, &error))
        notices_complain(&app->notices, "The tour is not kept", &error);
}

static void init_state(App *app, const ExplorerOptions *options) {
    Location view;
    location_init(&view);
    location_copy(&view, options->view);
    if (!options->samples_chosen && view.samples == 1) view.samples = WINDOW_SAMPLES;
    navigator_init(&app->navigator, &view, options->file, options->aspect, app->windowed, &app->notices);
    if (options->file && !options->entry_chosen) opened_entries_take(&app->navigator.entries, options->file);
    app->navigator.picture.view.samples = options->view->samples;
    location_clear(&view);
    init_tour(app, options);
    saver_init(&app->saver, options->screenshot_dir, &options->render, options->task);
    inset_init(&app->inset);
    probe_init(&app->probe);
    autopilot_init(&app->autopilot, (uint64_t)(clock_seconds() * 1e6));
    panel_init(&app->panel);
    if (!app->navigator.has_last_view) app->greeting = GREETING_HINT;
    if (!options->file && navigator_may_resume(&app->navigator)) app->greeting = GREETING_LAST_VIEW;
    app->scale = 1;
    app->mouse.cursor = app_focus(app);
}

static void clear_state(App *app) {
    navigator_clear(&app->navigator);
    inset_clear(&app->inset);
    probe_clear(&app->probe);
    autopilot_clear(&app->autopilot);
    saver_close(&app->saver, &app->notices);
    panel_clear(&app->panel);
    events_clear(&app->events);
}

static bool open_interface(App *app, Error *error) {
    Path regular = font_find(false), bold = font_find(true);
    app->ui = ui_create(*regular.text ? regular.text : NULL, *bold.text ? bold.text : NULL);
    return app->ui || FAIL(error, STATUS_FAILED, "the panel cannot use this OpenGL driver");
}

// Until the user quits, which sets `ended`, or the context is lost.
static bool run_context(App *app, const ExplorerOptions *options, bool *ended, Error *error) {
    events_listen(&app->events, app->window);
    // Under Wayland a swap would wait for as long as the window is out of sight. The loop keeps the pace itself.
    glfwSwapInterval(!window_system_is_wayland());
    bool opened =
        display_open(&app->display, &app->navigator.camera.goal, &options->render, error) && open_interface(app, error);
    app->preparing_since = clock_seconds();
    *ended = !opened || loop_run(app, options->task);
    app->windowed = screen_bounds(app->window, &app->windowed);
    if (opened) glfwHideWindow(app->window);
    ui_destroy(app->ui);
    app->ui = NULL;
    display_close(&app->display);
    return opened;
}

// GLFW has no new context for an old window, so the window is made anew in its place.
static bool replace_window(App *app, Error *error) {
    bool full = glfwGetWindowMonitor(app->window), panel_open = app->panel.open;
    panel_clear(&app->panel);
    inset_clear(&app->inset);
    glfwDestroyWindow(app->window);
    panel_init(&app->panel);
    inset_init(&app->inset);
    app->panel.open = panel_open;
    app->input = (Input){0};
    app->mouse.drag = DRAG_NONE;
    app->window = context_open(app->windowed.width, app->windowed.height, error);
    if (!app->window) return false;
    glfwSetWindowPos(app->window, app->windowed.x, app->windowed.y);
    if (full) screen_toggle_full(app->window, &app->windowed);
    notices_add(&app->notices, NOTICE_COMPLAINT, "The GPU was reset, so the picture is computed again");
    return true;
}

static bool run_window(App *app, const ExplorerOptions *options, Error *error) {
    const double brief_seconds = 10;
    bool ended = false;
    for (int brief_runs = 0;;) {
        double start = clock_seconds();
        if (!run_context(app, options, &ended, error)) return false;
        if (ended) return task_may_continue(options->task, error);
        brief_runs = clock_seconds() < start + brief_seconds ? brief_runs + 1 : 0;
        if (brief_runs > MOST_QUICK_RESETS)
            return FAIL(error, STATUS_FAILED, "the GPU keeps being reset; --engine double asks less of it");
        if (!replace_window(app, error)) return false;
    }
}

static bool has_default_size(const Location *view) {
    Location usual;
    location_init(&usual);
    bool same = view->width == usual.width && view->height == usual.height;
    location_clear(&usual);
    return same;
}

static bool open_window(App *app, const ExplorerOptions *options, Error *error) {
    const Location *view = options->view;
    double shrink = fmin(1, (double)MOST_WINDOW_SIDE / MAX(view->width, view->height));
    Error cause;
    app->window = context_open((int)ceil(view->width * shrink), (int)ceil(view->height * shrink), &cause);
    if (!app->window)
        return FAIL(error, cause.status, "%s; `mandelscope render -o FILE` makes pictures without it", cause.message);
    if (!options->size_chosen && has_default_size(view)) screen_choose_size(app->window);
    app->windowed = screen_bounds(app->window, &app->windowed);
    return true;
}

static bool explore(App *app, const ExplorerOptions *options, Error *error) {
    IntRect first = app->windowed;
    init_state(app, options);
    bool ran = run_window(app, options, error);
    navigator_keep_last_view(&app->navigator);
    keep_tour(app);
    if (app->windowed.width != first.width || app->windowed.height != first.height) screen_keep_size(app->windowed);
    clear_state(app);
    return ran;
}

bool explorer_run(const ExplorerOptions *options, Error *error) {
    App *app = calloc(1, sizeof *app);
    if (!app) return FAIL_MEMORY(error);
    bool ran = open_window(app, options, error) && explore(app, options, error);
    context_close();
    free(app);
    return ran;
}
