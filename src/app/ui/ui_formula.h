// The widgets with which a formula is edited, on the terms of app/ui/ui.h.
#pragma once

#include <stdbool.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef struct {
    const char *label; // without one, the field fills the row and takes several lines
    const char *text;
    const char *placeholder;
    bool marked;
    int mark_start, mark_length; // in bytes
} UiLiveField;

// The new text after each change, valid until the next call; else NULL.
const char *ui_live_field(const UiLiveField *field);
// A wheel that is dragged sideways, without end. Its value stays a multiple of 1 / `steps_a_unit`.
bool ui_wheel(const char *label, double *value, double steps_a_unit, double width);
// As ui_field, without a label.
const char *ui_bare_field(const char *name, const char *text, double width);

#ifdef __cplusplus
}
#endif
