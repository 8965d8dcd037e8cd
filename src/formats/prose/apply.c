// Settles what the statements mean together, and gives that to the builder.
#include <stdlib.h>

#include "formats/prose/statements.h"
#include "formats/settings/values.h"
#include "text/text.h"

// Beyond these, a number was more likely meant in another sense than ours.
enum { FARTHEST_LIKELY = 4, LEAST_LIKELY_LIMIT = 10 };
static const double least_likely_zoom = 0.3;

typedef struct {
    Statements *statements;
    Statement *stated; // by quantity
    Reading *reading;
    bool commas_group;
} Resolver;

static bool blame(const Resolver *resolver, const char *at) {
    Error *error = resolver->reading->error;
    resolver->reading->line = statements_line(resolver->statements, at);
    size_t label = MIN(strcspn(at, ":=|\n" DIGITS), QUOTE_SIZE / 2);
    while (label > 0 && !is_letter(at[label - 1]) && at[label - 1] != ')') label--;
    return FAIL(error, error->status, "%.*s%s%s", (int)label, at, label ? ": " : "", error->message);
}

static void warn_of_guess(const Resolver *resolver, const char *at, const char *taken) {
    char quote[QUOTE_SIZE];
    reading_warn(resolver->reading, "%s %s", statements_quote(resolver->statements, at, quote), taken);
}

// Free it.
static char *take_text(const Resolver *resolver, Statement *statement, NumberKind kind) {
    statement->used = true;
    char *text = statement->words ? text_format("%.*s", (int)statement->length, statement->words)
                                  : prose_respell(&statement->number, kind, resolver->commas_group);
    if (!text) (void)FAIL_MEMORY(resolver->reading->error);
    return text;
}

static bool take_setting(const Resolver *resolver, Statement *statement, const char *setting, NumberKind kind) {
    if (!statement || !statement->confidence) return true;
    char *text = take_text(resolver, statement, kind);
    bool set = text && builder_set(resolver->reading->builder, setting, text, resolver->reading->error);
    free(text);
    return set || blame(resolver, statement->at);
}

static bool take_wide(const Resolver *resolver, Statement *statement, NumberKind kind, Wide *value) {
    char *text = take_text(resolver, statement, kind);
    bool read = text && number_read_wide(value, text, kind, resolver->reading->error);
    free(text);
    return read || blame(resolver, statement->at);
}

static bool take_coordinate(const Resolver *resolver, Statement *statement, mpfr_ptr number) {
    if (!statement->confidence) return true;
    char *text = take_text(resolver, statement, NUMBER_SMALL);
    bool read = text && number_read_coordinate(number, text, resolver->reading->error);
    free(text);
    return read || blame(resolver, statement->at);
}

static bool has_any(const Resolver *resolver, Quantity first, Quantity last) {
    return statements_have(resolver->statements, first, last);
}

static void move(Statement *to, Statement *from) {
    *to = *from;
    *from = (Statement){0};
}

// With a small "i" and no other centre, "r" and "i" are its parts. Otherwise they are the radius and the limit.
static void settle_letters(const Resolver *resolver) {
    Statement *stated = resolver->stated;
    bool is_small = fabs(prose_rough(&stated[LETTER_I].number)) < FARTHEST_POINT;
    if (stated[LETTER_I].confidence && is_small && !stated[CENTRE_IM].confidence) {
        move(&stated[CENTRE_IM], &stated[LETTER_I]);
        if (!stated[CENTRE_RE].confidence) move(&stated[CENTRE_RE], &stated[LETTER_R]);
    }
    for (Quantity letter = LETTER_N; letter <= LETTER_I; letter++) {
        if (!stated[letter].confidence || stated[ITERATIONS].confidence || (letter == LETTER_I && is_small)) continue;
        warn_of_guess(resolver, stated[letter].at, "is taken as the iteration limit");
        move(&stated[ITERATIONS], &stated[letter]);
    }
    if (stated[BAILOUT].confidence && !stated[ESCAPE_RADIUS].confidence && prose_rough(&stated[BAILOUT].number) >= 2) {
        warn_of_guess(resolver, stated[BAILOUT].at, "is taken as the escape radius, not its square");
        move(&stated[ESCAPE_RADIUS], &stated[BAILOUT]);
    }
}

