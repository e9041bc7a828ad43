/* The figures by which a table is compared with those that the model draws. They depend only on the
 * ranks within its columns.
 *
 * A drawn table is given the caller's own empty cells and ties: in each column its k-th least value
 * takes the scores of the caller's k-th least. So it can stay on the latent scale. */
#ifndef NPN_ANALYSIS_ASPECTS_H
#define NPN_ANALYSIS_ASPECTS_H

#include <npn/misfits.h>

#include "core/sort.h"
#include "predict/new_rows.h"

enum {
    NPN_ASPECTS = NPN_ASPECT_TAILS + 1
};

typedef struct npn_aspects {
    const npn_new_rows *rows;

    /* The figures of aspect a are from starts[a] to starts[a + 1]. Those of pairs are p × p, with 0
     * for a pair that is listed in its other order or is none. */
    size_t starts[NPN_ASPECTS + 1];

    /* The scores of each column's filled cells from the least up, p × n. The first two have mean 0
     * and length 1, and are orthogonal. */
    double *linear, *quadratic, *normal;
    double *filled; /* the number of cells in each row */

    /* The first two in the present table's order of rows, with 0 in the empty cells. */
    double *placed_linear, *placed_quadratic;
    npn_item *items;
} npn_aspects;

/* It borrows the caller's `rows`. */
npn_status npn_aspects_prepare(npn_aspects *self, npn_arena *arena, const npn_new_rows *rows);

/* Writes the figures of an n × p table, or with NULL of the caller's. */
void npn_aspects_measure(npn_aspects *self, const double *table, double *figures);

/* Gives the columns or the row that a figure is of, and returns the factor that takes it to its
 * own scale: that of a pair is summed only over the rows that hold both columns. */
double npn_aspects_locate(const npn_aspects *self, npn_aspect aspect, size_t figure, size_t *first,
                          size_t *second);

#endif
