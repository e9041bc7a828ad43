/* Twins are two variables that move together. Their edge can come or go only if both their diagonal
 * entries make room for it, and a column's step holds one of those fixed. So here Ω moves along the
 * line of joint.h, which changes all three.
 *
 * A step δ multiplies det Ω by t = 1 + δ v′Σv, so the likelihood and the diagonal's prior make t a
 * gamma variable. A birth proposes t from that law, and Metropolis accepts on its integral and the
 * slab, whose τ² is integrated out. */
#include "precision/joint.h"
#include "precision/state.h"

#include <gsl/gsl_sf_gamma.h>

/* Of a pair's sample correlation; below it the columns' steps do as well. */
static const double least_square = 0.5;

static bool are_close(double product, double first_total, double second_total)
{
    return product * product > least_square * first_total * second_total;
}

static double total_of(const npn_precision *self, size_t j)
{
    return self->scatter[j * (self->stride + 1)];
}

bool npn_precision_are_twins(const npn_precision *self, size_t j, size_t k)
{
    return are_close(self->scatter[j * self->stride + k], total_of(self, j), total_of(self, k));
}

/* `covariance` is Σ_jk. */
static npn_twin_line line_of(const npn_precision *self, size_t j, size_t k, double covariance)
{
    const double product = self->scatter[j * self->stride + k], *diagonal = self->inverse.diagonal;
    const double slope = -copysign(sqrt(total_of(self, j) / total_of(self, k)), product);

    return (npn_twin_line){.j = j,
                           .k = k,
                           .slope = slope,
                           .entry = npn_omega_value(&self->omega, j, k),
                           .variance = diagonal[j] + slope * (2 * covariance + slope * diagonal[k]),
                           .shape = (double)self->n / 2 + 1,
                           .cost = total_of(self, j) + slope * product +
                                   self->diagonal_penalty * (1 + slope * slope) / 2};
}

npn_twin_line npn_precision_twin_line(npn_precision *self, size_t j, size_t k)
{
    return line_of(self, j, k, npn_inverse_entry(&self->inverse, j, k));
}

/* Ω += δvv′ for v = e_j + slope · e_k, but for entry (j, k). */
static void add_square(npn_precision *self, size_t j, size_t k, double slope, double step)
{
    npn_combination *sum = &self->column.sum;
    double *image = npn_inverse_next(&self->inverse);

    npn_inverse_expect(&self->inverse, j, &k, 1);
    npn_inverse_row(&self->inverse, j, 1, sum);
    self->column.kernels->combine(image, sum->rows, sum->weights, sum->count, 0, self->p);
    npn_inverse_row(&self->inverse, k, slope, sum);
    npn_combination_add(sum, 1, image);
    self->column.kernels->combine(image, sum->rows, sum->weights, sum->count, 0, self->p);
    npn_inverse_update(&self->inverse, -step / (1 + step * (image[j] + slope * image[k])));
    npn_omega_add(&self->omega, j, j, step);
    npn_omega_add(&self->omega, k, k, step * slope * slope);
}

static void move(npn_precision *self, const npn_twin_line *line, double step, double entry)
{
    add_square(self, line->j, line->k, line->slope, step);
    npn_omega_set(&self->omega, line->j, line->k, entry);
    npn_precision_commit(self);
}

void npn_precision_slide(npn_precision *self, const npn_twin_line *line, double entry)
{
    if (entry != line->entry)
        move(self, line, (entry - line->entry) / line->slope, entry);
}

/* Given the rest of Ω, the twins' block has the Schur complement [x c; c y], which is the inverse
 * of their block of Σ. At fixed c and xy, w = log(ax/by)/2 has the density exp(−√(abxy) cosh w),
 * where a and b are the columns' rates. Metropolis proposes from the normal law that fits it at 0.
 */