// "5M" is five million, unless the coordinates end in an m too.
static void settle_millions(const Resolver *resolver) {
    for (Quantity quantity = CENTRE_RE; quantity <= Y_MAX; quantity++)
        if (resolver->stated[quantity].number.ends_in_m) return;
    for (Statement *statement = resolver->stated; statement < resolver->stated + QUANTITIES; statement++) {
        ProseNumber *number = &statement->number;
        if (!number->ends_in_m) continue;
        number->decades += 6;
        if (*number->digits_end != 'M' || *number->end == ';')
            warn_of_guess(resolver, statement->at, "is taken as millions");
    }
}

// A program that saves all of its state has a Julia constant in every mode.
static bool is_in_other_mode(const Resolver *resolver) {
    Statements *statements = resolver->statements;
    const Statement *formula = statements_setting(statements, "formula");
    if (!statements->kind || !formula->words || statements->julia.confidence > IN_COMMENT) return false;
    return text_starts_with(formula->words, "mandelbrot") || has_any(resolver, CENTRE_RE, CENTRE_IM);
}

static bool is_julia_off(const Statements *statements) {
    return statements->julia.confidence && strcmp(statements->julia.words, "off") == 0;
}

// The real part of the point that is a Julia set's constant, or QUANTITIES if it is no Julia set.
static Quantity find_constant(const Resolver *resolver) {
    const Statement *julia = &resolver->statements->julia;
    if (is_julia_off(resolver->statements)) {
        resolver->stated[JULIA_RE].used = resolver->stated[JULIA_IM].used = true;
        return QUANTITIES;
    }
    if (has_any(resolver, JULIA_RE, JULIA_IM)) return is_in_other_mode(resolver) ? QUANTITIES : JULIA_RE;
    if (!julia->confidence) return QUANTITIES;
    if (has_any(resolver, C_RE, C_IM)) return C_RE;
    bool has_centre = has_any(resolver, CENTRE_RE, CENTRE_IM), has_bare = has_any(resolver, BARE_RE, BARE_IM);
    if (has_centre && has_bare) return BARE_RE;
    if ((!has_centre && !has_bare) || (has_any(resolver, ZOOM, SIZE) && julia->confidence != LABELLED)) {
        warn_of_guess(resolver, julia->at, "names no constant, so no Julia set is drawn");
        return QUANTITIES;
    }
    Quantity only = has_bare ? BARE_RE : CENTRE_RE;
    if (has_centre)
        warn_of_guess(resolver, resolver->stated[only + !resolver->stated[only].confidence].at,
                      "is taken as the Julia set's constant, not the centre");
    return only;
}

// Beside a centre, with nothing to say which set is shown, keys such as "juliaX" may be those of a mode that is off.
static bool may_be_idle(const Resolver *resolver, const Statement parts[2]) {
    const Statements *statements = resolver->statements;
    if (statements->julia.confidence || !parts[0].confidence || !has_any(resolver, CENTRE_RE, CENTRE_IM)) return false;
    return statements->doubts_formula || (parts[0].at != parts[1].at && to_lower(*parts[0].at) == 'j');
}

static bool apply_julia(const Resolver *resolver) {
    Location *location = &resolver->reading->builder->location;
    Quantity constant = find_constant(resolver);
    if (is_julia_off(resolver->statements)) location->julia = false; // which a named formula may have turned on
    if (constant == QUANTITIES) return true;
    location->julia = true;
    Statement *parts = &resolver->stated[constant];
    if (may_be_idle(resolver, parts)) warn_of_guess(resolver, parts[0].at, "is taken as asking for a Julia set");
    if (!parts[0].confidence || !parts[1].confidence)
        warn_of_guess(resolver, parts[!parts[0].confidence].at, "is half a constant, so the other half is 0");
    return take_coordinate(resolver, &parts[0], location->julia_c.re) &&
           take_coordinate(resolver, &parts[1], location->julia_c.im);
}

// The surest statement of one part of the centre, or NULL.
static Statement *centre_part(const Resolver *resolver, int part) {
    static const Quantity sources[] = {CENTRE_RE, C_RE, BARE_RE};
    Statement *best = NULL;
    for (int index = 0; index < COUNT_OF(sources); index++) {
        Statement *statement = &resolver->stated[sources[index] + part];
        if (!statement->used && statement->confidence > (best ? best->confidence : UNSTATED)) best = statement;
    }
    return best;
}

