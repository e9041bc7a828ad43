#include "precision/inverse/inverse.h"

#include "core/linalg.h"

#include <math.h>
#include <string.h>

enum {
    LEAST_SPARSE_ORDER = 200 /* below it, the updates are a small part of a sweep */
};

/* More updates held back make a pass over Σ cheaper for each, and every row read dearer. The block
 * draw reads all rows. */
static size_t updates_held(size_t order, bool full)
{
    if (full)
        return 2;
    return order <= 300 ? 8 : order <= 600 ? 16 : order <= 1500 ? 32 : NPN_MOST_UPDATES;
}

void npn_inverse_allocate(npn_inverse *inverse, npn_arena *arena, npn_omega *omega, bool full)
{
    const size_t order = omega->order, stride = npn_stride(order);
    const size_t capacity = updates_held(order, full), room = full ? capacity : NPN_MOST_UPDATES;

    *inverse = (npn_inverse){
        .omega = omega,
        .order = order,
        .stride = stride,
        .threads = 1,
        .triangle = npn_arena_matrix(arena, npn_padded(order) * stride),
        .vectors = NPN_NEW(arena, double, (room * stride)),
        .weights = NPN_NEW(arena, double, room),
        .capacity = capacity,
        .diagonal = NPN_NEW(arena, double, stride),
        .gathered = NPN_NEW(arena, double, stride),
    };
    if (!full && order >= LEAST_SPARSE_ORDER)
        inverse->sparse = npn_sparse_inverse_create(arena, omega, inverse->triangle);
}

double npn_inverse_bytes(size_t order)
{
    const double rows = (double)(order + NPN_MOST_UPDATES);

    return rows * (double)(order * sizeof(double)) +
           (order >= LEAST_SPARSE_ORDER ? npn_sparse_inverse_bytes(order) : 0);
}

void npn_inverse_want(npn_inverse *inverse, npn_arena *arena, npn_inverse_state state)
{
    inverse->wanted = state;
    if (state == NPN_SPARSE_STATE && inverse->sparse == NULL)
        inverse->sparse = npn_sparse_inverse_create(arena, inverse->omega, inverse->triangle);
}

/* In the units of npn_sparse_inverse_plan(): two updates, and the rows to gather. */
static double dense_cost(const npn_inverse *inverse)
{
    const double p = (double)inverse->order;
    double entries = p;

    for (size_t j = 0; j < inverse->order; j++)
        entries += (double)inverse->omega->counts[j];
    return 1.2 * p * p + entries * (double)(16 + inverse->capacity);
}

static bool plan_sparse(npn_inverse *inverse)
{
    if (inverse->sparse == NULL || inverse->wanted == NPN_DENSE_STATE)
        return false;
    const double cost = npn_sparse_inverse_plan(inverse->sparse);
    return cost < (inverse->wanted == NPN_SPARSE_STATE ? INFINITY : dense_cost(inverse));
}

void npn_inverse_adopt_triangle(npn_inverse *inverse)
{
    inverse->is_sparse = inverse->mirrored = false;
    inverse->rank = inverse->gathers = 0;
    for (size_t k = 0; k < inverse->order; k++)
        inverse->diagonal[k] = inverse->triangle[k * (inverse->stride + 1)];
}

/* The sparse state mixes rounded parts of Σ with exact ones of Ω. Where the others leave only a
 * millionth of a variable's variance, a few steps magnify the difference until Ω is lost. */
static bool is_too_inflated(const npn_inverse *inverse)
{
    bool inflated = false;

    for (size_t j = 0; j < inverse->order; j++)
        inflated |= inverse->omega->diagonal[j] * inverse->diagonal[j] > 1e6;
    return inflated;
}

bool npn_inverse_invert(npn_inverse *inverse)
{
    inverse->rank = 0;
    inverse->is_sparse = plan_sparse(inverse);
    npn_omega_forget_changes(inverse->omega);
    if (inverse->is_sparse && !npn_sparse_inverse_build(inverse->sparse, inverse->diagonal))
        return false;
    if (inverse->is_sparse && !is_too_inflated(inverse))
        return true;

    inverse->is_sparse = false;
    npn_omega_write_lower(inverse->omega, inverse->triangle, inverse->stride);
    if (!npn_cholesky(inverse->triangle, inverse->order, inverse->stride))
        return false;
    npn_cholesky_invert(inverse->triangle, inverse->order, inverse->stride);
    npn_inverse_adopt_triangle(inverse);
    return true;
}

