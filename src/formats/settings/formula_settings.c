#include "formats/settings/formula_settings.h"

#include <stdlib.h>

#include "formats/settings/formula_text.h"
#include "formula/parameters.h"
#include "formula/parser.h"
#include "formula/presets.h"
#include "text/text.h"

// TOML may spell a line end as \n, and the language has no other use for a backslash. Free it.
static char *unescape(const char *text) {
    char *plain = strdup(text), *end = plain;
    for (; plain && *text; text++) *end++ = (char)(text[0] == '\\' && text[1] == 'n' ? (text++, '\n') : *text);
    if (plain) *end = '\0';
    return plain;
}

static bool set_part(LocationBuilder *builder, SourcePart part, const char *text, Error *error) {
    char *plain = unescape(strcmp(text, NO_PART) == 0 && part != SOURCE_STEP ? "" : text);
    bool set = plain ? source_set(&builder->location.source, part, text_trim(plain), error) : FAIL_MEMORY(error);
    free(plain);
    return set;
}

static char *get_part(const Location *location, SourcePart part) {
    return strdup(source_has(location->source, part) ? source_text(location->source, part) : NO_PART);
}

static bool merge_parameters(LocationBuilder *builder, const char *list, const char *changes, Error *error) {
    char *merged = parameters_merge(list, changes);
    bool set = merged ? source_set(&builder->location.source, SOURCE_PARAMETERS, merged, error) : FAIL_MEMORY(error);
    free(merged);
    return set;
}

// A name stands for a whole formula. It replaces the parts that came with the last, and not those given beside it.
static bool bring_parts(LocationBuilder *builder, int preset, Error *error) {
    bool good = true;
    for (SourcePart part = 0; good && part < SOURCE_PARTS; part++) {
        Excerpt own = preset < 0 ? (Excerpt){"", 0} : preset_value(preset, source_part_name(part));
        char *text = text_format("%.*s", own.length, own.text);
        if (!text) return FAIL_MEMORY(error);
        if (part == SOURCE_STEP || !(builder->given_parts >> part & 1))
            good = set_part(builder, part, text, error);
        else if (part == SOURCE_PARAMETERS)
            good = merge_parameters(builder, text, source_text(builder->location.source, part), error);
        free(text);
    }
    return good;
}

static bool set_built_in(LocationBuilder *builder, const char *text, Error *error) {
    char *line = strdup(text);
    if (!line) return FAIL_MEMORY(error);
    for (char *at = strchr(line, '\n'); at; at = strchr(at, '\n')) *at = ' ';
    bool set = formula_read(&builder->location.formula, line, error) && bring_parts(builder, -1, error);
    free(line);
    return set;
}

bool formula_set_step(LocationBuilder *builder, const char *text, Error *error) {
    // No list has these signs, and a variable may be called "heart".
    if (formula_starts_list(text) && !strpbrk(text, "*/=(") && !has_name(text, "c"))
        return set_built_in(builder, text, error);
    int preset = preset_find(text);
    return preset < 0 ? set_part(builder, SOURCE_STEP, text, error) : bring_parts(builder, preset, error);
}

char *formula_get_step(const Location *location) {
    return source_has(location->source, SOURCE_STEP) ? get_part(location, SOURCE_STEP)
                                                     : formula_write(&location->formula);
}

int formula_format(const Location *location) {
    enum { MOST_OLD_POWER = 8 };
    if (source_has(location->source, SOURCE_STEP)) return 3;
    FormulaStep step = location->formula.steps[0];
    return location->formula.count > 1 || step_kind(step) > FORMULA_TRICORN || step.power > MOST_OLD_POWER ? 2 : 1;
}

// They may use the earlier ones.
static bool check_parameters(const char *earlier, const char *changes, Error *error) {
    char *all = text_format("%s;%s", earlier, changes);
    if (!all) return FAIL_MEMORY(error);
    Mistake mistake;
    bool good = parameters_check(all, &mistake);
    free(all);
    mistake.start -= (int)strlen(earlier) + 1;
    return good || mistake_report(&mistake, changes, error);
}

// Each adds to those that there are.
bool formula_set_parameters(LocationBuilder *builder, const char *text, Error *error) {
    FormulaSource **source = &builder->location.source, *before = source_share(*source);
    bool set = set_part(builder, SOURCE_PARAMETERS, text, error);
    const char *earlier = source_text(before, SOURCE_PARAMETERS), *changes = source_text(*source, SOURCE_PARAMETERS);
    if (set && *changes)
        set = check_parameters(earlier, changes, error) && merge_parameters(builder, earlier, changes, error);
    source_release(before);
    return set;
}

char *formula_get_parameters(const Location *location) {
    return get_part(location, SOURCE_PARAMETERS);
}

#define PLAIN_PART(name, part)                                                                                         \
    bool formula_set_##name(LocationBuilder *builder, const char *text, Error *error) {                                \
        return set_part(builder, part, text, error);                                                                   \
    }                                                                                                                  \
    char *formula_get_##name(const Location *location) {                                                               \
        return get_part(location, part);                                                                               \
    }

PLAIN_PART(start, SOURCE_START)
PLAIN_PART(until, SOURCE_UNTIL)
PLAIN_PART(paint, SOURCE_PAINT)
PLAIN_PART(paint_inside, SOURCE_PAINT_INSIDE)
