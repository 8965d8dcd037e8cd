#include "platform/posix/new_file.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/common.h"
#include "platform/posix/extras.h"

enum { MOST_LINKS = 40, MOST_NAMES = 100000 };

struct NewFile {
    int descriptor;
    bool direct;               // a device or a pipe, which has no older contents to protect
    bool precious;             // it replaces an older file, or may not be made again
    char target[PATH_SIZE];    // with links followed
    char temporary[PATH_SIZE]; // empty while the file has no name
};

static bool starts_with(const char *text, const char *start) {
    return strncmp(text, start, strlen(start)) == 0;
}

// With its last slash.
static int folder_length(const char *path) {
    return (int)(path_name(path) - path);
}

static bool path_fits(int length) {
    if (length >= PATH_SIZE) errno = ENAMETOOLONG;
    return length < PATH_SIZE;
}

// Such a link stands for a file that somebody has open, and who would not see a new one.
static bool names_descriptor(const char *path) {
    return starts_with(path, "/proc/") || starts_with(path, "/dev/fd/");
}

// Unlike realpath, this follows a link to a file that is still to be made.
static bool follow_links(char *path) {
    for (int links = 0; links < MOST_LINKS; links++) {
        char link[PATH_SIZE];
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

static bool link_unnamed(NewFile *file, const char *name) {
    return unnamed_file_link(file->descriptor, name);
}

static bool create_named(NewFile *file, const char *name) {
    file->descriptor = open(name, O_RDWR | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
    return file->descriptor >= 0;
}

static bool take_temporary_name(NewFile *file, bool (*take)(NewFile *, const char *)) {
    for (int number = 0; number < MOST_NAMES; number++) {
        int length = snprintf(file->temporary, PATH_SIZE, "%.*s.mandelscope-%d-%d", folder_length(file->target),
                              file->target, (int)getpid(), number);
        if (path_fits(length) && take(file, file->temporary)) return true;
        if (errno != EEXIST) break;
    }
    *file->temporary = '\0';
    return false;
}

static bool create_beside_target(NewFile *file) {
    char folder[PATH_SIZE];
    snprintf(folder, sizeof folder, "%.*s.", folder_length(file->target), file->target);
    file->descriptor = unnamed_file_create(folder);
    return file->descriptor >= 0 || take_temporary_name(file, create_named);
}

// As far as the user and the file system allow.
static void inherit_permissions(int descriptor, const struct stat *older) {
    mode_t mode = older->st_mode & 0777;
    if (fchown(descriptor, older->st_uid, older->st_gid) != 0 && fchown(descriptor, (uid_t)-1, older->st_gid) != 0)
        mode &= ~S_IRWXG | (mode & S_IRWXO) << 3; // another group gets no more than everybody had
    fchmod(descriptor, mode);
}

static bool open_to_replace(NewFile *file) {
    if (!follow_links(file->target)) return false;
    struct stat older;
    file->precious = stat(file->target, &older) == 0;
    if (!file->precious) return errno == ENOENT && create_beside_target(file);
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

static bool open_path(NewFile *file, const char *path, bool replaces) {
    errno = ENOENT;
    if (!*path || !path_fits(snprintf(file->target, PATH_SIZE, "%s", path))) return false;
    if (strcmp(path, "-") != 0) return replaces ? open_to_replace(file) : create_beside_target(file);
    file->direct = true;
    file->descriptor = fcntl(STDOUT_FILENO, F_DUPFD_CLOEXEC, 0);
    return file->descriptor >= 0;
}

NewFile *new_file_open(const char *path, bool replaces) {
    NewFile *file = calloc(1, sizeof *file);
    if (!file) return NULL;
    file->descriptor = -1;
    file->precious = !replaces;
    if (open_path(file, path, replaces)) return file;
    int cause = errno;
    new_file_close(file);
    errno = cause;
    return NULL;
}

bool new_file_is_direct(const NewFile *file) {
    return file->direct;
}

int new_file_descriptor(const NewFile *file) {
    return file->descriptor;
}

bool new_file_write(NewFile *file, const void *data, size_t size) {
    const size_t most_at_once = 1 << 30; // macOS refuses 2 GiB
    for (size_t done = 0; done < size;) {
        ssize_t written = write(file->descriptor, (const char *)data + done, MIN(size - done, most_at_once));
        if (written >= 0)
            done += written;
        else if (errno == EAGAIN)
            poll(&(struct pollfd){.fd = file->descriptor, .events = POLLOUT}, 1, -1);
        else if (errno != EINTR)
            return false;
    }
    return true;
}

bool new_file_seek(NewFile *file, int64_t offset) {
    return lseek(file->descriptor, (off_t)offset, SEEK_SET) >= 0;
}

size_t new_file_read(const NewFile *file, int64_t offset, void *data, size_t size) {
    ssize_t count = pread(file->descriptor, data, size, (off_t)offset);
    return count < 0 ? 0 : (size_t)count;
}

// Only on Linux does opening /dev/fd/1 give a position of its own, so a name is better where there is one.
const char *new_file_share(NewFile *file) {
    return *file->temporary ? file->temporary : "/dev/fd/1";
}

const char *new_file_target(const NewFile *file) {
    return file->target;
}

// Waiting for the disk is slow, so a new file that can be made again does without. Network file systems, which have no
// unnamed files, report a full disk no sooner than that.
bool new_file_complete(NewFile *file) {
    return (!file->precious && !*file->temporary) || fsync(file->descriptor) == 0 || errno == EINVAL;
}

static bool rename_temporary(NewFile *file, const char *path) {
    if (rename(file->temporary, path) != 0) return false;
    *file->temporary = '\0';
    return true;
}

bool new_file_replace(NewFile *file) {
    if (!*file->temporary) {
        if (link_unnamed(file, file->target)) return true;
        if (errno != EEXIST || !take_temporary_name(file, link_unnamed)) return false;
    }
    return rename_temporary(file, file->target);
}

// For a file system without links, such as a memory stick's: an empty file holds the name for a moment.
static bool reserve_and_rename(NewFile *file, const char *path) {
    int holder = open(path, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
    if (holder < 0) return false;
    if (close(holder) == 0 && rename_temporary(file, path)) return true;
    int cause = errno;
    unlink(path);
    errno = cause;
    return false;
}

bool new_file_take_free_name(NewFile *file, const char *path) {
    if (!*file->temporary) return link_unnamed(file, path);
    if (rename_to_free_name(file->temporary, path)) {
        *file->temporary = '\0';
        return true;
    }
    if (errno != EEXIST && link(file->temporary, path) == 0) return true;
    return errno != EEXIST && reserve_and_rename(file, path);
}

bool new_file_keep_temporary_name(NewFile *file, Path *name) {
    if (access(file->temporary, F_OK) != 0) return false;
    memcpy(name->text, file->temporary, PATH_SIZE);
    *file->temporary = '\0';
    return true;
}

void new_file_close(NewFile *file) {
    if (!file) return;
    if (file->descriptor >= 0) close(file->descriptor);
    if (*file->temporary) unlink(file->temporary);
    free(file);
}