static bool is_far_out(const Statement *coordinate) {
    return fabs(prose_rough(&coordinate->number)) > FARTHEST_LIKELY;
}

static bool apply_centre(const Resolver *resolver) {
    Statement *re = centre_part(resolver, 0), *im = centre_part(resolver, 1);
    if (!re != !im)
        warn_of_guess(resolver, (re ? re : im)->at, "is half a centre, so the other half is the home view's");
    const Statement *far = re && is_far_out(re) ? re : im && is_far_out(im) ? im : NULL;
    if (far) warn_of_guess(resolver, far->at, "is taken as the centre, though that is far from the fractal");
    return take_setting(resolver, re, "re", NUMBER_SMALL) && take_setting(resolver, im, "im", NUMBER_SMALL);
}

static void drop_partial_bounds(const Resolver *resolver) {
    Statement *sides = &resolver->stated[X_MIN];
    if (sides[0].confidence && sides[1].confidence && sides[2].confidence && sides[3].confidence) return;
    for (int side = 0; side < 4; side++) {
        if (sides[side].confidence) statements_note_unread(resolver->statements, sides[side].at);
        sides[side].confidence = UNSTATED;
        if (!sides[side].words) sides[side].at = NULL;
    }
}

static bool apply_bounds(const Resolver *resolver) {
    Statement *sides = &resolver->stated[X_MIN];
    if (!sides->confidence) return true;
    char *texts[4];
    bool applied = true;
    for (int side = 0; side < 4; side++)
        applied = (texts[side] = take_text(resolver, &sides[side], NUMBER_SMALL)) && applied;
    applied = applied && value_read_bounds(resolver->reading->builder, texts, resolver->reading->error);
    for (int side = 0; side < 4; side++) free(texts[side]);
    return applied || blame(resolver, sides->at);
}

static bool take_zoom(const Resolver *resolver, Quantity quantity, Wide *zoom) {
    Statement *statement = &resolver->stated[quantity];
    Wide value = {0};
    if (!take_wide(resolver, statement, quantity <= DEPTH ? NUMBER_ANY : NUMBER_SMALL, &value)) return false;
    double logarithm = CLAMP(wide_to_double(value), -1e7, 1e7);
    bool is_length = quantity >= RADIUS && quantity != LETTER_Z && (quantity != SIZE || wide_less(value, wide_from(4)));
    bool is_half = quantity == RADIUS || quantity == HALF_WIDTH || quantity == LETTER_R;
    if (is_length && value.mantissa != 0) value = wide_div(wide_from(is_half ? 2 : 4), value);
    if (quantity == ZOOM_LOG2) value = wide_exp2(logarithm);
    if (quantity == ZOOM_LOG10)
        value = wide_times(wide_power_of_ten((long)floor(logarithm)), pow(10, logarithm - floor(logarithm)));
    *zoom = value;
    return true;
}

static void warn_of_size(const Resolver *resolver, Quantity quantity, Wide zoom) {
    const Statement *size = &resolver->stated[quantity];
    bool is_height = quantity == SIZE && prose_rough(&size->number) < 4;
    if (wide_less(zoom, wide_from(least_likely_zoom)))
        warn_of_guess(resolver, size->at,
                      quantity <= DEPTH || quantity == LETTER_Z
                          ? "is taken as the zoom, which leaves the fractal tiny: write radius if it is the view's size"
                          : "is taken as the view's size, which leaves the fractal tiny");
    else if (quantity == LETTER_Z || quantity == SIZE || (quantity == DEPTH && !size->number.has_exponent))
        warn_of_guess(resolver, size->at, is_height ? "is taken as the view's height" : "is taken as the zoom");
    else if (quantity <= DEPTH && size->at > resolver->statements->text && is_one_of(size->at[-1], "?&"))
        warn_of_guess(resolver, size->at, "is taken as our zoom, though this site may count it otherwise");
}

static Wide span_at(Wide zoom) {
    return wide_div(wide_from(4), zoom);
}

