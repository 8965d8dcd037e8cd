#include "platform/egl_library.h"

#include <dlfcn.h>
#include <string.h>

EglLookup *egl_library_open(void) {
    void *library = dlopen("libEGL.so.1", RTLD_LAZY), *symbol = library ? dlsym(library, "eglGetProcAddress") : NULL;
    EglLookup *lookup = NULL;
    memcpy((void *)&lookup, (const void *)&symbol, sizeof lookup);
    return lookup;
}
