#include "formats/entry_names.h"

#include <stdlib.h>

#include "base/memory.h"
#include "formats/detect.h"
#include "formats/fractint/formula_file.h"
#include "formats/syntax/text_file.h"

static EntryNames list(const char *text, BlockKind kind) {
    EntryNames listed = {0};
    size_t capacity = 0;
    TextCursor cursor = {text, 1};
    for (BracedBlock block; braced_next(&cursor, kind, &block); listed.count++) {
        void *names = array_reserve(listed.names, &capacity, (size_t)listed.count + 1, sizeof *listed.names);
        if (!names) break;
        listed.names = names;
        memcpy(listed.names[listed.count], block.name, sizeof block.name);
    }
    return listed;
}

EntryNames entry_names_read(const char *path) {
    char *text = text_file_load(path);
    EntryNames listed = {0};
    if (text && frm_is_file(text))
        listed = list(text, BLOCK_FORMULA);
    else if (text && detect_syntax(text) == SYNTAX_BRACED)
        listed = list(text, BLOCK_ENTRY);
    free(text);
    return listed;
}
