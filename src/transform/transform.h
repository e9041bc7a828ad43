/* A column's model, which chains share. */
#ifndef NPN_TRANSFORM_TRANSFORM_H
#define NPN_TRANSFORM_TRANSFORM_H

#include <npn/transform.h>

#include "core/watch.h"
#include "transform/curve.h"
#include "transform/cuts.h"
#include "transform/options.h"
#include "transform/proposal.h"

#include <math.h>

/* Cells of a smooth column that are only known to lie beyond one limit, as a plain value. Each is f
 * at the limit plus a depth, and the step of θ holds the depths fixed. */
typedef struct npn_limit {
    const uint32_t *rows;
    size_t count;
    double point; /* u at the limit */
    bool above;
} npn_limit;

/* The latent values beyond a limit at which f is `bound`. */
static inline npn_interval npn_beyond_limit(const npn_limit *limit, double bound)
{
    return limit->above ? (npn_interval){bound, INFINITY} : (npn_interval){-INFINITY, bound};
}

struct npn_transform {
    npn_arena arena;
    npn_likelihood likelihood;
    npn_curve curve;
    size_t n, observed;
    size_t informative;    /* the rows that are neither empty nor of the commonest value */
    uint32_t *rows;        /* by rising value, and then the empty ones */
    double *start;         /* the latent values, by row */
    double start_variance; /* the sum over the cells that only have bounds */
    double *lower, *upper; /* by row, of an ordinal column */
    npn_levels levels;
    npn_smooth smooth;
    npn_proposal proposal; /* about the starting θ */
    npn_limit *limits;     /* the piles, and then those of censoring.h */
    size_t limit_count;
    const double *weights;    /* by row and padded: the sampling weights, or NULL */
    const signed char *sides; /* by row, if any cell has a limit outside the piles; or NULL */
};

static inline const npn_curve *npn_transform_curve(const npn_transform *self)
{
    return &self->curve;
}

static inline size_t npn_transform_row_count(const npn_transform *self)
{
    return self->n;
}

static inline size_t npn_transform_observed_count(const npn_transform *self)
{
    return self->observed;
}

static inline size_t npn_transform_informative_count(const npn_transform *self)
{
    return self->informative;
}

static inline bool npn_transform_is_exact(const npn_transform *self)
{
    return self->likelihood == NPN_LIKELIHOOD_EXACT;
}

/* The variance that the starting values lack, summed over the cells that only have bounds. */
static inline double npn_transform_start_variance(const npn_transform *self)
{
    return self->start_variance;
}

/* The observed rows by rising value, and then the empty ones. But cells that are censored outside
 * the piles all come after the lower pile. */
static inline const uint32_t *npn_transform_rows(const npn_transform *self)
{
    return self->rows;
}

/* The memory of one column's model, with about a dozen coefficients. */
static inline double npn_transform_bytes(double n)
{
    return 32 * n + 8192;
}

/* npn_transform_create() for checked arguments. The message of NPN_ERROR_DATA lacks its subject,
 * as in "is constant". */
npn_status npn_transform_prepare(const double *values, size_t n, size_t stride, npn_kind kind,
                                 const npn_transform_options *options, npn_watch *watch,
                                 npn_transform **transform);

/* Where a fit under a mean model has taken a column. A plain value. */
typedef struct npn_guide {
    const npn_transform *transform; /* that the chain used */
    const double *coefficients, *cuts;
    const double *latent, *gradient; /* by row: the values, and the gradient of their law */
    double precision;                /* the mean of that law's diagonal */
} npn_guide;

/* The latent values at the start, by row. */
static inline const double *npn_transform_start(const npn_transform *self)
{
    return self->start;
}

/* A guide that is still at the column's start. */
static inline npn_guide npn_guide_at_start(const npn_transform *self, const double *gradient,
                                           double precision)
{
    return (npn_guide){self,     self->proposal.point, self->curve.cuts, self->start, gradient,
                       precision};
}

/* Whether `values` could be those that a column was modelled on: empty in the same rows, and in the
 * same order with the same ties. */
bool npn_transform_matches(const npn_transform *self, const double *values, size_t stride);

/* Models the same `values` again, as the same kind. A smooth column gets the pre-map and the J that
 * suit it given the rest of the model, and any column starts where the chain is. */
npn_status npn_transform_prepare_again(const double *values, size_t stride, const npn_guide *guide,
                                       const npn_transform_options *options, npn_watch *watch,
                                       npn_transform **transform);

/* Borrows the rows' sampling `weights`, to which their likelihoods are raised when θ or the cuts
 * are drawn. The cells themselves are drawn as before. */
npn_status npn_transform_weigh(npn_transform *self, const double *weights);

/* Begins the list of `limits` with the piles, and leaves room for `more`. */
npn_status npn_transform_list_piles(npn_transform *self, size_t more);

/* Fills in the spline, `smooth` and the start, for the observed values in order. Gives the share of
 * the normal scores' variance that the column's own fit misses. `guide` may be NULL. */
npn_status npn_smooth_prepare(npn_transform *self, const double *sorted, const npn_guide *guide,
                              const npn_transform_options *options, npn_watch *watch,
                              double *misfit);

/* Makes the law of θ̄ from the design as it is now, with the Jacobian expanded about `point`. */
npn_status npn_smooth_follow_design(npn_transform *self, const double *point);

#endif
