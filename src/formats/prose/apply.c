// Settles what the statements mean together, and gives that to the builder.
#include <stdlib.h>

#include "formats/formats.h"
#include "formats/prose/statements.h"
#include "formats/settings/values.h"
#include "text/text.h"

typedef struct {
    Statements *statements;
    Statement *stated; // by quantity
    Reading *reading;
    bool commas_group;
} Applier;

static bool blame(const Applier *applier, const char *at) {
    Error *error = applier->reading->error;
    applier->reading->line = statements_line(applier->statements, at);
    size_t label = MIN(strcspn(at, ":=|\n" DIGITS), QUOTE_SIZE / 2);
    while (label > 0 && !is_letter(at[label - 1]) && at[label - 1] != ')') label--;
    return FAIL(error, error->status, "%.*s%s%s", (int)label, at, label ? ": " : "", error->message);
}

static void doubt(const Applier *applier, const char *at, const char *taken) {
    char quote[QUOTE_SIZE];
    reading_warn(applier->reading, "%s %s", statements_quote(applier->statements, at, quote), taken);
}

// Free it.
static char *take_text(const Applier *applier, Statement *statement, NumberKind kind) {
    statement->used = true;
    char *text = statement->words ? text_format("%.*s", (int)statement->length, statement->words)
                                  : prose_respell(&statement->number, kind, applier->commas_group);
    if (!text) (void)FAIL_MEMORY(applier->reading->error);
    return text;
}

static bool take_setting(const Applier *applier, Statement *statement, const char *setting, NumberKind kind) {
    if (!statement || !statement->sureness) return true;
    char *text = take_text(applier, statement, kind);
    bool set = text && builder_set(applier->reading->builder, setting, text, applier->reading->error);
    free(text);
    return set || blame(applier, statement->at);
}

static bool take_wide(const Applier *applier, Statement *statement, NumberKind kind, Wide *value) {
    char *text = take_text(applier, statement, kind);
    bool read = text && number_read_wide(value, text, kind, applier->reading->error);
    free(text);
    return read || blame(applier, statement->at);
}

static bool take_coordinate(const Applier *applier, Statement *statement, mpfr_ptr number) {
    if (!statement->sureness) return true;
    char *text = take_text(applier, statement, NUMBER_SMALL);
    bool read = text && number_read_coordinate(number, text, applier->reading->error);
    free(text);
    return read || blame(applier, statement->at);
}

static bool has_any(const Applier *applier, Quantity first, Quantity last) {
    for (Quantity quantity = first; quantity <= last; quantity++)
        if (applier->stated[quantity].sureness) return true;
    return false;
}

static void move(Statement *to, Statement *from) {
    *to = *from;
    *from = (Statement){0};
}

// With a small "i" and no other centre, "r" and "i" are its parts. Otherwise they are the radius and the limit.
static void settle_letters(const Applier *applier) {
    Statement *stated = applier->stated;
    bool is_small = fabs(prose_rough(&stated[LETTER_I].number)) < FARTHEST_POINT;
    if (stated[LETTER_I].sureness && is_small && !stated[CENTRE_IM].sureness) {
        move(&stated[CENTRE_IM], &stated[LETTER_I]);
        if (!stated[CENTRE_RE].sureness) move(&stated[CENTRE_RE], &stated[LETTER_R]);
    }
    for (Quantity letter = LETTER_N; letter <= LETTER_I; letter++) {
        if (!stated[letter].sureness || stated[ITERATIONS].sureness || (letter == LETTER_I && is_small)) continue;
        doubt(applier, stated[letter].at, "is taken as the iteration limit");
        move(&stated[ITERATIONS], &stated[letter]);
    }
    if (stated[BAILOUT].sureness && !stated[ESCAPE_RADIUS].sureness && prose_rough(&stated[BAILOUT].number) >= 2) {
        doubt(applier, stated[BAILOUT].at, "is taken as the escape radius, not its square");
        move(&stated[ESCAPE_RADIUS], &stated[BAILOUT]);
    }
}

// The real part of the point that is a Julia set's constant, or QUANTITIES if it is no Julia set.
static Quantity find_constant(const Applier *applier) {
    const Statement *julia = &applier->statements->julia;
    if (julia->sureness && strcmp(julia->words, "off") == 0) {
        applier->stated[JULIA_RE].used = applier->stated[JULIA_IM].used = true;
        return QUANTITIES;
    }
    if (has_any(applier, JULIA_RE, JULIA_IM)) return JULIA_RE;
    if (!julia->sureness) return QUANTITIES;
    if (has_any(applier, C_RE, C_IM)) return C_RE;
    bool has_centre = has_any(applier, CENTRE_RE, CENTRE_IM), has_bare = has_any(applier, BARE_RE, BARE_IM);
    if (has_centre && has_bare) return BARE_RE;
    if ((!has_centre && !has_bare) || (has_any(applier, ZOOM, SIZE) && julia->sureness != LABELLED)) {
        doubt(applier, julia->at, "names no constant, so no Julia set is drawn");
        return QUANTITIES;
    }
    Quantity only = has_bare ? BARE_RE : CENTRE_RE;
    if (has_centre)
        doubt(applier, applier->stated[only + !applier->stated[only].sureness].at,
              "is taken as the Julia set's constant, not the centre");
    return only;
}

