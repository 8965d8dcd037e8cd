#include "platform/egl_library.h"

#include <stddef.h>

// Windows has none, and can always open a hidden window.
EglLookup *egl_library_open(void) {
    return NULL;
}
