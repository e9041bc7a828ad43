/** @file
 *  How a column's transformation to its latent normal values is modelled.
 */
#ifndef NPN_TRANSFORM_OPTIONS_H
#define NPN_TRANSFORM_OPTIONS_H

#include <npn/aic.h>

/** A named set of values for all options. */
typedef enum npn_preset {
    NPN_PRESET_DEFAULT = 0, /**< The exact model, for raw columns of any kind. */
    NPN_PRESET_PAPER = 1    /**< The model of Mulgrave and Ghosal. */
} npn_preset;

/** What a column's values say about its latent normal values. */
typedef enum npn_kind {
    NPN_KIND_AUTO = 0,       /**< Detect it. No fitted column has this kind. */
    NPN_KIND_CONTINUOUS = 1, /**< A smooth curve gives each latent value; also if rounded. */
    NPN_KIND_CENSORED = 2,   /**< Likewise, but a pile at either end only bounds its values. */
    NPN_KIND_ORDINAL = 3,    /**< Each value bounds its latent value: scales and counts. */
    NPN_KIND_BINARY = 4      /**< Ordinal with two values. */
} npn_kind;

/** How a column is brought to the spline's domain, [0, 1]. */
typedef enum npn_premap {
    NPN_PREMAP_UNIT = 0,  /**< As it is if inside [0, 1]; otherwise by its minimum and maximum. */
    NPN_PREMAP_SMOOTH = 1 /**< By the map, of a small family, closest to its normal scores. */
} npn_premap;

/** The two linear constraints that fix the location and the scale of a transformation f. */
typedef enum npn_constraints {
    NPN_CONSTRAINTS_QUARTILES = 0, /**< f(1/2) = 0 and f(3/4) − f(1/4) = 1. */
    NPN_CONSTRAINTS_SCORES = 1     /**< Intercept 0 and slope 1 on the normal scores. */
} npn_constraints;

/** The centre ζ of the prior on the spline's coefficients. */
typedef enum npn_centre {
    NPN_CENTRE_ORDER_STATISTICS = 0, /**< ν + τ Φ⁻¹((j − 0.375) / (J + 0.25)). */
    NPN_CENTRE_LINE = 1              /**< The straight line that meets the constraints. */
} npn_centre;

/** The options of the transformation stage. */
typedef struct npn_transform_options npn_transform_options;

/** Makes the options of a preset. */
NPN_API npn_status npn_transform_options_create(npn_preset preset, npn_transform_options **options);

/** Frees options made by npn_transform_options_create(). */
NPN_API void npn_transform_options_destroy(npn_transform_options *options);

/** Takes logarithms first if `enabled` is not 0; every value must then be positive. Results still
 *  speak of the column as it was given. Off in both presets. */
NPN_API npn_status npn_transform_options_set_logarithm(npn_transform_options *options, int enabled);

/** Sets the likelihood. The working one takes every column as continuous, and no empty cell. */
NPN_API npn_status npn_transform_options_set_likelihood(npn_transform_options *options,
                                                        npn_likelihood likelihood);

/** Sets the pre-map: smooth by default, unit in the paper. */
NPN_API npn_status npn_transform_options_set_premap(npn_transform_options *options,
                                                    npn_premap premap);

/** Sets the knots: at quantiles by default, even in the paper. */
NPN_API npn_status npn_transform_options_set_knots(npn_transform_options *options, npn_knots knots);

/** Sets the constraints: on the scores by default, at the quartiles in the paper. */
NPN_API npn_status npn_transform_options_set_constraints(npn_transform_options *options,
                                                         npn_constraints constraints);

/** Sets the range in which AIC looks for the number J of basis functions: 4 to 100 in both presets.
 *  Equal bounds fix J. */
NPN_API npn_status npn_transform_options_set_basis_sizes(npn_transform_options *options,
                                                         size_t smallest, size_t largest);

/** Sets the prior's centre: the line by default, order statistics in the paper. */
NPN_API npn_status npn_transform_options_set_centre(npn_transform_options *options,
                                                    npn_centre centre);

/** Sets the prior's `location` ν, positive `spread` τ and positive `variance` σ²: 1, 0.5 and 1 in
 *  both presets. Only ::NPN_CENTRE_ORDER_STATISTICS reads the first two, which are at most 1e6 in
 *  size. The variance lies between 1e-8 and 1e8. */
NPN_API npn_status npn_transform_options_set_prior(npn_transform_options *options, double location,
                                                   double spread, double variance);

/** @name Getters
 *  @{ */

/** Whether logarithms are taken first. */
NPN_API int npn_transform_options_logarithm(const npn_transform_options *options);

/** The likelihood. */
NPN_API npn_likelihood npn_transform_options_likelihood(const npn_transform_options *options);

/** The pre-map. */
NPN_API npn_premap npn_transform_options_premap(const npn_transform_options *options);

/** The knots. */
NPN_API npn_knots npn_transform_options_knots(const npn_transform_options *options);

/** The constraints. */
NPN_API npn_constraints npn_transform_options_constraints(const npn_transform_options *options);

/** The prior's centre. */
NPN_API npn_centre npn_transform_options_centre(const npn_transform_options *options);

/** Gives the range of J. Either output may be NULL. */
NPN_API npn_status npn_transform_options_basis_sizes(const npn_transform_options *options,
                                                     size_t *smallest, size_t *largest);

/** Gives ν, τ and σ². Any output may be NULL. */
NPN_API npn_status npn_transform_options_prior(const npn_transform_options *options,
                                               double *location, double *spread, double *variance);

/** @} */

#endif
