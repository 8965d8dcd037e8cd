#include "image/video_encoder.h"

#include <errno.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "base/common.h"
#include "image/output_file.h"
#include "image/video_file.h"
#include "platform/child.h"
#include "platform/path.h"
#include "text/text.h"

#define SRGB_TAGS "-color_primaries bt709 -color_trc iec61966-2-1"

enum { TRIAL_SIDE = 128, MESSAGE_SIZE = 400 };

// Options are ffmpeg's, between single spaces.
typedef struct {
    const char *options;
    bool needs_bit_rate; // having no setting for quality
} Codec;

typedef struct {
    const char *extension, *options;
    const Codec *codecs; // the best first
    bool (*is_whole)(const NewFile *file);
} Container;

struct VideoEncoder {
    OutputFile *file;
    const Container *container;
    size_t frame_size;
    Child *ffmpeg;
};

// Encoding costs as much as iterating. In a zoom B-frames gain nothing, and arithmetic coding makes the same pictures
// a tenth smaller for half as much time again.
static const Codec mpeg_codecs[] = {{"libx264 -preset superfast -bf 0 -coder cavlc -crf 20", false},
                                    {"libopenh264", true},
                                    {"h264_videotoolbox", true},
                                    {"h264_mf", true},
                                    {"mpeg4 -q:v 2", false},
                                    {0}};
static const Codec webm_codecs[] = {
    {"libvpx-vp9 -crf 30 -b:v 0 -cpu-used 5 -row-mt 1", false}, {"libvpx -cpu-used 5", true}, {0}};
static const double bits_per_pixel = 0.5;

static const Container containers[] = {
    {".mp4", "-movflags +faststart -f mp4", mpeg_codecs, mp4_is_whole},
    {".mov", "-movflags +faststart -f mov", mpeg_codecs, mp4_is_whole},
    {".mkv", "-f matroska", mpeg_codecs, matroska_is_whole},
    {".webm", "-f webm", webm_codecs, matroska_is_whole},
};

static const Container *find_container(const char *path) {
    for (int i = 0; i < COUNT_OF(containers); i++)
        if (text_ends_with(path, containers[i].extension)) return &containers[i];
    return NULL;
}

bool video_encoder_takes(const char *path) {
    return find_container(path) != NULL;
}

// Players need even sides, and the colour tags keep them from guessing. Up to version 7.0 ffmpeg takes the tags from
// the output's options, and later from the frames, which the input's options mark.
static void write_command(char *line, size_t size, const Codec *codec, VideoFormat format, const char *container) {
    char bit_rate[32] = "";
    if (codec->needs_bit_rate)
        snprintf(bit_rate, sizeof bit_rate, " -b:v %.0f",
                 CLAMP(bits_per_pixel * format.width * format.height * format.fps, 1e5, 2e8));
    snprintf(line, size,
             "ffmpeg -nostdin -loglevel error -xerror -f rawvideo -pixel_format rgb24 -video_size %dx%d "
             "-framerate %" PRId64 "/1000 " SRGB_TAGS " -i pipe:0 "
             "-vf scale=%d:%d:flags=area:out_color_matrix=bt709,format=yuv420p "
             "-color_range tv -colorspace bt709 " SRGB_TAGS " -c:v %s%s %s -y",
             format.width, format.height, (int64_t)(format.fps * 1000 + 0.5), DIVIDE_UP(format.width, 2) * 2,
             DIVIDE_UP(format.height, 2) * 2, codec->options, bit_rate, container);
}

// Without a file, it encodes for nothing. "file:" keeps ffmpeg from reading anything into a folder's name.
static Child *start_ffmpeg(const Codec *codec, VideoFormat format, const char *container, NewFile *file, Error *error) {
    char line[1024], target[PATH_SIZE + 8] = "-", *rest = NULL;
    const char *words[64] = {0}, **word = words, *shared = file ? new_file_share(file) : NULL;
    if (shared) snprintf(target, sizeof target, "file:%s", shared);
    write_command(line, sizeof line, codec, format, container);
    for (char *text = line; (*word = strtok_r(text, " ", &rest)); text = NULL) word++;
    *word = target;
    Child *ffmpeg = shared || !file ? child_start(words, file) : NULL;
    if (!ffmpeg && errno == ENOENT)
        error_format(error, STATUS_FAILED,
                     "a video needs ffmpeg: install it (sudo apt install ffmpeg, brew install ffmpeg or winget install "
                     "ffmpeg), or write frames with -o FOLDER/");
    else if (!ffmpeg)
        error_format(error, STATUS_FAILED, "cannot start ffmpeg: %s", strerror(errno));
    return ffmpeg;
}

