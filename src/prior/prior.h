/* The prior's hyperparameters, and the check of a prior on single edges. */
#ifndef NPN_PRIOR_PRIOR_H
#define NPN_PRIOR_PRIOR_H

#include <npn/prior.h>

#include "core/archive.h"

#include <math.h>

/* A plain value to copy; only this folder and the table of options reach its fields. */
struct npn_prior {
    npn_arena arena;                             /* empty unless it is a handle of its own */
    double spike;                                /* c0 */
    double shape, scale;                         /* b0, and b1 or NaN where that is learned */
    double scale_shape, scale_rate, scale_floor; /* of a learned b1 */
    double diagonal_penalty;                     /* λ */
    double edges, gaps;                          /* of π */
};

npn_prior npn_default_prior(void);

/* The paper's c0, b0 and b1, with the defaults for the rest. */
npn_prior npn_fixed_prior(double spike, double shape, double scale);

/* Whether the spike is a point mass, so that Ω is sparse. */
bool npn_prior_has_point_mass(const npn_prior *prior);

/* The odds against an edge to which the caller has given a `probability`; NaN if that is. */
static inline double npn_given_odds(double probability)
{
    return (1 - probability) / probability;
}

/* The odds against an edge: those `given`, or where they are NaN, those `learned` for all others.
 */
static inline double npn_choose_odds(double given, double learned)
{
    return isnan(given) ? learned : given;
}

/* The same with π integrated out, for a pair with the `given` probability or NaN, when `edges` of
 * the other `pairs` that are left to π are edges. */
double npn_prior_odds_against(const npn_prior *prior, double given, double pairs, double edges);

/* Fails as a setter would, if any hyperparameter is out of its range. */
npn_status npn_prior_check(npn_prior given);

void npn_prior_describe(npn_archive *archive, npn_prior *prior);

/* A symmetric matrix whose entries off the diagonal are NaN or in [0, 1]. */
npn_status npn_check_edge_prior(const double *probabilities, size_t p);

#endif
