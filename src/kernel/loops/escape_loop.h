// Plain iteration, for floats and for doubles.
//
// All orbits of a batch advance together in rounds, so they share one count. A round takes them a group of vectors at
// a time, enough to hide the latency of a step, and tests for escape only after each block of steps. After the round
// the orbits that go on are packed together, which refills the finished lanes, and those that escaped go through their
// last block again a step at a time for the exact count.
#pragma once

#include "base/common.h"
#include "kernel/loops/map_step.h"
#include "kernel/loops/queue.h"
#include "kernel/loops/variant.h"

enum { LONGEST_ROUND = 1 << 16, WAYPOINT_SPACING = 128, IN_DOUBLES = sizeof(Real) == sizeof(double) };

// What a loop iterates. It is a constant wherever one is inlined, so each kind pays nothing for the others.
typedef struct {
    bool mapped;
    FormulaStep only; // the formula's one step; with no power, any formula
    bool squares;     // every step does, so that no register is kept for a higher power
} Stepping;

typedef struct {
    int steps, block;
    Real radius_squared, trap_squared; // the latter is 0 in a round that looks for no cycle
    bool watchful;                     // compares with the mark at every step, and not only after a block
} Round;

INLINE Vec squared_distance_to_mark(Queue queue, int at, Vec x, Vec y) {
    return vec_norm(x - vec_load(queue.of[MARK_X] + at), y - vec_load(queue.of[MARK_Y] + at));
}

// Records the end of a block for the lanes that are still going, and returns those that go on.
INLINE Mask end_block(Round round, Queue queue, int at, Vec x, Vec y, Vec nearest, Vec age, Mask going) {
    going = mask_and(going, vec_at_most(vec_norm(x, y), vec_all(round.radius_squared)));
    vec_store_where(going, queue.of[X] + at, x);
    vec_store_where(going, queue.of[Y] + at, y);
    Mask bounded = going;
    if (round.trap_squared > 0) {
        if (!round.watchful) nearest = squared_distance_to_mark(queue, at, x, y);
        going = mask_and(going, vec_less(vec_all(round.trap_squared), nearest));
        age = vec_select(going, age, vec_all(TRAPPED_AGE));
    }
    vec_store_where(bounded, queue.of[AGE] + at, age);
    return going;
}

// A lane that has escaped runs on to infinity and NaN, which costs nothing. A return map does not hold outside the
// radius, and might bring it back.
INLINE void run_group(const EscapeRule *rule, Stepping how, bool watchful, Round round, Queue queue, int first) {
    const Formula *formula = &rule->formula;
    const int vectors = GROUP;
    MapLanes lanes;
    Vec x[GROUP], y[GROUP], cx[GROUP], cy[GROUP], nearest[GROUP];
    Mask going[GROUP];
    round.watchful = watchful;
    UNROLLED for (int v = 0, at = first; v < GROUP; v++, at += LANES) {
        x[v] = vec_load(queue.of[X] + at);
        y[v] = vec_load(queue.of[Y] + at);
        cx[v] = vec_load(queue.of[CX] + at);
        cy[v] = vec_load(queue.of[CY] + at);
        vec_store(queue.of[AGE] + at, vec_all(0));
        nearest[v] = vec_all(1);
        going[v] = first_lanes(queue.size - at);
        if (how.mapped) map_lanes_at(rule->map, cx[v], cy[v], &lanes, v);
    }
    unsigned any_going = 1;
    for (int age = round.block, phase = 0; age <= round.steps && any_going; age += round.block) {
        for (int left = round.block; left > 0; left--) {
            if (how.mapped) {
                map_vectors(rule->map, &lanes, x, y, vectors);
                FOR_EACH_VECTOR going[v] =
                    mask_and(going[v], vec_at_most(vec_norm(x[v], y[v]), vec_all(round.radius_squared)));
            } else {
                FormulaStep step = how.only.power ? how.only : formula->steps[phase];
                if (how.squares) step.power = 2;
                step_vectors(step, x, y, cx, cy, vectors);
                phase = how.only.power ? 0 : phase_after(formula, phase);
            }
            if (!watchful || phase) continue;
            UNROLLED for (int v = 0, at = first; v < GROUP; v++, at += LANES) nearest[v] =
                vec_min(nearest[v], squared_distance_to_mark(queue, at, x[v], y[v]));
        }
        Round ending = round;
        if (phase) ending.trap_squared = 0; // the mark is from phase 0
        any_going = 0;
        UNROLLED for (int v = 0, at = first; v < GROUP; v++, at += LANES) {
            going[v] = end_block(ending, queue, at, x[v], y[v], nearest[v], vec_all((Real)age), going[v]);
            any_going |= mask_bits(going[v]);
        }
    }
}

