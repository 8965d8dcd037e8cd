// Where the window is, where it has been, and every way to take it somewhere else.
#pragma once

#include "app/motion/camera.h"
#include "app/motion/history.h"
#include "app/notices.h"
#include "app/opened_entries.h"
#include "app/opened_picture.h"
#include "app/tour/director.h"
#include "app/work/view_search.h"

typedef struct {
    Camera camera;
    History history;
    ViewSearch search;
    OpenedPicture picture;
    OpenedEntries entries;
    Director director;
    Location before_julia, last_view; // the latter is of the run before
    bool has_before_julia, has_last_view;
    bool brought_colors; // the goal is a stored location, whose mapping is to be shown as it is; whoever does so clears
                         // this
    Notices *notices;    // where it says what it did, or why not
} Navigator;

// Starts at `view`, which it fits to the window. `file` is where that came from, or NULL, and `aspect` that of its
// report.
void navigator_init(Navigator *navigator, Location *view, const char *file, double aspect, IntRect window,
                    Notices *notices);
void navigator_clear(Navigator *navigator);
// Whether this run has begun at home, and the one before ended somewhere else.
bool navigator_may_resume(const Navigator *navigator);
// Stores where the user left off, for the next run.
void navigator_keep_last_view(Navigator *navigator);

// Initialises `view` to the goal, for changing.
void navigator_init_view(const Navigator *navigator, Location *view);
// Goes there, with a way back.
void navigator_go(Navigator *navigator, const Location *view, Travel travel);
// The same for a stored location, which ends in its own colours and not in those carried there.
void navigator_visit(Navigator *navigator, const Location *view, Travel travel);
void navigator_go_home(Navigator *navigator);
// Back for -1 and forward for 1.
void navigator_step(Navigator *navigator, int direction);
// To the Julia set of the point at a position in the frame, or back from it.
void navigator_toggle_julia(Navigator *navigator, Position at);
void navigator_seek_minibrot(Navigator *navigator, Position near, int doublings);
void navigator_unstretch(Navigator *navigator);
// Flies to what one of those two has found.
void navigator_collect_search(Navigator *navigator);

// The goal's look, for a change that is a step of its own in the history.
Look *navigator_edit_look(Navigator *navigator);
// These two make no step.
void navigator_amend_look(Navigator *navigator, const Look *look);
void navigator_turn_palette(Navigator *navigator, double cycles);

// `automatic` is the limit that the view has while it is left to choose, or 0 if that is not known yet.
void navigator_scale_limit(Navigator *navigator, int64_t automatic, bool up);
void navigator_free_limit(Navigator *navigator);

// These take a location, a palette or a tour, and otherwise leave the view as it is and say why.
bool navigator_open_text(Navigator *navigator, const char *text, Travel travel);
bool navigator_open_file(Navigator *navigator, const char *path, Travel travel);
// Takes the tour over, leaving it empty, and goes to its first stop.
bool navigator_open_tour(Navigator *navigator, Tour *tour, Error *error);
// Of `entries`, from 1.
void navigator_open_entry(Navigator *navigator, int number);
void navigator_paste(Navigator *navigator);
void navigator_copy(const Navigator *navigator);
