/* How many common factors a covariance matrix C shows, beside a sparse graph.
 *
 * Large eigenvalues prove nothing, for a chain or a cluster of edges has them too. So for each
 * number of factors, C is fitted as ΛΛ′ + Ω⁻¹ with a sparse Ω, and the number is chosen by an
 * approximation to the evidence. No random numbers are used, so a table has one answer. */
#ifndef NPN_SELECT_FACTORS_H
#define NPN_SELECT_FACTORS_H

#include "core/arena.h"
#include "core/watch.h"

/* A plain value. */
typedef struct npn_factor_fit {
    size_t count;
    size_t tried;     /* the most factors that the search fitted */
    double *loadings; /* a row of p for each factor in the room, the strongest first */
    double *noise;    /* p: the variance that they leave of each column */
} npn_factor_fit;

/* The most factors that a table can tell from its graph, and at least 1. Half as many as columns
 * would explain any table alone, and a quarter as many as rows would leave too little of it. */
size_t npn_supported_factors(size_t n, size_t p);

/* Chooses up to `most` factors for the p × p `covariances` of so many `rows`. Those that may be
 * clusters of edges are made faint, and so is the rest of the `room`, along the next principal
 * components. The fit's arrays lie in `arena`. */
npn_status npn_select_factors(const double *covariances, size_t p, size_t rows, size_t most,
                              size_t room, npn_watch *watch, npn_arena *arena, npn_factor_fit *fit);

#endif
