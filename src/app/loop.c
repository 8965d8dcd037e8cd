#include "app/loop.h"

#include <stdlib.h>

#include "app/actions.h"
#include "app/input.h"
#include "app/labels.h"
#include "app/ui/layout.h"
#include "app/ui/overlay.h"
#include "base/clock.h"
#include "gl/sentinel.h"

static const double cycle_seconds = 12, least_scale = 0.75;
static const double inset_gap_seconds = 0.1; // between its pictures while the view moves, and needs the processor
// How often the loop looks round without an event: for progress while there is work, else only for a signal.
static const double busy_seconds = 0.05, idle_seconds = 0.25;

typedef struct {
    App *app;
    double frame_seconds; // the monitor's
    double stepped_at, drawn_at, draw_cost;
    int frames_owed; // to input and motion
    bool stale;      // there is news that can wait a little
    bool animating, visible, showed_activity;
    char title[128];
} Loop;

static void owe_frames(Loop *loop, int frames) {
    loop->frames_owed = MAX(loop->frames_owed, frames);
}

// A minimised window may have no size, and then the view keeps the one that it had.
static void follow_size(App *app, Loop *loop) {
    int width = 0, height = 0, units = 0;
    glfwGetFramebufferSize(app->window, &width, &height);
    glfwGetWindowSize(app->window, &units, NULL);
    loop->visible = width > 0 && height > 0 && units > 0 && !glfwGetWindowAttrib(app->window, GLFW_ICONIFIED);
    if (!loop->visible) return;
    app->events.pixels_per_unit = (double)width / units;
    // The panel is to fit, as long as it can be read. In sixteenths, since each scale needs fonts of its own.
    double fitting = floor(16.0 * width / (PANEL_WIDTH + 2 * MARGIN)) / 16;
    app->scale = fmin(screen_scale(app->window, height), fmax(fitting, least_scale));
    opened_picture_resize(&app->navigator.picture, &app->navigator.camera.goal, width, height);
}

static bool steer(App *app, double seconds) {
    CountMap map;
    if (autopilot_wants_map(&app->autopilot) && count_map_fetch(&map, compositor_charts(app->display.compositor))) {
        if (location_same_fractal(map.view, &app->navigator.camera.goal)) autopilot_aim(&app->autopilot, &map);
        free(map.counts);
    }
    return autopilot_fly(&app->autopilot, &app->navigator.camera, seconds);
}

static bool play(App *app, double seconds) {
    Navigator *navigator = &app->navigator;
    unsigned moves = navigator->camera.moves;
    bool playing = director_play(&navigator->director, &navigator->camera, seconds, display_may_play, &app->display);
    navigator->brought_colors |= navigator->camera.moves != moves && !playing;
    return playing;
}

static void move(App *app, Loop *loop) {
    Camera *camera = &app->navigator.camera;
    double seconds = loop->animating ? app->now - loop->stepped_at : loop->frame_seconds;
    loop->stepped_at = app->now;
    bool held = input_hold(app, seconds), was_moving = app->moving;
    held |= steer(app, seconds);
    held |= play(app, seconds);
    if (app->cycling) navigator_turn_palette(&app->navigator, seconds / cycle_seconds);
    bool waiting = display_holds_flight(&app->display, camera);
    app->moving = camera_advance(camera, waiting ? 0 : seconds, display_may_show, &app->display) || held;
    loop->animating = app->cycling || (app->moving && !waiting);
    if (loop->animating || was_moving != app->moving) owe_frames(loop, 1);
    // A drag in the interface ends only with the frames that take its release in.
    bool at_rest = !app->moving && app->mouse.drag == DRAG_NONE && !app->input.frames_awaited && !ui_typing();
    if (at_rest) history_note(&app->navigator.history, &camera->goal);
    if (app->navigator.history.count > 4) app->greeting = GREETING_NONE;
}

static bool is_finished(const App *app) {
    return !app->moving && !app->cycling && display_is_finished(&app->display);
}

static void follow_work(App *app, Loop *loop) {
    Display *display = &app->display;
    loop->stale |= display_update(display, &app->navigator, app_focus(app), app->now);
    if (panel_update(&app->panel)) owe_frames(loop, 1);
    if (display_is_recoloring(display, app->now)) owe_frames(loop, 1);
    if (!display->progress.preparing) app->preparing_since = app->now;
    saver_update(&app->saver, display, is_finished(app), !loop->visible, &app->notices);
    if (inset_update(&app->inset)) owe_frames(loop, 1);
    bool due = !app->moving || app->now > app->inset.started_at + inset_gap_seconds;
    if (overlay_shows_inset(app) && due) inset_want(&app->inset, &display->subject, app_focus(app), app->scale);
    bool pointing = app->mouse.on_picture && !app->moving && app->mouse.drag == DRAG_NONE;
    if (probe_update(&app->probe, display, pointing ? &app->mouse.cursor : NULL)) owe_frames(loop, 1);
    bool activity = overlay_shows_activity(app);
    loop->stale |= activity || loop->showed_activity;
    loop->showed_activity = activity;
    if (notices_advance(&app->notices, app->now)) owe_frames(loop, 1);
}

