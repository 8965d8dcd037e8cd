#include "cli/command.h"
#include "export/join.h"
#include "platform/threads.h"

static bool join(Job *job, Error *error) {
    if (!job->file || !job->arguments.output)
        return FAIL(error, STATUS_BAD_INPUT, "join needs a FOLDER of parts or frames, and -o OUT");
    Pool *pool = pool_create(usable_threads(job->arguments.render.threads), error);
    bool done = pool && join_pieces(job->file, job->arguments.output, job->arguments.sound, pool, job->task, error);
    pool_destroy(pool);
    return done;
}

const Command join_command = {
    .name = "join",
    .usage = "FOLDER [OPTIONS] -o OUT",
    .help = "Join a poster's parts or a video's frames, or name those missing.",
    .options = {&output_option, &sound_option},
    .run = join,
    .takes_no_location = true,
};
