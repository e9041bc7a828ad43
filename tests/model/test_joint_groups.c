/* Groups, their mean models and the latent table, in turn, against importance sampling from the
 * prior. Two groups have two ordinal columns and a covariate. Three levels leave no cut to sample.
 */
#include "support/estimates.h"
#include "support/gaussian.h"
#include "support/joined.h"
#include "support/suite.h"

#include <npn/latent.h>

#include <gsl/gsl_cdf.h>
#include <math.h>

enum {
    GROUPS = 2,
    ROWS = 5, /* of each */
    P = 2,
    CELLS = ROWS * P,
    WARMUP = 200
};

static const double answers[GROUPS][CELLS] = {{1, 1, 3, 3, 2, NAN, 1, 2, 3, 3},
                                              {2, 1, NAN, 2, 1, 3, 3, 1, 2, 2}};
static const double ages[GROUPS][ROWS] = {{-0.2, 0.1, 0.3, 0.2, -0.3}, {0.4, -0.3, 0.1, 0, -0.2}};

/* Each level holds a third of its column's answers. */
static double cut_above(double level)
{
    return gsl_cdf_ugaussian_Pinv(level / 3);
}

static const double slab_shape = 3, slab_scale = 3, effect_variance = 9;

typedef struct point {
    double omega[GROUPS][P * P], y[GROUPS][CELLS];
} point;

static void record(const point *at, double weight, estimates *out)
{
    features draw = {0};

    note(&draw, at->omega[0][P] != at->omega[1][P]);
    for (size_t g = 0; g < GROUPS; g++) {
        note(&draw, at->omega[g][P] != 0);
        note(&draw, partial_correlation(at->omega[g], P, 1, 0));
        for (size_t d = 0; d < P; d++)
            note(&draw, log(at->omega[g][d * P + d]));
        for (size_t i = 0; i < CELLS; i++) {
            note(&draw, tanh(at->y[g][i]));
            note(&draw, pow(tanh(at->y[g][i]), 2));
        }
    }
    estimates_add(out, &draw, weight);
}

/* The pair is absent with probability ½ and equal with ¼. The rest is shared by the first group
 * alone, the second alone, and both but unequal. False unless each Ω is positive definite. */
static bool try_prior(gsl_rng *rng, point *at)
{
    const double deviation = sqrt(slab_scale / gsl_ran_gamma(rng, slab_shape, 1));
    const double x = gsl_ran_gaussian_ziggurat(rng, deviation),
                 z = gsl_ran_gaussian_ziggurat(rng, deviation);
    const double twelfths[12][GROUPS] = {{x, x}, {x, x}, {x, x}, {x, 0}, {0, x}, {x, z}};
    const double *entries = twelfths[gsl_rng_uniform_int(rng, 12)];
    bool definite = true;

    for (size_t g = 0; g < GROUPS; g++) {
        double *omega = at->omega[g];
        omega[0] = gsl_ran_exponential(rng, 2);
        omega[3] = gsl_ran_exponential(rng, 2);
        omega[1] = omega[2] = entries[g];
        definite &= omega[0] * omega[3] > omega[1] * omega[2];
    }
    return definite;
}

/* With the effects integrated out, a group's cells are jointly normal. Each is drawn between its
 * cuts given those before it, and the weight is the product of those intervals' probabilities. */
static double draw_cells(gsl_rng *rng, size_t g, point *at)
{
    const double *omega = at->omega[g], determinant = omega[0] * omega[3] - omega[1] * omega[2];
    const double sigma[P][P] = {{omega[3], -omega[1]}, {-omega[2], omega[0]}};
    double covariance[CELLS * CELLS], factor[CELLS * CELLS], standard[CELLS], weight = 1;

    for (size_t a = 0; a < CELLS; a++)
        for (size_t b = 0; b < CELLS; b++)
            covariance[a * CELLS + b] =
                (a / P == b / P ? sigma[a % P][b % P] / determinant : 0) +
                (a % P == b % P ? effect_variance * (1 + ages[g][a / P] * ages[g][b / P]) : 0);
    if (!factorise(covariance, CELLS, factor))
        return 0;
    for (size_t a = 0; a < CELLS; a++) {
        const double level = answers[g][a], deviation = factor[a * CELLS + a];
        double mean = 0;
        for (size_t b = 0; b < a; b++)
            mean += factor[a * CELLS + b] * standard[b];
        const double low =
            level > 1 ? gsl_cdf_gaussian_P(cut_above(level - 1) - mean, deviation) : 0;
        const double high = level < 3 ? gsl_cdf_gaussian_P(cut_above(level) - mean, deviation) : 1;
        if (high - low < 1e-9)
            return 0;
        weight *= high - low;
        standard[a] = gsl_cdf_ugaussian_Pinv(low + (high - low) * gsl_rng_uniform_pos(rng));
        at->y[g][a] = mean + deviation * standard[a];
    }
    return weight;
}

