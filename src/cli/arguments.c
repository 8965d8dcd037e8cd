#include "cli/arguments.h"

#include <stdlib.h>

#include "cli/console.h"
#include "formats/location_read.h"
#include "formats/location_write.h"
#include "formats/palettes/own_palettes.h"
#include "formats/settings/bands.h"
#include "formats/settings/values.h"
#include "formats/tour/tour_text.h"
#include "platform/files.h"
#include "text/number.h"
#include "text/text.h"

enum { NAME_SIZE = 64 };

// A setting, another option, or neither and then a FILE.
typedef struct {
    const Setting *setting;
    const Option *option;
    const char *value;
} Argument;

typedef struct {
    const Command *command;
    char **next;
    bool past_options; // after "--"
} WordCursor;

typedef bool NameTest(const char *typed, const char *name);

static bool is_same(const char *typed, const char *name) {
    return strcmp(typed, name) == 0;
}

static Argument look_up(const Command *command, const char *typed, NameTest *test) {
    for (const Setting *setting = location_settings; setting->name && !command->takes_no_location; setting++)
        if (test(typed, setting->name)) return (Argument){.setting = setting};
    for (const Option *const *option = common_options; *option; option++)
        if (test(typed, (*option)->name)) return (Argument){.option = *option};
    for (int own = 0; own < MOST_OWN_OPTIONS && command->options[own]; own++)
        if (test(typed, command->options[own]->name)) return (Argument){.option = command->options[own]};
    return (Argument){0};
}

// NULL for a FILE.
static const char *name_of(Argument argument) {
    return argument.setting ? argument.setting->name : argument.option ? argument.option->name : NULL;
}

// What help calls the value; NULL for a switch, and for a FILE.
static const char *wanted_by(Argument argument) {
    return argument.setting ? argument.setting->value : argument.option ? argument.option->value : NULL;
}

static bool fail_unknown(const Command *command, const char *word, const char *name, Error *error) {
    int length = (int)MIN(strcspn(word, "="), NAME_SIZE);
    for (const Command *const *other = commands; *other; other++)
        if (name_of(look_up(*other, name, is_same)))
            return FAIL(error, STATUS_BAD_INPUT, "%.*s is an option of %s, not of %s", length, word,
                        *(*other)->name ? (*other)->name : "the explorer",
                        *command->name ? command->name : "the explorer");
    const char *near = name_of(look_up(command, name, name_is_near));
    return near ? FAIL(error, STATUS_BAD_INPUT, "unknown option %.*s; did you mean --%s?", length, word, near)
                : FAIL(error, STATUS_BAD_INPUT, "unknown option %.*s; --help lists them", length, word);
}

static bool scan_option(WordCursor *cursor, const char *word, Argument *argument, Error *error) {
    char name[NAME_SIZE];
    if (text_starts_with(word, "-o=")) return FAIL(error, STATUS_BAD_INPUT, "-o takes its value after a space");
    const char *typed = is_same(word, "-o") ? output_option.name : word[1] == '-' ? word + 2 : word;
    const char *equals = typed + strcspn(typed, "=");
    snprintf(name, sizeof name, "%.*s", (int)MIN(equals - typed, NAME_SIZE - 1), typed);
    *argument = look_up(cursor->command, name, is_same);
    if (!name_of(*argument)) return fail_unknown(cursor->command, word, name, error);
    const char *wanted = wanted_by(*argument);
    if (*equals || !wanted) {
        argument->value = *equals ? equals + 1 : "true";
        return true;
    }
    if (!*cursor->next || text_starts_with(*cursor->next, "--") || is_same(*cursor->next, "-o"))
        return FAIL(error, STATUS_BAD_INPUT, "%s needs a value: %s", word, wanted);
    argument->value = *cursor->next++;
    return true;
}

