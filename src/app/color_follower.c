#include "app/color_follower.h"

#include "app/motion/views.h"
#include "color/adapt.h"

static const double ease_seconds = 0.25;

void color_follower_init(ColorFollower *follower) {
    *follower = (ColorFollower){0};
    location_init(&follower->surveyed);
    location_init(&follower->awaited);
    follower->surveyed.width = 0; // unlike any view
    mapping_fit(&follower->to, &follower->survey, COLORING_SMOOTH);
}

void color_follower_clear(ColorFollower *follower) {
    location_clear(&follower->surveyed);
    location_clear(&follower->awaited);
}

void color_follower_take_survey(ColorFollower *follower, const Location *view, const Survey *survey, bool near,
                                bool deepens) {
    // A limit that lets most of the picture out makes it a new one.
    bool revealed = view->iterations != follower->surveyed.iterations && survey->escaped > 2 * follower->survey.escaped;
    follower->jumped |= !near || revealed;
    // Colours that were fitted to a first limit are fitted again as it rises, so they end as those of a file would.
    follower->refits = deepens && follower->fitted;
    follower->fitted &= deepens;
    follower->morphed = views_morph(view, &follower->surveyed);
    follower->fresh = true;
    follower->survey = *survey;
    location_copy(&follower->surveyed, view);
}

static bool has_surveyed(const ColorFollower *follower, const Location *view) {
    return views_same_place(&follower->surveyed, view) && follower->surveyed.iterations == view->iterations;
}

static void await(ColorFollower *follower, Navigator *navigator) {
    const Location *goal = &navigator->camera.goal;
    if (navigator->brought_colors || !mapping_equal(&goal->look.mapping, &follower->given)) {
        location_copy(&follower->awaited, goal);
        follower->awaiting = true;
        follower->fitted = false;
        follower->passing = navigator->brought_colors = false;
    }
    follower->awaited.width = goal->width;
    follower->awaited.height = goal->height;
}

// Surveys of the views before the awaited one may still be arriving, and must not touch its colours.
static void arrive(ColorFollower *follower, const Location *goal, const Location *subject) {
    bool stays = views_same_place(goal, &follower->awaited);
    if (follower->passing && !stays) follower->awaiting = false;
    follower->passing = !views_same_place(subject, goal);
    if (!follower->awaiting || follower->passing) return;
    follower->carried = follower->awaited.look.mapping;
    follower->suited_zoom = follower->awaited.zoom;
    follower->awaiting = stays ? !has_surveyed(follower, goal) : !follower->fresh;
    follower->jumped &= follower->carried.scale == 0;
    follower->fresh = !follower->awaiting;
}

// `view` has the goal's look with the carried mapping.
static void carry(ColorFollower *follower, Location *view) {
    const Survey *survey = &follower->survey;
    if (follower->jumped || (follower->refits && !view->look.locked)) look_forget_mapping(&view->look);
    follower->refits = false;
    if (look_has_fixed_rate(&view->look) || (survey->escaped == 0 && !look_has_mapping(&view->look))) {
        follower->carried = (Mapping){0};
    } else if (!look_has_mapping(&view->look)) {
        mapping_fit(&follower->carried, survey, view->look.coloring);
        mapping_round_table(&follower->carried);
        follower->fitted = true;
    } else if (follower->fresh && !view->look.locked) {
        mapping_adapt(&follower->carried, view, survey, wide_log2(wide_div(view->zoom, follower->suited_zoom)));
    }
    if (survey->escaped > 0) follower->suited_zoom = view->zoom;
}

static bool head_for(ColorFollower *follower, const Look *look, bool gently, double now) {
    Mapping wanted = look->mapping;
    if (look_has_fixed_rate(look)) mapping_choose(&wanted, look, &follower->survey);
    if (wanted.scale == 0 || mapping_equal(&wanted, &follower->to)) return false;
    color_follower_show(follower, look, now, &follower->from);
    gently &= !look_has_fixed_rate(look) && (wanted.knee == 0) == (follower->to.knee == 0);
    follower->to = wanted;
    follower->ease_start = now;
    follower->ease_end = now + (gently ? ease_seconds : 0);
    return true;
}

bool color_follower_update(ColorFollower *follower, Navigator *navigator, const Location *subject, bool near,
                           double now) {
    const Location *goal = &navigator->camera.goal;
    Look *look = &follower->surveyed.look;
    await(follower, navigator);
    if (follower->awaiting) arrive(follower, goal, subject);
    *look = goal->look;
    look->mapping = follower->carried;
    if (!follower->awaiting || follower->passing) carry(follower, &follower->surveyed);
    look->mapping = follower->carried;
    bool changed = head_for(follower, look, follower->morphed || (near && !follower->jumped), now);
    if (follower->fresh) follower->fresh = follower->jumped = false;
    if (!follower->awaiting && !mapping_equal(&look->mapping, &goal->look.mapping)) {
        navigator_amend_look(navigator, look);
        changed = true;
    }
    follower->given = goal->look.mapping;
    return changed;
}

bool color_follower_show(const ColorFollower *follower, const Look *look, double now, Mapping *mapping) {
    double share = follower->ease_end > fmax(now, follower->ease_start)
                       ? (now - follower->ease_start) / (follower->ease_end - follower->ease_start)
                       : 1;
    mapping_blend(mapping, &follower->from, &follower->to, look->density, share);
    return share >= 1;
}
