#include "formats/syntax/beside.h"

#include "formats/syntax/text_file.h"
#include "platform/files.h"
#include "platform/path.h"
#include "text/text.h"

typedef struct {
    Path folder, wanted, found;
} NameSearch;

const char *beside_name(const char *name) {
    for (const char *separator; (separator = strpbrk(name, "/\\:"));) name = separator + 1;
    return name;
}

// The name as it is spelt wins over one that differs in case.
static void consider(void *context, const char *name) {
    NameSearch *search = context;
    const char *wanted = search->wanted.text;
    bool matches = strlen(name) == strlen(wanted) && letters_match(name, wanted, strlen(name));
    if (matches && (!*search->found.text || strcmp(name, wanted) == 0))
        path_join(&search->found, search->folder.text, name, &(Error){0});
}

char *beside_load(const Reading *reading, const char *name, const char *extension) {
    if (!reading->path) return NULL;
    NameSearch search = {0};
    int folder_length = (int)(path_name(reading->path) - reading->path);
    snprintf(search.folder.text, PATH_SIZE, "%.*s%s", folder_length, reading->path, folder_length ? "" : ".");
    name = beside_name(name);
    snprintf(search.wanted.text, PATH_SIZE, "%s%s", name, strchr(name, '.') ? "" : extension);
    folder_visit(search.folder.text, consider, &search);
    return text_file_load(search.found.text);
}
