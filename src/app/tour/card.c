#include "app/tour/card.h"

#include "app/labels.h"
#include "app/ui/layout.h"
#include "app/ui/ui_formula.h"
#include "text/number.h"

enum { CLOSE_WIDTH = 28, TIME_WIDTH = 62, SPEED_WIDTH = 64, NUMBER_WIDTH = 26, ROW_HEIGHT = 32, MOST_ROWS_SHOWN = 6 };

void draw_speed(const char *what, double speed) {
    char text[160];
    bool too_fast = speed > WATCHABLE_SPEED;
    snprintf(text, sizeof text, "%s %.1f halvings a second%s", what, speed,
             too_fast ? ", which is too fast to watch" : "");
    ui_paragraph(too_fast ? UI_WARNING : UI_DIM, text, ui_share(1));
}

static void report(Navigator *navigator, bool changed, const Error *error) {
    if (!changed) notices_complain(navigator->notices, "Not changed", error);
}

static void show(Navigator *navigator, double time) {
    director_show(&navigator->director, &navigator->camera, time);
    navigator->brought_colors = true;
}

static void show_chosen(Navigator *navigator) {
    show(navigator, navigator->director.tour.stops[navigator->director.chosen].time);
}

static void show_change(Navigator *navigator, bool changed, const Error *error) {
    report(navigator, changed, error);
    if (changed) show_chosen(navigator);
}

static void draw_heading(Director *director) {
    char length[48] = "Tour";
    if (director->tour.count > 1) snprintf(length, sizeof length, "Tour of %g seconds", tour_seconds(&director->tour));
    ui_label(length, ui_share(2));
    ui_beside(PANEL_PADDING + ui_share(1) - CLOSE_WIDTH);
    if (ui_button("×", CLOSE_WIDTH, true)) director->open = false;
}

static void draw_player(Navigator *navigator) {
    Director *director = &navigator->director;
    const Tour *tour = &director->tour;
    Error error;
    if (ui_button("Add this view", ui_share(2), !director->playing) &&
        !director_add(director, &navigator->camera.goal, &error))
        notices_complain(navigator->notices, "Not added", &error);
    ui_tip("As the last stop. Add it twice for a rest");
    ui_beside(0);
    if (ui_button(director->playing ? "Pause###play" : "Play###play", ui_share(2), tour->count > 1))
        director_toggle_play(director, &navigator->camera);
    if (tour->count < 2) {
        ui_paragraph(UI_DIM,
                     "A tour makes a video. Go to where it starts and add that view; then zoom, turn, change the "
                     "colours or the Julia constant, and add the next.",
                     ui_share(1));
        return;
    }
    double time = director->time;
    if (ui_slider("Time", &time, tour->stops->time, tour_last(tour)->time, false)) show(navigator, time);
}

// What happens on the way to a stop.
static void draw_leg(const Leg *leg) {
    char text[32];
    double speed = leg->top_speed;
    snprintf(text, sizeof text, "%.*f/s", speed < 100, speed);
    ui_text(speed > WATCHABLE_SPEED ? UI_WARNING : UI_DIM, speed >= 0.05 ? text
                                                           : leg->morphs ? "morph"
                                                           : leg->rests  ? "rest"
                                                                         : "move");
    if (speed >= 0.05) ui_tip("Halvings a second, at the fastest on the way here");
}

static void draw_stop(Navigator *navigator, int number) {
    Director *director = &navigator->director;
    const TourStop *stop = &director->tour.stops[number];
    char text[64];
    snprintf(text, sizeof text, "%d", number + 1);
    ui_label(text, NUMBER_WIDTH);
    ui_beside(NUMBER_WIDTH);
    snprintf(text, sizeof text, "zoom %s###stop", zoom_label(stop->view.zoom).text);
    if (ui_tab(text, ui_share(1) - NUMBER_WIDTH - TIME_WIDTH - SPEED_WIDTH - 2 * ITEM_GAP,
               number == director->chosen)) {
        director->chosen = number;
        show_chosen(navigator);
    }
    ui_beside(0);
    snprintf(text, sizeof text, "%.10g", stop->time);
    const char *typed = ui_bare_field("time", text, TIME_WIDTH);
    if (!ui_typing()) ui_tip("Its time in seconds. Later stops move with it");
    if (number > 0) {
        ui_beside(0);
        draw_leg(&director->route.legs[number - 1]);
    }
    if (!typed) return;
    Error error;
    double time = 0;
    director->chosen = number;
    show_change(navigator,
                number_read_double(&time, typed, 0, MOST_TOUR_SECONDS, &error) &&
                    director_retime(director, time, &error),
                &error);
}