// The argument has no value at the end of the words.
static bool scan(WordCursor *cursor, Argument *argument, Error *error) {
    if (!cursor->past_options && *cursor->next && is_same(*cursor->next, "--")) {
        cursor->past_options = true;
        cursor->next++;
    }
    const char *word = *cursor->next;
    *argument = (Argument){.value = word};
    if (!word) return true;
    cursor->next++;
    return cursor->past_options || *word != '-' || !word[1] || scan_option(cursor, word, argument, error);
}

static const Command *command_like(const char *word, NameTest *test) {
    for (const Command *const *command = commands + 1; *command; command++)
        if (test(word, (*command)->name)) return *command;
    return NULL;
}

Request arguments_choose_command(Job *job, char **words) {
    job->command = *words ? command_like(*words, is_same) : NULL;
    if (job->command)
        for (char **word = words; *word; word++) *word = word[1];
    else
        job->command = *commands;
    for (; *words && !is_same(*words, "--"); words++) {
        if (is_same(*words, "--help") || is_same(*words, "-h")) return REQUEST_HELP;
        if (is_same(*words, "--version")) return REQUEST_VERSION;
    }
    return REQUEST_RUN;
}

static bool fail_in(Argument argument, Error *error) {
    return FAIL(error, error->status, "--%s: %s", name_of(argument), error->message);
}

static bool take_file(Job *job, const char *word, Argument previous, Error *error) {
    const char *option = name_of(previous);
    bool missing = !is_same(word, "-") && path_kind(word) == PATH_MISSING;
    const Command *near = *job->command->name ? NULL : command_like(word, name_is_near);
    if (missing && near)
        return FAIL(error, STATUS_BAD_INPUT, "there is no file %s; did you mean mandelscope %s ...?", word, near->name);
    if (missing && is_same(word, "help")) return FAIL(error, STATUS_BAD_INPUT, "there is no file help; try --help");
    if (missing && option && !wanted_by(previous) && value_read_switch(&(bool){false}, word, &(Error){0}))
        return FAIL(error, STATUS_BAD_INPUT, "there is no file %s; did you mean --%s=%s?", word, option, word);
    if (missing && option && number_starts(word))
        return FAIL(error, STATUS_BAD_INPUT, "there is no file %.300s; the value of --%s must be one word", word,
                    option);
    if (job->file)
        return FAIL(error, STATUS_BAD_INPUT, "only one FILE is read, not %.300s and %.300s", job->file, word);
    job->file = word;
    return true;
}

// Everything but the settings, which have to wait for FILE.
static bool read_options(Job *job, char **words, Error *error) {
    WordCursor cursor = {job->command, words, false};
    Argument previous = {0};
    for (Argument argument; scan(&cursor, &argument, error); previous = argument) {
        if (!argument.value) return true;
        if (!name_of(argument) && !take_file(job, argument.value, previous, error)) return false;
        if (argument.option && !argument.option->set(&job->arguments, argument.value, error))
            return fail_in(argument, error);
    }
    return false;
}

// A location in the making.
typedef struct {
    Job *job;
    char **words;
    LocationBuilder *builder;
    char *tour;                                        // its text, if FILE is one
    bool look_only;                                    // take only the options that hold for a whole video
    const char *entry;                                 // until a file with entries has taken it
    char warnings[2][sizeof((ReadReport){0}).warning]; // of FILE and of the palette
} Sources;

static bool needs_built_in(const Job *job) {
    const FileFormat *format = location_format_of(job->arguments.output, &(Error){0});
    return job->command->needs_built_in || job->arguments.unstretch || (format && !location_format_is_ours(format));
}

static bool read_file(Sources *sources, const char *path, bool palette_only, Error *error) {
    ReadReport report;
    ReadOptions options = {.entry = sources->entry,
                           .palette_only = palette_only,
                           .built_in = needs_built_in(sources->job),
                           .tour = palette_only ? NULL : &sources->tour};
    if (!builder_read_file(sources->builder, path, &options, &report, error)) return false;
    if (report.has_entries) sources->entry = NULL;
    if (!palette_only) sources->job->arguments.aspect = report.aspect;
    memcpy(sources->warnings[palette_only], report.warning, sizeof report.warning);
    return true;
}

