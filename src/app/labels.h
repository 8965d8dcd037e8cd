// Numbers as the window shows them.
#pragma once

#include "view/wide.h"

typedef struct {
    char text[32];
} Label;

// Three digits: 1.67, 2500 or 4.20e1086.
Label zoom_label(Wide zoom);
// 1,048,576
Label count_label(int64_t count);