static bool apply_julia(const Applier *applier) {
    Location *location = &applier->reading->builder->location;
    Quantity constant = find_constant(applier);
    if (constant == QUANTITIES) return true;
    location->julia = true;
    Statement *parts = &applier->stated[constant];
    if (!parts[0].sureness || !parts[1].sureness)
        doubt(applier, parts[!parts[0].sureness].at, "is half a constant, so the other half is 0");
    return take_coordinate(applier, &parts[0], location->julia_c.re) &&
           take_coordinate(applier, &parts[1], location->julia_c.im);
}

// The surest statement of one part of the centre, or NULL.
static Statement *centre_part(const Applier *applier, int part) {
    static const Quantity sources[] = {CENTRE_RE, C_RE, BARE_RE};
    Statement *best = NULL;
    for (int index = 0; index < COUNT_OF(sources); index++) {
        Statement *statement = &applier->stated[sources[index] + part];
        if (!statement->used && statement->sureness > (best ? best->sureness : UNSTATED)) best = statement;
    }
    return best;
}

static bool apply_centre(const Applier *applier) {
    Statement *re = centre_part(applier, 0), *im = centre_part(applier, 1);
    if (!re != !im) doubt(applier, (re ? re : im)->at, "is half a centre, so the other half is the home view's");
    return take_setting(applier, re, "re", NUMBER_SMALL) && take_setting(applier, im, "im", NUMBER_SMALL);
}

static void drop_partial_bounds(const Applier *applier) {
    Statement *sides = &applier->stated[X_MIN];
    if (sides[0].sureness && sides[1].sureness && sides[2].sureness && sides[3].sureness) return;
    for (int side = 0; side < 4; side++) {
        if (sides[side].sureness) statements_puzzle(applier->statements, sides[side].at);
        sides[side].sureness = UNSTATED;
        if (!sides[side].words) sides[side].at = NULL;
    }
}

static bool apply_bounds(const Applier *applier) {
    Statement *sides = &applier->stated[X_MIN];
    if (!sides->sureness) return true;
    char *texts[4];
    bool applied = true;
    for (int side = 0; side < 4; side++)
        applied = (texts[side] = take_text(applier, &sides[side], NUMBER_SMALL)) && applied;
    applied = applied && value_read_bounds(applier->reading->builder, texts, applier->reading->error);
    for (int side = 0; side < 4; side++) free(texts[side]);
    return applied || blame(applier, sides->at);
}

static bool take_zoom(const Applier *applier, Quantity quantity, Wide *zoom) {
    Statement *statement = &applier->stated[quantity];
    Wide value = {0};
    if (!take_wide(applier, statement, quantity <= DEPTH ? NUMBER_ANY : NUMBER_SMALL, &value)) return false;
    double logarithm = CLAMP(wide_to_double(value), -1e7, 1e7);
    bool is_length = quantity >= RADIUS && quantity != LETTER_Z && (quantity != SIZE || wide_less(value, wide_from(4)));
    if (is_length && value.mantissa != 0)
        value = wide_div(wide_from(quantity == RADIUS || quantity == LETTER_R ? 2 : 4), value);
    if (quantity == ZOOM_LOG2) value = wide_exp2(logarithm);
    if (quantity == ZOOM_LOG10)
        value = wide_times(wide_power_of_ten((long)floor(logarithm)), pow(10, logarithm - floor(logarithm)));
    *zoom = value;
    return true;
}