void npn_precision_balance_twins(npn_precision *self, npn_rng *rng, size_t j, size_t k)
{
    const double *diagonal = self->inverse.diagonal;
    const double covariance = npn_inverse_entry(&self->inverse, j, k);
    const double determinant = diagonal[j] * diagonal[k] - covariance * covariance;
    const double x = diagonal[k] / determinant, y = diagonal[j] / determinant;
    const double ax = (total_of(self, j) + self->diagonal_penalty) * x;
    const double by = (total_of(self, k) + self->diagonal_penalty) * y;
    const double curvature = sqrt(ax * by), old = log(ax / by) / 2;
    const double proposed = npn_draw_normal(rng) / sqrt(curvature);
    const double excess = cosh(proposed) - cosh(old) - (proposed * proposed - old * old) / 2;

    if (!(determinant > 0 && log(npn_draw_uniform(rng)) < -curvature * excess))
        return;
    /* The entry that grows goes first, so that Ω stays positive definite. */
    const double change = proposed - old;
    if (change > 0)
        add_square(self, j, k, 0, x * expm1(change));
    add_square(self, k, j, 0, y * expm1(-change));
    if (change <= 0)
        add_square(self, j, k, 0, x * expm1(change));
    npn_precision_commit(self);
}

/* The logarithm of the slab's density at an entry, over that at 0. */
static double slab_fall(const npn_learned *learned, double entry)
{
    return -(learned->slab_shape + 0.5) * log1p(entry * entry / (2 * learned->slab_scale));
}

/* `log_constant` is that of the gamma integral and of the slab's density at 0. True if it flips. */
static bool try_flip(npn_precision *self, npn_rng *rng, const npn_twin_line *line,
                     double log_constant)
{
    const double given = npn_precision_given_odds(self, line->j, line->k);
    const double against = npn_choose_odds(given, self->learned.odds_against);

    /* v′Σv, were the edge not there. */
    const double held = line->entry / line->slope;
    const double variance = line->variance / (1 - held * line->variance);
    if (!(line->variance > 0 && variance > 0 && variance < INFINITY))
        return false;
    const double rate = line->cost / variance;
    const double log_odds = log_constant + rate - line->shape * log(rate);
    const double uniform = npn_draw_uniform(rng), factor = fabs(line->slope) / (variance * against);

    if (npn_precision_is_edge(self, line->j, line->k)) {
        if (!(log(uniform * factor) + log_odds + slab_fall(&self->learned, line->entry) < 0))
            return false;
        move(self, line, -held, 0);
        return true;
    }
    const double margin = log_odds + log(factor / uniform);
    if (!(margin > 0))
        return false;
    const double step = (npn_draw_gamma(rng, line->shape) / rate - 1) / variance;
    if (!(margin + slab_fall(&self->learned, step * line->slope) > 0))
        return false;
    move(self, line, step, step * line->slope);
    return true;
}

/* Where twins are very close, the columns' steps can no more change an entry than flip it. */
static void redraw_entry(npn_precision *self, npn_rng *rng, const npn_twin_line *line)
{
    const double step = npn_draw_gamma(rng, line->shape) / line->cost - 1 / line->variance;
    const double entry = line->entry + step * line->slope;
    const double gain = slab_fall(&self->learned, entry) - slab_fall(&self->learned, line->entry);

    if (line->variance > 0 && log(npn_draw_uniform(rng)) < gain)
        move(self, line, step, entry);
}

void npn_precision_flip_twins(npn_precision *self, npn_rng *rng)
{
    const double shape = self->learned.slab_shape;
    const double log_constant = gsl_sf_lngamma((double)self->n / 2 + 1) +
                                gsl_sf_lngamma(shape + 0.5) - gsl_sf_lngamma(shape) -
                                log(2 * M_PI * self->learned.slab_scale) / 2;
    double *totals = self->scratch.vectors[0], *sigma = self->scratch.vectors[1];
    npn_combination *sum = &self->column.sum;

    for (size_t j = 0; j < self->p; j++) {
        const double *row = self->scatter + j * self->stride;
        bool stale = true; /* `sigma` is row j of Σ, up to the diagonal */
        totals[j] = row[j];
        for (size_t k = 0; k < j; k++) {
            if (!are_close(row[k], row[j], totals[k]))
                continue;
            if (stale) {
                npn_inverse_lower_row(&self->inverse, j, 1, sum);
                self->column.kernels->combine(sigma, sum->rows, sum->weights, sum->count, 0, j);
            }
            const npn_twin_line line = line_of(self, j, k, sigma[k]);
            stale = try_flip(self, rng, &line, log_constant);
            if (self->collinear && npn_precision_is_edge(self, j, k)) {
                const npn_twin_line present = npn_precision_twin_line(self, j, k);
                redraw_entry(self, rng, &present);
                stale = true;
            }
        }
    }
}
