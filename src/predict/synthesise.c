#include "predict/synthesise.h"

#include <npn/predict.h>

#include "predict/law.h"
#include "predict/matrix.h"
#include "predict/memory.h"
#include "predict/scale.h"

#include <math.h>
#include <string.h>

/* A group's law, with the Cholesky factors of Γ and Σ_b where it has memory and subjects. */
typedef struct population {
    npn_law law;
    double *stationary, *levels;
} population;

typedef struct generator {
    npn_arena arena;
    const npn_result *result;
    const npn_frame *frame; /* or NULL */
    npn_rng *rng;
    size_t p;
    const npn_column_scale *scales; /* NULL for latent rows */
    population groups[NPN_MAX_GROUPS];
    const population *present;
    double *level, *state; /* of the present subject and series */
    double *innovation, *latent;
} generator;

static npn_status load_group(generator *self, size_t group, npn_estimate estimate)
{
    population *loaded = &self->groups[group];
    const npn_law *law = &loaded->law;

    NPN_TRY(npn_law_load_estimate(&loaded->law, &self->arena, self->result, group, self->frame,
                                  estimate));
    const size_t p = self->p, span = npn_law_span(law);
    if (law->lags > 0)
        loaded->stationary =
            npn_arena_copy(&self->arena, law->stationary, span * span, sizeof(double));
    if (law->levels != NULL)
        loaded->levels = npn_arena_copy(&self->arena, law->levels, p * p, sizeof(double));
    if (self->arena.failed)
        return NPN_OUT_OF_MEMORY();
    if (loaded->stationary != NULL)
        NPN_TRY(npn_factorise(loaded->stationary, span));
    return loaded->levels != NULL ? npn_factorise(loaded->levels, p) : NPN_OK;
}

/* The arena must be freed even after a failure. */
static npn_status load(generator *self, npn_synthesis asked, const npn_frame *frame)
{
    const npn_result *result = asked.result;
    const npn_schema *schema = npn_result_schema(result);

    *self = (generator){.result = result, .frame = frame, .rng = asked.rng, .p = schema->p};
    for (size_t g = 0; g < schema->groups; g++)
        NPN_TRY(load_group(self, g, asked.estimate));
    self->scales = asked.latent ? NULL : npn_scales_of(result, &self->arena);
    self->level = NPN_NEW(&self->arena, double, self->p);
    self->state = NPN_NEW(&self->arena, double, npn_law_span(&self->groups[0].law));
    self->innovation = NPN_NEW(&self->arena, double, self->p);
    self->latent = NPN_NEW(&self->arena, double, self->p);
    return self->arena.failed ? NPN_OUT_OF_MEMORY() : NPN_OK;
}

/* From N(0, LL′). */
static void draw_correlated(npn_rng *rng, const double *factor, size_t order, double *values)
{
    for (size_t j = 0; j < order; j++)
        values[j] = npn_draw_normal(rng);
    for (size_t j = order; j-- > 0;)
        values[j] = npn_dot(factor + j * order, values, j + 1);
}

/* Adds a standard normal multiple of each of `count` rows. */
static void add_causes(generator *self, const double *rows, size_t count, double *values)
{
    for (size_t k = 0; k < count; k++)
        npn_add_multiple(values, npn_draw_normal(self->rng), rows + k * self->p, self->p);
}

/* A subject of the fit keeps its mean level, and NPN_NO_INDEX is a new one. */
static void begin_subject(generator *self, size_t group, size_t subject)
{
    self->present = &self->groups[group];
    if (subject != NPN_NO_INDEX)
        npn_subject_level(self->result, subject, self->level);
    else if (self->present->levels != NULL)
        draw_correlated(self->rng, self->present->levels, self->p, self->level);
}

/* Moves x on. A series opens after a state from the stationary law, so it has no run-in. */
static void advance(generator *self, bool continues)
{
    const npn_law *law = &self->present->law;
    const size_t p = self->p;
    double spread = 1;

    if (law->lags > 0 && !continues)
        draw_correlated(self->rng, self->present->stationary, npn_law_span(law), self->state);
    if (law->lags > 0)
        npn_memory_step(law, self->state, 1, self->innovation);
    else
        memset(self->state, 0, p * sizeof(double));

    for (size_t d = 0; d < p; d++)
        self->innovation[d] = npn_draw_normal(self->rng);
    npn_cholesky_unwhiten(law->factor, p, p, self->innovation);
    add_causes(self, law->loadings, law->factor_count, self->innovation);
    if (isfinite(law->freedom))
        spread = sqrt((law->freedom - 2) / 2 / npn_draw_gamma(self->rng, law->freedom / 2));
    npn_add_multiple(self->state, spread, self->innovation, p);
}

static void write_row(generator *self, size_t row, double *values)
{
    const npn_law *law = &self->present->law;

    npn_law_row_mean(law, self->frame, row, self->latent);
    npn_add_multiple(self->latent, 1, self->level, self->p);
    npn_add_multiple(self->latent, 1, self->state, self->p);
    add_causes(self, law->untold, law->untold_count, self->latent);
    for (size_t d = 0; d < self->p; d++)
        values[d] = self->scales != NULL ? npn_scale_value(&self->scales[d], self->latent[d])
                                         : self->latent[d];
}

/* The group that holds the point at this `share` of the fitted rows. */
static size_t group_at(const npn_result *result, double share)
{
    const npn_schema *schema = npn_result_schema(result);
    double left = share * (double)schema->n;
    size_t group = 0;

    for (; group + 1 < schema->groups; group++) {
        left -= (double)npn_result_group_size(result, group);
        if (left < 0)
            break;
    }
    return group;
}

