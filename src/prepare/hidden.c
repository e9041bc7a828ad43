/* A chain can switch a factor off. But it passes between a weak factor and a cluster of edges too
 * seldom to count the factors by itself, so that is done here, on rough residuals: what least
 * squares leave of the starting latent values, in all groups together. */
#include "prepare/hidden.h"

#include "core/linalg.h"
#include "mean/mean.h"
#include "prepare/known_means.h"
#include "spec/options.h"

#include <string.h>

enum {
    MOST_CHOSEN = 96
};

/* The degrees of freedom that wild rows are taken to have. */
static const double rough_freedom = 5;

/* The variance that a depth is given in a typical column, so that it is the strongest factor. */
static const double depth_variance = 100;

/* Takes out the column's dependence on its last row. A row that follows none has no factors. */
static void remove_own_lag(const npn_frame *frame, const double *cells, double *values)
{
    const size_t n = npn_frame_row_count(frame);
    const unsigned char *roles = npn_frame_roles(frame);
    double products = 0, squares = 1e-100;

    for (size_t i = 1; i < n; i++)
        if (roles[i] == NPN_ROW_FOLLOWS && !isnan(cells[i])) {
            products += values[i] * values[i - 1];
            squares += values[i - 1] * values[i - 1];
        }
    for (size_t i = n; i-- > 0;)
        values[i] = roles[i] == NPN_ROW_FOLLOWS && !isnan(cells[i])
                        ? values[i] - products / squares * values[i - 1]
                        : 0;
}

/* Scales each row by the root of its expected weight. `lengths` has room for the rows. */
static void temper_wild_rows(double *residuals, size_t n, size_t p, double *lengths)
{
    for (const double *column = residuals; column < residuals + n * p; column += n) {
        const double variance = npn_dot(column, column, n) / (double)n + 1e-100;
        for (size_t i = 0; i < n; i++)
            lengths[i] += column[i] * column[i] / variance;
    }
    for (size_t d = 0; d < p; d++)
        for (size_t i = 0; i < n; i++)
            residuals[d * n + i] *=
                sqrt((rough_freedom + (double)p) / (rough_freedom + lengths[i]));
}

/* Writes the residuals' covariances, and gives the `rows` that they rest on. */
static npn_status find_covariances(const npn_plan *plan, const double *table, npn_arena *scratch,
                                   double *covariances, size_t *rows)
{
    const size_t n = plan->sizes.n, p = plan->sizes.p;
    npn_known_means means = npn_known_means_new(scratch, plan->frame, 1);
    double *residuals = NPN_NEW(scratch, double, (n * p)), *lengths = NPN_NEW(scratch, double, n);
    double freedom = 0;

    if (scratch->failed)
        return NPN_OUT_OF_MEMORY();
    for (size_t d = 0; d < p; d++) {
        double *column =
            memcpy(residuals + d * n, npn_transform_start(plan->transforms[d]), n * sizeof *column);
        npn_known_means_set(&means, table + d * n);
        freedom += npn_known_means_remove(&means, column) / (double)p;
        if (plan->sizes.lags > 0)
            remove_own_lag(plan->frame, table + d * n, column);
    }
    if (npn_options_robust(plan->options))
        temper_wild_rows(residuals, n, p, lengths);
    const double *weights = npn_frame_weights(plan->frame);
    for (size_t d = 0; d < p && weights != NULL; d++)
        for (size_t i = 0; i < n; i++)
            residuals[d * n + i] *= sqrt(weights[i]);
    if (weights != NULL)
        freedom *= npn_coding_effective_size(plan->schema.coding) / (double)n;
    *rows = (size_t)npn_max(round(freedom), 1);
    npn_syrk(NPN_AS_IS, p, n, 1 / (double)*rows, residuals, n, 0, covariances, p);
    return NPN_OK;
}

/* A depth is fitted as one more factor, and then dropped. */
static npn_status choose(npn_plan *plan, const double *table, npn_arena *scratch, npn_watch *watch)
{
    const size_t p = plan->sizes.p;
    const size_t asked =
        plan->past != NULL ? plan->past->factors : npn_options_hidden(plan->options);
    const size_t depths = plan->sizes.depths;
    npn_factor_fit *fit = &plan->terms.factors;
    double *covariances = NPN_NEW(scratch, double, (p * p));
    size_t rows = 0;

    NPN_TRY(find_covariances(plan, table, scratch, covariances, &rows));
    for (size_t c = 0; c < depths; c++) {
        const double *depth = plan->terms.depth_loadings + c * p;
        npn_syrk(NPN_TRANSPOSED, p, 1, depth_variance * (double)p / npn_dot(depth, depth, p), depth,
                 p, 1, covariances, p);
    }
    npn_mirror_lower(covariances, p, p);

    const size_t wanted = asked != NPN_HIDDEN_AUTO ? asked : MOST_CHOSEN;
    const size_t supported = npn_supported_factors(rows, p);
    const size_t most = wanted < supported ? wanted : supported;
    NPN_TRY(npn_select_factors(covariances, p, rows, most + depths < p ? most + depths : p,
                               wanted + depths, watch, &plan->arena, fit));
    fit->count -= fit->count > depths ? depths : fit->count;
    fit->loadings += depths * p;
    plan->sizes.factors = plan->schema.factor_room = asked;
    if (asked == NPN_HIDDEN_AUTO) {
        plan->sizes.factors = fit->count;
        plan->schema.factor_room = fit->tried > depths ? fit->tried - depths : 1;
    }
    if (plan->past != NULL)
        plan->schema.factor_room = plan->past->factor_room;
    return NPN_OK;
}

npn_status npn_plan_hidden(npn_plan *plan, const double *table, npn_watch *watch)
{
    npn_arena scratch = {0};
    const npn_status status = choose(plan, table, &scratch, watch);

    npn_arena_free(&scratch);
    NPN_TRY(status);
    for (size_t g = 0; g < plan->sizes.groups; g++) {
        NPN_TRY(npn_mean_design_set_factors(plan->terms.designs[g], plan->sizes.factors));
        if (plan->sizes.groups > 1)
            npn_mean_design_share_factors(plan->terms.designs[g], plan->terms.factors.noise,
                                          plan->sizes.n);
    }
    return npn_check_memory(&plan->sizes, plan->options);
}
