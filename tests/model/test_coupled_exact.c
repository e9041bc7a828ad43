/* One column's step where the rows differ in precision and are tied to their neighbours, against
 * importance sampling. */
#include "support/estimates.h"
#include "support/suite.h"

#include "transform/censoring.h"
#include "transform/coupled.h"

#include <gsl/gsl_statistics_double.h>
#include <math.h>

enum {
    N = 8,
    WARMUP = 1100 /* past the last renewal of the proposal */
};

/* Row i is N(means[i] + ties[i] · the last row's deviation, 1 / precisions[i]). The halves are not
 * tied to each other, and count as two groups. */
static const double means[N] = {-1.3, 0.2, -0.5, 0.9, 0.1, -0.1, 0.6, 1.6};
static const double ties[N] = {0, 0.6, -0.4, 0.5, 0, 0.7, 0.3, -0.5};
static const double precisions[N] = {2, 3.5, 1.5, 4, 2.5, 1.5, 3, 2};
static const size_t group_ends[] = {N / 2, N};

static double shock(const double *y, size_t i)
{
    return y[i] - means[i] - (i > 0 ? ties[i] * (y[i - 1] - means[i - 1]) : 0);
}

/* With `tied` false the entries off Q's diagonal have the wrong sign, which is a wrong sampler. */
static void write_law(const npn_row_law *law, const double *y, bool tied)
{
    for (size_t i = 0; i < N; i++) {
        const double pull = i + 1 < N ? precisions[i + 1] * ties[i + 1] : 0;
        law->gradient[i] = precisions[i] * shock(y, i) - (i + 1 < N ? pull * shock(y, i + 1) : 0);
        law->bands[i] = precisions[i] + (i + 1 < N ? pull * ties[i + 1] : 0);
        law->bands[law->stride + i] = tied ? -pull : pull;
    }
}

static void note_moments(features *draw, const double *values, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        note(draw, values[i]);
        note(draw, values[i] * values[i]);
    }
}

static void run_chain(const npn_transform *transform, bool tied, estimates *found)
{
    const size_t levels = transform->curve.level_count;
    npn_arena arena = {0};
    npn_transform_work work;
    npn_coupled_work coupled;
    npn_transform_state state = {0};
    npn_row_law law;
    npn_rng rng;

    npn_rng_seed(&rng, 1, 0);
    npn_transform_work_allocate(&work, &arena, N, 4);
    npn_coupled_work_allocate(&coupled, &arena, N, 4);
    npn_row_law_allocate(&law, &arena, N, 1);
    npn_transform_state_start(&state, &arena, transform, &work);
    *found = (estimates){.planned = with_effort(40000)};
    for (size_t step = 0; step < WARMUP + found->planned; step++) {
        features draw = {0};
        write_law(&law, state.latent, tied);
        ASSERT_OK(
            npn_coupled_step(&state, &work, &coupled, &law, (npn_row_groups){2, group_ends}, &rng));
        note_moments(&draw, state.latent, N);
        if (levels > 0)
            note_moments(&draw, state.cuts + 1, levels - 1);
        if (step >= WARMUP)
            estimates_add(found, &draw, 1);
    }
    npn_transform_state_free(&state);
    npn_arena_free(&arena);
}

/* The plain sampler, which is tested against quadrature, proposes under independent wider rows. */
static void weigh_plain_draws(const npn_transform *transform, estimates *expected)
{
    npn_transform_sampler *sampler = NULL;
    npn_rng rng;
    double y[N];

    npn_rng_seed(&rng, 2, 0);
    ASSERT_OK(npn_transform_sampler_create(transform, &sampler));
    *expected = (estimates){.planned = with_effort(100000)};
    for (size_t step = 0; step < expected->planned; step++) {
        features draw = {0};
        double log_weight = 0;
        ASSERT_OK(npn_transform_sampler_step(sampler, means, N, 1, &rng));
        ASSERT_OK(npn_transform_sampler_latent(sampler, y, N));
        for (size_t i = 0; i < N; i++)
            log_weight += (pow(y[i] - means[i], 2) - precisions[i] * pow(shock(y, i), 2)) / 2;
        note_moments(&draw, y, N);
        estimates_add(expected, &draw, exp(log_weight));
    }
    npn_transform_sampler_destroy(sampler);
}

/* The factor that holds the variance of each group's observed cells near 1. */
static double binary_factor(const double *x, const double *y)
{
    double factor = 1;

    for (size_t first = 0; first < N; first += N / 2) {
        double seen[N / 2];
        size_t count = 0;
        for (size_t i = first; i < first + N / 2; i++)
            if (!isnan(x[i]))
                seen[count++] = y[i];
        const double n = (double)count;
        factor *= exp(-n * pow(gsl_stats_tss(seen, 1, count) / n - 1, 2) / 8);
    }
    return factor;
}

