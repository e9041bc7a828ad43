#include "chain/model.h"

#include "chain/focus.h"
#include "chain/show.h"
#include "groups/groups.h"
#include "latent/latent.h"
#include "mean/mean.h"
#include "precision/precision.h"
#include "prepare/pilot.h"
#include "spec/options.h"

#include <string.h>

struct npn_model {
    npn_arena arena;
    const npn_plan *plan;
    npn_samplers samplers;
    double *memory_sums; /* the batch's probabilities of each group's temporal edges */
    npn_show_work work;
    bool terms_shown; /* since they last changed */
};

/* The entries of one group's A. */
static size_t memory_size(const npn_model *self)
{
    return self->plan->sizes.lags * self->plan->sizes.p * self->plan->sizes.p;
}

npn_status npn_model_create(const npn_plan *plan, size_t setting, size_t threads, npn_model **model)
{
    npn_model *self = NPN_NEW_HANDLE(npn_model);
    if (self == NULL)
        return NPN_OUT_OF_MEMORY();

    self->plan = plan;
    self->memory_sums = NPN_NEW(&self->arena, double, (plan->sizes.groups * memory_size(self)));
    npn_show_work_allocate(&self->work, &self->arena, &plan->sizes);
    if (self->arena.failed)
        return npn_arena_abandon(&self->arena);
    const npn_status status = npn_samplers_create(&self->samplers, plan, setting, threads);
    if (status == NPN_OK)
        *model = self;
    else
        npn_model_destroy(self);
    return status;
}

void npn_model_destroy(npn_model *model)
{
    if (model == NULL)
        return;
    npn_samplers_free(&model->samplers);
    npn_arena_free(&model->arena);
}

npn_status npn_model_start(npn_model *model, npn_rng *rng, npn_watch *watch)
{
    if (model->plan->sizes.has_terms)
        return npn_start_after_pilot(&model->samplers, rng, watch);
    return npn_samplers_start_graphs(&model->samplers, NULL, rng, watch);
}

size_t npn_model_revision(const npn_model *model)
{
    return model->plan->refined || npn_precision_is_collinear(model->samplers.precisions[0]);
}

/* Every network gains one draw's probabilities with each sweep. A step of the table sweeps the
 * graph between subjects, so it takes a sweep of its own when there is none. */
static npn_status follow_other_networks(npn_model *self, size_t group, bool stepped, npn_rng *rng)
{
    npn_mean *mean = self->samplers.means[group];
    const double *probabilities = npn_mean_view(mean, NPN_MEAN_MEMORY_PROBABILITY);
    const size_t size = memory_size(self);

    for (size_t i = 0; i < size; i++)
        self->memory_sums[group * size + i] += probabilities[i];
    if (stepped || !self->plan->schema.between)
        return NPN_OK;
    return npn_precision_sweep(npn_mean_between_sampler(mean), rng);
}

npn_status npn_model_sweep(npn_model *model, size_t sweep, npn_rng *rng, npn_watch *watch)
{
    const bool stepped = sweep % npn_options_latent_interval(model->plan->options) == 0;

    if (stepped) {
        model->terms_shown = false;
        NPN_TRY(npn_samplers_step_table(&model->samplers, rng, watch));
    }
    for (size_t g = 0; g < model->samplers.count && model->plan->sizes.has_terms; g++)
        NPN_TRY(follow_other_networks(model, g, stepped, rng));
    return npn_samplers_sweep_graphs(&model->samplers, false, rng, watch);
}

void npn_model_show(npn_model *model, npn_snapshot *snapshot)
{
    npn_show_networks(&model->samplers, &model->work, snapshot);
    if (model->plan->sizes.has_terms && !model->terms_shown)
        npn_show_terms(&model->samplers, &model->work, snapshot);
    model->terms_shown = true;
}

void npn_model_show_batch(const npn_model *model, size_t network, size_t row,
                          const npn_batch_row *sums)
{
    const npn_network_shape *shape = &model->plan->schema.networks[network];

    if (shape->kind == NPN_NETWORK_TEMPORAL) {
        memcpy(sums->probability,
               model->memory_sums + shape->group * memory_size(model) + row * shape->p,
               shape->p * sizeof *sums->probability);
    } else if (shape->kind == NPN_NETWORK_DIFFERENCES) {
        npn_groups_summed_row(model->samplers.groups, row, sums->probability, sums->evidence,
                              sums->departures);
    } else {
        const npn_precision *precision = npn_sampler_of(&model->samplers, shape);
        for (size_t k = 0; k < row; k++)
            sums->probability[k] = npn_precision_probability_sum(precision, row, k);
    }
}

void npn_model_begin_batch(npn_model *model)
{
    npn_samplers *samplers = &model->samplers;

    if (samplers->groups != NULL)
        (void)npn_groups_reset_probabilities(samplers->groups);
    else
        (void)npn_precision_reset_probabilities(samplers->precisions[0]);
    for (size_t g = 0; g < samplers->count && model->plan->schema.between; g++)
        (void)npn_precision_reset_probabilities(npn_mean_between_sampler(samplers->means[g]));
    memset(model->memory_sums, 0, samplers->count * memory_size(model) * sizeof(double));
}

void npn_model_focus(npn_model *model, const npn_sums *sums)
{
    npn_samplers_focus(&model->samplers, sums);
}

void npn_model_count_proposals(const npn_model *model, double *proposed, double *accepted)
{
    *proposed = *accepted = 0;
    if (model->samplers.latent != NULL)
        npn_latent_count_proposals(model->samplers.latent, proposed, accepted);
}

void npn_model_add_centred(const npn_model *model, double *sums)
{
    const npn_latent *latent = model->samplers.latent;
    const size_t n = model->plan->sizes.n;

    for (size_t d = 0; d < model->plan->schema.p; d++) {
        const double *values = npn_latent_column(latent, d), mean = npn_latent_mean(latent, d);
        for (size_t i = 0; i < n; i++)
            sums[d * n + i] += values[i] - mean;
    }
}

void npn_model_describe(npn_archive *archive, npn_model *model)
{
    npn_samplers_describe(archive, &model->samplers);
    npn_archive_finite(archive, model->memory_sums, model->samplers.count * memory_size(model));
}

double npn_model_bytes(const npn_sizes *sizes, const npn_options *options, const npn_prior *prior)
{
    const double n = (double)sizes->n, p = (double)sizes->p, groups = (double)sizes->groups;
    const double lags = (double)sizes->lags;
    double bytes =
        npn_latent_bytes(n, p) +
        groups * npn_precision_bytes(sizes->p, prior, npn_options_edge_matrix(options) != NULL);

    if (sizes->has_terms)
        bytes += groups * (npn_mean_bytes(n / groups, p, (double)sizes->effects, lags,
                                          (double)sizes->factors, sizes->subjects > 0) +
                           lags * p * p * sizeof(double));
    return bytes + (sizes->groups > 1 ? npn_groups_bytes(sizes->p, sizes->groups) : 0);
}
