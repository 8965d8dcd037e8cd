// The customs of the user's desktop: where things are kept, fonts, keys.
#pragma once

#include "platform/path.h"

// A file or folder of ours: what the user made, or what is remembered between runs. They fail without a home folder.
bool data_path(Path *path, const char *name, Error *error);
bool state_path(Path *path, const char *name, Error *error);
// The pictures folder if there is one, else the current one.
Path pictures_folder(void);

// The file of a sans-serif font; empty if none is found.
Path font_find(bool bold);
// Whether shortcuts are made with Cmd rather than Ctrl.
bool shortcuts_use_command_key(void);
