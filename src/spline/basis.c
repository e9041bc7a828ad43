#include "spline/basis.h"

#include <math.h>
#include <string.h>

/* Knot i of the sequence in which the ends stand four times. */
static double repeated_knot(const npn_basis *basis, size_t i)
{
    return basis->knots[i < 3 ? 0 : i - 3 > basis->pieces ? basis->pieces : i - 3];
}

/* The Cox–de Boor recurrence, on polynomials in t. Each function of one degree gives a rising share
 * w to its successor in the next degree, and keeps 1 − w. */
static void build_piece(npn_basis *basis, size_t piece)
{
    const double left = basis->knots[piece], width = basis->knots[piece + 1] - left;
    double cubics[4][4] = {{1}};

    for (size_t degree = 1; degree <= 3; degree++) {
        double next[4][4] = {{0}};
        for (size_t r = 0; r < degree; r++) {
            const double from = repeated_knot(basis, piece + 4 + r - degree);
            const double span = repeated_knot(basis, piece + 4 + r) - from;
            const double w0 = (left - from) / span, w1 = width / span;
            for (size_t power = 0; power < degree; power++) {
                const double term = cubics[r][power];
                next[r + 1][power] += w0 * term;
                next[r + 1][power + 1] += w1 * term;
                next[r][power] += (1 - w0) * term;
                next[r][power + 1] -= w1 * term;
            }
        }
        memcpy(cubics, next, sizeof cubics);
    }
    memcpy(basis->cubics[piece], cubics, sizeof cubics);
}

void npn_basis_allocate(npn_basis *basis, npn_arena *arena, size_t size)
{
    basis->knots = NPN_NEW(arena, double, size - 2);
    basis->cubics = npn_arena_allocate(arena, size - 3, sizeof *basis->cubics);
}

void npn_basis_build(npn_basis *basis, size_t size)
{
    basis->size = size;
    basis->pieces = size - 3;
    for (size_t piece = 0; piece < basis->pieces; piece++)
        build_piece(basis, piece);
}

size_t npn_basis_locate(const npn_basis *basis, double x, double *t)
{
    size_t low = 0, high = basis->pieces;

    while (high - low > 1) {
        const size_t middle = (low + high) / 2;
        *(x < basis->knots[middle] ? &high : &low) = middle;
    }
    *t = (x - basis->knots[low]) / (basis->knots[low + 1] - basis->knots[low]);
    return low;
}

static double cubic_at(const double *cubic, double t)
{
    return cubic[0] + t * (cubic[1] + t * (cubic[2] + t * cubic[3]));
}

double npn_basis_spline(const npn_basis *basis, const double *coefficients, double x)
{
    double t = 0, sum = 0;
    const size_t piece = npn_basis_locate(basis, x, &t);

    for (size_t r = 0; r < 4; r++)
        sum += coefficients[piece + r] * cubic_at(basis->cubics[piece][r], t);
    return sum;
}

void npn_basis_to_cubics(const npn_basis *basis, const double *coefficients, double *cubics)
{
    for (size_t piece = 0; piece < basis->pieces; piece++) {
        double sum[4] = {0};
        for (size_t r = 0; r < 4; r++)
            for (size_t power = 0; power < 4; power++)
                sum[power] += coefficients[piece + r] * basis->cubics[piece][r][power];
        memcpy(cubics + 4 * piece, sum, sizeof sum);
    }
}

void npn_basis_add_values(const npn_basis *basis, double x, double weight, double *sums)
{
    double t = 0;
    const size_t piece = npn_basis_locate(basis, x, &t);

    for (size_t r = 0; r < 4; r++)
        sums[piece + r] += weight * cubic_at(basis->cubics[piece][r], t);
}

double npn_basis_abscissa(const npn_basis *basis, size_t j)
{
    return (repeated_knot(basis, j + 1) + repeated_knot(basis, j + 2) +
            repeated_knot(basis, j + 3)) /
           3;
}

/* NULL knots are even ones. */
static npn_status create(const double *knots, size_t size, npn_basis **basis)
{
    NPN_REQUIRE_POINTER(basis);
    npn_basis *self = NPN_NEW_HANDLE(npn_basis);
    if (self == NULL)
        return NPN_OUT_OF_MEMORY();
    npn_basis_allocate(self, &self->arena, size);
    if (self->arena.failed)
        return npn_arena_abandon(&self->arena);

    for (size_t i = 0; i < size - 2; i++)
        self->knots[i] = knots != NULL ? knots[i] : (double)i / (double)(size - 3);
    npn_basis_build(self, size);
    *basis = self;
    return NPN_OK;
}

npn_status npn_basis_create(const double *knots, size_t count, npn_basis **basis)
{
    NPN_REQUIRE_RANGE(count, 2, NPN_MAX_BASIS_SIZE - 2);
    NPN_TRY(npn_check_finite("knots", knots, count, 1));
    for (size_t i = 1; i < count; i++)
        NPN_REQUIRE(knots[i] > knots[i - 1], "knot %zu is not above the one before it", i + 1);
    NPN_REQUIRE(isfinite(knots[count - 1] - knots[0]), "the range of the knots overflows");
    return create(knots, count + 2, basis);
}

npn_status npn_basis_create_even(size_t size, npn_basis **basis)
{
    NPN_REQUIRE_RANGE(size, 4, NPN_MAX_BASIS_SIZE);
    return create(NULL, size, basis);
}

void npn_basis_destroy(npn_basis *basis)
{
    if (basis != NULL)
        npn_arena_free(&basis->arena);
}

size_t npn_basis_size(const npn_basis *basis)
{
    return basis != NULL ? basis->size : 0;
}

npn_status npn_basis_knots(const npn_basis *basis, double *knots, size_t length)
{
    NPN_REQUIRE_POINTER(basis);
    return npn_copy_out("knots", knots, length, basis->knots, basis->pieces + 1);
}

npn_status npn_basis_evaluate(const npn_basis *basis, double x, size_t derivative, double *values,
                              size_t length)
{
    NPN_REQUIRE_POINTER(basis);
    NPN_REQUIRE(x >= basis->knots[0] && x <= basis->knots[basis->pieces],
                "x is %g, outside the knots' range of %g to %g", x, basis->knots[0],
                basis->knots[basis->pieces]);
    NPN_REQUIRE_INDEX(derivative, 4);
    NPN_REQUIRE_BUFFER(values, length, basis->size);
    double t = 0;
    const size_t piece = npn_basis_locate(basis, x, &t);
    const double width = basis->knots[piece + 1] - basis->knots[piece];

    memset(values, 0, basis->size * sizeof *values);
    for (size_t r = 0; r < 4; r++) {
        double cubic[5] = {0};
        memcpy(cubic, basis->cubics[piece][r], 4 * sizeof *cubic);
        for (size_t order = 0; order < derivative; order++)
            for (size_t power = 0; power < 4; power++)
                cubic[power] = (double)(power + 1) * cubic[power + 1] / width;
        values[piece + r] = cubic_at(cubic, t);
    }
    return NPN_OK;
}
