#include "image/exr/writer.h"

#include <inttypes.h>
#include <stdlib.h>

#include "formats/location_write.h"
#include "image/exr/library.h"
#include "text/text.h"
#include "text/text_buffer.h"

// Higher levels take much longer, and save little of such noisy numbers.
enum { DEFLATE_LEVEL = 1, ROWS_A_THREAD = 4 };

static const char color_names[][2] = {"R", "G", "B"};

// One of the rows that are deflated side by side.
typedef struct {
    exr_encode_pipeline_t pipeline;
    exr_result_t result;
} RowEncoder;

struct ExrWriter {
    OutputFile *file;
    const ExrLayout *layout;
    Pool *pool;
    exr_context_t context;
    Error failure; // of the file
    int *plane_of_channel;
    RowEncoder *encoders;
    int encoder_count;
    int row; // the next to be written, whose pixels these are:
    const Light *colors;
    const uint32_t *planes;
};

static int64_t write_bytes(exr_const_context_t context, void *owner, const void *bytes, uint64_t size, uint64_t offset,
                           exr_stream_error_func_ptr_t report) {
    (void)context, (void)report;
    ExrWriter *writer = owner;
    return output_file_write_at(writer->file, (int64_t)offset, bytes, size, &writer->failure) ? (int64_t)size : -1;
}

static bool check(const ExrWriter *writer, exr_result_t result, Error *error) {
    if (result == EXR_ERR_SUCCESS) return true;
    if (writer->failure.status) return *error = writer->failure, false;
    return FAIL(error, STATUS_FAILED, "cannot write %.800s: %s", output_file_path(writer->file),
                exr_get_default_error_message(result));
}

static exr_result_t add_channel(exr_context_t context, const char *name, exr_pixel_type_t type) {
    return exr_add_channel(context, EXR_ONLY_PART, name, type, EXR_PERCEPTUALLY_LOGARITHMIC, 1, 1);
}

static exr_result_t add_channels(exr_context_t context, const ExrLayout *layout) {
    exr_result_t result = EXR_ERR_SUCCESS;
    for (int i = 0; !result && i < COUNT_OF(color_names); i++)
        result = add_channel(context, color_names[i], EXR_PIXEL_HALF);
    for (int i = 0; !result && i < exr_layout_planes(layout); i++) {
        ExrPlane plane = exr_layout_plane(layout, i);
        result = add_channel(context, plane.name, plane.whole ? EXR_PIXEL_UINT : EXR_PIXEL_FLOAT);
    }
    return result;
}

// ffmpeg 5 takes the rest of a long text for further attributes, and loses its place unless the text ends with one of
// them. Blanks see to that. It frees the text, which is NULL without memory.
static exr_result_t add_text(exr_context_t context, const char *name, const char *type, char *text) {
    enum { TAKEN = 255, MISTAKEN = 256 + 256 + 4 + TAKEN };
    int length = text ? (int)strlen(text) : 0;
    if (length > TAKEN) length = TAKEN + DIVIDE_UP(length - TAKEN, MISTAKEN) * MISTAKEN;
    char *padded = text ? text_format("%-*s", length, text) : NULL;
    exr_result_t result = !padded ? EXR_ERR_OUT_OF_MEMORY
                          : type  ? exr_attr_set_user(context, EXR_ONLY_PART, name, type, length, padded)
                                  : exr_attr_set_string(context, EXR_ONLY_PART, name, padded);
    free(text);
    free(padded);
    return result;
}

// Nothing, if the format of that extension cannot hold the view.
static exr_result_t add_location(exr_context_t context, const char *name, const char *extension, const Location *view) {
    Error ignored;
    const FileFormat *format = location_format_of(extension, &ignored);
    if (!location_fits_format(view, format, &ignored)) return EXR_ERR_SUCCESS;
    return add_text(context, name, NULL, location_write(view, format));
}

