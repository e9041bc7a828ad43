/* A column's model, which chains share. */
#ifndef NPN_TRANSFORM_TRANSFORM_H
#define NPN_TRANSFORM_TRANSFORM_H

#include <npn/transform.h>

#include "core/watch.h"
#include "spline/design.h"
#include "spline/reduction.h"
#include "tmvn/tmvn.h"
#include "transform/curve.h"
#include "transform/options.h"

/* The law of the free coefficients θ̄ of a smooth column, given targets t for the values of f and
 * their precision ω. It is the truncated normal of `family`, with weight ω and the linear term
 * `linear` + ω (`shift` + E′B′t), times the exponential of the Jacobian's remainder. */
typedef struct npn_smooth {
    size_t piles[2];
    double limits[2];  /* u at the two ends */
    npn_design design; /* of all values */
    npn_design exact;  /* of those outside the piles */
    npn_reduction *reduction;
    npn_family family;
    double *linear, *shift;
    double *start;                /* θ₀ */
    double *gradient, *curvature; /* of Σ log f′ at θ₀; NULL under the working likelihood */
} npn_smooth;

struct npn_transform {
    npn_arena arena;
    npn_likelihood likelihood;
    npn_curve curve;
    size_t n, observed;
    uint32_t *rows;        /* by rising value, and then the empty ones */
    double *start;         /* the latent values, by row */
    double start_variance; /* the sum over the cells that only have bounds */
    double *lower, *upper; /* by row, of an ordinal column */
    npn_smooth smooth;
};

/* npn_transform_create() for checked arguments. The message of NPN_ERROR_DATA lacks its subject,
 * as in "is constant". */
npn_status npn_transform_prepare(const double *values, size_t n, size_t stride, npn_kind kind,
                                 const npn_transform_options *options, npn_watch *watch,
                                 npn_transform **transform);

/* Fills in the spline, `smooth` and the start, for the observed values in order. Gives the share of
 * the normal scores' variance that the column's own fit misses. */
npn_status npn_smooth_prepare(npn_transform *self, const double *sorted,
                              const npn_transform_options *options, npn_watch *watch,
                              double *misfit);

#endif
