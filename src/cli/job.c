#include <stdlib.h>

#include "cli/command.h"
#include "cli/console.h"
#include "formula/parameters.h"
#include "image/output_file.h"
#include "solve/typed/hint.h"

void job_warn_if_forced(const Job *job, Channels channels) {
    const Location *view = &job->arguments.view;
    Engine engine = job->arguments.render.engine;
    const char *automatic = precision_name(precision_for(PRECISION_AUTO, view, channels));
    char message[160];
    if (!engine_serves(engine, view)) {
        snprintf(message, sizeof message, "--engine %s cannot draw a typed formula, so the CPU draws it with %s",
                 engine_name(engine), automatic);
        console_warn(message);
    }
    if (engine_is_right(engine, view, channels)) return;
    snprintf(message, sizeof message,
             "this view is past the precision of --engine %s, so pixels may be wrong; %s is right", engine_name(engine),
             automatic);
    console_warn(message);
}

static void warn_of_formula(const Location *view) {
    const char *hint = typed_hint(view, false), *list = source_text(view->source, SOURCE_PARAMETERS);
    if (hint) console_warn(hint);
    for (Parameter parameter; parameters_next(&list, &parameter);) {
        if (parameter_is_used(parameter, view->source)) continue;
        char message[80];
        snprintf(message, sizeof message, "the formula does not use the parameter %.*s", MIN(parameter.name.length, 32),
                 parameter.name.text);
        console_warn(message);
        return;
    }
}

Renderer *job_renderer(Job *job, Channels channels, Error *error) {
    if (job->renderer) return job->renderer;
    job->renderer = renderer_create(&job->arguments.render, error);
    if (!job->renderer) return NULL;
    job_warn_if_forced(job, channels);
    warn_of_formula(&job->arguments.view);
    Engine engine = job->arguments.render.engine;
    if (engine.device != DEVICE_GPU || !engine_serves(engine, &job->arguments.view)) return job->renderer;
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
