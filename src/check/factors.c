#include "check/factors.h"

#include "core/linalg.h"

#include <string.h>

enum {
    MOST_LINKS = 24, /* of one column */
    NEIGHBOURHOOD = 20
};

/* A factor's weights are learnt from the same rows, which lets it explain up to this much of a
 * column's deviance in pure noise: the leading eigenvalue is then at Marchenko and Pastur's edge.
 */
static const double overfit = 4;

/* In a long table the least flaw is beyond chance, so the factors must also take this share off the
 * residual variances. */
static const double least_share = 0.002;

/* And they must do away with this share of the links. */
static const double least_saving = 0.15;

npn_status npn_contest_begin(npn_contest *self, const npn_sample *sample)
{
    const size_t p = sample->p, order = p + NPN_MOST_FACTORS;
    npn_arena *arena = sample->arena;

    self->sample = sample;
    self->weights = NPN_NEW(arena, double, (NPN_MOST_FACTORS * p));
    self->loadings = NPN_NEW(arena, double, (NPN_MOST_FACTORS * p));
    self->pulls = NPN_NEW(arena, double, p);
    self->covariances = NPN_NEW(arena, double, (order * order));
    self->fit = npn_stepwise_new(arena, order, NPN_MOST_FACTORS + MOST_LINKS);
    return arena->failed ? NPN_OUT_OF_MEMORY() : NPN_OK;
}

/* Puts the factors after the columns, each without the target's own part in it. */
static void border(npn_contest *self, size_t factors, size_t target)
{
    const size_t p = self->sample->p, order = p + factors;
    const double *own = self->sample->correlations + target * p;

    for (size_t a = 0; a < factors; a++) {
        double *row = self->covariances + (p + a) * order;
        for (size_t k = 0; k < p; k++) {
            row[k] = self->loadings[a * p + k] - self->weights[a * p + target] * own[k];
            self->covariances[k * order + p + a] = row[k];
        }
        for (size_t b = 0; b < factors; b++) {
            const double *weights = self->weights + b * p;
            row[p + b] = npn_dot(row, weights, p) - row[target] * weights[target];
        }
    }
}

/* A neighbour that is seen through noise e no longer screens off the columns behind it. In a chain
 * these then have partial correlations of about e R² / (1 − R²) / 2, and deviance goes as the
 * square. */
static double slack_of(const npn_sample *sample, const npn_stepwise *fit, size_t first_link)
{
    const npn_sample_column target = sample->columns[fit->target];
    double noise = 0;

    for (size_t k = first_link; k < fit->count; k++) {
        const npn_sample_column link = sample->columns[fit->chosen[k]];
        noise += link.noise / (1 + link.noise) + 1 - link.count / sample->used;
    }
    noise /= fmax((double)(fit->count - first_link), 1);
    const double leak = noise * (1 - fit->residual) / fmax(fit->residual, 1e-9) / 2;
    return target.freedom * log1p(leak * leak);
}

/* Each link that was not taken would lower the deviance by 1 on average, if it were absent. */
static double faint_deviance(const npn_stepwise *fit, size_t p, double rows)
{
    const double scale = (rows - (double)fit->count) / fmax(fit->residual, 1e-9);
    double sum = 0;

    for (size_t k = 0; k < p; k++)
        if (k != fit->target && fit->variances[k] > fit->floors[k])
            sum += scale * fit->links[k] * fit->links[k] / fit->variances[k] - 1;
    return sum;
}

/* 0 unless the factor is the last regressor before the links. */
static double pull_of(npn_stepwise *fit, size_t first_link, size_t factor)
{
    if (first_link == 0 || fit->chosen[first_link - 1] != factor)
        return 0;
    npn_stepwise_solve(fit);
    return fit->weights[first_link - 1] / fmax(fit->residual, 1e-9);
}

npn_entrant npn_contest_fit(npn_contest *self, size_t factors)
{
    const npn_sample *sample = self->sample;
    const size_t p = sample->p, order = p + factors;
    npn_stepwise *fit = &self->fit;
    npn_entrant entrant = {.factors = factors};

    NPN_ASSERT(factors <= NPN_MOST_FACTORS);
    for (size_t j = 0; j < p; j++) {
        memcpy(self->covariances + j * order, sample->correlations + j * p, p * sizeof(double));
        for (size_t a = 0; a < factors; a++)
            self->loadings[a * p + j] =
                npn_dot(sample->correlations + j * p, self->weights + a * p, p);
    }
    for (size_t j = 0; j < p; j++) {
        const double rows = sample->columns[j].freedom, price = npn_stepwise_price(rows, p);
        border(self, factors, j);
        npn_stepwise_set_matrix(fit, self->covariances, order, order);
        npn_stepwise_begin(fit, j);
        for (size_t a = 0; a < factors; a++)
            npn_stepwise_add(fit, p + a);
        const size_t before = fit->count;
        npn_stepwise_search(fit, 0, p, rows, price);
        self->pulls[j] = pull_of(fit, before, p + factors - 1);
        entrant.faint += faint_deviance(fit, p, rows);
        entrant.slack += slack_of(sample, fit, before);
        entrant.links += fit->count - before;
        entrant.bic += rows * log(fmax(fit->residual, 1e-9)) +
                       (double)(fit->count - before) * price +
                       (double)factors * fmax(log(rows), overfit);
    }
    return entrant;
}

npn_entrant npn_contest_fit_sum(npn_contest *self)
{
    for (size_t j = 0; j < self->sample->p; j++)
        self->weights[j] = 1 / sqrt((double)self->sample->p);
    return npn_contest_fit(self, 1);
}

static double link_price(const npn_sample *sample)
{
    return npn_stepwise_price(npn_sample_freedom(sample), sample->p);
}

double npn_contest_lead(const npn_contest *self, npn_entrant more, npn_entrant fewer)
{
    const double cells = npn_sample_freedom(self->sample) * (double)self->sample->p;

    return (fewer.bic - more.bic - fewer.slack - least_share * cells) / link_price(self->sample);
}

/* Even in a sparse graph a factor can stand in for one link of each column in the neighbourhood of
 * a hub or a cluster, and so save its price. */
bool npn_contest_is_won(const npn_contest *self, npn_entrant more, npn_entrant fewer)
{
    const size_t stand_ins = npn_fewer(self->sample->p, NEIGHBOURHOOD);

    return npn_contest_lead(self, more, fewer) > (double)stand_ins &&
           (double)more.links < (1 - least_saving) * (double)fewer.links;
}

/* The faint links within a neighbourhood must weigh well under the clear ones and the gain. */
bool npn_contest_leaves_sparse_graph(const npn_contest *self, npn_entrant more, npn_entrant fewer)
{
    const size_t p = self->sample->p;
    const double nearby = (double)npn_fewer(p, NEIGHBOURHOOD) / (double)p;

    return nearby * more.faint <
           (double)more.links * link_price(self->sample) / 2 + (fewer.bic - more.bic) / 4;
}
