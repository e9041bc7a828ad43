/* What other folders may ask of a mean model, beyond its public calls. */
#ifndef NPN_MEAN_MEAN_H
#define NPN_MEAN_MEAN_H

#include <npn/data.h>
#include <npn/mean.h>

#include "core/archive.h"
#include "select/factors.h"
#include "transform/row_law.h"

/* The empty cells of one covariate, and their prior. A plain value. */
typedef struct npn_empty_covariate {
    size_t first_effect, effects; /* its coded columns that are drawn; they are 0 in those rows */
    size_t count;
    const size_t *rows;
    const double *means;  /* of each cell; for a category, the probability of each of its levels */
    double variance;      /* of a number */
    const double *shares; /* of a category's levels, which its cells are coded about; or NULL */
} npn_empty_covariate;

/* Borrows a list of them. */
void npn_mean_design_set_empty_covariates(npn_mean_design *design, const npn_empty_covariate *list,
                                          size_t count);

/* npn_mean_design_set_depth() for one more composition, which has so many `members`. */
npn_status npn_mean_design_add_depth(npn_mean_design *design, const double *loadings,
                                     size_t members);

/* Borrows padded sampling `weights`, whose sum is whole, for a design without series or subjects.
 * What belongs to a row is drawn as before, and all else from the weighted likelihood. */
void npn_mean_design_set_sampling(npn_mean_design *design, const double *weights);

/* Makes a design one of several whose factors have the same directions, with these p prior
 * `variances`, which are borrowed. The groups have so many `rows` in all. */
void npn_mean_design_share_factors(npn_mean_design *design, const double *variances, size_t rows);

/* Makes a design one of several that have the same `count` subjects, each with one level. A
 * subject's rows may end where they begin. The `first` group draws the graph between subjects. */
npn_status npn_mean_design_pair_subjects(npn_mean_design *design, const size_t *ends, size_t count,
                                         bool first);

/* Gives each subject of a design with series lags of its own. */
void npn_mean_design_vary_lags(npn_mean_design *design);

/* Makes a design with series one of several whose lags are equal unless they are seen to differ. */
void npn_mean_design_tie_lags(npn_mean_design *design);

/* Once paired groups have been started one by one, gives each subject one level in all. */
void npn_mean_pool_levels(npn_mean *const *groups, size_t count);

/* npn_mean_start(), with factors that have been found already. */
npn_status npn_mean_start_at(npn_mean *self, const npn_factor_fit *factors, npn_rng *rng);

size_t npn_mean_row_count(const npn_mean *self);
size_t npn_mean_column_count(const npn_mean *self);
size_t npn_mean_lags(const npn_mean *self);

/* Whether the rows are independent and equally precise, given the terms. */
bool npn_mean_is_uniform(const npn_mean *self);

/* Replaces a column of the table, between steps. */
void npn_mean_load_column(npn_mean *self, size_t d, const double *values);

/* npn_mean_step() for each of `count` groups, but for the scatter matrix. Until that is given, the
 * next two may be called. */
npn_status npn_mean_draw_terms(npn_mean *const *groups, npn_precision *const *precisions,
                               size_t count, npn_rng *rng);

/* Writes the law of column d given the others and the terms. Its reach is at least the lags. */
void npn_mean_column_law(npn_mean *self, size_t d, const npn_row_law *law);

/* Replaces a column of the table, so that the other columns' laws follow. `values` is padded. */
void npn_mean_move_column(npn_mean *self, size_t d, const double *values);

/* npn_mean_give_scatter(), which the watch may abandon. Unless it must be `exact`, S may be summed
 * in single precision. */
npn_status npn_mean_watched_scatter(npn_mean *self, npn_precision *precision, bool exact,
                                    npn_watch *watch);

/* Between steps, moves the columns' deviations, and the scales of the priors on Ω_b and Γ⁻¹, this
 * share of the way to what the present terms suggest. */
npn_status npn_mean_tune_scales(npn_mean *self, double gain);

/* A part of the state, in place; any but the effects, loadings and scores, which have to be
 * computed. */
const double *npn_mean_view(const npn_mean *self, npn_mean_part part);

/* The n depths of one composition. */
const double *npn_mean_depths(const npn_mean *self, size_t composition);

/* The prior probability of an entry of A off a diagonal. */
double npn_mean_lag_density(const npn_mean *self);

/* Where subjects have lags of their own: each one's, laid out like A, and their standard deviation
 * about an entry of A. */
const double *npn_mean_subject_lags(const npn_mean *self);
double npn_mean_lag_spread(const npn_mean *self, size_t entry);

/* Of tied lags: each entry's probability of differing among the groups, in the last step. */
const double *npn_mean_lag_differences(const npn_mean *self);

/* The standard deviation of a column's deviations from their levels, as it is tuned. */
double npn_mean_within_deviation(const npn_mean *self, size_t d);

/* The sampler of Ω_b, to sweep between steps and to reset; NULL without subjects, and in a
 * paired group but the first. */
npn_precision *npn_mean_between_sampler(npn_mean *self);

/* The number of factors that stood out from the noise in the last step. */
size_t npn_mean_factors_used(const npn_mean *self);

/* All that the next step depends on, but for the table and the scales; and those. */
void npn_mean_describe(npn_archive *archive, npn_mean *self);
void npn_mean_describe_scales(npn_archive *archive, npn_mean *self);

/* The memory of a sampler and its design, with q covariates. */
double npn_mean_bytes(double n, double p, double q, double lags, double room, bool subjects);

/* What the lags of so many subjects add to that. */
double npn_subject_lags_bytes(double p, double lags, double subjects);

#endif
