#include "formula/presets.h"

#include "base/embedded.h"
#include "text/text.h"

extern const EmbeddedFile embedded_formulas[];

// A number before the file's name gives the order.
const char *preset_name(int index) {
    const char *file = embedded_formulas[index].name;
    return file ? file + strspn(file, DIGITS "-") : NULL;
}

int preset_find(const char *name) {
    for (int index = 0; preset_name(index); index++)
        if (names_match(name, preset_name(index))) return index;
    return -1;
}

static bool has_part(int index, const FormulaSource *source, SourcePart part) {
    Excerpt value = preset_value(index, source_part_name(part));
    const char *text = source_text(source, part);
    return strncmp(text, value.text, (size_t)value.length) == 0 && !text[value.length];
}

int preset_like(const FormulaSource *source) {
    int found = -1;
    for (int index = 0; source && preset_name(index); index++)
        if (has_part(index, source, SOURCE_STEP) && (found < 0 || has_part(index, source, SOURCE_START))) found = index;
    return found;
}

static Excerpt rest_of_line(const char *text) {
    return (Excerpt){text, (int)strcspn(text, "\n")};
}

static const char *next_line(const char *text) {
    text += strcspn(text, "\n");
    return text + (*text == '\n');
}

Excerpt preset_label(int index) {
    return rest_of_line(embedded_formulas[index].data + strlen("# "));
}

Excerpt preset_about(int index) {
    return rest_of_line(next_line(embedded_formulas[index].data) + strlen("# "));
}

static Excerpt value_at(const char *text) {
    if (!text_starts_with(text, "\"\"\"\n")) return rest_of_line(text);
    text = next_line(text);
    return (Excerpt){text, (int)strcspn(text, "\"") - 1};
}

Excerpt preset_value(int index, const char *key) {
    for (const char *line = embedded_formulas[index].data; *line; line = next_line(line))
        if (text_starts_with(line, key) && text_starts_with(line + strlen(key), " = "))
            return value_at(line + strlen(key) + strlen(" = "));
    return rest_of_line("");
}
