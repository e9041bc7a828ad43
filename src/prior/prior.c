#include "prior/prior.h"

#include <math.h>

npn_prior npn_default_prior(void)
{
    return (npn_prior){.spike = 0,
                       .shape = 5,
                       .scale = NAN,
                       .scale_shape = 2,
                       .scale_rate = 4,
                       .scale_floor = 0.25,
                       .diagonal_penalty = 1,
                       .edges = 1,
                       .gaps = 10};
}

npn_prior npn_fixed_prior(double spike, double shape, double scale)
{
    npn_prior prior = npn_default_prior();

    prior.spike = spike;
    prior.shape = shape;
    prior.scale = scale;
    return prior;
}

bool npn_prior_has_point_mass(const npn_prior *prior)
{
    return prior->spike == 0;
}

double npn_prior_odds_against(const npn_prior *prior, double given, double pairs, double edges)
{
    return npn_choose_odds(npn_given_odds(given), (prior->gaps + fmax(pairs - edges, 0)) /
                                                      (prior->edges + fmax(edges, 0)));
}

npn_status npn_prior_create(npn_prior **prior)
{
    NPN_REQUIRE_POINTER(prior);
    npn_prior *self = NPN_NEW_HANDLE(npn_prior);
    if (self == NULL)
        return NPN_OUT_OF_MEMORY();

    const npn_arena arena = self->arena;
    *self = npn_default_prior();
    self->arena = arena;
    *prior = self;
    return NPN_OK;
}

void npn_prior_destroy(npn_prior *prior)
{
    if (prior != NULL)
        npn_arena_free(&prior->arena);
}

/* The bounds keep every product of hyperparameters and draws far inside the range of a double. */
static npn_status check_hyperparameter(const char *name, double value)
{
    NPN_REQUIRE(value >= 1e-12 && value <= 1e12, "%s is %g, but must be between 1e-12 and 1e12",
                name, value);
    return NPN_OK;
}

#define REQUIRE_HYPERPARAMETER(value) NPN_TRY(check_hyperparameter(#value, value))

npn_status npn_prior_set_spike(npn_prior *prior, double ratio)
{
    NPN_REQUIRE_POINTER(prior);
    NPN_REQUIRE(ratio == 0 || (ratio >= 1e-12 && ratio < 1),
                "ratio is %g, but must be 0, or at least 1e-12 and below 1", ratio);
    prior->spike = ratio;
    return NPN_OK;
}

npn_status npn_prior_set_slab(npn_prior *prior, double shape, double scale)
{
    NPN_REQUIRE_POINTER(prior);
    REQUIRE_HYPERPARAMETER(shape);
    REQUIRE_HYPERPARAMETER(scale);
    prior->shape = shape;
    prior->scale = scale;
    return NPN_OK;
}

npn_status npn_prior_set_learned_slab(npn_prior *prior, double shape, double scale_shape,
                                      double scale_rate, double scale_floor)
{
    NPN_REQUIRE_POINTER(prior);
    REQUIRE_HYPERPARAMETER(shape);
    REQUIRE_HYPERPARAMETER(scale_shape);
    REQUIRE_HYPERPARAMETER(scale_rate);
    if (scale_floor != 0)
        REQUIRE_HYPERPARAMETER(scale_floor);
    prior->shape = shape;
    prior->scale = NAN;
    prior->scale_shape = scale_shape;
    prior->scale_rate = scale_rate;
    prior->scale_floor = scale_floor;
    return NPN_OK;
}

npn_status npn_prior_set_diagonal_penalty(npn_prior *prior, double penalty)
{
    NPN_REQUIRE_POINTER(prior);
    REQUIRE_HYPERPARAMETER(penalty);
    prior->diagonal_penalty = penalty;
    return NPN_OK;
}

npn_status npn_prior_set_density(npn_prior *prior, double edges, double gaps)
{
    NPN_REQUIRE_POINTER(prior);
    REQUIRE_HYPERPARAMETER(edges);
    REQUIRE_HYPERPARAMETER(gaps);
    prior->edges = edges;
    prior->gaps = gaps;
    return NPN_OK;
}

npn_status npn_prior_spike_and_slab(const npn_prior *prior, double *ratio, double *shape,
                                    double *scale)
{
    NPN_REQUIRE_POINTER(prior);
    NPN_GIVE(ratio, prior->spike);
    NPN_GIVE(shape, prior->shape);
    NPN_GIVE(scale, prior->scale);
    return NPN_OK;
}

npn_status npn_prior_learned_slab(const npn_prior *prior, double *scale_shape, double *scale_rate,
                                  double *scale_floor)
{
    NPN_REQUIRE_POINTER(prior);
    NPN_GIVE(scale_shape, prior->scale_shape);
    NPN_GIVE(scale_rate, prior->scale_rate);
    NPN_GIVE(scale_floor, prior->scale_floor);
    return NPN_OK;
}

double npn_prior_diagonal_penalty(const npn_prior *prior)
{
    return prior != NULL ? prior->diagonal_penalty : 0;
}

npn_status npn_prior_density(const npn_prior *prior, double *edges, double *gaps)
{
    NPN_REQUIRE_POINTER(prior);
    NPN_GIVE(edges, prior->edges);
    NPN_GIVE(gaps, prior->gaps);
    return NPN_OK;
}

npn_status npn_prior_check(npn_prior given)
{
    npn_prior trial;

    NPN_TRY(npn_prior_set_spike(&trial, given.spike));
    if (!isnan(given.scale))
        NPN_TRY(npn_prior_set_slab(&trial, given.shape, given.scale));
    NPN_TRY(npn_prior_set_learned_slab(&trial, given.shape, given.scale_shape, given.scale_rate,
                                       given.scale_floor));
    NPN_TRY(npn_prior_set_diagonal_penalty(&trial, given.diagonal_penalty));
    return npn_prior_set_density(&trial, given.edges, given.gaps);
}

void npn_prior_describe(npn_archive *archive, npn_prior *prior)
{
    double *const fields[] = {&prior->spike,
                              &prior->shape,
                              &prior->scale,
                              &prior->scale_shape,
                              &prior->scale_rate,
                              &prior->scale_floor,
                              &prior->diagonal_penalty,
                              &prior->edges,
                              &prior->gaps};

    for (size_t i = 0; i < sizeof fields / sizeof *fields; i++)
        NPN_ARCHIVE(archive, fields[i], 1);
    if (npn_archive_reads(archive) && npn_archive_ok(archive))
        npn_archive_expect(archive, npn_prior_check(*prior) == NPN_OK, "an impossible prior");
}

npn_status npn_check_edge_prior(const double *probabilities, size_t p)
{
    NPN_REQUIRE_POINTER(probabilities);
    for (size_t j = 0; j < p; j++)
        for (size_t k = 0; k < j; k++) {
            const double lower = probabilities[j * p + k], upper = probabilities[k * p + j];
            NPN_REQUIRE(!(lower < 0 || lower > 1),
                        "the prior probability of pair (%zu, %zu) is %g, outside [0, 1]", k + 1,
                        j + 1, lower);
            NPN_REQUIRE(lower == upper || (isnan(lower) && isnan(upper)),
                        "the prior probabilities are not symmetric at (%zu, %zu)", k + 1, j + 1);
        }
    return NPN_OK;
}
