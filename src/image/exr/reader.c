#include "image/exr/reader.h"

#include <pthread.h>
#include <stdlib.h>

#include "formats/location_read.h"
#include "image/exr/library.h"
#include "text/number.h"
#include "text/text.h"

struct ExrReader {
    FILE *stream;
    pthread_mutex_t lock; // for the stream
    const char *name;
    exr_context_t context;
    Location view;
    Survey survey;
    ExrLayout layout;
    int *plane_of_channel;
};

// The rows of a pass, which its threads take in turn.
typedef struct {
    ExrReader *reader;
    const Pass *pass;
    const Task *task;
    atomic_int next;
    int end;
    atomic_bool failed;
    Error *error; // is the first thread's to fail
} RowQueue;

// What one of those threads works with.
typedef struct {
    exr_decode_pipeline_t pipeline;
    int64_t counts[TILE_SAMPLES];
    float planes[CHANNEL_KINDS][TILE_SAMPLES];
    uint32_t row[];
} RowDecoder;

static int64_t read_bytes(exr_const_context_t context, void *owner, void *bytes, uint64_t size, uint64_t offset,
                          exr_stream_error_func_ptr_t report) {
    (void)context, (void)report;
    ExrReader *reader = owner;
    pthread_mutex_lock(&reader->lock);
    int64_t count =
        fseeko(reader->stream, (off_t)offset, SEEK_SET) ? -1 : (int64_t)fread(bytes, 1, size, reader->stream);
    pthread_mutex_unlock(&reader->lock);
    return count;
}

// The library holds the lengths in the file against it.
static int64_t file_size(exr_const_context_t context, void *owner) {
    (void)context;
    const ExrReader *reader = owner;
    return fseeko(reader->stream, 0, SEEK_END) ? -1 : ftello(reader->stream);
}

static bool refuse_foreign(Error *error) {
    return FAIL(error, STATUS_OK, "it is no .exr of Mandelscope's");
}

static bool refuse_attribute(const char *name, Error *error) {
    return FAIL(error, STATUS_BAD_INPUT, "its attribute %s is damaged", name);
}

static bool read_header(ExrReader *reader, Error *error) {
    static const char signature[] = "v/1\1";
    char start[sizeof signature] = "";
    if (fread(start, sizeof start - 1, 1, reader->stream) != 1 || strcmp(start, signature) != 0)
        return refuse_foreign(error);
    exr_context_initializer_t options = exr_library_options(reader);
    options.read_fn = read_bytes;
    options.size_fn = file_size;
    exr_result_t result = exr_start_read(&reader->context, "ours", &options);
    return !result ||
           FAIL(error, STATUS_BAD_INPUT, "its header is damaged (%s)", exr_get_default_error_message(result));
}

// False unless they are counts, ascending.
static bool scan_survey(Survey *survey, char *text) {
    double highest = 2.0 * MOST_ITERATIONS, count = -highest;
    while (text[strspn(text, BLANKS)] && survey->escaped < SURVEY_SAMPLES) {
        const char *start = text;
        double last = count;
        uint64_t bits = strtoull(start, &text, 16);
        memcpy(&count, &bits, sizeof count);
        if (text == start || !(count >= last && count <= highest)) return false;
        survey->smooth_counts[survey->escaped++] = count;
    }
    return true;
}

static bool read_survey(ExrReader *reader, Error *error) {
    const void *bytes = NULL;
    int32_t size = 0;
    if (exr_attr_get_user(reader->context, EXR_ONLY_PART, EXR_SURVEY_NAME, NULL, &size, &bytes) || size == 0)
        return refuse_foreign(error);
    char *text = strndup(bytes, (size_t)size);
    bool read =
        text ? scan_survey(&reader->survey, text) || refuse_attribute(EXR_SURVEY_NAME, error) : FAIL_MEMORY(error);
    free(text);
    return read;
}

static bool read_location(ExrReader *reader, Error *error) {
    const char *text = NULL;
    int32_t length = 0;
    if (exr_attr_get_string(reader->context, EXR_ONLY_PART, EXR_LOCATION_NAME, &length, &text) ||
        !location_read_text(&reader->view, text, (size_t)length, NULL, NULL, error))
        return refuse_attribute(EXR_LOCATION_NAME, error);
    return exr_layout_fits(&reader->view, error);
}

