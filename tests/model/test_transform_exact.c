/* One column's sampler against quadrature and importance sampling. The linker wraps the library's
 * calls to plant errors. */
#include "support/cubic.h"
#include "support/examples.h"

#include "spline/design.h"

#include <gsl/gsl_cdf.h>
#include <gsl/gsl_integration.h>
#include <gsl/gsl_statistics_double.h>

static enum fault {
    NO_FAULT,
    NO_JACOBIAN,   /* Σ log f′ is 0 */
    NO_METROPOLIS, /* every proposal of θ seems better than the last */
    NO_PIN,        /* every proposal of a binary column is accepted */
    CLAMPED        /* a bounded cell is drawn without its bounds, and then moved inside them */
} planted;

double __real_npn_design_log_jacobian(const npn_design *design, const double *theta, double *work);
double __wrap_npn_design_log_jacobian(const npn_design *design, const double *theta, double *work);
double __wrap_npn_design_log_jacobian(const npn_design *design, const double *theta, double *work)
{
    static double rising;

    if (planted == NO_METROPOLIS)
        return rising += 1e4;
    return planted == NO_JACOBIAN ? 0 : __real_npn_design_log_jacobian(design, theta, work);
}

double __real_npn_draw_uniform(npn_rng *rng);
double __wrap_npn_draw_uniform(npn_rng *rng);
double __wrap_npn_draw_uniform(npn_rng *rng)
{
    return planted == NO_PIN ? 0 : __real_npn_draw_uniform(rng);
}

static void clamp_cells(const npn_cells *cells, double scatter, double *values)
{
    (void)scatter;
    for (size_t i = 0; i < cells->count; i++) {
        const double value = cells->means[i] + gsl_cdf_gaussian_Pinv(values[i], cells->deviation);
        values[i] = fmin(fmax(value, cells->lower[i]), cells->upper[i]);
    }
}

const npn_kernel_set *__real_npn_kernels(void);
const npn_kernel_set *__wrap_npn_kernels(void);
const npn_kernel_set *__wrap_npn_kernels(void)
{
    static npn_kernel_set faulty;

    if (planted != CLAMPED)
        return __real_npn_kernels();
    faulty = *__real_npn_kernels();
    faulty.cross_slices = clamp_cells;
    return &faulty;
}

enum {
    N = 10,
    LONG = 15 * N, /* more than one block of a binary column's step */
    WARMUP = 1100  /* past the last renewal of the proposal */
};

/* The rows' conditional law. */
static const double means[N] = {0.9, -0.2, 0.4, -1.1, 0.1, 1.3, -0.6, 0, -0.4, 0.7};
static const double deviation = 0.8;

static void note_moments(features *draw, const double *values, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        note(draw, values[i]);
        note(draw, values[i] * values[i]);
    }
}

/* A long column repeats the first N rows. */
static double *repeated(const double *values, size_t n)
{
    double *all = zeros(n);

    for (size_t i = 0; i < n; i++)
        all[i] = values[i % N];
    return all;
}

/* A binary column's pin is exp(−penalty). */
static double penalty_of(const double *latent, size_t n)
{
    return (double)n * pow(gsl_stats_tss(latent, 1, n) / (double)n - 1, 2) / 8;
}

/* The first steps are given these tight, contrary means. Proposals then fail, so the chain
 * renews its proposal at a poor point, which must do no harm. */
static void lead_astray(npn_transform_sampler *sampler, size_t n, npn_rng *rng)
{
    const double *contrary = repeated((double[N]){-9, 0, 0, -9, 0, 0, -9, 0, 0, 9}, n);

    for (size_t step = 0; step < 17; step++)
        ASSERT_OK(npn_transform_sampler_step(sampler, contrary, n, 0.01, rng));
}

/* The moments of θ or of the pin, and of the last N latent values. Destroys the model. */
static void run_chain(npn_transform *transform, size_t n, enum fault fault, estimates *chain)
{
    npn_transform_sampler *sampler = NULL;
    npn_rng *rng = NULL;
    const double *all_means = repeated(means, n);
    double theta[4], latent[LONG];

    planted = fault;
    chain->planned = fault == NO_FAULT ? with_effort(40000) : 40000;
    ASSERT_OK(npn_rng_create(1, 0, &rng));
    ASSERT_OK(npn_transform_sampler_create(transform, &sampler));
    lead_astray(sampler, n, rng);
    for (size_t step = 0; step < WARMUP + chain->planned; step++) {
        features draw = {0};
        ASSERT_OK(npn_transform_sampler_step(sampler, all_means, n, deviation * deviation, rng));
        ASSERT_OK(npn_transform_sampler_coefficients(sampler, theta, 4));
        ASSERT_OK(npn_transform_sampler_latent(sampler, latent, n));
        if (npn_transform_basis(transform) != NULL)
            note_moments(&draw, theta, 4);
        else
            note(&draw, penalty_of(latent, n));
        note_moments(&draw, latent + n - N, N);
        if (step >= WARMUP)
            estimates_add(chain, &draw, 1);
    }
    planted = NO_FAULT;
    npn_transform_sampler_destroy(sampler);
    npn_transform_destroy(transform);
    npn_rng_destroy(rng);
}

