// Between Windows' ways and ours: UTF-16 and UTF-8, its error codes and errno.
#pragma once

#define WIN32_LEAN_AND_MEAN
#include <windows.h>

#include "platform/path.h"

enum { SHARE_ALL = FILE_SHARE_READ | FILE_SHARE_WRITE | FILE_SHARE_DELETE };

typedef struct {
    wchar_t text[PATH_SIZE];
} WidePath;

// Absolute, and in the form that has no limit of 260 letters. Empty, which every call refuses, if it is too long.
WidePath wide_path(const char *path);
// Empty if it is too long.
Path narrow_path(const wchar_t *path);
// Free it. NULL without memory. A size of -1 takes a string with its end.
wchar_t *wide_text(const char *text, int size, int *length);
// A file in the program's own folder.
Path beside_program(const char *name);

// Sets errno from GetLastError, and returns false.
bool fail_with_last_error(void);
bool is_console(HANDLE handle);
// A console gets the bytes as UTF-8 text.
bool write_all(HANDLE handle, const void *data, size_t size);
size_t read_at(HANDLE handle, long long offset, void *data, size_t size);