void npn_inverse_start(npn_inverse *inverse)
{
    if (plan_sparse(inverse)) {
        (void)npn_inverse_invert(inverse);
        return;
    }
    for (size_t k = 0; k < inverse->order; k++)
        inverse->triangle[k * (inverse->stride + 1)] = 1;
    npn_inverse_adopt_triangle(inverse);
}

void npn_inverse_expect(npn_inverse *inverse, size_t j, const size_t *others, size_t count)
{
    if (!inverse->is_sparse)
        return;
    size_t indices[NPN_ROWS_AT_HAND] = {j}, wanted = 1;
    for (; wanted < NPN_ROWS_AT_HAND && wanted <= count; wanted++)
        indices[wanted] = others[wanted - 1];
    npn_sparse_inverse_prepare(inverse->sparse, indices, wanted);
}

/* Row k up to the diagonal, without the updates that are held back. */
static const double *settled_row(npn_inverse *inverse, size_t k)
{
    return inverse->is_sparse ? npn_sparse_inverse_row(inverse->sparse, k)
                              : inverse->triangle + k * inverse->stride;
}

/* All of it, from the dense state. Unless the triangle is mirrored, it is gathered in `room`. */
static const double *whole_row(npn_inverse *inverse, size_t k, double *room)
{
    const size_t order = inverse->order, stride = inverse->stride;
    double *triangle = inverse->triangle, *row = inverse->mirrored ? triangle + k * stride : room;

    inverse->gathers++;
    for (size_t i = order; i % NPN_PAD != 0; i++)
        row[i] = 0;
    if (inverse->mirrored)
        return row;
    memcpy(row, triangle + k * stride, k * sizeof *row);
    for (size_t i = k; i < order; i++)
        row[i] = triangle[i * stride + k];
    return row;
}

void npn_inverse_lower_row(npn_inverse *inverse, size_t k, double scale,
                           npn_combination *combination)
{
    npn_combination sum = {combination->rows, combination->weights, 0};

    npn_combination_add(&sum, scale, settled_row(inverse, k));
    for (size_t i = 0; i < inverse->rank; i++) {
        const double *vector = inverse->vectors + i * inverse->stride;
        npn_combination_add(&sum, scale * inverse->weights[i] * vector[k], vector);
    }
    combination->count = sum.count;
}

void npn_inverse_row(npn_inverse *inverse, size_t k, double scale, npn_combination *combination)
{
    npn_inverse_lower_row(inverse, k, scale, combination);
    if (!inverse->is_sparse)
        combination->rows[0] = whole_row(inverse, k, inverse->gathered);
}

/* Many updates are held back, and each is read once for four rows. */
static void dense_rows(npn_inverse *inverse, const size_t *indices, size_t count, double scale,
                       double *out, size_t stride)
{
    const double *vectors[NPN_MAX_RANK];
    double weights[NPN_MAX_RANK * NPN_QUAD];
    npn_quad_sum sum = {
        .scale = scale, .rows = vectors, .weights = weights, .count = inverse->rank};

    for (size_t i = 0; i < sum.count; i++)
        vectors[i] = inverse->vectors + i * inverse->stride;
    for (size_t first = 0; first < count; first += NPN_QUAD) {
        const size_t last = (count - first < NPN_QUAD ? count - first : NPN_QUAD) - 1;
        for (size_t r = 0; r < NPN_QUAD; r++) {
            const size_t place = first + (r < last ? r : last), k = indices[place];
            sum.outputs[r] = out + place * stride;
            sum.inputs[r] = r <= last ? whole_row(inverse, k, sum.outputs[r]) : sum.inputs[last];
            for (size_t i = 0; i < sum.count; i++)
                weights[i * NPN_QUAD + r] = scale * inverse->weights[i] * vectors[i][k];
        }
        npn_kernels()->add_to_quad(&sum, inverse->order);
    }
}

void npn_inverse_rows(npn_inverse *inverse, const size_t *indices, size_t count, double scale,
                      double *out, size_t stride)
{
    if (!inverse->is_sparse) {
        dense_rows(inverse, indices, count, scale, out, stride);
        return;
    }
    const double *rows[1 + NPN_MAX_RANK];
    double weights[1 + NPN_MAX_RANK];
    npn_combination combination = {rows, weights, 0};
    for (size_t i = 0; i < count; i++) {
        if (i % NPN_QUAD == 0)
            npn_sparse_inverse_prepare(inverse->sparse, indices + i,
                                       count - i < NPN_QUAD ? count - i : NPN_QUAD);
        npn_inverse_row(inverse, indices[i], scale, &combination);
        npn_kernels()->combine(out + i * stride, rows, weights, combination.count, 0,
                               inverse->order);
    }
}