static bool read_limit(ExrReader *reader, Error *error) {
    int32_t small = 0;
    const char *digits = NULL;
    int64_t *limit = &reader->layout.limit;
    if (!exr_attr_get_int(reader->context, EXR_ONLY_PART, EXR_LIMIT_NAME, &small))
        *limit = small;
    else if (exr_attr_get_string(reader->context, EXR_ONLY_PART, EXR_LIMIT_NAME, &(int32_t){0}, &digits) ||
             !number_read_whole(limit, digits, 1, MOST_ITERATIONS, error))
        *limit = 0;
    return *limit > 0 || refuse_attribute(EXR_LIMIT_NAME, error);
}

// An editor keeps the attributes of a picture that it has cropped, scaled or stored with loss.
static bool check_form(const ExrReader *reader, Error *error) {
    exr_storage_t storage = EXR_STORAGE_LAST_TYPE;
    exr_compression_t compression = EXR_COMPRESSION_LAST_TYPE;
    exr_attr_box2i_t window, whole = {.max = {.x = reader->view.width - 1, .y = reader->view.height - 1}};
    exr_get_storage(reader->context, EXR_ONLY_PART, &storage);
    exr_get_compression(reader->context, EXR_ONLY_PART, &compression);
    if (exr_get_data_window(reader->context, EXR_ONLY_PART, &window) || memcmp(&window, &whole, sizeof whole) != 0)
        return FAIL(error, STATUS_BAD_INPUT, "its pixels are not the %dx%d of its location", reader->view.width,
                    reader->view.height);
    return (storage == EXR_STORAGE_SCANLINE && compression == EXR_OUR_COMPRESSION) ||
           FAIL(error, STATUS_BAD_INPUT, "another program has stored it in another form");
}

static bool find_channels(ExrReader *reader, Error *error) {
    // A later release may have more, but rows must stay small.
    enum { MOST_CHANNELS_A_SAMPLE = 32 };
    const exr_attr_chlist_t *channels = NULL;
    if (exr_get_channels(reader->context, EXR_ONLY_PART, &channels) ||
        channels->num_channels > MOST_CHANNELS_A_SAMPLE * reader->view.samples * reader->view.samples)
        return refuse_attribute("channels", error);
    for (Channel channel = 0; channel < CHANNEL_KINDS; channel++)
        if (exr_library_find_channel(channels, exr_layout_channel_name(channel)))
            reader->layout.channels |= 1U << channel;
    if (!channels_include(reader->layout.channels, FIELD_SLOPES))
        reader->layout.channels &= ~channels_per_pixel(FIELD_SLOPES);
    reader->plane_of_channel = exr_library_match_planes(channels, &reader->layout, error);
    return reader->plane_of_channel != NULL;
}

ExrReader *exr_reader_open(FILE *stream, const char *name, Error *error) {
    ExrReader *reader = calloc(1, sizeof *reader);
    if (!reader) {
        fclose(stream);
        return (void)FAIL_MEMORY(error), NULL;
    }
    reader->stream = stream;
    reader->name = name;
    reader->layout = (ExrLayout){.view = &reader->view, .survey = &reader->survey};
    pthread_mutex_init(&reader->lock, NULL);
    location_init(&reader->view);
    if (read_header(reader, error) && read_survey(reader, error) && read_location(reader, error) &&
        read_limit(reader, error) && check_form(reader, error) && find_channels(reader, error))
        return reader;
    exr_reader_close(reader);
    return NULL;
}

void exr_reader_release_file(ExrReader *reader) {
    if (reader->stream) fclose(reader->stream);
    reader->stream = NULL;
}

void exr_reader_close(ExrReader *reader) {
    if (!reader) return;
    exr_finish(&reader->context);
    free(reader->plane_of_channel);
    location_clear(&reader->view);
    pthread_mutex_destroy(&reader->lock);
    exr_reader_release_file(reader);
    free(reader);
}

const ExrLayout *exr_reader_layout(const ExrReader *reader) {
    return &reader->layout;
}

