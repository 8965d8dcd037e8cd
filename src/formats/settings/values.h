// The kinds of value that settings have, other than numbers, in text that text_decode has made plain.
// The message of a failure has the value and the cause.
#pragma once

#include "base/error.h"
#include "formats/settings/location_builder.h"

// What may stand between the levels of a colour, in a list or in a spreadsheet's export.
#define LEVEL_SEPARATORS " ,;\""

// "true", "on", "yes", "1" and their opposites.
bool value_read_switch(bool *value, const char *text, Error *error);
// One of `count` names.
bool value_read_choice(int *index, const char *text, const char *const *names, int count, Error *error);
// "#f0c040". Free what is written.
bool value_read_color(uint8_t rgb[3], const char *text, Error *error);
char *value_write_color(const uint8_t rgb[3]);
// A built-in palette's name, or colours: "#001030 #f0c040", or with their places, "#001030@0 #f0c040@0.3".
bool value_read_palette(PaletteChoice *palette, const char *text, Error *error);
// Free it.
char *value_write_palette(const PaletteChoice *palette);
// Fails once the palette is full.
bool palette_add_stop(PaletteChoice *palette, const uint8_t rgb[3], Error *error);
// Moves past up to three levels from 0 to 255 on one line, and returns how many there were. Some maps have 256 for 255.
int value_scan_levels(const char **text, uint8_t levels[3]);
// How many of the first three words of a line are numbers.
int value_count_levels(const char *line);
// The colour that lies `step` of `steps` of the way between two others.
void levels_blend(uint8_t blend[3], const uint8_t from[3], const uint8_t to[3], int step, int steps);

// Centres the builder on the rectangle XMIN, XMAX, YMIN, YMAX, and has it fit the frame.
bool value_read_bounds(LocationBuilder *builder, char *const sides[4], Error *error);

// Cuts the text at each separator, and returns how many parts it has. The first `most` are stored, trimmed.
int value_split(char *text, const char *separators, char **parts, int most);
