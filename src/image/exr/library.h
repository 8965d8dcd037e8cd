// What the writer and the reader share in their use of OpenEXR's C library.
#pragma once

#include <OpenEXR/openexr.h>

#include "image/exr/layout.h"

// Each row is deflated by itself.
#define EXR_OUR_COMPRESSION EXR_COMPRESSION_ZIPS
enum { EXR_ONLY_PART = 0, EXR_NO_PLANE = -1 };

// The library's calls return 0 for success. This is for a context that prints nothing, and whose callbacks get `owner`.
exr_context_initializer_t exr_library_options(void *owner);
// The file sorts its channels by name. This gives for each the index of its plane, or EXR_NO_PLANE. Free it. It fails
// for a plane that has no channel of its kind.
int *exr_library_match_planes(const exr_attr_chlist_t *channels, const ExrLayout *layout, Error *error);
// NULL if there is none of that name.
const exr_attr_chlist_entry_t *exr_library_find_channel(const exr_attr_chlist_t *channels, const char *name);
