// The commands and their options. A command lives in a file of its own and has a row in the table in commands.c.
#pragma once

#include "base/task.h"
#include "cli/gpu.h"
#include "formats/settings/settings.h"
#include "image/exr/reader.h"
#include "render/renderer.h"
#include "video/video.h"

// The command line, understood.
typedef struct {
    Location view;   // from FILE and the options
    double aspect;   // as in the report on FILE
    uint64_t chosen; // a bit for each row of location_settings that an option gave
    RenderOptions render;
    bool stats, unstretch;
    const char *output; // NULL without -o
    const char *entry, *screenshot_dir;
    int pixels;    // that verify checks
    int doublings; // after which find stops
    Shard shard;
    Tour tour;                  // if FILE is one; the view is then its first stop
    Location start;             // from the file of --from
    const char *from, *sound;   // files, or NULL
    double duration, fps, hold; // zero where no option gave them
    VideoStyle style;
} Arguments;

// Whether an option gave the setting of this name.
static inline bool arguments_chose(const Arguments *arguments, const char *name) {
    return arguments->chosen >> (setting_find(name) - location_settings) & 1;
}

// An option that is not a setting of the location.
typedef struct {
    const char *name;
    const char *value; // what help calls the value; NULL for a switch
    const char *help;
    // The message of a failure has the cause but not the option's name.
    bool (*set)(Arguments *arguments, const char *text, Error *error);
} Option;

// One run of a command.
typedef struct Job Job;

enum { MOST_OWN_OPTIONS = 10 };

typedef struct {
    const char *name;  // empty for the explorer
    const char *usage; // what follows the name
    const char *help;
    const Option *options[MOST_OWN_OPTIONS]; // beyond the settings and common_options
    bool (*run)(Job *job, Error *error);
    bool takes_no_location; // its FILE is not read, and it has no settings
    bool needs_built_in;    // it can do nothing with a typed formula
    bool interactive;       // it shows its own progress, and may need a while to close
} Command;

struct Job {
    const Command *command;
    const char *file; // NULL without one
    Arguments arguments;
    Task *task;         // cancelled by Ctrl+C; what it reports becomes the progress bar
    Renderer *renderer; // NULL until job_renderer
    Gpu *gpu;           // the renderer's, for --engine gpu
    ExrReader *stored;  // the field in FILE, if the job paints from that
};

// These end with NULL. The first command is the explorer.
extern const Command *const commands[];
extern const Option *const common_options[];
extern const Option output_option, sound_option;

// Warns of an engine forced past its precision in the job's view.
void job_warn_if_forced(const Job *job, Channels channels);
// The renderer that the options ask for, with that warning. It lasts as long as the job, and --stats reports its plan.
Renderer *job_renderer(Job *job, Channels channels, Error *error);
// Writes text to the file of -o, or else to standard output, and frees it. NULL text means that memory ran out.
bool job_print(Job *job, char *text, Error *error);
