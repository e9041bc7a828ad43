/** @file
 *  Simulated tables whose graph is known, and the stable law that one of their margins needs.
 */
#ifndef NPN_SIMULATE_H
#define NPN_SIMULATE_H

#include <npn/graph.h>
#include <npn/rng.h>

/** How the true precision matrix Ω is made. The first three are the paper's. In the others each
 *  edge has a random sign and a size uniform on (0.4, 1), divided by the fourth root of the product
 *  of its ends' degrees, and the diagonal is the constant that makes the least eigenvalue 0.15. */
typedef enum npn_model {
    NPN_MODEL_AR1 = 0,        /**< A path: an autoregression with correlation 0.7. */
    NPN_MODEL_CIRCLE = 1,     /**< A ring of ones, closed by 0.9, with 2 on the diagonal. */
    NPN_MODEL_PERCENT = 2,    /**< TT′, where the triangular T is N(1, 0.1²) on its diagonal, and
                                   below it N(0, 1) with probability `density`, else 0. The usual
                                   density is 2.5/p, and 2/p from p = 100 on. */
    NPN_MODEL_RANDOM = 3,     /**< Each pair is an edge with probability `density`, usually 3/p. */
    NPN_MODEL_SCALE_FREE = 4, /**< A tree grown by preferential attachment. */
    NPN_MODEL_CLUSTER = 5     /**< Blocks of ten nodes, within which each pair is an edge with
                                   probability `density`, usually 0.45. */
} npn_model;

/** The increasing map from a latent column y to an observed one. Four are distribution functions,
 *  whose parameters are fitted to y. */
typedef enum npn_margin {
    NPN_MARGIN_CYCLE = 0,         /**< The paper's: the columns take the next five in turn. */
    NPN_MARGIN_NORMAL = 1,        /**< Fitted by maximum likelihood. */
    NPN_MARGIN_EXTREME_VALUE = 2, /**< Gumbel's law of minima, fitted by maximum likelihood. */
    NPN_MARGIN_LOGISTIC = 3,      /**< Fitted by maximum likelihood. */
    NPN_MARGIN_STABLE = 4,        /**< Fitted by regression on the characteristic function. */
    NPN_MARGIN_POWER = 5,         /**< Φ(y)^(1/m), with m drawn from 1 to 5. */
    NPN_MARGIN_IDENTITY = 6       /**< y itself. */
} npn_margin;

/** A simulated table and the truth behind it. */
typedef struct npn_simulation npn_simulation;

/** Draws Ω, then `n` ≥ 2 latent rows of `p` ≥ 2 columns from N(μ, Ω⁻¹), with μ evenly spaced from 1
 *  to 2, and sends each column through its margin. `density` is in (0, 1], or 0 for the model's
 *  usual one, and must be 0 for a model that has none. Ω does not depend on `n` or `margin`, nor
 *  the latent rows on `margin`. */
NPN_API npn_status npn_simulation_create(npn_model model, double density, npn_margin margin,
                                         size_t n, size_t p, npn_rng *rng,
                                         npn_simulation **simulation);

/** Frees a simulation. */
NPN_API void npn_simulation_destroy(npn_simulation *simulation);

/** The number n of rows. */
NPN_API size_t npn_simulation_row_count(const npn_simulation *simulation);

/** The number p of columns. */
NPN_API size_t npn_simulation_column_count(const npn_simulation *simulation);

/** Writes the n × p observed table. */
NPN_API npn_status npn_simulation_table(const npn_simulation *simulation, double *values,
                                        size_t length);

/** Writes the n × p latent normal table. */
NPN_API npn_status npn_simulation_latent(const npn_simulation *simulation, double *latent,
                                         size_t length);

/** Writes the true p × p Ω. */
NPN_API npn_status npn_simulation_precision(const npn_simulation *simulation, double *omega,
                                            size_t length);

/** The true graph, which lives as long as `simulation`; NULL for a NULL handle. */
NPN_API const npn_graph *npn_simulation_graph(const npn_simulation *simulation);

/** Writes the distribution function of the stable law at `count` finite points `x`, to within 1e-9.
 *  The index `alpha` is in (0, 2], the skewness `beta` in [−1, 1] and `scale` positive. The
 *  parameters are Nolan's S0, in which the law is continuous in all four; α = 2 is the normal law
 *  with variance 2 scale². `probabilities` holds `count`, and may be `x`. */
NPN_API npn_status npn_stable_cdf(double alpha, double beta, double scale, double location,
                                  const double *x, size_t count, double *probabilities);

#endif
