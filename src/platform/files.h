// Looking at files and folders. A failure leaves its cause in errno. To write a file, see image/output_file.h.
#pragma once

#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>

typedef enum { PATH_MISSING, PATH_FILE, PATH_FOLDER, PATH_OTHER } PathKind;

// Links are followed. What may not be looked at is missing; pipes and devices are "other".
PathKind path_kind(const char *path);
// Differs from before once the file, or the list of a folder's files, has changed. 0 if it is missing.
int64_t path_changed_at(const char *path);

// In binary mode, and closed to child processes.
FILE *file_open_to_read(const char *path);
// False for a pipe or a terminal, where fseeko may claim success all the same.
bool file_can_seek(FILE *file);
bool file_remove(const char *path);

// True also if something of that name was there.
bool folder_make(const char *path);
// Calls `visit` with each name in the folder, in no certain order.
void folder_visit(const char *path, void (*visit)(void *context, const char *name), void *context);