/* Notes a cell's two moments given θ, and gives its likelihood. */
static double note_cell(const cubic_column *column, const double *theta, size_t row, features *at)
{
    const double f = cubic_value(theta, column->x[row]), z = (f - means[row]) / deviation;
    const double side = column->piles[row], tail = gsl_cdf_ugaussian_Q(side * z);
    double mean = 0, square = 1, likelihood = 1; /* of the standardised cell */

    if (side != 0) {
        mean = side * gsl_ran_ugaussian_pdf(z) / tail;
        square = 1 + z * mean;
        likelihood = tail;
    } else if (!isnan(f)) {
        mean = z;
        square = z * z;
        likelihood = gsl_ran_ugaussian_pdf(z);
    }
    note(at, means[row] + deviation * mean);
    note(at, means[row] * means[row] + deviation * (2 * means[row] * mean + deviation * square));
    return likelihood;
}

/* Gauss–Legendre on the square, one of whose sides is shrunk to a corner of the triangle. */
static features integrate(const cubic_column *column)
{
    const size_t order = 40;
    gsl_integration_glfixed_table *rule = gsl_integration_glfixed_table_alloc(order);
    features sums = {0};
    double mass = 0;

    for (size_t node = 0; node < order * order; node++) {
        double first = NAN, second = NAN, across = NAN, along = NAN, theta[4];
        features at = {0};
        gsl_integration_glfixed_point(0, 1, node / order, &first, &across, rule);
        gsl_integration_glfixed_point(0, 1 - first, node % order, &second, &along, rule);
        cubic_coefficients(column, first, second, theta);
        note_moments(&at, theta, 4);
        double weight = across * along * exp(cubic_log_weight(column, theta));
        for (size_t row = 0; row < N; row++)
            weight *= note_cell(column, theta, row, &at);
        for (sums.count = 0; sums.count < at.count; sums.count++)
            sums.values[sums.count] += weight * at.values[sums.count];
        mass += weight;
    }
    for (size_t i = 0; i < sums.count; i++)
        sums.values[i] /= mass;
    gsl_integration_glfixed_table_free(rule);
    return sums;
}

static double column_gap(cubic_column column, enum fault fault)
{
    const features exact = integrate(&column);
    estimates chain = {0};

    run_chain(cubic_transform(&column), N, fault, &chain);
    return estimates_gap_from(&chain, &exact);
}

static double quadrature_gap(const double *x, npn_preset preset, enum fault fault)
{
    return column_gap(cubic_column_of(x, N, preset), fault);
}

/* A draw for one cell of an ordinal column, by rejection. */
static double draw_cell(const double *x, size_t row, gsl_rng *rng)
{
    double below = 0, above = 0, observed = 0;

    for (size_t i = 0; i < N; i++) {
        below += x[i] < x[row];
        above += x[i] > x[row];
        observed += !isnan(x[i]);
    }
    for (;;) {
        const double y = means[row] + gsl_ran_gaussian_ziggurat(rng, deviation);
        const double place = erfc(-y / M_SQRT2) / 2 * observed;
        if (place >= below && place <= observed - above)
            return y;
    }
}

static double ordinal_gap(const double *x, npn_kind kind, size_t n, enum fault fault)
{
    estimates chain = {0}, oracle = {.planned = with_effort(n > N ? 5000 : 20000)};
    npn_transform *transform = NULL;
    gsl_rng *rng = twister(1);

    for (size_t i = 0; i < oracle.planned; i++) {
        features draw = {0};
        double y[LONG];
        for (size_t row = 0; row < n; row++)
            y[row] = draw_cell(x, row % N, rng);
        note(&draw, penalty_of(y, n));
        note_moments(&draw, y + n - N, N);
        estimates_add(&oracle, &draw, kind == NPN_KIND_BINARY ? exp(-penalty_of(y, n)) : 1);
    }
    ASSERT_OK(npn_transform_create(repeated(x, n), n, 1, kind, NULL, &transform));
    run_chain(transform, n, fault, &chain);
    return estimates_gap(&chain, &oracle);
}

static const double plain[N] = {0.97, 0.2, 0.55, 0.01, 0.26, 0.8, 0.08, 0.33, 0.12, 0.41};
static const double piled[N] = {0.9, 0.1, NAN, 0.1, 0.3, 0.9, 0.1, 0.45, 0.2, 0.7};
static const double levels[N] = {5, 2, 2, 1, NAN, 5, 2, 3, 1, 3};
static const double answers[N] = {1, 0, 0, 0, 1, 1, NAN, 0, 0, 0};

