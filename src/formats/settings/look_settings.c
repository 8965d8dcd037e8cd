#include "formats/settings/look_settings.h"

#include "color/coloring.h"
#include "formats/settings/mapping_text.h"
#include "formats/settings/values.h"
#include "text/number.h"
#include "text/text.h"

static const double least_density = 1e-6, most_density = 1e6;

static const char *const transfer_names[TRANSFER_KINDS] = {
    [TRANSFER_LINEAR] = "linear", [TRANSFER_SQRT] = "sqrt", [TRANSFER_CBRT] = "cbrt", [TRANSFER_LOG] = "log"};

static const char *const inside_names[INSIDE_COLORINGS] = {
    [INSIDE_FLAT] = "flat", [INSIDE_PERIOD] = "period", [INSIDE_MULTIPLIER] = "multiplier"};

int look_format_of_palette(const Location *location) {
    return location->look.palette.uneven ? 2 : 1;
}

bool look_set_palette(LocationBuilder *builder, const char *text, Error *error) {
    return value_read_palette(&builder->location.look.palette, text, error);
}

char *look_get_palette(const Location *location) {
    return value_write_palette(&location->look.palette);
}

bool look_set_coloring(LocationBuilder *builder, const char *text, Error *error) {
    int index = 0;
    if (!value_read_choice(&index, text, coloring_names, COLORING_KINDS, error)) return false;
    builder->location.look.coloring = index;
    return true;
}

char *look_get_coloring(const Location *location) {
    return strdup(coloring_names[location->look.coloring]);
}

bool look_set_density(LocationBuilder *builder, const char *text, Error *error) {
    return number_read_double(&builder->location.look.density, text, least_density, most_density, error);
}

char *look_get_density(const Location *location) {
    return number_write(wide_from(location->look.density));
}

bool look_set_offset(LocationBuilder *builder, const char *text, Error *error) {
    return number_read_double(&builder->location.look.offset, text, -MOST_TURN, MOST_TURN, error);
}

char *look_get_offset(const Location *location) {
    return number_write(wide_from(location->look.offset));
}

bool look_set_mapping(LocationBuilder *builder, const char *text, Error *error) {
    builder->location.look.mapping = (Mapping){0};
    return names_match(text, "auto") || mapping_read(&builder->location.look.mapping, text, error);
}

char *look_get_mapping(const Location *location) {
    return location->look.mapping.scale > 0 ? mapping_write(&location->look.mapping) : strdup("auto");
}

bool look_set_lock(LocationBuilder *builder, const char *text, Error *error) {
    return value_read_switch(&builder->location.look.locked, text, error);
}

char *look_get_lock(const Location *location) {
    return strdup(location->look.locked ? "true" : "false");
}

bool look_set_rate(LocationBuilder *builder, const char *text, Error *error) {
    builder->location.look.rate = 0;
    return names_match(text, "auto") ||
           number_read_double(&builder->location.look.rate, text, LEAST_RATE, MOST_RATE, error);
}

char *look_get_rate(const Location *location) {
    return location->look.rate > 0 ? number_write(wide_from(location->look.rate)) : strdup("auto");
}

bool look_set_transfer(LocationBuilder *builder, const char *text, Error *error) {
    int index = 0;
    if (!value_read_choice(&index, text, transfer_names, TRANSFER_KINDS, error)) return false;
    builder->location.look.transfer = index;
    return true;
}

char *look_get_transfer(const Location *location) {
    return strdup(transfer_names[location->look.transfer]);
}

bool look_set_inside(LocationBuilder *builder, const char *text, Error *error) {
    return value_read_color(builder->location.look.inside, text, error);
}

char *look_get_inside(const Location *location) {
    return value_write_color(location->look.inside);
}

bool look_set_inside_coloring(LocationBuilder *builder, const char *text, Error *error) {
    int index = 0;
    if (!value_read_choice(&index, text, inside_names, INSIDE_COLORINGS, error)) return false;
    builder->location.look.inside_coloring = index;
    return true;
}

char *look_get_inside_coloring(const Location *location) {
    return strdup(inside_names[location->look.inside_coloring]);
}

bool look_set_inside_offset(LocationBuilder *builder, const char *text, Error *error) {
    return number_read_double(&builder->location.look.inside_offset, text, -MOST_TURN, MOST_TURN, error);
}

char *look_get_inside_offset(const Location *location) {
    return number_write(wide_from(location->look.inside_offset));
}
