#ifndef NPN_LATENT_STATE_H
#define NPN_LATENT_STATE_H

#include "core/scatter.h"
#include "latent/latent.h"
#include "transform/coupled.h"

/* The watch is polled about this often. */
enum {
    NPN_CELLS_PER_POLL = 1 << 16
};

struct npn_latent {
    npn_arena arena;
    size_t n, p, largest_basis;
    bool rescaled;
    bool integrated; /* μ is */
    size_t steps;
    npn_transform_state *columns;
    double *means; /* μ */
    double *units; /* what rescaling has divided each column by */

    npn_transform_work work;
    double *conditional; /* over the rows */
    double *ones;
    size_t *support;
    npn_combination sum;
    npn_scatter scatter;

    /* With mean models, one for each group of rows. */
    npn_arena group_arena;
    size_t group_count, *group_ends;
    npn_mean **group_means;
    npn_coupled_work coupled;
    npn_row_law law;
};

/* Fails unless `precision` has the table's columns and, where it is to be read, is sound. */
npn_status npn_latent_check_precision(const npn_latent *latent, const npn_precision *precision,
                                      bool read);

/* Likewise for a table with mean models, and a sampler for each. */
npn_status npn_latent_check_groups(const npn_latent *latent, npn_precision *const *precisions,
                                   size_t count);

/* Gives the mean models the present values. A step keeps them up to date. */
void npn_latent_load_means(const npn_latent *self);

/* The first part of a step under mean models. */
npn_status npn_latent_draw_terms(npn_latent *self, npn_precision *const *precisions, npn_rng *rng);

/* After that, puts column d's law in `law`. */
void npn_latent_find_law(npn_latent *self, size_t d);

#endif
