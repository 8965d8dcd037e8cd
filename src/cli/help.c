#include "cli/help.h"

#include "color/palette.h"
#include "text/text.h"

enum { HELP_COLUMN = 24 };

// Ends a row whose first `used` columns are written. A long start gets a line to itself.
static void finish_row(FILE *out, int used, const char *help) {
    if (used > HELP_COLUMN - 2) {
        fputc('\n', out);
        used = 0;
    }
    fprintf(out, "%*s%s\n", HELP_COLUMN - used, "", help);
}

static void write_option(FILE *out, const char *name, const char *value, const char *help) {
    const char *short_form = name == output_option.name ? "-o, " : "";
    finish_row(out, fprintf(out, "  %s--%s%s%s", short_form, name, value ? " " : "", value ? value : ""), help);
}

static void write_options(FILE *out, const Option *const *options, int most) {
    for (int index = 0; index < most && options[index]; index++)
        write_option(out, options[index]->name, options[index]->value, options[index]->help);
}

static void write_commands(FILE *out) {
    fputs("\nCommands, each with its own --help:\n", out);
    for (const Command *const *command = commands + 1; *command; command++)
        finish_row(out, fprintf(out, "  %s", (*command)->name), (*command)->help);
}

static void write_settings(FILE *out) {
    fputs("\nSettings, which override FILE, a location file or a picture that carries one:\n", out);
    for (const Setting *setting = location_settings; setting->name; setting++)
        write_option(out, setting->name, setting->value, setting->help);
    fputs("\nPalettes:\n ", out);
    for (int index = 0; index < palette_count(); index++) fprintf(out, " %s", palette_name(index));
    fputc('\n', out);
}

char *help_text(const Command *command) {
    char *text = NULL;
    size_t size = 0;
    FILE *out = open_memstream(&text, &size);
    if (!out) return NULL;
    bool is_explorer = !*command->name;
    fprintf(out, "Usage: mandelscope %s%s%s\n", command->name, is_explorer ? "" : " ", command->usage);
    if (is_explorer) fputs("   or: mandelscope COMMAND [FILE] [OPTIONS]\n", out);
    fprintf(out, "%s\n", command->help);
    if (is_explorer) write_commands(out);
    if (!command->takes_no_location) write_settings(out);
    fputs("\nOptions:\n", out);
    write_options(out, command->options, MOST_OWN_OPTIONS);
    write_options(out, common_options, INT32_MAX);
    write_option(out, "help", NULL, "print this text");
    write_option(out, "version", NULL, "print the version");
    return text_stream_close(out, &text);
}