// The channels that are no plane, such as the colours, are passed over.
static exr_result_t start_decoder(ExrReader *reader, RowDecoder *decoder, const exr_chunk_info_t *chunk) {
    exr_decode_pipeline_t *pipeline = &decoder->pipeline;
    exr_result_t result = exr_decoding_initialize(reader->context, EXR_ONLY_PART, chunk, pipeline);
    if (result) return result;
    for (int i = 0; i < pipeline->channel_count; i++) {
        int plane = reader->plane_of_channel[i];
        if (plane == EXR_NO_PLANE) continue;
        pipeline->channels[i].decode_to_ptr = (uint8_t *)(decoder->row + (size_t)plane * (size_t)reader->view.width);
        pipeline->channels[i].user_pixel_stride = sizeof *decoder->row;
    }
    pthread_mutex_lock(&reader->lock); // the library sets up a global of its own here
    result = exr_decoding_choose_default_routines(reader->context, EXR_ONLY_PART, pipeline);
    pthread_mutex_unlock(&reader->lock);
    return result;
}

static exr_result_t decode_row(ExrReader *reader, RowDecoder *decoder, int row) {
    exr_decode_pipeline_t *pipeline = &decoder->pipeline;
    exr_chunk_info_t chunk;
    exr_result_t result = exr_read_scanline_chunk_info(reader->context, EXR_ONLY_PART, row, &chunk);
    if (result) return result;
    result = pipeline->channels ? exr_decoding_update(reader->context, EXR_ONLY_PART, &chunk, pipeline)
                                : start_decoder(reader, decoder, &chunk);
    return result ? result : exr_decoding_run(reader->context, EXR_ONLY_PART, pipeline);
}

static bool deliver_row(const RowQueue *queue, RowDecoder *decoder, int row, int worker) {
    const ExrLayout *layout = &queue->reader->layout;
    int side = layout->view->samples, whole_pixels = TILE_SIDE / side * side, end = layout->view->width * side;
    FieldTile tile = {
        .y = (int64_t)row * side, .height = side, .counts = decoder->counts, .channels = layout->channels};
    FOR_EACH_CHANNEL (channel, tile.channels) tile.planes[channel] = decoder->planes[channel];
    for (; tile.x < end; tile.x += tile.width) {
        tile.width = MIN(whole_pixels, end - (int)tile.x);
        if (!exr_layout_unpack(layout, &tile, row, decoder->row)) return false;
        queue->pass->sink(queue->pass->context, &tile, worker);
    }
    return true;
}

static bool read_row(const RowQueue *queue, RowDecoder *decoder, int row, int worker, Error *error) {
    exr_result_t result = decode_row(queue->reader, decoder, row);
    if (result == EXR_ERR_OUT_OF_MEMORY) return FAIL_MEMORY(error);
    return (!result && deliver_row(queue, decoder, row, worker)) ||
           FAIL(error, STATUS_BAD_INPUT,
                "%.800s: row %d is damaged or cut off; \"mandelscope location\" still reads its place",
                queue->reader->name, row);
}

static void read_rows(void *context, int64_t job, int worker) {
    (void)job;
    RowQueue *queue = context;
    const ExrReader *reader = queue->reader;
    RowDecoder *decoder = calloc(1, sizeof *decoder + exr_layout_row_words(&reader->layout) * sizeof *decoder->row);
    Error error;
    bool good = decoder || FAIL_MEMORY(&error);
    for (int row; good && !queue->failed && (row = queue->next++) < queue->end;)
        good = task_may_continue(queue->task, &error) && read_row(queue, decoder, row, worker, &error);
    if (!good && !atomic_exchange(&queue->failed, true)) *queue->error = error;
    if (decoder) exr_decoding_destroy(reader->context, &decoder->pipeline);
    free(decoder);
}

bool exr_reader_run(ExrReader *reader, const Pass *pass, Pool *pool, const Task *task, Error *error) {
    int side = reader->view.samples, top = (int)(pass->y / side), rows = (int)(pass->height / side);
    RowQueue queue = {reader, pass, task, .next = top, .end = top + rows, .error = error};
    pool_run(pool, MIN(pool_threads(pool), exr_layout_rows_at_once(&reader->layout)), read_rows, &queue);
    return !queue.failed;
}
