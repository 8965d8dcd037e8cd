#include "platform/files.h"

#include <errno.h>
#include <fcntl.h>
#include <io.h>

#include "platform/windows/win32.h"

const char path_separators[] = "\\/", path_forbidden[] = "\\/:*?\"<>|";

// Asking for no access works for folders and for files that are in use. It follows links.
static HANDLE open_to_inspect(const wchar_t *path) {
    return CreateFileW(path, 0, SHARE_ALL, NULL, OPEN_EXISTING, FILE_FLAG_BACKUP_SEMANTICS, NULL);
}

PathKind path_kind(const char *path) {
    WidePath wide = wide_path(path);
    if (wcsncmp(wide.text, L"\\\\.\\", 4) == 0) return PATH_OTHER; // to open a pipe would be to use it up
    HANDLE handle = open_to_inspect(wide.text);
    if (handle == INVALID_HANDLE_VALUE) return PATH_MISSING;
    bool on_disk = GetFileType(handle) == FILE_TYPE_DISK;
    CloseHandle(handle);
    return !on_disk ? PATH_OTHER : GetFileAttributesW(wide.text) & FILE_ATTRIBUTE_DIRECTORY ? PATH_FOLDER : PATH_FILE;
}

int64_t path_changed_at(const char *path) {
    HANDLE handle = open_to_inspect(wide_path(path).text);
    if (handle == INVALID_HANDLE_VALUE) return 0;
    FILETIME time = {0};
    GetFileTime(handle, NULL, NULL, &time);
    CloseHandle(handle);
    return (int64_t)time.dwHighDateTime << 32 | time.dwLowDateTime;
}

// The C library's own would be refused a file that another process is just giving its name.
FILE *file_open_to_read(const char *path) {
    HANDLE handle = CreateFileW(wide_path(path).text, GENERIC_READ, SHARE_ALL, NULL, OPEN_EXISTING, 0, NULL);
    if (handle == INVALID_HANDLE_VALUE) {
        fail_with_last_error();
        int cause = errno;
        errno = path_kind(path) == PATH_FOLDER ? EISDIR : cause;
        return NULL;
    }
    int descriptor = _open_osfhandle((intptr_t)handle, _O_RDONLY | _O_NOINHERIT);
    FILE *file = descriptor < 0 ? NULL : _fdopen(descriptor, "rb");
    if (descriptor < 0) CloseHandle(handle);
    if (descriptor >= 0 && !file) _close(descriptor);
    return file;
}

bool file_can_seek(FILE *file) {
    return GetFileType((HANDLE)_get_osfhandle(_fileno(file))) == FILE_TYPE_DISK; // NOLINT(performance-no-int-to-ptr)
}

bool file_remove(const char *path) {
    return DeleteFileW(wide_path(path).text) || fail_with_last_error();
}

bool folder_make(const char *path) {
    return CreateDirectoryW(wide_path(path).text, NULL) || fail_with_last_error() || errno == EEXIST ||
           path_kind(path) == PATH_FOLDER;
}

void folder_visit(const char *path, void (*visit)(void *context, const char *name), void *context) {
    Path pattern;
    if (!*path || !path_join(&pattern, path, "*", &(Error){0})) return;
    WIN32_FIND_DATAW entry;
    HANDLE search = FindFirstFileW(wide_path(pattern.text).text, &entry);
    if (search == INVALID_HANDLE_VALUE) return;
    do visit(context, narrow_path(entry.cFileName).text);
    while (FindNextFileW(search, &entry));
    FindClose(search);
}
