// libmandelscope: renders the Mandelbrot set and its relatives at any depth, on the CPU, without a display.
//
// Any thread may call any function, and calls are independent of one another. A call keeps no pointer that it was
// given. Writing to a closed pipe raises SIGPIPE as usual; the library changes no signal's handling.
#ifndef MANDELSCOPE_H
#define MANDELSCOPE_H

#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

#define MS_API __attribute__((visibility("default")))

// The values are the exit statuses of the program mandelscope.
typedef enum { MS_OK = 0, MS_FAILED = 1, MS_BAD_INPUT = 2, MS_CANCELLED = 130 } ms_status;

// Filled in by a call that fails. Every call also accepts NULL.
typedef struct {
    char message[1024]; // one line that names the cause
} ms_error;

// A setting of the location text, such as {"zoom", "1e100"} or {"size", "640x360"}.
typedef struct {
    const char *name, *value;
} ms_setting;

// Lets another thread watch or cancel a render.
typedef struct ms_task ms_task;

// What to render. Zero fields mean the default, which is the home view at 1280x720, and so does NULL for the whole.
typedef struct {
    const char *file;           // a location file in any format that the program reads, or a picture that carries one
    const char *text;           // the same as text, in place of a file
    const ms_setting *settings; // these override it; the array ends with a NULL name
    int threads;                // 0: one for each usable processor
    ms_task *task;
    void *reserved[4]; // for later versions; leave them NULL
} ms_desc;

// Such as "1.1.0".
MS_API const char *ms_version(void);

// The picture's size in pixels. It renders nothing.
MS_API ms_status ms_get_size(const ms_desc *desc, int *width, int *height, ms_error *error);

// Into a .png, .jpg, .ppm, .npy or .exr file, which appears whole or not at all.
MS_API ms_status ms_render_file(const ms_desc *desc, const char *path, ms_error *error);
// These fill the caller's array, row by row from the top, and refuse one whose length is too short.
// Three sRGB bytes a pixel.
MS_API ms_status ms_render_rgb(const ms_desc *desc, uint8_t *rgb, size_t length, ms_error *error);
// For each pixel the first step at which its orbit escapes, or -1.
MS_API ms_status ms_render_counts(const ms_desc *desc, int64_t *counts, size_t length, ms_error *error);

// NULL without memory. Destroy it after the last call that uses it has returned.
MS_API ms_task *ms_task_create(void);
MS_API void ms_task_destroy(ms_task *task);
// Renders that use the task, now or later, return MS_CANCELLED.
MS_API void ms_task_cancel(ms_task *task);
// The share of the present stage that is done, from 0 to 1. Unless `stage` is NULL it gets the stage's name, such as
// "pixels", which is valid for ever and empty before the first stage.
MS_API double ms_task_progress(const ms_task *task, const char **stage);

#ifdef __cplusplus
}
#endif

#endif
