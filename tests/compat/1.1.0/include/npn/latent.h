/** @file
 *  The latent normal table Y, whose rows are N(μ, Ω⁻¹): the step of every column's transformation
 *  sampler, and the scatter matrix that the precision sampler needs.
 *
 *  Under the exact likelihood μ is integrated out: S is taken about the columns' means, with n − 1
 *  degrees of freedom. If any column has the working one, μ is drawn and S is taken about it.
 *  A step sums the S of 32 or more columns in single precision, unless some are nearly collinear.
 *  With mean models the rows have the law that mean.h states, and those give S.
 */
#ifndef NPN_LATENT_H
#define NPN_LATENT_H

#include <npn/mean.h>
#include <npn/precision.h>
#include <npn/transform.h>

/** A chain's Y, μ and every column's θ. */
typedef struct npn_latent npn_latent;

/** Makes the table at its starting values. It borrows `p` ≥ 2 `transforms` of equally many rows. */
NPN_API npn_status npn_latent_create(const npn_transform *const *transforms, size_t p,
                                     npn_latent **latent);

/** Frees a table. */
NPN_API void npn_latent_destroy(npn_latent *latent);

/** Rescales S as npn_options_set_rescaling() does. It begins off. */
NPN_API npn_status npn_latent_set_rescaling(npn_latent *latent, int enabled);

/** Gives `precision` the S of the present values. Before the first step a cell that is only bounded
 *  stands at its mean, and its variance is added to the diagonal. */
NPN_API npn_status npn_latent_give_scatter(npn_latent *latent, npn_precision *precision);

/** Redraws each column given the others and the Ω of `precision`, then μ, and gives `precision` the
 *  new S. If memory runs out, some columns may have moved; the step can be tried again. After
 *  ::NPN_ERROR_NUMERIC, `precision` needs a new S and a new start. */
NPN_API npn_status npn_latent_step(npn_latent *latent, npn_precision *precision, npn_rng *rng);

/** Borrows `count` ≥ 1 mean models, one for each group of rows, in the order of the rows, and gives
 *  them the present values. From then on the table steps by npn_latent_step_groups(), and their
 *  tables must be left to it. Every column
 *  needs the exact likelihood. */
NPN_API npn_status npn_latent_set_means(npn_latent *latent, npn_mean *const *means, size_t count);

/** Redraws each group's terms given the Ω of its sampler among `precisions`, then each column, and
 *  gives each sampler its new S. It fails as npn_latent_step() does.
 *
 *  The groups share the curves and the cuts, which are sampled too. Two cuts of each column stay.
 *  Up to ten more have a flat prior, and any others keep their relative places between those. The
 *  variance of a binary column's observed cells is held near 1 in each group. */
NPN_API npn_status npn_latent_step_groups(npn_latent *latent, npn_precision *const *precisions,
                                          size_t count, npn_rng *rng);

/** Models the columns anew given the rest of the model, and writes p `transforms` for the caller to
 *  destroy. Under a mean model a column's own distribution is a mixture, and the pre-map and J that
 *  it suggested are only a start; so take some dozens of steps, call this, and go on with the same
 *  mean models and a table of the new transforms, which begins where this one is.
 *
 *  `values` and `options` are those that the columns were modelled on. The terms are redrawn. */
NPN_API npn_status npn_latent_refit(npn_latent *latent, npn_precision *const *precisions,
                                    size_t count, const double *values, size_t row_stride,
                                    size_t column_stride, const npn_transform_options *options,
                                    npn_rng *rng, npn_transform **transforms, size_t length);

/** Writes the n × p latent values. */
NPN_API npn_status npn_latent_values(const npn_latent *latent, double *values, size_t length);

/** Writes the p means μ. Where they are integrated out, each is drawn from its own margin.
 *  With mean models they are the columns' own means. */
NPN_API npn_status npn_latent_means(const npn_latent *latent, double *means, size_t length);

/** Writes a column's J coefficients θ; none for an ordinal or binary column. */
NPN_API npn_status npn_latent_coefficients(const npn_latent *latent, size_t column,
                                           double *coefficients, size_t length);

/** Writes the cuts between an ordinal or binary column's levels; none for a smooth column. */
NPN_API npn_status npn_latent_cuts(const npn_latent *latent, size_t column, double *cuts,
                                   size_t length);

#endif
