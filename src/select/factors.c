/* One fit is an EM algorithm. Given Ω, the best loadings are the leading eigenvectors of CΩ. Given
 * those, the residuals have the covariances C − ΛΛ′, and Ω is built from the stepwise regression of
 * each column on those before it, which gives its determinant for nothing. */
#include "select/factors.h"

#include "core/linalg.h"
#include "select/stepwise.h"

#include <string.h>

enum {
    ITERATIONS = 24,
    MOST_PREDICTORS = 32,
    PATIENCE = 3 /* the search ends after so many fits that are no better than the best */
};

/* Of a column's variance. It keeps the fit finite where columns are collinear or constant. */
static const double least_share = 1e-10;

/* A graph that links more than this share of the pairs can hide a factor, and a factor can hide a
 * part of it. The greedy fit then errs by about `doubt` in the deviance, and cannot tell whether a
 * factor below this strength, in units of the noise, is a cluster of edges. */
static const double dense_share = 0.2, doubt = 60, local_strength = 4;

/* Of a faint factor, in the same units. */
static const double faint_strength = 0.01;

/* All matrices are in units of the columns' deviations. */
typedef struct search {
    size_t p, rows, room;
    double *deviations, *correlations;
    double *spectrum, *components; /* their rising eigenvalues, and a row for each */
    double *residual, *omega;
    npn_stepwise regression;
    size_t links; /* of all the regressions */

    /* By factor, the weakest first. */
    double *loadings, *images, *pulls; /* rows of p */
    double *eigenvalues, *gram, *base;
} search;

size_t npn_supported_factors(size_t n, size_t p)
{
    const size_t by_columns = (p - 1) / 2, by_rows = n / 4;
    const size_t count = by_columns < by_rows ? by_columns : by_rows;

    return count > 1 ? count : 1;
}

/* Adds vv′/σ² to Ω, for the residual v′x of the last regression. */
static void add_regression(search *self, double variance)
{
    const npn_stepwise *fit = &self->regression;
    const size_t p = self->p, j = fit->target;

    self->omega[j * p + j] += 1 / variance;
    for (size_t a = 0; a < fit->count; a++) {
        const size_t k = fit->chosen[a];
        const double entry = fit->weights[a] / variance;
        self->omega[j * p + k] -= entry;
        self->omega[k * p + j] -= entry;
        for (size_t b = 0; b < fit->count; b++)
            self->omega[k * p + fit->chosen[b]] += entry * fit->weights[b];
    }
}

/* Fits Ω to what `count` factors leave. Gives −n log det Ω, plus the price of its links. */
static double fit_graph(search *self, size_t count)
{
    const size_t p = self->p;
    const double rows = (double)self->rows, price = log(rows * (double)p); /* extended BIC */
    npn_stepwise *fit = &self->regression;
    double cost = 0;

    memcpy(self->residual, self->correlations, p * p * sizeof *self->residual);
    npn_syrk(NPN_TRANSPOSED, p, count, -1, self->loadings, p, 1, self->residual, p);
    npn_mirror_lower(self->residual, p, p);
    npn_stepwise_set_matrix(fit, self->residual, p, p);
    memset(self->omega, 0, p * p * sizeof *self->omega);
    self->links = 0;
    for (size_t j = 0; j < p; j++) {
        npn_stepwise_begin(fit, j);
        npn_stepwise_search(fit, 0, j, rows, price);
        npn_stepwise_solve(fit);
        const double variance = npn_max(fit->residual, least_share);
        add_regression(self, variance);
        cost += rows * log(variance);
        self->links += fit->count;
    }
    return cost + price * (double)self->links;
}

/* A step of subspace iteration on CΩ. For an eigenvector x with x′Ωx = 1 and the eigenvalue ℓ, the
 * loadings are x√(ℓ − 1); they are taken from CΩx = ℓx, which keeps C − ΛΛ′ positive. */