static void draw_stops(Navigator *navigator) {
    const Tour *tour = &navigator->director.tour;
    ui_begin_list("stops", MIN(tour->count, MOST_ROWS_SHOWN) * ROW_HEIGHT - ITEM_GAP);
    for (int number = 0; number < tour->count; number++) {
        ui_push_key(number);
        if (ui_has_room_for(ROW_HEIGHT))
            draw_stop(navigator, number);
        else
            ui_gap(ROW_HEIGHT - ITEM_GAP);
        if (number == tour->count - 1 && navigator->director.grown) ui_reveal();
        ui_pop_key();
    }
    navigator->director.grown = false;
    ui_end_list();
}

// Of a setting whose whole turns the picture does not show.
static void draw_turns(Navigator *navigator, const char *label, const char *setting, double value, const char *tip) {
    char text[32];
    Error error;
    snprintf(text, sizeof text, "%.8g", value);
    const char *typed = ui_field(label, text);
    if (!ui_typing()) ui_tip(tip);
    if (typed) show_change(navigator, director_set(&navigator->director, setting, typed, &error), &error);
}

static void draw_chosen(Navigator *navigator) {
    Director *director = &navigator->director;
    Error error;
    ui_push_key(director->chosen);
    draw_turns(navigator, "Rotation", "rotate", director->tour.stops[director->chosen].view.rotate,
               "Of the chosen stop, in degrees. 360 more is a whole turn on the way there");
    draw_turns(navigator, "Offset", "offset", director->tour.stops[director->chosen].view.look.offset,
               "Of its palette, in cycles. 1 more cycles the colours once on the way there");
    ui_pop_key();
    if (ui_button("Up", ui_share(4), director->chosen > 0))
        report(navigator, director_move(director, -1, &error), &error);
    ui_beside(0);
    if (ui_button("Down", ui_share(4), director->chosen < director->tour.count - 1))
        report(navigator, director_move(director, 1, &error), &error);
    ui_beside(0);
    if (ui_button("Replace", ui_share(4), !director->playing))
        report(navigator, director_replace(director, &navigator->camera.goal, &error), &error);
    ui_tip("Make the present view the chosen stop");
    ui_beside(0);
    if (ui_button("Remove", ui_share(4), true)) report(navigator, director_remove(director, &error), &error);
}

static void draw_speeds(const Director *director) {
    const Route *route = &director->route;
    const Leg *fastest = route->legs;
    for (const Leg *leg = route->legs; leg < route->legs + route->count; leg++)
        if (leg->top_speed > fastest->top_speed) fastest = leg;
    char what[48];
    snprintf(what, sizeof what, "To stop %d:", (int)(fastest - route->legs) + 2);
    draw_speed("Now", route_speed(route, director->time, 1e-3));
    if (fastest->top_speed > WATCHABLE_SPEED) draw_speed(what, fastest->top_speed);
}

static TourWish draw_files(Navigator *navigator) {
    Director *director = &navigator->director;
    TourWish wish = TOUR_WISH_NONE;
    Error error;
    if (ui_button("Open…", ui_share(3), true)) wish = TOUR_WISH_OPEN;
    ui_beside(0);
    if (ui_button("Save…", ui_share(3), director->tour.count > 0)) wish = TOUR_WISH_SAVE;
    ui_beside(0);
    if (ui_button("Export…", ui_share(3), director->tour.count > 1)) wish = TOUR_WISH_EXPORT;
    if (ui_button("Undo", ui_share(2), director->edited)) report(navigator, director_undo(director, &error), &error);
    ui_beside(0);
    if (ui_button("New tour", ui_share(2), director->tour.count > 0))
        report(navigator, director_take(director, &(Tour){0}, &error), &error);
    return wish;
}

TourWish tour_card_draw(Navigator *navigator, double right, double most_height) {
    Director *director = &navigator->director;
    ui_begin_card(&(UiCard){"tour", right, MARGIN, 1, 0, PANEL_WIDTH, most_height, PANEL_PADDING, .even = true,
                            .opacity = 1, .interactive = true});
    draw_heading(director);
    draw_player(navigator);
    if (director->tour.count > 0) draw_stops(navigator);
    if (director->tour.count > 0) draw_chosen(navigator);
    ui_gap(2);
    TourWish wish = draw_files(navigator);
    if (director->tour.count > 1) draw_speeds(director);
    ui_end_card();
    return wish;
}