// Another way of giving the size may repeat the first, rounded. A width only fits the frame.
static bool apply_size(const Resolver *resolver) {
    LocationBuilder *builder = resolver->reading->builder;
    Error *error = resolver->reading->error;
    Statement *stated = resolver->stated;
    Quantity best = ZOOM;
    for (Quantity quantity = ZOOM; quantity <= SIZE; quantity++)
        if (stated[quantity].confidence > stated[best].confidence) best = quantity;
    if (!stated[best].confidence) return true;
    Wide zoom = {0}, other = {0};
    if (!take_zoom(resolver, best, &zoom)) return false;
    if (!builder_zoom(builder, zoom, error)) return blame(resolver, stated[best].at);
    warn_of_size(resolver, best, zoom);
    for (Quantity quantity = ZOOM; quantity <= SIZE; quantity++) {
        if (!stated[quantity].confidence || quantity == best) continue;
        if (!take_zoom(resolver, quantity, &other)) return false;
        bool completes = (quantity == WIDTH && best == HEIGHT) || (quantity == HALF_WIDTH && best == RADIUS);
        stated[quantity].used = completes || fabs(wide_to_double(wide_div(other, zoom)) - 1) < 0.05;
        if (completes &&
            !(builder_zoom(builder, other, error) && builder_fit(builder, span_at(other), span_at(zoom), error)))
            return blame(resolver, stated[quantity].at);
    }
    return (best != WIDTH && best != HALF_WIDTH) || builder_fit_width(builder, span_at(zoom), error) ||
           blame(resolver, stated[best].at);
}

// Kalles Fraktaler once wrote "Rotate:" in radians, the other way round.
static bool apply_rotation(const Resolver *resolver, bool is_kfr) {
    Statement *rotation = &resolver->stated[ROTATION];
    double *degrees = &resolver->reading->builder->location.rotate;
    if (!rotation->confidence) return true;
    if (!take_setting(resolver, rotation, "rotate", NUMBER_SMALL)) return false;
    bool is_old_key =
        is_kfr && !rotation->number.unit && word_is_listed(rotation->at, word_length(rotation->at), "rotate");
    bool is_old = is_old_key && fabs(*degrees) <= 2 * M_PI;
    if (is_old_key && *degrees != 0)
        warn_of_guess(resolver, rotation->at,
                      is_old ? "is taken as radians, as in Kalles Fraktaler"
                             : "is taken as degrees, not as Kalles Fraktaler's radians");
    if (!is_old_key && !rotation->number.unit && *degrees != round(*degrees) && fabs(*degrees) <= 2 * M_PI)
        warn_of_guess(resolver, rotation->at, "is taken as degrees, not radians");
    if (is_old || rotation->number.unit == UNIT_RADIANS) *degrees = fmod(*degrees * (is_old ? -180 : 180) / M_PI, 360);
    return true;
}

static bool apply_frame(const Resolver *resolver) {
    Location *location = &resolver->reading->builder->location;
    for (Quantity side = FRAME_WIDTH; side <= FRAME_HEIGHT; side++) {
        if (!resolver->stated[side].confidence) continue;
        char *text = take_text(resolver, &resolver->stated[side], NUMBER_WHOLE);
        bool read = text && number_read_int(side == FRAME_WIDTH ? &location->width : &location->height, text, 1,
                                            MOST_SIDE, resolver->reading->error);
        free(text);
        if (!read) return blame(resolver, resolver->stated[side].at);
    }
    return true;
}

// A typed formula has no use for it, unless it calls its power p.
static bool apply_power(const Resolver *resolver) {
    Statement *power = &resolver->stated[POWER];
    Reading *reading = resolver->reading;
    const char *step = source_text(reading->builder->location.source, SOURCE_STEP);
    if (!*step) return take_setting(resolver, power, "power", NUMBER_SMALL);
    if (!power->confidence || !strstr(step, "z^p")) return true;
    char *number = take_text(resolver, power, NUMBER_SMALL), *text = number ? text_format("p = %s", number) : NULL;
    bool set = text ? builder_set(reading->builder, "param", text, reading->error) : FAIL_MEMORY(reading->error);
    free(number);
    free(text);
    return set || blame(resolver, power->at);
}

