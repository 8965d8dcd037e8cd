#include "formats/settings/values.h"

#include <stdlib.h>

#include "color/palette.h"
#include "text/number.h"
#include "text/text.h"

enum { LIST_SIZE = 400, HEX_COLOR_LENGTH = 7, STOP_SIZE = sizeof " #rrggbb@0.1234" };

bool value_read_switch(bool *value, const char *text, Error *error) {
    static const char *const names[] = {"false", "true", "off", "on", "no", "yes", "0", "1", "n", "y", "#f", "#t"};
    int index = *text == '-' ? -1 : name_index(text, names, COUNT_OF(names));
    if (index < 0) return FAIL(error, STATUS_BAD_INPUT, "\"%.60s\" is neither true nor false", text);
    *value = index % 2;
    return true;
}

bool value_read_choice(int *index, const char *text, const char *const *names, int count, Error *error) {
    *index = name_index(text, names, count);
    if (*index >= 0) return true;
    char list[LIST_SIZE] = "";
    for (int name = 0; name < count; name++) list_append(list, sizeof list, names[name]);
    return FAIL(error, STATUS_BAD_INPUT, "\"%.60s\" is not one of %s", text, list);
}

bool palette_add_stop(PaletteChoice *palette, const uint8_t rgb[3], Error *error) {
    if (palette->stop_count == PALETTE_MOST_STOPS)
        return FAIL(error, STATUS_BAD_INPUT, "a palette has at most %d colours", PALETTE_MOST_STOPS);
    memcpy(palette->name, CUSTOM_PALETTE, sizeof CUSTOM_PALETTE);
    memcpy(palette->stops[palette->stop_count++], rgb, 3);
    return true;
}

static bool refuse_color(const char *text, Error *error) {
    return FAIL(error, STATUS_BAD_INPUT, "\"%.12s\" is not a colour, such as #f0c040", text);
}

static bool take_color(const char **text, uint8_t rgb[3], Error *error) {
    if (**text != '#' || strspn(*text + 1, HEX_DIGITS) != HEX_COLOR_LENGTH - 1 || !text_scan_color(*text + 1, rgb))
        return refuse_color(*text, error);
    *text += HEX_COLOR_LENGTH;
    return true;
}

bool value_read_color(uint8_t rgb[3], const char *text, Error *error) {
    const char *rest = text;
    return take_color(&rest, rgb, error) && (!*rest || refuse_color(text, error));
}

char *value_write_color(const uint8_t rgb[3]) {
    return text_format("#%02x%02x%02x", rgb[0], rgb[1], rgb[2]);
}

// "@0.25", after the stop that was added last.
static bool scan_place(PaletteChoice *palette, const char **text, Error *error) {
    int stop = palette->stop_count - 1;
    if (stop == 0) palette->uneven = **text == '@';
    if (palette->uneven != (**text == '@'))
        return FAIL(error, STATUS_BAD_INPUT, "give a place, as in #f0c040@0.25, to every colour or to none");
    if (!palette->uneven) return true;
    char *end = NULL;
    double place = round(strtod(++*text, &end) * PALETTE_PLACES);
    if (end == *text || !(place >= (stop ? palette->places[stop - 1] + 1 : 0) && place < PALETTE_PLACES))
        return FAIL(error, STATUS_BAD_INPUT, "the places of colours must rise from 0 to 0.9999, unlike \"%.12s\"",
                    *text);
    palette->places[stop] = (uint16_t)place;
    *text = end;
    return true;
}

static bool read_colors(PaletteChoice *palette, const char *text, Error *error) {
    for (uint8_t rgb[3]; *text; text += strspn(text, BLANKS ",;"))
        if (!take_color(&text, rgb, error) || !palette_add_stop(palette, rgb, error) ||
            !scan_place(palette, &text, error))
            return false;
    return true;
}

bool value_read_palette(PaletteChoice *palette, const char *text, Error *error) {
    *palette = (PaletteChoice){0};
    if (*text == '#') return read_colors(palette, text, error);
    char list[LIST_SIZE] = "";
    for (int index = 0; index < palette_count(); index++) {
        list_append(list, sizeof list, palette_name(index));
        if (!names_match(names_match(text, "gray") ? "grey" : text, palette_name(index))) continue;
        palette_choose(palette, index);
        return true;
    }
    return FAIL(error, STATUS_BAD_INPUT, "\"%.200s\" is not one of %s", text, list);
}

char *value_write_palette(const PaletteChoice *palette) {
    if (palette->stop_count == 0) return strdup(palette_name(MAX(palette_find(palette->name), 0)));
    char *text = malloc(STOP_SIZE * (size_t)palette->stop_count), *out = text;
    for (int stop = 0; text && stop < palette->stop_count; stop++) {
        const uint8_t *rgb = palette->stops[stop];
        out += snprintf(out, STOP_SIZE, "%s#%02x%02x%02x", stop ? " " : "", rgb[0], rgb[1], rgb[2]);
        if (palette->uneven)
            out += snprintf(out, sizeof "@0.1234", "@%g", (double)palette->places[stop] / PALETTE_PLACES);
    }
    return text;
}

int value_scan_levels(const char **text, uint8_t levels[3]) {
    for (int count = 0; count < 3; count++) {
        const char *start = *text + strspn(*text, count ? LEVEL_SEPARATORS : "\" "),
                   *end = start + strspn(start, DIGITS);
        long level = end > start ? strtol(start, NULL, 10) : -1;
        if (level < 0 || level > 256 || (*end == '.' && is_digit(end[1]))) return count;
        levels[count] = (uint8_t)MIN(level, 255);
        *text = end;
    }
    return 3;
}

int value_count_levels(const char *line) {
    int numbers = 0;
    for (int word = 0; word < 3; word++) {
        line += strspn(line, LEVEL_SEPARATORS);
        size_t length = strcspn(line, LEVEL_SEPARATORS "\n");
        numbers += strspn(line, DIGITS ".eE+-") >= length && strcspn(line, DIGITS " \n") < length;
        line += length;
    }
    return numbers;
}

void levels_blend(uint8_t blend[3], const uint8_t from[3], const uint8_t to[3], int step, int steps) {
    for (int part = 0; part < 3; part++)
        blend[part] = (uint8_t)((from[part] * (steps - step) + to[part] * step + steps / 2) / steps);
}

bool value_read_bounds(LocationBuilder *builder, char *const sides[4], Error *error) {
    Point *centre = &builder->location.centre;
    Wide width, height;
    if (!number_read_span(centre->re, &width, sides[0], sides[1], error) ||
        !number_read_span(centre->im, &height, sides[2], sides[3], error))
        return false;
    if (width.mantissa <= 0 || height.mantissa <= 0)
        return FAIL(error, STATUS_BAD_INPUT, "XMIN must be less than XMAX, and YMIN less than YMAX");
    builder->has_re = builder->has_im = true;
    return builder_fit(builder, width, height, error);
}

int value_split(char *text, const char *separators, char **parts, int most) {
    int count = 0;
    for (; text; count++) {
        char *part = text;
        text = strpbrk(text, separators);
        if (text) *text++ = '\0';
        if (count < most) parts[count] = text_trim(part);
    }
    return count;
}
