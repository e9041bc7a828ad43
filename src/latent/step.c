/* The table's step: the terms, then each column given the others, and then S.
 *
 * Mean models give the columns' laws and S. Without any, the rows are independent draws from one
 * law, and both come straight from the latent values; independent.c has that fast case. */
#include "latent/state.h"

#include "core/linalg.h"
#include "mean/mean.h"
#include "precision/precision.h"

/* The watch is polled about this often. */
enum {
    CELLS_PER_POLL = 1 << 16
};

static npn_status step_column(npn_latent *self, const npn_precision *precision, size_t d,
                              npn_rng *rng)
{
    npn_transform_state *column = &self->columns[d];

    if (self->group_count == 0) {
        const double variance = npn_latent_find_means(self, precision, d, rng);
        return npn_transform_step(column, &self->work, self->conditional, variance, rng);
    }
    npn_latent_find_law(self, d);
    NPN_TRY(npn_coupled_step(column, &self->work, &self->coupled, &self->law,
                             (npn_row_groups){self->group_count, self->group_ends}, rng));
    for (size_t g = 0; g < self->group_count; g++)
        npn_mean_move_column(self->group_means[g], d, column->latent + npn_first_row(self, g));
    return NPN_OK;
}

double npn_latent_lacking_squares(const npn_latent *self, size_t d)
{
    return self->steps == 0 ? npn_transform_start_variance(self->columns[d].transform) : 0;
}

npn_status npn_latent_watched_scatter(npn_latent *self, npn_precision *const *precisions,
                                      bool exact, npn_watch *watch)
{
    if (self->group_count == 0)
        return npn_latent_independent_scatter(self, *precisions, exact, watch);
    for (size_t g = 0; g < self->group_count; g++) {
        const double share = (double)npn_mean_row_count(self->group_means[g]) / (double)self->n;
        NPN_TRY(npn_mean_watched_scatter(self->group_means[g], precisions[g], exact, watch));
        for (size_t d = 0; d < self->p; d++)
            npn_precision_add_squares(precisions[g], d,
                                      share * npn_latent_lacking_squares(self, d));
    }
    return NPN_OK;
}

npn_status npn_latent_watched_step(npn_latent *self, npn_precision *const *precisions, npn_rng *rng,
                                   npn_watch *watch)
{
    const size_t columns_per_poll = CELLS_PER_POLL / self->n + 1;

    NPN_TRY(npn_mean_draw_terms(self->group_means, precisions, self->group_count, rng));
    for (size_t d = 0; d < self->p; d++) {
        if ((d + 1) % columns_per_poll == 0)
            NPN_TRY(npn_watch_poll(watch));
        NPN_TRY(step_column(self, *precisions, d, rng));
    }
    if (self->group_count == 0)
        NPN_TRY(npn_latent_draw_means(self, *precisions, rng));
    self->steps++;
    return npn_latent_watched_scatter(self, precisions, false, watch);
}

/* Where Ω is to be `read`, it must be sound. */
static npn_status check_precision(const npn_latent *latent, const npn_precision *precision,
                                  bool read)
{
    NPN_REQUIRE_POINTER(latent);
    NPN_REQUIRE_POINTER(precision);
    NPN_REQUIRE(latent->p == npn_precision_order(precision),
                "latent has %zu columns, but precision has %zu", latent->p,
                npn_precision_order(precision));
    if (read && npn_precision_is_broken(precision))
        return NPN_FAIL(NPN_ERROR_STATE, "precision broke down, and must be moved to a new start");
    return NPN_OK;
}

static npn_status check_plain(const npn_latent *latent, const npn_precision *precision, bool read)
{
    NPN_TRY(check_precision(latent, precision, read));
    if (latent->group_count > 0)
        return NPN_FAIL(NPN_ERROR_STATE, "latent has mean models, and steps only with them");
    return NPN_OK;
}

npn_status npn_latent_give_scatter(npn_latent *latent, npn_precision *precision)
{
    NPN_TRY(check_plain(latent, precision, false));
    return npn_latent_watched_scatter(latent, &precision, true, NULL);
}

npn_status npn_latent_step(npn_latent *latent, npn_precision *precision, npn_rng *rng)
{
    NPN_TRY(check_plain(latent, precision, true));
    NPN_REQUIRE_POINTER(rng);
    return npn_latent_watched_step(latent, &precision, rng, NULL);
}

npn_status npn_latent_check_groups(const npn_latent *latent, npn_precision *const *precisions,
                                   size_t count)
{
    NPN_REQUIRE_POINTER(latent);
    NPN_REQUIRE_POINTER(precisions);
    if (latent->group_count == 0)
        return NPN_FAIL(NPN_ERROR_STATE, "latent has no mean models; set them first");
    NPN_REQUIRE(count == latent->group_count, "count is %zu, but latent has %zu groups", count,
                latent->group_count);
    for (size_t g = 0; g < count; g++)
        NPN_TRY(check_precision(latent, precisions[g], true));
    return npn_blas_prepare();
}

npn_status npn_latent_step_groups(npn_latent *latent, npn_precision *const *precisions,
                                  size_t count, npn_rng *rng)
{
    NPN_TRY(npn_latent_check_groups(latent, precisions, count));
    NPN_REQUIRE_POINTER(rng);
    return npn_latent_watched_step(latent, precisions, rng, NULL);
}
