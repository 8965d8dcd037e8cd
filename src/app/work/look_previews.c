#include "app/work/look_previews.h"

#include <stdlib.h>

#include "app/motion/views.h"
#include "export/picture.h"
#include "gl/objects.h"

void look_previews_init(LookPreviews *previews) {
    *previews = (LookPreviews){0};
    location_init(&previews->view);
}

static void drop_textures(LookPreviews *previews) {
    glDeleteTextures(FINISHED_LOOKS, previews->textures);
    memset(previews->textures, 0, sizeof previews->textures);
}

void look_previews_clear(LookPreviews *previews) {
    background_job_abandon(&previews->background);
    renderer_destroy(previews->renderer);
    location_clear(&previews->view);
    free(previews->rgb);
    drop_textures(previews);
}

static bool render(void *context, Task *task, Error *error) {
    LookPreviews *previews = context;
    if (!previews->rgb) previews->rgb = malloc((size_t)PREVIEW_WIDTH * PREVIEW_HEIGHT * 3);
    if (!previews->rgb) return FAIL_MEMORY(error);
    if (!previews->renderer) previews->renderer = renderer_create(&(RenderOptions){0}, error);
    return previews->renderer && picture_render(previews->renderer, &previews->view, previews->rgb, task, error);
}

static bool show_the_same(const Location *a, const Location *b) {
    return views_same_place(a, b) && a->iterations == b->iterations &&
           mapping_equal(&a->look.mapping, &b->look.mapping);
}

// `wanted` is at their size.
static void turn_to(LookPreviews *previews, const Location *wanted) {
    enum { FARTHEST_DOUBLINGS = 4 };
    bool is_another = !show_the_same(wanted, &previews->view);
    if (previews->background.busy) {
        if (is_another) task_cancel(&previews->background.task);
        return;
    }
    if (is_another) {
        if (!location_same_fractal(wanted, &previews->view) ||
            fabs(views_doublings(wanted, &previews->view)) > FARTHEST_DOUBLINGS)
            drop_textures(previews);
        location_copy(&previews->view, wanted);
        previews->made = 0;
    }
}

void look_previews_want(LookPreviews *previews, const Location *view, int64_t limit) {
    Location wanted;
    location_init(&wanted);
    location_copy(&wanted, view);
    wanted.width = PREVIEW_WIDTH;
    wanted.height = PREVIEW_HEIGHT;
    wanted.samples = 1;
    wanted.iterations = limit ? limit : previews->view.iterations;
    turn_to(previews, &wanted);
    location_clear(&wanted);
    if (!limit || previews->background.busy || previews->made == FINISHED_LOOKS) return;
    finished_look_apply(&previews->view.look, previews->made);
    if (!background_job_start(&previews->background, render, previews, NULL, &(Error){0})) previews->made++;
}

bool look_previews_update(LookPreviews *previews, bool shown) {
    BackgroundJob *background = &previews->background;
    if (!shown && background->busy) task_cancel(&background->task);
    bool ended = background_job_collect(background);
    if (ended && (background->succeeded || background->error.status != STATUS_CANCELLED)) {
        unsigned *texture = &previews->textures[previews->made++];
        glDeleteTextures(1, texture);
        *texture = background->succeeded ? texture_of_picture(PREVIEW_WIDTH, PREVIEW_HEIGHT, previews->rgb) : 0;
    }
    if (!shown && !background->busy) {
        renderer_destroy(previews->renderer);
        previews->renderer = NULL;
    }
    return ended && shown;
}
