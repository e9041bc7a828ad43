/* A chain's start, its warm-up and its sweeps. */
#include "groups/state.h"

/* A group of one row has no degrees of freedom, and so nothing to estimate from. */
static bool has_data(const npn_groups *self, size_t group)
{
    return npn_precision_freedom(self->precisions[group]) > 0;
}

static void isolate_excluded(npn_groups *self, size_t group)
{
    for (size_t j = 0; j < self->p; j++)
        if (!npn_has_group(self->included[j], group))
            npn_precision_isolate(self->precisions[group], j);
}

static npn_status blame_group(npn_status status, size_t group)
{
    return status == NPN_OK ? NPN_OK
                            : NPN_FAIL(status, "group %zu: %s", group + 1, npn_error_message());
}

npn_status npn_groups_set_pilot_scales(npn_groups *groups)
{
    NPN_REQUIRE_POINTER(groups);
    for (size_t g = 0; g < groups->count; g++) {
        isolate_excluded(groups, g);
        if (has_data(groups, g))
            NPN_TRY(blame_group(npn_precision_set_pilot_scales(groups->precisions[g]), g));
    }
    return NPN_OK;
}

/* Each group starts as it would alone. An edge of any is then taken to be equal in all, and a first
 * sweep makes the entries follow. */
npn_status npn_groups_start(npn_groups *groups, npn_rng *rng)
{
    NPN_REQUIRE_POINTER(groups);
    NPN_REQUIRE_POINTER(rng);
    for (size_t g = 0; g < groups->count; g++) {
        isolate_excluded(groups, g);
        if (has_data(groups, g))
            NPN_TRY(blame_group(npn_precision_start(groups->precisions[g], rng), g));
    }
    for (size_t j = 0; j < groups->p; j++)
        for (size_t k = 0; k < j; k++) {
            bool edge = false;
            for (size_t g = 0; g < groups->count; g++)
                edge |= npn_precision_is_edge(groups->precisions[g], j, k);
            groups->patterns[npn_pair_of(j, k)] =
                npn_plain_pattern(npn_groups_scope(groups, j, k), edge);
        }
    npn_groups_start_factors(groups);
    NPN_TRY(npn_groups_sweep(groups, rng));
    return npn_groups_reset_probabilities(groups);
}

/* The logarithm of a group's scaled ω_jj, over its geometric mean among the groups' rows. */
static double excess_of(const npn_groups *self, size_t group, size_t j)
{
    const double own = npn_precision_scaled_entry(self->precisions[group], j, j);
    double sum = 0, rows = 0;

    if (!npn_has_group(self->included[j], group) || !has_data(self, group))
        return 0;
    for (npn_group_set set = self->included[j]; set != 0; set = npn_later_groups(set)) {
        const npn_precision *other = self->precisions[npn_first_group(set)];
        const double freedom = (double)npn_precision_freedom(other);
        sum += freedom * log(own / npn_precision_scaled_entry(other, j, j));
        rows += freedom;
    }
    return sum / rows;
}

/* A step of Robbins and Monro (1951) towards no excess. The scales' geometric mean stays. */
npn_status npn_groups_align_scales(npn_groups *self)
{
    const double gain = npn_tuning_gain(self->tunings++);
    double *scales = self->next_scales;

    for (size_t g = 0; g < self->count; g++)
        for (size_t j = 0; j < self->p; j++)
            scales[g * self->p + j] =
                npn_precision_scale(self->precisions[g], j) * exp(gain * excess_of(self, g, j));
    for (size_t g = 0; g < self->count; g++)
        NPN_TRY(npn_precision_set_scales(self->precisions[g], scales + g * self->p, self->p));
    return NPN_OK;
}

npn_status npn_groups_watched_sweep(npn_groups *self, npn_rng *rng, npn_watch *watch)
{
    const npn_ensemble ensemble = {.samplers = self->precisions,
                                   .count = self->count,
                                   .tally = npn_groups_recount(self),
                                   .owner = self,
                                   .draw_column = npn_groups_draw_column,
                                   .move_twins = npn_groups_move_twins,
                                   .list_slabs = npn_groups_list_slabs};

    NPN_TRY(npn_ensemble_sweep(&ensemble, rng, watch));
    self->summed++;
    return npn_groups_draw_factors(self, rng);
}

npn_status npn_groups_tune(npn_groups *groups, npn_rng *rng)
{
    NPN_REQUIRE_POINTER(groups);
    NPN_REQUIRE_POINTER(rng);
    NPN_TRY(npn_groups_align_scales(groups));
    return npn_groups_watched_sweep(groups, rng, NULL);
}

npn_status npn_groups_sweep(npn_groups *groups, npn_rng *rng)
{
    NPN_REQUIRE_POINTER(groups);
    NPN_REQUIRE_POINTER(rng);
    return npn_groups_watched_sweep(groups, rng, NULL);
}
