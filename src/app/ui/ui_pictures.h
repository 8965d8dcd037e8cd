// The widgets that show colours and pictures, on the terms of app/ui/ui.h. Colours are sRGB, three bytes each.
#pragma once

#include <stdbool.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

// A gradient through `count` colours.
bool ui_swatch(const char *name, const uint8_t *rgb, int count, double width, bool chosen);
// A picture with a caption, or the caption alone while the texture is 0.
bool ui_tile(const char *caption, unsigned texture, double width, double height);
// Frames the last tile as a chosen swatch is.
void ui_mark_chosen(void);
// A picture with a dot at these shares of its sides. True if the mouse has moved that.
bool ui_map(unsigned texture, double width, double height, double dot[2]);

// A field with the colour's code, beside a patch that opens a picker; and such a picker by itself.
bool ui_color(const char *label, uint8_t *rgb);
bool ui_color_picker(uint8_t *rgb);

// What the mouse does on a gradient. Distances are shares of its width.
typedef struct {
    bool pressed, dragged;
    double at, reach; // a handle nearer than `reach` is under the cursor
} UiGrab;

// A gradient across the card, with room under it for handles, which are drawn right after it.
UiGrab ui_gradient(const uint8_t *rgb, int count);
void ui_gradient_handle(double at, const uint8_t *rgb, bool chosen);

// Dims all the picture but a frame of this size, in pixels, in its middle.
void ui_crop(double width, double height);

#ifdef __cplusplus
}
#endif
