#include "formats/settings/layer_settings.h"

#include "formats/settings/look_members.h"

LOOK_NUMBER(relief, relief, 0, MOST_RELIEF)
LOOK_NUMBER(light_angle, light_angle, -MOST_TURN, MOST_TURN)
LOOK_NUMBER(light_height, light_height, LEAST_LIGHT_HEIGHT, 90)
LOOK_NUMBER(highlight, highlight, 0, 1)
LOOK_NUMBER(outline, outline, 0, MOST_OUTLINE)
LOOK_COLOR(outline_color, outline_color)

// Format 2 has no more than a turn either way.
int look_format_of_light_angle(const Location *location) {
    double angle = location->look.light_angle;
    return angle == USUAL_LIGHT_ANGLE ? 0 : fabs(angle) <= 360 ? 2 : 3;
}
