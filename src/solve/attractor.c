#include "solve/attractor.h"

// Beside a cusp two cycles all but coincide, and each turn only halves the way to them.
enum { MOST_NEWTON_TURNS = 48, PATIENT_TURNS = 12 };
static const Complex directions[] = {{1, 0}, {0, 1}};

// Those that go on, moved to the front.
static Attractors going_on(Attractors list) {
    Attractors kept = {list.laps, 0};
    for (int i = 0; i < list.count; i++) {
        Lap *lap = list.laps[i];
        if (!attractor_of(lap)->goes_on) continue;
        list.laps[i] = kept.laps[kept.count];
        kept.laps[kept.count++] = lap;
    }
    return kept;
}

static void aim(Attractor *it, WideComplex z, int64_t after, int64_t most) {
    it->lap.z = z;
    it->lap.after = after;
    it->lap.most = most;
}

static int64_t change_size(const LapRunner *runner, const Attractor *it) {
    return MAX(it->trial.point.exponent, runner->least_size) - runner->difference_bits;
}

// Once round each trial cycle, from its point moved a little in that direction, or with that tangent.
static void go_round(const LapRunner *runner, Attractors list, Complex direction) {
    bool shifts = runner->difference_bits;
    FOR_EACH_ATTRACTOR (it, list) {
        aim(it, it->trial.point, it->trial.period - 1, it->trial.period);
        if (shifts)
            it->lap.z =
                wide_complex_add(it->lap.z, wide_complex_scaled(direction.re, direction.im, change_size(runner, it)));
    }
    runner->run(runner, list.laps, list.count, shifts ? (Complex){0, 0} : direction);
    FOR_EACH_ATTRACTOR (it, list) it->goes_on &= it->lap.steps > 0;
}

// Leaves the image of each trial point in its lap.
static void take_slopes(const LapRunner *runner, Attractors list) {
    int ways = runner->analytic ? 1 : 2;
    for (int way = 0; way < ways; way++) {
        go_round(runner, list, directions[way]);
        FOR_EACH_ATTRACTOR (it, list) it->slopes[way] = it->lap.tangent, it->shifted[way] = it->lap.image;
    }
    if (runner->difference_bits) go_round(runner, list, (Complex){0, 0});
    FOR_EACH_ATTRACTOR (it, list) {
        for (int way = 0; runner->difference_bits && way < ways; way++) {
            WideComplex moved = wide_complex_sub(it->shifted[way], it->lap.image);
            it->slopes[way] = complex_scaled((Complex){moved.re, moved.im}, moved.exponent - change_size(runner, it));
        }
        if (runner->analytic) it->slopes[1] = (Complex){-it->slopes[0].im, it->slopes[0].re};
    }
}

Complex larger_eigenvalue(const Complex slopes[2]) {
    double mean = (slopes[0].re + slopes[1].im) / 2, half_gap = (slopes[0].re - slopes[1].im) / 2;
    double discriminant = half_gap * half_gap + slopes[1].re * slopes[0].im, root = sqrt(fabs(discriminant));
    if (discriminant < 0) return (Complex){mean, root};
    return (Complex){mean < -root / 64 ? mean - root : mean + root, 0};
}

// To where the linear model has the cycle. Returns whether that was so many bits less than the point.
static bool move_point(const LapRunner *runner, Attractor *it, int bits) {
    double a = 1 - it->slopes[0].re, b = it->slopes[1].re, c = it->slopes[0].im, d = 1 - it->slopes[1].im;
    double scale = 1 / (a * d - b * c);
    WideComplex miss = wide_complex_sub(it->lap.image, it->trial.point);
    Complex move = {(d * miss.re + b * miss.im) * scale, (c * miss.re + a * miss.im) * scale};
    it->goes_on &= isfinite(move.re + move.im);
    if (!it->goes_on) return false;
    WideComplex wide_move = wide_complex_scaled(move.re, move.im, miss.exponent);
    it->trial.point = wide_complex_add(it->trial.point, wide_move);
    return wide_move.exponent < MAX(it->trial.point.exponent, runner->least_size) - bits;
}