/* Given y, a free cut is uniform on the gap between two levels, which is then its weight. */
static double place_cuts(const npn_transform *transform, const double *x, const double *y,
                         npn_rng *rng, double *cuts)
{
    const npn_levels *levels = &transform->levels;
    double weight = levels->count == 2 ? binary_factor(x, y) : 1;

    for (size_t cut = 1; cut < levels->count; cut++) {
        double low = -INFINITY, high = INFINITY;
        for (size_t i = 0; i < N; i++) {
            low = x[i] <= (double)cut ? fmax(low, y[i]) : low;
            high = x[i] > (double)cut ? fmin(high, y[i]) : high;
        }
        const bool stays = cut == levels->fixed[0] + 1 || cut == levels->fixed[1] + 1;
        cuts[cut - 1] = stays ? levels->cuts[cut] : low + (high - low) * npn_draw_uniform(rng);
        weight *= stays ? low < cuts[cut - 1] && cuts[cut - 1] < high : fmax(high - low, 0);
    }
    return weight;
}

static void weigh_free_draws(const npn_transform *transform, const double *x, estimates *expected)
{
    npn_rng rng;
    double y[N], cuts[N];

    npn_rng_seed(&rng, 2, 0);
    *expected = (estimates){.planned = with_effort(600000)};
    for (size_t step = 0; step < expected->planned; step++) {
        for (size_t i = 0; i < N; i++) {
            y[i] = 0;
            y[i] = npn_draw_normal(&rng) / sqrt(precisions[i]) - shock(y, i);
        }
        const double weight = place_cuts(transform, x, y, &rng, cuts);
        if (weight == 0) {
            expected->seen++;
            continue;
        }
        features draw = {0};
        note_moments(&draw, y, N);
        note_moments(&draw, cuts, transform->levels.count - 1);
        estimates_add(expected, &draw, weight);
    }
}

static void check_column(const char *name, const double *x, const signed char *sides, npn_kind kind)
{
    static estimates found, expected;
    npn_transform_options *options = NULL;
    npn_transform *transform = NULL;

    ASSERT_OK(npn_transform_options_create(NPN_PRESET_DEFAULT, &options));
    ASSERT_OK(npn_transform_options_set_basis_sizes(options, 4, 4));
    ASSERT_OK(sides != NULL
                  ? npn_transform_prepare_censored(x, sides, N, 1, kind, options, NULL, &transform)
                  : npn_transform_create(x, N, 1, kind, options, &transform));
    if (npn_transform_basis(transform) != NULL)
        weigh_plain_draws(transform, &expected);
    else
        weigh_free_draws(transform, x, &expected);
    run_chain(transform, true, &found);
    ASSERT_AGREES(name, estimates_gap(&found, &expected));
    run_chain(transform, false, &found);
    ASSERT_CAUGHT(name, estimates_gap(&found, &expected));
    npn_transform_destroy(transform);
    npn_transform_options_destroy(options);
}

START_TEST(a_curve_with_a_pile_and_an_empty_cell_has_its_law)
{
    check_column("tied curve", (double[N]){1, 3.5, 1, 4, NAN, 2, 2.6, 9}, NULL, NPN_KIND_CENSORED);
}
END_TEST

START_TEST(cells_with_limits_of_their_own_have_their_law)
{
    check_column("tied limits", (double[N]){1, 3.5, 3, 4, NAN, 2, 2.6, 9},
                 (signed char[N]){-1, 0, -1, 0, 0, 0, 1, 0}, NPN_KIND_CONTINUOUS);
}
END_TEST

START_TEST(sampled_cuts_have_their_law)
{
    check_column("sampled cuts", (double[N]){1, 3, 2, 4, NAN, 2, 4, 5}, NULL, NPN_KIND_ORDINAL);
}
END_TEST

START_TEST(a_binary_column_keeps_its_scale_in_each_group)
{
    check_column("tied binary", (double[N]){1, 2, 1, 2, 1, NAN, 2, 2}, NULL, NPN_KIND_BINARY);
}
END_TEST

TEST_SUITE("coupled exact", a_curve_with_a_pile_and_an_empty_cell_has_its_law,
           cells_with_limits_of_their_own_have_their_law, sampled_cuts_have_their_law,
           a_binary_column_keeps_its_scale_in_each_group)