static void warn_of_doubts(const Resolver *resolver) {
    Statements *statements = resolver->statements;
    const Statement *formula = statements_setting(statements, "formula"), *limit = &resolver->stated[ITERATIONS];
    if (statements->multibrot && !resolver->stated[POWER].confidence)
        warn_of_guess(resolver, statements->multibrot, "names no power");
    if (statements->dash && !statements->dashes_part)
        warn_of_guess(resolver, statements->dash, "is taken as a positive number after a dash");
    if (formula->confidence == IN_PROSE && statements->doubts_formula)
        warn_of_guess(resolver, formula->at, "is taken as the formula");
    if (limit->confidence && prose_rough(&limit->number) < LEAST_LIKELY_LIMIT)
        warn_of_guess(resolver, limit->at, "is taken as the iteration limit, though that is very low");
}

// "Re:" and "Im:" are Kalles Fraktaler's keys, and "real" and "imag" rust-fractal's. Both draw downwards.
static bool apply_place(const Resolver *resolver) {
    Statements *statements = resolver->statements;
    Statement *stated = resolver->stated;
    bool is_kfr = statements->has_colons && !statements->has_own_key;
    if (is_kfr || (statements->has_real && statements->has_imag && stated[ZOOM].confidence))
        resolver->reading->builder->location.flip = true;
    for (const Setting *setting = location_settings; setting->name; setting++)
        if (!take_setting(resolver, statements_setting(statements, setting->name), setting->name, NUMBER_ANY))
            return false;
    warn_of_doubts(resolver);
    stated[PERIOD].used = true;
    return apply_julia(resolver) && apply_bounds(resolver) && apply_centre(resolver) && apply_size(resolver) &&
           apply_rotation(resolver, is_kfr) && apply_frame(resolver) &&
           take_setting(resolver, &stated[ITERATIONS], "iterations", NUMBER_WHOLE) && apply_power(resolver) &&
           take_setting(resolver, &stated[ESCAPE_RADIUS], "escape-radius", NUMBER_ANY);
}

// Text that names no place, such as a limit, changes only what it names, and a point alone only the centre.
static Found start(const Resolver *resolver) {
    Statements *statements = resolver->statements;
    bool has_point = has_any(resolver, CENTRE_RE, C_IM) || has_any(resolver, BARE_RE, BARE_IM);
    bool names_place = has_any(resolver, JULIA_RE, JULIA_IM) || has_any(resolver, X_MIN, SIZE) ||
                       resolver->stated[POWER].confidence > IN_COMMENT || (has_point && !statements->moves_only) ||
                       statements->julia.confidence;
    bool has_more = has_any(resolver, FRAME_WIDTH, ROTATION) || has_any(resolver, ESCAPE_RADIUS, BAILOUT);
    for (const Setting *setting = location_settings; setting->name; setting++) {
        Confidence confidence = statements_setting(statements, setting->name)->confidence;
        names_place = names_place || (confidence && setting->kind == SETTING_OF_PLACE);
        has_more = has_more || (confidence && setting->kind != SETTING_OF_LOOK);
    }
    if (names_place) reading_start_place(resolver->reading);
    return names_place || has_more ? FOUND_LOCATION : has_point ? FOUND_POINT : FOUND_PALETTE;
}

static bool refuse_nothing(const Resolver *resolver) {
    const Statements *statements = resolver->statements;
    const char *stray = statements->first_stray;
    ProseNumber point[2];
    char quote[QUOTE_SIZE];
    if (!stray || statements->unread_count > 1)
        return REFUSE(resolver->reading, 0, NOTHING_FOUND "%s%s", *statements->unread ? "; not understood: " : "",
                      statements->unread);
    const char *cause = !prose_point(point, stray, JOINS_IN_LIST) ? "is not a point, such as -0.75,0.1 or -0.75 + 0.1i"
                        : *point[0].end == ',' && is_digit(point[0].end[1]) && !point[0].has_fraction
                            ? "is ambiguous, as it may be one number or two"
                            : "is far from any fractal";
    return REFUSE(resolver->reading, statements_line(statements, stray), "%s %s",
                  statements_quote(statements, stray, quote), cause);
}