// Another way of giving the size may repeat the first, rounded. A width only fits the frame.
static bool apply_size(const Applier *applier) {
    LocationBuilder *builder = applier->reading->builder;
    Statement *stated = applier->stated;
    Quantity best = ZOOM;
    for (Quantity quantity = ZOOM; quantity <= SIZE; quantity++)
        if (stated[quantity].sureness > stated[best].sureness) best = quantity;
    if (!stated[best].sureness) return true;
    Wide zoom = {0}, other = {0};
    if (!take_zoom(applier, best, &zoom)) return false;
    if (!builder_zoom(builder, zoom, applier->reading->error)) return blame(applier, stated[best].at);
    for (Quantity quantity = ZOOM; quantity <= SIZE; quantity++) {
        if (!stated[quantity].sureness || quantity == best) continue;
        if (!take_zoom(applier, quantity, &other)) return false;
        stated[quantity].used =
            fabs(wide_to_double(wide_div(other, zoom)) - 1) < 0.05 || (quantity == WIDTH && best == HEIGHT);
    }
    if (best == LETTER_Z || best == SIZE)
        doubt(applier, stated[best].at,
              best == SIZE && prose_rough(&stated[best].number) < 4 ? "is taken as the view's height"
                                                                    : "is taken as the zoom");
    if (best != WIDTH && (best != HEIGHT || !stated[WIDTH].sureness)) return true;
    if (!take_wide(applier, &stated[WIDTH], NUMBER_SMALL, &other)) return false;
    Error *error = applier->reading->error;
    return (best == WIDTH ? builder_fit_width(builder, other, error)
                          : builder_fit(builder, other, wide_div(wide_from(4), zoom), error)) ||
           blame(applier, stated[WIDTH].at);
}

// Kalles Fraktaler once wrote "Rotate:" in radians, the other way round.
static bool apply_rotation(const Applier *applier, bool is_kfr) {
    Statement *rotation = &applier->stated[ROTATION];
    double *degrees = &applier->reading->builder->location.rotate;
    if (!rotation->sureness) return true;
    if (!take_setting(applier, rotation, "rotate", NUMBER_SMALL)) return false;
    bool is_old_key =
        is_kfr && !rotation->number.unit && word_is_listed(rotation->at, word_length(rotation->at), "rotate");
    bool is_old = is_old_key && fabs(*degrees) <= 2 * M_PI;
    if (is_old_key && *degrees != 0)
        doubt(applier, rotation->at,
              is_old ? "is taken as radians, as in Kalles Fraktaler"
                     : "is taken as degrees, not as Kalles Fraktaler's radians");
    if (is_old || rotation->number.unit == UNIT_RADIANS) *degrees = fmod(*degrees * (is_old ? -180 : 180) / M_PI, 360);
    return true;
}

static bool apply_frame(const Applier *applier) {
    Location *location = &applier->reading->builder->location;
    for (Quantity side = FRAME_WIDTH; side <= FRAME_HEIGHT; side++) {
        if (!applier->stated[side].sureness) continue;
        char *text = take_text(applier, &applier->stated[side], NUMBER_WHOLE);
        bool read = text && number_read_int(side == FRAME_WIDTH ? &location->width : &location->height, text, 1,
                                            MOST_SIDE, applier->reading->error);
        free(text);
        if (!read) return blame(applier, applier->stated[side].at);
    }
    return true;
}

// "Re:" and "Im:" are Kalles Fraktaler's keys, and "real" and "imag" rust-fractal's. Both draw downwards.
static bool apply_place(const Applier *applier) {
    Statements *statements = applier->statements;
    Statement *stated = applier->stated;
    bool is_kfr = statements->has_colons && !statements->has_own_key;
    if (is_kfr || (statements->has_real && statements->has_imag && stated[ZOOM].sureness))
        applier->reading->builder->location.flip = true;
    for (const Setting *setting = location_settings; setting->name; setting++)
        if (!take_setting(applier, statements_setting(statements, setting->name), setting->name, NUMBER_ANY))
            return false;
    if (statements->multibrot && !stated[POWER].sureness) doubt(applier, statements->multibrot, "names no power");
    if (statements->dash && !statements->dashes_part)
        doubt(applier, statements->dash, "is taken as a positive number after a dash");
    stated[PERIOD].used = true;
    return apply_julia(applier) && apply_bounds(applier) && apply_centre(applier) && apply_size(applier) &&
           apply_rotation(applier, is_kfr) && apply_frame(applier) &&
           take_setting(applier, &stated[ITERATIONS], "iterations", NUMBER_WHOLE) &&
           take_setting(applier, &stated[POWER], "power", NUMBER_SMALL) &&
           take_setting(applier, &stated[ESCAPE_RADIUS], "escape-radius", NUMBER_ANY);
}

// Text that names no place, such as a limit, changes only what it names, and a point alone only the centre.
static Found start(const Applier *applier) {
    Statements *statements = applier->statements;
    bool has_point = has_any(applier, CENTRE_RE, C_IM) || has_any(applier, BARE_RE, BARE_IM);
    bool names_place = has_any(applier, JULIA_RE, JULIA_IM) || has_any(applier, X_MIN, SIZE) ||
                       applier->stated[POWER].sureness > IN_COMMENT || (has_point && !statements->moves_only) ||
                       statements->julia.sureness;
    bool has_more = has_any(applier, FRAME_WIDTH, ROTATION) || has_any(applier, ESCAPE_RADIUS, BAILOUT);
    for (const Setting *setting = location_settings; setting->name; setting++) {
        Sureness sureness = statements_setting(statements, setting->name)->sureness;
        names_place = names_place || (sureness && mscope_names_place(setting->name));
        has_more = has_more || (sureness && !mscope_names_look(setting->name));
    }
    if (names_place) reading_start_place(applier->reading);
    return names_place || has_more ? FOUND_LOCATION : has_point ? FOUND_POINT : FOUND_PALETTE;
}