static npn_status fit_loadings(search *self, size_t count)
{
    const size_t p = self->p;

    npn_gemm(NPN_AS_IS, NPN_AS_IS, count, p, p, 1, self->loadings, p, self->omega, p, 0,
             self->pulls, p);
    npn_gemm(NPN_AS_IS, NPN_AS_IS, count, p, p, 1, self->pulls, p, self->correlations, p, 0,
             self->images, p);
    npn_gemm(NPN_AS_IS, NPN_TRANSPOSED, count, count, p, 1, self->pulls, p, self->loadings, p, 0,
             self->base, count);
    npn_gemm(NPN_AS_IS, NPN_TRANSPOSED, count, count, p, 1, self->pulls, p, self->images, p, 0,
             self->gram, count);
    NPN_TRY(npn_diagonalise_pair(self->gram, self->base, count, self->eigenvalues));
    npn_gemm(NPN_AS_IS, NPN_AS_IS, count, p, count, 1, self->gram, count, self->images, p, 0,
             self->loadings, p);
    for (size_t k = 0; k < count; k++) {
        const double eigenvalue = self->eigenvalues[k] = npn_max(self->eigenvalues[k], 1.001);
        for (size_t d = 0; d < p; d++)
            self->loadings[k * p + d] *= sqrt(eigenvalue - 1) / eigenvalue;
    }
    return NPN_OK;
}

/* What a factor with this eigenvalue adds to −2 log of the evidence. It lowers the deviance, and
 * pays for `free` loadings whose prior has just their size. */
static double factor_cost(const search *self, double eigenvalue, size_t free)
{
    const double rows = (double)self->rows, variance = eigenvalue - 1;
    const double information = rows * variance / eigenvalue * variance / (double)self->p;

    return (double)free * (1 + log1p(information)) - rows * (variance - log(eigenvalue));
}

/* Fits `count` factors, from the leading components and equal noise in all columns. Gives −2 log of
 * the evidence, up to a constant. */
static npn_status fit_factors(search *self, size_t count, npn_watch *watch, double *cost)
{
    const size_t p = self->p;
    double noise = least_share;

    memcpy(self->loadings, self->components + (p - count) * p, count * p * sizeof(double));
    for (size_t d = 0; d < p; d++)
        noise += self->spectrum[d] * (d < p - count) / (double)(p - count + 1);
    for (size_t i = 0; i < p * p; i++)
        self->omega[i] = i % (p + 1) == 0 ? 1 / noise : 0;
    *cost = count == 0 ? fit_graph(self, 0) : 0;
    for (int iteration = 0; iteration < ITERATIONS && count > 0; iteration++) {
        NPN_TRY(npn_watch_poll(watch));
        NPN_TRY(fit_loadings(self, count));
        *cost = fit_graph(self, count);
    }
    if (count > 0)
        NPN_TRY(fit_loadings(self, count));
    *cost += (double)self->rows * npn_dot(self->omega, self->correlations, p * p);
    for (size_t k = 0; k < count; k++)
        *cost += factor_cost(self, self->eigenvalues[k], p - k);
    return NPN_OK;
}

/* Writes factor k, with the sign that makes the sum of its loadings positive. */
static void write_factor(const search *self, size_t k, bool doubtful, const npn_factor_fit *fit)
{
    const size_t p = self->p;
    double *row = fit->loadings + k * p, sum = 0;

    if (k < fit->count) {
        const size_t place = fit->count - 1 - k;
        const double strength = self->eigenvalues[place] - 1;
        const double scale =
            doubtful && strength < local_strength ? sqrt(faint_strength / strength) : 1;
        for (size_t d = 0; d < p; d++)
            sum += row[d] = scale * self->deviations[d] * self->loadings[place * p + d];
    } else {
        const double *component = self->components + (k < p ? p - 1 - k : 0) * p;
        for (size_t d = 0; d < p; d++)
            sum += row[d] = sqrt(faint_strength * fit->noise[d]) * component[d];
    }
    for (size_t d = 0; d < p && sum < 0; d++)
        row[d] *= -1;
}