static bool apply_setting(Sources *sources, Argument argument, Error *error) {
    Location *view = &sources->builder->location;
    if (builder_set(sources->builder, argument.setting->name, argument.value, error))
        return !is_same(argument.setting->name, "coloring") ||
               paint_set_bands(view, view->look.coloring == COLORING_BANDS, error);
    if (!is_same(argument.setting->name, "palette")) return fail_in(argument, error);
    Path own;
    const char *path = argument.value;
    if (path_kind(path) != PATH_FILE && own_palette_find(path, &own)) path = own.text;
    bool is_file = strpbrk(path, "./\\") || path_kind(path) != PATH_MISSING;
    return (is_file && read_file(sources, path, true, error)) || fail_in(argument, error);
}

static bool holds_throughout(const Setting *setting) {
    return setting->kind == SETTING_OF_LOOK ? setting != setting_find("mapping") : setting == setting_find("samples");
}

static bool apply_settings(void *context, LocationBuilder *builder, Error *error) {
    Sources *sources = context;
    WordCursor cursor = {sources->job->command, sources->words, false};
    sources->builder = builder;
    for (Argument argument; scan(&cursor, &argument, error) && argument.value;) {
        if (!argument.setting || (sources->look_only && !holds_throughout(argument.setting))) continue;
        if (!apply_setting(sources, argument, error)) return false;
        sources->job->arguments.chosen |= UINT64_C(1) << (argument.setting - location_settings);
    }
    return true;
}

// The options change every stop.
static bool read_tour(Sources *sources, Error *error) {
    Job *job = sources->job;
    TourSource source = {is_same(job->file, "-") ? NULL : job->file, apply_settings, sources, ""};
    if (!tour_read(&job->arguments.tour, sources->tour, &source, error)) return false;
    location_copy(&job->arguments.view, &job->arguments.tour.stops->view);
    memcpy(sources->warnings[0], source.warning, sizeof source.warning);
    return true;
}

static bool read_view(Sources *sources, LocationBuilder *builder, Error *error) {
    Job *job = sources->job;
    if ((job->file && !read_file(sources, job->file, false, error)) || !apply_settings(sources, builder, error))
        return false;
    if (sources->entry)
        return FAIL(error, STATUS_BAD_INPUT, "--entry needs a file with entries, such as a .par or a .ugr");
    if (sources->tour) return read_tour(sources, error);
    return builder_finish(builder, &job->arguments.view, error) || FAIL(error, error->status, "--%s", error->message);
}

// It has the view's size, and as much of its look as the file lacks.
static bool read_start(Sources *sources, LocationBuilder *builder, Error *error) {
    Arguments *arguments = &sources->job->arguments;
    ReadReport report;
    builder_clear(builder);
    builder_init(builder, &arguments->view);
    sources->look_only = true;
    if (!builder_read_file(builder, arguments->from, &(ReadOptions){.keep_frame = true}, &report, error) ||
        !apply_settings(sources, builder, error) || !builder_finish(builder, &arguments->start, error))
        return FAIL(error, error->status, "--from: %s", error->message);
    if (*report.warning) console_warn(report.warning);
    return true;
}

bool arguments_read(Job *job, char **words, Error *error) {
    if (!read_options(job, words, error)) return false;
    if (job->command->takes_no_location) return true;
    LocationBuilder builder;
    builder_init(&builder, NULL);
    Sources sources = {job, words, &builder, .entry = job->arguments.entry};
    bool read = read_view(&sources, &builder, error) && (!job->arguments.from || read_start(&sources, &builder, error));
    for (int source = 0; read && source < COUNT_OF(sources.warnings); source++)
        if (*sources.warnings[source]) console_warn(sources.warnings[source]);
    free(sources.tour);
    builder_clear(&builder);
    return read;
}