// The named folds of z^2 + c have loops of their own, in which nothing is tested at each step.
static void run_folded_group(const EscapeRule *rule, Round round, Queue queue, int first) {
    FormulaStep step = rule->formula.steps[0];
    bool has_own = rule->formula.count == 1 && step.power == 2 && !round.watchful;
#define RUN_IF_NAMED(kind, name, label, before_power, after_power)                                                     \
    if (has_own && ((before_power) || (after_power)) && step.before == (before_power) &&                               \
        step.after == (after_power)) {                                                                                 \
        run_group(rule, (Stepping){.only = {before_power, 2, after_power, false}}, false, round, queue, first);        \
        return;                                                                                                        \
    }
    FOR_EACH_NAMED_FORMULA(RUN_IF_NAMED)
#undef RUN_IF_NAMED
    if (formula_highest_power(&rule->formula) == 2 && !round.watchful)
        run_group(rule, (Stepping){.squares = true}, false, round, queue, first);
    else
        run_group(rule, (Stepping){0}, round.watchful, round, queue, first);
}

// Every round starts at phase 0.
static void run_round(const EscapeRule *rule, Round round, Queue queue) {
    const Formula *formula = &rule->formula;
    for (int first = 0; first < queue.size && !task_cancelled(rule->task); first += GROUP * LANES) {
        if (IN_DOUBLES && rule->map)
            run_group(rule, (Stepping){.mapped = true}, round.watchful, round, queue, first);
        else if (!formula_is_classic(formula))
            run_folded_group(rule, round, queue, first);
        else if (round.watchful)
            run_group(rule, (Stepping){.only = CLASSIC_STEP}, true, round, queue, first);
        else
            run_group(rule, (Stepping){.only = CLASSIC_STEP}, false, round, queue, first);
    }
}

// Keeps the orbits that lasted the round, and moves those that escaped to the other queue.
static void sort_out(Queue *queue, int steps, Queue *escaped, Batch *batch) {
    int kept = 0, gone = 0;
    for (int at = 0; at < queue->size; at += LANES) {
        Vec age = vec_load(queue->of[AGE] + at);
        unsigned present = first_bits(queue->size - at);
        unsigned ended = present & mask_bits(vec_less(age, vec_all((Real)steps)));
        if (ended) {
            unsigned trapped = ended & mask_bits(vec_less(age, vec_all(0)));
            FOR_EACH_LANE(lane, trapped) batch->counts[(int)queue->of[ID][at + lane]] = COUNT_TRAPPED;
            gone += move_lanes(escaped->of[0] + gone, queue->of[0] + at, ended & ~trapped, AGE + 1, BATCH_ROOM);
        }
        if (ended || kept < at)
            kept += move_lanes(queue->of[0] + kept, queue->of[0] + at, present & ~ended, ARRAYS, BATCH_ROOM);
        else
            kept += __builtin_popcount(present);
    }
    queue->size = kept;
    escaped->size = gone;
}

