// Counts of neighbours differ by about their distance over that to the boundary, so where they differ by two or more,
// the boundary is close. The autopilot heads for such a sample among many others, and away from the inside and from
// high counts, where a dive would only grow slow.
#include "app/motion/autopilot.h"

#include <stdlib.h>

#include "app/motion/views.h"

enum { REACH = 3, LEAST_CONTRAST = 2, MOST_CONTRAST = 24 }; // the first in samples, the others in counts
static const double doublings_a_second = 1.3, aim_seconds = 0.15, whim_seconds = 5;
static const double steering_seconds = 0.25, centring_seconds = 1.2; // in which the way left shrinks by a factor of e
static const double most_lead_doublings = 1.5;                       // of the camera over the map
static const double best_detail = 0.5;                               // of 1, where every sample has the most contrast
// What counts against a target, in the same measure.
static const double inside_cost = 1, doubled_count_cost = 0.15, swerve_cost = 0.9, whim_cost = 0.3;

void autopilot_init(Autopilot *autopilot, uint64_t seed) {
    *autopilot = (Autopilot){.chance = seed};
    point_init(&autopilot->target);
}

void autopilot_clear(Autopilot *autopilot) {
    point_clear(&autopilot->target);
}

void autopilot_toggle(Autopilot *autopilot, Camera *camera) {
    autopilot->flying = !autopilot->flying;
    if (!autopilot->flying) return;
    camera_take_over(camera);
    camera->goal.iterations = ITERATIONS_AUTO;
    autopilot->moves = camera->moves;
    autopilot->aimed_zoom = wide_from(0);
    autopilot->aim_in = 0;
    autopilot->focus = view_middle(&camera->goal);
    point_copy(&autopilot->target, &camera->goal.centre);
}

bool autopilot_wants_map(const Autopilot *autopilot) {
    return autopilot->flying && autopilot->aim_in <= 0;
}

static int64_t count_at(const CountMap *map, int x, int y) {
    return map->counts[CLAMP(y, 0, map->rows - 1) * map->columns + CLAMP(x, 0, map->columns - 1)];
}

// How far the sample's count stands above its lowest neighbour's.
static int contrast(const CountMap *map, int x, int y) {
    const int64_t neighbours[] = {count_at(map, x - 1, y), count_at(map, x + 1, y), count_at(map, x, y - 1),
                                  count_at(map, x, y + 1)};
    int64_t count = count_at(map, x, y), most = 0;
    for (int i = 0; i < COUNT_OF(neighbours); i++)
        if (neighbours[i] != COUNT_INSIDE) most = MAX(most, count - neighbours[i]);
    return (int)MIN(most, MOST_CONTRAST);
}

static double detail_about(const CountMap *map, int x, int y) {
    double sum = 0;
    for (int row = y - REACH; row <= y + REACH; row++)
        for (int column = x - REACH; column <= x + REACH; column++)
            sum += count_at(map, column, row) == COUNT_INSIDE
                       ? -inside_cost
                       : sqrt((double)contrast(map, column, row) / MOST_CONTRAST);
    double detail = sum / ((2 * REACH + 1) * (2 * REACH + 1));
    return fmin(detail, 2 * best_detail - detail); // with no calm between, it is only noise
}

// From 0.2 to 0.8, by Knuth's linear congruential generator.
static double random_share(uint64_t *chance) {
    *chance = *chance * 6364136223846793005U + 1442695040888963407U;
    return 0.2 + 0.6 * (double)(*chance >> 32) / 0x1p32;
}

void autopilot_aim(Autopilot *autopilot, const CountMap *map) {
    const Location *view = map->view;
    if (autopilot->whim_in <= 0) {
        autopilot->whim.x = random_share(&autopilot->chance);
        autopilot->whim.y = random_share(&autopilot->chance);
        autopilot->whim_in = whim_seconds;
    }
    Position old = view_position(view, &autopilot->target), best = old;
    Position whim = {autopilot->whim.x * view->width, autopilot->whim.y * view->height};
    double best_worth = -INFINITY;
    for (int y = 0; y < map->rows; y++)
        for (int x = 0; x < map->columns; x++) {
            if (contrast(map, x, y) < LEAST_CONTRAST) continue;
            Position at = {map->first.x + x * map->step, map->first.y + y * map->step};
            double way =
                swerve_cost * hypot(at.x - old.x, at.y - old.y) + whim_cost * hypot(at.x - whim.x, at.y - whim.y);
            double worth = -way / view->height - doubled_count_cost * log2((double)count_at(map, x, y));
            if (worth + best_detail <= best_worth || (worth += detail_about(map, x, y)) <= best_worth) continue;
            best_worth = worth;
            best = at;
        }
    autopilot->lost = best_worth == -INFINITY;
    view_point(view, best, &autopilot->target);
    autopilot->aimed_zoom = view->zoom;
    autopilot->aim_in = aim_seconds;
}

bool autopilot_fly(Autopilot *autopilot, Camera *camera, double seconds) {
    const double longest_step_seconds = 0.1;
    autopilot->flying &= autopilot->moves == camera->moves;
    if (!autopilot->flying || autopilot->aimed_zoom.mantissa == 0) return autopilot->flying;
    autopilot->aim_in -= seconds;
    autopilot->whim_in -= seconds;
    // It goes no faster than pictures come.
    double lead = fabs(wide_log2(wide_div(camera->goal.zoom, autopilot->aimed_zoom)));
    seconds = fmin(seconds, longest_step_seconds) * CLAMP(2 * (1 - lead / most_lead_doublings), 0, 1);
    Position middle = view_middle(&camera->goal), *focus = &autopilot->focus;
    Position target = autopilot->lost ? middle : view_position(&camera->goal, &autopilot->target);
    double steered = -expm1(-seconds / steering_seconds), centred = -expm1(-seconds / centring_seconds);
    focus->x += (CLAMP(target.x, 0, 2 * middle.x) - focus->x) * steered;
    focus->y += (CLAMP(target.y, 0, 2 * middle.y) - focus->y) * steered;
    camera_zoom(camera, *focus, (autopilot->lost ? -1 : 1) * doublings_a_second * seconds);
    camera_pan(camera, (Position){(middle.x - focus->x) * centred, (middle.y - focus->y) * centred}, false);
    autopilot->moves = camera->moves;
    return true;
}
