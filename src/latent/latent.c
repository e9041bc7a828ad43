/* The table's handle, and what it shows. */
#include "latent/state.h"

#include "precision/precision.h"

#include <math.h>
#include <string.h>

static void allocate(npn_latent *self, const npn_transform *const *transforms)
{
    const size_t n = self->n, p = self->p;
    npn_arena *arena = &self->arena;

    for (size_t d = 0; d < p; d++) {
        const size_t size = npn_basis_size(npn_transform_basis(transforms[d]));
        self->largest_basis = size > self->largest_basis ? size : self->largest_basis;
    }
    npn_transform_work_allocate(&self->work, arena, n, self->largest_basis);
    self->columns = NPN_NEW(arena, npn_transform_state, p);
    self->means = NPN_NEW(arena, double, p);
    self->units = NPN_NEW(arena, double, p);
    self->conditional = NPN_NEW(arena, double, npn_padded(n));
    self->ones = NPN_NEW(arena, double, NPN_RUN_ROWS);
    self->support = NPN_NEW(arena, size_t, p);
    self->sum.rows = NPN_NEW(arena, const double *, p);
    self->sum.weights = NPN_NEW(arena, double, p);
    self->scatter = npn_scatter_allocate(arena, n, p);

    self->integrated = true;
    for (size_t d = 0; d < p && !arena->failed; d++) {
        npn_transform_state_start(&self->columns[d], arena, transforms[d], &self->work);
        self->means[d] = self->columns[d].mean;
        self->scatter.columns[d] = self->columns[d].latent;
        self->integrated &= npn_transform_is_exact(transforms[d]);
    }
    for (size_t i = 0; i < NPN_RUN_ROWS && !arena->failed; i++)
        self->ones[i] = 1;
}

npn_status npn_latent_create(const npn_transform *const *transforms, size_t p, npn_latent **latent)
{
    NPN_REQUIRE_POINTER(transforms);
    NPN_REQUIRE_POINTER(latent);
    NPN_REQUIRE_RANGE(p, 2, NPN_MAX_ORDER);
    for (size_t d = 0; d < p; d++) {
        NPN_REQUIRE(transforms[d] != NULL, "transform %zu is NULL", d + 1);
        NPN_REQUIRE(npn_transform_row_count(transforms[d]) ==
                        npn_transform_row_count(transforms[0]),
                    "transform %zu has %zu rows, but the first has %zu", d + 1,
                    npn_transform_row_count(transforms[d]), npn_transform_row_count(transforms[0]));
    }
    npn_latent *self = NPN_NEW_HANDLE(npn_latent);
    if (self == NULL)
        return NPN_OUT_OF_MEMORY();

    self->n = npn_transform_row_count(transforms[0]);
    self->p = p;
    allocate(self, transforms);
    if (self->arena.failed)
        return npn_arena_abandon(&self->arena);
    *latent = self;
    return NPN_OK;
}

void npn_latent_destroy(npn_latent *latent)
{
    if (latent == NULL)
        return;
    for (size_t d = 0; d < latent->p; d++)
        npn_transform_state_free(&latent->columns[d]);
    npn_arena_free(&latent->group_arena);
    npn_arena_free(&latent->arena);
}

npn_status npn_latent_set_rescaling(npn_latent *latent, int enabled)
{
    NPN_REQUIRE_POINTER(latent);
    latent->rescaled = enabled != 0;
    return NPN_OK;
}

npn_status npn_latent_values(const npn_latent *latent, double *values, size_t length)
{
    NPN_REQUIRE_POINTER(latent);
    NPN_REQUIRE_BUFFER(values, length, latent->n * latent->p);
    for (size_t i = 0; i < latent->n; i++)
        for (size_t d = 0; d < latent->p; d++)
            values[i * latent->p + d] = latent->columns[d].latent[i];
    return NPN_OK;
}

npn_status npn_latent_means(const npn_latent *latent, double *means, size_t length)
{
    NPN_REQUIRE_POINTER(latent);
    NPN_REQUIRE_BUFFER(means, length, latent->p);
    for (size_t d = 0; d < latent->p; d++)
        means[d] = npn_latent_mean(latent, d);
    return NPN_OK;
}

npn_status npn_latent_coefficients(const npn_latent *latent, size_t column, double *coefficients,
                                   size_t length)
{
    NPN_REQUIRE_POINTER(latent);
    NPN_REQUIRE_INDEX(column, latent->p);
    const npn_transform_state *state = &latent->columns[column];
    return npn_copy_out("coefficients", coefficients, length, state->coefficients,
                        npn_basis_size(&npn_transform_curve(state->transform)->basis));
}

npn_status npn_latent_cuts(const npn_latent *latent, size_t column, double *cuts, size_t length)
{
    NPN_REQUIRE_POINTER(latent);
    NPN_REQUIRE_INDEX(column, latent->p);
    const npn_transform_state *state = &latent->columns[column];
    const size_t levels = npn_transform_curve(state->transform)->level_count;

    return npn_copy_out("cuts", cuts, length, state->cuts + (levels > 0), levels - (levels > 0));
}

const double *npn_latent_column_cuts(const npn_latent *self, size_t d)
{
    return self->columns[d].cuts;
}

double npn_latent_deviation(const npn_latent *self, const npn_precision *precision, size_t d)
{
    if (self->group_count == 0)
        return self->units[d] * npn_precision_deviation(precision, d);
    const npn_power_sums sums = npn_kernels()->power_sums(self->columns[d].latent, self->n);
    const double n = (double)self->n;
    return sqrt(fmax((sums.second - sums.first * sums.first / n) / (n - 1), 1e-12));
}

double npn_latent_mean(const npn_latent *self, size_t d)
{
    return self->group_count > 0 ? self->columns[d].mean : self->means[d];
}

const double *npn_latent_column(const npn_latent *self, size_t d)
{
    return self->columns[d].latent;
}

const double *npn_latent_theta(const npn_latent *self, size_t d)
{
    return self->columns[d].coefficients;
}

void npn_latent_count_proposals(const npn_latent *self, double *proposed, double *accepted)
{
    *proposed = *accepted = 0;
    for (size_t d = 0; d < self->p; d++)
        if (npn_curve_is_smooth(npn_transform_curve(self->columns[d].transform))) {
            *proposed += (double)self->steps;
            *accepted += (double)self->columns[d].accepted;
        }
}

/* The values, seven vectors over the rows, a state for each column, and the making of S. */
double npn_latent_bytes(double n, double p)
{
    return 8 * n * p + 56 * n + 3072 * p + npn_scatter_bytes(n, p);
}

void npn_latent_describe(npn_archive *archive, npn_latent *self)
{
    NPN_ARCHIVE_INTEGER(archive, self->steps, SIZE_MAX);
    npn_archive_finite(archive, self->means, self->p);
    npn_archive_finite(archive, self->units, self->p);
    for (size_t d = 0; d < self->p; d++)
        npn_transform_state_describe(archive, &self->columns[d]);
    for (size_t d = 0; d < self->p && self->group_count > 0; d++)
        npn_transform_state_describe_cuts(archive, &self->columns[d]);
    if (npn_archive_reads(archive))
        npn_latent_load_means(self);
}
