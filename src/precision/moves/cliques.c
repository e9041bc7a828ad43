/* In a dense, ill-conditioned Ω one column can move only a little while the others stay. The block
 * of a clique C can move whole: given the rest, the likelihood and the diagonal's prior make its
 * Schur complement Σ_CC⁻¹ a Wishart matrix with n + |C| + 1 degrees of freedom and the scale
 * (S_CC + λI)⁻¹ (Piccioni, 2000). That is proposed, and Metropolis accepts on the slabs. */
#include "precision/state.h"

#include "core/linalg.h"

#include <math.h>

enum {
    LEAST_SIZE = 3,
    MOST_SIZE = 16,
    CLIQUES = 3 /* a call; each that moves costs an inversion */
};

typedef struct clique {
    size_t size, members[MOST_SIZE];
} clique;

/* Grows a clique through the variables in a random order. The choice depends on the graph alone,
 * which the step does not change. */
static clique choose_clique(const npn_precision *self, npn_rng *rng)
{
    size_t *order = self->scratch.indices;
    clique chosen = {0};

    for (size_t j = 0; j < self->p; j++)
        order[j] = j;
    for (size_t i = 0; i < self->p && chosen.size < MOST_SIZE; i++) {
        const size_t place = i + npn_draw_index(rng, self->p - i), j = order[place];
        bool joined = true;
        order[place] = order[i];
        for (size_t m = 0; m < chosen.size; m++)
            joined &= npn_precision_is_edge(self, j, chosen.members[m]);
        if (joined)
            chosen.members[chosen.size++] = j;
    }
    return chosen;
}

/* Writes the lower triangle of the proposed change in Ω_CC, by Bartlett's decomposition. */
static bool propose(npn_precision *self, const clique *c, npn_rng *rng, double *change)
{
    const size_t size = c->size;
    double rate[MOST_SIZE * MOST_SIZE], roots[MOST_SIZE * MOST_SIZE] = {0};

    for (size_t a = 0; a < size; a++)
        for (size_t b = 0; b <= a; b++) {
            const size_t j = c->members[a], k = c->members[b];
            change[a * size + b] = npn_inverse_entry(&self->inverse, j, k);
            rate[a * size + b] =
                self->scatter[j * self->stride + k] + (a == b) * self->diagonal_penalty;
        }
    if (!npn_cholesky(change, size, size) || !npn_cholesky(rate, size, size))
        return false;
    npn_cholesky_invert(change, size, size);

    for (size_t a = 0; a < size; a++) {
        double *root = roots + a * size;
        root[a] = sqrt(2 * npn_draw_gamma(rng, (double)(self->n + size + 1 - a) / 2));
        for (size_t b = a + 1; b < size; b++)
            root[b] = npn_draw_normal(rng);
        npn_cholesky_unwhiten(rate, size, size, root);
    }
    npn_syrk(NPN_TRANSPOSED, size, size, 1, roots, size, -1, change, size);
    return true;
}

/* False if Ω stayed as it was. */
static bool redraw(npn_precision *self, const clique *c, npn_rng *rng)
{
    double change[MOST_SIZE * MOST_SIZE], log_ratio = 0;

    if (c->size < LEAST_SIZE || !propose(self, c, rng, change))
        return false;
    for (size_t a = 0; a < c->size; a++)
        for (size_t b = 0; b < a; b++) {
            const npn_omega_entry *entry =
                npn_omega_find(&self->omega, c->members[a], c->members[b]);
            const double step = change[a * c->size + b];
            log_ratio -= step * (entry->value + step / 2) * entry->slab_precision;
        }
    if (!(log(npn_draw_uniform(rng)) < log_ratio))
        return false;
    for (size_t a = 0; a < c->size; a++)
        for (size_t b = 0; b <= a; b++)
            npn_omega_add(&self->omega, c->members[a], c->members[b], change[a * c->size + b]);
    return true;
}

npn_status npn_precision_redraw_cliques(npn_precision *self, npn_rng *rng)
{
    const bool dense = 4 * npn_precision_entry_count(self) > self->p * (self->p - 1) / 2;

    for (int turn = 0; turn < CLIQUES && dense; turn++) {
        const clique chosen = choose_clique(self, rng);
        if (redraw(self, &chosen, rng))
            NPN_TRY(npn_precision_renew_inverse(self));
    }
    return NPN_OK;
}
