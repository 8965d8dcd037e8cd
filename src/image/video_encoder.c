#include "image/video_encoder.h"

#include <errno.h>
#include <inttypes.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

#include "base/common.h"
#include "formats/video_text.h"
#include "image/output_file.h"
#include "image/video_file.h"
#include "platform/child.h"
#include "platform/files.h"
#include "platform/path.h"
#include "text/text.h"

#define SRGB_TAGS "-color_primaries bt709 -color_trc iec61966-2-1"

// Playlists and the like, which name other files and addresses, are not among them.
#define SOUND_FORMATS "aac,ac3,aiff,asf,au,avi,caf,flac,matroska,mov,mp3,ogg,w64,wav,wv"
#define FADE_SECONDS 1.0

enum { TRIAL_SIDE = 128, MESSAGE_SIZE = 400, MOST_WORDS = 96 };

const char *const video_quality_names[VIDEO_QUALITIES] = {"normal", "draft", "best"};

// Options are ffmpeg's, between single spaces.
typedef struct {
    const char *name;
    const char *options[VIDEO_QUALITIES]; // none for one that has no setting for quality, and gets a bit rate
} Codec;

typedef struct {
    const Codec *codecs; // the best first
    const char *sound_codec;
    int64_t (*whole_size)(const NewFile *file);
    bool (*append)(OutputFile *file, int64_t size, const char *text, Error *error);
    const char *extension, *options;
} Container;

struct VideoEncoder {
    OutputFile *file;
    const Container *container;
    size_t frame_size;
    char *ending; // the tour with its length
    Child *ffmpeg;
};

// Encoding costs as much as iterating. In a zoom B-frames gain nothing, and arithmetic coding makes the same pictures
// a tenth smaller for half as much time again.
static const Codec mpeg_codecs[] = {
    {"libx264",
     {"-preset superfast -bf 0 -coder cavlc -crf 20", "-preset ultrafast -crf 27", "-preset medium -crf 15"}},
    {.name = "libopenh264"},
    {.name = "h264_videotoolbox"},
    {.name = "h264_mf"},
    {"mpeg4", {"-q:v 2", "-q:v 6", "-qmin 1 -q:v 1"}},
    {0}};
static const Codec webm_codecs[] = {
    {"libvpx-vp9 -b:v 0 -row-mt 1",
     {"-crf 30 -cpu-used 5", "-crf 40 -deadline realtime -cpu-used 8", "-crf 18 -cpu-used 3"}},
    {.name = "libvpx -cpu-used 5"},
    {0}};
static const double bits_per_pixel[VIDEO_QUALITIES] = {0.5, 0.15, 1};

static const Container containers[] = {
    {mpeg_codecs, "aac", mp4_whole_size, mp4_append, ".mp4", "-movflags +faststart -f mp4"},
    {mpeg_codecs, "aac", mp4_whole_size, mp4_append, ".mov", "-movflags +faststart -f mov"},
    {mpeg_codecs, "aac", matroska_whole_size, matroska_append, ".mkv", "-f matroska"},
    {webm_codecs, "libopus", matroska_whole_size, matroska_append, ".webm", "-f webm"},
};

static const Container *find_container(const char *path) {
    for (int i = 0; i < COUNT_OF(containers); i++)
        if (text_ends_with(path, containers[i].extension)) return &containers[i];
    return NULL;
}

bool video_encoder_takes(const char *path) {
    return find_container(path) != NULL;
}

// A command line of which only `paths` come from the user. Each stays one word, and "file:" keeps ffmpeg from reading
// anything into it.
typedef struct {
    const char *words[MOST_WORDS];
    int count, used;
    char options[2048], paths[2][PATH_SIZE + 8];
} FfmpegCommand;

static __attribute__((format(printf, 2, 3))) void add_options(FfmpegCommand *command, const char *format, ...) {
    char *text = command->options + command->used, *rest = NULL;
    va_list arguments;
    va_start(arguments, format);
    command->used += vsnprintf(text, sizeof command->options - (size_t)command->used, format, arguments) + 1;
    va_end(arguments);
    for (; (command->words[command->count] = strtok_r(text, " ", &rest)); text = NULL) command->count++;
}

static void add_path(FfmpegCommand *command, const char *path) {
    char *word = command->paths[*command->paths[0] != '\0'];
    snprintf(word, sizeof *command->paths, "file:%s", path);
    command->words[command->count++] = word;
}

// A sound that is longer than the video fades out, and a shorter one is followed by silence.
static void add_sound(FfmpegCommand *command, const Container *container, VideoFormat format) {
    double seconds = format.frames / format.fps, fade = MIN(FADE_SECONDS, seconds / 4);
    add_options(command, "-protocol_whitelist file -format_whitelist " SOUND_FORMATS " -i");
    add_path(command, format.sound);
    add_options(
        command,
        "-map 0:v -map 1:a:0 -map_metadata -1 -map_chapters -1 -af apad,atrim=end=%.6f,afade=t=out:st=%.6f:d=%.6f "
        "-ac 2 -ar 48000 -c:a %s -b:a 192k",
        seconds, seconds - fade, fade, container->sound_codec);
}

