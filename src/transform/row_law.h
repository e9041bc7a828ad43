/* The normal law of one column's latent values given everything else, where rows may differ in
 * precision and be tied to their neighbours in time. A change δ from the present values has the
 * density exp(−g′δ − δ′Qδ/2), with a banded Q. */
#ifndef NPN_TRANSFORM_ROW_LAW_H
#define NPN_TRANSFORM_ROW_LAW_H

#include "core/arena.h"

/* A plain value, which the mean model fills in. */
typedef struct npn_row_law {
    size_t n;
    size_t reach;     /* Q_ik is 0 for rows further apart */
    bool uniform;     /* within each group, Q is known to be a multiple of I */
    size_t stride;    /* between the bands */
    double *gradient; /* g */
    double *bands;    /* band b holds Q_(i, i + b), which is 0 past the last row */
} npn_row_law;

void npn_row_law_allocate(npn_row_law *law, npn_arena *arena, size_t n, size_t reach);

/* The law of the rows from `first` to `end`, which are tied to no others. It shares the arrays. */
npn_row_law npn_row_law_part(const npn_row_law *law, size_t first, size_t end);

/* Keeps the gradient true as one row's value changes. */
static inline void npn_row_law_move(const npn_row_law *law, size_t row, double change)
{
    law->gradient[row] += law->bands[row] * change;
    for (size_t b = 1; b <= law->reach; b++) {
        const double *band = law->bands + b * law->stride;
        if (row + b < law->n)
            law->gradient[row + b] += band[row] * change;
        if (row >= b)
            law->gradient[row - b] += band[row - b] * change;
    }
}

/* The same for the padded `changes` of all rows. */
void npn_row_law_follow(const npn_row_law *law, const double *changes);

/* A matrix B that takes a change of `size` coefficients to one of the rows. Row i is 0 but for the
 * `width` values from column first[i] on: 4 for a cubic spline, and 2 for a broken line. */
typedef struct npn_row_basis {
    size_t size, width;
    uint32_t *first;
    double (*values)[4];
} npn_row_basis;

/* Adds to `gram` the part of B′QB that comes from off Q's diagonal. `work` is of the same size. The
 * rest is cheaper in the order of the column's values, where B's rows come in runs. */
void npn_row_law_add_ties(const npn_row_law *law, const npn_row_basis *basis, double *work,
                          double *gram);

#endif
