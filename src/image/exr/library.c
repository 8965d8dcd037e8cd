#include "image/exr/library.h"

#include <stdlib.h>

// A call's result says enough.
static void stay_silent(exr_const_context_t context, exr_result_t result, const char *message) {
    (void)context, (void)result, (void)message;
}

exr_context_initializer_t exr_library_options(void *owner) {
    exr_context_initializer_t options = EXR_DEFAULT_CONTEXT_INITIALIZER;
    options.error_handler_fn = stay_silent;
    options.user_data = owner;
    return options;
}

const exr_attr_chlist_entry_t *exr_library_find_channel(const exr_attr_chlist_t *channels, const char *name) {
    for (int i = 0; i < channels->num_channels; i++)
        if (strcmp(channels->entries[i].name.str, name) == 0) return &channels->entries[i];
    return NULL;
}

static bool match_plane(const exr_attr_chlist_t *channels, const ExrLayout *layout, int index, int *planes,
                        Error *error) {
    ExrPlane plane = exr_layout_plane(layout, index);
    const exr_attr_chlist_entry_t *channel = exr_library_find_channel(channels, plane.name);
    if (!channel || channel->pixel_type != (plane.whole ? EXR_PIXEL_UINT : EXR_PIXEL_FLOAT) ||
        channel->x_sampling != 1 || channel->y_sampling != 1)
        return FAIL(error, STATUS_BAD_INPUT, "its channel %s is missing or was changed", plane.name);
    planes[channel - channels->entries] = index;
    return true;
}

int *exr_library_match_planes(const exr_attr_chlist_t *channels, const ExrLayout *layout, Error *error) {
    int *planes = calloc((size_t)channels->num_channels, sizeof *planes);
    bool matched = planes || FAIL_MEMORY(error);
    for (int i = 0; matched && i < channels->num_channels; i++) planes[i] = EXR_NO_PLANE;
    for (int i = 0; matched && i < exr_layout_planes(layout); i++)
        matched = match_plane(channels, layout, i, planes, error);
    if (matched) return planes;
    free(planes);
    return NULL;
}
