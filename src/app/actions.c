#include "app/actions.h"

#include <stdlib.h>

#include "app/motion/views.h"
#include "formats/location_write.h"

static const double step_doublings = 0.5, step_degrees = 7.5, step_of_height = 0.125;
static const char inset_hidden[] = "inset-hidden";

static Position middle(const App *app) {
    return (Position){app->camera.goal.width / 2.0, app->camera.goal.height / 2.0};
}

Position app_focus(const App *app) {
    return app->input.on_picture ? app->input.cursor : middle(app);
}

void action_pan_right(App *app, double amount) {
    camera_pan(&app->camera, (Position){-amount * step_of_height * app->camera.goal.height, 0}, false);
}

void action_pan_down(App *app, double amount) {
    camera_pan(&app->camera, (Position){0, -amount * step_of_height * app->camera.goal.height}, false);
}

void action_zoom(App *app, double amount) {
    camera_zoom(&app->camera, middle(app), amount * step_doublings);
}

void action_dive(App *app, double amount) {
    camera_zoom(&app->camera, app_focus(app), amount * step_doublings);
}

void action_turn(App *app, double amount) {
    camera_turn(&app->camera, amount * step_degrees);
}

void action_limit(App *app, double amount) {
    Location *goal = &app->camera.goal;
    int64_t limit = goal->iterations == ITERATIONS_AUTO ? app->display.limit : goal->iterations;
    if (limit == 0) return;
    goal->iterations = CLAMP(amount > 0 ? limit * 2 : limit / 2, 1, MOST_ITERATIONS);
    notices_add(&app->notices, NOTICE_ECHO, "Limit %s. A makes it automatic.", count_label(goal->iterations).text);
}

void action_auto_limit(App *app, double amount) {
    (void)amount;
    app->camera.goal.iterations = ITERATIONS_AUTO;
    notices_add(&app->notices, NOTICE_ECHO, "Automatic limit");
}

void action_home(App *app, double amount) {
    (void)amount;
    Location home;
    app_init_view(app, &home);
    view_go_home(&home);
    home.iterations = ITERATIONS_AUTO;
    app_go(app, &home, TRAVEL_BRISK);
    location_clear(&home);
}

void action_history(App *app, double amount) {
    history_note(&app->history, &app->camera.goal);
    const Location *view = history_step(&app->history, amount > 0 ? 1 : -1);
    if (view)
        camera_go(&app->camera, view, TRAVEL_BRISK);
    else
        notices_add(&app->notices, NOTICE_ECHO, "This is the %s view", amount > 0 ? "latest" : "first");
}

static void leave_julia(const App *app, Location *view) {
    const Location *before = &app->before_julia;
    view->julia = false;
    if (app->has_before_julia && location_same_fractal(view, before)) {
        view_take_pose(view, before);
        view->iterations = before->iterations;
    } else {
        view_go_home(view);
    }
}

void action_julia(App *app, double amount) {
    (void)amount;
    camera_take_over(&app->camera);
    Location view;
    app_init_view(app, &view);
    if (view.julia) {
        leave_julia(app, &view);
    } else {
        location_copy(&app->before_julia, &view);
        app->has_before_julia = true;
        view_enter_julia(&view, app_focus(app));
        notices_add(&app->notices, NOTICE_ECHO, "Julia set. J goes back.");
    }
    app_go(app, &view, TRAVEL_JUMP);
    location_clear(&view);
}

void action_minibrot(App *app, double amount) {
    (void)amount;
    Error error;
    camera_take_over(&app->camera);
    if (!minibrot_search_start(&app->search, &app->camera.goal, app_focus(app), &error))
        notices_complain(&app->notices, "No minibrot", &error);
}

void app_add_bookmark(App *app, const char *name) {
    Error error;
    if (bookmark_add(&app->camera.goal, name, &error))
        notices_add(&app->notices, NOTICE_ECHO, "Bookmarked, under Places in the panel");
    else
        notices_complain(&app->notices, "Not bookmarked", &error);
    places_clear(&app->panel.bookmarks);
}

