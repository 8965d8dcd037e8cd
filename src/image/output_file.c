#include "image/output_file.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <poll.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { MOST_LINKS = 40, MOST_NAMES = 100000 };

struct OutputFile {
    int descriptor;
    OutputMode mode;
    bool direct;              // a device or a pipe, which has no older contents to protect
    bool replaces;            // a file of this name was there at the start
    int failure;              // the errno of a failed write
    char path[PATH_MAX];      // as the caller gave it
    char target[PATH_MAX];    // with links followed
    char temporary[PATH_MAX]; // empty while the file has no name
};

static bool starts_with(const char *text, const char *start) {
    return strncmp(text, start, strlen(start)) == 0;
}

// With its last slash.
static int folder_length(const char *path) {
    const char *slash = strrchr(path, '/');
    return slash ? (int)(slash + 1 - path) : 0;
}

// Like the system calls, the functions here that take no Error leave the cause in errno.
static bool path_fits(int length) {
    if (length >= PATH_MAX) errno = ENAMETOOLONG;
    return length < PATH_MAX;
}

static bool fail_with_errno(const char *path, Error *error) {
    const char *name = strcmp(path, "-") == 0 ? "standard output" : path;
    return FAIL(error, STATUS_FAILED, "cannot write %.800s: %s", name, strerror(errno));
}

// Such a link stands for a file that somebody has open, and who would not see a new one.
static bool names_descriptor(const char *path) {
    return starts_with(path, "/proc/") || starts_with(path, "/dev/fd/");
}

// Unlike realpath, this follows a link to a file that is still to be made.
static bool follow_links(char *path) {
    for (int links = 0; links < MOST_LINKS; links++) {
        char link[PATH_MAX];
        ssize_t length = names_descriptor(path) ? -1 : readlink(path, link, sizeof link - 1);
        if (length <= 0) return true;
        link[length] = '\0';
        int kept = *link == '/' ? 0 : folder_length(path);
        if (!path_fits(kept + (int)length)) return false;
        memcpy(path + kept, link, length + 1);
    }
    errno = ELOOP;
    return false;
}

// Links the open file to `name`, which must be free.
static bool link_unnamed(OutputFile *file, const char *name) {
    char self[64];
    snprintf(self, sizeof self, "/proc/self/fd/%d", file->descriptor);
    return linkat(AT_FDCWD, self, AT_FDCWD, name, AT_SYMLINK_FOLLOW) == 0;
}

