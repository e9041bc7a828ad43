/** @file
 *  The mean model: what sets the rows of a normal table Y apart, and ties them together.
 *
 *  Row i has a level, and deviates from it by x_i:
 *
 *      y_i = μ + B′c_i + a_s(i) + λ d_i + x_i,
 *      x_i = Σ_l A_l′ x_(i−l) + (Λ′u_i + e_i) / √w_i,    e_i ~ N(0, Ω⁻¹).
 *
 *  Every term but μ is optional. The model stands between a table and a precision sampler: it draws
 *  its terms given Ω, and hands the sampler the scatter matrix of what they leave. Its priors suit
 *  columns of about unit variance. latent.h joins it to the transformations.
 */
#ifndef NPN_MEAN_H
#define NPN_MEAN_H

#include <npn/precision.h>

/** Which terms a model has, and what is known of its rows. Any number of chains can share one. */
typedef struct npn_mean_design npn_mean_design;

/** Makes the design of `n` rows and `p` ≥ 2 columns whose only term is μ ~ N(0, 3² I). */
NPN_API npn_status npn_mean_design_create(size_t n, size_t p, npn_mean_design **design);

/** Frees a design. */
NPN_API void npn_mean_design_destroy(npn_mean_design *design);

/** Sets the `n` × `q` finite covariates c. Their effects B have the prior of μ, so a number should
 *  be standardised and a category coded as 0 and 1. They may be collinear. */
NPN_API npn_status npn_mean_design_set_covariates(npn_mean_design *design, const double *values,
                                                  size_t n, size_t q, size_t row_stride,
                                                  size_t column_stride);

/** Gives `count` subjects levels a_s ~ N(0, Ω_b⁻¹), where Ω_b has the default prior of a precision
 *  sampler. Subject s has the rows before `ends[s]` that are no earlier one's; the last end is n.
 */
NPN_API npn_status npn_mean_design_set_subjects(npn_mean_design *design, const size_t *ends,
                                                size_t count);

/** Lets each row depend on the `lags` ≥ 1 before it, within `count` series that run from
 *  `firsts[k]` to before `ends[k]`, in order, and each within one subject.
 *
 *  An entry of A is 0 or N(0, 0.3²), with a learned density; those on a diagonal are N(0, 0.5²).
 *  The first `lags` rows of a series are N(0, Γ/w), with a precision sampler of their own for Γ⁻¹.
 *  A row in no series has no say in the model. */
NPN_API npn_status npn_mean_design_set_series(npn_mean_design *design, size_t lags,
                                              const size_t *firsts, const size_t *ends,
                                              size_t count);

/** Makes `room` for up to p hidden factors, with scores u ~ N(0, I). A factor's loadings are
 *  N(0, ψΩ⁻¹), and its strength ψ is 0 with prior probability one half. */
NPN_API npn_status npn_mean_design_set_factors(npn_mean_design *design, size_t room);

/** Gives each row a depth d, which moves it along the `p` known `loadings` λ. Its prior is so wide
 *  that the place of a row along λ says next to nothing of Ω. */
NPN_API npn_status npn_mean_design_set_depth(npn_mean_design *design, const double *loadings,
                                             size_t p);

/** Makes the rows Student t if `enabled` is not 0: w ~ Gamma(ν/2, rate (ν − 2)/2), and log(ν − 2)
 *  is uniform from ν = 2.25 to 402. */
NPN_API npn_status npn_mean_design_set_robust(npn_mean_design *design, int enabled);

/** A chain's terms, and its copy of the table. */
typedef struct npn_mean npn_mean;

/** Makes a sampler that borrows `design`, which must not change while it lives. Every term is 0. */
NPN_API npn_status npn_mean_create(const npn_mean_design *design, npn_mean **mean);

/** Frees a sampler. */
NPN_API void npn_mean_destroy(npn_mean *mean);

/** Replaces the finite `n` × `p` table Y, and leaves the terms. */
NPN_API npn_status npn_mean_set_table(npn_mean *mean, const double *values, size_t n, size_t p,
                                      size_t row_stride, size_t column_stride);

/** Moves the terms near their mode for the present table, with the factors that it shows beside
 *  a sparse graph, and sets the scales of the priors on Ω_b and Γ⁻¹. Fails as npn_mean_step() does.
 */
NPN_API npn_status npn_mean_start(npn_mean *mean, npn_rng *rng);

/** Gives `precision` the scatter matrix of the residuals, with the loadings integrated out. */
NPN_API npn_status npn_mean_give_scatter(npn_mean *mean, npn_precision *precision);

/** Redraws every term given the Ω of `precision`, and gives it the new scatter matrix. After
 *  ::NPN_ERROR_NUMERIC the sampler needs a new start. */
NPN_API npn_status npn_mean_step(npn_mean *mean, npn_precision *precision, npn_rng *rng);

/** A part of a sampler's state. One that the design lacks has no entries. */
typedef enum npn_mean_part {
    NPN_MEAN_EFFECTS = 0,            /**< μ and then B: (1 + q) × p. */
    NPN_MEAN_LEVELS = 1,             /**< a: subjects × p. */
    NPN_MEAN_DEPTHS = 2,             /**< d: n. */
    NPN_MEAN_MEMORY = 3,             /**< A: (lags · p) × p, from row to column, lag after lag. */
    NPN_MEAN_MEMORY_PROBABILITY = 4, /**< That each entry of A is not 0, given the others. */
    NPN_MEAN_LOADINGS = 5,           /**< Λ′: p × room, in no fixed orientation. */
    NPN_MEAN_SCORES = 6,             /**< u: n × room. */
    NPN_MEAN_STRENGTHS = 7,          /**< ψ: room. */
    NPN_MEAN_WEIGHTS = 8,            /**< w: n. */
    NPN_MEAN_FREEDOM = 9             /**< ν: one. */
} npn_mean_part;

/** The number of entries of a part; 0 for one that is unknown. */
NPN_API size_t npn_mean_size(const npn_mean *mean, npn_mean_part part);

/** Writes a part of the state. */
NPN_API npn_status npn_mean_state(const npn_mean *mean, npn_mean_part part, double *values,
                                  size_t length);

/** The sampler of Ω_b, which lives as long as `mean`; NULL without subjects. */
NPN_API const npn_precision *npn_mean_between(const npn_mean *mean);

#endif