static void weigh_prior(estimates *out)
{
    gsl_rng *rng = twister(1);
    point at = {0};

    while (out->seen < out->planned)
        if (try_prior(rng, &at)) {
            const double first = draw_cells(rng, 0, &at);
            record(&at, first * draw_cells(rng, 1, &at), out);
        }
}

static joined join_groups(void)
{
    npn_prior *prior = NULL;

    ASSERT_OK(npn_prior_create(&prior));
    ASSERT_OK(npn_prior_set_slab(prior, slab_shape, slab_scale));
    ASSERT_OK(npn_prior_set_density(prior, 2, 2));
    const joined sampler = join(GROUPS, P, prior, 1);
    npn_prior_destroy(prior);
    return sampler;
}

/* The `planted` error is that the second group's rows are drawn under the first group's Ω. */
static void step(const joined *sampler, npn_latent *latent, bool planted, point *at)
{
    if (planted)
        ASSERT_OK(npn_precision_set_omega(sampler->precisions[1], at->omega[0], P));
    ASSERT_OK(npn_latent_step_groups(latent, sampler->precisions, GROUPS, sampler->rng));
    if (planted)
        ASSERT_OK(npn_precision_set_omega(sampler->precisions[1], at->omega[1], P));
    ASSERT_OK(npn_groups_sweep(sampler->groups, sampler->rng));
    ASSERT_OK(npn_latent_values(latent, (double *)at->y, GROUPS * CELLS));
    for (size_t g = 0; g < GROUPS; g++)
        ASSERT_OK(
            npn_precision_state(sampler->precisions[g], NPN_STATE_OMEGA, at->omega[g], P * P));
}

static void run_stages(bool planted, estimates *out)
{
    joined sampler = join_groups();
    npn_transform *transforms[P];
    npn_mean_design *designs[GROUPS];
    npn_mean *means[GROUPS];
    npn_latent *latent = NULL;
    point at = {.omega = {{1, 0, 0, 1}, {1, 0, 0, 1}}};

    for (size_t d = 0; d < P; d++)
        ASSERT_OK(npn_transform_create((const double *)answers + d, GROUPS * ROWS, P,
                                       NPN_KIND_ORDINAL, NULL, &transforms[d]));
    for (size_t g = 0; g < GROUPS; g++) {
        ASSERT_OK(npn_mean_design_create(ROWS, P, &designs[g]));
        ASSERT_OK(npn_mean_design_set_covariates(designs[g], ages[g], ROWS, 1, 1, 1));
        ASSERT_OK(npn_mean_create(designs[g], &means[g]));
    }
    ASSERT_OK(npn_latent_create((const npn_transform *const *)transforms, P, &latent));
    ASSERT_OK(npn_latent_set_means(latent, means, GROUPS));
    for (size_t i = 0; i < WARMUP + out->planned; i++) {
        step(&sampler, latent, planted, &at);
        if (i >= WARMUP)
            record(&at, 1, out);
    }
    npn_latent_destroy(latent);
    for (size_t g = 0; g < GROUPS; g++) {
        npn_mean_destroy(means[g]);
        npn_mean_design_destroy(designs[g]);
    }
    for (size_t d = 0; d < P; d++)
        npn_transform_destroy(transforms[d]);
    disband(&sampler);
}

START_TEST(groups_with_means_and_latent_columns_keep_the_posterior)
{
    estimates oracle = {.planned = with_effort(150000)};
    estimates stages = {.planned = with_effort(20000)}, faulty = {.planned = 20000};

    weigh_prior(&oracle);
    run_stages(false, &stages);
    ASSERT_AGREES("groups with means and latent columns", estimates_gap(&stages, &oracle));
    run_stages(true, &faulty);
    ASSERT_CAUGHT("planted: rows drawn under another group's matrix",
                  estimates_gap(&faulty, &oracle));
}
END_TEST

TEST_SUITE("joint groups", groups_with_means_and_latent_columns_keep_the_posterior)
