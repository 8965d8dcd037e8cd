#include "cli/command.h"
#ifdef MANDELSCOPE_WINDOW
#include "app/explorer.h"
#include "color/painter.h"
#endif

static bool set_screenshot_dir(Arguments *arguments, const char *text, Error *error) {
    arguments->screenshot_dir = text;
    return *text || FAIL(error, STATUS_BAD_INPUT, "the name is empty");
}

static bool explore(Job *job, Error *error) {
#ifdef MANDELSCOPE_WINDOW
    const Arguments *arguments = &job->arguments;
    job_warn_if_forced(job, view_channels(&arguments->view));
    ExplorerOptions options = {.view = &arguments->view,
                               .tour = &arguments->tour,
                               .file = job->file,
                               .aspect = arguments->aspect,
                               .entry_chosen = arguments->entry,
                               .render = arguments->render,
                               .screenshot_dir = arguments->screenshot_dir,
                               .samples_chosen = arguments_chose(arguments, "samples"),
                               .size_chosen =
                                   arguments_chose(arguments, "size") || arguments_chose(arguments, "bounds"),
                               .task = job->task};
    return explorer_run(&options, error);
#else
    (void)job;
    return FAIL(error, STATUS_BAD_INPUT, "this build has no window; --help lists the commands that need none");
#endif
}

const Command explore_command = {
    .name = "",
    .usage = "[FILE] [OPTIONS]",
    .help = "Explore the Mandelbrot set and its relatives at any depth. Press ? for the keys.",
    .options = {&(const Option){"screenshot-dir", "DIR", "where S saves (the pictures folder, else the current one)",
                                set_screenshot_dir}},
    .run = explore,
    .interactive = true,
};
