#include "app/ui/page_view.h"

#include <stdlib.h>

#include "app/labels.h"
#include "app/motion/views.h"
#include "app/ui/formula_editor.h"
#include "app/ui/layout.h"
#include "formats/settings/settings.h"
#include "formula/presets.h"
#include "view/typed_formula.h"

typedef enum { EDIT_IN_PLACE, EDIT_GOES, EDIT_GOES_HOME } Edit;

void page_view_init(ViewPage *page) {
    *page = (ViewPage){0};
    location_init(&page->written);
}

void page_view_clear(ViewPage *page) {
    location_clear(&page->written);
    for (int i = 0; i < COUNT_OF(page->centre_texts); i++) free(page->centre_texts[i]);
}

static void apply(Navigator *navigator, Location *view, Edit edit) {
    if (edit == EDIT_GOES_HOME) {
        view_go_home(view);
        view->iterations = ITERATIONS_AUTO;
    }
    if (edit == EDIT_IN_PLACE)
        location_copy(&navigator->camera.goal, view);
    else
        navigator_go(navigator, view, TRAVEL_BRISK);
}

static void set(Navigator *navigator, const char *setting, const char *text, Edit edit) {
    Location view;
    Error error;
    navigator_init_view(navigator, &view);
    if (setting_set(&view, setting, text, &error))
        apply(navigator, &view, edit);
    else
        notices_complain(navigator->notices, "Not changed", &error);
    location_clear(&view);
}

static void field_with_text(Navigator *navigator, const char *label, const char *setting, Edit edit, const char *text,
                            const char *brief) {
    const char *edited = ui_brief_field(label, text ? text : "", brief);
    if (edited) set(navigator, setting, edited, edit);
}

// Until it is edited it shows `brief`, which is optional.
static void field(Navigator *navigator, const char *label, const char *setting, Edit edit, const char *brief) {
    char *text = setting_get(&navigator->camera.goal, setting);
    field_with_text(navigator, label, setting, edit, text, brief);
    free(text);
}

// Writing out a million digits takes many frames, so it is done once, and for a very long centre only at rest.
static void draw_centre(ViewPage *page, Navigator *navigator, bool moving) {
    enum { QUICK_BITS = 50000 };
    static const char *const labels[] = {"Real", "Imaginary"}, *const settings[] = {"re", "im"};
    const Location *goal = &navigator->camera.goal;
    bool may_write = view_precision(goal) < QUICK_BITS || !moving;
    bool due = !page->centre_texts[0] || (may_write && !views_same_place(&page->written, goal));
    if (due) location_copy(&page->written, goal);
    for (int i = 0; i < COUNT_OF(settings); i++) {
        if (due) free(page->centre_texts[i]);
        if (due) page->centre_texts[i] = setting_get(&page->written, settings[i]);
        if (due) page->centre_labels[i] = coordinate_label(i ? goal->centre.im : goal->centre.re, goal);
        field_with_text(navigator, labels[i], settings[i], EDIT_GOES, page->centre_texts[i],
                        page->centre_labels[i].text);
    }
}

// Three buttons share a row.
static bool button(int column, const char *label, bool enabled) {
    if (column > 0) ui_beside(0);
    return ui_button(label, ui_share(3), enabled);
}

static void draw_position(Navigator *navigator) {
    const Location *goal = &navigator->camera.goal;
    field(navigator, "Zoom", "zoom", EDIT_GOES, zoom_label(goal->zoom).text);
    field(navigator, "Rotation", "rotate", EDIT_GOES, angle_label(goal->rotate).text);
    if (button(0, "Home", true)) navigator_go_home(navigator);
    if (button(1, "Back", history_can_step(&navigator->history, -1))) navigator_step(navigator, -1);
    if (button(2, "Forward", history_can_step(&navigator->history, 1))) navigator_step(navigator, 1);
    if (button(0, "Copy", true)) navigator_copy(navigator);
    if (button(1, "Paste", true)) navigator_paste(navigator);
    if (button(2, "Minibrot", !goal->julia)) navigator_seek_minibrot(navigator, view_middle(goal), 0);
}

static void draw_limit(Navigator *navigator, int64_t limit) {
    int64_t chosen = navigator->camera.goal.iterations;
    field(navigator, "Iterations", "iterations", EDIT_IN_PLACE,
          chosen == ITERATIONS_AUTO ? NULL : count_label(chosen).text);
    if (button(0, "Halve", true)) navigator_scale_limit(navigator, limit, false);
    if (button(1, "Double", true)) navigator_scale_limit(navigator, limit, true);
    if (button(2, "Automatic", navigator->camera.goal.iterations != ITERATIONS_AUTO)) navigator_free_limit(navigator);
}

// Another built-in formula keeps the paints and all else that was typed for the last, but not what went with a typed
// step.
static void take_built_in(Navigator *navigator, Formula formula) {
    Location view;
    navigator_init_view(navigator, &view);
    view.formula = formula;
    if (source_has(view.source, SOURCE_STEP) || !view_settle_formula(&view, &(Mistake){0})) {
        source_release(view.source);
        view.source = NULL;
        view.typed = false;
    }
    view.flip = formula_is_all(&formula, FORMULA_BURNING_SHIP); // which sets the ship upright
    apply(navigator, &view, EDIT_GOES_HOME);
    location_clear(&view);
}

