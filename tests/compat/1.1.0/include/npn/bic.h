/** @file
 *  BIC of a graph, by the maximum likelihood estimate of the precision matrix under it.
 */
#ifndef NPN_BIC_H
#define NPN_BIC_H

#include <npn/graph.h>

/** The Ω that minimises −n log det Ω + tr(ΩS) with zeros off a graph, and its BIC. */
typedef struct npn_bic npn_bic;

/** Fits `graph` to the symmetric p × p `scatter` matrix S of `n` rows. Fails with
 *  ::NPN_ERROR_NO_ESTIMATE when the likelihood has no maximum: the graph is too dense for the rank
 *  of S. */
NPN_API npn_status npn_bic_create(const double *scatter, size_t p, size_t n, const npn_graph *graph,
                                  npn_bic **bic);

/** Frees a fit. */
NPN_API void npn_bic_destroy(npn_bic *bic);

/** Gives −n log det Ω + tr(ΩS) + (p + edges) log n at the estimate. */
NPN_API npn_status npn_bic_value(const npn_bic *bic, double *value);

/** Writes the p × p estimate of Ω. */
NPN_API npn_status npn_bic_precision(const npn_bic *bic, double *omega, size_t length);

#endif
