#include "spline/design.h"

#include "core/linalg.h"

#include <math.h>
#include <string.h>

static npn_pieces pieces_of(const npn_design *design, size_t block)
{
    const size_t count = design->basis->pieces;

    return (npn_pieces){.t = design->t, .starts = design->starts + block * count, .count = count};
}

void npn_design_allocate(npn_design *design, npn_arena *arena, size_t count, size_t size)
{
    design->count = count;
    design->weights = NULL;
    design->t = NPN_NEW(arena, double, count + NPN_PAD);
    design->starts = NPN_NEW(arena, size_t, size - 2);
}

void npn_design_place(npn_design *design, const npn_basis *basis, const double *points)
{
    size_t i = 0;

    design->basis = basis;
    design->blocks = 1;
    for (size_t piece = 0; piece < basis->pieces; piece++) {
        const double left = basis->knots[piece], right = basis->knots[piece + 1];
        const double end = piece + 1 < basis->pieces ? right : INFINITY;
        design->starts[piece] = i;
        for (; i < design->count && points[i] < end; i++)
            design->t[i] = (points[i] - left) / (right - left);
    }
    design->starts[basis->pieces] = i;
}

bool npn_design_deal(npn_design *design, npn_arena *arena, size_t blocks, uint32_t *choices)
{
    const size_t pieces = design->basis->pieces;
    npn_arena scratch = {0};
    /* Shifted by one while the points are dealt, so that each start ends as the next one's. */
    size_t *starts = NPN_NEW(arena, size_t, (blocks * pieces + 2));
    const double *t = npn_arena_copy(&scratch, design->t, design->count, sizeof *t);

    NPN_ASSERT(design->blocks == 1);
    if (starts == NULL || t == NULL) {
        npn_arena_free(&scratch);
        return false;
    }
    for (size_t piece = 0; piece < pieces; piece++)
        for (size_t i = design->starts[piece]; i < design->starts[piece + 1]; i++)
            starts[choices[i] * pieces + piece + 2]++;
    for (size_t run = 0; run < blocks * pieces; run++)
        starts[run + 2] += starts[run + 1];
    for (size_t piece = 0; piece < pieces; piece++)
        for (size_t i = design->starts[piece]; i < design->starts[piece + 1]; i++) {
            choices[i] = (uint32_t)starts[choices[i] * pieces + piece + 1]++;
            design->t[choices[i]] = t[i];
        }
    design->starts = starts;
    design->blocks = blocks;
    npn_arena_free(&scratch);
    return true;
}

void npn_design_narrow(npn_design *part, const npn_design *whole, size_t first, size_t end)
{
    *part = (npn_design){whole->basis, end - first, whole->blocks, whole->t, part->starts, NULL};
    for (size_t run = 0; run <= whole->blocks * whole->basis->pieces; run++) {
        const size_t start = whole->starts[run];
        part->starts[run] = start < first ? first : start > end ? end : start;
    }
}

void npn_design_values(const npn_design *design, const double *coefficients, double *values,
                       double *work)
{
    npn_basis_to_cubics(design->basis, coefficients, work);
    for (size_t block = 0; block < design->blocks; block++) {
        const npn_pieces pieces = pieces_of(design, block);
        npn_kernels()->piece_values(&pieces, work, values);
    }
}

/* While one block is at work, the rows of the next are fetched. */
static npn_places places_of(const npn_pieces *pieces, const uint32_t *rows, bool last)
{
    const size_t first = pieces->starts[0], end = pieces->starts[pieces->count];

    return (npn_places){rows, last ? 0 : end - first};
}

void npn_design_values_by_row(const npn_design *design, const uint32_t *rows,
                              const double *coefficients, double *values, double *work)
{
    npn_basis_to_cubics(design->basis, coefficients, work);
    for (size_t block = 0; block < design->blocks; block++) {
        const npn_pieces pieces = pieces_of(design, block);
        const npn_places places = places_of(&pieces, rows, block + 1 == design->blocks);
        npn_kernels()->scatter_values(&pieces, places, work, values);
    }
}

/* Σ weight · t^k for k = 0 to 3, for each piece. The weights are by row, unless `rows` is NULL.
 * `spare` is as long as the `moments`. */