static bool draw_formula(Navigator *navigator) {
    const Location *goal = &navigator->camera.goal;
    Formula formula = goal->formula;
    bool has_step = source_has(goal->source, SOURCE_STEP);
    int preset = preset_like(goal->source);
    char name[32] = "Typed";
    if (preset >= 0) snprintf(name, sizeof name, "%.*s", preset_label(preset).length, preset_label(preset).text);
    FormulaChange change = formula_editor(&formula, has_step ? name : NULL);
    if (change == FORMULA_CHANGED) take_built_in(navigator, formula);
    if (!has_step && formula_needs_list(&formula)) field(navigator, "As text", "formula", EDIT_GOES_HOME, NULL);
    return change == FORMULA_TO_BE_TYPED;
}

static void draw_julia_c(Navigator *navigator) {
    const Point *c = &navigator->camera.goal.julia_c;
    char brief[64];
    snprintf(brief, sizeof brief, "%.8g, %.8g", mpfr_get_d(c->re, MPFR_RNDN), mpfr_get_d(c->im, MPFR_RNDN));
    field(navigator, "Constant", "julia", EDIT_GOES, brief);
}

static void draw_switches(Navigator *navigator, Inset *inset) {
    const Location *goal = &navigator->camera.goal;
    bool julia = goal->julia, flip = goal->flip, preview = !inset->hidden;
    if (julia) draw_julia_c(navigator);
    if (ui_checkbox("Julia set", &julia)) navigator_toggle_julia(navigator, view_middle(goal));
    panel_column(1);
    if (ui_checkbox("Preview", &preview)) inset_toggle(inset);
    ui_tip("A small picture: the Julia set at the cursor, or the map of its constant (I)");
    panel_column(2);
    if (ui_checkbox("Flip", &flip)) set(navigator, "flip", flip ? "true" : "false", EDIT_GOES);
}

static void draw_tools(Navigator *navigator, ViewTools tools) {
    const Location *goal = &navigator->camera.goal;
    bool flying = tools.autopilot->flying;
    ui_checkbox("Readout", &tools.probe->wants_readout);
    ui_tip("The point and the count under the cursor (R)");
    panel_column(1);
    ui_checkbox("Orbit", &tools.probe->wants_orbit);
    ui_tip("The path that the point under the cursor takes (O)");
    panel_column(2);
    if (ui_checkbox("Autopilot", &flying)) autopilot_toggle(tools.autopilot, &navigator->camera);
    ui_tip("Dives into detail until you take over (D)");
    static const char *const stops[] = {"Morph to 2-fold", "Morph to 4-fold"};
    for (int i = 0; i < COUNT_OF(stops); i++) {
        if (i > 0) ui_beside(0);
        if (ui_button(stops[i], ui_share(2), !goal->julia))
            navigator_seek_minibrot(navigator, view_middle(goal), i + 1);
        ui_tip(
            "Stops on the way to the minibrot in the middle,\nwhere the pattern has doubled (2), or doubled twice (4)");
    }
}

static void draw_stretch(Navigator *navigator) {
    Location *goal = &navigator->camera.goal;
    // The same stretch is its inverse across, and the same again half a turn on.
    double stretch = fmax(goal->stretch, 1 / goal->stretch);
    double angle = remainder(goal->stretch_angle + (goal->stretch < 1 ? 90 : 0), 180);
    bool changed = ui_slider("Stretch", &stretch, 1, MOST_STRETCH, true);
    changed |= ui_slider("Direction", &angle, -90, 90, false);
    if (ui_button("Auto stretch", ui_share(2), true)) navigator_unstretch(navigator);
    ui_tip("Finds the stretch that takes the streaks out of the picture (U)");
    ui_beside(0);
    bool reset = ui_button("No stretch", ui_share(2), stretch != 1);
    if (!changed && !reset) return;
    camera_take_over(&navigator->camera);
    goal->stretch = reset ? 1 : stretch;
    goal->stretch_angle = reset ? 0 : angle;
    view_set_zoom(goal, goal->zoom); // for the digits that a stretch needs
}

static void draw_gpu_switch(Display *display) {
    bool helps = display->gpu_helps;
    if (ui_checkbox("Use the GPU for deep zooms", &helps)) display_let_gpu_help(display, helps);
    ui_tip("It shares the work with the processor, which checks it");
    if (helps && !stream_gpu_can_help(display->stream))
        ui_text(UI_WARNING,
                display->forced ? "Not used while --engine is given" : "Not used: OpenGL runs in software here");
}

bool page_view(ViewPage *page, Navigator *navigator, ViewTools tools, Display *display, bool moving) {
    draw_centre(page, navigator, moving);
    draw_position(navigator);
    ui_gap(4);
    draw_limit(navigator, display->limit);
    ui_gap(4);
    bool to_be_typed = draw_formula(navigator);
    draw_switches(navigator, tools.inset);
    bool toggled = ui_row("", page->more ? "Less" : "More…", ui_share(1));
    page->more ^= toggled;
    if (!page->more) return to_be_typed;
    draw_tools(navigator, tools);
    ui_gap(4);
    draw_stretch(navigator);
    draw_gpu_switch(display);
    if (toggled) ui_reveal();
    return to_be_typed;
}
