/* From the table and the terms to the rows' innovations, and how moving a row changes them. */
#include "mean/state.h"

#include "precision/precision.h"

#include <math.h>
#include <string.h>

static void find_deviations(npn_mean *self, size_t d)
{
    const npn_mean_design *design = self->design;
    const size_t p = design->p;
    double *x = npn_table_column(self, self->deviations, d);

    npn_combination_add(&self->sum, 1, npn_table_column(self, self->table, d));
    for (size_t k = 0; k < design->regressor_count; k++)
        npn_combination_add(&self->sum, -self->terms.effects[k * p + d],
                            design->regressors + k * design->stride);
    if (design->depth_loadings != NULL)
        npn_combination_add(&self->sum, -design->depth_loadings[d], self->terms.depths);
    npn_add_up(self, x, design->n);
    for (size_t s = 0, i = 0; s < design->subject_count; s++)
        for (const double level = self->terms.levels[s * p + d]; i < design->subject_ends[s]; i++)
            x[i] -= level;
}

static void find_innovations(npn_mean *self, size_t d)
{
    const size_t p = self->design->p, lags = self->design->lags;
    const double *x = npn_table_column(self, self->deviations, d);
    double *v = npn_table_column(self, self->innovations, d);

    npn_combination_add(&self->sum, 1, x + lags);
    for (size_t from = 0; from < lags * p; from++) {
        const double entry = self->terms.lags[from * p + d];
        if (entry != 0)
            npn_combination_add(&self->sum, -entry,
                                npn_table_column(self, self->deviations, from % p) + lags - 1 -
                                    from / p);
    }
    npn_add_up(self, v + lags, self->design->n - lags);
    for (size_t i = 0; i < self->other_count; i++)
        v[self->others[i]] = x[self->others[i]];
}

void npn_mean_refresh(npn_mean *self)
{
    const npn_mean_design *design = self->design;

    for (size_t d = 0; d < design->p; d++)
        find_deviations(self, d);
    for (size_t d = 0; d < design->p; d++)
        find_innovations(self, d);
    if (design->robust)
        npn_mean_reweigh(self);
}

void npn_mean_reweigh(npn_mean *self)
{
    const npn_mean_design *design = self->design;

    for (size_t i = 0; i < design->n; i++) {
        self->follow_weights[i] = self->follows[i] * self->terms.weights[i];
        self->root_weights[i] = sqrt(self->follow_weights[i]);
    }
}

void npn_weigh_innovations(npn_mean *self)
{
    for (size_t d = 0; d < self->design->p; d++)
        npn_kernels()->multiply(npn_table_column(self, self->work_table, d), self->root_weights,
                                npn_table_column(self, self->innovations, d), self->design->n);
}

npn_status npn_give_table(npn_mean *self, const double *table, size_t rows, size_t freedom,
                          npn_precision *precision, bool exact, npn_watch *watch)
{
    self->scatter.n = rows;
    for (size_t d = 0; d < self->design->p; d++) {
        self->scatter.columns[d] = table + d * self->design->stride;
        self->scatter.factors[d] = 1;
    }
    return npn_precision_take_table(precision, &self->scatter, freedom, exact, watch);
}

/* out = Σ weights[k] · row k of `matrix`, for sparse weights. */
static void mix_rows(const double *weights, const double *matrix, size_t p, double *out)
{
    memset(out, 0, p * sizeof *out);
    for (size_t k = 0; k < p; k++)
        for (size_t j = 0; weights[k] != 0 && j < p; j++)
            out[j] += weights[k] * matrix[k * p + j];
}

/* Moving x_i along a vector moves the innovation l rows later along image l. */
static void find_images(const npn_mean *self, const double *along)
{
    const size_t p = self->design->p;
    double *images = self->along.images;

    memcpy(images, along, p * sizeof *images);
    for (size_t l = 1; l <= self->design->lags; l++) {
        mix_rows(along, self->terms.lags + (l - 1) * p * p, p, images + l * p);
        for (size_t j = 0; j < p; j++)
            images[l * p + j] *= -1;
    }
}

double npn_mean_innovation_dot(const npn_mean *self, size_t row, const double *vector)
{
    double sum = 0;

    for (size_t j = 0; j < self->design->p; j++)
        if (vector[j] != 0)
            sum += vector[j] * npn_table_column(self, self->innovations, j)[row];
    return sum;
}

/* Adds what each row's law owes to the innovation `lag` rows later. */
static void add_later_row(npn_mean *self, size_t lag, const double *omega, const npn_row_law *law)
{
    const size_t n = self->design->n, p = self->design->p;
    const npn_kernel_set *kernels = npn_kernels();
    const double *weights = self->follow_weights;
    double *pull = self->along.pulls + lag * p, *products = self->along.row;

    mix_rows(self->along.images + lag * p, omega, p, pull);
    for (size_t j = 0; j < p; j++)
        if (pull[j] != 0)
            npn_combination_add(&self->sum, pull[j], npn_table_column(self, self->innovations, j));
    npn_add_up(self, products, n);
    kernels->multiply_add(law->gradient, weights + lag, products + lag, n - lag);

    for (size_t nearer = 0; nearer <= lag; nearer++) {
        const double overlap = npn_dot(pull, self->along.images + nearer * p, p);
        double *band = law->bands + (lag - nearer) * law->stride;
        npn_combination_add(&self->sum, 1, band);
        npn_combination_add(&self->sum, overlap, weights + lag); /* whose padding is 0 */
        npn_add_up(self, band, n - lag);
    }
}

static void add_opening_rows(npn_mean *self, const double *along, const npn_row_law *law)
{
    double *pull = self->along.opening_pull;

    mix_rows(along, self->opening.omega, self->design->p, pull);
    const double precision = npn_dot(pull, along, self->design->p);
    for (size_t i = 0; i < self->other_count; i++) {
        const size_t row = self->others[i];
        if (!npn_row_opens(self, row))
            continue;
        law->gradient[row] += self->terms.weights[row] * npn_mean_innovation_dot(self, row, pull);
        law->bands[row] += self->terms.weights[row] * precision;
    }
}

void npn_mean_law_along(npn_mean *self, const double *along, const double *omega,
                        const npn_row_law *law)
{
    const size_t n = self->design->n, lags = self->design->lags;

    NPN_ASSERT(law->n == n && law->reach >= lags);
    memset(law->gradient, 0, n * sizeof *law->gradient);
    for (size_t b = 0; b <= law->reach; b++)
        memset(law->bands + b * law->stride, 0, n * sizeof *law->bands);
    find_images(self, along);
    for (size_t lag = 0; lag <= lags; lag++)
        add_later_row(self, lag, omega, law);
    if (lags > 0)
        add_opening_rows(self, along, law);
}

void npn_mean_move_along(npn_mean *self, const double *along, const double *changes)
{
    const npn_mean_design *design = self->design;
    const size_t n = design->n, p = design->p;

    find_images(self, along);
    for (size_t lag = 0; lag <= design->lags; lag++) {
        const double *moved = changes;
        if (lag > 0) {
            npn_kernels()->multiply(self->along.row, self->follows + lag, changes, n - lag);
            moved = self->along.row;
        }
        for (size_t j = 0; j < p; j++) {
            const double weight = self->along.images[lag * p + j];
            double *v = npn_table_column(self, self->innovations, j) + lag;
            if (weight == 0)
                continue;
            npn_combination_add(&self->sum, 1, v);
            npn_combination_add(&self->sum, weight, moved);
            npn_add_up(self, v, n - lag);
        }
    }
}
