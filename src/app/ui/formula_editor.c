#include "app/ui/formula_editor.h"

#include <stdio.h>
#include <string.h>

#include "app/ui/layout.h"
#include "base/common.h"

enum { BUTTON_WIDTH = 26, POWER_WIDTH = 62 };

static const char *const powers[] = {"2", "3", "4", "5", "6", "7", "8", "9", "10"};
static const char *const raised[] = {"^2", "^3", "^4", "^5", "^6", "^7", "^8", "^9", "^10"};
_Static_assert(COUNT_OF(powers) == MAX_POWER - MIN_POWER + 1 && sizeof raised == sizeof powers, "one for each power");

// The named formulas, and `last` after them.
static void list_kinds(const char *labels[FORMULA_KINDS + 1], const char *last) {
    for (int i = 0; i < FORMULA_KINDS; i++) labels[i] = named_formulas[i].label;
    labels[FORMULA_KINDS] = last;
}

static bool draw_step(Formula *formula, FormulaStep *step) {
    const char *labels[FORMULA_KINDS + 1];
    list_kinds(labels, "Custom");
    int kind = (int)step_kind(*step), power = step->power - MIN_POWER;
    double width = ui_share(1) - POWER_WIDTH - 2 * BUTTON_WIDTH - 3 * ITEM_GAP;
    bool renamed = ui_bare_choice("kind", &kind, labels, MAX(kind + 1, FORMULA_KINDS), width) && kind < FORMULA_KINDS;
    if (renamed) {
        step->before = named_formulas[kind].before;
        step->after = named_formulas[kind].after;
    }
    ui_beside(0);
    if (!ui_bare_choice("power", &power, raised, COUNT_OF(raised), POWER_WIDTH)) return renamed;
    step->power = (uint8_t)(power + MIN_POWER);
    step->own_power = step->power != formula->usual_power;
    return true;
}

static bool draw_order(Formula *formula, int index) {
    FormulaStep *steps = formula->steps, own = steps[index];
    ui_beside(0);
    bool moved = ui_button("↑", BUTTON_WIDTH, index > 0);
    ui_tip("Move up");
    ui_beside(0);
    bool removed = ui_button("×", BUTTON_WIDTH, formula->count > 1);
    ui_tip("Remove");
    if (moved) {
        steps[index] = steps[index - 1];
        steps[index - 1] = own;
    }
    if (removed) memmove(steps + index, steps + index + 1, (--formula->count - index) * sizeof *steps);
    return moved || removed;
}

// One that differs from the last, or nothing would seem to happen.
static void add_step(Formula *formula) {
    bool after_plain = step_kind(formula->steps[formula->count - 1]) == FORMULA_MANDELBROT;
    Formula next = formula_named(after_plain ? FORMULA_BURNING_SHIP : FORMULA_MANDELBROT, formula->usual_power);
    formula->steps[formula->count++] = next.steps[0];
}

static bool draw_list(Formula *formula) {
    bool changed = false;
    for (int i = 0; i < formula->count; i++) {
        ui_push_key(i);
        changed |= draw_step(formula, &formula->steps[i]);
        changed |= draw_order(formula, i);
        ui_pop_key();
    }
    if (!ui_button("Add a step", ui_share(1), formula->count < MOST_FORMULA_STEPS)) return changed;
    add_step(formula);
    return true;
}

static bool draw_power(Formula *formula) {
    int power = formula->steps[0].power - MIN_POWER;
    if (!ui_choice("Power", &power, powers, COUNT_OF(powers))) return false;
    *formula = formula_named(step_kind(formula->steps[0]), power + MIN_POWER);
    return true;
}

bool formula_needs_list(const Formula *formula) {
    return formula->count > 1 || step_kind(formula->steps[0]) == FORMULA_KINDS;
}

FormulaChange formula_editor(Formula *formula, const char *typed_name) {
    enum { HYBRID = FORMULA_KINDS, TYPED };
    const char *labels[TYPED + 1];
    list_kinds(labels, "Hybrid");
    labels[TYPED] = typed_name ? typed_name : "More, or your own…";
    int shown = typed_name                    ? TYPED
                : formula_needs_list(formula) ? HYBRID
                                              : (int)step_kind(formula->steps[0]),
        kind = shown;
    bool changed = ui_choice("Formula", &kind, labels, COUNT_OF(labels)) && kind != shown;
    if (kind == TYPED)
        return changed || ui_button("Edit the formula", ui_share(1), true) ? FORMULA_TO_BE_TYPED : FORMULA_KEPT;
    if (changed && kind == HYBRID) add_step(formula);
    if (changed && kind < HYBRID) *formula = formula_named(kind, formula->steps[0].power);
    changed |= formula_needs_list(formula) ? draw_list(formula) : draw_power(formula);
    return changed ? FORMULA_CHANGED : FORMULA_KEPT;
}
