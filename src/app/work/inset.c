#include "app/work/inset.h"

#include <stdlib.h>

#include "app/motion/views.h"
#include "app/store/preferences.h"
#include "base/clock.h"
#include "export/picture.h"
#include "gl/objects.h"

enum { INSET_LIMIT = 1000, INSET_SAMPLES = 2 };
static const char hidden_name[] = "inset-hidden";

void inset_init(Inset *inset) {
    *inset = (Inset){.hidden = preference_read(hidden_name).set};
    location_init(&inset->view);
    location_init(&inset->wanted);
    location_init(&inset->shown);
}

void inset_clear(Inset *inset) {
    background_job_abandon(&inset->background);
    renderer_destroy(inset->renderer);
    location_clear(&inset->view);
    location_clear(&inset->wanted);
    location_clear(&inset->shown);
    free(inset->rgb);
}

void inset_toggle(Inset *inset) {
    inset->hidden = !inset->hidden;
    preference_write(hidden_name, inset->hidden ? "" : NULL);
}

void view_enter_julia(Location *view, Position at) {
    view_point(view, at, &view->julia_c);
    view->julia = true;
    look_forget_mapping(&view->look);
    view->iterations = ITERATIONS_AUTO;
    view_go_home(view);
}

static bool render(void *context, Task *task, Error *error) {
    Inset *inset = context;
    if (!inset->renderer) inset->renderer = renderer_create(&(RenderOptions){.threads = 1}, error);
    free(inset->rgb);
    inset->rgb = malloc((size_t)inset->view.width * inset->view.height * 3);
    if (!inset->rgb) return FAIL_MEMORY(error);
    return inset->renderer && picture_render(inset->renderer, &inset->view, inset->rgb, task, error);
}

static void choose_fractal(Location *view, Position at) {
    if (view->julia) {
        view->julia = false;
        look_forget_mapping(&view->look);
        return;
    }
    view_enter_julia(view, at);
    // At this size, nearer points than a float can tell apart have one picture.
    mpfr_prec_round(view->julia_c.re, 24, MPFR_RNDN);
    mpfr_prec_round(view->julia_c.im, 24, MPFR_RNDN);
}

void inset_want(Inset *inset, const Location *view, Position at, double scale) {
    if (inset->background.busy) return;
    Location *wanted = &inset->wanted;
    location_copy(wanted, view);
    choose_fractal(wanted, at);
    wanted->width = (int)lround(INSET_WIDTH * scale);
    wanted->height = (int)lround(INSET_HEIGHT * scale);
    wanted->samples = scale < 2 ? INSET_SAMPLES : 1;
    wanted->iterations = INSET_LIMIT;
    view_go_home(wanted);
    // Home leaves a margin round a Julia set that there is no room for here.
    if (wanted->julia) view_set_zoom(wanted, wide_times(wanted->zoom, 1.2));
    if (views_same_picture(wanted, &inset->view)) return;
    location_copy(&inset->view, wanted);
    inset->started_at = clock_seconds();
    Error ignored; // the last picture stays
    background_job_start(&inset->background, render, inset, NULL, &ignored);
}

bool inset_update(Inset *inset) {
    if (!background_job_collect(&inset->background) || !inset->background.succeeded) return false;
    location_copy(&inset->shown, &inset->view);
    glDeleteTextures(1, &inset->texture);
    inset->texture = texture_of_picture(inset->view.width, inset->view.height, inset->rgb);
    return true;
}
