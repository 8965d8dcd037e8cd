#include "app/explorer.h"

#include <stdlib.h>

#include "app/actions.h"
#include "app/loop.h"
#include "app/motion/views.h"
#include "app/ui/font.h"
#include "app/ui/overlay.h"
#include "gl/context.h"

enum { WINDOW_SAMPLES = 3, MOST_WINDOW_SIDE = 8192 };

static void init_state(App *app, const ExplorerOptions *options) {
    camera_init(&app->camera, options->view);
    if (!options->samples_chosen && options->view->samples == 1) app->camera.goal.samples = WINDOW_SAMPLES;
    history_note(&app->history, &app->camera.goal);
    saver_init(&app->saver, options->screenshot_dir, &options->render, options->task);
    minibrot_search_init(&app->search);
    inset_init(&app->inset);
    location_init(&app->before_julia);
    location_init(&app->last_view);
    location_init(&app->panel.written);
    app->has_last_view = last_view_load(&app->last_view);
    app->hint_open = !app->has_last_view;
    app->inset_wanted = !inset_was_hidden();
    app->scale = 1;
    app->input.cursor = app_focus(app);
}

static void clear_state(App *app) {
    minibrot_search_clear(&app->search);
    inset_clear(&app->inset);
    saver_close(&app->saver, &app->notices);
    panel_clear(&app->panel);
    history_clear(&app->history);
    camera_clear(&app->camera);
    events_clear(&app->events);
    location_clear(&app->before_julia);
    location_clear(&app->last_view);
}

static bool open_interface(App *app, Error *error) {
    app->ui = ui_create(app->window, font_find(false), font_find(true));
    return app->ui || FAIL(error, STATUS_FAILED, "the panel cannot use this OpenGL driver");
}

// A run that only looked at the home view does not displace a view worth coming back to.
static void keep_last_view(App *app) {
    Location home;
    Error error;
    app_init_view(app, &home);
    view_go_home(&home);
    bool at_home = !home.julia && formula_is_classic(home.formula) &&
                   point_equal(&home.centre, &app->camera.goal.centre) &&
                   fabs(views_doublings(&home, &app->camera.goal)) < 0.4;
    if (!(at_home && app->has_last_view) && !last_view_save(&app->camera.goal, &error))
        notices_complain(&app->notices, "The last view is not kept", &error);
    location_clear(&home);
}

static bool run_window(App *app, const ExplorerOptions *options, Error *error) {
    init_state(app, options);
    events_listen(&app->events, app->window);
    glfwSwapInterval(1);
    bool opened = display_open(&app->display, &app->camera.goal, &options->render, error) && open_interface(app, error);
    if (opened) {
        loop_run(app, options->task);
        glfwHideWindow(app->window);
        keep_last_view(app);
    }
    ui_destroy(app->ui);
    display_close(&app->display);
    clear_state(app);
    return opened && task_may_continue(options->task, error);
}

bool explorer_run(const ExplorerOptions *options, Error *error) {
    App *app = calloc(1, sizeof *app);
    if (!app) return FAIL_MEMORY(error);
    const Location *view = options->view;
    double shrink = fmin(1, (double)MOST_WINDOW_SIDE / MAX(view->width, view->height));
    app->window = context_open((int)ceil(view->width * shrink), (int)ceil(view->height * shrink), error);
    bool ran = app->window && run_window(app, options, error);
    context_close();
    free(app);
    return ran;
}
