#include "export/field_source.h"

#include "color/coloring.h"
#include "formats/settings/agreement.h"
#include "platform/files.h"
#include "text/text.h"

static Channels needed_channels(const Location *view, PixelType pixel) {
    return pixel == PIXEL_COUNT ? FIELD_COUNTS : view_channels(view);
}

static bool serves(const ExrLayout *stored, const Location *view, PixelType pixel, Error *error) {
    if (!field_settings_agree(stored->view, view, error)) return false;
    if (pixel == PIXEL_COUNT && view->samples > 1)
        return FAIL(error, STATUS_BAD_INPUT, "it has several counts for each pixel");
    char lacking[256] = "";
    FOR_EACH_CHANNEL (channel, needed_channels(view, pixel) & ~stored->channels)
        list_append(lacking, sizeof lacking, exr_layout_channel_name(channel));
    if (*lacking) return FAIL(error, STATUS_BAD_INPUT, "it lacks channels that this look needs (%s)", lacking);
    return pixel == PIXEL_COUNT || texture_serves(&stored->view->look.texture, &view->look.texture) ||
           FAIL(error, STATUS_BAD_INPUT, "it holds another texture");
}

ExrReader *stored_field_open(const char *path, const Location *view, PixelType pixel, Error *error) {
    FILE *stream = strcmp(path, "-") != 0 && path_kind(path) == PATH_FILE ? file_open_to_read(path) : NULL;
    if (!stream) return (void)FAIL(error, STATUS_OK, "it is no file that can be read twice"), NULL;
    ExrReader *reader = exr_reader_open(stream, path, error);
    if (reader && serves(exr_reader_layout(reader), view, pixel, error)) return reader;
    exr_reader_close(reader);
    return NULL;
}

// A new .exr gets the slopes whatever its look, so that relief and outlines can be laid over it later, and the angle
// for other programs.
Channels field_source_channels(FieldSource source, const Location *view, PixelType pixel) {
    if (source.stored) return exr_reader_layout(source.stored)->channels;
    return needed_channels(view, pixel) | (pixel == PIXEL_LIGHT ? FIELD_SLOPES | FIELD_ANGLE : FIELD_COUNTS);
}

bool field_source_prepare(FieldSource source, const Location *view, Channels channels, Task *task, Error *error) {
    return source.stored || renderer_prepare(source.renderer, view, channels, task, error);
}

int64_t field_source_limit(FieldSource source) {
    return source.stored ? exr_reader_layout(source.stored)->limit : renderer_plan(source.renderer).limit;
}

const Survey *field_source_survey(FieldSource source, Task *task, Error *error) {
    return source.stored ? exr_reader_layout(source.stored)->survey : renderer_survey(source.renderer, task, error);
}

bool field_source_run(FieldSource source, const Pass *pass, Task *task, Error *error) {
    return source.stored ? exr_reader_run(source.stored, pass, renderer_pool(source.renderer), task, error)
                         : renderer_run(source.renderer, pass, task, error);
}