static void sum_moments(const npn_design *design, const uint32_t *rows, const double *weights,
                        double *moments, double *spare)
{
    for (size_t block = 0; block < design->blocks; block++) {
        const npn_pieces pieces = pieces_of(design, block);
        const npn_places places = places_of(&pieces, rows, block + 1 == design->blocks);
        double *own = block == 0 ? moments : spare;
        if (rows != NULL)
            npn_kernels()->gather_moments(&pieces, places, weights, own);
        else
            npn_kernels()->piece_moments(&pieces, weights, own);
        for (size_t i = 0; block > 0 && i < 4 * pieces.count; i++)
            moments[i] += spare[i];
    }
}

void npn_design_project(const npn_design *design, const double *weights, double *sums, double *work)
{
    npn_design_project_by_row(design, NULL, weights, sums, work);
}

void npn_design_project_by_row(const npn_design *design, const uint32_t *rows,
                               const double *weights, double *sums, double *work)
{
    const npn_basis *basis = design->basis;

    sum_moments(design, rows, weights, work, work + 4 * basis->pieces);
    memset(sums, 0, basis->size * sizeof *sums);
    for (size_t piece = 0; piece < basis->pieces; piece++) {
        const double *m = work + 4 * piece;
        for (size_t r = 0; r < 4; r++) {
            const double *c = basis->cubics[piece][r];
            sums[piece + r] += (c[0] * m[0] + c[1] * m[1]) + (c[2] * m[2] + c[3] * m[3]);
        }
    }
}

void npn_design_rows(const npn_design *design, const uint32_t *places, uint32_t *first,
                     double (*values)[4])
{
    for (size_t run = 0; run < design->blocks * design->basis->pieces; run++) {
        const size_t piece = run % design->basis->pieces;
        double by_power[4][4];
        for (size_t i = 0; i < 16; i++)
            by_power[i % 4][i / 4] = design->basis->cubics[piece][i / 4][i % 4];
        for (size_t i = design->starts[run]; i < design->starts[run + 1]; i++) {
            const double t = design->t[i];
            double *row = values[places[i]];
            first[places[i]] = (uint32_t)piece;
            for (size_t r = 0; r < 4; r++)
                row[r] = by_power[0][r] +
                         t * (by_power[1][r] + t * (by_power[2][r] + t * by_power[3][r]));
        }
    }
}

/* Adds Σ w·p_r·p_s to a piece's 4 × 4 block, for polynomials p of `terms` terms, from Σ w·t^k. */
static inline void add_block(double *block, size_t stride, double polynomials[4][4], size_t terms,
                             const double *moments)
{
    for (size_t r = 0; r < 4; r++) {
        double shifted[4];
        for (size_t power = 0; power < terms; power++)
            shifted[power] = npn_dot(polynomials[r], moments + power, terms);
        for (size_t s = 0; s < 4; s++)
            block[r * stride + s] += npn_dot(polynomials[s], shifted, terms);
    }
}

void npn_design_gram(const npn_design *design, double *gram)
{
    const size_t size = design->basis->size, pieces = design->basis->pieces;

    memset(gram, 0, size * size * sizeof *gram);
    for (size_t run = 0; run < design->blocks * pieces; run++) {
        const size_t first = design->starts[run], piece = run % pieces;
        double moments[7];
        npn_kernels()->sum_powers(design->t + first, design->starts[run + 1] - first, moments);
        add_block(gram + piece * (size + 1), size, design->basis->cubics[piece], 4, moments);
    }
}

/* The kernel sums the powers of t up to 3; with the weights times t³ it gives those from 3 to 6. */
void npn_design_weighted_gram(const npn_design *design, double *weights, double *gram, double *work)
{
    const size_t size = design->basis->size, pieces = design->basis->pieces;
    double *low = work, *high = low + 4 * pieces, *spare = high + 4 * pieces;

    sum_moments(design, NULL, weights, low, spare);
    for (int power = 0; power < 3; power++)
        npn_kernels()->multiply(weights, weights, design->t, design->count);
    sum_moments(design, NULL, weights, high, spare);
    memset(gram, 0, size * size * sizeof *gram);
    for (size_t piece = 0; piece < pieces; piece++) {
        double moments[7];
        memcpy(moments, low + 4 * piece, 3 * sizeof *moments);
        memcpy(moments + 3, high + 4 * piece, 4 * sizeof *moments);
        add_block(gram + piece * (size + 1), size, design->basis->cubics[piece], 4, moments);
    }
}