static exr_result_t add_locations(exr_context_t context, const ExrLayout *layout) {
    Location settled;
    location_init(&settled);
    location_copy(&settled, layout->view);
    settled.iterations = layout->limit;
    exr_result_t result = add_location(context, EXR_LOCATION_NAME, ".mscope", layout->view);
    if (!result) result = add_location(context, "Fraktaler3", ".f3.toml", &settled);
    if (!result) result = add_location(context, "KallesFraktaler2+", ".kfr", &settled);
    location_clear(&settled);
    return result;
}

static exr_result_t add_limit(exr_context_t context, int64_t limit) {
    if (limit < INT32_MAX) return exr_attr_set_int(context, EXR_ONLY_PART, EXR_LIMIT_NAME, (int32_t)limit);
    return add_text(context, EXR_LIMIT_NAME, NULL, text_format("%" PRId64, limit));
}

// With a type of its own, so that viewers do not list it.
static exr_result_t add_survey(exr_context_t context, const Survey *survey) {
    TextBuffer text = {0};
    for (int i = 0; i < survey->escaped; i++) {
        uint64_t bits;
        memcpy(&bits, &survey->smooth_counts[i], sizeof bits);
        text_append(&text, "%016" PRIx64 " ", bits);
    }
    text_append(&text, "\n");
    return add_text(context, EXR_SURVEY_NAME, "hexdoubles", text_finish(&text));
}

static exr_result_t write_header(exr_context_t context, const ExrLayout *layout) {
    const Location *view = layout->view;
    exr_result_t result = exr_add_part(context, NULL, EXR_STORAGE_SCANLINE, &(int){0});
    if (!result)
        result =
            exr_initialize_required_attr_simple(context, EXR_ONLY_PART, view->width, view->height, EXR_OUR_COMPRESSION);
    if (!result) result = exr_set_zip_compression_level(context, EXR_ONLY_PART, DEFLATE_LEVEL);
    if (!result) result = add_channels(context, layout);
    if (!result) result = add_locations(context, layout);
    if (!result) result = add_limit(context, layout->limit);
    if (!result) result = exr_attr_set_int(context, EXR_ONLY_PART, "IterationsBias", EXR_COUNT_BIAS);
    if (!result) result = add_survey(context, layout->survey);
    if (!result && view->dpi != DPI_AUTO)
        result = exr_attr_set_float(context, EXR_ONLY_PART, "xDensity", (float)view->dpi);
    return result ? result : exr_write_header(context);
}

static bool start(ExrWriter *writer, Error *error) {
    const exr_attr_chlist_t *channels = NULL;
    exr_context_initializer_t options = exr_library_options(writer);
    options.write_fn = write_bytes;
    exr_result_t result = exr_start_write(&writer->context, "ours", EXR_WRITE_FILE_DIRECTLY, &options);
    if (!result) result = write_header(writer->context, writer->layout);
    if (!result) result = exr_get_channels(writer->context, EXR_ONLY_PART, &channels);
    if (!check(writer, result, error)) return false;
    writer->plane_of_channel = exr_library_match_planes(channels, writer->layout, error);
    return writer->plane_of_channel != NULL;
}

ExrWriter *exr_writer_open(OutputFile *file, const ExrLayout *layout, Pool *pool, Error *error) {
    ExrWriter *writer = malloc(sizeof *writer);
    if (!writer) return (void)FAIL_MEMORY(error), NULL;
    int count = MIN(ROWS_A_THREAD * pool_threads(pool), exr_layout_rows_at_once(layout));
    *writer = (ExrWriter){file, layout, pool, .encoders = calloc((size_t)count, sizeof(RowEncoder))};
    if (writer->encoders) writer->encoder_count = count;
    if (writer->encoders ? start(writer, error) : FAIL_MEMORY(error)) return writer;
    exr_writer_close(writer);
    return NULL;
}

