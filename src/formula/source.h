// A typed formula as its author wrote it: a text for each of the options that hold one.
#pragma once

#include <stdbool.h>

#include "base/error.h"

enum { MOST_SOURCE_BYTES = 64 << 10 }; // of one part

// In the order in which they run.
typedef enum {
    SOURCE_PARAMETERS,
    SOURCE_START,
    SOURCE_STEP,
    SOURCE_UNTIL,
    SOURCE_PAINT,
    SOURCE_PAINT_INSIDE,
    SOURCE_PARTS
} SourcePart;

// It never changes, so locations and threads share it. NULL is one with no text at all.
typedef struct FormulaSource FormulaSource;

// The name of the option.
const char *source_part_name(SourcePart part);
// SOURCE_PARTS for any other option.
SourcePart source_part_named(const char *name);
// Empty for a part that is not given.
const char *source_text(const FormulaSource *source, SourcePart part);
bool source_equal(const FormulaSource *a, const FormulaSource *b);

// Each owner releases it once.
FormulaSource *source_share(FormulaSource *source);
void source_release(FormulaSource *source);
// Exchanges the owner's source for one with this text. A failure changes nothing.
bool source_set(FormulaSource **source, SourcePart part, const char *text, Error *error);

static inline bool source_has(const FormulaSource *source, SourcePart part) {
    return *source_text(source, part);
}

static inline bool source_paints(const FormulaSource *source) {
    return source_has(source, SOURCE_PAINT) || source_has(source, SOURCE_PAINT_INSIDE);
}