static bool create_named(OutputFile *file, const char *name) {
    file->descriptor = open(name, O_RDWR | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
    return file->descriptor >= 0;
}

static bool take_temporary_name(OutputFile *file, bool (*take)(OutputFile *, const char *)) {
    for (int number = 0; number < MOST_NAMES; number++) {
        int length = snprintf(file->temporary, PATH_MAX, "%.*s.mandelscope-%d-%d", folder_length(file->target),
                              file->target, (int)getpid(), number);
        if (path_fits(length) && take(file, file->temporary)) return true;
        if (errno != EEXIST) break;
    }
    *file->temporary = '\0';
    return false;
}

static bool create_beside_target(OutputFile *file) {
    char folder[PATH_MAX];
    snprintf(folder, sizeof folder, "%.*s.", folder_length(file->target), file->target);
    if (access("/proc/self/fd", F_OK) == 0) file->descriptor = open(folder, O_RDWR | O_TMPFILE | O_CLOEXEC, 0666);
    return file->descriptor >= 0 || take_temporary_name(file, create_named);
}

// As far as the user and the file system allow.
static void inherit_permissions(int descriptor, const struct stat *older) {
    mode_t mode = older->st_mode & 0777;
    if (fchown(descriptor, older->st_uid, older->st_gid) != 0 && fchown(descriptor, (uid_t)-1, older->st_gid) != 0)
        mode &= ~S_IRWXG | (mode & S_IRWXO) << 3; // another group gets no more than everybody had
    fchmod(descriptor, mode);
}

static bool open_to_replace(OutputFile *file) {
    if (!follow_links(file->target)) return false;
    struct stat older;
    file->replaces = stat(file->target, &older) == 0;
    if (!file->replaces) return errno == ENOENT && create_beside_target(file);
    file->direct = !S_ISREG(older.st_mode) || names_descriptor(file->target);
    if (file->direct) {
        int append = S_ISREG(older.st_mode) ? O_APPEND : 0;
        file->descriptor = open(file->target, O_WRONLY | O_NOCTTY | O_CLOEXEC | append);
        return file->descriptor >= 0;
    }
    if (access(file->target, W_OK) != 0 || !create_beside_target(file)) return false;
    inherit_permissions(file->descriptor, &older);
    return true;
}

static bool open_path(OutputFile *file, const char *path) {
    errno = ENOENT;
    if (!*path || !path_fits(snprintf(file->path, PATH_MAX, "%s", path))) return false;
    memcpy(file->target, file->path, PATH_MAX);
    if (strcmp(path, "-") != 0)
        return file->mode == OUTPUT_REPLACE ? open_to_replace(file) : create_beside_target(file);
    file->direct = true;
    file->descriptor = fcntl(STDOUT_FILENO, F_DUPFD_CLOEXEC, 0);
    return file->descriptor >= 0;
}

OutputFile *output_file_open(const char *path, OutputMode mode, Error *error) {
    OutputFile *file = calloc(1, sizeof *file);
    if (file) {
        file->descriptor = -1;
        file->mode = mode;
        if (open_path(file, path)) return file;
    }
    fail_with_errno(path, error);
    output_file_close(file);
    return NULL;
}

bool output_file_write(OutputFile *file, const void *data, size_t size, Error *error) {
    for (size_t done = 0; done < size && !file->failure;) {
        ssize_t written = write(file->descriptor, (const char *)data + done, size - done);
        if (written >= 0)
            done += written;
        else if (errno == EAGAIN)
            poll(&(struct pollfd){.fd = file->descriptor, .events = POLLOUT}, 1, -1);
        else if (errno != EINTR)
            file->failure = errno;
    }
    errno = file->failure;
    return !file->failure || fail_with_errno(file->path, error);
}

int output_file_descriptor(const OutputFile *file) {
    return file->descriptor;
}

// Fails with EEXIST rather than replace anything. Some file systems lack the first way to do so, and some the second.
static bool take_free_name(OutputFile *file, const char *name) {
    if (!*file->temporary) return link_unnamed(file, name);
    if (renameat2(AT_FDCWD, file->temporary, AT_FDCWD, name, RENAME_NOREPLACE) != 0)
        return errno != EEXIST && link(file->temporary, name) == 0;
    *file->temporary = '\0';
    return true;
}

static bool take_numbered_name(OutputFile *file) {
    const char *dot = strrchr(file->target + folder_length(file->target), '.');
    int stem = (int)(dot ? (size_t)(dot - file->target) : strlen(file->target));
    for (int number = 2; !take_free_name(file, file->path); number++)
        if (errno != EEXIST || number > MOST_NAMES ||
            !path_fits(snprintf(file->path, PATH_MAX, "%.*s-%d%s", stem, file->target, number, file->target + stem)))
            return false;
    return true;
}

static bool replace_target(OutputFile *file) {
    if (!*file->temporary) {
        if (link_unnamed(file, file->target)) return true;
        if (errno != EEXIST || !take_temporary_name(file, link_unnamed)) return false;
    }
    if (rename(file->temporary, file->target) != 0) return false;
    *file->temporary = '\0';
    return true;
}

// Waiting for the disk is slow, so a new file that can be made again does without. Network file systems, which have no
// unnamed files, report a full disk no sooner than this.
static bool is_safely_stored(const OutputFile *file) {
    bool needed = file->replaces || file->mode == OUTPUT_KEEP_OLDER || *file->temporary;
    return !needed || fdatasync(file->descriptor) == 0 || errno == EINVAL;
}

bool output_file_finish(OutputFile *file, Error *error) {
    if (!output_file_write(file, NULL, 0, error)) return false;
    if (file->direct) return true;
    bool named =
        is_safely_stored(file) && (file->mode == OUTPUT_REPLACE ? replace_target(file) : take_numbered_name(file));
    return named || fail_with_errno(file->path, error);
}

const char *output_file_path(const OutputFile *file) {
    return file->path;
}

void output_file_close(OutputFile *file) {
    if (!file) return;
    if (file->descriptor >= 0) close(file->descriptor);
    if (*file->temporary) unlink(file->temporary);
    free(file);
}

bool output_file_save(const char *path, const void *data, size_t size, Error *error) {
    OutputFile *file = output_file_open(path, OUTPUT_REPLACE, error);
    bool saved = file && output_file_write(file, data, size, error) && output_file_finish(file, error);
    output_file_close(file);
    return saved;
}
