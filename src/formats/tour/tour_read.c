#include "formats/location_read.h"
#include "formats/palettes/own_palettes.h"
#include "formats/programs/programs.h"
#include "formats/settings/values.h"
#include "formats/syntax/keyed.h"
#include "formats/tour/tour_join.h"
#include "formats/tour/tour_keys.h"
#include "formats/tour/tour_text.h"
#include "platform/files.h"
#include "text/number.h"
#include "text/text.h"

enum { MOST_TOUR_ROWS = 16 * MOST_TOUR_STOPS };

// Beside the settings, in lists that end with NULL.
static const char *const top_keys[] = {"format", "fps", "file", NULL}, *const stop_keys[] = {"time", "file", WAY_KEY,
                                                                                             NULL};

typedef struct {
    Tour *tour;
    TourSource *source;
    KeyValues top; // like each stop's, a part of the text's rows
} TourReader;

static bool is_listed(const char *key, const char *const *keys) {
    while (*keys && !names_match(key, *keys)) keys++;
    return *keys;
}

static bool refuse_key(const KeyValues *table, const Row *row, const char *const *keys) {
    if (is_listed(row->key, keys == top_keys ? stop_keys : top_keys))
        return REFUSE(table->reading, row->line, "%s belongs %s the first [[stop]]", row->key,
                      keys == top_keys ? "in a stop, below" : "at the top, above");
    for (; *keys; keys++)
        if (name_is_near(row->key, *keys))
            return REFUSE(table->reading, row->line, "unknown key \"%s\"; did you mean %s?", row->key, *keys);
    return mscope_refuse_row(table->reading, row);
}

static bool check_keys(const KeyValues *table, const char *const *keys) {
    for (const Row *row = table->rows; row < table->rows + table->count; row++) {
        if (!*row->key || (!setting_find(row->key) && !is_listed(row->key, keys))) return refuse_key(table, row, keys);
        if (!*row->value) return REFUSE(table->reading, row->line, "%s: the value is missing", row->key);
        const Row *first = kv_find(table, row->key);
        if (first != row && !names_match(row->key, "param"))
            return REFUSE(table->reading, row->line, "%s is given on line %d too; is a [[stop]] missing?", row->key,
                          first->line);
    }
    return true;
}

// A name counts from the tour's own folder. TOML doubles its backslashes.
static bool find_file(const TourSource *source, const char *name, Path *path, Error *error) {
    const char *beside = source->path && !path_is_whole(name) ? source->path : "";
    int folder = (int)MIN(path_name(beside) - beside, PATH_SIZE - 1);
    snprintf(path->text, sizeof path->text, "%.*s%s%s", folder, beside, strcmp(name, "-") == 0 ? "./" : "", name);
    for (char *at = strstr(path->text + folder, "\\\\"); at; at = strstr(at + 1, "\\\\"))
        memmove(at, at + 1, strlen(at));
    // A pipe or a terminal could keep the window waiting for ever.
    return path_kind(path->text) != PATH_OTHER || FAIL(error, STATUS_BAD_INPUT, "%.800s is not a regular file", name);
}

static bool read_file(TourReader *reader, const char *name, ReadOptions options) {
    Reading *reading = reader->top.reading;
    Path path;
    ReadReport report;
    if (!find_file(reader->source, name, &path, reading->error)) return false;
    if (options.palette_only && path_kind(path.text) != PATH_FILE) own_palette_find(name, &path);
    if (!builder_read_file(reading->builder, path.text, &options, &report, reading->error)) return false;
    if (!*reader->source->warning) memcpy(reader->source->warning, report.warning, sizeof report.warning);
    return true;
}

// A file's size counts only at the first stop. Its antialiasing is for stills.
static bool apply_file(TourReader *reader, const KeyValues *table) {
    const Row *row = kv_find(table, "file");
    Location *view = &table->reading->builder->location;
    int samples = view->samples;
    if (row && !read_file(reader, row->value, (ReadOptions){.keep_frame = reader->tour->count > 0}))
        return kv_blame(table, row);
    view->samples = samples;
    return true;
}

static bool apply_setting(TourReader *reader, const Row *row) {
    Reading *reading = reader->top.reading;
    if (builder_set(reading->builder, row->key, row->value, reading->error)) return true;
    bool may_be_file =
        names_match(row->key, "palette") && (strpbrk(row->value, "./\\") || own_palette_find(row->value, &(Path){""}));
    return may_be_file && read_file(reader, row->value, (ReadOptions){.palette_only = true});
}

static bool apply_settings(TourReader *reader, const KeyValues *table) {
    for (const Row *row = table->rows; row < table->rows + table->count; row++)
        if (setting_find(row->key) && !apply_setting(reader, row)) return kv_blame(table, row);
    return true;
}

static bool check_formula(const TourReader *reader, const KeyValues *stop) {
    Reading *reading = stop->reading;
    const char *setting = NULL;
    if (builder_check_formula(reading->builder, &setting, reading->error)) return true;
    const Row *row = kv_find(stop, setting) ? kv_find(stop, setting) : kv_find(&reader->top, setting);
    if (row) reading->line = row->line;
    return false;
}

