#include "chain/samplers.h"

#include "groups/groups.h"
#include "latent/latent.h"
#include "mean/mean.h"
#include "precision/precision.h"
#include "spec/options.h"

#include <math.h>

static npn_status create_precision(const npn_plan *plan, size_t setting, size_t threads,
                                   npn_precision **precision)
{
    const npn_options *options = plan->options;

    NPN_TRY(
        npn_precision_create(plan->schema.p, npn_options_get_prior(options, setting), precision));
    npn_precision_set_moves(*precision,
                            NPN_USUAL_MOVES | (plan->sizes.has_terms ? NPN_MOVE_CLIQUES : 0));
    NPN_TRY(npn_precision_set_threads(*precision, threads));
    return npn_precision_set_edge_prior(*precision, npn_options_edge_matrix(options),
                                        npn_options_edge_prior_order(options));
}

static npn_status join_groups(npn_samplers *self)
{
    const size_t p = self->plan->schema.p;

    NPN_TRY(npn_groups_create(self->precisions, self->count, &self->groups));
    for (size_t i = 0; i < self->count * p; i++)
        if (self->plan->terms.unseen[i])
            NPN_TRY(npn_groups_exclude(self->groups, i / p, i % p));
    return NPN_OK;
}

npn_status npn_samplers_create(npn_samplers *self, const npn_plan *plan, size_t setting,
                               size_t threads)
{
    self->plan = plan;
    self->count = plan->sizes.groups;
    for (size_t g = 0; g < self->count; g++)
        NPN_TRY(create_precision(plan, setting, threads, &self->precisions[g]));
    if (self->count > 1)
        NPN_TRY(join_groups(self));
    if (plan->schema.correlations)
        return NPN_OK;

    NPN_TRY(npn_latent_create((const npn_transform *const *)plan->transforms, plan->schema.p,
                              &self->latent));
    if (!plan->sizes.has_terms)
        return npn_latent_set_rescaling(self->latent, npn_options_rescaling(plan->options));
    for (size_t g = 0; g < self->count; g++)
        NPN_TRY(npn_mean_create(plan->terms.designs[g], &self->means[g]));
    return npn_latent_set_means(self->latent, self->means, self->count);
}

void npn_samplers_free(npn_samplers *self)
{
    npn_latent_destroy(self->latent);
    npn_groups_destroy(self->groups);
    for (size_t g = 0; g < self->count; g++) {
        npn_mean_destroy(self->means[g]);
        npn_precision_destroy(self->precisions[g]);
    }
    *self = (npn_samplers){0};
}

static npn_status give_scatter(npn_samplers *self, size_t group)
{
    const npn_plan *plan = self->plan;
    npn_precision *precision = self->precisions[group];

    if (self->means[group] != NULL)
        return npn_mean_give_scatter(self->means[group], precision);
    if (self->latent != NULL)
        return npn_latent_give_scatter(self->latent, precision);
    return npn_precision_set_scatter(precision, plan->scatter, plan->schema.p, plan->schema.n - 1);
}

/* Where a column's cells leave most of its latent values open, S shows the last Ω more than the
 * data, and scales estimated from it would feed on themselves until rare answers were collinear.
 * Such a column's scale is at most twice what it would be if only the known share were explained.
 */
static npn_status bound_scales(npn_samplers *self)
{
    const size_t p = self->plan->schema.p;
    npn_arena arena = {0};
    double *scales = NPN_NEW(&arena, double, p);

    if (scales == NULL)
        return NPN_OUT_OF_MEMORY();
    for (size_t d = 0; d < p; d++) {
        const double share = self->plan->terms.unknown_shares[d];
        const double deviation = npn_mean_within_deviation(self->means[0], d);
        scales[d] = npn_precision_scale(self->precisions[0], d);
        if (share > 0.5)
            scales[d] = fmin(scales[d], 2 / (share * deviation * deviation));
    }
    const npn_status status = npn_precision_set_scales(self->precisions[0], scales, p);
    npn_arena_free(&arena);
    return status;
}

static npn_status set_scales(npn_samplers *self, const double *scales)
{
    const size_t p = self->plan->schema.p;

    if (scales != NULL) {
        for (size_t g = 0; g < self->count; g++)
            NPN_TRY(npn_precision_set_scales(self->precisions[g], scales + g * p, p));
        return NPN_OK;
    }
    if (!npn_options_pilot_scales(self->plan->options))
        return NPN_OK;
    if (self->groups != NULL)
        return npn_groups_set_pilot_scales(self->groups);
    NPN_TRY(npn_precision_set_pilot_scales(self->precisions[0]));
    return self->means[0] != NULL ? bound_scales(self) : NPN_OK;
}

npn_status npn_samplers_start_graphs(npn_samplers *self, const double *scales, npn_rng *rng,
                                     npn_watch *watch)
{
    for (size_t g = 0; g < self->count; g++)
        NPN_TRY(give_scatter(self, g));
    NPN_TRY(npn_watch_poll(watch));
    NPN_TRY(set_scales(self, scales));
    NPN_TRY(npn_watch_poll(watch));
    if (self->groups != NULL)
        return npn_groups_start(self->groups, rng);
    return npn_precision_start(self->precisions[0], rng);
}

npn_status npn_samplers_step_table(npn_samplers *self, npn_rng *rng, npn_watch *watch)
{
    if (self->means[0] != NULL)
        return npn_latent_watched_groups(self->latent, self->precisions, rng, watch);
    if (self->latent != NULL)
        return npn_latent_watched_step(self->latent, self->precisions[0], rng, watch);
    return NPN_OK;
}

npn_status npn_samplers_sweep_graphs(npn_samplers *self, bool tuning, npn_rng *rng,
                                     npn_watch *watch)
{
    if (self->groups != NULL)
        return npn_groups_watched_sweep(self->groups, tuning, rng, watch);
    return npn_precision_watched_sweep(self->precisions[0], rng, watch);
}

void npn_samplers_describe(npn_archive *archive, npn_samplers *self)
{
    if (self->latent != NULL)
        npn_latent_describe(archive, self->latent);
    if (self->groups != NULL)
        npn_groups_describe(archive, self->groups);
    else
        npn_precision_describe(archive, self->precisions[0]);
    for (size_t g = 0; g < self->count && self->means[g] != NULL; g++)
        npn_mean_describe(archive, self->means[g]);
}