static void first_message(const Child *ffmpeg, char message[MESSAGE_SIZE], const char *otherwise) {
    child_messages(ffmpeg, message, MESSAGE_SIZE);
    message[strcspn(message, "\r\n")] = '\0';
    if (!*message) snprintf(message, MESSAGE_SIZE, "%s", otherwise);
}

// By encoding a small frame: ffmpeg also lists encoders whose library or hardware is missing.
static const Codec *choose_codec(const Container *container, double fps, const char *path, Error *error) {
    static const uint8_t black_row[3 * TRIAL_SIDE] = {0};
    char message[MESSAGE_SIZE];
    for (const Codec *codec = container->codecs; codec->options; codec++) {
        Child *trial = start_ffmpeg(codec, (VideoFormat){TRIAL_SIDE, TRIAL_SIDE, fps}, "-f null", NULL, error);
        if (!trial) return NULL;
        for (int row = 0; row < TRIAL_SIDE && child_send(trial, black_row, sizeof black_row);) row++;
        bool works = child_finish(trial);
        if (codec == container->codecs) first_message(trial, message, "it ended without a message");
        child_close(trial);
        if (works) return codec;
    }
    error_format(error, STATUS_FAILED, "ffmpeg cannot encode %.400s: %s; try %s, or write frames with -o FOLDER/", path,
                 message, container->codecs == webm_codecs ? ".mp4" : ".webm");
    return NULL;
}

VideoEncoder *video_encoder_open(const char *path, VideoFormat format, Error *error) {
    const Container *container = find_container(path);
    if (!container) {
        error_format(error, STATUS_BAD_INPUT,
                     "%s: a video's name must end in .mp4, .mkv, .mov or .webm, or in / for a folder of frames", path);
        return NULL;
    }
    VideoEncoder *encoder = malloc(sizeof *encoder);
    if (!encoder) {
        (void)FAIL_MEMORY(error);
        return NULL;
    }
    *encoder = (VideoEncoder){.file = output_file_open(path, OUTPUT_REPLACE, error),
                              .container = container,
                              .frame_size = 3 * (size_t)format.width * (size_t)format.height};
    const Codec *codec = encoder->file ? choose_codec(container, format.fps, path, error) : NULL;
    if (codec)
        encoder->ffmpeg = start_ffmpeg(codec, format, container->options, output_file_contents(encoder->file), error);
    if (encoder->ffmpeg) return encoder;
    video_encoder_close(encoder, false, NULL, error);
    return NULL;
}

// Ctrl+C reaches ffmpeg too, and is then the cause.
static bool fail_as_ffmpeg_did(const VideoEncoder *encoder, const Task *task, Error *error) {
    char message[MESSAGE_SIZE];
    first_message(encoder->ffmpeg, message, "it left the file unfinished");
    return task_may_continue(task, error) &&
           FAIL(error, STATUS_FAILED, "ffmpeg could not write %.400s: %s", output_file_path(encoder->file), message);
}

bool video_encoder_write(VideoEncoder *encoder, const uint8_t *rgb, const Task *task, Error *error) {
    if (child_send(encoder->ffmpeg, rgb, encoder->frame_size)) return true;
    child_finish(encoder->ffmpeg);
    return fail_as_ffmpeg_did(encoder, task, error);
}

static bool finish(VideoEncoder *encoder, const Task *task, Error *error) {
    const NewFile *contents = output_file_contents(encoder->file);
    if (!child_finish(encoder->ffmpeg) || !(new_file_is_direct(contents) || encoder->container->is_whole(contents)))
        return fail_as_ffmpeg_did(encoder, task, error);
    return task_may_continue(task, error) && output_file_finish(encoder->file, error);
}

bool video_encoder_close(VideoEncoder *encoder, bool complete, const Task *task, Error *error) {
    bool kept = complete && finish(encoder, task, error);
    child_close(encoder->ffmpeg);
    output_file_close(encoder->file);
    free(encoder);
    return kept;
}
