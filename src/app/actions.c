#include "app/actions.h"

#include "app/motion/views.h"
#include "app/screen.h"

static const double step_doublings = 0.5, step_degrees = 7.5, step_of_height = 0.125;

Position app_focus(const App *app) {
    return app->mouse.on_picture ? app->mouse.cursor : view_middle(&app->navigator.camera.goal);
}

void action_pan_right(App *app, double amount) {
    camera_pan(&app->navigator.camera, (Position){-amount * step_of_height * app->navigator.camera.goal.height, 0},
               false);
}

void action_pan_down(App *app, double amount) {
    camera_pan(&app->navigator.camera, (Position){0, -amount * step_of_height * app->navigator.camera.goal.height},
               false);
}

void action_zoom(App *app, double amount) {
    camera_zoom(&app->navigator.camera, view_middle(&app->navigator.camera.goal), amount * step_doublings);
}

void action_dive(App *app, double amount) {
    camera_zoom(&app->navigator.camera, app_focus(app), amount * step_doublings);
}

void action_turn(App *app, double amount) {
    camera_turn(&app->navigator.camera, amount * step_degrees);
}

void action_limit(App *app, double amount) {
    navigator_scale_limit(&app->navigator, app->display.limit, amount > 0);
}

void action_auto_limit(App *app, double amount) {
    (void)amount;
    navigator_free_limit(&app->navigator);
}

void action_home(App *app, double amount) {
    (void)amount;
    navigator_go_home(&app->navigator);
}

void action_history(App *app, double amount) {
    navigator_step(&app->navigator, amount > 0 ? 1 : -1);
}

void action_julia(App *app, double amount) {
    (void)amount;
    navigator_toggle_julia(&app->navigator, app_focus(app));
}

void action_minibrot(App *app, double amount) {
    navigator_seek_minibrot(&app->navigator, app_focus(app), (int)amount);
}

void action_bookmark(App *app, double amount) {
    (void)amount;
    page_places_bookmark(&app->panel.places, &app->navigator, &app->display, "");
}

void action_copy(App *app, double amount) {
    (void)amount;
    navigator_copy(&app->navigator);
}

void action_paste(App *app, double amount) {
    (void)amount;
    navigator_paste(&app->navigator);
}

void action_inset(App *app, double amount) {
    (void)amount;
    inset_toggle(&app->inset);
}

void action_screenshot(App *app, double amount) {
    (void)amount;
    saver_shoot(&app->saver, &app->navigator.camera, &app->display, &app->notices);
}

void action_file(App *app, double amount) {
    ExportPage *page = panel_visit_files(&app->panel);
    if (amount > 0)
        page_export_save_as(page, &app->saver, ".mscope");
    else
        page_export_open(page, &app->saver);
    app->help_open = false;
    app->greeting = GREETING_NONE;
    app->input.frames_awaited = LAYOUT_FRAMES;
}

void action_palette(App *app, double amount) {
    PaletteChoice *choice = &navigator_edit_look(&app->navigator)->palette;
    const char *name = page_color_step_palette(&app->panel.color, choice, amount > 0 ? 1 : -1);
    notices_add(&app->notices, NOTICE_ECHO, "Palette: %s", name);
}

void action_coloring(App *app, double amount) {
    Look *look = navigator_edit_look(&app->navigator);
    look->coloring = (look->coloring + COLORING_KINDS + (amount > 0 ? 1 : -1)) % COLORING_KINDS;
    notices_add(&app->notices, NOTICE_ECHO, "Colouring: %s", coloring_labels[look->coloring]);
}

void action_fit_colors(App *app, double amount) {
    (void)amount;
    look_refit(navigator_edit_look(&app->navigator));
    notices_add(&app->notices, NOTICE_ECHO, "Colours fitted to this view");
}

void action_lock_colors(App *app, double amount) {
    (void)amount;
    Look *look = navigator_edit_look(&app->navigator);
    look->locked = !look->locked;
    notices_add(&app->notices, NOTICE_ECHO, look->locked ? "Colours locked" : "Colours follow the zoom");
}

void action_cycle(App *app, double amount) {
    (void)amount;
    app->cycling = !app->cycling;
}

void action_readout(App *app, double amount) {
    (void)amount;
    app->probe.wants_readout = !app->probe.wants_readout;
    app->greeting = GREETING_NONE;
}

void action_copy_point(App *app, double amount) {
    (void)amount;
    probe_copy(&app->display, app_focus(app), &app->notices);
}

void action_orbit(App *app, double amount) {
    (void)amount;
    app->probe.wants_orbit = !app->probe.wants_orbit;
    notices_add(&app->notices, NOTICE_ECHO, "%s",
                app->probe.wants_orbit ? "Orbit of the point under the cursor" : "No orbit");
}

void action_autopilot(App *app, double amount) {
    (void)amount;
    autopilot_toggle(&app->autopilot, &app->navigator.camera);
    app->greeting = GREETING_NONE;
}

void action_unstretch(App *app, double amount) {
    (void)amount;
    navigator_unstretch(&app->navigator);
}

void action_stop(App *app, double amount) {
    (void)amount;
    camera_take_over(&app->navigator.camera);
    if (app->autopilot.flying) return;
    if (app->navigator.search.background.busy)
        background_job_abandon(&app->navigator.search.background);
    else if (app->display.progress.state == STREAM_STOPPED)
        stream_resume(app->display.stream);
    else
        stream_stop(app->display.stream);
}

void action_panel(App *app, double amount) {
    (void)amount;
    app->panel.open = !app->panel.open;
    app->greeting = GREETING_NONE;
    app->input.frames_awaited = LAYOUT_FRAMES;
}

void action_tour(App *app, double amount) {
    (void)amount;
    app->navigator.director.open = !app->navigator.director.open;
    app->greeting = GREETING_NONE;
    app->input.frames_awaited = LAYOUT_FRAMES;
}

void action_help(App *app, double amount) {
    (void)amount;
    app->help_open = !app->help_open;
    app->greeting = GREETING_NONE;
    app->input.frames_awaited = LAYOUT_FRAMES;
}

void action_full_screen(App *app, double amount) {
    (void)amount;
    screen_toggle_full(app->window, &app->windowed);
}

void action_escape(App *app, double amount) {
    if (ui_close_list()) return;
    if (app->mouse.drag == DRAG_BOX)
        app->mouse.drag = DRAG_NONE;
    else if (app->autopilot.flying)
        action_autopilot(app, amount);
    else if (app->navigator.director.playing)
        director_toggle_play(&app->navigator.director, &app->navigator.camera);
    else if (app->help_open)
        action_help(app, amount);
    else if (app->panel.open)
        action_panel(app, amount);
    else if (app->navigator.director.open)
        action_tour(app, amount);
    else if (glfwGetWindowMonitor(app->window))
        action_full_screen(app, amount);
    else if (app->saver.export)
        notices_add(&app->notices, NOTICE_NEWS, "An export is running: cancel it first, or quit with Ctrl+Q");
    else
        action_quit(app, amount);
}

void action_quit(App *app, double amount) {
    (void)amount;
    app->quitting = true;
}