static void offer_entries(App *app, Loop *loop) {
    if (!app->navigator.entries.fresh) return;
    app->navigator.entries.fresh = app->help_open = false;
    app->greeting = GREETING_NONE;
    panel_show_entries(&app->panel);
    owe_frames(loop, LAYOUT_FRAMES);
}

static void step(App *app, Loop *loop) {
    app->now = clock_seconds();
    if (app->events.exposed) follow_size(app, loop);
    if (app->panel.export.chooser.focus_frames > 0) {
        app->input.frames_awaited = MAX(app->input.frames_awaited, 1);
        owe_frames(loop, 1);
    }
    if (!loop->visible) app->input.frames_awaited = 0;
    // What a click in the panel does shows only in the frame after it.
    if (input_handle(app) || app->events.exposed)
        owe_frames(loop, app->panel.open || app->navigator.director.open ? 2 : 1);
    app->events.exposed = false;
    offer_entries(app, loop);
    navigator_collect_search(&app->navigator);
    move(app, loop);
    follow_work(app, loop);
}

static void show_title(const App *app, Loop *loop) {
    bool stopped = app->display.progress.state == STREAM_STOPPED;
    bool at_rest = is_finished(app) && !app->navigator.search.background.busy && !events_waiting(&app->events);
    char title[sizeof loop->title];
    snprintf(title, sizeof title, "Mandelscope - zoom %s - %s%s", zoom_label(app->navigator.camera.goal.zoom).text,
             display_engine_name(&app->display),
             stopped   ? " (stopped)"
             : at_rest ? ""
                       : " (rendering)");
    if (strcmp(title, loop->title) == 0) return;
    memcpy(loop->title, title, sizeof title);
    glfwSetWindowTitle(app->window, title);
}

static void draw(App *app, Loop *loop) {
    loop->frames_owed = MAX(loop->frames_owed - 1, 0);
    loop->stale = false;
    display_draw(&app->display, &app->navigator.camera, app->now);
    if (overlay_draw(app, fmin(app->now - loop->drawn_at, 1))) owe_frames(loop, 1);
    glfwSwapBuffers(app->window);
    if (app->input.frames_awaited > 0 && --app->input.frames_awaited > 0) owe_frames(loop, 1);
    loop->drawn_at = app->now;
    loop->draw_cost = clock_seconds() - app->now;
}

// Where the swap does not wait for the monitor, this does. New tiles alone get a third of the time at most, since
// drawing may be done by the processors that compute them.
static double next_frame_at(const Loop *loop) {
    if (!loop->visible || !(loop->frames_owed || loop->stale)) return INFINITY;
    double gap = loop->frames_owed ? 0.8 * loop->frame_seconds : CLAMP(3 * loop->draw_cost, loop->frame_seconds, 0.2);
    return loop->drawn_at + gap;
}

// Input must wait: handling it asks things of the window system that no callback may.
static void redraw_during_resize(void *context) {
    Loop *loop = context;
    App *app = loop->app;
    app->now = clock_seconds();
    follow_size(app, loop);
    move(app, loop);
    follow_work(app, loop);
    if (loop->visible) draw(app, loop);
}

static double seconds_to_wait(App *app, const Loop *loop) {
    bool busy = app->display.progress.state == STREAM_WORKING || app->notices.count > 0 || loop->animating ||
                mouse_is_waiting(&app->mouse);
    double seconds = fmin(next_frame_at(loop) - clock_seconds(), busy ? busy_seconds : idle_seconds);
    bool backlog = (events_waiting(&app->events) && !app->input.frames_awaited) ||
                   updates_waiting(stream_updates(app->display.stream));
    return backlog ? 0 : seconds;
}

bool loop_run(App *app, const Task *task) {
    Loop loop = {.app = app, .frame_seconds = screen_frame_seconds()};
    Sentinel sentinel;
    sentinel_init(&sentinel);
    app->events.exposed = true;
    for (bool shown = false; !app->quitting && !glfwWindowShouldClose(app->window) && !task_cancelled(task);
         shown = true) {
        step(app, &loop);
        show_title(app, &loop);
        if (!shown) glfwShowWindow(app->window);
        bool due = app->now >= next_frame_at(&loop);
        if (due && sentinel_sees_loss(&sentinel, app->now)) return false;
        if (due) draw(app, &loop);
        events_wait(&app->events, due ? 0 : seconds_to_wait(app, &loop), (EventsRedraw){redraw_during_resize, &loop});
    }
    return true;
}
