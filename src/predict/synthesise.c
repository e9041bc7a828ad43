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
    population *present;
    double *level, *state; /* of the present subject and series */
    double *innovation, *latent;
    double *new_levels; /* of paired subjects, by label; NaN until they are drawn */
} generator;

static npn_status factorise_stationary(population *self)
{
    const size_t span = npn_law_span(&self->law);

    memcpy(self->stationary, self->law.stationary, span * span * sizeof(double));
    return npn_factorise(self->stationary, span);
}

static npn_status load_group(generator *self, size_t group, npn_estimate estimate)
{
    population *loaded = &self->groups[group];
    const npn_law *law = &loaded->law;

    NPN_TRY(npn_law_load_estimate(&loaded->law, &self->arena, self->result, group, self->frame,
                                  estimate));
    const size_t p = self->p, span = npn_law_span(law);
    if (law->lags > 0)
        loaded->stationary = NPN_NEW(&self->arena, double, (span * span));
    if (law->levels != NULL)
        loaded->levels = npn_arena_copy(&self->arena, law->levels, p * p, sizeof(double));
    if (self->arena.failed)
        return NPN_OUT_OF_MEMORY();
    if (loaded->stationary != NULL)
        NPN_TRY(factorise_stationary(loaded));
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

/* A subject of the fit keeps its mean lags, and NPN_NO_INDEX is a new one. */
static npn_status enter_group(generator *self, size_t group, size_t subject)
{
    npn_law *law = &self->groups[group].law;

    self->present = &self->groups[group];
    if (law->common_lags == NULL)
        return NPN_OK;
    NPN_TRY(subject != NPN_NO_INDEX
                ? npn_law_take_lags(law, npn_result_group(self->result, group), subject)
                : npn_law_draw_lags(law, self->rng));
    return factorise_stationary(self->present);
}

/* Likewise with its level. */
static npn_status begin_subject(generator *self, size_t group, size_t subject)
{
    NPN_TRY(enter_group(self, group, subject));
    if (subject != NPN_NO_INDEX)
        npn_subject_level(self->result, subject, self->level);
    else if (self->present->levels != NULL)
        draw_correlated(self->rng, self->present->levels, self->p, self->level);
    return NPN_OK;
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

/* `wave` is 0 where the frame has it, and where there is none. */
static void write_row(generator *self, size_t row, size_t wave, double *values)
{
    const npn_law *law = &self->present->law;

    npn_law_row_mean(law, self->frame, row, self->latent);
    if (wave > 0) {
        const size_t given = npn_result_effect_count(self->result);
        npn_add_multiple(self->latent, 1, law->effects + (given + wave - 1) * self->p, self->p);
    }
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

/* Where the n rows of a study go. */
typedef struct study {
    size_t n, done;
    double *values;
    size_t *groups, *subjects; /* or NULL */
} study;

/* Adds up to `count` rows of the present subject and group, as a new series unless it `continues`.
 */
static void add_series(generator *self, study *out, size_t count, size_t subject, bool continues)
{
    const size_t waves = npn_coding_wave_count(npn_result_schema(self->result)->coding);

    for (size_t step = 0; step < count && out->done < out->n; step++, out->done++) {
        advance(self, continues || step > 0);
        write_row(self, out->done, step < waves ? step : 0, out->values + out->done * self->p);
        if (out->groups != NULL)
            out->groups[out->done] = (size_t)(self->present - self->groups);
        if (out->subjects != NULL)
            out->subjects[out->done] = subject;
    }
}

/* The rows come in units: subjects, or else single rows. Units are dealt to the groups at even
 * distances from a random start, which keeps the groups' shares and is fair to each at any n. */
static npn_status draw_study(generator *self, study *out)
{
    const npn_schema *schema = npn_result_schema(self->result);
    const size_t waves = npn_coding_wave_count(schema->coding);
    const bool clustered = schema->subjects > 0 || waves > 0;
    const size_t rows = schema->subjects > 0 ? (schema->n - 1) / schema->subjects + 1 : 1;
    const size_t size = waves > 0 ? waves : rows, units = (out->n + size - 1) / size;
    const double start = schema->groups > 1 ? npn_draw_uniform(self->rng) : 0;

    for (size_t unit = 0, before = NPN_NO_INDEX; unit < units; unit++) {
        const size_t group = group_at(self->result, ((double)unit + start) / (double)units);
        NPN_TRY(begin_subject(self, group, NPN_NO_INDEX));
        add_series(self, out, size, clustered ? unit : 0, !clustered && group == before);
        before = group;
    }
    return NPN_OK;
}

/* Each new subject has rows in the same groups as one of the fit's, chosen at random. */
static npn_status draw_paired_study(generator *self, study *out)
{
    const npn_schema *schema = npn_result_schema(self->result);
    size_t members[NPN_MAX_GROUPS] = {0};

    for (size_t i = 0; i < schema->subjects * schema->groups; i++)
        members[i % schema->groups] +=
            npn_coding_subject_is_in(schema->coding, i / schema->groups, i % schema->groups);
    for (size_t subject = 0; out->done < out->n; subject++) {
        const size_t like = npn_draw_index(self->rng, schema->subjects);
        draw_correlated(self->rng, self->groups[0].levels, self->p, self->level);
        for (size_t g = 0; g < schema->groups; g++) {
            if (!npn_coding_subject_is_in(schema->coding, like, g) || members[g] == 0)
                continue;
            NPN_TRY(enter_group(self, g, NPN_NO_INDEX));
            add_series(self, out, (npn_result_group_size(self->result, g) - 1) / members[g] + 1,
                       subject, false);
        }
    }
    return NPN_OK;
}

npn_status npn_synthesise_study(npn_synthesis asked, size_t n, double *values, size_t *groups,
                                size_t *subjects)
{
    const bool paired = npn_coding_is_paired(npn_result_schema(asked.result)->coding);
    study out = {.n = n};
    generator self;

    out.values = values;
    out.groups = groups;
    out.subjects = subjects;
    asked.estimate.known_waves = true;
    npn_status status = load(&self, asked, NULL);
    if (status == NPN_OK)
        status = paired ? draw_paired_study(&self, &out) : draw_study(&self, &out);
    npn_arena_free(&self.arena);
    return status;
}

static void draw_rows(generator *self, const npn_new_rows *rows, npn_range range, double *values)
{
    for (size_t row = range.first; row < range.end; row++) {
        const size_t source = npn_new_rows_source(rows, row);
        advance(self, npn_new_rows_continue(rows, row));
        if (source != NPN_NO_INDEX)
            write_row(self, row, 0, values + source * self->p);
    }
}

/* A paired subject keeps the level that it was given in an earlier group. */
static void recall_level(generator *self, size_t label)
{
    double *kept = self->new_levels + label * self->p;

    if (isnan(*kept))
        memcpy(kept, self->level, self->p * sizeof *kept);
    memcpy(self->level, kept, self->p * sizeof *kept);
}

static npn_status draw_part(generator *self, const npn_new_rows *rows, size_t part, double *values)
{
    const size_t group = npn_new_rows_group(rows, self->result, part);
    const npn_range range = npn_new_rows_part(rows, part);

    if (npn_new_rows_are_tied(rows, self->result)) {
        for (size_t s = 0; s < npn_new_rows_subject_count(rows, part); s++) {
            const npn_new_subject subject = npn_new_rows_subject(rows, part, s);
            NPN_TRY(begin_subject(self, group, subject.fitted));
            if (self->new_levels != NULL)
                recall_level(self, subject.label);
            draw_rows(self, rows, subject.rows, values);
        }
        return NPN_OK;
    }
    for (size_t row = range.first; row < range.end; row++) {
        const bool known = group != NPN_NO_INDEX;
        NPN_TRY(begin_subject(self,
                              known ? group : group_at(self->result, npn_draw_uniform(self->rng)),
                              NPN_NO_INDEX));
        draw_rows(self, rows, (npn_range){row, row + 1}, values);
    }
    return NPN_OK;
}

static npn_status draw_parts(generator *self, const npn_new_rows *rows, double *values)
{
    if (npn_coding_is_paired(npn_result_schema(self->result)->coding)) {
        self->new_levels = NPN_NEW(&self->arena, double, (rows->n * self->p));
        if (self->new_levels == NULL)
            return NPN_OUT_OF_MEMORY();
        for (size_t label = 0; label < rows->n; label++)
            self->new_levels[label * self->p] = NAN;
    }
    for (size_t part = 0; part < npn_new_rows_part_count(rows); part++)
        NPN_TRY(draw_part(self, rows, part, values));
    return NPN_OK;
}

npn_status npn_synthesise_rows(npn_synthesis asked, const npn_new_rows *rows, double *values)
{
    generator self;
    npn_status status = load(&self, asked, rows->frame);

    if (status == NPN_OK)
        status = draw_parts(&self, rows, values);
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
