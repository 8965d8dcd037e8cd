#include "app/explorer.h"

#include <stdlib.h>

#include "app/actions.h"
#include "app/loop.h"
#include "gl/context.h"
#include "platform/desktop.h"

enum { WINDOW_SAMPLES = 3, MOST_WINDOW_SIDE = 8192 };

static void init_state(App *app, const ExplorerOptions *options) {
    navigator_init(&app->navigator, options->view, &app->notices);
    if (!options->samples_chosen && options->view->samples == 1) app->navigator.camera.goal.samples = WINDOW_SAMPLES;
    saver_init(&app->saver, options->screenshot_dir, &options->render, options->task);
    inset_init(&app->inset);
    panel_init(&app->panel);
    app->hint_open = !app->navigator.has_last_view;
    app->scale = 1;
    app->input.cursor = app_focus(app);
}

static void clear_state(App *app) {
    navigator_clear(&app->navigator);
    inset_clear(&app->inset);
    saver_close(&app->saver, &app->notices);
    panel_clear(&app->panel);
    events_clear(&app->events);
}

static bool open_interface(App *app, Error *error) {
    Path regular = font_find(false), bold = font_find(true);
    app->ui = ui_create(*regular.text ? regular.text : NULL, *bold.text ? bold.text : NULL);
    return app->ui || FAIL(error, STATUS_FAILED, "the panel cannot use this OpenGL driver");
}

static bool run_window(App *app, const ExplorerOptions *options, Error *error) {
    init_state(app, options);
    events_listen(&app->events, app->window);
    glfwSwapInterval(1);
    bool opened =
        display_open(&app->display, &app->navigator.camera.goal, &options->render, error) && open_interface(app, error);
    if (opened) {
        loop_run(app, options->task);
        glfwHideWindow(app->window);
        navigator_keep_last_view(&app->navigator);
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
