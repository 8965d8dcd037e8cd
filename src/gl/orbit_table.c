#include "gl/orbit_table.h"

#include <stdio.h>

enum { WIDTH = 1 << TABLE_WIDTH_BITS, MOST_ROWS = 4096, ROWS_A_MIB = (1 << 20) / WIDTH / sizeof(Texel) };
enum { MIRRORS = 1, ON_AXIS = 2, SETTLED_BITS = 10 };

// Sends the table a row at a time.
typedef struct {
    Texel row[WIDTH];
    int written;
} Writer;

// Where an orbit's arrays begin, and the texels of an entry of each.
typedef struct {
    const ReferenceOrbit *orbit;
    int point_texels, station_texels, first_bla_count, series_count;
    int64_t points, stations, series, blas, first_blas, end;

} Layout;

static void put(Writer *writer, Texel texel) {
    writer->row[writer->written % WIDTH] = texel;
    if (++writer->written % WIDTH == 0)
        glTexSubImage2D(GL_TEXTURE_2D, 0, 0, writer->written / WIDTH - 1, WIDTH, 1, GL_RGBA_INTEGER, GL_UNSIGNED_INT,
                        writer->row);
}

static void put_some(Writer *writer, const Texel *texels, int count) {
    for (int i = 0; i < count; i++) put(writer, texels[i]);
}

static int32_t narrow(int64_t exponent) {
    return (int32_t)CLAMP(exponent, ZERO_EXPONENT, -ZERO_EXPONENT);
}

static void put_point(Writer *writer, const OrbitPoint *at, int texel_count) {
    WideParts z = at->z, power = at->power;
    Texel texels[] = {
        texel_pair(z.re.mantissa, z.im.mantissa),
        {.ints = {narrow(z.re.exponent), narrow(z.im.exponent), narrow(power.re.exponent), narrow(power.im.exponent)}},
        texel_pair(power.re.mantissa, power.im.mantissa)};
    put_some(writer, texels, texel_count);
}

static void put_leg_point(Writer *writer, const Layout *layout, int32_t index) {
    const double *z = layout->orbit->z[index], *power = layout->orbit->powers ? layout->orbit->powers[index] : z;
    if (layout->point_texels == 1)
        put(writer, texel_pair(z[0], z[1]));
    else
        put_point(writer, &(OrbitPoint){{wide_from(z[0]), wide_from(z[1])}, {wide_from(power[0]), wide_from(power[1])}},
                  layout->point_texels);
}

static void put_station(Writer *writer, const Layout *layout, const OrbitPoint *at, Wide excess) {
    Texel texel = texel_pair(excess.mantissa, 0);
    texel.ints[1] = narrow(excess.exponent);
    put(writer, texel);
    put_point(writer, at, layout->station_texels - 1);
}

// In the order of Horner's rule.
static void put_series(Writer *writer, const Series *series) {
    for (int i = SERIES_ORDER; i >= 0; i--) {
        for (int j = SERIES_ORDER - i; j >= !i; j--) {
            const double *term = series->terms[series_place(i, j)];
            put(writer, i + j == 1 ? texel_pair(1, 0) : texel_pair(term[0], term[1]));
        }
    }
}

static int32_t bla_place(const Layout *layout, int32_t index) {
    return index == NO_BLA ? NO_BLA : (int32_t)layout->blas + index * BLA_TEXELS;
}

static void put_bla(Writer *writer, const Layout *layout, const Bla *bla, bool is_leg) {
    int64_t middle = is_leg ? layout->points + (int64_t)bla->middle * layout->point_texels
                            : layout->stations + (int64_t)bla->middle * layout->station_texels;
    // The shader tests one pair of sizes.
    bool series = bla->series != NO_SERIES && bla->series_q_size >= bla->q_size && bla->series_dc_size >= bla->dc_size;
    int32_t flags = (bla->mirrors ? MIRRORS : 0) | (layout->orbit->on_axis ? ON_AXIS : 0);
    Texel texels[] = {
        {.ints = {series ? bla->series_q_size : bla->q_size, series ? bla->series_dc_size : bla->dc_size,
                  bla_place(layout, bla->first), flags}},
        {.ints = {(int32_t)middle, bla_place(layout, bla->second), count_high(bla->steps), count_low(bla->steps)}},
        {.ints = {narrow(bla->a.exponent), narrow(bla->b.exponent), narrow(bla->b_mirrored.exponent)}},
        texel_pair(bla->a.re, bla->a.im),
        texel_pair(bla->b.re, bla->b.im),
        texel_pair(bla->b_mirrored.re, bla->b_mirrored.im)};
    if (may_have_series(&layout->orbit->formula))
        texels[BLA_TEXELS - 1] =
            (Texel){.ints = {bla->q_size, bla->dc_size,
                             series ? (int32_t)layout->series + bla->series * SERIES_TERMS : NO_SERIES}};
    put_some(writer, texels, BLA_TEXELS);
}

