/* One column's step. With A = Ω₁₁⁻¹, a = S_jj + λ and prior variances v, the entries u off the
 * diagonal are N(−K⁻¹s, K⁻¹), where K = aA + diag(1/v) and s is the rest of column j of S.
 *
 * Both spikes eliminate one entry of u at a time. Each elimination leaves a row of `factor` and an
 * entry of `whitened`, and lowers every other entry's pivot and residual to their Schur
 * complements.
 */
#ifndef NPN_PRECISION_COLUMN_H
#define NPN_PRECISION_COLUMN_H

#include "core/linalg.h"
#include "precision/inverse.h"

typedef struct npn_column {
    const npn_kernel_set *kernels;
    npn_inverse *inverse; /* A, while the step lasts */
    npn_terms terms;
    size_t index; /* j */
    double rate;  /* a */

    /* By variable. */
    double *precision; /* 1/v */
    double *pivot, *residual;
    double *odds_against, *probability, *uniform;
    double *present; /* 1 for an edge */

    /* The entries of u that are not zero, and for each its variable. */
    size_t count, *members;
    double *values;

    double *factor; /* the block draw relies on the zeros above its diagonal: never scratch */
    double *whitened;
    double *scratch;

    /* For the point mass only: W, with W′W = K⁻¹; and by member, the diagonal of K⁻¹, and K⁻¹s. */
    double *root, *variances, *means;
} npn_column;

/* With a point mass: from the present `members` and `values`, flips each edge in turn with u
 * integrated out, and then draws u. Writes Au to `image`. */
void npn_draw_neighbourhood(npn_column *column, npn_rng *rng, double *image);

/* With a continuous spike: draws all of u at once. Writes Au to `image`. */
void npn_draw_block(npn_column *column, npn_rng *rng, double *image);

#endif
