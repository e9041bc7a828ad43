#include "chain/focus.h"

#include "precision/precision.h"
#include "prior/prior.h"

#include <math.h>

/* A chain that is stuck with an edge between inflated variables sees no error in it. So such an
 * edge is given a least slowness, which rises with the inflation and as the run goes on. The
 * numbers affect only speed. */
static double slowness_floor(const npn_precision *precision, size_t j, size_t k, double probability,
                             double draws)
{
    const double inflation_per_slowness = 10, highest = 2, draws_to_full = 800;
    const double inflation =
        fmin(npn_precision_inflation(precision, j), npn_precision_inflation(precision, k));

    return probability * fmin(inflation / inflation_per_slowness, highest) *
           fmin(draws / draws_to_full, 1);
}

static bool keeps_focus(const npn_samplers *self)
{
    return npn_prior_has_point_mass(npn_precision_prior(self->precisions[0])) &&
           (self->plan->moves & NPN_FOCUSED_MOVES) != 0;
}

/* Where cells leave much open, a pair is slow because the latent values are, and no move of Ω
 * helps. And the slowest pairs of a few batches are mostly slow by chance, so those count for less.
 */
void npn_samplers_focus(npn_samplers *self, const npn_sums *sums)
{
    const npn_pair_store *store = &sums->networks[0].pairs;
    const npn_batches closed = npn_sums_batches(sums);
    const double batches = closed.draws * closed.draws / closed.squares;
    const double shrinkage = (batches - 1) / (batches + 3);
    double edges = 0;

    if (!keeps_focus(self) || !(batches > 1))
        return;
    for (size_t pair = 0; pair < store->pairs; pair++)
        edges += npn_pair_probability(store, pair, closed.draws);
    npn_precision_clear_focus(self->precisions[0], edges);
    for (size_t j = 1, pair = 0; j < self->plan->schema.p; j++)
        for (size_t k = 0; k < j; k++, pair++) {
            if (npn_pair_is_faint(store, pair))
                continue;
            const double known =
                self->plan->columns[j].known_share * self->plan->columns[k].known_share;
            const double seen = shrinkage * closed.draws * npn_sums_error_square(sums, 1, 0, pair);
            const double least =
                slowness_floor(self->precisions[0], j, k,
                               npn_pair_probability(store, pair, closed.draws), closed.draws);
            npn_precision_note_slowness(self->precisions[0], j, k,
                                        pow(known, 4) * fmax(seen, least));
        }
}
