#include "transform/start.h"

#include "core/linalg.h"
#include "select/quadratic.h"

#include <gsl/gsl_cdf.h>
#include <string.h>

/* The positive half of the 20-point Gauss–Hermite rule for the standard normal law. GSL would
 * compute it, but calls its error handler if memory runs out. */
static const struct {
    double node, weight;
} rule[10] = {
    {0.3469641570813559, 0.2607930634495548},    {1.042945348802751, 0.16173933398400003},
    {1.7452473208141268, 0.06150637206397696},   {2.458663611172368, 0.013997837447100996},
    {3.1890148165533896, 0.0018301031310804924}, {3.9439673506573163, 0.00012882627996192942},
    {4.734581334046055, 4.4021210902308646e-06}, {5.5787388058932015, 6.127490259982928e-08},
    {6.510590157013654, 2.4820623623151797e-10}, {7.619048541679758, 1.2578006724379264e-13},
};

/* Adds a node's share of E = ∫ B(Φ(z)) B(Φ(z))′ φ(z) dz and b = ∫ z B(Φ(z)) φ(z) dz. */
static void add_node(const npn_basis *basis, double z, double weight, double *gram, double *moments,
                     double *values)
{
    const double x = gsl_cdf_ugaussian_P(z);

    memset(values, 0, basis->size * sizeof *values);
    npn_basis_add_values(basis, x, weight, values);
    for (size_t j = 0; j < basis->size; j++) {
        npn_basis_add_values(basis, x, values[j], gram + j * basis->size);
        moments[j] += z * values[j];
    }
}

npn_status npn_start_by_quadrature(const npn_basis *basis, double *coefficients)
{
    const size_t size = basis->size;
    npn_arena arena = {0};
    double *gram = NPN_NEW(&arena, double, size *size), *moments = NPN_NEW(&arena, double, size);
    double *quadratic = NPN_NEW(&arena, double, size *size);
    double *linear = NPN_NEW(&arena, double, size);
    if (arena.failed)
        return npn_arena_abandon(&arena);

    for (size_t i = 0; i < sizeof rule / sizeof *rule; i++) {
        add_node(basis, rule[i].node, rule[i].weight, gram, moments, linear);
        add_node(basis, -rule[i].node, rule[i].weight, gram, moments, linear);
    }
    /* Least squares on Eθ = b. Rows of E more than six apart share no column. */
    for (size_t j = 0; j < size; j++) {
        linear[j] = npn_dot(gram + j * size, moments, size);
        for (size_t k = j > 6 ? j - 6 : 0; k <= j; k++)
            quadratic[j * size + k] = npn_dot(gram + j * size, gram + k * size, size);
    }
    npn_mirror_lower(quadratic, size, size);
    const npn_status status = npn_solve_quadratic(basis, quadratic, linear, coefficients);
    npn_arena_free(&arena);
    return status;
}
