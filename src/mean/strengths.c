/* The factors' strengths ψ, by which a spare factor switches itself off. */
#include "mean/state.h"

#include <math.h>

/* pψ is about the factor's variance in units of the noise. Half of its prior is on 0, and half
 * spread over a grid that begins so low that a spare factor passes freely between the two. */
enum {
    GRID_SIZE = 80
};
static const double grid_start = 0.01, grid_log_step = M_LN2 / 3;

static double grid_point(const npn_mean *self, size_t index)
{
    return grid_start / (double)self->design->p * exp(grid_log_step * (double)index);
}

static size_t grid_index(const npn_mean *self, double strength)
{
    const double index = round(log(strength / grid_point(self, 0)) / grid_log_step);

    return (size_t)fmin(fmax(index, 0), GRID_SIZE - 1);
}

double npn_nearest_strength(const npn_mean *self, double strength)
{
    return grid_point(self, grid_index(self, strength));
}

/* Draws an index with probabilities in proportion to exp(logs), which it destroys. */
static size_t draw_index(double *logs, size_t count, npn_rng *rng)
{
    double largest = -INFINITY, total = 0;
    size_t index = 0;

    for (size_t i = 0; i < count; i++)
        largest = npn_max(largest, logs[i]);
    for (size_t i = 0; i < count; i++)
        logs[i] = total += logs[i] > largest - 40 ? exp(logs[i] - largest) : 0;
    for (const double drawn = total * npn_draw_uniform(rng);
         index + 1 < count && logs[index] < drawn;)
        index++;
    return index;
}

/* Writes t_i = g_k′Ω times row i's weighted innovation less the other factors. It is all that the
 * row says of factor k, and with that factor's score integrated out it is N(0, c + ψc²), for
 * c = g_k′Ωg_k. */
static void find_residuals(npn_mean *self, size_t k)
{
    const size_t room = self->design->room;
    const struct npn_factor_work *work = &self->factor;

    npn_combination_add(&self->sum, 1, npn_table_column(self, work->statistics, k));
    for (size_t m = 0; m < room; m++)
        if (m != k)
            npn_combination_add(&self->sum,
                                -work->overlaps[k * room + m] * sqrt(self->terms.strengths[m]),
                                npn_table_column(self, self->terms.scores, m));
    npn_add_up(self, work->residuals, self->design->n);
}

/* Given the rest, a score is N(√ψ t/q, 1/q) with q = 1 + ψc. Each keeps its place in that law as
 * the strength changes. */
static void change_strength(npn_mean *self, size_t k, double after)
{
    const double overlap = self->factor.overlaps[k * self->design->room + k];
    const double before = self->terms.strengths[k];
    const double q_before = 1 + before * overlap, q_after = 1 + after * overlap;
    const double stretch = sqrt(q_before / q_after);
    double *scores = npn_table_column(self, self->terms.scores, k);

    npn_combination_add(&self->sum, stretch, scores);
    npn_combination_add(&self->sum, sqrt(after) / q_after - stretch * sqrt(before) / q_before,
                        self->factor.residuals);
    npn_add_up(self, scores, self->design->n);
    self->terms.strengths[k] = after;
}

static void draw_given_direction(npn_mean *self, size_t k, const double *grid, npn_rng *rng)
{
    const size_t n = self->design->n, room = self->design->room;
    const struct npn_factor_work *work = &self->factor;
    const double overlap = work->overlaps[k * room + k], rows = (double)npn_counted_rows(self);
    double logs[GRID_SIZE + NPN_PAD] = {0};

    find_residuals(self, k);
    npn_kernels()->multiply(self->distances, work->residuals, work->residuals, n);
    const double squares = npn_counted_sum(self, self->distances);
    for (size_t i = 0; i < GRID_SIZE; i++)
        logs[i] = 1 + grid[i] * overlap;
    npn_kernels()->logs(logs, GRID_SIZE);
    for (size_t i = 0; i < GRID_SIZE; i++)
        logs[i] = (grid[i] * squares / (1 + grid[i] * overlap) - rows * logs[i]) / 2;
    logs[GRID_SIZE] = log(GRID_SIZE);
    const size_t index = draw_index(logs, GRID_SIZE + 1, rng);
    change_strength(self, k, index < GRID_SIZE ? grid[index] : 0);
}

/* g′g in the metric of its prior. */
static double length_of(const npn_mean *self, size_t k)
{
    const size_t room = self->design->room;
    const double *variances = self->design->sharing.variances,
                 *direction = self->terms.directions + k;
    double square = 0;

    if (variances == NULL)
        return self->factor.overlaps[k * room + k];
    for (size_t d = 0; d < self->design->p; d++)
        square += direction[d * room] * direction[d * room] / variances[d];
    return square;
}

/* With many rows a direction fixes its strength to within a step of the grid. This step holds the
 * loadings instead, which leaves the rows out of it. All groups' strengths go equally far along the
 * grid, and none may leave it. */
static void rescale_direction(npn_mean *const *groups, size_t count, size_t k, npn_rng *rng)
{
    const size_t p = groups[0]->design->p, room = groups[0]->design->room;
    size_t lowest = GRID_SIZE, highest = 0;
    double logs[GRID_SIZE];

    for (size_t g = 0; g < count; g++)
        if (groups[g]->terms.strengths[k] > 0) {
            const size_t index = grid_index(groups[g], groups[g]->terms.strengths[k]);
            lowest = index < lowest ? index : lowest;
            highest = index > highest ? index : highest;
        }
    if (lowest == GRID_SIZE)
        return;
    const size_t choices = GRID_SIZE - (highest - lowest);
    double square = length_of(groups[0], k) * exp((double)lowest * grid_log_step);
    for (size_t i = 0; i < choices; i++) {
        logs[i] = -((double)(p * i) * grid_log_step + square) / 2;
        square *= exp(-grid_log_step);
    }
    const double rise =
        exp(((double)draw_index(logs, choices, rng) - (double)lowest) * grid_log_step);
    for (size_t g = 0; g < count; g++) {
        groups[g]->terms.strengths[k] *= rise;
        for (size_t d = 0; d < p; d++)
            groups[g]->terms.directions[d * room + k] /= sqrt(rise);
    }
}

void npn_rescale_directions(npn_mean *const *groups, size_t count, npn_rng *rng)
{
    for (size_t k = 0; k < groups[0]->design->room; k++)
        rescale_direction(groups, count, k, rng);
}

/* Noise alone gives a factor the variance √(p/n) + p/n or so, in the noise's own units (Baik, Ben
 * Arous and Péché, 2005). One that is used has more than twice that. */
static void count_used(npn_mean *self)
{
    const size_t room = self->design->room;
    const size_t own = npn_counted_rows(self), shared = self->design->sharing.rows;
    const double ratio = (double)self->design->p / (double)(shared > 0 ? shared : own);

    *self->terms.factors_used = 0;
    for (size_t k = 0; k < room; k++)
        *self->terms.factors_used +=
            self->terms.strengths[k] * self->factor.overlaps[k * room + k] >
            2 * (sqrt(ratio) + ratio);
}

void npn_draw_strengths(npn_mean *self, npn_rng *rng)
{
    double grid[GRID_SIZE];

    grid[0] = grid_point(self, 0);
    for (size_t i = 1; i < GRID_SIZE; i++)
        grid[i] = grid[i - 1] * exp(grid_log_step);
    for (size_t k = 0; k < self->design->room; k++)
        draw_given_direction(self, k, grid, rng);
    count_used(self);
}
