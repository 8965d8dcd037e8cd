#include "app/motion/history.h"

#include <stdlib.h>

#include "app/motion/views.h"

static void drop_last(History *history) {
    Location *view = history->views[--history->count];
    location_clear(view);
    free(view);
}

void history_clear(History *history) {
    while (history->count > 0) drop_last(history);
}

static void append(History *history, Location *view) {
    while (history->count > history->current + 1) drop_last(history);
    if (history->count == HISTORY_SIZE) {
        Location *oldest = history->views[0];
        for (int i = 1; i < HISTORY_SIZE; i++) history->views[i - 1] = history->views[i];
        history->views[HISTORY_SIZE - 1] = oldest;
        drop_last(history);
    }
    history->current = history->count++;
    history->views[history->current] = view;
}

void history_note(History *history, const Location *view) {
    Location *current = history->count ? history->views[history->current] : NULL;
    if (current) {
        // Resizing the window goes nowhere.
        current->width = view->width;
        current->height = view->height;
    }
    if (!current || !views_same_place(current, view) || !look_equal(&current->look, &view->look)) {
        current = malloc(sizeof *current);
        if (!current) return;
        location_init(current);
        append(history, current);
    }
    location_copy(current, view);
}

void history_amend_look(History *history, const Location *view, const Look *look) {
    Location *current = history->count ? history->views[history->current] : NULL;
    if (current && views_same_place(current, view) && look_equal(&current->look, &view->look)) current->look = *look;
}

bool history_can_step(const History *history, int direction) {
    return history->current + direction >= 0 && history->current + direction < history->count;
}

const Location *history_step(History *history, int direction) {
    return history_can_step(history, direction) ? history->views[history->current += direction] : NULL;
}
