// Numbers as the window shows them.
#pragma once

#include "view/geometry.h"

typedef struct {
    char text[32];
} UiLabel;

// Three digits: 1.67, 2500 or 4.20e1086.
UiLabel zoom_label(Wide zoom);
// To a hundredth: 7.5°.
UiLabel angle_label(double degrees);
// 1,048,576
UiLabel count_label(int64_t count);
// The decimal places that tell the view's pixels apart.
int coordinate_places(const Location *view);
// To that many places. Of a long one, the first digits and the last, which are those that change: -0.74364388…05870371.
UiLabel coordinate_label(mpfr_srcptr number, const Location *view);
