// Dear ImGui, as much of it as the explorer uses. Lengths are in points, which ui_begin scales to pixels, and all text
// is shown as it is. Main thread only, with the window's context current; there is one Ui at a time.
#pragma once

#include <stdbool.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef struct Ui Ui;

enum { ITEM_GAP = 6 }; // between any two

typedef enum { UI_PLAIN, UI_DIM, UI_ACCENT, UI_WARNING } UiTone;

typedef struct {
    const char *name;
    double x, y;               // where the anchor lies in the window
    double anchor_x, anchor_y; // from 0 to 1 across the card
    double width;              // 0 fits the contents
    double most_height;        // beyond which it scrolls; 0 is the window's
    double padding;
    bool even; // else there is more padding at the sides
    double opacity;
    bool interactive; // else the mouse passes through
} UiCard;

// The fonts are paths, or NULL for the built-in one.
Ui *ui_create(const char *font, const char *bold_font);
void ui_destroy(Ui *ui);

// Input, in pixels and GLFW's codes. Give it at most one change of a button or key between two frames.
void ui_move_cursor(double x, double y);
// `meaning` is the key that it would be on a US keyboard.
void ui_press_key(int key, int meaning, int mods);
// These two are true if that is a change.
bool ui_release_key(int key, int mods);
bool ui_set_button(int button, bool down);
void ui_type(unsigned character);
void ui_scroll(double notches);
// Whether a click at this pixel is the interface's, and whether keys are.
bool ui_covers(double x, double y);
bool ui_typing(void);
// Whether the mouse has hold of a slider or the like.
bool ui_dragging(void);
// Closes a drop-down list. False if none was open.
bool ui_close_list(void);

void ui_begin(Ui *ui, int width, int height, double scale, double seconds);
// Draws. True while it needs another frame to settle.
bool ui_end(void);

// Later cards lie over earlier ones.
void ui_begin_card(const UiCard *card);
void ui_end_card(void);
// What lies between these two, at the top of a card, stays there while the rest scrolls.
void ui_begin_heading(void);
void ui_end_heading(void);
void ui_scroll_to_top(void);
// Scrolls down, if need be, until the last item is in sight.
void ui_reveal(void);
// Puts the next item beside the last: right after it if `x` is 0, else at x from the card's left.
void ui_beside(double x);
void ui_gap(double height);
// A part of the card that scrolls by itself.
void ui_begin_list(const char *name, double height);
void ui_end_list(void);
// Whether an item of this height would be seen, or is scrolled out of sight.
bool ui_has_room_for(double height);
void ui_begin_group(void);
void ui_end_group(void);
// The width of each of `count` items that share a row.
double ui_share(int count);

void ui_text(UiTone tone, const char *text);
// For a row of widgets. What does not fit the width is shown as a tip.
void ui_label(const char *text, double width);
void ui_paragraph(UiTone tone, const char *text, double width);
void ui_keycap(const char *text);
void ui_tip(const char *text);
void ui_progress(double fraction, double width);
void ui_image(unsigned texture, double width, double height);
// A frame, and dots joined by lines, over the picture and in pixels.
void ui_outline(double x1, double y1, double x2, double y2);
void ui_path(const double (*points)[2], int count);

// These are true when used, and those with a label on their left fill the row. Equal labels need different keys.
void ui_push_key(int key);
void ui_pop_key(void);
bool ui_button(const char *label, double width, bool enabled);
bool ui_tab(const char *label, double width, bool chosen);
// A line of a list, with a note at its right end.
bool ui_row(const char *label, const char *note, double width);
bool ui_checkbox(const char *label, bool *value);
bool ui_choice(const char *label, int *index, const char *const *names, int count);
// One without a label, of which several can share a row.
bool ui_bare_choice(const char *name, int *index, const char *const *names, int count, double width);
// Its value can be typed too.
bool ui_slider(const char *label, double *value, double low, double high, bool logarithmic);
// The new text once an edit is finished, valid until the next call; else NULL.
const char *ui_field(const char *label, const char *text);
// It shows `brief` until it is edited.
const char *ui_brief_field(const char *label, const char *text, const char *brief);
// Gives the keys to the next field.
void ui_focus_field(void);
// Whether the field just drawn was left by Enter, or by Esc.
bool ui_field_entered(void);
bool ui_field_escaped(void);

#ifdef __cplusplus
}
#endif
