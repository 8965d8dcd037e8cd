// Finds attracting cycles by Newton's method, long before orbits settle on them. The periods that it tries are the
// steps at which the orbit of 0 comes nearer to 0 than ever before. docs/mathematics.md derives it.
#include <math.h>

#include "base/common.h"
#include "kernel/loops/queue.h"
#include "kernel/loops/tangent.h"

enum { LEAST_NORM = AGE };
// Beside a cusp two cycles all but coincide, and each turn only halves the way to them.
enum { MOST_TURNS = 32 };
// A tangent takes registers, and gives the processor a second chain of work.
enum { NEWTON_VECTORS = GROUP / 2, NEWTON_LANES = NEWTON_VECTORS * LANES };
enum { SCAN_STEP_COST = 2, NEWTON_STEP_COST = 3 };

// Orbits that wait for Newton's method, each with a period and the z that it led to.
typedef struct {
    double x[NEWTON_LANES], y[NEWTON_LANES], cx[NEWTON_LANES], cy[NEWTON_LANES], periods[NEWTON_LANES];
    int places[NEWTON_LANES]; // in the caller's queue
    int count;
} Candidates;

typedef struct {
    MapLanes lanes, newton_lanes;
    const EscapeRule *rule;
    FormulaStep step;
    double *ages; // of the caller's queue
    Candidates candidates;
    int found;
    uint64_t steps; // weighted by their cost
} Finder;

// Takes each lane through its own period, of which none is longer than `longest`.
INLINE void go_round_as(Finder *finder, const Tangents *from, Tangents *to, int64_t longest, bool classic) {
    const Candidates *candidates = &finder->candidates;
    const int vectors = NEWTON_VECTORS;
    Tangents z;
    Vec cx[GROUP], cy[GROUP];
    FOR_EACH_VECTOR {
        z.x[v] = from->x[v], z.y[v] = from->y[v], z.dx[v] = vec_all(1), z.dy[v] = vec_all(0);
        cx[v] = vec_load(candidates->cx + v * LANES), cy[v] = vec_load(candidates->cy + v * LANES);
    }
    for (int64_t step = 0; step < longest;) {
        double until = (double)longest;
        FOR_EACH_VECTOR {
            Vec periods = vec_load(candidates->periods + v * LANES);
            double next = vec_least(vec_select(vec_less(vec_all((double)step), periods), periods, vec_all(until)));
            until = MIN(until, next);
        }
        for (int64_t end = (int64_t)until; step < end; step++) {
            if (!classic && finder->rule->map)
                map_tangents(finder->rule->map, &finder->newton_lanes, &z, vectors);
            else
                step_tangents(classic ? CLASSIC_STEP : finder->step, &z, cx, cy, vectors);
        }
        FOR_EACH_VECTOR {
            Mask due = vec_at_most(vec_all(until), vec_load(candidates->periods + v * LANES));
            to->x[v] = vec_select(due, z.x[v], to->x[v]), to->dx[v] = vec_select(due, z.dx[v], to->dx[v]);
            to->y[v] = vec_select(due, z.y[v], to->y[v]), to->dy[v] = vec_select(due, z.dy[v], to->dy[v]);
        }
    }
}

// Moves z to where the linear model has the cycle, and remembers the multiplier as its tangent. Returns the lanes that
// have not ended, and gives those of the others whose cycle attracts.
INLINE unsigned newton_turn(Tangents *z, const Tangents *image, int v, unsigned *attracting) {
    const double hopeless_multiplier = 16, step_share = 1.0 / 64, change_share = 1.0 / 4;
    Vec move_x = image->x[v] - z->x[v], move_y = image->y[v] - z->y[v];
    Vec rest = 1 - image->dx[v], scale = 1 / vec_norm(rest, image->dy[v]);
    multiply(&move_x, &move_y, rest * scale, image->dy[v] * scale);
    Vec size = vec_norm(image->dx[v], image->dy[v]), margin = (1 - size) * 0.5, room = margin * margin;
    Vec change = vec_norm(image->dx[v] - z->dx[v], image->dy[v] - z->dy[v]);
    unsigned settled =
        mask_bits(vec_less(change, room * (change_share * change_share))) &
        mask_bits(vec_less(vec_norm(move_x, move_y), vec_norm(z->x[v], z->y[v]) * room * (step_share * step_share)));
    *attracting = settled & mask_bits(vec_less(vec_all(0), margin));
    z->x[v] = z->x[v] + move_x, z->y[v] = z->y[v] + move_y, z->dx[v] = image->dx[v], z->dy[v] = image->dy[v];
    return ~settled & mask_bits(vec_less(size, vec_all(hopeless_multiplier * hopeless_multiplier)));
}

