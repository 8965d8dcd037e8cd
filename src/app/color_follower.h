// Keeps the window's colours steady. It carries the location's mapping along, adapts it as the view zooms, and eases
// from one mapping to the next. A stored location is shown in its own mapping, or in the fit if it has none.
#pragma once

#include "app/navigator.h"
#include "color/mapping.h"

typedef struct {
    Location surveyed; // the last view to be computed
    Survey survey;
    bool fresh;   // the survey has not been acted on
    bool jumped;  // and nothing on the screen is near its view
    bool morphed; // but its view differs from the last only in its fractal, so the new fit is eased into
    Mapping carried;
    Wide suited_zoom;       // at which that was last adapted
    Mapping given;          // to the goal; if the goal holds another, someone else has put it there
    Location awaited;       // a goal that came with its colours
    bool awaiting, passing; // the latter while a flight computes the views on its way
    Mapping from, to;
    double ease_start, ease_end;
    bool fitted, refits; // the mapping was fitted to this view; and is to be again
} ColorFollower;

void color_follower_init(ColorFollower *follower);
void color_follower_clear(ColorFollower *follower);
// `near` says that the screen shows some of the view already.
void color_follower_take_survey(ColorFollower *follower, const Location *view, const Survey *survey, bool near,
                                bool deepens);
// Brings the goal's mapping up to date. `subject` is the view being computed, and `near` is as above, of that view.
// True if colours are to change.
bool color_follower_update(ColorFollower *follower, Navigator *navigator, const Location *subject, bool near,
                           double now);
// The mapping to draw with. True if it has stopped changing.
bool color_follower_show(const ColorFollower *follower, const Look *look, double now, Mapping *mapping);
