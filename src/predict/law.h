/* The law of a group's latent rows at the posterior mean, on the standard scale:
 *
 *     y_i = mean + B′c_i + a + W′v_i + x_i,    x_i = Σ_l A_l′ x_(i−l) + (Λ′u_i + e_i) / √w_i
 *
 * with a subject's level a ~ N(0, Σ_b), e ~ N(0, Σ), standard normal u and v, and weights w that
 * make a t law of the same covariance. W′v is what the rows do not say: their depth, and the
 * effects of any covariates that they lack. Matrices are row-major, and symmetric ones hold both
 * triangles. */
#ifndef NPN_PREDICT_LAW_H
#define NPN_PREDICT_LAW_H

#include "predict/estimate.h"
#include "spec/frame.h"

typedef struct npn_law {
    size_t p, effect_count, factor_count, untold_count, lags;
    bool plain; /* the rows are just mean + e */
    double *mean;
    double *effects;                         /* B */
    double *untold;                          /* W */
    double *loadings;                        /* Λ */
    double *precision, *factor, *covariance; /* Σ⁻¹, its Cholesky factor, and Σ */
    double *innovation;                      /* Ψ = Σ + Λ′Λ */
    double *levels;                          /* Σ_b, or NULL */
    double *memory;                          /* the A_l, one below another */
    double *common_lags, *lag_spreads; /* if subjects have their own, which `memory` then holds */
    double *memory_work;               /* to find Γ in */
    double *
        stationary; /* Γ, the covariance of x_i and the `lags` − 1 rows before it; Ψ without lags */
    double freedom;    /* infinite for normal rows */
    double *inflation; /* by which each column's variance grows, as the law is only estimated */
} npn_law;

/* Loads a group's law into `arena`. The `frame` tells which covariates the rows have; NULL is none.
 */
npn_status npn_law_load(npn_law *self, npn_arena *arena, const npn_result *result, size_t group,
                        const npn_frame *frame);

/* Likewise, with another estimate of the networks than their mean. */
npn_status npn_law_load_estimate(npn_law *self, npn_arena *arena, const npn_result *result,
                                 size_t group, const npn_frame *frame, npn_estimate estimate);

/* Loads a law with the mean and covariance of a row of any group, all of it as the innovation. It
 * has no precision. */
npn_status npn_law_pool(npn_law *self, npn_arena *arena, const npn_result *result);

/* The number of entries of x that Γ covers. */
static inline size_t npn_law_span(const npn_law *self)
{
    return self->lags > 0 ? self->lags * self->p : self->p;
}

/* Writes mean + B′c for a row of the frame, which may be NULL. */
void npn_law_row_mean(const npn_law *self, const npn_frame *frame, size_t row, double *mean);

/* Writes the covariance of a row that is tied to no other. */
void npn_law_row_covariance(const npn_law *self, double *covariance);

/* Where subjects have lags of their own, gives the law those of one of the fit's subjects, or for
 * NPN_NO_INDEX the common ones. `view` is of the law's group. */
npn_status npn_law_take_lags(npn_law *self, const npn_result *view, size_t subject);

/* Likewise, those of a new subject, at random. */
npn_status npn_law_draw_lags(npn_law *self, npn_rng *rng);

/* Writes the mean level of one of the fit's subjects. */
void npn_subject_level(const npn_result *result, size_t subject, double *level);

#endif
