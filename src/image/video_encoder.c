#include "image/video_encoder.h"

#include <errno.h>
#include <signal.h>
#include <spawn.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <sys/mman.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#include "base/common.h"
#include "image/output_file.h"

struct VideoEncoder {
    OutputFile *file;
    size_t frame_size;
    pid_t child;  // 0 once it has ended
    int frames;   // a socket, which unlike a pipe can be written to without the risk of SIGPIPE
    int messages; // a file in memory that takes ffmpeg's standard error
};

typedef struct {
    const char *extension;
    const char *options; // ffmpeg's, between single spaces
} Container;

// Encoding costs as much as iterating. In a zoom B-frames gain nothing, and arithmetic coding makes the same pictures
// a tenth smaller for half as much time again.
#define H264 "-c:v libx264 -preset superfast -bf 0 -coder cavlc -crf 20 "
static const Container containers[] = {
    {".mp4", H264 "-movflags +faststart -f mp4"},
    {".mov", H264 "-movflags +faststart -f mov"},
    {".mkv", H264 "-f matroska"},
    {".webm", "-c:v libvpx-vp9 -crf 30 -b:v 0 -cpu-used 5 -row-mt 1 -f webm"},
};

static const Container *find_container(const char *path) {
    const char *extension = strrchr(path, '.');
    for (int i = 0; extension && i < COUNT_OF(containers); i++)
        if (strcasecmp(extension, containers[i].extension) == 0) return &containers[i];
    return NULL;
}

// Nothing that the user typed is in the command: the video goes to descriptor 1, by a name that lets ffmpeg seek.
// Players need even sides, and the colour tags keep them from guessing.
static void write_command(char *line, size_t size, const Container *container, VideoFormat format) {
    snprintf(line, size,
             "ffmpeg -nostdin -loglevel error -xerror -f rawvideo -pixel_format rgb24 -video_size %dx%d "
             "-framerate %ld/1000 -i pipe:0 -vf scale=%d:%d:flags=area:out_color_matrix=bt709,format=yuv420p "
             "-colorspace bt709 "
             "-color_primaries bt709 -color_trc iec61966-2-1 %s -y /dev/fd/1",
             format.width, format.height, (long)(format.fps * 1000 + 0.5), DIVIDE_UP(format.width, 2) * 2,
             DIVIDE_UP(format.height, 2) * 2, container->options);
}

// Returns an errno. The child gets the default signal mask, whatever this process has blocked.
static int spawn(VideoEncoder *encoder, char *line, int input) {
    char *words[64] = {0}, *rest = line;
    for (int i = 0; rest && i < COUNT_OF(words) - 1; i++) words[i] = strsep(&rest, " ");
    posix_spawn_file_actions_t actions;
    posix_spawnattr_t attributes;
    sigset_t none;
    sigemptyset(&none);
    posix_spawnattr_init(&attributes);
    posix_spawnattr_setsigmask(&attributes, &none);
    posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETSIGMASK);
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_adddup2(&actions, input, STDIN_FILENO);
    posix_spawn_file_actions_adddup2(&actions, output_file_descriptor(encoder->file), STDOUT_FILENO);
    posix_spawn_file_actions_adddup2(&actions, encoder->messages, STDERR_FILENO);
    int cause = posix_spawnp(&encoder->child, line, &actions, &attributes, words, environ);
    posix_spawn_file_actions_destroy(&actions);
    posix_spawnattr_destroy(&attributes);
    if (cause) encoder->child = 0;
    return cause;
}

static bool start(VideoEncoder *encoder, const Container *container, VideoFormat format, Error *error) {
    int ends[2];
    encoder->messages = memfd_create("ffmpeg", MFD_CLOEXEC);
    if (encoder->messages < 0 || socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends) != 0)
        return FAIL(error, STATUS_FAILED, "cannot start ffmpeg: %s", strerror(errno));
    encoder->frames = ends[0];
    char line[1024];
    write_command(line, sizeof line, container, format);
    int cause = spawn(encoder, line, ends[1]);
    close(ends[1]);
    if (cause == ENOENT)
        return FAIL(error, STATUS_FAILED,
                    "a video needs ffmpeg: install it (on Debian, sudo apt install ffmpeg), or write frames with "
                    "-o FOLDER/");
    return !cause || FAIL(error, STATUS_FAILED, "cannot start ffmpeg: %s", strerror(cause));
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
                              .frame_size = 3 * (size_t)format.width * (size_t)format.height,
                              .frames = -1,
                              .messages = -1};
    if (encoder->file && start(encoder, container, format, error)) return encoder;
    video_encoder_close(encoder, false, NULL, error);
    return NULL;
}

// Ends the input, and returns the status of waitpid.
static int wait_for_ffmpeg(VideoEncoder *encoder) {
    int status = -1;
    shutdown(encoder->frames, SHUT_WR);
    while (waitpid(encoder->child, &status, 0) < 0 && errno == EINTR) continue;
    encoder->child = 0;
    return status;
}

// Ctrl+C reaches ffmpeg too, and is then the cause.
static bool fail_as_ffmpeg_did(const VideoEncoder *encoder, const Task *task, Error *error) {
    char message[400] = "";
    if (!task_may_continue(task, error)) return false;
    if (pread(encoder->messages, message, sizeof message - 1, 0) <= 0) strcpy(message, "it ended without a message");
    message[strcspn(message, "\n")] = '\0';
    return FAIL(error, STATUS_FAILED, "ffmpeg could not write %.400s: %s", output_file_path(encoder->file), message);
}

bool video_encoder_write(VideoEncoder *encoder, const uint8_t *rgb, const Task *task, Error *error) {
    for (size_t done = 0; done < encoder->frame_size;) {
        ssize_t sent = send(encoder->frames, rgb + done, encoder->frame_size - done, MSG_NOSIGNAL);
        if (sent < 0 && errno != EINTR) {
            wait_for_ffmpeg(encoder);
            return fail_as_ffmpeg_did(encoder, task, error);
        }
        done += (size_t)MAX(sent, 0);
    }
    return true;
}

// Some versions of ffmpeg report a full disk and still exit with 0, so any message counts as a failure.
static bool finish(VideoEncoder *encoder, const Task *task, Error *error) {
    if (wait_for_ffmpeg(encoder) != 0 || lseek(encoder->messages, 0, SEEK_END) > 0)
        return fail_as_ffmpeg_did(encoder, task, error);
    return task_may_continue(task, error) && output_file_finish(encoder->file, error);
}

bool video_encoder_close(VideoEncoder *encoder, bool complete, const Task *task, Error *error) {
    bool kept = complete && finish(encoder, task, error);
    if (encoder->child) {
        kill(encoder->child, SIGKILL);
        wait_for_ffmpeg(encoder);
    }
    if (encoder->frames >= 0) close(encoder->frames);
    if (encoder->messages >= 0) close(encoder->messages);
    output_file_close(encoder->file);
    free(encoder);
    return kept;
}
