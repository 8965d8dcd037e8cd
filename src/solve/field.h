// What an engine computes for each sample, and all that colour is made from.
#pragma once

#include <stdint.h>

// Each includes those before it, and costs more.
typedef enum { FIELD_COUNTS, FIELD_SMOOTH, FIELD_SLOPES } FieldDetail;

// Slopes are differences between samples 2^-SLOPE_STEP_BITS of a pixel apart.
enum { SLOPE_STEP_BITS = 5 };

// The count of a sample that does not escape within the limit. Its fraction and slopes are 0.
enum { COUNT_INSIDE = -1 };

// A rectangle of samples, row by row, each row `width` long. Parts beyond the detail asked for are NULL.
typedef struct {
    int64_t x, y; // its top left sample within the pass's grid
    int width, height;
    int64_t *counts;
    // count + fraction is the smooth count, n + 1 - log_p(ln|z_n| / ln R) for a late n. It is continuous across bands.
    // The fraction is within about [0, 1], and strays outside for a small escape radius R.
    float *fractions;
    // The smooth count's change per frame pixel, to the right and down. The distance to the set, in frame pixels, is
    // about 1 / (|slope| ln p) for the formula's power p.
    float *slopes_x, *slopes_y;
} FieldTile;
