#include "mandelscope.h"

#include <stdlib.h>

#include "base/thread.h"
#include "export/picture.h"
#include "formats/location_read.h"

_Static_assert((int)MS_FAILED == STATUS_FAILED && (int)MS_BAD_INPUT == STATUS_BAD_INPUT &&
                   (int)MS_CANCELLED == STATUS_CANCELLED,
               "a Status is returned as it is");

struct ms_task {
    Task task;
};

// One call of the library.
typedef struct {
    ms_desc desc;
    Location view;
    Renderer *renderer;
    Task *task;
    Error error;
} Call;

static bool apply_settings(Call *call, Error *error) {
    LocationBuilder builder;
    builder_init(&builder, call->desc.text ? &call->view : NULL);
    bool good = !call->desc.file || builder_read_file(&builder, call->desc.file, NULL, NULL, error);
    for (const ms_setting *setting = call->desc.settings; good && setting && setting->name; setting++)
        good = builder_set(&builder, setting->name, setting->value ? setting->value : "", error) ||
               FAIL(error, error->status, "%s: %s", setting->name, error->message);
    good = good && builder_finish(&builder, &call->view, error);
    builder_clear(&builder);
    return good;
}

// Whether it works or not, the call goes on to `end`.
static bool begin(Call *call, const ms_desc *desc) {
    *call = (Call){.desc = desc ? *desc : (ms_desc){0}, .task = desc && desc->task ? &desc->task->task : NULL};
    location_init(&call->view);
    const char *text = call->desc.text;
    if (text && call->desc.file) return FAIL(&call->error, STATUS_BAD_INPUT, "give a file or a text, not both");
    return (!text || location_read_text(&call->view, text, strlen(text), NULL, NULL, &call->error)) &&
           apply_settings(call, &call->error);
}

static bool start_renderer(Call *call) {
    call->renderer = renderer_create(&(RenderOptions){.threads = call->desc.threads}, &call->error);
    return call->renderer != NULL;
}

static bool has_room(Call *call, const void *array, size_t length, size_t per_pixel) {
    size_t needed = (size_t)call->view.width * (size_t)call->view.height * per_pixel;
    return (array && length >= needed) ||
           FAIL(&call->error, STATUS_BAD_INPUT, "a picture of %dx%d needs an array of length %zu", call->view.width,
                call->view.height, needed);
}

static ms_status end(Call *call, bool done, ms_error *error) {
    renderer_destroy(call->renderer);
    location_clear(&call->view);
    thread_drop_caches();
    if (!done && error) snprintf(error->message, sizeof error->message, "%s", call->error.message);
    return done ? MS_OK : (ms_status)call->error.status;
}

const char *ms_version(void) {
    return MANDELSCOPE_VERSION;
}

ms_status ms_get_size(const ms_desc *desc, int *width, int *height, ms_error *error) {
    Call call;
    bool done = begin(&call, desc);
    if (done && width) *width = call.view.width;
    if (done && height) *height = call.view.height;
    return end(&call, done, error);
}

ms_status ms_render_file(const ms_desc *desc, const char *path, ms_error *error) {
    Call call;
    bool done =
        begin(&call, desc) && start_renderer(&call) &&
        picture_export((FieldSource){.renderer = call.renderer}, &call.view, path ? path : "", call.task, &call.error);
    return end(&call, done, error);
}

ms_status ms_render_rgb(const ms_desc *desc, uint8_t *rgb, size_t length, ms_error *error) {
    Call call;
    bool done = begin(&call, desc) && has_room(&call, rgb, length, 3) && start_renderer(&call) &&
                picture_render(call.renderer, &call.view, rgb, call.task, &call.error);
    return end(&call, done, error);
}

ms_status ms_render_counts(const ms_desc *desc, int64_t *counts, size_t length, ms_error *error) {
    Call call;
    bool done = begin(&call, desc) && has_room(&call, counts, length, 1) && start_renderer(&call) &&
                picture_render_counts(call.renderer, &call.view, counts, call.task, &call.error);
    return end(&call, done, error);
}

ms_task *ms_task_create(void) {
    return calloc(1, sizeof(ms_task));
}

void ms_task_destroy(ms_task *task) {
    free(task);
}

void ms_task_cancel(ms_task *task) {
    if (task) task_cancel(&task->task);
}

double ms_task_progress(const ms_task *task, const char **stage) {
    const char *name = task ? task->task.stage : NULL;
    if (stage) *stage = name ? name : "";
    return name ? task->task.fraction : 0;
}
