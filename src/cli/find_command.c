#include <inttypes.h>
#include <stdlib.h>

#include "cli/command.h"
#include "formats/location_write.h"
#include "platform/threads.h"
#include "text/number.h"
#include "text/text.h"

static bool set_doublings(Arguments *arguments, const char *text, Error *error) {
    return number_read_int(&arguments->doublings, text, 0, MOST_DOUBLINGS, error);
}

static bool find(Job *job, Error *error) {
    Location *view = &job->arguments.view;
    const FileFormat *format = location_format_of(job->arguments.output, error);
    if (!format) return false;
    if (!location_format_is_ours(format))
        return FAIL(error, STATUS_BAD_INPUT, "-o: find writes a .mscope file, which the location command converts");
    int64_t period = 0;
    if (!solver_for(view)->find(view,
                                (MinibrotQuery){.doublings = job->arguments.doublings,
                                                .threads = usable_threads(job->arguments.render.threads)},
                                &period, job->task, error))
        return false;
    look_forget_mapping(&view->look);
    char *location = location_to_text(view);
    char *text = location ? text_format("%speriod = %" PRId64 "\n", location, period) : NULL;
    free(location);
    return job_print(job, text, error);
}

const Command find_command = {
    .name = "find",
    .usage = "[FILE] [OPTIONS] [-o OUT]",
    .help = "Print the location of the lowest-period minibrot in view.",
    .options = {&output_option,
                &(const Option){"doublings", "N",
                                "stop on the way, where the pattern has doubled N times (0: go all the way)",
                                set_doublings}},
    .run = find,
    .needs_built_in = true,
};
