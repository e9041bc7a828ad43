#ifndef NPN_LATENT_STATE_H
#define NPN_LATENT_STATE_H

#include "core/scatter.h"
#include "latent/latent.h"
#include "transform/coupled.h"

enum {
    NPN_RUN_ROWS = 2048 /* that are combined at once */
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

static inline size_t npn_first_row(const npn_latent *self, size_t group)
{
    return group > 0 ? self->group_ends[group - 1] : 0;
}

/* step.c */

/* Fails unless the table has mean models, and there is a sound sampler for each. */
npn_status npn_latent_check_groups(const npn_latent *latent, npn_precision *const *precisions,
                                   size_t count);

/* What the starting values lack of a column's sum of squares. */
double npn_latent_lacking_squares(const npn_latent *self, size_t d);

/* groups.c */

/* Gives the mean models the present values. A step keeps them up to date. */
void npn_latent_load_means(const npn_latent *self);

/* Once their terms are drawn, puts column d's law in `law`. */
void npn_latent_find_law(npn_latent *self, size_t d);

/* independent.c */

/* Puts the means of column d given the others in `conditional`, and gives its variance. */
double npn_latent_find_means(npn_latent *self, const npn_precision *precision, size_t d,
                             npn_rng *rng);

npn_status npn_latent_draw_means(npn_latent *self, npn_precision *precision, npn_rng *rng);

npn_status npn_latent_independent_scatter(npn_latent *self, npn_precision *precision, bool exact,
                                          npn_watch *watch);

#endif
