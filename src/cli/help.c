#include "cli/help.h"

#include "color/palette.h"
#include "formula/presets.h"
#include "text/text_buffer.h"

enum { HELP_COLUMN = 24 };

// Ends a row whose first `used` columns are written. A long start gets a line to itself.
static void finish_row(TextBuffer *out, int used, const char *help) {
    if (used > HELP_COLUMN - 2) {
        text_append(out, "\n");
        used = 0;
    }
    text_append(out, "%*s%s\n", HELP_COLUMN - used, "", help);
}

static void write_option(TextBuffer *out, const char *name, const char *value, const char *help) {
    const char *short_form = name == output_option.name ? "-o, " : "";
    finish_row(out, text_append(out, "  %s--%s%s%s", short_form, name, value ? " " : "", value ? value : ""), help);
}

static void write_options(TextBuffer *out, const Option *const *options, int most) {
    for (int index = 0; index < most && options[index]; index++)
        write_option(out, options[index]->name, options[index]->value, options[index]->help);
}

static void write_commands(TextBuffer *out) {
    text_append(out, "\nCommands, each with its own --help:\n");
    for (const Command *const *command = commands + 1; *command; command++)
        finish_row(out, text_append(out, "  %s", (*command)->name), (*command)->help);
}

static void write_settings(TextBuffer *out) {
    text_append(out, "\nSettings, which override FILE, a location file or a picture that carries one:\n");
    for (const Setting *setting = location_settings; setting->name; setting++)
        write_option(out, setting->name, setting->value, setting->help);
    text_append(out, "\nFormulas:\n ");
    for (FormulaKind kind = 0; kind < FORMULA_KINDS; kind++) text_append(out, " %s", named_formulas[kind].name);
    text_append(out, "\n ");
    for (int index = 0; preset_name(index); index++) text_append(out, " %s", preset_name(index));
    text_append(out, "\n\nPalettes:\n ");
    for (int index = 0; index < palette_count(); index++) text_append(out, " %s", palette_name(index));
    text_append(out, "\n");
}

char *help_text(const Command *command) {
    TextBuffer buffer = {0}, *out = &buffer;
    bool is_explorer = !*command->name;
    text_append(out, "Usage: mandelscope %s%s%s\n", command->name, is_explorer ? "" : " ", command->usage);
    if (is_explorer) text_append(out, "   or: mandelscope COMMAND [FILE] [OPTIONS]\n");
    text_append(out, "%s\n", command->help);
    if (is_explorer) write_commands(out);
    if (!command->takes_no_location) write_settings(out);
    text_append(out, "\nOptions:\n");
    write_options(out, command->options, MOST_OWN_OPTIONS);
    write_options(out, common_options, INT32_MAX);
    write_option(out, "help", NULL, "print this text");
    write_option(out, "version", NULL, "print the version");
    return text_finish(out);
}
