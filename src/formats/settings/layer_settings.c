#include "formats/settings/layer_settings.h"

#include "formats/settings/values.h"
#include "text/number.h"

bool look_set_relief(LocationBuilder *builder, const char *text, Error *error) {
    return number_read_double(&builder->location.look.relief, text, 0, MOST_RELIEF, error);
}

char *look_get_relief(const Location *location) {
    return number_write(wide_from(location->look.relief));
}

bool look_set_light_angle(LocationBuilder *builder, const char *text, Error *error) {
    return number_read_double(&builder->location.look.light_angle, text, -360, 360, error);
}

char *look_get_light_angle(const Location *location) {
    return number_write(wide_from(location->look.light_angle));
}

bool look_set_light_height(LocationBuilder *builder, const char *text, Error *error) {
    return number_read_double(&builder->location.look.light_height, text, LEAST_LIGHT_HEIGHT, 90, error);
}

char *look_get_light_height(const Location *location) {
    return number_write(wide_from(location->look.light_height));
}

bool look_set_highlight(LocationBuilder *builder, const char *text, Error *error) {
    return number_read_double(&builder->location.look.highlight, text, 0, 1, error);
}

char *look_get_highlight(const Location *location) {
    return number_write(wide_from(location->look.highlight));
}

bool look_set_outline(LocationBuilder *builder, const char *text, Error *error) {
    return number_read_double(&builder->location.look.outline, text, 0, MOST_OUTLINE, error);
}

char *look_get_outline(const Location *location) {
    return number_write(wide_from(location->look.outline));
}

bool look_set_outline_color(LocationBuilder *builder, const char *text, Error *error) {
    return value_read_color(builder->location.look.outline_color, text, error);
}

char *look_get_outline_color(const Location *location) {
    return value_write_color(location->look.outline_color);
}
