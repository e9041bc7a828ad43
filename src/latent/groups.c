/* The table's mean models, one for each group of rows. */
#include "latent/state.h"

#include "mean/mean.h"

void npn_latent_load_means(const npn_latent *self)
{
    for (size_t g = 0; g < self->group_count; g++)
        for (size_t d = 0; d < self->p; d++)
            npn_mean_load_column(self->group_means[g], d,
                                 self->columns[d].latent + npn_first_row(self, g));
}

static npn_status check_means(const npn_latent *latent, npn_mean *const *means, size_t count)
{
    size_t rows = 0;

    NPN_REQUIRE_POINTER(latent);
    NPN_REQUIRE_POINTER(means);
    NPN_REQUIRE_RANGE(count, 1, latent->n);
    NPN_REQUIRE(latent->integrated && !latent->rescaled,
                "a mean model needs the exact likelihood, and no rescaling");
    for (size_t g = 0; g < count; g++) {
        NPN_REQUIRE(npn_mean_size(means[g], NPN_MEAN_EFFECTS) > 0 &&
                        npn_mean_column_count(means[g]) == latent->p,
                    "mean model %zu is NULL, or has other columns than latent", g + 1);
        rows += npn_mean_row_count(means[g]);
    }
    NPN_REQUIRE(rows == latent->n, "the mean models have %zu rows, but latent has %zu", rows,
                latent->n);
    return NPN_OK;
}

npn_status npn_latent_set_means(npn_latent *latent, npn_mean *const *means, size_t count)
{
    NPN_TRY(check_means(latent, means, count));
    npn_latent next = *latent;
    size_t reach = 0;

    next.group_arena = (npn_arena){0};
    for (size_t g = 0; g < count; g++)
        reach = npn_mean_lags(means[g]) > reach ? npn_mean_lags(means[g]) : reach;
    next.group_count = count;
    next.group_means = npn_arena_copy(&next.group_arena, means, count, sizeof(npn_mean *));
    next.group_ends = NPN_NEW(&next.group_arena, size_t, count);
    npn_coupled_work_allocate(&next.coupled, &next.group_arena, next.n, next.largest_basis);
    npn_row_law_allocate(&next.law, &next.group_arena, next.n, reach);
    if (next.group_arena.failed)
        return npn_arena_abandon(&next.group_arena);

    next.law.uniform = true;
    for (size_t g = 0; g < count; g++) {
        next.law.uniform &= npn_mean_is_uniform(means[g]);
        next.group_ends[g] = npn_first_row(&next, g) + npn_mean_row_count(means[g]);
    }
    npn_arena_free(&latent->group_arena);
    *latent = next;
    npn_latent_load_means(latent);
    return NPN_OK;
}

void npn_latent_find_law(npn_latent *self, size_t d)
{
    for (size_t g = 0; g < self->group_count; g++) {
        const npn_row_law part =
            npn_row_law_part(&self->law, npn_first_row(self, g), self->group_ends[g]);
        npn_mean_column_law(self->group_means[g], d, &part);
    }
}
