/* A contest between a sparse graph alone, and one with a few common factors.
 *
 * Large eigenvalues prove nothing, for a chain or a hub has them too. But if the graph is sparse, a
 * column's neighbours say all that the other columns can say of it. So each column is regressed on
 * a few others, stepwise, with and without some weighted sums of all the others. Where there are no
 * factors those sums are not worth their price in the BIC; where there are, each does the work of
 * many links. */
#ifndef NPN_CHECK_FACTORS_H
#define NPN_CHECK_FACTORS_H

#include "check/sample.h"
#include "select/stepwise.h"

enum {
    NPN_MOST_FACTORS = 6,
    NPN_COLUMNS_A_FACTOR = 5 /* with fewer, a factor is only another name for the neighbours */
};

typedef struct npn_contest {
    const npn_sample *sample;
    double *weights;  /* the caller's: NPN_MOST_FACTORS × p, each factor's, of unit length */
    double *loadings; /* the correlations times those */
    double *pulls;    /* each column's slope on the last factor, over its residual variance */
    double *covariances;
    npn_stepwise fit;
} npn_contest;

typedef struct npn_entrant {
    size_t factors;
    double bic;   /* summed over the columns */
    double slack; /* how much of that the noise of coarse or empty cells may be to blame for */
    size_t links; /* the regressors of all the columns, but for the factors */
    double faint; /* the deviance, beyond chance, of the links that were too faint to be taken */
} npn_entrant;

npn_status npn_contest_begin(npn_contest *self, const npn_sample *sample);

/* Fits the graph with the first `factors` rows of the weights. */
npn_entrant npn_contest_fit(npn_contest *self, size_t factors);

/* The same for one factor, the plain sum of the columns. */
npn_entrant npn_contest_fit_sum(npn_contest *self);

/* By how much the BIC favours one over the other, in prices of a link, and beyond what coarse cells
 * and the least flaws of a long table may give. */
double npn_contest_lead(const npn_contest *self, npn_entrant more, npn_entrant fewer);

/* Whether the factors that one has beyond the other are worth a warning. */
bool npn_contest_is_won(const npn_contest *self, npn_entrant more, npn_entrant fewer);

/* A dense graph of positive edges has a leading component too, which stands for their mean. But
 * that leaves a haze of faint links, where a true factor leaves a sparse graph. */
bool npn_contest_leaves_sparse_graph(const npn_contest *self, npn_entrant more, npn_entrant fewer);

#endif
