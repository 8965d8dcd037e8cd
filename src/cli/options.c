// The options that several commands share.
#include "cli/command.h"
#include "formats/settings/values.h"
#include "text/number.h"

enum { MOST_THREADS = 1024 };

static bool set_entry(Arguments *arguments, const char *text, Error *error) {
    arguments->entry = text;
    return *text || FAIL(error, STATUS_BAD_INPUT, "the name is empty");
}

static bool set_engine(Arguments *arguments, const char *text, Error *error) {
    const char *names[ENGINE_CHOICES];
    int engine = 0;
    for (; engine < ENGINE_CHOICES; engine++) names[engine] = engine_name(engine_choice(engine));
    if (!value_read_choice(&engine, text, names, ENGINE_CHOICES, error)) return false;
    arguments->render.engine = engine_choice(engine);
    return true;
}

static bool set_isa(Arguments *arguments, const char *text, Error *error) {
    const char *names[ISA_KINDS];
    int isa = 0;
    for (; isa < ISA_KINDS; isa++) names[isa] = isa_name(isa);
    if (!value_read_choice(&isa, text, names, ISA_KINDS, error)) return false;
    arguments->render.isa = isa;
    return isa == ISA_AUTO || isa_available(isa) ||
           FAIL(error, STATUS_BAD_INPUT, "this processor lacks %s", names[isa]);
}

static bool set_threads(Arguments *arguments, const char *text, Error *error) {
    return number_read_int(&arguments->render.threads, text, 1, MOST_THREADS, error);
}

static bool set_exact(Arguments *arguments, const char *text, Error *error) {
    return value_read_switch(&arguments->render.exact, text, error);
}

static bool set_stats(Arguments *arguments, const char *text, Error *error) {
    return value_read_switch(&arguments->stats, text, error);
}

static bool set_unstretch(Arguments *arguments, const char *text, Error *error) {
    return value_read_switch(&arguments->unstretch, text, error);
}

static bool set_output(Arguments *arguments, const char *text, Error *error) {
    arguments->output = text;
    return *text || FAIL(error, STATUS_BAD_INPUT, "the name is empty");
}

const Option *const common_options[] = {
    &(const Option){"entry", "NAME", "which entry of a file that holds several (the first)", set_entry},
    &(const Option){"unstretch", NULL, "set the stretch that undoes the formula's own at the centre", set_unstretch},
    &(const Option){"engine", "auto|gpu|float|double|perturb", "the arithmetic (auto: the cheapest that is right)",
                    set_engine},
    &(const Option){"isa", "auto|scalar|avx2|avx512|neon", "the instruction set (auto: the best present)", set_isa},
    &(const Option){"threads", "N", "how many threads compute (one for each usable processor)", set_threads},
    &(const Option){"exact", NULL, "iterate every pixel to its end: fill in and mirror nothing", set_exact},
    &(const Option){"stats", NULL, "print the engine and the time as a line of JSON on stderr", set_stats},
    NULL,
};

const Option output_option = {"output", "OUT", "the file to write; - is standard output, except for a video",
                              set_output};
