#include "platform/new_file.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>

#include "platform/files.h"
#include "platform/windows/win32.h"

enum { MOST_NAMES = 100000, RENAME_TRIES = 20, RENAME_PAUSE_MS = 50 };

struct NewFile {
    HANDLE handle;
    bool direct;    // a device or a pipe, which has no older contents to protect
    Path target;    // absolute, with links followed
    Path temporary; // empty once it has its name
};

// While it is set, the file goes when its handle does, however the process ends. But nobody else can open it.
static bool set_vanishing(const NewFile *file, bool vanishing) {
    FILE_DISPOSITION_INFO disposition = {vanishing};
    return SetFileInformationByHandle(file->handle, FileDispositionInfo, &disposition, sizeof disposition);
}

static void close_handle(NewFile *file) {
    if (file->handle != INVALID_HANDLE_VALUE) CloseHandle(file->handle);
    file->handle = INVALID_HANDLE_VALUE;
}

// No name is tried twice: of one that is set to vanish, Windows says that access is denied, as for a read-only folder.
static Path temporary_name_beside(const char *target) {
    Path name;
    LARGE_INTEGER ticks;
    QueryPerformanceCounter(&ticks);
    snprintf(name.text, PATH_SIZE, "%.*s.mandelscope-%lu-%llx", (int)(path_name(target) - target), target,
             GetCurrentThreadId(), (unsigned long long)ticks.QuadPart);
    return name;
}

// `security` is optional.
static bool create_beside_target(NewFile *file, void *security) {
    SECURITY_ATTRIBUTES attributes = {sizeof attributes, security, FALSE};
    errno = EEXIST;
    for (int tries = 0; errno == EEXIST && tries < MOST_NAMES; tries++) {
        Path name = temporary_name_beside(file->target.text);
        file->handle = CreateFileW(wide_path(name.text).text, GENERIC_READ | GENERIC_WRITE | DELETE, SHARE_ALL,
                                   &attributes, CREATE_NEW, FILE_ATTRIBUTE_NORMAL, NULL);
        if (file->handle == INVALID_HANDLE_VALUE) {
            fail_with_last_error();
            continue;
        }
        file->temporary = name;
        set_vanishing(file, true);
        return true;
    }
    return false;
}

static bool open_to_replace(NewFile *file) {
    WidePath wide = wide_path(file->target.text);
    errno = EISDIR;
    if (path_kind(file->target.text) == PATH_FOLDER) return false;
    file->handle = CreateFileW(wide.text, GENERIC_WRITE, SHARE_ALL, NULL, OPEN_EXISTING, 0, NULL);
    if (file->handle == INVALID_HANDLE_VALUE)
        return fail_with_last_error() || (errno == ENOENT && create_beside_target(file, NULL));
    file->direct = GetFileType(file->handle) != FILE_TYPE_DISK;
    if (file->direct) return true;
    if (GetFileAttributesW(wide.text) & FILE_ATTRIBUTE_REPARSE_POINT) {
        DWORD length = GetFinalPathNameByHandleW(file->handle, wide.text, PATH_SIZE, 0);
        if (length > 0 && length < PATH_SIZE) file->target = narrow_path(wide.text);
    }
    DWORD security[1024];
    bool known =
        GetKernelObjectSecurity(file->handle, DACL_SECURITY_INFORMATION, security, sizeof security, &(DWORD){0});
    close_handle(file);
    return create_beside_target(file, known ? security : NULL);
}

static bool open_path(NewFile *file, const char *path, bool replaces) {
    if (strcmp(path, "-") == 0) {
        file->direct = true;
        HANDLE self = GetCurrentProcess();
        return DuplicateHandle(self, GetStdHandle(STD_OUTPUT_HANDLE), self, &file->handle, 0, FALSE,
                               DUPLICATE_SAME_ACCESS) ||
               fail_with_last_error();
    }
    file->target = narrow_path(wide_path(path).text);
    errno = *path ? ENAMETOOLONG : ENOENT;
    return *file->target.text && (replaces ? open_to_replace(file) : create_beside_target(file, NULL));
}

NewFile *new_file_open(const char *path, bool replaces) {
    NewFile *file = calloc(1, sizeof *file);
    if (!file) return NULL;
    if (open_path(file, path, replaces)) return file;
    free(file);
    return NULL;
}

bool new_file_is_direct(const NewFile *file) {
    return file->direct;
}

bool new_file_write(NewFile *file, const void *data, size_t size) {
    return write_all(file->handle, data, size);
}

bool new_file_seek(NewFile *file, int64_t offset) {
    return SetFilePointerEx(file->handle, (LARGE_INTEGER){.QuadPart = offset}, NULL, FILE_BEGIN) ||
           fail_with_last_error();
}

size_t new_file_read(const NewFile *file, int64_t offset, void *data, size_t size) {
    return read_at(file->handle, offset, data, size);
}

// Few programs will open a file that somebody else has the right to delete.
const char *new_file_share(NewFile *file) {
    if (file->direct) return file->target.text;
    set_vanishing(file, false);
    close_handle(file);
    file->handle = CreateFileW(wide_path(file->temporary.text).text, GENERIC_READ | GENERIC_WRITE, SHARE_ALL, NULL,
                               OPEN_EXISTING, 0, NULL);
    return file->handle != INVALID_HANDLE_VALUE || fail_with_last_error() ? file->temporary.text : NULL;
}

const char *new_file_target(const NewFile *file) {
    return file->target.text;
}

bool new_file_complete(NewFile *file) {
    if (!FlushFileBuffers(file->handle)) return fail_with_last_error();
    set_vanishing(file, false);
    close_handle(file);
    return true;
}

// Virus scanners and indexers hold a fresh file for a moment.
static bool rename_temporary(NewFile *file, const char *path, DWORD flags) {
    for (int tries = 1; !MoveFileExW(wide_path(file->temporary.text).text, wide_path(path).text, flags); tries++) {
        fail_with_last_error();
        if (tries == RENAME_TRIES || (errno != EACCES && errno != EBUSY)) return false;
        Sleep(RENAME_PAUSE_MS);
    }
    *file->temporary.text = '\0';
    return true;
}

bool new_file_replace(NewFile *file) {
    return rename_temporary(file, file->target.text, MOVEFILE_REPLACE_EXISTING);
}

bool new_file_take_free_name(NewFile *file, const char *path) {
    return rename_temporary(file, path, 0);
}

bool new_file_keep_temporary_name(NewFile *file, Path *name) {
    if (path_kind(file->temporary.text) != PATH_FILE) return false;
    *name = file->temporary;
    *file->temporary.text = '\0';
    return true;
}

void new_file_close(NewFile *file) {
    if (!file) return;
    close_handle(file);
    if (*file->temporary.text) file_remove(file->temporary.text);
    free(file);
}
