#include "bignum/fft_square.h"

#include <stdatomic.h>

#include "base/clock.h"
#include "base/common.h"
#include "platform/memory.h"

// Less than this is done before another core could have fetched it.
enum { LEAST_DIGITS_PER_THREAD = 1024 };

typedef struct KeptPlan {
    FftPlan plan;
    struct KeptPlan *next;
    _Alignas(LARGE_ALIGNMENT) double twiddles[];
} KeptPlan;

void fft_squarer_clear(FftSquarer *squarer) {
    team_destroy(squarer->team);
    for (KeptPlan *kept = squarer->plans, *next; kept; kept = next) {
        next = kept->next;
        large_free(kept);
    }
    large_free(squarer->work);
}

static KeptPlan *make_plan(int count, int lanes) {
    FftPlan plan = fft_plan(count, lanes);
    KeptPlan *kept = large_alloc(sizeof *kept + 2 * sizeof(double) * plan.rows * plan.twiddles_per_block);
    if (!kept) return NULL;
    kept->plan = plan;
    fft_plan_twiddles(&kept->plan, lanes, kept->twiddles);
    return kept;
}

static const FftPlan *plan_for(FftSquarer *squarer, int count) {
    KeptPlan **link = &squarer->plans;
    while (*link && (*link)->plan.rows * (*link)->plan.length != count) link = &(*link)->next;
    KeptPlan *kept = *link ? *link : make_plan(count, squarer->kernels->lanes);
    if (!kept) return NULL;
    if (*link) *link = kept->next;
    kept->next = squarer->plans;
    squarer->plans = kept;
    return &kept->plan;
}

static bool lay_out(FftSquarer *squarer, FftJob *job) {
    size_t blocks = 2 * (size_t)job->plan->rows * fft_block_room(job->plan->length);
    size_t part = (size_t)job->terms.count + DIGIT_COUNT_STEP, room = blocks + 2 * part;
    if (room > squarer->work_room) {
        large_free(squarer->work);
        squarer->work = large_alloc(room * sizeof(double));
        squarer->work_room = squarer->work ? room : 0;
        if (!squarer->work) return false;
    }
    job->blocks = squarer->work;
    job->columns = (Digits){job->blocks + blocks, job->blocks + blocks + part};
    return true;
}

typedef struct {
    const FftKernels *kernels;
    FftJob job;
    atomic_bool spoiled;
} Square;

static int first_place(const Square *square, int part, int parts) {
    return square->job.plan->length / DIGIT_COUNT_STEP * part / parts * DIGIT_COUNT_STEP;
}

static void split_part(void *context, int part, int parts) {
    Square *square = context;
    square->kernels->split(&square->job, first_place(square, part, parts), first_place(square, part + 1, parts));
}

static void square_part(void *context, int part, int parts) {
    Square *square = context;
    int blocks = 2 * square->job.plan->rows;
    square->kernels->square_blocks(&square->job, blocks * part / parts, blocks * (part + 1) / parts);
}

static void join_part(void *context, int part, int parts) {
    Square *square = context;
    if (!square->kernels->join(&square->job, first_place(square, part, parts), first_place(square, part + 1, parts)))
        square->spoiled = true;
}

static void carry_part(void *context, int part, int parts) {
    Square *square = context;
    square->kernels->carry(&square->job, first_place(square, part, parts), first_place(square, part + 1, parts));
}

static void run_stages(Square *square, Team *team, int parts) {
    TeamJob *const stages[] = {split_part, square_part, join_part, carry_part};
    for (int i = 0; i < COUNT_OF(stages) && !square->spoiled; i++) team_run(team, parts, stages[i], square);
}

static void run_as_pays(FftSquarer *squarer, Square *square, int parts) {
    if (squarer->sharing.shared && !squarer->team)
        squarer->team = team_create(MIN(squarer->threads, MOST_TEAM_THREADS));
    double start = clock_seconds();
    run_stages(square, squarer->team, squarer->sharing.shared && squarer->team ? parts : 1);
    sharing_note(&squarer->sharing, square->job.terms.count, clock_seconds() - start);
}

bool fft_square(FftSquarer *squarer, const DigitJob *job) {
    Square square = {.kernels = squarer->kernels, .job = {.terms = *job, .plan = plan_for(squarer, job->count)}};
    if (!square.job.plan || !lay_out(squarer, &square.job)) return false;
    int parts = MIN(MIN(squarer->threads, MOST_TEAM_THREADS), job->count / LEAST_DIGITS_PER_THREAD);
    if (parts > 1)
        run_as_pays(squarer, &square, parts);
    else
        run_stages(&square, NULL, 1);
    return !square.spoiled;
}
