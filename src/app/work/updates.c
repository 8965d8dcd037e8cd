#include "app/work/updates.h"

#include <stdlib.h>

#include <GLFW/glfw3.h>

Update *update_create(UpdateKind kind, size_t size) {
    Update *update = malloc(sizeof *update + size);
    if (update) *update = (Update){.kind = kind, .body = update + 1};
    return update;
}

void update_destroy(Update *update) {
    if (update->kind == UPDATE_VIEW) location_clear(&update->view->view);
    free(update);
}

void updates_init(Updates *updates) {
    *updates = (Updates){0};
    pthread_mutex_init(&updates->lock, NULL);
}

void updates_clear(Updates *updates) {
    for (Update *update; (update = updates_pop(updates));) update_destroy(update);
    pthread_mutex_destroy(&updates->lock);
}

void updates_push(Updates *updates, Update *update) {
    pthread_mutex_lock(&updates->lock);
    bool was_empty = !updates->first;
    *(was_empty ? &updates->first : &updates->last->next) = update;
    updates->last = update;
    pthread_mutex_unlock(&updates->lock);
    if (was_empty) glfwPostEmptyEvent();
}

void updates_push_error(Updates *updates, UpdateKind kind, const Error *error) {
    Update *update = update_create(kind, sizeof *error);
    if (!update) return;
    *update->failure = *error;
    updates_push(updates, update);
}

Update *updates_pop(Updates *updates) {
    pthread_mutex_lock(&updates->lock);
    Update *update = updates->first;
    if (update) updates->first = update->next;
    pthread_mutex_unlock(&updates->lock);
    return update;
}

bool updates_waiting(Updates *updates) {
    pthread_mutex_lock(&updates->lock);
    bool waiting = updates->first != NULL;
    pthread_mutex_unlock(&updates->lock);
    return waiting;
}
