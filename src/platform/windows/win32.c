#include "platform/windows/win32.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <wchar.h>

#include "base/common.h"

// A folder's path must leave room for a short name.
enum { LONGEST_PLAIN_PATH = MAX_PATH - 13, MOST_AT_ONCE = 1 << 24 };

WidePath wide_path(const char *path) {
    WidePath given, full;
    bool converted = MultiByteToWideChar(CP_UTF8, 0, path, -1, given.text, PATH_SIZE);
    DWORD length = converted ? GetFullPathNameW(given.text, PATH_SIZE, full.text, NULL) : 0;
    if (length == 0 || length >= PATH_SIZE - 8) return (WidePath){L""};
    bool on_server = wcsncmp(full.text, L"\\\\", 2) == 0;
    if (length <= LONGEST_PLAIN_PATH || (on_server && wcschr(L"?.", full.text[2]))) return full;
    wcscpy(given.text, on_server ? L"\\\\?\\UNC" : L"\\\\?\\");
    wmemcpy(given.text + wcslen(given.text), full.text + on_server, length + 1 - on_server);
    return given;
}

Path narrow_path(const wchar_t *path) {
    Path narrow;
    return WideCharToMultiByte(CP_UTF8, 0, path, -1, narrow.text, PATH_SIZE, NULL, NULL) ? narrow : (Path){""};
}

wchar_t *wide_text(const char *text, int size, int *length) {
    *length = MultiByteToWideChar(CP_UTF8, 0, text, size, NULL, 0);
    wchar_t *wide = malloc((*length + 1) * sizeof *wide);
    if (wide) MultiByteToWideChar(CP_UTF8, 0, text, size, wide, *length);
    return wide;
}

Path beside_program(const char *name) {
    WidePath program = {L""};
    GetModuleFileNameW(NULL, program.text, PATH_SIZE - 1);
    Path path = narrow_path(program.text);
    path.text[path_name(path.text) - path.text] = '\0';
    return *path.text && path_join(&path, path.text, name, &(Error){0}) ? path : (Path){""};
}

bool fail_with_last_error(void) {
    static const struct {
        DWORD code;
        int cause;
    } causes[] = {{ERROR_FILE_NOT_FOUND, ENOENT},    {ERROR_PATH_NOT_FOUND, ENOENT},
                  {ERROR_BAD_NETPATH, ENOENT},       {ERROR_BAD_NET_NAME, ENOENT},
                  {ERROR_INVALID_DRIVE, ENOENT},     {ERROR_DIRECTORY, ENOTDIR},
                  {ERROR_INVALID_NAME, EINVAL},      {ERROR_ACCESS_DENIED, EACCES},
                  {ERROR_WRITE_PROTECT, EROFS},      {ERROR_SHARING_VIOLATION, EBUSY},
                  {ERROR_LOCK_VIOLATION, EBUSY},     {ERROR_FILE_EXISTS, EEXIST},
                  {ERROR_ALREADY_EXISTS, EEXIST},    {ERROR_DISK_FULL, ENOSPC},
                  {ERROR_HANDLE_DISK_FULL, ENOSPC},  {ERROR_FILE_TOO_LARGE, EFBIG},
                  {ERROR_BROKEN_PIPE, EPIPE},        {ERROR_NO_DATA, EPIPE},
                  {ERROR_PIPE_NOT_CONNECTED, EPIPE}, {ERROR_FILENAME_EXCED_RANGE, ENAMETOOLONG},
                  {ERROR_NOT_ENOUGH_MEMORY, ENOMEM}, {ERROR_INVALID_HANDLE, EBADF}};
    DWORD code = GetLastError();
    errno = EIO;
    for (int i = 0; i < COUNT_OF(causes); i++)
        if (causes[i].code == code) errno = causes[i].cause;
    return false;
}

bool is_console(HANDLE handle) {
    return GetFileType(handle) == FILE_TYPE_CHAR && GetConsoleMode(handle, &(DWORD){0});
}

static bool write_to_console(HANDLE console, const char *text, int size) {
    int length;
    wchar_t *wide = wide_text(text, size, &length);
    bool written = wide && (WriteConsoleW(console, wide, length, &(DWORD){0}, NULL) || fail_with_last_error());
    free(wide);
    return written;
}

bool write_all(HANDLE handle, const void *data, size_t size) {
    if (size && size <= MOST_AT_ONCE && is_console(handle)) return write_to_console(handle, data, (int)size);
    for (size_t done = 0; done < size;) {
        DWORD written;
        if (!WriteFile(handle, (const char *)data + done, (DWORD)MIN(size - done, MOST_AT_ONCE), &written, NULL))
            return fail_with_last_error();
        done += written;
    }
    return true;
}

size_t read_at(HANDLE handle, long long offset, void *data, size_t size) {
    OVERLAPPED place = {.Offset = (DWORD)offset, .OffsetHigh = (DWORD)(offset >> 32)};
    DWORD count;
    return ReadFile(handle, data, (DWORD)size, &count, &place) ? count : 0;
}
