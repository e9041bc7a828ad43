#include "precision/inverse/sparse_inverse.h"

#include "core/linalg.h"
#include "precision/inverse/partition.h"
#include "precision/inverse/periphery.h"

#include <math.h>
#include <string.h>

struct npn_sparse_inverse {
    const npn_omega *omega;
    size_t order, stride;
    npn_partition partition;
    npn_periphery periphery;
    npn_core_block core;

    /* The rows at hand, which are all let go when there is no room for more. */
    double *rows;
    size_t indices[NPN_ROWS_AT_HAND], fetched;

    /* Scratch for NPN_QUAD rows: their w, their parts in the core, and all of them interleaved. */
    npn_core_vector w[NPN_QUAD];
    double *core_rows, *quads;
};

/* Larger blocks leave a smaller core, but cost more to factorise, and w has more entries. */
static size_t block_size(size_t order)
{
    return (size_t)fmin(fmax(sqrt((double)order) / 2, 3), 64);
}

npn_sparse_inverse *npn_sparse_inverse_create(npn_arena *arena, const npn_omega *omega,
                                              double *matrix)
{
    const size_t order = omega->order, stride = npn_stride(order);
    npn_sparse_inverse *self = NPN_NEW(arena, npn_sparse_inverse, 1);

    if (self == NULL)
        return NULL;
    *self = (npn_sparse_inverse){.omega = omega,
                                 .order = order,
                                 .stride = stride,
                                 .rows = NPN_NEW(arena, double, (NPN_ROWS_AT_HAND * stride)),
                                 .core_rows = NPN_NEW(arena, double, (NPN_QUAD * stride)),
                                 .quads = NPN_NEW(arena, double, (NPN_QUAD * stride))};
    for (size_t r = 0; r < NPN_QUAD; r++)
        self->w[r] = (npn_core_vector){.places = NPN_NEW(arena, size_t, order),
                                       .weights = NPN_NEW(arena, double, order)};
    npn_core_block_allocate(&self->core, arena, order, matrix);
    npn_partition_allocate(&self->partition, arena, order);
    npn_periphery_allocate(&self->periphery, arena, omega, block_size(order));
    return arena->failed ? NULL : self;
}

/* Some 150 vectors, and the periphery's steps. */
double npn_sparse_inverse_bytes(size_t order)
{
    return (double)order * (1200 + 20 * (double)(NPN_MOST_DEGREE + block_size(order)));
}

/* The terms are the updates with a share of the next build; the sums of rows of Σ_CC and the steps,
 * for each four rows; and the blocks to factorise. Their weights are measured. */
double npn_sparse_inverse_plan(npn_sparse_inverse *self)
{
    const double p = (double)self->order, block = (double)block_size(self->order);
    double entries = 0;

    for (size_t j = 0; j < self->order; j++)
        entries += (double)self->omega->counts[j];
    if (entries > NPN_MOST_DEGREE * p)
        return INFINITY;
    npn_partition_choose(&self->partition, self->omega, block_size(self->order));
    const double m = (double)self->partition.core_size, degree = entries / p;
    const double boundary = fmin(m, degree * (degree + block) / 2), passes = 1 + degree / NPN_QUAD;
    return m * m * (1.7 + m / p) + passes * (8 * m * (boundary + 16) + 12 * (entries + 2 * p)) +
           (1 + degree) * block * 1000;
}

/* The lower triangle of Σ_CC⁻¹ = Ω_CC − Ω_CP Ω_PP⁻¹ Ω_PC. Row c is the sum of ω_ck w_k. */
static void write_complement(npn_sparse_inverse *self, double *matrix)
{
    npn_periphery *periphery = &self->periphery;
    npn_core_vector *w = self->w;

    for (size_t c = 0; c < periphery->core_size; c++, matrix += self->core.stride) {
        const size_t j = periphery->core[c];
        const npn_omega_entry *row = npn_omega_row(self->omega, j);
        memset(matrix, 0, self->core.stride * sizeof *matrix);
        matrix[c] = self->omega->diagonal[j];
        for (size_t e = 0; e < self->omega->counts[j]; e++) {
            (void)npn_periphery_regress(periphery, row[e].index, w);
            for (size_t i = 0; i < w->count; i++)
                matrix[w->places[i]] += row[e].value * w->weights[i];
        }
    }
}

bool npn_sparse_inverse_build(npn_sparse_inverse *self, double *diagonal)
{
    const size_t m = self->partition.core_size, room = m + m / 4 + 16;
    npn_core_block *core = &self->core;

    npn_core_block_reset(core, m, room < self->order ? room : self->order);
    self->fetched = 0;
    if (!npn_periphery_factorise(&self->periphery, self->partition.core, m))
        return false;
    write_complement(self, core->matrix);
    if (!npn_cholesky(core->matrix, m, core->stride))
        return false;
    npn_cholesky_invert(core->matrix, m, core->stride);
    for (size_t k = 0; k < self->order; k++) {
        diagonal[k] = npn_periphery_regress(&self->periphery, k, self->w);
        diagonal[k] += npn_core_block_form(core, self->w);
    }
    return true;
}

