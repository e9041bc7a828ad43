/* The point-mass step. For neighbours N it keeps W with W′W = K⁻¹, the factor V = W·aA_N and the
 * whitened c = Ws_N. Any such W will do, so a flip costs O(|N|·p) in either direction. */
#include "precision/column.h"

#include <math.h>
#include <string.h>

static double *factor_row(const npn_column *self, size_t i)
{
    return self->factor + i * self->inverse->stride;
}

static double *root_row(const npn_column *self, size_t i)
{
    return self->root + i * self->inverse->stride;
}

/* out = Σ weights[i] · row i of `matrix`, which is V or W. */
static void combine_rows(npn_column *self, const double *matrix, const double *weights, double *out,
                         size_t length)
{
    for (size_t i = 0; i < self->count; i++)
        self->terms.rows[i] = matrix + i * self->inverse->stride;
    self->kernels->combine(out, self->terms.rows, weights, self->count, 0, length);
}

/* Adds the last row's share to what the neighbours explain, or takes it away. */
static void fold_row(npn_column *self, size_t last, double sign)
{
    const double whitened = self->whitened[last], *root = root_row(self, last);

    self->kernels->fold(self->pivot, self->residual, factor_row(self, last), whitened, -sign,
                        self->inverse->order);
    for (size_t place = 0; place <= last; place++) {
        self->variances[place] += sign * root[place] * root[place];
        self->means[place] += sign * root[place] * whitened;
    }
}

static void add(npn_column *self, size_t k)
{
    const size_t m = self->count, p = self->inverse->order;
    const double scale = 1 / sqrt(npn_max(self->pivot[k], self->precision[k]));

    npn_inverse_row(self->inverse, k, self->rate * scale, &self->terms);
    const double *weights = self->terms.weights + self->terms.count;
    for (size_t i = 0; i < m; i++) {
        npn_add_term(&self->terms, -scale * factor_row(self, i)[k], factor_row(self, i));
        root_row(self, i)[m] = 0;
    }
    self->kernels->combine(factor_row(self, m), self->terms.rows, self->terms.weights,
                           self->terms.count, 0, p);
    combine_rows(self, self->root, weights, root_row(self, m), m);
    root_row(self, m)[m] = scale;

    self->whitened[m] = scale * self->residual[k];
    self->variances[m] = self->means[m] = 0;
    fold_row(self, m, 1);
    self->members[self->count++] = k;
    self->present[k] = 1;
}

/* A reflection gathers the neighbour's column of W into the last row, which is then dropped. */
static void drop(npn_column *self, size_t k)
{
    const size_t last = self->count - 1, p = self->inverse->order;
    const double pivot = self->pivot[k], residual = self->residual[k];
    double *h = self->values;
    size_t place = 0;

    while (self->members[place] != k)
        place++;
    for (size_t i = 0; i <= last; i++)
        h[i] = root_row(self, i)[place];
    const double norm = copysign(sqrt(npn_dot(h, h, last + 1)), h[last]);
    h[last] += norm;
    const double scale = 1 / sqrt(norm * h[last]);
    const double shift = scale * npn_dot(h, self->whitened, last + 1);
    for (size_t i = 0; i <= last; i++) {
        h[i] *= scale;
        self->whitened[i] -= shift * h[i];
    }
    self->kernels->reflect(self->factor, self->inverse->stride, h, last + 1, p);
    self->kernels->reflect(self->root, self->inverse->stride, h, last + 1, last + 1);

    fold_row(self, last, -1);
    self->pivot[k] = pivot;
    self->residual[k] = residual;
    for (size_t i = 0; i < last; i++)
        root_row(self, i)[place] = root_row(self, i)[last];
    self->members[place] = self->members[last];
    self->variances[place] = self->variances[last];
    self->means[place] = self->means[last];
    self->count = last;
    self->present[k] = 0;
}

/* Gives each neighbour the pivot and residual that it would have if it alone were left out:
 * 1/(K⁻¹)_kk, and (K⁻¹s)_k times that. */
static void leave_each_out(npn_column *self)
{
    for (size_t place = 0; place < self->count; place++) {
        const double pivot = 1 / self->variances[place];
        self->pivot[self->members[place]] = pivot;
        self->residual[self->members[place]] = self->means[place] * pivot;
    }
}

/* False if none flipped. */
static bool flip_edges(npn_column *self, npn_rng *rng)
{
    const npn_candidates candidates = {.pivot = self->pivot,
                                       .residual = self->residual,
                                       .precision = self->precision,
                                       .odds_against = self->odds_against,
                                       .present = self->present,
                                       .uniform = self->uniform,
                                       .probability = self->probability,
                                       .count = self->inverse->order};

    self->kernels->uniforms(rng, 1, self->uniform, candidates.count);
    for (size_t k = 0;; k++) {
        const bool flipped = k > 0;
        leave_each_out(self);
        k = self->kernels->scan(&candidates, k);
        if (k == candidates.count)
            return flipped;
        if (self->present[k] != 0)
            drop(self, k);
        else
            add(self, k);
    }
}

/* With the same neighbours, the old u is still a draw from their law, and z can be drawn on the far
 * side of the mean from its own (Adler, 1981). Among nearly collinear variables that turns a random
 * walk into a drift. W is triangular, as nothing has been dropped. Leaves ξ = z − c in `whitened`.
 */
static void overrelax(npn_column *self, npn_rng *rng)
{
    const double correlation = -0.9, noise = sqrt(1 - correlation * correlation);
    double *u = self->values, *c = self->whitened;

    for (size_t i = self->count; i-- > 0;) {
        const double *row = root_row(self, i), xi = u[i] / row[i];
        for (size_t k = 0; k < i; k++)
            u[k] -= xi * row[k];
        c[i] = correlation * (xi + c[i]) + noise * npn_draw_normal(rng) - c[i];
    }
}

void npn_draw_neighbourhood(npn_column *column, npn_rng *rng, double *image)
{
    const size_t before = column->count;

    for (column->count = 0; column->count < before;)
        add(column, column->members[column->count]);
    const bool flipped = flip_edges(column, rng);

    /* u = W′ξ and aAu = V′ξ, with ξ = z − c. */
    double *xi = column->whitened;
    if (flipped) {
        for (size_t i = 0; i < column->count; i++)
            xi[i] = npn_draw_normal(rng) - xi[i];
    } else {
        overrelax(column, rng);
    }
    combine_rows(column, column->root, xi, column->values, column->count);
    for (size_t i = 0; i < column->count; i++)
        xi[i] /= column->rate;
    combine_rows(column, column->factor, xi, image, column->inverse->order);
}