static bool check_statements(const Resolver *resolver) {
    Statements *statements = resolver->statements;
    Reading *reading = resolver->reading;
    char quote[QUOTE_SIZE];
    if (statements->unsupported)
        return REFUSE(reading, statements_line(statements, statements->unsupported), "cannot draw the formula %.*s",
                      (int)word_length(statements->unsupported), statements->unsupported);
    if (statements->clash[0])
        return REFUSE(reading, statements_line(statements, statements->clash[1]), "%s has another value on line %d",
                      statements_quote(statements, statements->clash[1], quote),
                      statements_line(statements, statements->clash[0]));
    const char *meant = statements->typo_of;
    if (meant && !(names_match(meant, "zoom") && has_any(resolver, ZOOM, SIZE)) &&
        !(names_match(meant, "iterations") && resolver->stated[ITERATIONS].confidence))
        return REFUSE(reading, statements_line(statements, statements->typo), "unknown key \"%.*s\"; did you mean %s?",
                      (int)word_length(statements->typo), statements->typo, meant);
    for (Quantity quantity = 0; quantity < QUANTITIES; quantity++) {
        Statement *bad = &resolver->stated[quantity];
        if (bad->confidence || !bad->at || (quantity <= CENTRE_IM && centre_part(resolver, (int)quantity))) continue;
        if (quantity == CENTRE_RE && is_letter(*bad->words) && !resolver->stated[CENTRE_IM].at) continue; // a subject
        if (bad->length && take_wide(resolver, bad, NUMBER_SMALL, &(Wide){0})) continue;
        if (bad->length) return false;
        (void)FAIL(reading->error, STATUS_BAD_INPUT, "the value is missing");
        return blame(resolver, bad->at);
    }
    return true;
}

// Any program's settings have a width or a size, and any table of figures has two that could be a point.
static bool has_substance(const Resolver *resolver) {
    const Statements *statements = resolver->statements;
    if (has_any(resolver, CENTRE_RE, JULIA_IM) || has_any(resolver, X_MIN, MAGNIFICATION) ||
        has_any(resolver, ITERATIONS, ITERATIONS))
        return true;
    if (has_any(resolver, BARE_RE, BARE_IM)) return statements->figures <= 1;
    if (statements_setting(resolver->statements, "bounds")->confidence) return true;
    return statements->numbers > has_any(resolver, PERIOD, PERIOD) && !statements->unread_count;
}

static bool is_guess(const Resolver *resolver, const Statement *statement) {
    bool is_remark =
        statement->confidence == IN_COMMENT && statement->is_key && resolver->stated[CENTRE_RE].confidence > IN_COMMENT;
    return statement->confidence == QUALIFIED || statement->has_rival || is_remark;
}

static void warn_of_rest(const Resolver *resolver) {
    Statements *statements = resolver->statements;
    char guesses[sizeof statements->unread / 2] = "", quote[QUOTE_SIZE];
    for (const Statement *statement = resolver->stated; statement < resolver->stated + QUANTITIES; statement++) {
        if (statement->confidence && !statement->used) statements_note_unread(statements, statement->at);
        if (is_guess(resolver, statement) && statement->used && statement - resolver->stated != PERIOD &&
            !strstr(guesses, statements_quote(statements, statement->at, quote)))
            list_append(guesses, sizeof guesses, quote);
    }
    if (*guesses) reading_warn(resolver->reading, "taken by a guess: %s", guesses);
    if (*statements->unread) reading_warn(resolver->reading, "not understood or not used: %s", statements->unread);
}

static bool has_decimal_point(const char *text) {
    while ((text = strchr(text, '.')))
        if (is_digit(*++text)) return true;
    return false;
}

bool statements_apply(Statements *statements, const PaletteChoice *colors, Reading *reading) {
    Resolver resolver = {statements, statements->quantities, reading, has_decimal_point(statements->text)};
    settle_millions(&resolver);
    settle_letters(&resolver);
    drop_partial_bounds(&resolver);
    if (!check_statements(&resolver)) return false;
    bool has_colors = colors->stop_count >= 2 && !statements_setting(statements, "palette")->confidence;
    if (!has_substance(&resolver) && !has_colors) return refuse_nothing(&resolver);
    reading->report.found = statements->numbers ? start(&resolver) : FOUND_PALETTE;
    if (has_colors) *reading_start_palette(reading) = *colors;
    if (statements->numbers && !apply_place(&resolver)) return false;
    warn_of_rest(&resolver);
    return true;
}