/* Of up to NPN_QUAD variables. One alone is solved for where it will stay. */
static void fetch(npn_sparse_inverse *self, const size_t *indices, size_t count)
{
    npn_periphery *periphery = &self->periphery;
    const size_t lanes = count == 1 ? 1 : NPN_QUAD;
    double *rows[NPN_QUAD] = {0};

    for (size_t r = 0; r < count; r++) {
        (void)npn_periphery_regress(periphery, indices[r], &self->w[r]);
        rows[r] = self->rows + self->fetched * self->stride;
        self->indices[self->fetched++] = indices[r];
    }
    npn_core_block_multiply(&self->core, self->w, count, self->core_rows);

    double *x = count == 1 ? rows[0] : self->quads;
    memset(x, 0, lanes * self->order * sizeof *x);
    for (size_t r = 0; r < count; r++) {
        const double *inner = self->core_rows + r * self->core.stride;
        for (size_t c = 0; c < periphery->core_size; c++)
            x[periphery->core[c] * lanes + r] = inner[c];
        x[indices[r] * lanes + r] += npn_periphery_source(periphery, indices[r]);
    }
    npn_periphery_solve(periphery, x, lanes);
    if (count > 1)
        npn_kernels()->split_quads(x, rows, count, self->order);
}

static const double *row_at_hand(const npn_sparse_inverse *self, size_t k)
{
    for (size_t slot = 0; slot < self->fetched; slot++)
        if (self->indices[slot] == k)
            return self->rows + slot * self->stride;
    return NULL;
}

void npn_sparse_inverse_prepare(npn_sparse_inverse *self, const size_t *indices, size_t count)
{
    size_t missing[NPN_ROWS_AT_HAND], wanted = 0;

    NPN_ASSERT(count <= NPN_ROWS_AT_HAND);
    for (size_t i = 0; i < count; i++)
        if (row_at_hand(self, indices[i]) == NULL)
            missing[wanted++] = indices[i];
    if (wanted > 0 && self->fetched + wanted > NPN_ROWS_AT_HAND) {
        self->fetched = 0;
        memcpy(missing, indices, (wanted = count) * sizeof *indices);
    }
    for (size_t first = 0; first < wanted; first += NPN_QUAD)
        fetch(self, missing + first, wanted - first < NPN_QUAD ? wanted - first : NPN_QUAD);
}

const double *npn_sparse_inverse_row(npn_sparse_inverse *self, size_t k)
{
    npn_sparse_inverse_prepare(self, &k, 1);
    return row_at_hand(self, k);
}

/* Without this the core would only grow, as faint edges come and go. */
static bool release_changed(npn_sparse_inverse *self)
{
    npn_periphery *periphery = &self->periphery;

    for (size_t i = 0; i < self->omega->change_count; i++) {
        const size_t j = self->omega->changes[i], place = periphery->places[j];
        if (place == NPN_OUTSIDE_CORE || !npn_periphery_has_room(periphery, j))
            continue;
        npn_core_block_remove(&self->core, place);
        if (!npn_periphery_release(periphery, j))
            return false;
    }
    return true;
}

bool npn_sparse_inverse_follow(npn_sparse_inverse *self, const npn_rank_update *updates,
                               size_t threads)
{
    npn_periphery *periphery = &self->periphery;
    npn_core_block *core = &self->core;
    size_t promoted[NPN_ROWS_AT_HAND];
    const size_t count = npn_periphery_overgrown(periphery, promoted, NPN_ROWS_AT_HAND);

    npn_sparse_inverse_prepare(self, promoted, count); /* from the blocks as they were */
    if (core->size + count > core->room || !npn_periphery_follow(periphery, promoted, count))
        return false;
    for (size_t i = 0; i < count; i++)
        npn_core_block_append(core, periphery->core, row_at_hand(self, promoted[i]));
    for (size_t i = 0; i < updates->rank; i++)
        npn_core_block_update(core, periphery->core, updates->vectors + i * updates->stride,
                              updates->weights[i], threads);
    self->fetched = 0;
    return release_changed(self);
}

/* The core's rows come first, and give all others their part in the core. */
void npn_sparse_inverse_write(const npn_sparse_inverse *self, double *sigma)
{
    const npn_periphery *periphery = &self->periphery;
    const size_t p = self->order, m = periphery->core_size, *core = periphery->core;

    memset(sigma, 0, p * p * sizeof *sigma);
    for (size_t a = 0; a < m; a++) {
        for (size_t b = 0; b < m; b++)
            sigma[core[a] * p + core[b]] = npn_core_block_entry(&self->core, a, b);
        npn_periphery_solve(periphery, sigma + core[a] * p, 1);
    }
    for (size_t k = 0; k < p; k++) {
        if (periphery->places[k] != NPN_OUTSIDE_CORE)
            continue;
        for (size_t c = 0; c < m; c++)
            sigma[k * p + core[c]] = sigma[core[c] * p + k];
        sigma[k * p + k] = npn_periphery_source(periphery, k);
        npn_periphery_solve(periphery, sigma + k * p, 1);
    }
}

bool npn_sparse_inverse_correlate(npn_sparse_inverse *self, double *scratch, double *noise)
{
    const size_t m = self->periphery.core_size, *core = self->periphery.core;
    double *inner = self->core_rows, *x = self->quads;

    write_complement(self, scratch);
    if (!npn_cholesky(scratch, m, self->core.stride))
        return false;
    for (size_t c = 0; c < m; c++)
        inner[c] = noise[core[c]];
    npn_cholesky_unwhiten(scratch, m, self->core.stride, inner);
    memset(x, 0, self->order * sizeof *x);
    for (size_t c = 0; c < m; c++)
        x[core[c]] = inner[c];
    npn_periphery_draw(&self->periphery, noise, x);
    memcpy(noise, x, self->order * sizeof *x);
    return true;
}
