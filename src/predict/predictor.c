#include "predict/predictor.h"

#include "predict/filter.h"
#include "predict/matrix.h"

#include <math.h>

/* The rows of one group. */
typedef struct part {
    npn_law law;
    const npn_result *view; /* NULL if the rows do not say their group */
    double *precision;
    npn_filter filter; /* for tied rows */
} part;

typedef struct predictor {
    npn_arena arena;
    const npn_result *result;
    const npn_new_rows *rows;
    npn_row_visitor *visit;
    void *context;

    bool tied;
    part parts[NPN_MAX_GROUPS];
    npn_filter *filter; /* of the present part */
    double *precision;  /* likewise */
    npn_conditioner conditioner;
    npn_forecast forecast;
    double *level;
    double *states; /* for clusters: one for each size of block */
} predictor;

/* After k cells at a squared distance δ², ν degrees of freedom become ν + k, and the variances are
 * multiplied by (ν − 2 + δ²) / (ν − 2 + k). */
npn_tails npn_forecast_tails(const npn_forecast *self)
{
    const double freedom = self->law->freedom;

    if (isinf(freedom))
        return (npn_tails){freedom, 1};
    const npn_surprise seen = npn_conditioner_weigh(self->conditioner, self->moments);
    return (npn_tails){freedom + seen.cells,
                       (freedom - 2 + seen.distance) / (freedom - 2 + seen.cells)};
}

/* Gives whether the row has any value. */
static bool read_row(predictor *self, size_t row)
{
    npn_forecast *forecast = &self->forecast;
    bool filled = false;

    forecast->source = npn_new_rows_source(self->rows, row);
    if (forecast->source == NPN_NO_INDEX)
        return false;
    npn_law_row_mean(forecast->law, self->rows->frame, row, forecast->mean);
    if (self->tied)
        npn_filter_add_mean(self->filter, forecast->mean);
    for (size_t d = 0; d < self->rows->p; d++) {
        const npn_interval bounds =
            npn_new_cell_bounds(self->rows, &forecast->scales[d], forecast->source, d);
        forecast->bounds[d] =
            (npn_interval){bounds.lower - forecast->mean[d], bounds.upper - forecast->mean[d]};
        filled = filled || !npn_new_cell_is_empty(self->rows, forecast->source, d);
    }
    return filled;
}

/* A wild row is put down to its own innovation, and so moves the subject's level less. */
static npn_status learn(predictor *self)
{
    const npn_forecast *forecast = &self->forecast;

    NPN_TRY(npn_condition(&self->conditioner, forecast->bounds, forecast->moments));
    if (isfinite(forecast->law->freedom)) {
        npn_filter_widen(self->filter, npn_min(npn_forecast_tails(forecast).widening, 1e6));
        NPN_TRY(npn_filter_forecast(self->filter, self->precision));
        NPN_TRY(npn_condition(&self->conditioner, forecast->bounds, forecast->moments));
    }
    (void)npn_conditioner_weigh(&self->conditioner, forecast->moments);
    npn_filter_learn(self->filter, &self->conditioner);
    return NPN_OK;
}

typedef enum purpose {
    TO_VISIT = 1,
    TO_LEARN = 2,
    TO_VISIT_AND_LEARN = TO_VISIT | TO_LEARN
} purpose;

static npn_status filter_rows(predictor *self, npn_range rows, purpose wanted)
{
    for (size_t row = rows.first; row < rows.end; row++) {
        npn_filter_advance(self->filter, npn_new_rows_continue(self->rows, row));
        const bool filled = read_row(self, row);
        if (self->forecast.source == NPN_NO_INDEX)
            continue;
        NPN_TRY(npn_filter_forecast(self->filter, self->precision));
        if (wanted & TO_VISIT)
            NPN_TRY(self->visit(&self->forecast, self->context));
        if (wanted & TO_LEARN && filled)
            NPN_TRY(learn(self));
    }
    return NPN_OK;
}

/* The least k with 2^k ≥ count. */
static size_t halvings(size_t count)
{
    size_t k = 0;

    while ((size_t)1 << k < count)
        k++;
    return k;
}

/* Gives each row all the others, in n log n steps. State k has learnt from every row outside the
 * present block of 2^k rows: it is state k + 1 and the other half of that larger block. */
