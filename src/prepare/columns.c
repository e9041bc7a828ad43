#include "prepare/columns.h"

#include "core/parallel.h"
#include "prepare/collinear.h"
#include "prepare/curves.h"
#include "prepare/designs.h"
#include "prepare/duplicates.h"
#include "prepare/empty_covariates.h"
#include "prepare/hidden.h"
#include "prepare/steady.h"
#include "transform/censoring.h"

#include <math.h>

typedef struct preparation {
    npn_plan *plan;
    const npn_data *data;
    const double *table; /* the model's rows, column after column */
    npn_watch *watch;
    npn_fault *faults; /* of each column */
} preparation;

/* Models a column in the order of the `frame`'s rows, or without one in the caller's. */
static npn_status model_values(const preparation *self, const npn_frame *frame, size_t d)
{
    const size_t n = frame != NULL ? self->plan->sizes.n : self->plan->schema.n;
    const double *values = frame != NULL ? self->table + d * n : npn_data_column(self->data, d);
    const signed char *given = npn_data_sides(self->data, d);
    const npn_kind kind = npn_data_kind(self->data, d);
    const npn_transform_options *options = npn_options_get_transform(self->plan->options);
    npn_transform **transform = &self->plan->transforms[d];

    if (given == NULL)
        return npn_transform_prepare(values, n, 1, kind, options, self->watch, transform);

    npn_arena scratch = {0};
    signed char *sides = NPN_NEW(&scratch, signed char, n);
    if (sides == NULL)
        return NPN_OUT_OF_MEMORY();
    for (size_t row = 0; row < n; row++)
        if (!isnan(values[row]))
            sides[row] = given[frame != NULL ? npn_frame_source(frame, row) : row];
    const npn_status status =
        npn_transform_prepare_censored(values, sides, n, 1, kind, options, self->watch, transform);
    npn_arena_free(&scratch);
    return status;
}

static npn_status prepare_column(void *context, size_t d)
{
    const preparation *self = context;
    npn_plan *plan = self->plan;
    const npn_status status = model_values(self, plan->frame, d);

    npn_watch_count(self->watch);
    if (status == NPN_OK)
        npn_find_steady(plan->frame, plan->transforms[d], self->table + d * plan->sizes.n,
                        &self->faults[d]);
    if (status != NPN_ERROR_DATA)
        return status;

    /* The message may name a row, so it is made again in the caller's order. */
    if (!npn_frame_is_identity(plan->frame))
        (void)model_values(self, NULL, d);
    npn_fault_note(&self->faults[d], NULL, "%s", npn_error_message());
    return NPN_OK;
}

/* An empty cell adds about 1 to the variance that the starting values lack. */
static void note_information(const npn_transform *transform, npn_column_facts *facts)
{
    const size_t n = npn_transform_row_count(transform),
                 steps = n / npn_transform_informative_count(transform);
    const double observed = (double)npn_transform_observed_count(transform);
    const double lacking = npn_transform_start_variance(transform);

    facts->known_share = fmax(1 - lacking / (double)n, 0);
    facts->hidden_share = (lacking - ((double)n - observed)) / observed;
    facts->rarity = (double)steps;
}

static npn_status model_terms(const preparation *self)
{
    npn_plan *plan = self->plan;

    NPN_TRY(npn_plan_design(plan, self->data, self->table));
    NPN_TRY(npn_refit_curves(plan, self->table, self->watch));
    for (size_t d = 0; d < plan->sizes.p && npn_frame_weights(plan->frame) != NULL; d++)
        NPN_TRY(npn_transform_weigh(plan->transforms[d], npn_frame_weights(plan->frame)));
    if (plan->sizes.effects > 0 && plan->past == NULL)
        NPN_TRY(npn_plan_empty_covariates(plan, self->data));
    NPN_TRY(npn_plan_depths(plan, self->table));
    return npn_options_hidden(plan->options) > 0 ? npn_plan_hidden(plan, self->table, self->watch)
                                                 : NPN_OK;
}

static npn_status model_columns(preparation *self)
{
    npn_plan *plan = self->plan;
    const size_t p = plan->schema.p, threads = npn_options_threads(plan->options);

    NPN_TRY(npn_parallel(threads, p, prepare_column, self, self->watch));
    NPN_TRY(npn_find_duplicates(self->data, self->table, plan->sizes.n, plan->transforms, threads,
                                self->watch, self->faults));
    NPN_TRY(npn_faults_refuse(self->data, self->faults));
    if (plan->past == NULL || plan->past->revision >= NPN_REVISION_COLLINEAR)
        NPN_TRY(npn_refine_collinear(plan, self->table, self->watch));
    npn_watch_add(self->watch, npn_plan_stepwise_work(plan));
    for (size_t d = 0; d < p; d++)
        note_information(plan->transforms[d], &plan->columns[d]);
    if (plan->sizes.has_terms)
        NPN_TRY(model_terms(self));
    for (size_t d = 0; d < p; d++)
        plan->schema.columns[d].curve = *npn_transform_curve(plan->transforms[d]);
    return NPN_OK;
}

/* The caller's own, and not those of the rows that fill gaps in a series. */
static void list_empty_cells(npn_plan *plan, const npn_data *data)
{
    const size_t n = plan->schema.n;
    size_t count = 0;

    for (size_t d = 0; d < plan->schema.p; d++)
        count += n - npn_transform_observed_count(plan->transforms[d]);
    uint32_t *sources = NPN_NEW(&plan->arena, uint32_t, count);
    uint32_t *rows = plan->empty_rows = NPN_NEW(&plan->arena, uint32_t, count);

    for (size_t d = 0; d < plan->schema.p && !plan->arena.failed; d++) {
        npn_variable *column = &plan->schema.columns[d];
        column->empty_rows = sources;
        column->empty_count = n - npn_transform_observed_count(plan->transforms[d]);
        for (uint32_t source = 0; source < n && column->empty_count > 0; source++)
            if (isnan(npn_data_column(data, d)[source])) {
                *sources++ = source;
                *rows++ = (uint32_t)npn_frame_row(plan->frame, source);
            }
    }
}

npn_status npn_plan_columns(npn_plan *plan, const npn_data *data, npn_watch *watch)
{
    const size_t n = plan->sizes.n, p = plan->schema.p;
    npn_arena scratch = {0};
    preparation self = {plan, data, npn_data_column(data, 0), watch,
                        NPN_NEW(&scratch, npn_fault, p)};

    plan->transforms = NPN_NEW(&plan->arena, npn_transform *, p);
    if (plan->transforms == NULL || scratch.failed)
        return npn_arena_abandon(&scratch);
    if (!npn_frame_is_identity(plan->frame)) {
        double *table = NPN_NEW(&scratch, double, (n * p));
        if (table == NULL)
            return npn_arena_abandon(&scratch);
        for (size_t d = 0; d < p; d++)
            npn_frame_column(plan->frame, data, d, table + d * n);
        self.table = table;
    }
    const npn_status status = model_columns(&self);
    npn_arena_free(&scratch);
    NPN_TRY(status);
    list_empty_cells(plan, data);
    return plan->arena.failed ? NPN_OUT_OF_MEMORY() : NPN_OK;
}