START_TEST(theta_and_censored_cells_match_quadrature)
{
    ASSERT_AGREES("working likelihood", quadrature_gap(plain, NPN_PRESET_PAPER, NO_FAULT));
    ASSERT_AGREES("exact likelihood", quadrature_gap(plain, NPN_PRESET_DEFAULT, NO_FAULT));
    ASSERT_AGREES("two piles and an empty cell",
                  quadrature_gap(piled, NPN_PRESET_DEFAULT, NO_FAULT));
}
END_TEST

/* In x, two cells share a limit between the ends, and others lie below and above one that an exact
 * cell has too. */
START_TEST(cells_with_limits_of_their_own_match_quadrature)
{
    static const double x[N] = {0.9, 0.45, NAN, 0.1, 0.3, 0.9, 0.3, 0.45, 0.2, 0.45};
    static const signed char sides[N] = {1, -1, 0, -1, -1, 1, -1, 0, 0, 1};
    static const double y[N] = {0.95, 0.6, 0.55, 0.05, 0.26, 0.8, 0.12, 0.33, 0.2, 0.41};
    static const signed char one_side[N] = {0, -1, 0, -1, 0, 0, 0, 0, 0, 0};
    const cubic_column column = cubic_censored_column_of(x, sides, N);

    ASSERT_AGREES("limits on both sides", column_gap(column, NO_FAULT));
    ASSERT_AGREES("two limits", column_gap(cubic_censored_column_of(y, one_side, N), NO_FAULT));
    ASSERT_CAUGHT("planted: clamped at the limits", column_gap(column, CLAMPED));
}
END_TEST

START_TEST(tied_cells_match_importance_sampling)
{
    ASSERT_AGREES("ordinal column", ordinal_gap(levels, NPN_KIND_ORDINAL, N, NO_FAULT));
    ASSERT_AGREES("binary column", ordinal_gap(answers, NPN_KIND_BINARY, N, NO_FAULT));
    ASSERT_AGREES("long binary column", ordinal_gap(answers, NPN_KIND_BINARY, LONG, NO_FAULT));
}
END_TEST

/* The mean square of 2,000 standard normals has a standard error of 0.032. */
START_TEST(one_step_gives_empty_cells_their_whole_variance)
{
    const npn_kind kinds[] = {NPN_KIND_CONTINUOUS, NPN_KIND_ORDINAL};
    const size_t empty = 2000, n = 2 * empty;
    double *x = zeros(n), *latent = zeros(n);

    for (size_t i = 0; i < n; i++)
        x[i] = i < empty ? NAN : (double)(i % 50);
    for (size_t k = 0; k < COUNT(kinds); k++) {
        npn_transform *transform = NULL;
        npn_transform_sampler *sampler = NULL;
        npn_rng *rng = NULL;

        ASSERT_OK(npn_rng_create(1, k, &rng));
        ASSERT_OK(npn_transform_create(x, n, 1, kinds[k], NULL, &transform));
        ASSERT_OK(npn_transform_sampler_create(transform, &sampler));
        ASSERT_OK(npn_transform_sampler_step(sampler, zeros(n), n, 1, rng));
        ASSERT_OK(npn_transform_sampler_latent(sampler, latent, n));
        ck_assert_double_eq_tol(gsl_stats_variance_with_fixed_mean(latent, 1, empty, 0), 1, 0.13);
        npn_transform_sampler_destroy(sampler);
        npn_transform_destroy(transform);
        npn_rng_destroy(rng);
    }
}
END_TEST

START_TEST(planted_errors_are_caught)
{
    ASSERT_CAUGHT("planted: no Jacobian", quadrature_gap(plain, NPN_PRESET_DEFAULT, NO_JACOBIAN));
    ASSERT_CAUGHT("planted: no Metropolis step",
                  quadrature_gap(plain, NPN_PRESET_DEFAULT, NO_METROPOLIS));
    ASSERT_CAUGHT("planted: clamped piles", quadrature_gap(piled, NPN_PRESET_DEFAULT, CLAMPED));
    ASSERT_CAUGHT("planted: clamped levels", ordinal_gap(levels, NPN_KIND_ORDINAL, N, CLAMPED));
    ASSERT_CAUGHT("planted: no pin", ordinal_gap(answers, NPN_KIND_BINARY, N, NO_PIN));
}
END_TEST

TEST_SUITE("transform exact", theta_and_censored_cells_match_quadrature,
           cells_with_limits_of_their_own_match_quadrature, tied_cells_match_importance_sampling,
           one_step_gives_empty_cells_their_whole_variance, planted_errors_are_caught)
