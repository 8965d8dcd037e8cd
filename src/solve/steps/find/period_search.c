// A patch is followed to the first step at which it may hold a nucleus. Patches are taken in the order of that step:
// Newton's method looks for the nucleus, and the patch is cut up to look beyond it.
#include "solve/steps/find/period_search.h"

#include <inttypes.h>
#include <stdlib.h>

#include "base/memory.h"

enum { MOST_CUTS = 26, MOST_PATCHES = 1 << 16, MOST_BURIED = 512, BLOWN_UP_SIZE = 4, FIRST_DIVE_DEPTH = 4 };
// In nanoseconds of work. With a copy in hand, a lower one is sought for this long, or as long as the shared start
// took. Without one, the search goes on until the patches' budget is spent.
static const double patience = 3e8;

typedef struct {
    Patch patch;
    int64_t period; // no nucleus that is still sought has a lower one
    bool hit;       // the image may hold 0 then; otherwise it was only followed so far
    Position zero;  // where in the patch, in shares
    float aspect;   // of the image: the first side's length over the second's
    Position known; // a nucleus nearby that has been dealt with
    int64_t known_period;
} Candidate;

typedef struct {
    Patches *patches;
    Wide largest;
    Candidate *heap; // the lowest period first
    size_t count, room;
    Nucleus *best;
    int64_t best_period; // past the limit while there is none
    int followed;        // patches
    int buried;          // components
    bool reached_limit, out_of_memory;
} PeriodSearch;

static void push(PeriodSearch *search, Candidate candidate) {
    Candidate *heap = array_reserve(search->heap, &search->room, search->count + 1, sizeof *heap);
    search->out_of_memory |= !heap;
    if (!heap) return;
    search->heap = heap;
    size_t at = search->count++;
    for (; at && heap[(at - 1) / 2].period > candidate.period; at = (at - 1) / 2) heap[at] = heap[(at - 1) / 2];
    heap[at] = candidate;
}

static Candidate pop(PeriodSearch *search) {
    Candidate *heap = search->heap, lowest = heap[0], last = heap[--search->count];
    size_t at = 0;
    for (size_t child = 1; child < search->count; at = child, child = 2 * at + 1) {
        child += child + 1 < search->count && heap[child + 1].period < heap[child].period;
        if (heap[child].period >= last.period) break;
        heap[at] = heap[child];
    }
    heap[at] = last;
    return lowest;
}

static double length(Position vector) {
    return hypot(vector.x, vector.y);
}

// Whether anything within these shares of the patch's centre may be in the frame and the circle that are searched.
static bool in_range(const PeriodSearch *search, Patch patch, Position shares) {
    const Location *view = search->patches->view;
    Patch whole = search->patches->whole;
    Position at = patch.centre, a = patch.sides[0], b = patch.sides[1];
    Position margin = {shares.x * fabs(a.x) + shares.y * fabs(b.x), shares.x * fabs(a.y) + shares.y * fabs(b.y)};
    return hypot(at.x - whole.centre.x, at.y - whole.centre.y) <= whole.sides[0].x + length(margin) &&
           fabs(at.x - view->width / 2.0) <= view->width / 2.0 + margin.x &&
           fabs(at.y - view->height / 2.0) <= view->height / 2.0 + margin.y;
}

static bool leads_to_known(const Candidate *candidate, int64_t period, Position zero, double within) {
    if (!candidate->known_period || period % candidate->known_period) return false;
    Position known = patch_shares(candidate->patch, candidate->known);
    return hypot(known.x - zero.x, known.y - zero.y) < within;
}

// A nearly linear image has only one zero, which may be known already.
static bool may_hold_nucleus(const PeriodSearch *search, const Candidate *candidate, const PatchImage *image) {
    if (image->z.exponent > image->reach.exponent + 1 || phase_at(&search->patches->formula, image->step) ||
        wide_less(image->reach, wide_complex_abs(image->z)))
        return false;
    if (image->folded) return true;
    Position zero = image_zero(image), doubt = image_doubt(image);
    if (fabs(zero.x) > 1 + doubt.x || fabs(zero.y) > 1 + doubt.y) return false;
    Patch about_zero = candidate->patch;
    about_zero.centre = patch_position(about_zero, zero);
    return in_range(search, about_zero, doubt) &&
           !(length(doubt) < 0.7 && leads_to_known(candidate, image->step, zero, 0.7));
}

