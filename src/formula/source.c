#include "formula/source.h"

#include <stdatomic.h>
#include <stdlib.h>

#include "text/text.h"

struct FormulaSource {
    atomic_int owners;
    const char *texts[SOURCE_PARTS];
    char letters[];
};

const char *source_part_name(SourcePart part) {
    static const char *const names[SOURCE_PARTS] = {"param", "start", "formula", "until", "paint", "paint-inside"};
    return names[part];
}

SourcePart source_part_named(const char *name) {
    SourcePart part = 0;
    while (part < SOURCE_PARTS && !names_match(name, source_part_name(part))) part++;
    return part;
}

const char *source_text(const FormulaSource *source, SourcePart part) {
    return source ? source->texts[part] : "";
}

bool source_equal(const FormulaSource *a, const FormulaSource *b) {
    for (SourcePart part = 0; a != b && part < SOURCE_PARTS; part++)
        if (strcmp(source_text(a, part), source_text(b, part)) != 0) return false;
    return true;
}

FormulaSource *source_share(FormulaSource *source) {
    if (source) source->owners++;
    return source;
}

void source_release(FormulaSource *source) {
    if (source && --source->owners == 0) free(source);
}

bool source_set(FormulaSource **source, SourcePart part, const char *text, Error *error) {
    if (strlen(text) > MOST_SOURCE_BYTES)
        return FAIL(error, STATUS_BAD_INPUT, "it is over the limit of %d KiB", MOST_SOURCE_BYTES >> 10);
    const char *texts[SOURCE_PARTS];
    size_t length = 0;
    for (SourcePart each = 0; each < SOURCE_PARTS; each++) {
        texts[each] = each == part ? text : source_text(*source, each);
        length += strlen(texts[each]);
    }
    FormulaSource *changed = NULL;
    if (length) {
        changed = malloc(sizeof *changed + length + SOURCE_PARTS);
        if (!changed) return FAIL_MEMORY(error);
        atomic_init(&changed->owners, 1);
        char *end = changed->letters;
        for (SourcePart each = 0; each < SOURCE_PARTS; each++) {
            size_t size = strlen(texts[each]) + 1;
            changed->texts[each] = memcpy(end, texts[each], size);
            end += size;
        }
    }
    source_release(*source);
    *source = changed;
    return true;
}
