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

double npn_nearest_strength(const npn_mean *self, double strength)
{
    const double index = round(log(strength / grid_point(self, 0)) / grid_log_step);

    return grid_point(self, (size_t)fmin(fmax(index, 0), GRID_SIZE - 1));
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
    const double overlap = work->overlaps[k * room + k], rows = (double)(n - self->other_count);
    double logs[GRID_SIZE + NPN_PAD] = {0};

    find_residuals(self, k);
    const double squares = npn_kernels()->dot(work->residuals, work->residuals, n);
    for (size_t i = 0; i < GRID_SIZE; i++)
        logs[i] = 1 + grid[i] * overlap;
    npn_kernels()->logs(logs, GRID_SIZE);
    for (size_t i = 0; i < GRID_SIZE; i++)
        logs[i] = (grid[i] * squares / (1 + grid[i] * overlap) - rows * logs[i]) / 2;
    logs[GRID_SIZE] = log(GRID_SIZE);
    const size_t index = draw_index(logs, GRID_SIZE + 1, rng);
    change_strength(self, k, index < GRID_SIZE ? grid[index] : 0);
}

/* With many rows a direction fixes its strength to within a step of the grid. This step holds the
 * loadings instead, which leaves the rows out of it. */
static void draw_given_loadings(npn_mean *self, size_t k, const double *grid, npn_rng *rng)
{
    const size_t p = self->design->p, room = self->design->room;
    const double before = self->terms.strengths[k];
    const double square = before * self->factor.overlaps[k * room + k];
    double logs[GRID_SIZE];

    if (before == 0)
        return;
    for (size_t i = 0; i < GRID_SIZE; i++)
        logs[i] = -((double)(p * i) * grid_log_step + square / grid[i]) / 2;
    self->terms.strengths[k] = grid[draw_index(logs, GRID_SIZE, rng)];
    for (size_t d = 0; d < p; d++)
        self->terms.directions[d * room + k] *= sqrt(before / self->terms.strengths[k]);
}

/* Noise alone gives a factor the variance √(p/n) + p/n or so, in the noise's own units (Baik, Ben
 * Arous and Péché, 2005). One that is used has more than twice that. */
static void count_used(npn_mean *self)
{
    const size_t room = self->design->room;
    const double ratio = (double)self->design->p / (double)(self->design->n - self->other_count);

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
    for (size_t k = 0; k < self->design->room; k++)
        draw_given_loadings(self, k, grid, rng);
}

void npn_mean_weaken_factors(npn_mean *self, double below)
{
    const size_t p = self->design->p, room = self->design->room;
    const double *directions = self->terms.directions;

    for (size_t k = 0; k < room; k++) {
        double overlap = 0;
        for (size_t j = 0; j < p; j++)
            for (size_t m = 0; m < p; m++)
                overlap +=
                    directions[j * room + k] * self->omega[j * p + m] * directions[m * room + k];
        if (self->terms.strengths[k] * overlap < below)
            self->terms.strengths[k] = grid_point(self, 0);
    }
}
