/* The moments of the coded covariates within each group, and which covariates the others determine.
 * Their coefficients have a proper prior, so the sampler does not mind; the reader of effects does.
 */
#include "spec/layout.h"

#include "core/linalg.h"
#include "spec/warnings.h"

#include <math.h>

/* The share of its variance that an effect must have to itself. */
static const double least_own_share = 1e-6;

/* Adds a row to a group's sums. Most of a category's cells are 0, and cost nothing. */
static void add_row(const npn_frame *frame, size_t row, size_t *nonzero, double *sums,
                    double *products)
{
    const size_t q = frame->covariate_count, m = frame->m;
    const double *cells = frame->covariates + row;

    for (size_t e = 0, count = 0; e < q; e++) {
        if (cells[e * m] == 0)
            continue;
        nonzero[count++] = e;
        sums[e] += cells[e * m];
        for (size_t k = 0; k < count; k++)
            products[e * q + nonzero[k]] += cells[e * m] * cells[nonzero[k] * m];
    }
}

/* Turns a group's sums into moments, and adds its scatter to the lower triangle of `pooled`. */
static void finish_group(size_t q, double rows, double *means, double *covariance, double *pooled)
{
    for (size_t e = 0; e < q; e++) {
        means[e] /= rows;
        for (size_t f = 0; f <= e; f++) {
            covariance[e * q + f] = covariance[e * q + f] / rows - means[e] * means[f];
            pooled[e * q + f] += rows * covariance[e * q + f];
        }
    }
    npn_mirror_lower(covariance, q, q);
}

/* One row of a Cholesky factorisation that passes over dependent rows. Gives the row's pivot, which
 * is what the earlier rows leave of its scatter. */
static double eliminate(double *scatter, size_t q, size_t e, double least)
{
    double *row = scatter + e * q;

    for (size_t f = 0; f < e; f++) {
        const double *earlier = scatter + f * q;
        row[f] = earlier[f] == 0 ? 0 : (row[f] - npn_dot(row, earlier, f)) / earlier[f];
    }
    const double pivot = row[e] - npn_dot(row, row, e);
    row[e] = pivot > least ? sqrt(pivot) : 0;
    return pivot;
}

static npn_status warn_of_dependence(npn_layout *self, double *pooled, double rows)
{
    const npn_coding *coding = self->frame->coding;
    const size_t q = coding->effect_count;

    for (size_t c = 0, e = 0; c < coding->covariate_count; c++) {
        const npn_covariate *covariate = &coding->covariates[c];
        const size_t effects = npn_covariate_effect_count(covariate);
        size_t dependent = 0, by_groups = 0;

        for (const size_t end = e + effects; e < end; e++) {
            const double share = coding->centres[e];
            const double variance = covariate->levels.count == 0 ? 1 : share * (1 - share);
            const double least = least_own_share * rows * variance;
            by_groups += pooled[e * q + e] <= least;
            dependent += eliminate(pooled, q, e, least) <= least;
        }
        if (dependent == 0 || npn_codes_waves(coding, c))
            continue;
        const char *others = "the covariates before it";
        if (self->groups != NULL)
            others = by_groups == dependent || c == 0 ? "the groups"
                                                      : "the groups and the covariates before it";
        NPN_TRY(npn_warnings_add(self->warnings, NPN_WARNING_COVARIATE, NULL, NULL, NULL, 0,
                                 "the covariate \"%.200s\" is %scollinear with %s; the graph is "
                                 "adjusted for all of them, but their effects cannot be told apart",
                                 covariate->name, dependent < effects ? "partly " : "", others));
    }
    return NPN_OK;
}

npn_status npn_layout_measure_covariates(npn_layout *self)
{
    npn_frame *frame = self->frame;
    npn_coding *coding = frame->coding;
    const size_t q = coding->effect_count;
    size_t *nonzero = NPN_NEW(&self->scratch, size_t, q);
    double *pooled = NPN_NEW(&self->scratch, double, q *q);
    double rows[NPN_MAX_GROUPS] = {0}, all_rows = 0;

    coding->means = NPN_NEW(&frame->arena, double, frame->group_count *q);
    coding->covariances = NPN_NEW(&frame->arena, double, frame->group_count *q *q);
    if (frame->arena.failed || self->scratch.failed)
        return NPN_OUT_OF_MEMORY();
    for (size_t i = 0; i < frame->n; i++) {
        const npn_row_place *place = &self->places[i];
        if (!place->filled)
            continue;
        rows[place->group]++;
        add_row(frame, npn_frame_row(frame, place->source), nonzero,
                coding->means + place->group * q, coding->covariances + place->group * q * q);
    }
    for (size_t g = 0; g < frame->group_count; g++) {
        finish_group(q, rows[g], coding->means + g * q, coding->covariances + g * q * q, pooled);
        all_rows += rows[g];
    }
    return warn_of_dependence(self, pooled, all_rows);
}
