// From the number that a colouring gives to a place on Fractint's palette. Both add statements to a paint, which has
// that number as `index`.
#pragma once

#include "formats/fractint/entry.h"

// By `logmap` or `ranges`. `is_count` says that the index is one, and so whole and below maxiter.
void index_map_write(TextBuffer *text, const ParEntry *entry, bool is_count);
// The paint's value. A palette that `wraps` leaves out its first colour from the second round on.
void index_write_place(TextBuffer *text, bool wraps);
