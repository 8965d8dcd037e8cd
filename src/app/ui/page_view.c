#include <stdlib.h>

#include "app/actions.h"
#include "app/motion/views.h"
#include "app/ui/overlay.h"
#include "formats/settings.h"

typedef enum { EDIT_IN_PLACE, EDIT_GOES, EDIT_GOES_HOME } Edit;

static void apply(App *app, Location *view, Edit edit) {
    if (edit == EDIT_GOES_HOME) view_go_home(view);
    if (edit == EDIT_IN_PLACE)
        location_copy(&app->camera.goal, view);
    else
        app_go(app, view, TRAVEL_BRISK);
}

static void set(App *app, const char *setting, const char *text, Edit edit) {
    Location view;
    Error error;
    app_init_view(app, &view);
    if (setting_set(&view, setting, text, &error))
        apply(app, &view, edit);
    else
        notices_complain(&app->notices, "Not changed", &error);
    location_clear(&view);
}

static void field_with_text(App *app, const char *label, const char *setting, Edit edit, const char *text) {
    const char *edited = ui_field(label, text ? text : "");
    if (edited) set(app, setting, edited, edit);
}

static void field(App *app, const char *label, const char *setting, Edit edit) {
    char *text = setting_get(&app->camera.goal, setting);
    field_with_text(app, label, setting, edit, text);
    free(text);
}

// Writing out a million digits takes many frames, so it is done once, and for a very long centre only at rest.
static void draw_centre(App *app) {
    enum { QUICK_BITS = 50000 };
    static const char *const labels[] = {"Real", "Imaginary"}, *const settings[] = {"re", "im"};
    Panel *panel = &app->panel;
    const Location *goal = &app->camera.goal;
    bool may_write = view_precision(goal) < QUICK_BITS || !(app->moving || app->input.drag == DRAG_PAN);
    bool due = !panel->centre_texts[0] || (may_write && !views_same_place(&panel->written, goal));
    if (due) location_copy(&panel->written, goal);
    for (int i = 0; i < COUNT_OF(settings); i++) {
        if (due) free(panel->centre_texts[i]);
        if (due) panel->centre_texts[i] = setting_get(&panel->written, settings[i]);
        field_with_text(app, labels[i], settings[i], EDIT_GOES, panel->centre_texts[i]);
    }
}

// A row of buttons that share the width.
static void button(App *app, int index, int count, const char *label, bool enabled, Action *action, double amount) {
    if (index > 0) ui_beside(0);
    if (ui_button(label, ui_share(count), enabled)) action(app, amount);
}

static void draw_position(App *app) {
    draw_centre(app);
    field(app, "Zoom", "zoom", EDIT_GOES);
    field(app, "Rotation", "rotate", EDIT_GOES);
    button(app, 0, 3, "Home", true, action_home, 0);
    button(app, 1, 3, "Back", history_can_step(&app->history, -1), action_history, -1);
    button(app, 2, 3, "Forward", history_can_step(&app->history, 1), action_history, 1);
    button(app, 0, 3, "Copy", true, action_copy, 0);
    button(app, 1, 3, "Paste", true, action_paste, 0);
    button(app, 2, 3, "Minibrot", !app->camera.goal.julia, action_minibrot, 0);
}

static void draw_limit(App *app) {
    field(app, "Iterations", "iterations", EDIT_IN_PLACE);
    button(app, 0, 3, "Halve", true, action_limit, -1);
    button(app, 1, 3, "Double", true, action_limit, 1);
    button(app, 2, 3, "Automatic", app->camera.goal.iterations != ITERATIONS_AUTO, action_auto_limit, 0);
}

static void draw_formula(App *app) {
    static const char *const labels[FORMULA_KINDS] = {"Mandelbrot", "Burning Ship", "Tricorn"};
    static const char *const powers[] = {"2", "3", "4", "5", "6", "7", "8"};
    const Location *goal = &app->camera.goal;
    int kind = (int)goal->formula.kind, power = goal->formula.power - MIN_POWER;
    bool changed = ui_choice("Formula", &kind, labels, FORMULA_KINDS);
    changed |= ui_choice("Power", &power, powers, COUNT_OF(powers));
    if (changed) {
        Location view;
        app_init_view(app, &view);
        view.formula = (Formula){kind, power + MIN_POWER};
        view.iterations = ITERATIONS_AUTO;
        view.flip = kind == FORMULA_BURNING_SHIP; // which sets the ship upright
        apply(app, &view, EDIT_GOES_HOME);
        location_clear(&view);
    }
    bool julia = goal->julia, flip = goal->flip, inset = app->inset_wanted;
    if (julia) field(app, "Julia c", "julia", EDIT_GOES);
    if (ui_checkbox("Julia set", &julia)) action_julia(app, 0);
    panel_column(1);
    if (ui_checkbox("Preview", &inset)) action_inset(app, 0);
    ui_tip("Shows the Julia set of the point under the cursor");
    panel_column(2);
    if (ui_checkbox("Flip", &flip)) set(app, "flip", flip ? "true" : "false", EDIT_GOES);
}

void page_view(App *app) {
    draw_position(app);
    ui_gap(4);
    draw_limit(app);
    ui_gap(4);
    draw_formula(app);
}