/* The slope in t of a piece's `cubic`. */
static double slope_at(const double *cubic, double t)
{
    return cubic[1] + t * (2 * cubic[2] + 3 * t * cubic[3]);
}

static double weighted_log_slopes(const npn_pieces *pieces, const double *cubics,
                                  const double *weights)
{
    enum {
        BATCH = 128
    };
    double slopes[BATCH + NPN_PAD] = {0}, sum = 0;

    for (size_t piece = 0; piece < pieces->count; piece++)
        for (size_t first = pieces->starts[piece], end = pieces->starts[piece + 1]; first < end;
             first += BATCH) {
            const size_t count = end - first < BATCH ? end - first : BATCH;
            for (size_t i = 0; i < count; i++)
                slopes[i] = npn_max(slope_at(cubics + 4 * piece, pieces->t[first + i]), 1e-300);
            npn_kernels()->logs(slopes, count);
            sum += npn_kernels()->dot(slopes, weights + first, count);
        }
    return sum;
}

/* As the kernel `piece_slope_moments`. */
static void weighted_slope_moments(const npn_pieces *pieces, const double *cubics,
                                   const double *weights, double *moments)
{
    memset(moments, 0, 8 * pieces->count * sizeof *moments);
    for (size_t piece = 0; piece < pieces->count; piece++, moments += 8)
        for (size_t i = pieces->starts[piece]; i < pieces->starts[piece + 1]; i++) {
            const double inverse = 1 / slope_at(cubics + 4 * piece, pieces->t[i]);
            double term = weights[i] * inverse;
            for (size_t power = 0; power < 5; power++) {
                if (power < 3)
                    moments[power] += term;
                moments[3 + power] += term * inverse;
                term *= pieces->t[i];
            }
        }
}

double npn_design_log_jacobian(const npn_design *design, const double *coefficients, double *work)
{
    double sum = 0;

    npn_basis_to_cubics(design->basis, coefficients, work);
    for (size_t block = 0; block < design->blocks; block++) {
        const npn_pieces pieces = pieces_of(design, block);
        sum += design->weights != NULL ? weighted_log_slopes(&pieces, work, design->weights)
                                       : npn_kernels()->piece_log_slopes(&pieces, work);
    }
    return sum;
}

double npn_design_log_widths(const npn_design *design)
{
    const size_t pieces = design->basis->pieces;
    const double *knots = design->basis->knots;
    double sum = 0;

    for (size_t run = 0; run < design->blocks * pieces; run++)
        sum -= (double)(design->starts[run + 1] - design->starts[run]) *
               log(knots[run % pieces + 1] - knots[run % pieces]);
    return sum;
}

static void add_expansion(const npn_basis *basis, const double *moments, double *gradient,
                          double *curvature)
{
    const size_t size = basis->size;

    for (size_t piece = 0; piece < basis->pieces; piece++) {
        double slopes[4][4];
        for (size_t r = 0; r < 4; r++) {
            for (size_t power = 0; power < 3; power++)
                slopes[r][power] = (double)(power + 1) * basis->cubics[piece][r][power + 1];
            gradient[piece + r] += npn_dot(slopes[r], moments + 8 * piece, 3);
        }
        add_block(curvature + piece * (size + 1), size, slopes, 3, moments + 8 * piece + 3);
    }
}

void npn_design_expand_jacobian(const npn_design *design, const double *coefficients,
                                double *gradient, double *curvature, double *work)
{
    const size_t size = design->basis->size;
    double *moments = work + 4 * size;

    npn_basis_to_cubics(design->basis, coefficients, work);
    memset(gradient, 0, size * sizeof *gradient);
    memset(curvature, 0, size * size * sizeof *curvature);
    for (size_t block = 0; block < design->blocks; block++) {
        const npn_pieces pieces = pieces_of(design, block);
        if (design->weights != NULL)
            weighted_slope_moments(&pieces, work, design->weights, moments);
        else
            npn_kernels()->piece_slope_moments(&pieces, work, moments);
        add_expansion(design->basis, moments, gradient, curvature);
    }
}