// Counts the next turn's work, and gives its length.
static int64_t longest_period(Finder *finder, const unsigned *going) {
    int64_t longest = 0;
    for (int v = 0; v < NEWTON_VECTORS; v++) {
        FOR_EACH_LANE(lane, going[v]) {
            int64_t period = (int64_t)finder->candidates.periods[v * LANES + (int)lane];
            finder->steps += (uint64_t)period * NEWTON_STEP_COST;
            longest = MAX(longest, period);
        }
    }
    return longest;
}

static void try_candidates(Finder *finder) {
    const int vectors = NEWTON_VECTORS;
    Candidates *candidates = &finder->candidates;
    Tangents z, image = {0};
    unsigned going[NEWTON_VECTORS];
    FOR_EACH_VECTOR {
        int at = v * LANES;
        z.x[v] = vec_load(candidates->x + at), z.y[v] = vec_load(candidates->y + at);
        z.dx[v] = z.dy[v] = vec_all(0);
        going[v] = first_bits(MAX(candidates->count - at, 0));
        if (finder->rule->map)
            map_lanes_at(finder->rule->map, vec_load(candidates->cx + at), vec_load(candidates->cy + at),
                         &finder->newton_lanes, v);
    }
    for (int64_t turn = 0, longest = 0;
         turn < MOST_TURNS && (longest = longest_period(finder, going)) && !task_cancelled(finder->rule->task);
         turn++) {
        if (escape_is_classic(finder->rule))
            go_round_as(finder, &z, &image, longest, true);
        else
            go_round_as(finder, &z, &image, longest, false);
        FOR_EACH_VECTOR {
            unsigned attracting = 0, unsettled = newton_turn(&z, &image, v, &attracting);
            FOR_EACH_LANE(lane, going[v] & attracting)
            finder->ages[candidates->places[v * LANES + (int)lane]] = TRAPPED_AGE;
            finder->found += __builtin_popcount(going[v] & attracting);
            going[v] &= unsettled;
        }
    }
    candidates->count = 0;
}

// Where a group's orbits came nearest to 0 in a stretch; the step is 0 if they had been nearer before.
typedef struct {
    double x[GROUP * LANES], y[GROUP * LANES], steps[GROUP * LANES];
} Dips;

INLINE void scan_group_as(Finder *finder, Queue queue, int first, int64_t after, int64_t last, Dips *dips,
                          bool classic) {
    const int vectors = GROUP;
    const ReturnMap *map = classic ? NULL : finder->rule->map;
    Vec x[GROUP], y[GROUP], cx[GROUP], cy[GROUP];
    double *least = queue.of[LEAST_NORM] + first;
    FOR_EACH_VECTOR {
        int at = first + v * LANES;
        x[v] = vec_load(queue.of[X] + at), y[v] = vec_load(queue.of[Y] + at);
        cx[v] = vec_load(queue.of[CX] + at), cy[v] = vec_load(queue.of[CY] + at);
        vec_store(dips->steps + v * LANES, vec_all(0));
        if (map) map_lanes_at(map, cx[v], cy[v], &finder->lanes, v);
    }
    for (int64_t step = after + 1; step <= last; step++) {
        if (map)
            map_vectors(map, &finder->lanes, x, y, vectors);
        else
            step_vectors(classic ? CLASSIC_STEP : finder->step, x, y, cx, cy, vectors);
        unsigned any_nearer = 0;
        FOR_EACH_VECTOR any_nearer |= mask_bits(vec_less(vec_norm(x[v], y[v]), vec_load(least + v * LANES)));
        if (__builtin_expect(!any_nearer, true)) continue;
        FOR_EACH_VECTOR {
            Mask nearer = vec_less(vec_norm(x[v], y[v]), vec_load(least + v * LANES));
            vec_store_where(nearer, least + v * LANES, vec_norm(x[v], y[v]));
            vec_store_where(nearer, dips->x + v * LANES, x[v]);
            vec_store_where(nearer, dips->y + v * LANES, y[v]);
            vec_store_where(nearer, dips->steps + v * LANES, vec_all((double)step));
        }
    }
    FOR_EACH_VECTOR vec_store(queue.of[X] + first + v * LANES, x[v]), vec_store(queue.of[Y] + first + v * LANES, y[v]);
}

