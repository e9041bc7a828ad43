/* In the excess rises x_k = θ_{k+1} − θ_k − 1e-4, with the level of θ set by f(1/2) = 0, the
 * programme is to minimise x′Hx/2 − h′x where x ≥ 0 and a′x = r. The primal active-set method
 * starts at a vertex and frees one bound at a time. */
#include "select/quadratic.h"

#include "core/linalg.h"

#include <math.h>
#include <string.h>

typedef struct programme {
    size_t count;             /* of rises */
    double *hessian, *linear; /* H and h */
    double *normal, target;   /* a and r */
    double *middle;           /* what each rise adds to f(1/2) */
    double *x, multiplier;
    size_t *free, free_count, factored; /* the rises off their bounds */
    double *factor;                     /* of H over the first `factored` of them */
    double *optimum, *shift;            /* over the free rises */
} programme;

/* Rise k lifts every coefficient after k, so sums over θ become sums of tails. */
static void sum_tails(double *values, size_t count, size_t stride)
{
    for (size_t j = count - 1; j-- > 0;)
        values[j * stride] += values[(j + 1) * stride];
}

static void set_constraints(programme *self, const npn_basis *basis)
{
    npn_basis_add_values(basis, 0.5, 1, self->middle);
    npn_basis_add_values(basis, 0.75, 1, self->normal);
    npn_basis_add_values(basis, 0.25, -1, self->normal);
    sum_tails(self->middle++, basis->size, 1);
    sum_tails(self->normal++, basis->size, 1);
    self->target = 1;
    for (size_t k = 0; k < self->count; k++)
        self->target -= NPN_LEAST_RISE * self->normal[k];
}

/* H gains a multiple of aa′, which is constant where a′x = r, and a ridge that is lost in rounding
 * unless H is singular. */
static void set_objective(programme *self, double *quadratic, double *linear)
{
    const size_t count = self->count, size = count + 1;
    const double *middle = self->middle, *whole = quadratic + 1;
    double scale = 0;

    for (size_t j = 0; j < size; j++)
        scale += quadratic[j * size + j];
    for (size_t j = 0; j < size; j++)
        sum_tails(quadratic + j * size, size, 1);
    for (size_t j = 0; j < size; j++)
        sum_tails(quadratic + j, size, size);
    sum_tails(linear, size, 1);

    for (size_t k = 0; k < count; k++) {
        self->linear[k] = linear[k + 1] - middle[k] * linear[0];
        for (size_t l = 0; l < count; l++) {
            const double entry = quadratic[(k + 1) * size + l + 1] - middle[k] * whole[l] -
                                 middle[l] * (whole[k] - middle[k] * quadratic[0]);
            self->linear[k] -= NPN_LEAST_RISE * entry;
            self->hessian[k * count + l] =
                entry +
                scale * (self->normal[k] * self->normal[l] / (double)size + (k == l ? 1e-13 : 0));
        }
    }
}

/* Cholesky by rows, so that freeing a rise costs one more. */
static void extend_factor(programme *self)
{
    for (; self->factored < self->free_count; self->factored++) {
        const size_t i = self->factored;
        const double *entries = self->hessian + self->free[i] * self->count;
        double *row = self->factor + i * self->count;
        for (size_t j = 0; j < i; j++) {
            const double *above = self->factor + j * self->count;
            row[j] = (entries[self->free[j]] - npn_dot(row, above, j)) / above[j];
        }
        const double diagonal = entries[self->free[i]];
        row[i] = sqrt(fmax(diagonal - npn_dot(row, row, i), 1e-15 * diagonal));
    }
}

/* The minimum over the free rises without their bounds: H⁻¹(h + multiplier · a). */
static void minimise_on_face(programme *self)
{
    double miss = self->target, gain = 0;

    extend_factor(self);
    for (size_t i = 0; i < self->free_count; i++) {
        self->optimum[i] = self->linear[self->free[i]];
        self->shift[i] = self->normal[self->free[i]];
    }
    npn_cholesky_solve(self->factor, self->free_count, self->count, self->optimum);
    npn_cholesky_solve(self->factor, self->free_count, self->count, self->shift);
    for (size_t i = 0; i < self->free_count; i++) {
        miss -= self->normal[self->free[i]] * self->optimum[i];
        gain += self->normal[self->free[i]] * self->shift[i];
    }
    self->multiplier = miss / gain;
    for (size_t i = 0; i < self->free_count; i++)
        self->optimum[i] += self->multiplier * self->shift[i];
}

