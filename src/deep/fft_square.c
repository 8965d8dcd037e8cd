#include "deep/fft_square.h"

#include "base/aligned.h"

typedef struct KeptPlan {
    FftPlan plan;
    void *twiddle_memory;
    struct KeptPlan *next;
} KeptPlan;

void fft_squarer_clear(FftSquarer *squarer) {
    for (KeptPlan *kept = squarer->plans, *next; kept; kept = next) {
        next = kept->next;
        free(kept->twiddle_memory);
        free(kept);
    }
    free(squarer->block_memory);
}

static KeptPlan *make_plan(int count, int lanes) {
    KeptPlan *kept = malloc(sizeof *kept);
    if (!kept) return NULL;
    FftPlan *plan = &kept->plan;
    *plan = fft_plan(count, lanes);
    double *room = aligned_doubles(2 * (size_t)plan->rows * plan->twiddles_per_block, &kept->twiddle_memory);
    if (!room) {
        free(kept);
        return NULL;
    }
    fft_plan_twiddles(plan, lanes, room);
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

static bool reserve_blocks(FftSquarer *squarer, const FftPlan *plan) {
    size_t room = 2 * (size_t)plan->rows * fft_block_room(plan->length);
    if (room <= squarer->block_room) return true;
    free(squarer->block_memory);
    squarer->blocks = aligned_doubles(room, &squarer->block_memory);
    squarer->block_room = squarer->blocks ? room : 0;
    return squarer->blocks;
}

bool fft_square(FftSquarer *squarer, Digits columns, Digits from, int count) {
    const FftPlan *plan = plan_for(squarer, count);
    if (!plan || !reserve_blocks(squarer, plan)) return false;
    FftJob job = {plan, from, columns, squarer->blocks};
    squarer->kernels->split(&job, 0, plan->length);
    squarer->kernels->square_blocks(&job, 0, 2 * plan->rows);
    return squarer->kernels->join(&job, 0, plan->length);
}
