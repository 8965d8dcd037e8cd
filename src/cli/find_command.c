#include <inttypes.h>
#include <stdlib.h>

#include "cli/command.h"
#include "deep/minibrot.h"
#include "formats/location_write.h"
#include "text/text.h"

static bool find(Job *job, Error *error) {
    Location *view = &job->arguments.view;
    LocationFormat format = FORMAT_MSCOPE;
    if (job->arguments.output && !location_format_of(job->arguments.output, &format, error)) return false;
    if (format != FORMAT_MSCOPE)
        return FAIL(error, STATUS_BAD_INPUT, "-o: find writes a .mscope file, which the location command converts");
    int64_t period = 0;
    Position centre = {view->width / 2.0, view->height / 2.0};
    if (!minibrot_find(view, centre, hypot(centre.x, centre.y), &period, job->task, error)) return false;
    char *location = location_to_text(view);
    char *text = location ? text_format("%speriod = %" PRId64 "\n", location, period) : NULL;
    free(location);
    return job_print(job, text, error);
}

const Command find_command = {
    .name = "find",
    .usage = "[FILE] [OPTIONS] [-o OUT]",
    .help = "Print the location of the lowest-period minibrot in view.",
    .options = {&output_option},
    .run = find,
};
