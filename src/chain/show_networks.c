#include "chain/show.h"

#include "groups/groups.h"
#include "latent/latent.h"
#include "mean/mean.h"
#include "precision/precision.h"

#include <string.h>

void npn_show_work_allocate(npn_show_work *work, npn_arena *arena, const npn_sizes *sizes)
{
    work->support = NPN_NEW(arena, size_t, sizes->p);
    if (!sizes->has_terms)
        return;
    work->loadings = NPN_NEW(arena, double, (sizes->p * sizes->factors));
    work->turn = NPN_NEW(arena, double, (sizes->factors * sizes->factors));
    work->scores = NPN_NEW(arena, double, (sizes->n * sizes->factors));
    work->depths = NPN_NEW(arena, double, sizes->n);
}

/* Paired groups have one graph between their subjects. */
static const npn_precision *between_of(const npn_samplers *samplers, size_t group)
{
    return npn_mean_between(
        samplers->means[npn_coding_is_paired(samplers->plan->schema.coding) ? 0 : group]);
}

const npn_precision *npn_sampler_of(const npn_samplers *samplers, const npn_network_shape *shape)
{
    if (shape->kind == NPN_NETWORK_BETWEEN)
        return between_of(samplers, shape->group);
    return samplers->precisions[shape->group];
}

static void show_precision(const npn_precision *precision, size_t *support,
                           npn_network_state *state)
{
    state->density = npn_precision_density(precision);
    for (size_t j = 0; j < npn_precision_order(precision); j++) {
        const size_t count = npn_precision_support(precision, j, j, support);
        state->scales[j] = npn_precision_entry(precision, j, j);
        for (size_t i = 0; i < count; i++) {
            npn_show_entry(state, j, support[i], npn_precision_entry(precision, j, support[i]));
            state->edges += npn_precision_is_edge(precision, j, support[i]);
        }
    }
}

static void show_lags(const npn_mean *mean, const npn_network_shape *shape,
                      npn_network_state *state)
{
    const double *memory = npn_mean_view(mean, NPN_MEAN_MEMORY);
    const size_t p = shape->p;

    state->density = npn_mean_lag_density(mean);
    for (size_t d = 0; d < p; d++)
        state->scales[d] = npn_mean_within_deviation(mean, d);
    for (size_t row = 0; row < shape->rows; row++)
        for (size_t d = 0; d < p; d++)
            if (memory[row * p + d] != 0) {
                npn_show_entry(state, row, d, memory[row * p + d]);
                state->edges += row % p != d;
            }
}

static void show_differences(const npn_groups *groups, npn_snapshot *snapshot,
                             npn_network_state *state)
{
    state->edges = (double)npn_groups_difference_count(groups);
    state->density = npn_groups_difference_share(groups);
    *npn_snapshot_quantity(snapshot, NPN_QUANTITY_ANY_DIFFERENCE, 0) = npn_groups_differ(groups);
    for (size_t g = 0; g < snapshot->schema->groups && snapshot->schema->compared; g++) {
        const double factor = npn_groups_factor(groups, g);
        *npn_snapshot_quantity(snapshot, NPN_QUANTITY_STRENGTH_FACTOR, g) = factor;
        *npn_snapshot_quantity(snapshot, NPN_QUANTITY_FACTOR_NOT_ONE, g) = factor != 1;
    }
}

static void show_subject_variances(const npn_precision *between, double *variances)
{
    for (size_t d = 0; d < npn_precision_order(between); d++)
        variances[d] = npn_precision_deviation(between, d) * npn_precision_deviation(between, d);
}

static void show_column(const npn_samplers *samplers, size_t d, npn_snapshot *snapshot)
{
    const npn_plan *plan = samplers->plan;
    const npn_latent *latent = samplers->latent;
    const npn_variable *column = &plan->schema.columns[d];
    const double *values = npn_latent_column(latent, d);
    double *cells = npn_snapshot_quantity(snapshot, NPN_QUANTITY_CELLS, 0);
    double *squares = npn_snapshot_quantity(snapshot, NPN_QUANTITY_CELL_SQUARES, 0);

    npn_snapshot_quantity(snapshot, NPN_QUANTITY_MEANS, 0)[d] = npn_latent_mean(latent, d);
    npn_snapshot_quantity(snapshot, NPN_QUANTITY_DEVIATIONS, 0)[d] =
        npn_latent_deviation(latent, samplers->precisions[0], d);
    memcpy(npn_snapshot_quantity(snapshot, NPN_QUANTITY_COEFFICIENTS, 0) +
               column->first_coefficient,
           npn_latent_theta(latent, d), column->curve.basis.size * sizeof(double));
    if (plan->sizes.has_terms && column->curve.level_count > 0)
        memcpy(npn_snapshot_quantity(snapshot, NPN_QUANTITY_CUTS, 0) + column->first_cut,
               npn_latent_column_cuts(latent, d) + 1,
               (column->curve.level_count - 1) * sizeof(double));
    for (size_t i = column->first_empty; i < column->first_empty + column->empty_count; i++) {
        cells[i] = values[plan->empty_rows[i]];
        squares[i] = cells[i] * cells[i];
    }
}

/* A column of a table of correlations is its own latent variable. */
static void show_identity(const npn_variable *column, size_t d, npn_snapshot *snapshot)
{
    const npn_curve *curve = &column->curve;
    double *coefficients = npn_snapshot_quantity(snapshot, NPN_QUANTITY_COEFFICIENTS, 0);

    npn_snapshot_quantity(snapshot, NPN_QUANTITY_MEANS, 0)[d] = 0;
    npn_snapshot_quantity(snapshot, NPN_QUANTITY_DEVIATIONS, 0)[d] = 1;
    for (size_t j = 0; j < curve->basis.size; j++)
        coefficients[column->first_coefficient + j] =
            curve->lowest + (curve->highest - curve->lowest) * npn_basis_abscissa(&curve->basis, j);
}

void npn_show_networks(const npn_samplers *samplers, npn_show_work *work, npn_snapshot *snapshot)
{
    const npn_schema *schema = &samplers->plan->schema;

    for (size_t i = 0; i < schema->network_count; i++) {
        const npn_network_shape *shape = &schema->networks[i];
        npn_network_state *state = &snapshot->networks[i];
        state->edges = 0;
        state->entry_count = 0;
        if (shape->kind == NPN_NETWORK_TEMPORAL)
            show_lags(samplers->means[shape->group], shape, state);
        else if (shape->kind == NPN_NETWORK_DIFFERENCES)
            show_differences(samplers->groups, snapshot, state);
        else
            show_precision(npn_sampler_of(samplers, shape), work->support, state);
    }
    for (size_t g = 0; g < samplers->count && schema->subjects > 0; g++)
        show_subject_variances(between_of(samplers, g),
                               npn_snapshot_quantity(snapshot, NPN_QUANTITY_SUBJECT_VARIANCES, g));
    for (size_t d = 0; d < schema->p; d++)
        if (samplers->latent != NULL)
            show_column(samplers, d, snapshot);
        else
            show_identity(&schema->columns[d], d, snapshot);
}
