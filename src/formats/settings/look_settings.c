#include "formats/settings/look_settings.h"

#include "color/coloring.h"
#include "formats/settings/look_members.h"
#include "formats/settings/mapping_text.h"

static const double least_density = 1e-6, most_density = 1e6;

static const char *const transfer_names[TRANSFER_KINDS] = {
    [TRANSFER_LINEAR] = "linear", [TRANSFER_SQRT] = "sqrt", [TRANSFER_CBRT] = "cbrt", [TRANSFER_LOG] = "log"};

static const char *const inside_names[INSIDE_COLORINGS] = {
    [INSIDE_FLAT] = "flat", [INSIDE_PERIOD] = "period", [INSIDE_MULTIPLIER] = "multiplier"};

LOOK_CHOICE(coloring, coloring, coloring_names)
LOOK_NUMBER(density, density, least_density, most_density)
LOOK_NUMBER(offset, offset, -MOST_TURN, MOST_TURN)
LOOK_CHOICE(transfer, transfer, transfer_names)
LOOK_COLOR(inside, inside)
LOOK_CHOICE(inside_coloring, inside_coloring, inside_names)
LOOK_NUMBER(inside_offset, inside_offset, -MOST_TURN, MOST_TURN)

int look_format_of_palette(const Location *location) {
    return location->look.palette.uneven ? 2 : 1;
}

int look_format_of_mapping(const Location *location) {
    const Mapping *mapping = &location->look.mapping;
    return mapping->scale == 0 ? 0 : mapping->tabled ? 3 : 2;
}

bool look_set_palette(LocationBuilder *builder, const char *text, Error *error) {
    return value_read_palette(&builder->location.look.palette, text, error);
}

char *look_get_palette(const Location *location) {
    return value_write_palette(&location->look.palette);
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
