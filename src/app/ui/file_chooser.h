// Chooses a file to open or to save, in the panel.
#pragma once

#include "platform/path.h"

typedef enum { CHOOSER_CLOSED, CHOOSER_OPEN, CHOOSER_SAVE } ChooserPurpose;

typedef struct {
    char *name;
    bool is_folder;
} FolderEntry;

// A zeroed FileChooser is closed.
typedef struct {
    ChooserPurpose purpose;
    Path folder, name; // the name may be a whole path
    FolderEntry *entries;
    int count;
    int focus_frames; // at most, until its field has the keys; typing must wait, or it would be taken for commands
    bool asked;       // the file exists, and replacing it awaits a second word
} FileChooser;

// It starts in the folder that it was last in, or else in this one.
void file_chooser_start(FileChooser *chooser, ChooserPurpose purpose, const Path *folder, const char *name);
void file_chooser_close(FileChooser *chooser);
// True when a file has been chosen. It stays open, in case that one will not do.
bool file_chooser(FileChooser *chooser, Path *chosen);