/* Moves towards that minimum. If a bound is met on the way, fixes its rise there and is false. */
static bool advance(programme *self)
{
    size_t blocking = NPN_NO_INDEX;
    double step = 1;

    for (size_t i = 0; i < self->free_count; i++) {
        const double x = self->x[self->free[i]];
        if (self->optimum[i] < 0 && x <= step * (x - self->optimum[i])) {
            step = x / (x - self->optimum[i]);
            blocking = i;
        }
    }
    for (size_t i = 0; i < self->free_count; i++) {
        double *x = &self->x[self->free[i]];
        *x = i == blocking ? 0 : fmax(*x + step * (self->optimum[i] - *x), 0);
    }
    if (blocking == NPN_NO_INDEX)
        return true;

    memmove(self->free + blocking, self->free + blocking + 1,
            (--self->free_count - blocking) * sizeof *self->free);
    self->factored = blocking;
    return false;
}

static bool is_free(const programme *self, size_t rise)
{
    for (size_t i = 0; i < self->free_count; i++)
        if (self->free[i] == rise)
            return true;
    return false;
}

/* The bound whose multiplier is most negative; NPN_NO_INDEX at the solution. */
static size_t most_hindering(const programme *self)
{
    size_t rise = NPN_NO_INDEX;
    double lowest = 0;

    for (size_t k = 0; k < self->count; k++) {
        const double slope = npn_dot(self->hessian + k * self->count, self->x, self->count) -
                             self->linear[k] - self->multiplier * self->normal[k];
        if (slope < lowest && !is_free(self, k)) {
            lowest = slope;
            rise = k;
        }
    }
    return rise;
}

/* Every iterate is feasible. Only rounding can undo a release at once, or make the method cycle,
 * and only where no more can be gained. */
static void minimise(programme *self)
{
    size_t released = 0;

    for (size_t k = 1; k < self->count; k++)
        released = self->normal[k] > self->normal[released] ? k : released;
    self->x[released] = self->target / self->normal[released];

    for (size_t round = 0; released != NPN_NO_INDEX && round < 10 * self->count; round++) {
        self->free[self->free_count++] = released;
        minimise_on_face(self);
        if (self->optimum[self->free_count - 1] <= 0)
            return;
        while (!advance(self))
            minimise_on_face(self);
        released = most_hindering(self);
    }
}

static void write_coefficients(const programme *self, double *coefficients)
{
    coefficients[0] = 0;
    for (size_t k = 0; k < self->count; k++)
        coefficients[0] -= self->middle[k] * (self->x[k] + NPN_LEAST_RISE);
    for (size_t k = 0; k < self->count; k++)
        coefficients[k + 1] = coefficients[k] + self->x[k] + NPN_LEAST_RISE;
}

npn_status npn_solve_quadratic(const npn_basis *basis, double *quadratic, double *linear,
                               double *coefficients)
{
    const size_t count = basis->size - 1;
    npn_arena arena = {0};
    programme self = {.count = count};

    self.hessian = NPN_NEW(&arena, double, count *count);
    self.factor = NPN_NEW(&arena, double, count *count);
    self.linear = NPN_NEW(&arena, double, count);
    self.normal = NPN_NEW(&arena, double, basis->size);
    self.middle = NPN_NEW(&arena, double, basis->size);
    self.x = NPN_NEW(&arena, double, count);
    self.free = NPN_NEW(&arena, size_t, count);
    self.optimum = NPN_NEW(&arena, double, count);
    self.shift = NPN_NEW(&arena, double, count);
    if (arena.failed)
        return npn_arena_abandon(&arena);

    set_constraints(&self, basis);
    set_objective(&self, quadratic, linear);
    minimise(&self);
    write_coefficients(&self, coefficients);
    npn_arena_free(&arena);
    return NPN_OK;
}
