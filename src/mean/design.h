#ifndef NPN_MEAN_DESIGN_H
#define NPN_MEAN_DESIGN_H

#include <npn/mean.h>

#include "core/arena.h"
#include "mean/mean.h"

/* What a row's deviation from its level is taken to be. */
typedef enum npn_mean_role {
    NPN_MEAN_FOLLOWS, /* earlier rows, factors and a residual; all rows, without lags */
    NPN_MEAN_OPENS,   /* N(0, Γ/w) */
    NPN_MEAN_IDLE     /* nothing depends on it */
} npn_mean_role;

struct npn_mean_design {
    npn_arena arena;
    size_t n, p;
    size_t stride; /* of arrays over the rows, with room for a kernel to start at any row */

    /* The intercept and the covariates, turned to be orthogonal, so that their effects can be drawn
     * one at a time. Regressor k is Σ rotation[k][j] · covariate j; the prior is the same. */
    size_t regressor_count;
    double *regressors, *rotation;
    double *ones;

    size_t subject_count, *subject_ends;
    bool paired;      /* other groups have the same subjects, who may have no rows here */
    bool has_between; /* it draws Ω_b, as only the first of such groups does */
    size_t lags;
    bool subject_lags;
    bool tied_lags; /* other groups may have the same entries of A */
    unsigned char *roles;
    size_t room;
    struct npn_sharing {
        const double *variances; /* of the prior of the directions; NULL unless groups share them */
        size_t rows;             /* of all those groups */
    } sharing;
    size_t depth_count;
    double *depth_loadings, depth_priors[NPN_MAX_COMPOSITIONS]; /* for each: p, and a precision */
    bool robust;

    const npn_empty_covariate *empty;
    size_t empty_count, empty_cells;
    const double *sampling; /* each row's sampling weight, padded; or NULL */
    double effective_size;  /* their sum */
};

static inline size_t npn_subject_first(const npn_mean_design *design, size_t subject)
{
    return subject > 0 ? design->subject_ends[subject - 1] : 0;
}

static inline size_t npn_subject_size(const npn_mean_design *design, size_t subject)
{
    return design->subject_ends[subject] - npn_subject_first(design, subject);
}

/* Fails on terms that contradict each other. */
npn_status npn_mean_design_check(const npn_mean_design *design);

#endif