// Finds the exact counts of orbits that escaped in the round that began after `steps_before`.
static void look_back(const EscapeRule *rule, Round round, int64_t steps_before, Queue escaped, Batch *batch) {
    Real *age_at_block = escaped.of[MARK_X];
    memcpy(age_at_block, escaped.of[AGE], (size_t)escaped.size * sizeof(Real));
    run_round(rule, (Round){round.block - 1, 1, round.radius_squared, 0, false}, escaped);
    for (int i = 0; i < escaped.size; i++) {
        int id = (int)escaped.of[ID][i];
        int64_t count = steps_before + (int)(age_at_block[i] + escaped.of[AGE][i]) + 1;
        batch->counts[id] = count <= rule->limit ? count : COUNT_AT_LIMIT;
        batch->x[id] = escaped.of[X][i];
        batch->y[id] = escaped.of[Y][i];
        if (count > rule->limit) batch->ages[id] = (double)(count - 1);
    }
}

INLINE unsigned in_cardioid_or_bulb(Vec cx, Vec cy) {
    Vec from_cusp = cx - (Real)0.25, q = vec_norm(from_cusp, cy);
    return mask_bits(vec_less(q * (q + from_cusp), cy * cy * (Real)0.25)) |
           mask_bits(vec_less(vec_norm(cx + 1, cy), vec_all((Real)0.0625)));
}

static void admit(const EscapeRule *rule, Batch *batch, Queue *queue) {
    int size = batch->size, kept = 0;
    Real(*restrict of)[BATCH_ROOM] = queue->of;
    for (int i = 0; i < size; i++) {
        of[X][i] = (Real)batch->x[i];
        of[Y][i] = (Real)batch->y[i];
        of[CX][i] = (Real)batch->cx[i];
        of[CY][i] = (Real)batch->cy[i];
        of[ID][i] = (Real)i;
        batch->counts[i] = COUNT_TRAPPED;
        batch->ages[i] = -1;
    }
    for (int at = 0; rule->test_bulbs && at < size; at += LANES) {
        unsigned outside = ~in_cardioid_or_bulb(vec_load(of[CX] + at), vec_load(of[CY] + at));
        kept += move_lanes(of[0] + kept, of[0] + at, outside & first_bits(size - at), ID + 1, BATCH_ROOM);
    }
    queue->size = rule->test_bulbs ? kept : size;
}

// Blocks and rounds lengthen with the count, so that tests, packing and idle lanes all stay a small share of the work.
// Tests after each block see a cycle only at a common multiple of its period and the block, which for a minibrot is
// late. So once orbits have lasted, a short watchful round follows each new mark.
static Round plan_round(const EscapeRule *rule, int64_t done, int64_t most_steps, bool just_marked) {
    double trap = MAX(rule->trap_distance, 0x1p-60);
    bool trapping = rule->trap_distance > 0 && done >= 16, watchful = trapping && just_marked && done >= 2048;
    int phases = rule->formula.count, whole = DIVIDE_UP(done < 128 ? 8 : done < 2048 ? 16 : 32, phases) * phases;
    int block = rule->may_return ? 1 : whole, unit = MAX(block, phases);
    int64_t wanted = CLAMP(done / (watchful ? 10 : 6), 8, LONGEST_ROUND), steps = MIN(wanted, most_steps);
    return (Round){(int)DIVIDE_UP(steps, unit) * unit, block, (Real)(rule->radius * rule->radius),
                   (Real)(trapping ? trap * trap : 0), watchful};
}

// The search for cycles comes again each time that the orbits' age has doubled.
typedef struct {
    int64_t due;      // the age of the next
    int64_t searched; // the longest period that every orbit has been tried for
    int size;         // of the queue after the last
} CycleSchedule;

static CycleSchedule first_schedule(const EscapeRule *rule, int size) {
    enum { FIRST_WORK = 4096 };
    CycleSchedule schedule = {IN_DOUBLES && rule->seek_cycles ? FIRST_WORK : INT64_MAX, 0, size};
    for (int cost = escape_step_cost(rule); cost > 1 && schedule.due < INT64_MAX; cost /= 2) schedule.due /= 2;
    while (schedule.due <= rule->age) schedule.due *= 2;
    return schedule;
}

