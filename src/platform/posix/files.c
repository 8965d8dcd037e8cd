#include "platform/files.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include "platform/path.h"

#ifdef __APPLE__
#define st_mtim st_mtimespec
#endif

const char path_separators[] = "/", path_forbidden[] = "/";

PathKind path_kind(const char *path) {
    struct stat status;
    if (stat(path, &status) != 0) return PATH_MISSING;
    return S_ISREG(status.st_mode) ? PATH_FILE : S_ISDIR(status.st_mode) ? PATH_FOLDER : PATH_OTHER;
}

int64_t path_changed_at(const char *path) {
    struct stat status;
    return stat(path, &status) == 0 ? (int64_t)(status.st_mtim.tv_sec * 1000000000ULL + status.st_mtim.tv_nsec) : 0;
}

FILE *file_open_to_read(const char *path) {
    int descriptor = open(path, O_RDONLY | O_CLOEXEC | O_NOCTTY);
    FILE *file = descriptor < 0 ? NULL : fdopen(descriptor, "rb");
    if (descriptor >= 0 && !file) close(descriptor);
    return file;
}

bool file_can_seek(FILE *file) {
    return ftello(file) >= 0;
}

bool file_remove(const char *path) {
    return unlink(path) == 0;
}

bool folder_make(const char *path) {
    return mkdir(path, 0777) == 0 || errno == EEXIST;
}

void folder_visit(const char *path, void (*visit)(void *context, const char *name), void *context) {
    DIR *folder = opendir(path);
    if (!folder) return;
    for (const struct dirent *entry; (entry = readdir(folder));) visit(context, entry->d_name);
    closedir(folder);
}
