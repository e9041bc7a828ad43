/* The running Σ = Ω⁻¹, in one of two states, whichever is predicted to cost less.
 *
 * The dense state is a lower triangle and the updates of rank one that are held back from it. A
 * column's step reads only a few rows and the diagonal, so the triangle is passed over once for
 * many columns, at the speed of a matrix product. In the sparse state, sparse_inverse.h takes the
 * triangle's place, and updates are held back for one move.
 *
 * A move changes Ω and makes the matching updates, in any order, and then calls
 * npn_inverse_follow(). Meanwhile it may read Σ as its updates have left it. Under a point mass
 * it may make up to NPN_MOST_UPDATES. */
#ifndef NPN_PRECISION_INVERSE_INVERSE_H
#define NPN_PRECISION_INVERSE_INVERSE_H

#include "precision/inverse/sparse_inverse.h"

enum {
    NPN_MOST_UPDATES = 64
};

typedef enum npn_inverse_state {
    NPN_CHEAPER_STATE,
    NPN_DENSE_STATE,
    NPN_SPARSE_STATE
} npn_inverse_state;

typedef struct npn_inverse {
    npn_omega *omega;
    size_t order, stride, threads;
    double *triangle;
    double *vectors, *weights; /* held back */
    size_t rank, capacity;
    double *diagonal; /* up to date */
    double *gathered; /* scratch for a row */
    size_t gathers;   /* the rows read since the triangle changed */
    bool mirrored;    /* it has been copied across the diagonal */

    npn_inverse_state wanted;
    npn_sparse_inverse *sparse; /* NULL where it could never pay */
    bool is_sparse;
} npn_inverse;

/* For an Ω that is `full`, or else under a point mass. */
void npn_inverse_allocate(npn_inverse *inverse, npn_arena *arena, npn_omega *omega, bool full);

/* The most memory that it will touch. Any sweep may change the state, so that allows for both. */
double npn_inverse_bytes(size_t order);

/* Starts at an Ω that is I. */
void npn_inverse_start(npn_inverse *inverse);

/* Overrules the predicted cost from the next inversion on. That may allocate. */
void npn_inverse_want(npn_inverse *inverse, npn_arena *arena, npn_inverse_state state);

/* Chooses the state and computes Σ anew; false unless Ω is positive definite. */
bool npn_inverse_invert(npn_inverse *inverse);

/* Says that row j and some `others` are about to be read. */
void npn_inverse_expect(npn_inverse *inverse, size_t j, const size_t *others, size_t count);

/* Writes `scale` times each of `count` whole rows to `out`, `stride` apart, with their padding. */
void npn_inverse_rows(npn_inverse *inverse, const size_t *indices, size_t count, double scale,
                      double *out, size_t stride);

/* Sets `combination` to `scale` times row k, or only its entries up to the diagonal. They are valid
 * until the next call. */
void npn_inverse_row(npn_inverse *inverse, size_t k, double scale, npn_combination *combination);
void npn_inverse_lower_row(npn_inverse *inverse, size_t k, double scale,
                           npn_combination *combination);

/* Entry (j, k). */
double npn_inverse_entry(npn_inverse *inverse, size_t j, size_t k);

/* Where the caller writes the next update's vector v. */
static inline double *npn_inverse_next(const npn_inverse *inverse)
{
    return inverse->vectors + inverse->rank * inverse->stride;
}

/* Σ += weight · vv′. */
void npn_inverse_update(npn_inverse *inverse, double weight);

/* Ends a move: Ω and Σ agree again. False if Ω has turned out not to be positive definite. */
bool npn_inverse_follow(npn_inverse *inverse);

/* Ends a sweep. False if Σ is to be computed anew: to change its state, or because that is sparse,
 * which is then cheap and leaves nothing that Ω does not determine. */
bool npn_inverse_settle(npn_inverse *inverse);

/* The calls below come between sweeps. */

/* Multiplies entry (j, k) of Σ by factors j and k, after Ω has been divided by them. False as for
 * npn_inverse_follow(). */
bool npn_inverse_scale(npn_inverse *inverse, const double *factors);

/* Writes at least the lower triangle of Σ, contiguous. */
void npn_inverse_write(const npn_inverse *inverse, double *sigma);

/* Takes independent N(0, c) values to a draw of N(0, cΣ), with a `scratch` as large as the
 * triangle. False unless Ω is positive definite. */
bool npn_inverse_correlate(npn_inverse *inverse, double *scratch, double *noise);

/* Comes after Ω. */
void npn_inverse_describe(npn_archive *archive, npn_inverse *inverse);

/* Takes what the caller has put in `triangle` as the dense state. */
void npn_inverse_adopt_triangle(npn_inverse *inverse);

#endif