static npn_status filter_cluster(predictor *self, npn_range rows)
{
    const size_t count = rows.end - rows.first, top = halvings(count);
    const size_t length = npn_filter_state_length(self->filter);

    npn_filter_save(self->filter, self->states + top * length);
    for (size_t i = 0; i < count; i++) {
        for (size_t k = top; k-- > 0;) {
            const size_t block = (size_t)1 << k, first = rows.first + (i ^ block);
            if (i % block != 0)
                continue;
            const npn_range other = {first, first + block < rows.end ? first + block : rows.end};
            npn_filter_restore(self->filter, self->states + (k + 1) * length);
            NPN_TRY(filter_rows(self, other, TO_LEARN));
            npn_filter_save(self->filter, self->states + k * length);
        }
        NPN_TRY(filter_rows(self, (npn_range){rows.first + i, rows.first + i + 1}, TO_VISIT));
    }
    return NPN_OK;
}

static npn_status visit_subject(predictor *self, part *in, npn_new_subject subject)
{
    const npn_coding *coding = npn_result_schema(self->result)->coding;

    NPN_TRY(npn_law_take_lags(&in->law, in->view, subject.fitted));
    if (subject.fitted == NPN_NO_INDEX) {
        NPN_TRY(npn_filter_begin(self->filter, NULL, 0));
    } else {
        npn_subject_level(self->result, subject.fitted, self->level);
        NPN_TRY(npn_filter_begin(self->filter, self->level,
                                 npn_coding_subject_size(coding, subject.fitted)));
    }
    if (npn_frame_lags(self->rows->frame) > 0)
        return filter_rows(self, subject.rows, TO_VISIT_AND_LEARN);
    return filter_cluster(self, subject.rows);
}

static npn_status visit_part(predictor *self, size_t index)
{
    const npn_range rows = npn_new_rows_part(self->rows, index);

    self->filter = &self->parts[index].filter;
    self->conditioner.omega = self->precision = self->parts[index].precision;
    self->forecast.law = &self->parts[index].law;
    if (self->tied) {
        for (size_t s = 0; s < npn_new_rows_subject_count(self->rows, index); s++)
            NPN_TRY(visit_subject(self, &self->parts[index],
                                  npn_new_rows_subject(self->rows, index, s)));
        return NPN_OK;
    }
    for (size_t row = rows.first; row < rows.end; row++) {
        (void)read_row(self, row);
        NPN_TRY(self->visit(&self->forecast, self->context));
    }
    return NPN_OK;
}

static npn_status load_part(predictor *self, size_t index)
{
    part *loaded = &self->parts[index];
    const size_t p = self->rows->p, group = npn_new_rows_group(self->rows, self->result, index);

    loaded->view = npn_result_group(self->result, group);
    if (group == NPN_NO_INDEX)
        NPN_TRY(npn_law_pool(&loaded->law, &self->arena, self->result));
    else
        NPN_TRY(npn_law_load(&loaded->law, &self->arena, self->result, group, self->rows->frame));
    if (loaded->law.plain) {
        loaded->precision = loaded->law.precision;
        return NPN_OK;
    }
    loaded->precision = NPN_NEW(&self->arena, double, (p * p));
    if (loaded->precision == NULL)
        return NPN_OUT_OF_MEMORY();
    if (self->tied)
        return npn_filter_make(&loaded->filter, &self->arena, &loaded->law);
    npn_law_row_covariance(&loaded->law, loaded->precision);
    return npn_invert(loaded->precision, p);
}

static npn_status run(predictor *self)
{
    const size_t p = self->rows->p, parts = npn_new_rows_part_count(self->rows);

    for (size_t index = 0; index < parts; index++)
        NPN_TRY(load_part(self, index));
    if (self->tied && npn_frame_lags(self->rows->frame) == 0)
        self->states =
            npn_arena_allocate(&self->arena, halvings(self->rows->n) + 1,
                               npn_filter_state_length(&self->parts[0].filter) * sizeof(double));
    self->level = NPN_NEW(&self->arena, double, p);
    npn_conditioner_allocate(&self->conditioner, &self->arena, p);
    self->forecast = (npn_forecast){.rows = self->rows,
                                    .scales = npn_scales_of(self->result, &self->arena),
                                    .mean = NPN_NEW(&self->arena, double, p),
                                    .bounds = NPN_NEW(&self->arena, npn_interval, p),
                                    .conditioner = &self->conditioner,
                                    .moments = NPN_NEW(&self->arena, npn_moments, p)};
    if (self->arena.failed)
        return NPN_OUT_OF_MEMORY();
    for (size_t index = 0; index < parts; index++)
        NPN_TRY(visit_part(self, index));
    return NPN_OK;
}

npn_status npn_visit_rows(const npn_result *result, const npn_new_rows *rows,
                          npn_row_visitor *visit, void *context)
{
    predictor self = {.result = result,
                      .rows = rows,
                      .visit = visit,
                      .context = context,
                      .tied = npn_new_rows_are_tied(rows, result)};

    NPN_TRY(npn_new_rows_check_cells(rows, result));
    const npn_status status = run(&self);
    npn_arena_free(&self.arena);
    return status;
}