// A point that is `near` must lie so near the cycle that it is attracted to it. In a tiny component rounding keeps the
// point from coming to rest, so late turns ask for less.
static void take_turn(const LapRunner *runner, Attractor *it, int turn, bool near) {
    const double hopeless = 16, exact_enough = 0x1p-12;
    it->trial.multiplier = larger_eigenvalue(it->slopes);
    double size = complex_abs(it->trial.multiplier), margin = 1 + runner->slack - size;
    if (turn == 0) it->first_slope = it->last_slope = it->slopes[0];
    double change = complex_abs(complex_sub(it->slopes[0], it->last_slope));
    it->last_slope = it->slopes[0];
    it->goes_on &= near ? margin > 0 : size < hopeless;
    bool is_close = it->goes_on && move_point(runner, it, turn < PATIENT_TURNS ? 20 : 5);
    if (!is_close || turn == 0 || change >= fabs(margin) / 4 || (change >= exact_enough && turn < PATIENT_TURNS))
        return;
    it->goes_on = false;
    it->attracts = margin > 0 && (!near || complex_abs(complex_sub(it->first_slope, it->slopes[0])) < margin / 2);
}

// Newton's method. Those whose trial attracts take it as their cycle, and are returned.
static Attractors try_cycles(const LapRunner *runner, Attractors list, bool near) {
    FOR_EACH_ATTRACTOR (it, list) it->goes_on = true, it->attracts = false;
    Attractors going = list;
    for (int turn = 0; going.count && turn < MOST_NEWTON_TURNS && !task_cancelled(runner->task); turn++) {
        take_slopes(runner, going);
        FOR_EACH_ATTRACTOR (it, going) take_turn(runner, it, turn, near);
        going = going_on(going);
    }
    FOR_EACH_ATTRACTOR (it, list) {
        it->goes_on = it->attracts;
        if (it->attracts) it->state = ATTRACTOR_FOUND, it->cycle = it->trial;
    }
    return going_on(list);
}

static int64_t common_divisor(int64_t a, int64_t b) {
    return b ? common_divisor(b, a % b) : a;
}

void attractors_shorten(const LapRunner *runner, Attractors list) {
    while (list.count && !task_cancelled(runner->task)) {
        FOR_EACH_ATTRACTOR (it, list) {
            aim(it, it->cycle.point, 0, it->cycle.period / runner->turn / 2 * runner->turn);
            it->goes_on = it->lap.most > 0;
        }
        list = going_on(list);
        runner->run(runner, list.laps, list.count, (Complex){0, 0});
        FOR_EACH_ATTRACTOR (it, list) {
            it->trial = (Cycle){common_divisor(it->cycle.period, it->lap.steps), .point = it->cycle.point};
            it->goes_on = it->trial.period < it->cycle.period;
        }
        list = try_cycles(runner, going_on(list), true);
    }
}

void attractors_doubt(const LapRunner *runner, Attractors list) {
    const double nudge = 0x1p-44, most_change = 0x1p-8;
    FOR_EACH_ATTRACTOR (it, list) it->goes_on = it->state == ATTRACTOR_FOUND;
    list = going_on(list);
    FOR_EACH_ATTRACTOR (it, list) it->trial = it->cycle, it->lap.c.re += nudge;
    go_round(runner, list, (Complex){0, 0});
    FOR_EACH_ATTRACTOR (it, list)
        if (it->goes_on) it->trial.point = it->lap.image;
    take_slopes(runner, list);
    FOR_EACH_ATTRACTOR (it, list) {
        double change = complex_abs(complex_sub(larger_eigenvalue(it->slopes), it->cycle.multiplier));
        if (!(it->goes_on && change < most_change)) it->state = ATTRACTOR_UNKNOWN;
    }
}