static void keep_fit(const search *self, size_t count, bool doubtful, npn_factor_fit *fit)
{
    const size_t p = self->p;

    fit->count = count;
    for (size_t d = 0; d < p; d++)
        fit->noise[d] = self->deviations[d] * self->deviations[d] *
                        npn_max(self->residual[d * p + d], least_share);
    for (size_t k = 0; k < self->room; k++)
        write_factor(self, k, doubtful, fit);
}

static npn_status find_components(search *self, const double *covariances)
{
    const size_t p = self->p;

    for (size_t d = 0; d < p; d++)
        self->deviations[d] = sqrt(npn_max(covariances[d * p + d], least_share));
    for (size_t j = 0; j < p; j++)
        for (size_t k = 0; k < p; k++)
            self->correlations[j * p + k] =
                j == k ? 1 : covariances[j * p + k] / (self->deviations[j] * self->deviations[k]);
    memcpy(self->components, self->correlations, p * p * sizeof *self->components);
    return npn_diagonalise(self->components, p, true, self->spectrum);
}

/* Among many factors, one more or less matters little, so the steps grow. In doubt the larger
 * number is kept, for a chain can switch a factor off, but cannot add one. */
static npn_status run(search *self, size_t most, npn_watch *watch, npn_factor_fit *fit)
{
    const double pairs = (double)(self->p * (self->p - 1)) / 2;
    double least = INFINITY;
    bool doubtful = false;

    for (size_t count = 0, worse = 0; worse < PATIENCE && (count == 0 || fit->tried < most);
         count += 1 + count / 12) {
        double cost = 0;
        fit->tried = count = count < most ? count : most;
        const npn_status status = fit_factors(self, count, watch, &cost);
        if (status == NPN_ERROR_NUMERIC) /* the table has no more directions than these */
            break;
        NPN_TRY(status);
        worse = cost < least ? 0 : worse + 1;
        if (cost < least)
            doubtful = (double)self->links > dense_share * pairs;
        if (cost < least + doubt * doubtful)
            keep_fit(self, count, doubtful, fit);
        least = npn_min(cost, least);
    }
    return NPN_OK;
}

npn_status npn_select_factors(const double *covariances, size_t p, size_t rows, size_t most,
                              size_t room, npn_watch *watch, npn_arena *arena, npn_factor_fit *fit)
{
    const size_t predictors = rows / 4 < MOST_PREDICTORS ? rows / 4 : MOST_PREDICTORS;
    npn_arena scratch = {0};
    search self = {.p = p,
                   .rows = rows,
                   .room = room,
                   .deviations = NPN_NEW(&scratch, double, p),
                   .correlations = NPN_NEW(&scratch, double, (p * p)),
                   .spectrum = NPN_NEW(&scratch, double, p),
                   .components = NPN_NEW(&scratch, double, (p * p)),
                   .residual = NPN_NEW(&scratch, double, (p * p)),
                   .omega = NPN_NEW(&scratch, double, (p * p)),
                   .regression = npn_stepwise_new(&scratch, p, predictors),
                   .loadings = NPN_NEW(&scratch, double, (most * p)),
                   .images = NPN_NEW(&scratch, double, (most * p)),
                   .pulls = NPN_NEW(&scratch, double, (most * p)),
                   .eigenvalues = NPN_NEW(&scratch, double, most),
                   .gram = NPN_NEW(&scratch, double, (most * most)),
                   .base = NPN_NEW(&scratch, double, (most * most))};

    NPN_ASSERT(most <= p && most <= room && rows > 0);
    *fit = (npn_factor_fit){.loadings = NPN_NEW(arena, double, (room * p)),
                            .noise = NPN_NEW(arena, double, p)};
    if (scratch.failed || arena->failed)
        return npn_arena_abandon(&scratch);
    npn_status status = find_components(&self, covariances);
    if (status == NPN_OK)
        status = run(&self, most, watch, fit);
    npn_arena_free(&scratch);
    return status;
}
