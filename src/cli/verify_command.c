#include <inttypes.h>

#include "cli/command.h"
#include "text/number.h"
#include "text/text.h"
#include "verify/verify.h"

enum { DEFAULT_PIXELS = 256, MOST_PIXELS = 1000000 };

static bool set_pixels(Arguments *arguments, const char *text, Error *error) {
    return number_read_int(&arguments->pixels, text, 1, MOST_PIXELS, error);
}

static bool judge(const Verdict *verdict, Error *error) {
    if (verdict_passes(verdict)) return true;
    if (!verdict->wrong) return FAIL(error, STATUS_FAILED, "not verified: too few pixels could be decided");
    return FAIL(error, STATUS_FAILED, "not verified: the count %" PRId64 " of pixel (%d, %d) is wrong",
                verdict->wrong_count, verdict->wrong_x, verdict->wrong_y);
}

static bool verify(Job *job, Error *error) {
    int pixels = job->arguments.pixels ? job->arguments.pixels : DEFAULT_PIXELS;
    Renderer *renderer = job_renderer(job, FIELD_COUNTS, error);
    Verdict verdict;
    if (!renderer || !verify_view(renderer, &job->arguments.view, pixels, &verdict, job->task, error)) return false;
    char *report = text_format(
        "%d right, %d wrong, %d undecided%s\n", verdict.right, verdict.wrong, verdict.undecided,
        solver_for(&job->arguments.view)->merely_agrees ? ", by agreement in full precision and not by proof" : "");
    return job_print(job, report, error) && judge(&verdict, error);
}

const Command verify_command = {
    .name = "verify",
    .usage = "[FILE] [OPTIONS]",
    .help = "Render, then check sampled pixels in full precision.",
    .options = {&(const Option){"pixels", "N", "how many pixels to check (256)", set_pixels}},
    .run = verify,
};