// It is not worth while as long as orbits escape fast. Of many, a few scouts tell whether it is.
static void seek_cycles(const EscapeRule *rule, CycleSchedule *schedule, Queue *queue, Queue spare, Batch *batch,
                        uint64_t *work) {
    enum { AGE_OVER_PERIOD = 16, SCOUTS = 48, WORTHWHILE_SHARE = 4 };
    CycleSearch search = {1, schedule->searched, schedule->due / AGE_OVER_PERIOD};
    bool worthwhile = 3 * queue->size > 2 * schedule->size;
    if (worthwhile && queue->size > 2 * SCOUTS) {
        memset(queue->of[AGE], 0, (size_t)queue->size * sizeof(Real));
        CycleSearch scouting = {DIVIDE_UP(queue->size, SCOUTS), search.above, search.longest};
        worthwhile = VARIANT(find_cycles)(rule, scouting, *queue, spare, work) * WORTHWHILE_SHARE >= SCOUTS;
    }
    if (worthwhile) {
        memset(queue->of[AGE], 0, (size_t)queue->size * sizeof(Real));
        VARIANT(find_cycles)(rule, search, *queue, spare, work);
        sort_out(queue, 0, &spare, batch);
        schedule->searched = search.longest;
    }
    schedule->due *= 2;
    schedule->size = queue->size;
}

static void leave_at_limit(Queue queue, int64_t steps, Batch *batch) {
    for (int i = 0; i < queue.size; i++) {
        int id = (int)queue.of[ID][i];
        batch->counts[id] = COUNT_AT_LIMIT;
        batch->x[id] = queue.of[X][i];
        batch->y[id] = queue.of[Y][i];
        batch->ages[id] = (double)steps;
    }
}

// All orbits share their count, so one is due for each of them or for none.
static void leave_waypoints(Waypoints *waypoints, Queue queue, int64_t done) {
    for (int i = 0; i < queue.size; i++)
        waypoints_add(waypoints, (int)queue.of[ID][i], (Waypoint){queue.of[X][i], queue.of[Y][i], 0, done});
}

uint64_t ESCAPE_KERNEL(const EscapeRule *rule, Batch *batch, EscapeScratch *scratch) {
    Queue queue = {.of = (void *)scratch->room}, escaped = {.of = queue.of + ARRAYS};
    admit(rule, batch, &queue);
    CycleSchedule schedule = first_schedule(rule, queue.size);
    int64_t spacing = rule->waypoints ? MAX(rule->waypoints->gap, WAYPOINT_SPACING) : INT64_MAX;
    int64_t done = 0, last_waypoint = 0;
    uint64_t work = 0;
    for (int64_t marked = -1; queue.size && done < rule->limit && !task_cancelled(rule->task);) {
        int64_t age = rule->age + done;
        if (2 * age > 3 * marked) { // Brent's method: ever longer waits find a cycle of any period
            memcpy(queue.of[MARK_X], queue.of[X], (size_t)queue.size * sizeof(Real));
            memcpy(queue.of[MARK_Y], queue.of[Y], (size_t)queue.size * sizeof(Real));
            marked = age;
        }
        if (done - last_waypoint >= spacing) leave_waypoints(rule->waypoints, queue, last_waypoint = done);
        Round round = plan_round(rule, age, rule->limit - done, marked == age);
        work += (uint64_t)queue.size * (uint64_t)round.steps;
        run_round(rule, round, queue);
        sort_out(&queue, round.steps, &escaped, batch);
        look_back(rule, round, done, escaped, batch);
        done += round.steps;
        bool worth_knowing = rule->may_go_on || rule->limit - done > schedule.due / 2;
        if (IN_DOUBLES && rule->age + done >= schedule.due && worth_knowing && queue.size)
            seek_cycles(rule, &schedule, &queue, escaped, batch, &work);
    }
    leave_at_limit(queue, done, batch);
    return work * (uint64_t)escape_step_cost(rule);
}