static void nominate(Finder *finder, Queue queue, int at, const Dips *dips, int lane) {
    Candidates *candidates = &finder->candidates;
    int i = candidates->count++;
    candidates->x[i] = dips->x[lane], candidates->y[i] = dips->y[lane];
    candidates->cx[i] = queue.of[CX][at], candidates->cy[i] = queue.of[CY][at];
    candidates->periods[i] = (double)step_analytic_period(finder->step, (int64_t)dips->steps[lane]);
    candidates->places[i] = (int)queue.of[ID][at];
    if (candidates->count == NEWTON_LANES) try_candidates(finder);
}

// After a component's own period, its orbits come nearer to 0 only at multiples of that. So of the steps up to twice as
// far, the last that does is the one to try.
static void scan(Finder *finder, Queue queue, int64_t after, int64_t last, bool tries) {
    Dips dips = {0};
    for (int first = 0; first < queue.size && !task_cancelled(finder->rule->task); first += GROUP * LANES) {
        if (escape_is_classic(finder->rule))
            scan_group_as(finder, queue, first, after, last, &dips, true);
        else
            scan_group_as(finder, queue, first, after, last, &dips, false);
        for (int lane = 0; tries && lane < MIN(queue.size - first, GROUP * LANES); lane++)
            if (dips.steps[lane] > 0) nominate(finder, queue, first + lane, &dips, lane);
    }
    finder->steps += (uint64_t)queue.size * (uint64_t)(last - after) * SCAN_STEP_COST;
    if (finder->candidates.count) try_candidates(finder);
}

static int drop_trapped(Queue queue, const double *ages) {
    int kept = 0;
    for (int i = 0; i < queue.size; i++) {
        for (int array = 0; array <= LEAST_NORM; array++) queue.of[array][kept] = queue.of[array][i];
        kept += ages[(int)queue.of[ID][i]] != TRAPPED_AGE;
    }
    return kept;
}

// Lanes past the last orbit never come nearer.
static void clear_spare_lanes(Queue queue) {
    for (int array = 0; array <= LEAST_NORM; array++) memset(queue.of[array] + queue.size, 0, sizeof(Vec) * GROUP);
}

int VARIANT(find_cycles)(const EscapeRule *rule, CycleSearch search, Queue queue, Queue spare, uint64_t *work) {
    Finder finder = {.rule = rule, .step = rule->map ? rule->map->step : rule->formula.steps[0], .ages = queue.of[AGE]};
    spare.size = 0;
    for (int at = search.stride / 2; at < queue.size; at += search.stride) {
        int i = spare.size++;
        spare.of[X][i] = spare.of[Y][i] = 0;
        spare.of[CX][i] = queue.of[CX][at], spare.of[CY][i] = queue.of[CY][at];
        spare.of[ID][i] = at;
        spare.of[LEAST_NORM][i] = INFINITY;
    }
    for (int64_t after = 0, last = MAX(search.above, 1); last <= search.longest && spare.size;
         after = last, last *= 2) {
        int found = finder.found;
        clear_spare_lanes(spare);
        scan(&finder, spare, after, last, last > search.above);
        if (finder.found > found) spare.size = drop_trapped(spare, finder.ages);
    }
    *work += finder.steps;
    return finder.found;
}