static bool refuse_nothing(const Applier *applier) {
    const Statements *statements = applier->statements;
    const char *stray = statements->first_stray;
    ProseNumber point[2];
    char quote[QUOTE_SIZE];
    if (!stray || statements->puzzle_count > 1)
        return REFUSE(applier->reading, 0, NOTHING_FOUND "%s%s", *statements->puzzles ? "; not understood: " : "",
                      statements->puzzles);
    const char *cause = !prose_point(point, stray, JOINS_IN_LIST) ? "is not a point, such as -0.75,0.1 or -0.75 + 0.1i"
                        : *point[0].end == ',' && is_digit(point[0].end[1]) && !point[0].has_fraction
                            ? "is ambiguous, as it may be one number or two"
                            : "is far from any fractal";
    return REFUSE(applier->reading, statements_line(statements, stray), "%s %s",
                  statements_quote(statements, stray, quote), cause);
}

static bool check_statements(const Applier *applier) {
    Statements *statements = applier->statements;
    Reading *reading = applier->reading;
    char quote[QUOTE_SIZE];
    if (statements->foreign)
        return REFUSE(reading, statements_line(statements, statements->foreign), "cannot draw the formula %.*s",
                      (int)word_length(statements->foreign), statements->foreign);
    if (statements->clash[0])
        return REFUSE(reading, statements_line(statements, statements->clash[1]), "%s has another value on line %d",
                      statements_quote(statements, statements->clash[1], quote),
                      statements_line(statements, statements->clash[0]));
    const char *meant = statements->slip_of;
    if (meant && !(names_match(meant, "zoom") && has_any(applier, ZOOM, SIZE)) &&
        !(names_match(meant, "iterations") && applier->stated[ITERATIONS].sureness))
        return REFUSE(reading, statements_line(statements, statements->slip), "unknown key \"%.*s\"; did you mean %s?",
                      (int)word_length(statements->slip), statements->slip, meant);
    for (Quantity quantity = 0; quantity < QUANTITIES; quantity++) {
        Statement *bad = &applier->stated[quantity];
        if (bad->sureness || !bad->at || (quantity <= CENTRE_IM && centre_part(applier, (int)quantity))) continue;
        if (quantity == CENTRE_RE && is_letter(*bad->words) && !applier->stated[CENTRE_IM].at) continue; // a subject
        if (bad->length && take_wide(applier, bad, NUMBER_SMALL, &(Wide){0})) continue;
        if (bad->length) return false;
        (void)FAIL(reading->error, STATUS_BAD_INPUT, "the value is missing");
        return blame(applier, bad->at);
    }
    return true;
}

// Any program's settings have a width or a size, and any table of figures has two that could be a point.
static bool has_substance(const Applier *applier) {
    const Statements *statements = applier->statements;
    if (has_any(applier, CENTRE_RE, JULIA_IM) || has_any(applier, X_MIN, MAGNIFICATION) ||
        has_any(applier, ITERATIONS, ITERATIONS))
        return true;
    if (has_any(applier, BARE_RE, BARE_IM)) return statements->figures <= 1;
    return statements->numbers > has_any(applier, PERIOD, PERIOD) && !statements->puzzle_count;
}

static bool has_decimal_point(const char *text) {
    while ((text = strchr(text, '.')))
        if (is_digit(*++text)) return true;
    return false;
}

bool statements_apply(Statements *statements, const PaletteChoice *colors, Reading *reading) {
    Applier applier = {statements, statements->quantities, reading, has_decimal_point(statements->text)};
    settle_letters(&applier);
    drop_partial_bounds(&applier);
    if (!check_statements(&applier)) return false;
    bool has_colors = colors->stop_count >= 2 && !statements_setting(statements, "palette")->sureness;
    if (!has_substance(&applier) && !has_colors) return refuse_nothing(&applier);
    reading->report.found = statements->numbers ? start(&applier) : FOUND_PALETTE;
    if (has_colors) *reading_start_palette(reading) = *colors;
    if (statements->numbers && !apply_place(&applier)) return false;
    for (const Statement *statement = applier.stated; statement < applier.stated + QUANTITIES; statement++)
        if (statement->sureness && !statement->used) statements_puzzle(statements, statement->at);
    if (*statements->puzzles) reading_warn(reading, "not understood or not used: %s", statements->puzzles);
    return true;
}
