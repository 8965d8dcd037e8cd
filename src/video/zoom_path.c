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

static double eased(double share) {
    share = CLAMP(share, 0, 1);
    return share * share * (3 - 2 * share);
}

double zoom_path_stretch(const ZoomPath *path, double height) {
    double share = height / MAX(fabs(path->octaves), 1e-9);
    return pow(path->target->stretch, eased(path->octaves < 0 ? share : 1 - share));
}

Position zoom_path_restretch(const ZoomPath *path, Position offset, double from, double to) {
    if (from == to) return offset;
    double angle = fmod(path->target->stretch_angle, 360) * (M_PI / 180), x = cos(angle), y = -sin(angle);
    double along = (offset.x * x + offset.y * y) * from / to, across = (offset.y * x - offset.x * y) * to / from;
    return (Position){along * x - across * y, along * y + across * x};
}

Shot zoom_path_shot(const ZoomPath *path, int frame) {
    double done = share_at_frame(path, frame), length = fabs(path->octaves);
    double away = 1 - eased(done * MAX(length / GLIDE_OCTAVES, 1));
    Position middle = {path->target->width / 2.0, path->target->height / 2.0};
    return (Shot){
        .height = length * (path->octaves < 0 ? done : 1 - done),
        .speed = length * (share_at_frame(path, frame + 0.5) - share_at_frame(path, frame - 0.5)),
        .stretch = pow(path->target->stretch, eased(done)),
        .spot = {middle.x + (path->home_spot.x - middle.x) * away, middle.y + (path->home_spot.y - middle.y) * away}};
}

void zoom_path_centred_view(const ZoomPath *path, double height, Location *view) {
    location_copy(view, path->target);
    view->zoom = wide_mul(view->zoom, wide_exp2(MAX(-path->octaves, 0) - height));
    view->stretch = zoom_path_stretch(path, height);
}

void zoom_path_view(const ZoomPath *path, int frame, Location *view) {
    Shot shot = zoom_path_shot(path, frame);
    zoom_path_centred_view(path, shot.height, view);
    view->stretch = shot.stretch;
    view_pin(view, &path->target->centre, shot.spot);
}