// Returns those that have not left.
static Attractors run_from_starts(const LapRunner *runner, Attractors list, int64_t after, int64_t most) {
    FOR_EACH_ATTRACTOR (it, list) aim(it, it->start, after, most);
    runner->run(runner, list.laps, list.count, (Complex){0, 0});
    FOR_EACH_ATTRACTOR (it, list) {
        it->goes_on = !it->lap.left;
        if (it->lap.left) it->state = ATTRACTOR_LEFT;
    }
    return going_on(list);
}

// The period of a component is a step at which the orbits of 0 in it come nearer to 0 than ever before.
static Attractors nominate_dips(const LapRunner *runner, Attractors list, int64_t span) {
    list = run_from_starts(runner, list, span / 2, span);
    FOR_EACH_ATTRACTOR (it, list) {
        Wide size = wide_complex_abs(it->lap.image);
        it->goes_on = it->lap.steps && (span == runner->turn || wide_less(size, it->nearest));
        if (it->goes_on) it->nearest = size, it->trial = (Cycle){it->lap.steps, .point = it->lap.image};
    }
    return going_on(list);
}

static Attractors nominate_returns(const LapRunner *runner, Attractors list, int64_t span) {
    list = run_from_starts(runner, list, 2 * span - 1, 2 * span);
    FOR_EACH_ATTRACTOR (it, list) it->start = it->lap.image;
    list = run_from_starts(runner, list, 0, span);
    FOR_EACH_ATTRACTOR (it, list) it->trial = (Cycle){it->lap.steps, .point = it->start};
    return list;
}

void attractors_find(const LapRunner *runner, Attractors list) {
    enum { SETTLING_SPANS = 4 };
    int64_t longest = MAX(runner->longest / (runner->settles ? SETTLING_SPANS : 1), runner->turn);
    FOR_EACH_ATTRACTOR (it, list) it->state = ATTRACTOR_UNKNOWN;
    for (int64_t span = runner->turn; list.count && span <= longest && !task_cancelled(runner->task); span *= 2) {
        Attractors nominated = (runner->settles ? nominate_returns : nominate_dips)(runner, list, span);
        attractors_shorten(runner, try_cycles(runner, nominated, runner->settles));
        FOR_EACH_ATTRACTOR (it, list) it->goes_on = it->state == ATTRACTOR_UNKNOWN;
        list = going_on(list);
    }
}

void attractors_gather(AttractorBatch *batch, const Samples *samples, int first, int size) {
    batch->count = 0;
    for (int id = first; id < first + size; id++) {
        if (samples->counts[id] != COUNT_TRAPPED && samples->counts[id] != COUNT_AT_LIMIT) continue;
        Attractor *it = &batch->all[batch->count++];
        it->id = id;
        it->start = WIDE_COMPLEX_ZERO;
        it->state = ATTRACTOR_LEFT;
    }
}

Attractors attractors_in_state(AttractorBatch *batch, AttractorState state) {
    Attractors list = {batch->laps, 0};
    for (Attractor *it = batch->all; it < batch->all + batch->count; it++)
        if (it->state == state) list.laps[list.count++] = &it->lap;
    return list;
}

void cycle_report(const Cycle *cycle, Samples *samples, int id) {
    samples->values[CHANNEL_PERIOD][id] = (double)cycle->period;
    samples->values[CHANNEL_MULTIPLIER_RE][id] = cycle->multiplier.re;
    samples->values[CHANNEL_MULTIPLIER_IM][id] = cycle->multiplier.im;
}

void attractors_report(const AttractorBatch *batch, Samples *samples, int first, int size) {
    FOR_EACH_CHANNEL (channel, FIELD_CYCLES) memset(samples->values[channel] + first, 0, (size_t)size * sizeof(double));
    for (const Attractor *it = batch->all; it < batch->all + batch->count; it++)
        if (it->state == ATTRACTOR_FOUND) cycle_report(&it->cycle, samples, it->id);
}
