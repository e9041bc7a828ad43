/** @file
 *  The choice of the number J of basis functions by AIC.
 */
#ifndef NPN_AIC_H
#define NPN_AIC_H

#include <npn/spline.h>

/** The likelihood of a transformation f. */
typedef enum npn_likelihood {
    NPN_LIKELIHOOD_WORKING = 0, /**< The paper's: the normal density of f(x) alone. */
    NPN_LIKELIHOOD_EXACT = 1    /**< The density of x: also the Jacobian f′(x). */
} npn_likelihood;

/** Where the inner knots go. */
typedef enum npn_knots {
    NPN_KNOTS_EVEN = 0,     /**< At equal distances. */
    NPN_KNOTS_QUANTILES = 1 /**< At equal steps through the distinct values. */
} npn_knots;

/** A finished search: the AIC of each J tried, and the best fit. */
typedef struct npn_aic npn_aic;

/** Fits splines to `n` `values` in [0, 1], `stride` apart, for J from `smallest` ≥ 4 up to
 *  `largest`, and stops after ten in a row that are worse than the best.
 *
 *  The working AIC is n log Σ(f − f̄)² + 2J, where f(1/2) = 0, f(3/4) − f(1/4) = 1 and the
 *  coefficients rise by at least 1e-4. The exact AIC is n log var f − 2 Σ log f′ + 2J, where f has
 *  mean 0 and variance 1; its search also stops at one basis function for three distinct values. */
NPN_API npn_status npn_aic_create(const double *values, size_t n, size_t stride,
                                  npn_likelihood likelihood, npn_knots knots, size_t smallest,
                                  size_t largest, npn_aic **aic);

/** Frees a search. */
NPN_API void npn_aic_destroy(npn_aic *aic);

/** The number of sizes tried. */
NPN_API size_t npn_aic_count(const npn_aic *aic);

/** Writes the AIC of each size tried, from the smallest on. */
NPN_API npn_status npn_aic_curve(const npn_aic *aic, double *values, size_t length);

/** The basis with the lowest AIC, which lives as long as `aic`; NULL for a NULL handle. */
NPN_API const npn_basis *npn_aic_basis(const npn_aic *aic);

/** Writes the J coefficients of the best fit. */
NPN_API npn_status npn_aic_coefficients(const npn_aic *aic, double *coefficients, size_t length);

#endif