// The settings at the top come after a file, since they hold throughout.
static bool build_view(TourReader *reader, const KeyValues *stop, const Location *last, Location *view) {
    Reading *reading = stop->reading;
    LocationBuilder *builder = reading->builder;
    const TourSource *source = reader->source;
    builder_clear(builder);
    builder_init(builder, last);
    if ((!last && !apply_file(reader, &reader->top)) || !apply_file(reader, stop)) return false;
    const Mapping brought = builder->location.look.mapping;
    Wide suited = builder->location.zoom;
    bool takes_top = !last || kv_find(stop, "file");
    if ((takes_top && !apply_settings(reader, &reader->top)) || !apply_settings(reader, stop) ||
        (source->amend && !source->amend(source->context, builder, reading->error)) || !check_formula(reader, stop) ||
        !builder_finish(builder, view, reading->error))
        return false;
    bool names_mapping = kv_find(stop, "mapping") || !mapping_equal(&brought, &view->look.mapping);
    if (!names_mapping && !stop_keeps_mapping(view, suited)) look_forget_mapping(&view->look);
    return true;
}

static bool check_join(const KeyValues *stop, const Location *last, const Location *view) {
    const char *setting = NULL;
    if (stops_can_join(last, view, &setting, stop->reading->error)) return true;
    const Row *row = kv_find(stop, setting) ? kv_find(stop, setting) : kv_find(stop, "file");
    if (row) stop->reading->line = row->line;
    return false;
}

static bool read_time(const Tour *tour, const KeyValues *stop, double *time) {
    const Row *row = kv_find(stop, "time");
    if (!row) return FAIL(stop->reading->error, STATUS_BAD_INPUT, "this stop has no time");
    if (!number_read_double(time, row->value, 0, MOST_TOUR_SECONDS, stop->reading->error)) return kv_blame(stop, row);
    return tour->count == 0 || *time > tour_last(tour)->time ||
           REFUSE(stop->reading, row->line, "time: the stops are out of order, since %.10g is not later than %.10g",
                  *time, tour_last(tour)->time);
}

// The line of the stop's header is blamed, unless a cause has one of its own.
static bool read_stop(TourReader *reader, const KeyValues *stop, int line) {
    Tour *tour = reader->tour;
    Error *error = stop->reading->error;
    const Location *last = tour->count ? &tour_last(tour)->view : NULL;
    const Row *way = kv_find(stop, WAY_KEY);
    double time = 0;
    int glides = false;
    Location view;
    location_init(&view);
    stop->reading->line = line;
    bool read = check_keys(stop, stop_keys) && read_time(tour, stop, &time) &&
                (!way || value_read_choice(&glides, way->value, way_names, COUNT_OF(way_names), error) ||
                 kv_blame(stop, way)) &&
                build_view(reader, stop, last, &view) && (!last || check_join(stop, last, &view)) &&
                tour_add(tour, time, &view, error);
    if (read) tour_last(tour)->glides = glides;
    location_clear(&view);
    return read;
}

static bool starts_stop(const Row *row) {
    return row->separator == '[' && names_match(row->key, STOP_TABLE);
}

// The rows from `first` up to the next stop.
static KeyValues table_at(const KeyValues *kv, Row *first) {
    KeyValues table = *kv;
    table.rows = first;
    for (table.count = 0; first + table.count < kv->rows + kv->count && !starts_stop(first + table.count);)
        table.count++;
    return table;
}

static bool read_top(TourReader *reader) {
    const KeyValues *top = &reader->top;
    const Row *fps = kv_find(top, "fps");
    for (const Row *row = top->rows; row < top->rows + top->count; row++)
        if (text_starts_with(row->key, STOP_TABLE "."))
            return REFUSE(top->reading, row->line, "a stop starts with [[stop]], in double brackets");
    return mscope_check_format(top) && check_keys(top, top_keys) &&
           (!fps || number_read_double(&reader->tour->fps, fps->value, LEAST_FPS, MOST_FPS, top->reading->error) ||
            kv_blame(top, fps));
}

static bool read_tables(Tour *tour, TourSource *source, const KeyValues *kv) {
    TourReader reader = {tour, source, table_at(kv, kv->rows)};
    if (!read_top(&reader)) return false;
    for (Row *header = kv->rows + reader.top.count; header < kv->rows + kv->count;) {
        KeyValues stop = table_at(kv, header + 1);
        for (Row *row = stop.rows; row < stop.rows + stop.count; row++)
            if (text_starts_with(row->key, STOP_TABLE "."))
                memmove(row->key, row->key + sizeof STOP_TABLE, KEY_SIZE - sizeof STOP_TABLE);
        if (!read_stop(&reader, &stop, header->line)) return false;
        header += 1 + stop.count;
    }
    return tour->count > 0 || REFUSE(kv->reading, 0, "it has no stops");
}

bool tour_read(Tour *tour, const char *text, TourSource *source, Error *error) {
    LocationBuilder builder;
    builder_init(&builder, NULL);
    Reading reading = {.builder = &builder, .name = source->path ? source->path : "", .error = error};
    KeyValues kv;
    bool read = kv_open_for(&kv, &reading, text, MOST_TOUR_ROWS) && keyed_parse(&kv) && read_tables(tour, source, &kv);
    kv_close(&kv);
    builder_clear(&builder);
    if (read) return true;
    tour_clear(tour);
    reading_say_where(error, error->status, reading.name, reading.line, error->message);
    return false;
}