// The root, its first half, and so on down to the shortest that is ever of use.
static int count_first_blas(const ReferenceOrbit *orbit) {
    int count = 0, useful = 0;
    for (int32_t index = orbit->root; index != NO_BLA; index = orbit->blas[index].first) {
        count++;
        if (orbit->blas[index].dc_size != BLA_NEVER_VALID || orbit->blas[index].series != NO_SERIES) useful = count;
    }
    return useful ? useful : count;
}

static void put_first_blas(Writer *writer, const Layout *layout) {
    const ReferenceOrbit *orbit = layout->orbit;
    for (int depth = layout->first_bla_count - 1; depth >= 0; depth--) {
        const Bla *bla = &orbit->blas[orbit->root];
        for (int i = 0; i < depth; i++) bla = &orbit->blas[bla->first];
        put_bla(writer, layout, bla, bla->first == NO_BLA);
    }
    Bla ending = {.steps = orbit->steps + 1,
                  .dc_size = BLA_NEVER_VALID,
                  .first = orbit->root,
                  .second = NO_BLA,
                  .series = NO_SERIES,
                  .middle = orbit->station_count - 1};
    put_bla(writer, layout, &ending, false);
}

static Layout lay_out(const ShaderKind *kind, const ReferenceOrbit *orbit, int64_t start) {
    Layout layout = {orbit, point_texels(&kind->formula), .points = start, .first_bla_count = count_first_blas(orbit)};
    layout.station_texels = 1 + MAX(layout.point_texels, 2);
    layout.stations = layout.points + (int64_t)orbit->point_count * layout.point_texels;
    layout.series = layout.stations + (int64_t)orbit->station_count * layout.station_texels;
    for (int32_t i = 0; i < orbit->bla_count; i++)
        layout.series_count = MAX(layout.series_count, orbit->blas[i].series + 1);
    layout.blas = layout.series + (int64_t)layout.series_count * SERIES_TERMS;
    layout.first_blas = layout.blas + (int64_t)orbit->bla_count * BLA_TEXELS;
    layout.end = layout.first_blas + (int64_t)(layout.first_bla_count + 1) * BLA_TEXELS;
    return layout;
}

// The shader also tests for escape where it has rebased, so it needs the true excess at step 0 of an orbit of 0.
static TableOrbit put_orbit(Writer *writer, const Layout *layout, bool of_zero, double radius) {
    const ReferenceOrbit *orbit = layout->orbit;
    for (int32_t i = 0; i < orbit->point_count; i++) put_leg_point(writer, layout, i);
    for (int32_t i = 0; i < orbit->station_count; i++)
        put_station(writer, layout, &orbit->stations[i].at,
                    of_zero && i == 0 ? wide_times(wide_from(-radius), radius) : orbit->stations[i].excess);
    for (int32_t i = 0; i < layout->series_count; i++) put_series(writer, &orbit->series[i]);
    for (const Bla *bla = orbit->blas; bla < orbit->blas + orbit->bla_count; bla++)
        put_bla(writer, layout, bla, bla->first == NO_BLA);
    put_first_blas(writer, layout);
    int settled_size = narrow(parts_size(orbit_last_station(orbit)->at.z) - SETTLED_BITS);
    return (TableOrbit){(int)layout->stations, (int)layout->first_blas, (int)layout->end - BLA_TEXELS,
                        orbit->end == ORBIT_END_ATTRACTED ? settled_size : INT32_MIN};
}

bool orbit_table_load(OrbitTable *table, const ShaderKind *kind, const SweepRule *rule, Error *error) {
    int phases = kind->formula.count, count = phases + kind->julia;
    Layout layouts[MOST_FORMULA_STEPS + 1];
    int64_t texels = 0;
    for (int i = 0; i < count; i++) {
        layouts[i] = lay_out(kind, i < phases ? &rule->critical[i] : rule->first_orbit, texels);
        texels = layouts[i].end;
    }
    if (texels > (int64_t)MOST_ROWS * WIDTH)
        return FAIL(error, STATUS_FAILED, "the reference orbit would take more than %d MiB on the GPU",
                    MOST_ROWS / ROWS_A_MIB);
    glDeleteTextures(1, &table->texture);
    table->texture = texture_create(GL_RGBA32UI, WIDTH, (int)DIVIDE_UP(texels, WIDTH));
    Writer writer = {0};
    for (int i = 0; i < count; i++) table->orbits[i] = put_orbit(&writer, &layouts[i], i < phases, rule->radius);
    if (!kind->julia) table->orbits[phases] = table->orbits[0];
    while (writer.written % WIDTH) put(&writer, (Texel){0});
    return true;
}

void orbit_table_bind(const OrbitTable *table, int phases, GLuint program, int unit) {
    program_set_texture(program, "table", unit, table->texture);
    for (int i = 0; i <= phases; i++) {
        char name[32];
        const TableOrbit *orbit = &table->orbits[i];
        snprintf(name, sizeof name, "orbits[%d]", i);
        glUniform4i(glGetUniformLocation(program, name), orbit->first_station, orbit->shortest, orbit->ending,
                    orbit->settled_size);
    }
}