// False if the patch holds nothing that is sought.
static bool follow(PeriodSearch *search, Candidate *candidate, int64_t horizon, PatchImage *last) {
    const Formula *formula = &search->patches->formula;
    int64_t end = MIN(horizon, search->best_period - 1);
    PatchOrbit orbit;
    patch_orbit_init(&orbit, search->patches, candidate->patch, true);
    const PatchImage *image = &orbit.image;
    candidate->hit = false;
    orbit.is_whole = search->followed++ == 0;
    double work = search->patches->work;
    while (!candidate->hit && !image_is_settled(image, formula) && patch_orbit_advance(&orbit, end))
        candidate->hit = may_hold_nucleus(search, candidate, image) ||
                         (image->reach.exponent > BLOWN_UP_SIZE && !image_is_settled(image, formula));
    *last = *image;
    if (orbit.is_whole) patch_orbit_earn(&orbit, search->patches->work - work);
    patch_orbit_clear(&orbit);
    bool unfinished = !candidate->hit && (last->step == end || patches_are_spent(search->patches)) &&
                      !image_is_settled(last, formula);
    search->reached_limit |= unfinished && last->step == search->patches->limit;
    int64_t reached = DIVIDE_UP(last->step + unfinished, formula->count) * formula->count;
    candidate->period = unfinished ? MAX(reached, candidate->period) : reached;
    candidate->zero = candidate->period == last->step ? image_zero(last) : (Position){0, 0};
    candidate->aspect = (float)exp2(
        CLAMP(wide_log2(wide_complex_abs(last->sides[0])) - wide_log2(wide_complex_abs(last->sides[1])), -8, 8));
    return (candidate->hit || unfinished) && candidate->period < search->best_period;
}

static void try_newton(PeriodSearch *search, Candidate *candidate) {
    Patch patch = candidate->patch;
    Position zero = candidate->zero;
    if (MAX(fabs(zero.x), fabs(zero.y)) > 1.5 || leads_to_known(candidate, candidate->period, zero, 2)) return;
    patch.centre = patch_position(patch, zero);
    Nucleus found;
    if (!nucleus_locate(search->patches, patch, candidate->period, &found)) return;
    bool is_new =
        !leads_to_known(candidate, found.image.step, patch_shares(candidate->patch, found.patch.centre), 0.01);
    candidate->known = found.patch.centre;
    candidate->known_period = found.image.step;
    if (!is_new || !in_range(search, found.patch, (Position){0, 0}) || !wide_less(found.size, search->largest)) return;
    ComponentKind kind = nucleus_kind(search->patches, &found);
    search->buried += kind == COMPONENT_BURIED;
    // An orbit that was cut short has told nothing.
    if (kind == COMPONENT_COPY && !patches_are_spent(search->patches) && nucleus_polish(search->patches, &found)) {
        *search->best = found;
        search->best_period = found.image.step;
    }
}

// Halves each side whose image is not much the shorter. Gives the number of pieces.
static int cut(const PeriodSearch *search, const Candidate *candidate, Patch pieces[4]) {
    const bool halves[2] = {candidate->aspect > 0.5F, candidate->aspect < 2};
    int count = 1;
    pieces[0] = candidate->patch;
    for (int side = 0; side < 2; side++) {
        if (!halves[side]) continue;
        Position half = {pieces[0].sides[side].x / 2, pieces[0].sides[side].y / 2};
        if (ldexp(length(half), MOST_CUTS) < search->patches->whole.sides[0].x) return 0;
        for (int i = 0; i < count; i++) {
            Position centre = pieces[i].centre;
            pieces[i].sides[side] = half;
            pieces[count + i] = pieces[i];
            pieces[i].centre = (Position){centre.x - half.x, centre.y - half.y};
            pieces[count + i].centre = (Position){centre.x + half.x, centre.y + half.y};
        }
        count *= 2;
    }
    return count;
}

static bool has_copy(const PeriodSearch *search) {
    return search->best_period <= search->patches->limit;
}