// Players need even sides, and the colour tags keep them from guessing. Up to version 7.0 ffmpeg takes the tags from
// the output's options, and later from the frames, which the input's options mark. Sound files often have a damaged
// frame, which is no reason to stop.
static void write_command(FfmpegCommand *command, const Container *container, const Codec *codec, VideoFormat format) {
    add_options(command,
                "ffmpeg -nostdin -loglevel error %s -f rawvideo -pixel_format rgb24 -video_size %dx%d "
                "-framerate %" PRId64 "/1000 " SRGB_TAGS " -i pipe:0",
                format.sound ? "" : "-xerror", format.width, format.height, (int64_t)(format.fps * 1000 + 0.5));
    if (format.sound) add_sound(command, container, format);
    add_options(command,
                "-vf scale=%d:%d:flags=area:out_color_matrix=bt709,format=yuv420p "
                "-color_range tv -colorspace bt709 " SRGB_TAGS " -c:v %s",
                DIVIDE_UP(format.width, 2) * 2, DIVIDE_UP(format.height, 2) * 2, codec->name);
    double bit_rate = bits_per_pixel[format.quality] * format.width * format.height * format.fps;
    if (codec->options[format.quality])
        add_options(command, "%s", codec->options[format.quality]);
    else
        add_options(command, "-b:v %.0f", CLAMP(bit_rate, 1e5, 2e8));
}

// Without a file, it encodes for nothing.
static Child *start_ffmpeg(const Container *container, const Codec *codec, VideoFormat format, NewFile *file,
                           Error *error) {
    FfmpegCommand command = {0};
    const char *shared = file ? new_file_share(file) : NULL;
    write_command(&command, container, codec, format);
    add_options(&command, "%s -y %s", file ? container->options : "-f null", file ? "" : "-");
    if (shared) add_path(&command, shared);
    Child *ffmpeg = shared || !file ? child_start(command.words, file) : NULL;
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

// Encodes a small frame. If ffmpeg starts but that fails, the error has STATUS_BAD_INPUT and just ffmpeg's message.
static bool try_codec(const Container *container, const Codec *codec, VideoFormat format, Error *error) {
    static const uint8_t black_row[3 * TRIAL_SIDE] = {0};
    char message[MESSAGE_SIZE];
    format.width = format.height = TRIAL_SIDE;
    format.frames = 1;
    Child *trial = start_ffmpeg(container, codec, format, NULL, error);
    if (!trial) return false;
    for (int row = 0; row < TRIAL_SIDE && child_send(trial, black_row, sizeof black_row);) row++;
    bool works = child_finish(trial);
    first_message(trial, message, "it ended without a message");
    child_close(trial);
    return works || FAIL(error, STATUS_BAD_INPUT, "%s", message);
}

// By trial, since ffmpeg also lists encoders whose library or hardware is missing.
static const Codec *choose_codec(const Container *container, VideoFormat format, const char *path, Error *error) {
    Error first = {0};
    format.sound = NULL;
    for (const Codec *codec = container->codecs; codec->name; codec++) {
        if (try_codec(container, codec, format, error)) return codec;
        if (error->status != STATUS_BAD_INPUT) return NULL;
        if (codec == container->codecs) first = *error;
    }
    error_format(error, STATUS_FAILED, "ffmpeg cannot encode %.400s: %.400s; try %s, or write frames with -o FOLDER/",
                 path, first.message, container->codecs == webm_codecs ? ".mp4" : ".webm");
    return NULL;
}

static bool check_sound(const Container *container, const Codec *codec, VideoFormat format, Error *error) {
    if (!format.sound) return true;
    if (path_kind(format.sound) != PATH_FILE)
        return FAIL(error, STATUS_BAD_INPUT, "--sound: there is no file %.800s", format.sound);
    return try_codec(container, codec, format, error) ||
           FAIL(error, error->status, "--sound: ffmpeg takes no sound from %.400s: %.400s", format.sound,
                error->message);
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
    *encoder = (VideoEncoder){
        .file = output_file_open(path, OUTPUT_REPLACE, error),
        .container = container,
        .frame_size = 3 * (size_t)format.width * (size_t)format.height,
        .ending = text_format("%s" VIDEO_TEXT_MARK "%0*d", format.tour, VIDEO_TEXT_DIGITS, (int)strlen(format.tour))};
    bool ready = encoder->file && (encoder->ending || FAIL_MEMORY(error));
    const Codec *codec = ready ? choose_codec(container, format, path, error) : NULL;
    if (codec && check_sound(container, codec, format, error))
        encoder->ffmpeg = start_ffmpeg(container, codec, format, output_file_contents(encoder->file), error);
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
    if (!child_finish(encoder->ffmpeg)) return fail_as_ffmpeg_did(encoder, task, error);
    if (!new_file_is_direct(contents)) {
        int64_t end = encoder->container->whole_size(contents);
        if (end == 0) return fail_as_ffmpeg_did(encoder, task, error);
        if (!encoder->container->append(encoder->file, end, encoder->ending, error)) return false;
    }
    return task_may_continue(task, error) && output_file_finish(encoder->file, error);
}

bool video_encoder_close(VideoEncoder *encoder, bool complete, const Task *task, Error *error) {
    bool kept = complete && finish(encoder, task, error);
    child_close(encoder->ffmpeg);
    output_file_close(encoder->file);
    free(encoder->ending);
    free(encoder);
    return kept;
}
