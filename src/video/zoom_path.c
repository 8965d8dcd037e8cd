#include "video/zoom_path.h"

#define RAMP_SECONDS 3.0
#define MOST_RAMP 0.25
#define GLIDE_OCTAVES 4.0

void zoom_path_init(ZoomPath *path, const Location *target, int frames, double fps) {
    Location home;
    location_init(&home);
    location_copy(&home, target);
    view_go_home(&home);
    home.rotate = target->rotate;
    *path = (ZoomPath){.target = target,
                       .frames = frames,
                       .octaves = wide_log2(wide_div(target->zoom, home.zoom)),
                       .home_spot = view_position(&home, &target->centre),
                       .ramp = MIN(RAMP_SECONDS * fps / frames, MOST_RAMP)};
    location_clear(&home);
}

// The share of the way that is done at a share of the time. The speed rises along half a cosine, holds, and falls.
static double share_done(double time, double ramp) {
    if (time > 0.5) return 1 - share_done(1 - time, ramp);
    double way = time < ramp ? (time - ramp / M_PI * sin(M_PI * time / ramp)) / 2 : time - ramp / 2;
    return way / (1 - ramp);
}

static double share_at_frame(const ZoomPath *path, double frame) {
    return path->frames > 1 ? share_done(CLAMP(frame / (path->frames - 1), 0, 1), path->ramp) : 1;
}

Shot zoom_path_shot(const ZoomPath *path, int frame) {
    double done = share_at_frame(path, frame), length = fabs(path->octaves);
    double glide = MIN(done * MAX(length / GLIDE_OCTAVES, 1), 1), away = 1 - glide * glide * (3 - 2 * glide);
    Position middle = {path->target->width / 2.0, path->target->height / 2.0};
    return (Shot){
        .height = length * (path->octaves < 0 ? done : 1 - done),
        .speed = length * (share_at_frame(path, frame + 0.5) - share_at_frame(path, frame - 0.5)),
        .spot = {middle.x + (path->home_spot.x - middle.x) * away, middle.y + (path->home_spot.y - middle.y) * away}};
}

void zoom_path_centred_view(const ZoomPath *path, double height, Location *view) {
    location_copy(view, path->target);
    view->zoom = wide_mul(view->zoom, wide_exp2(MAX(-path->octaves, 0) - height));
}

void zoom_path_view(const ZoomPath *path, int frame, Location *view) {
    Shot shot = zoom_path_shot(path, frame);
    zoom_path_centred_view(path, shot.height, view);
    view_pin(view, &path->target->centre, shot.spot);
}
