/* The handle: what it is given, and what it shows. */
#include "groups/state.h"

#include <string.h>

static size_t pair_count(size_t p)
{
    return p * (p - 1) / 2;
}

static size_t sum_count(const npn_groups *self)
{
    return pair_count(self->p) * (NPN_SUM_DEPARTURES + self->count);
}

/* The regression is taken to reach 64 rows of V and W. */
double npn_groups_bytes(size_t p, size_t count)
{
    const size_t pair = sizeof(npn_pattern) + (1 + NPN_SUM_DEPARTURES + count) * sizeof(double);

    return (double)pair_count(p) * (double)pair + 2 * 64 * (double)(count * p * sizeof(double));
}

static npn_status check_precisions(npn_precision *const *precisions, size_t count)
{
    NPN_REQUIRE_POINTER(precisions);
    NPN_REQUIRE_RANGE(count, 2, NPN_MAX_GROUPS);
    for (size_t g = 0; g < count; g++) {
        NPN_REQUIRE(precisions[g] != NULL, "precision %zu is NULL", g + 1);
        NPN_REQUIRE(npn_precision_order(precisions[g]) == npn_precision_order(precisions[0]),
                    "precision %zu has %zu variables, but the first has %zu", g + 1,
                    npn_precision_order(precisions[g]), npn_precision_order(precisions[0]));
        NPN_REQUIRE(npn_prior_has_point_mass(npn_precision_prior(precisions[g])),
                    "precision %zu has a continuous spike, but groups need a point mass", g + 1);
        for (size_t h = 0; h < g; h++)
            NPN_REQUIRE(precisions[h] != precisions[g], "precisions %zu and %zu are the same",
                        h + 1, g + 1);
    }
    return NPN_OK;
}

npn_status npn_groups_create(npn_precision *const *precisions, size_t count, npn_groups **groups)
{
    NPN_TRY(check_precisions(precisions, count));
    NPN_REQUIRE_POINTER(groups);
    npn_groups *self = NPN_NEW_HANDLE(npn_groups);
    if (self == NULL)
        return NPN_OUT_OF_MEMORY();

    const size_t p = npn_precision_order(precisions[0]);
    self->count = count;
    self->p = p;
    self->included = NPN_NEW(&self->arena, npn_group_set, p);
    self->patterns = NPN_NEW(&self->arena, npn_pattern, pair_count(p));
    self->slab_precisions = NPN_NEW(&self->arena, double, pair_count(p));
    self->sums = NPN_NEW(&self->arena, double, sum_count(self));
    self->next_scales = NPN_NEW(&self->arena, double, (count * p));
    self->values = NPN_NEW(&self->arena, double, npn_stride(count * p + NPN_PAD));
    for (size_t g = 0; g < count; g++) {
        self->precisions[g] = precisions[g];
        self->factors[g] = 1;
    }
    npn_entries_allocate(&self->column, &self->arena, self->precisions, self->factors, count);
    if (self->arena.failed)
        return npn_arena_abandon(&self->arena);

    memset(self->included, (1 << count) - 1, p);
    self->learned = npn_precision_learned(precisions[0]);
    for (size_t pair = 0; pair < pair_count(p); pair++)
        self->slab_precisions[pair] = self->learned->slab_shape / self->learned->slab_scale;
    *groups = self;
    return NPN_OK;
}

void npn_groups_destroy(npn_groups *groups)
{
    if (groups != NULL)
        npn_arena_free(&groups->arena);
}

npn_status npn_groups_exclude(npn_groups *groups, size_t group, size_t column)
{
    NPN_REQUIRE_POINTER(groups);
    NPN_REQUIRE_INDEX(group, groups->count);
    NPN_REQUIRE_INDEX(column, groups->p);
    groups->included[column] &= (npn_group_set)~npn_only_group(group);
    return NPN_OK;
}

npn_status npn_groups_difference_probabilities(const npn_groups *groups, double *values,
                                               size_t length)
{
    NPN_REQUIRE_POINTER(groups);
    const size_t p = groups->p;
    NPN_REQUIRE_BUFFER(values, length, p * p);

    for (size_t j = 0; j < p; j++)
        for (size_t k = 0; k < p; k++) {
            const double sum =
                j == k ? 0 : npn_groups_sums(groups, npn_pair_of(j, k))[NPN_SUM_DIFFERING];
            values[j * p + k] = groups->summed > 0 ? sum / (double)groups->summed : NAN;
        }
    return NPN_OK;
}

size_t npn_groups_difference_count(const npn_groups *groups)
{
    return groups != NULL ? groups->agreements[NPN_DIFFERENT] : 0;
}

double npn_groups_difference_share(const npn_groups *self)
{
    const size_t different = self->agreements[NPN_DIFFERENT];

    return different > 0 ? (double)different / (double)(different + self->agreements[NPN_EQUAL])
                         : 0;
}

void npn_groups_summed_row(const npn_groups *self, size_t j, double *probability, double *reference,
                           double *departures)
{
    for (size_t k = 0; k < j; k++) {
        const double *sums = npn_groups_sums(self, npn_pair_of(j, k));
        probability[k] = sums[NPN_SUM_DIFFERING];
        reference[k] = sums[NPN_SUM_REFERENCE];
        memcpy(departures + k * self->count, sums + NPN_SUM_DEPARTURES, self->count * sizeof *sums);
    }
}

npn_status npn_groups_reset_probabilities(npn_groups *groups)
{
    NPN_REQUIRE_POINTER(groups);
    memset(groups->sums, 0, sum_count(groups) * sizeof *groups->sums);
    groups->summed = 0;
    for (size_t g = 0; g < groups->count; g++)
        NPN_TRY(npn_precision_reset_probabilities(groups->precisions[g]));
    return NPN_OK;
}

static void describe_pair(npn_archive *archive, npn_groups *self, size_t j, size_t k)
{
    const size_t pair = npn_pair_of(j, k);
    npn_pattern *pattern = &self->patterns[pair];

    NPN_ARCHIVE(archive, &pattern->count, 1);
    if (!npn_archive_expect(archive, pattern->count <= self->count, "too many blocks of groups"))
        return;
    NPN_ARCHIVE(archive, pattern->blocks, pattern->count);
    if (pattern->count > 0)
        npn_archive_finite(archive, &self->slab_precisions[pair], 1);
    npn_archive_expect(archive,
                       npn_pattern_fits(pattern, npn_groups_scope(self, j, k)) &&
                           self->slab_precisions[pair] > 0,
                       "impossible blocks of groups");
}

void npn_groups_describe(npn_archive *archive, npn_groups *self)
{
    bool unused = false; /* keeps its place in the format */

    for (size_t g = 0; g < self->count; g++) {
        npn_precision_describe_scales(archive, self->precisions[g]);
        npn_precision_describe(archive, self->precisions[g]);
    }
    NPN_ARCHIVE_INTEGER(archive, self->tunings, SIZE_MAX);
    NPN_ARCHIVE_INTEGER(archive, self->summed, SIZE_MAX);
    NPN_ARCHIVE_INTEGER(archive, unused, 1);
    npn_archive_finite(archive, self->sums, sum_count(self));
    for (size_t j = 0; j < self->p; j++)
        for (size_t k = 0; k < j; k++)
            describe_pair(archive, self, j, k);
    for (size_t g = 1; g < self->count && self->has_factors; g++) {
        npn_archive_finite(archive, &self->factors[g], 1);
        npn_archive_expect(archive, self->factors[g] > 1e-6 && self->factors[g] < 1e6,
                           "an impossible factor");
    }
    if (npn_archive_reads(archive))
        (void)npn_groups_recount(self);
}