// Queues what is left of the candidate. Until a copy is in hand, the lowest piece comes back in its place instead:
// that leads away from the bulbs, of which there may be any number, and to the filaments.
static bool work_on(PeriodSearch *search, Candidate *candidate) {
    Patch pieces[4] = {candidate->patch};
    if (candidate->hit) try_newton(search, candidate);
    if (candidate->period >= search->best_period) return false;
    int count = candidate->hit ? cut(search, candidate, pieces) : 1;
    const Candidate parent = *candidate;
    bool dives = false;
    for (int i = 0; i < count; i++) {
        Candidate piece = parent;
        PatchImage image;
        piece.patch = pieces[i];
        if (!in_range(search, piece.patch, (Position){1, 1}) || !follow(search, &piece, 2 * parent.period + 64, &image))
            continue;
        if (has_copy(search) || !piece.hit || (dives && piece.period >= candidate->period)) {
            push(search, piece);
            continue;
        }
        if (dives) push(search, *candidate);
        *candidate = piece;
        dives = true;
    }
    return dives;
}

// Turned so that its sides stay at right angles however the formula skews them, and cuts can undo the skew.
static void queue_whole(PeriodSearch *search) {
    Candidate whole = {.patch = search->patches->whole};
    PatchImage image;
    if (!follow(search, &whole, search->patches->limit, &image)) return;
    double angle = 0, radius = whole.patch.sides[0].x, skew = sides_skew(image.sides, &angle);
    if (skew > 2) {
        Position zero = patch_position(whole.patch, whole.zero);
        whole.patch.sides[0] = (Position){radius * cos(angle), radius * sin(angle)};
        whole.patch.sides[1] = (Position){-radius * sin(angle), radius * cos(angle)};
        whole.zero = patch_shares(whole.patch, zero);
        whole.aspect = 2;
    }
    push(search, whole);
}

// From 0 to 1, at which the search stops.
static double effort(const PeriodSearch *search) {
    const Patches *patches = search->patches;
    double allowed = MIN(has_copy(search) ? MAX(patience, patches->shared_work) : INFINITY, MAX(patches->budget, 1));
    double counted = MAX((double)search->followed / MOST_PATCHES, (double)search->buried / MOST_BURIED);
    return patches_are_spent(patches) ? 1 : MIN(MAX(patches->work / allowed, counted), 1);
}

static bool goes_on(const PeriodSearch *search) {
    task_report(search->patches->task, "search", effort(search));
    return effort(search) < 1 && !task_cancelled(search->patches->task);
}

// A dive into a parabolic point has no end, so it stops at `depth` times its first period.
static void dive(PeriodSearch *search, Candidate candidate, int64_t depth) {
    int64_t first_period = candidate.period;
    while (candidate.period / depth <= first_period && goes_on(search))
        if (!work_on(search, &candidate)) return;
    push(search, candidate);
}

static bool explain(const PeriodSearch *search, Error *error) {
    int64_t period = search->count ? search->heap[0].period - 1 : search->patches->limit;
    if (search->out_of_memory) return FAIL_MEMORY(error);
    if (!search->count && !search->reached_limit)
        return FAIL(error, STATUS_FAILED, "no minibrot found here; try nearer the edge of the set");
    if (search->buried >= MOST_BURIED)
        return FAIL(error, STATUS_FAILED,
                    "the search stopped after %d minibrots that lie unseen inside the set; try nearer a filament",
                    MOST_BURIED);
    if (search->followed >= MOST_PATCHES)
        return FAIL(error, STATUS_FAILED,
                    "the search stopped at period %" PRId64 ", with the view cut into %d parts; try nearer a filament",
                    period, MOST_PATCHES);
    return FAIL(error, STATUS_FAILED,
                "the search stopped at period %" PRId64
                "; try nearer a filament, or raise the iteration limit past %" PRId64 " to go on",
                period, search->patches->limit);
}

bool period_search(Patches *patches, Wide largest, Nucleus *best, Error *error) {
    PeriodSearch search = {.patches = patches, .largest = largest, .best = best, .best_period = patches->limit + 1};
    queue_whole(&search);
    for (int64_t turn = 0; search.count && search.heap[0].period < search.best_period && goes_on(&search); turn++)
        dive(&search, pop(&search), FIRST_DIVE_DEPTH + turn);
    bool found = task_may_continue(patches->task, error) && (has_copy(&search) || explain(&search, error));
    free(search.heap);
    return found;
}