void action_bookmark(App *app, double amount) {
    (void)amount;
    app_add_bookmark(app, "");
}

void action_copy(App *app, double amount) {
    (void)amount;
    char *text = location_to_text(&app->camera.goal);
    if (text) glfwSetClipboardString(app->window, text);
    notices_add(&app->notices, text ? NOTICE_ECHO : NOTICE_COMPLAINT, "%s",
                text ? "Location copied" : "Not copied: out of memory");
    free(text);
}

void action_paste(App *app, double amount) {
    (void)amount;
    const char *text = glfwGetClipboardString(app->window);
    notices_clear(&app->notices);
    if (!text)
        notices_add(&app->notices, NOTICE_COMPLAINT, "Not pasted: the clipboard holds no text");
    else if (app_open_text(app, text, TRAVEL_JUMP))
        notices_add(&app->notices, NOTICE_ECHO, "Pasted");
}

void action_palette(App *app, double amount) {
    PaletteChoice *choice = &app->camera.goal.look.palette;
    int count = palette_count();
    int next = choice->stop_count ? 0 : (palette_find(choice->name) + count + (amount > 0 ? 1 : -1)) % count;
    palette_choose(choice, next);
    notices_add(&app->notices, NOTICE_ECHO, "Palette: %s", choice->name);
}

void palette_choose(PaletteChoice *choice, int index) {
    choice->stop_count = 0;
    snprintf(choice->name, sizeof choice->name, "%s", palette_name(index));
}

const char *const coloring_labels[COLORING_KINDS] = {"Smooth", "Bands", "Histogram", "Distance", "Relief"};

void action_coloring(App *app, double amount) {
    Look *look = &app->camera.goal.look;
    look->coloring = (look->coloring + COLORING_KINDS + (amount > 0 ? 1 : -1)) % COLORING_KINDS;
    notices_add(&app->notices, NOTICE_ECHO, "Colouring: %s", coloring_labels[look->coloring]);
}

void action_cycle(App *app, double amount) {
    (void)amount;
    app->cycling = !app->cycling;
}

bool inset_was_hidden(void) {
    return preference_get(inset_hidden);
}

void action_inset(App *app, double amount) {
    (void)amount;
    Error ignored; // then it holds for this run only
    app->inset_wanted = !app->inset_wanted;
    preference_set(inset_hidden, !app->inset_wanted, &ignored);
}

void action_screenshot(App *app, double amount) {
    (void)amount;
    Location view;
    app_init_view(app, &view);
    if (app->camera.travel == TRAVEL_LEISURELY) view_take_pose(&view, &app->camera.shown);
    view.samples = compositor_samples(app->display.compositor, &view);
    saver_shoot(&app->saver, &view, &app->notices);
    location_clear(&view);
}

void action_stop(App *app, double amount) {
    (void)amount;
    camera_take_over(&app->camera);
    if (app->search.background.busy)
        background_job_abandon(&app->search.background);
    else if (app->display.progress.state == STREAM_STOPPED)
        stream_resume(app->display.stream);
    else
        stream_stop(app->display.stream);
}

void action_panel(App *app, double amount) {
    (void)amount;
    app->panel.open = !app->panel.open;
    app->hint_open = false;
    app->input.awaiting_frame = true;
}

void action_help(App *app, double amount) {
    (void)amount;
    app->help_open = !app->help_open;
    app->hint_open = false;
    app->input.awaiting_frame = true;
}

void action_full_screen(App *app, double amount) {
    (void)amount;
    screen_toggle_full(app->window, &app->windowed);
}

void action_escape(App *app, double amount) {
    if (ui_close_list()) return;
    if (app->input.drag == DRAG_BOX)
        app->input.drag = DRAG_NONE;
    else if (app->help_open)
        action_help(app, amount);
    else if (app->panel.open)
        action_panel(app, amount);
    else if (app->saver.export)
        notices_add(&app->notices, NOTICE_NEWS, "An export is running: cancel it first, or quit with Ctrl+Q");
    else
        action_quit(app, amount);
}

void action_quit(App *app, double amount) {
    (void)amount;
    app->quitting = true;
}
