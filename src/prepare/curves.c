/* The curve and the known means are fitted in turn, each given the other, as in Breiman and
 * Friedman's alternating conditional expectations. That climbs the column's own likelihood. */
#include "prepare/curves.h"

#include "core/linalg.h"
#include "core/parallel.h"
#include "prepare/known_means.h"
#include "spec/options.h"

#include <string.h>

enum {
    MOST_ROUNDS = 40,
    LEAST_SUBJECT_ROWS = 8 /* with fewer, there are many subjects, and their mixture is normal */
};

/* A mixture is close to normal if its means have less than this share of its variance. */
static const double least_explained = 0.1;

/* The rounds end with one that lowers the residual variance by less than this share. */
static const double least_gain = 0.005;

/* Below this, the means are all that the column has. */
static const double least_variance = 1e-6;

typedef struct refit {
    npn_plan *plan;
    const double *table;
    npn_watch *watch;
} refit;

/* Writes the gradient of the rows' normal law at the column's start, and gives its variance. */
static double regress(const npn_known_means *means, const npn_transform *transform,
                      double *gradient)
{
    const size_t n = npn_transform_row_count(transform);

    memcpy(gradient, npn_transform_start(transform), n * sizeof *gradient);
    const double freedom = npn_known_means_remove(means, gradient);
    const double variance = freedom >= NPN_MIN_ROWS ? npn_dot(gradient, gradient, n) / freedom : 0;
    for (size_t i = 0; i < n; i++)
        gradient[i] /= npn_max(variance, least_variance);
    return variance;
}

/* Replaces the column's model by one that suits that law. */
static npn_status follow(const refit *self, size_t d, const double *gradient, double variance,
                         const npn_transform_options *options)
{
    npn_transform **transform = &self->plan->transforms[d], *next = NULL;
    const npn_guide guide = npn_guide_at_start(*transform, gradient, 1 / variance);

    NPN_TRY(npn_transform_prepare_again(self->table + d * self->plan->sizes.n, 1, &guide, options,
                                        self->watch, &next));
    npn_transform_destroy(*transform);
    *transform = next;
    return NPN_OK;
}

static npn_status alternate(const refit *self, size_t d, const npn_known_means *means,
                            double *gradient)
{
    double enough = 1 - least_explained; /* a latent column has a variance of about 1 */

    for (int round = 0; round < MOST_ROUNDS; round++) {
        const double variance = regress(means, self->plan->transforms[d], gradient);
        if (!(variance < enough && variance > least_variance))
            break;
        NPN_TRY(
            follow(self, d, gradient, variance, npn_options_get_transform(self->plan->options)));
        enough = (1 - least_gain) * variance;
    }
    return NPN_OK;
}

/* An earlier run's pre-map is lost, but its J must be met. */
static npn_status resize(const refit *self, size_t d, const npn_known_means *means,
                         double *gradient)
{
    npn_transform **transform = &self->plan->transforms[d];
    npn_transform_options options = *npn_options_get_transform(self->plan->options);
    const size_t size = self->plan->past->basis_sizes[d];

    NPN_TRY(npn_transform_options_set_basis_sizes(&options, size, size));
    return follow(self, d, gradient, npn_max(regress(means, *transform, gradient), least_variance),
                  &options);
}

static npn_status refit_column(void *context, size_t d)
{
    const refit *self = context;
    const npn_plan *plan = self->plan;
    npn_arena arena = {0};

    npn_watch_count(self->watch);
    if (!npn_curve_is_smooth(npn_transform_curve(plan->transforms[d])))
        return NPN_OK;
    npn_known_means means = npn_known_means_new(&arena, plan->frame, LEAST_SUBJECT_ROWS);
    double *gradient = NPN_NEW(&arena, double, plan->sizes.n);
    if (arena.failed)
        return npn_arena_abandon(&arena);

    npn_known_means_set(&means, self->table + d * plan->sizes.n);
    npn_status status = plan->columns[d].collinear ? NPN_OK : alternate(self, d, &means, gradient);
    if (status == NPN_OK && plan->past != NULL)
        status = resize(self, d, &means, gradient);
    npn_arena_free(&arena);
    return status;
}

npn_status npn_refit_curves(npn_plan *plan, const double *table, npn_watch *watch)
{
    refit self = {plan, table, watch};

    return npn_parallel(npn_options_threads(plan->options), plan->sizes.p, refit_column, &self,
                        watch);
}