void exr_writer_close(ExrWriter *writer) {
    if (!writer) return;
    for (int i = 0; i < writer->encoder_count; i++)
        exr_encoding_destroy(writer->context, &writer->encoders[i].pipeline);
    exr_finish(&writer->context);
    free(writer->encoders);
    free(writer->plane_of_channel);
    free(writer);
}

static void point_at_color(exr_coding_channel_info_t *channel, const Light *colors) {
    char name = *channel->channel_name;
    channel->encode_from_ptr = (const uint8_t *)(name == 'R' ? &colors->r : name == 'G' ? &colors->g : &colors->b);
    channel->user_data_type = EXR_PIXEL_FLOAT;
    channel->user_bytes_per_element = sizeof(float);
    channel->user_pixel_stride = sizeof(Light);
}

// `index` counts from the next row to be written.
static void point_at_row(const ExrWriter *writer, exr_encode_pipeline_t *pipeline, size_t index) {
    size_t width = (size_t)writer->layout->view->width;
    const uint32_t *planes = writer->planes + index * exr_layout_row_words(writer->layout);
    for (int i = 0; i < pipeline->channel_count; i++) {
        exr_coding_channel_info_t *channel = &pipeline->channels[i];
        if (writer->plane_of_channel[i] == EXR_NO_PLANE) {
            point_at_color(channel, writer->colors + index * width);
        } else {
            channel->encode_from_ptr = (const uint8_t *)(planes + (size_t)writer->plane_of_channel[i] * width);
            channel->user_pixel_stride = sizeof *planes;
        }
    }
}

static exr_result_t encode_row(const ExrWriter *writer, exr_encode_pipeline_t *pipeline, int index) {
    exr_context_t context = writer->context;
    exr_chunk_info_t chunk;
    exr_result_t result = exr_write_scanline_chunk_info(context, EXR_ONLY_PART, writer->row + index, &chunk);
    if (!result)
        result = (pipeline->channels ? exr_encoding_update : exr_encoding_initialize)(context, EXR_ONLY_PART, &chunk,
                                                                                      pipeline);
    if (result) return result;
    point_at_row(writer, pipeline, (size_t)index);
    result = exr_encoding_choose_default_routines(context, EXR_ONLY_PART, pipeline);
    // The rows are written afterwards, in their order.
    pipeline->yield_until_ready_fn = pipeline->write_fn = NULL;
    return result ? result : exr_encoding_run(context, EXR_ONLY_PART, pipeline);
}

static void run_encoder(void *context, int64_t index, int worker) {
    (void)worker;
    const ExrWriter *writer = context;
    RowEncoder *encoder = &writer->encoders[index];
    encoder->result = encode_row(writer, &encoder->pipeline, (int)index);
}

// Readers take a row of its plain size as plain. OpenEXR 3.1 would store one deflated if that came to just this size.
static bool write_row(ExrWriter *writer, const RowEncoder *encoder, Error *error) {
    const exr_encode_pipeline_t *row = &encoder->pipeline;
    const void *bytes = row->compressed_bytes < row->packed_bytes ? row->compressed_buffer : row->packed_buffer;
    exr_result_t result = encoder->result;
    if (!result)
        result = exr_write_scanline_chunk(writer->context, EXR_ONLY_PART, writer->row, bytes,
                                          MIN(row->compressed_bytes, row->packed_bytes));
    writer->row++;
    writer->colors += writer->layout->view->width;
    writer->planes += exr_layout_row_words(writer->layout);
    return check(writer, result, error);
}

bool exr_writer_write(ExrWriter *writer, const Light *colors, const uint32_t *planes, int rows, const Task *task,
                      Error *error) {
    writer->colors = colors;
    writer->planes = planes;
    for (int left = rows; left > 0; left -= writer->encoder_count) {
        int count = MIN(left, writer->encoder_count);
        if (!task_may_continue(task, error)) return false;
        pool_run(writer->pool, count, run_encoder, writer);
        for (int i = 0; i < count; i++)
            if (!write_row(writer, &writer->encoders[i], error)) return false;
    }
    return true;
}