/* The rows come in units: subjects, or else single rows. Units are dealt to the groups at even
 * distances from a random start, which keeps the groups' shares and is fair to each at any n. */
static void draw_study(generator *self, size_t n, double *values, size_t *groups, size_t *subjects)
{
    const npn_schema *schema = npn_result_schema(self->result);
    const bool clustered = schema->subjects > 0;
    const size_t size = clustered ? (schema->n + schema->subjects - 1) / schema->subjects : 1;
    const size_t units = (n + size - 1) / size;
    const double start = schema->groups > 1 ? npn_draw_uniform(self->rng) : 0;
    size_t group = NPN_NO_INDEX;

    for (size_t i = 0; i < n; i++) {
        const size_t unit = i / size, before = group;
        if (i % size == 0) {
            group = group_at(self->result, ((double)unit + start) / (double)units);
            begin_subject(self, group, NPN_NO_INDEX);
        }
        advance(self, clustered ? i % size != 0 : group == before);
        write_row(self, i, values + i * self->p);
        if (groups != NULL)
            groups[i] = group;
        if (subjects != NULL)
            subjects[i] = clustered ? unit : 0;
    }
}

npn_status npn_synthesise_study(npn_synthesis asked, size_t n, double *values, size_t *groups,
                                size_t *subjects)
{
    generator self;
    const npn_status status = load(&self, asked, NULL);

    if (status == NPN_OK)
        draw_study(&self, n, values, groups, subjects);
    npn_arena_free(&self.arena);
    return status;
}

static void draw_rows(generator *self, const npn_new_rows *rows, npn_range range, double *values)
{
    for (size_t row = range.first; row < range.end; row++) {
        const size_t source = npn_new_rows_source(rows, row);
        advance(self, npn_new_rows_continue(rows, row));
        if (source != NPN_NO_INDEX)
            write_row(self, row, values + source * self->p);
    }
}

static void draw_part(generator *self, const npn_new_rows *rows, size_t part, double *values)
{
    const size_t group = npn_new_rows_group(rows, self->result, part);
    const npn_range range = npn_new_rows_part(rows, part);

    if (npn_new_rows_are_tied(rows, self->result)) {
        for (size_t s = 0; s < npn_new_rows_subject_count(rows, part); s++) {
            const npn_new_subject subject = npn_new_rows_subject(rows, part, s);
            begin_subject(self, group, subject.fitted);
            draw_rows(self, rows, subject.rows, values);
        }
        return;
    }
    for (size_t row = range.first; row < range.end; row++) {
        const bool known = group != NPN_NO_INDEX;
        begin_subject(self, known ? group : group_at(self->result, npn_draw_uniform(self->rng)),
                      NPN_NO_INDEX);
        draw_rows(self, rows, (npn_range){row, row + 1}, values);
    }
}

npn_status npn_synthesise_rows(npn_synthesis asked, const npn_new_rows *rows, double *values)
{
    generator self;
    const npn_status status = load(&self, asked, rows->frame);

    for (size_t part = 0; status == NPN_OK && part < npn_new_rows_part_count(rows); part++)
        draw_part(&self, rows, part, values);
    npn_arena_free(&self.arena);
    return status;
}

static npn_status give_study(npn_synthesis asked, size_t n, double *values, size_t length,
                             size_t *groups, size_t *subjects)
{
    NPN_REQUIRE(asked.result != NULL, "result is NULL");
    NPN_REQUIRE(asked.rng != NULL, "rng is NULL");
    NPN_REQUIRE_RANGE(n, 0, NPN_MAX_ROWS);
    NPN_REQUIRE_BUFFER(values, length, n * npn_result_schema(asked.result)->p);
    return npn_synthesise_study(asked, n, values, groups, subjects);
}

static npn_status give_rows(npn_synthesis asked, const npn_data *rows, double *values,
                            size_t length)
{
    npn_new_rows opened;

    NPN_REQUIRE(asked.rng != NULL, "rng is NULL");
    NPN_REQUIRE_POINTER(values);
    NPN_TRY(npn_new_rows_open(&opened, asked.result, rows, length));
    const npn_status status = npn_synthesise_rows(asked, &opened, values);
    npn_new_rows_close(&opened);
    return status;
}

npn_status npn_result_synthesise(const npn_result *result, size_t n, npn_rng *rng, double *values,
                                 size_t length)
{
    return npn_result_synthesise_study(result, n, rng, values, length, NULL, NULL);
}

npn_status npn_result_synthesise_study(const npn_result *result, size_t n, npn_rng *rng,
                                       double *values, size_t length, size_t *groups,
                                       size_t *subjects)
{
    return give_study((npn_synthesis){result, .rng = rng}, n, values, length, groups, subjects);
}

npn_status npn_result_synthesise_data(const npn_result *result, const npn_data *rows, npn_rng *rng,
                                      double *values, size_t length)
{
    return give_rows((npn_synthesis){result, .rng = rng}, rows, values, length);
}

npn_status npn_result_synthesise_selected(const npn_result *result, npn_rule rule, double bound,
                                          const npn_data *rows, size_t n, npn_rng *rng,
                                          double *values, size_t length, size_t *groups,
                                          size_t *subjects)
{
    const npn_estimate selected = {NPN_ESTIMATE_SELECTED, .rule = rule, .bound = bound};
    const npn_synthesis asked = {result, rule == NPN_RULE_ALL ? (npn_estimate){0} : selected,
                                 .rng = rng};

    if (rows != NULL)
        return give_rows(asked, rows, values, length);
    return give_study(asked, n, values, length, groups, subjects);
}