double npn_inverse_entry(npn_inverse *inverse, size_t j, size_t k)
{
    double entry = k < j ? settled_row(inverse, j)[k] : settled_row(inverse, k)[j];

    for (size_t i = 0; i < inverse->rank; i++) {
        const double *vector = inverse->vectors + i * inverse->stride;
        entry += inverse->weights[i] * vector[j] * vector[k];
    }
    return entry;
}

static npn_rank_update held_updates(const npn_inverse *inverse)
{
    return (npn_rank_update){.matrix = inverse->triangle,
                             .vectors = inverse->vectors,
                             .weights = inverse->weights,
                             .order = inverse->order,
                             .stride = inverse->stride,
                             .rank = inverse->rank};
}

/* Where many rows are read between updates, it costs less to mirror the triangle than to read them
 * down its columns. Their values are the same. */
static void update_triangle(npn_inverse *inverse)
{
    npn_rank_update updates = held_updates(inverse);

    updates.mirrored = inverse->rank > 0 && 2 * inverse->gathers > inverse->order;
    if (inverse->rank > 0)
        npn_apply_rank_update(&updates, inverse->threads);
    npn_inverse_adopt_triangle(inverse);
    inverse->mirrored = updates.mirrored;
}

void npn_inverse_update(npn_inverse *inverse, double weight)
{
    NPN_ASSERT(inverse->rank < (inverse->is_sparse ? NPN_MOST_UPDATES : inverse->capacity));
    npn_kernels()->fold(inverse->diagonal, inverse->gathered, npn_inverse_next(inverse), 0, weight,
                        inverse->order);
    inverse->weights[inverse->rank++] = weight;
    if (inverse->rank == inverse->capacity && !inverse->is_sparse)
        update_triangle(inverse);
}

bool npn_inverse_follow(npn_inverse *inverse)
{
    if (!inverse->is_sparse)
        return true;
    const npn_rank_update updates = held_updates(inverse);
    if (!npn_sparse_inverse_follow(inverse->sparse, &updates, inverse->threads))
        return npn_inverse_invert(inverse);
    inverse->rank = 0;
    npn_omega_forget_changes(inverse->omega);
    return true;
}

bool npn_inverse_settle(npn_inverse *inverse)
{
    if (inverse->is_sparse)
        return false;
    update_triangle(inverse);
    return is_too_inflated(inverse) || !plan_sparse(inverse);
}

bool npn_inverse_scale(npn_inverse *inverse, const double *factors)
{
    if (inverse->is_sparse)
        return npn_inverse_invert(inverse);
    update_triangle(inverse);
    for (size_t j = 0; j < inverse->order; j++)
        for (size_t k = 0; k <= j; k++)
            inverse->triangle[j * inverse->stride + k] *= factors[j] * factors[k];
    npn_inverse_adopt_triangle(inverse);
    return true;
}

void npn_inverse_write(const npn_inverse *inverse, double *sigma)
{
    if (inverse->is_sparse) {
        npn_sparse_inverse_write(inverse->sparse, sigma);
        return;
    }
    for (size_t j = 0; j < inverse->order; j++)
        memcpy(sigma + j * inverse->order, inverse->triangle + j * inverse->stride,
               (j + 1) * sizeof *sigma);
}

bool npn_inverse_correlate(npn_inverse *inverse, double *scratch, double *noise)
{
    if (inverse->is_sparse)
        return npn_sparse_inverse_correlate(inverse->sparse, scratch, noise);
    npn_omega_write_lower(inverse->omega, scratch, inverse->stride);
    if (!npn_cholesky(scratch, inverse->order, inverse->stride))
        return false;
    npn_cholesky_unwhiten(scratch, inverse->order, inverse->stride, noise);
    return true;
}

void npn_inverse_describe(npn_archive *archive, npn_inverse *inverse)
{
    const bool sparse = npn_archive_integer(archive, inverse->is_sparse, 1) != 0;

    for (size_t j = 0; j < inverse->order && !sparse; j++)
        npn_archive_finite(archive, inverse->triangle + j * inverse->stride, j + 1);
    if (!npn_archive_reads(archive) || !npn_archive_ok(archive))
        return;
    if (sparse)
        npn_archive_expect(archive, npn_inverse_invert(inverse), "an omega without an inverse");
    else
        npn_inverse_adopt_triangle(inverse);
}
