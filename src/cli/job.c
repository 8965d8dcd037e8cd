#include <stdlib.h>

#include "cli/command.h"
#include "cli/console.h"
#include "image/output_file.h"

void job_warn_if_forced(const Job *job, Channels channels) {
    const Arguments *arguments = &job->arguments;
    Engine engine = arguments->render.engine;
    if (engine_is_right(engine, &arguments->view, channels)) return;
    char message[160];
    snprintf(message, sizeof message,
             "this view is past the precision of --engine %s, so pixels may be wrong; %s is right", engine_name(engine),
             precision_name(precision_for(PRECISION_AUTO, &arguments->view, channels)));
    console_warn(message);
}

Renderer *job_renderer(Job *job, Channels channels, Error *error) {
    if (job->renderer) return job->renderer;
    job->renderer = renderer_create(&job->arguments.render, error);
    if (!job->renderer) return NULL;
    job_warn_if_forced(job, channels);
    if (job->arguments.render.engine.device != DEVICE_GPU) return job->renderer;
    job->gpu = gpu_open(job->renderer, error);
    return job->gpu ? job->renderer : NULL;
}

bool job_print(Job *job, char *text, Error *error) {
    if (!text) return FAIL_MEMORY(error);
    const char *path = job->arguments.output ? job->arguments.output : "-";
    task_report(job->task, NULL, 0);
    console_clear_line();
    bool saved = task_may_continue(job->task, error) && output_file_save(path, text, strlen(text), error);
    free(text);
    return saved;
}
