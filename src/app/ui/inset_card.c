#include "app/ui/inset_card.h"

#include "app/ui/layout.h"
#include "app/ui/ui_pictures.h"

static void draw_map(const Inset *inset, Camera *camera) {
    const Location *map = &inset->shown;
    Position at = view_position(map, &camera->goal.julia_c);
    double marker[2] = {at.x / map->width, at.y / map->height};
    if (!ui_map(inset->texture, INSET_WIDTH, INSET_HEIGHT, marker)) return;
    camera_take_over(camera);
    view_point(map, (Position){marker[0] * map->width, marker[1] * map->height}, &camera->goal.julia_c);
}

void inset_card_draw(const Inset *inset, Camera *camera, Position size) {
    bool is_map = camera->goal.julia;
    if (!inset->texture || inset->shown.julia == is_map) return; // the picture is still of the other kind
    ui_begin_card(&(UiCard){"inset", size.x - MARGIN, size.y - MARGIN, 1, 1, .padding = 6, .opacity = 1, .even = true,
                            .interactive = is_map});
    if (is_map)
        draw_map(inset, camera);
    else
        ui_image(inset->texture, INSET_WIDTH, INSET_HEIGHT);
    ui_text(UI_DIM, is_map ? " Drag the dot;  J goes back" : " Julia set:  J enters,  I hides");
    ui_end_card();
}
