#include "precision/joint.h"
#include "precision/state.h"
#include "precision/sweep.h"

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

static npn_twin_line line_of(npn_precision *self, size_t j, size_t k)
{
    const double product = self->scatter[j * self->stride + k], *diagonal = self->inverse.diagonal;
    const double covariance = npn_inverse_entry(&self->inverse, j, k);
    const double entry = npn_omega_value(&self->omega, j, k), shape = (double)self->n / 2 + 1;
    const double slope = -copysign(sqrt(total_of(self, j) / total_of(self, k)), product);
    const double variance = diagonal[j] + slope * (2 * covariance + slope * diagonal[k]);
    const double cost =
        total_of(self, j) + slope * product + self->diagonal_penalty * (1 + slope * slope) / 2;
    const double precision = cost * cost / (shape * slope * slope);
    const double residual = -precision * (entry + slope * (shape / cost - 1 / variance));

    if (!(variance > 0 && cost > 0 && isfinite(residual)))
        return (npn_twin_line){.entry = entry, .proposed = entry};
    return (npn_twin_line){slope, entry, variance, shape, cost, precision, residual, entry};
}

/* Takes Ω along its line to the proposed entry. */
static void slide(npn_precision *self, size_t j, size_t k, const npn_twin_line *line)
{
    const double slope = line->slope, step = (line->proposed - line->entry) / slope;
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
    npn_omega_set(&self->omega, j, k, line->proposed);
    npn_precision_commit(self);
}

/* The logarithm of what the gamma law gains by a move to `entry`, less what the normal law does. */
static double log_correction(const npn_twin_line *line, double entry)
{
    const double change = entry - line->entry, step = change / line->slope;
    const double middle = (entry + line->entry) / 2;

    if (change == 0)
        return 0;
    if (!(step * line->variance > -1))
        return -INFINITY;
    return (line->shape - 1) * log1p(step * line->variance) - step * line->cost +
           change * (line->precision * middle + line->residual);
}

bool npn_twins_try(const npn_twins *twins, npn_rng *rng, double log_ratio)
{
    for (size_t g = 0; g < twins->count; g++)
        log_ratio += log_correction(&twins->lines[g], twins->lines[g].proposed);
    if (!(log(npn_draw_uniform(rng)) < log_ratio))
        return false;
    for (size_t g = 0; g < twins->count; g++)
        if (twins->lines[g].proposed != twins->lines[g].entry)
            slide(twins->samplers[g], twins->j, twins->k, &twins->lines[g]);
    return true;
}

/* The edge flips by Metropolis, with its entry integrated out. For an edge in doubt, 0 lies so far
 * out that the normal law misjudges it, and the proposal's odds allow for that `skew`. An edge that
 * stays is redrawn only in a nearly collinear table, where the columns' steps cannot change it. */
void npn_twins_move_alone(void *owner, npn_rng *rng, npn_twins *twins)
{
    const npn_precision *self = owner;
    npn_twin_line *line = twins->lines;
    const bool edge = line->entry != 0;
    const double centre = -line->residual / line->precision;
    const double skew = log_correction(line, centre) - log_correction(line, 0);
    const double given = npn_precision_given_odds(self, twins->j, twins->k);
    const double against = npn_choose_odds(given, self->learned.odds_against);
    const double uniform = npn_draw_uniform(rng);
    const double bar = log(edge ? against / uniform : against * uniform) - skew;

    if (!edge && !(-centre * line->residual / 2 > bar)) /* no slab could pass it */
        return;
    const double slab =
        npn_draw_slab_precision(&self->learned, rng, (npn_slab){edge, line->entry * line->entry});
    const double variance = 1 / (line->precision + slab), mean = -line->residual * variance;
    const bool wanted = (log(slab * variance) - mean * line->residual) / 2 > bar;

    if (wanted == edge && !(edge && self->collinear))
        return;
    line->proposed = wanted ? mean + sqrt(variance) * npn_draw_normal(rng) : 0;
    (void)npn_twins_try(twins, rng, wanted == edge ? 0 : edge ? skew : -skew);
}

/* A pair is moved at the turn of the first sampler in which it is close. */
static void move_pair(const npn_ensemble *ensemble, npn_rng *rng, size_t turn, npn_twins *twins)
{
    const size_t j = twins->j, k = twins->k;

    for (size_t g = 0; g < turn; g++) {
        const npn_precision *earlier = ensemble->samplers[g];
        if (are_close(earlier->scatter[j * earlier->stride + k], total_of(earlier, j),
                      total_of(earlier, k)))
            return;
    }
    for (size_t g = 0; g < ensemble->count; g++)
        twins->lines[g] = line_of(ensemble->samplers[g], j, k);
    ensemble->move_twins(ensemble->owner, rng, twins);
}

void npn_ensemble_move_twins(const npn_ensemble *ensemble, npn_rng *rng)
{
    npn_twins twins = {.samplers = ensemble->samplers, .count = ensemble->count};

    for (size_t turn = 0; turn < ensemble->count; turn++) {
        const npn_precision *self = ensemble->samplers[turn];
        double *totals = self->scratch.vectors[0];
        for (size_t j = 0; j < self->p; j++) {
            const double *row = self->scatter + j * self->stride;
            totals[j] = row[j];
            for (size_t k = 0; k < j; k++)
                if (are_close(row[k], row[j], totals[k])) {
                    twins.j = j;
                    twins.k = k;
                    move_pair(ensemble, rng, turn, &twins);
                }
        }
    }
}
