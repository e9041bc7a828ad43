/* One column's step. With A = Ω₁₁⁻¹, a = S_jj + λ and prior variances v, the entries u off the
 * diagonal are N(−K⁻¹s, K⁻¹), where K = aA + diag(1/v) and s is the rest of column j of S.
 *
 * Both spikes eliminate one entry of u at a time, which lowers every other entry's pivot and
 * residual to their Schur complements.
 */
#ifndef NPN_PRECISION_COLUMN_H
#define NPN_PRECISION_COLUMN_H

#include "precision/inverse/inverse.h"
#include "precision/subset.h"

typedef struct npn_column {
    const npn_kernel_set *kernels;
    npn_inverse *inverse; /* A, while the step lasts */
    npn_combination sum;
    size_t index; /* j */
    double rate;  /* a */
    double schur; /* γ = ω_jj − u′Au, as the step found it */

    /* By variable. */
    double *precision; /* 1/v */
    double *pivot, *residual;
    double *odds_against, *probability, *uniform;

    /* The entries of u that are not zero, and for each its variable. */
    size_t count, *members;
    double *values;

    /* For the point mass only. */
    npn_subset neighbourhood;
    bool overrelaxed;
    bool swapping; /* neighbours are swapped as well as flipped */
    struct npn_swaps {
        double *pivot, *residual, *direction, *image;
    } swaps;

    /* For the continuous spike only, by variable. */
    struct npn_block_draw {
        double *factor; /* U, which relies on the zeros above its diagonal */
        double *diagonal, *whitened, *entries;
    } block;
} npn_column;

void npn_neighbourhood_allocate(npn_column *column, npn_arena *arena);
void npn_block_allocate(npn_column *column, npn_arena *arena);

/* With a point mass: from the present `members` and `values`, flips each edge in turn with u
 * integrated out, and then draws u. `scatter` is s. Writes Au to `image`. */
void npn_draw_neighbourhood(npn_column *column, const double *scatter, npn_rng *rng, double *image);

/* Parts of that step. The swaps come before the flips, and use up `members`. */
void npn_add_neighbour(npn_column *column, npn_rng *rng, size_t k);
void npn_swap_neighbours(npn_column *column, npn_rng *rng);

/* With a continuous spike: draws all of u at once. Writes Au to `image`. */
void npn_draw_block(npn_column *column, npn_rng *rng, double *image);

#endif
