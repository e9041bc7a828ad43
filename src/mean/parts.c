/* What a sampler shows of its state. */
#include "mean/state.h"

#include <math.h>

typedef struct held_part {
    const double *values; /* as they are held */
    size_t size;
} held_part;

static held_part part_of(const npn_mean *self, npn_mean_part which)
{
    const npn_mean_design *design = self->design;
    const npn_mean_terms *terms = &self->terms;
    const size_t n = design->n, p = design->p;
    const held_part parts[] = {
        [NPN_MEAN_EFFECTS] = {terms->effects, design->regressor_count * p},
        [NPN_MEAN_LEVELS] = {terms->levels, design->subject_count * p},
        [NPN_MEAN_DEPTHS] = {terms->depths, design->depth_count > 0 ? n : 0},
        [NPN_MEAN_MEMORY] = {terms->lags, design->lags * p * p},
        [NPN_MEAN_MEMORY_PROBABILITY] = {terms->lag_probability, design->lags * p * p},
        [NPN_MEAN_LOADINGS] = {terms->directions, p * design->room},
        [NPN_MEAN_SCORES] = {terms->scores, n * design->room},
        [NPN_MEAN_STRENGTHS] = {terms->strengths, design->room},
        [NPN_MEAN_WEIGHTS] = {terms->weights, design->robust ? n : 0},
        [NPN_MEAN_FREEDOM] = {terms->freedom, design->robust},
    };

    return parts[which];
}

size_t npn_mean_size(const npn_mean *mean, npn_mean_part part)
{
    return mean != NULL && (unsigned)part <= NPN_MEAN_FREEDOM ? part_of(mean, part).size : 0;
}

const double *npn_mean_view(const npn_mean *self, npn_mean_part part)
{
    NPN_ASSERT(part != NPN_MEAN_EFFECTS && part != NPN_MEAN_LOADINGS && part != NPN_MEAN_SCORES);
    return part_of(self, part).values;
}

/* Turns the regressors' effects back to those of the covariates. */
static void write_effects(const npn_mean *self, double *values)
{
    const size_t p = self->design->p, count = self->design->regressor_count;

    for (size_t j = 0; j < count; j++)
        for (size_t d = 0; d < p; d++) {
            double sum = 0;
            for (size_t k = 0; k < count; k++)
                sum += self->design->rotation[k * count + j] * self->terms.effects[k * p + d];
            values[j * p + d] = sum;
        }
}

npn_status npn_mean_state(const npn_mean *mean, npn_mean_part part, double *values, size_t length)
{
    NPN_REQUIRE_POINTER(mean);
    NPN_REQUIRE_ENUMERATOR(part, NPN_MEAN_FREEDOM);
    const size_t room = mean->design->room;
    const held_part held = part_of(mean, part);

    NPN_TRY(npn_copy_out("values", values, length, held.values, held.size));
    for (size_t k = 0; part == NPN_MEAN_SCORES && k < room; k++)
        for (size_t i = 0; i < mean->design->n; i++)
            values[i * room + k] = npn_table_column(mean, mean->terms.scores, k)[i];
    if (part == NPN_MEAN_EFFECTS)
        write_effects(mean, values);
    for (size_t i = 0; part == NPN_MEAN_LOADINGS && i < held.size; i++)
        values[i] *= sqrt(mean->terms.strengths[i % room]);
    return NPN_OK;
}

const npn_precision *npn_mean_between(const npn_mean *mean)
{
    return mean != NULL ? mean->between.sampler : NULL;
}

npn_precision *npn_mean_between_sampler(npn_mean *self)
{
    return self->between.sampler;
}

size_t npn_mean_row_count(const npn_mean *self)
{
    return self->design->n;
}

size_t npn_mean_column_count(const npn_mean *self)
{
    return self->design->p;
}

size_t npn_mean_lags(const npn_mean *self)
{
    return self->design->lags;
}

const double *npn_mean_depths(const npn_mean *self, size_t composition)
{
    return self->terms.depths + composition * npn_padded(self->design->n);
}

bool npn_mean_is_uniform(const npn_mean *self)
{
    return self->design->lags == 0 && !self->design->robust;
}

double npn_mean_lag_density(const npn_mean *self)
{
    return *self->terms.lag_density;
}

double npn_mean_within_deviation(const npn_mean *self, size_t d)
{
    return sqrt(self->variances[d]);
}

size_t npn_mean_factors_used(const npn_mean *self)
{
    return (size_t)*self->terms.factors_used;
}
