/* A column that is a sum of others: a total, a mean, a difference, or the last of some shares.
 *
 * Each column is regressed on those before it, in an order that puts the best connected last, as
 * totals are. A close fit alone is no sign, for the model allows any correlation below 1. The error
 * must be no more than rounding, and far less than any single column leaves; or else the
 * weights must be those of a total of items. */
#include "check/looks.h"
#include "check/sums.h"
#include "check/window.h"
#include "core/linalg.h"
#include "select/stepwise.h"

#include <stdlib.h>

enum {
    LEAST_ITEMS = 4, /* of a total that is not exact */
    MOST_CONSTANT_SUMS = 8
};

static const double least_t_squared = 20; /* of an item's weight */
static const double least_gain = 10;      /* over the error that one column alone leaves */
static const double loose_share = 0.08;   /* the error of a total that is not exact */
static const double rounding_floor = 1e-11;

typedef struct ranked {
    double connection;
    size_t place;
} ranked;

typedef struct search {
    npn_exam *exam;
    npn_window window;
    ranked *order;

    /* The columns so far that are no sums; the inverse of their Cholesky factor, with rows `width`
     * apart; and the diagonal of their inverse correlations. */
    size_t kept_count, *kept;
    double *inverse_factor, *inverse_diagonal;
    double *links, *weights; /* the next column's correlations with them, and its regression */
    npn_stepwise fit;

    size_t total_count, *totals, constant_sums;
    npn_phrase first_items;
} search;

/* Regresses a column on the kept ones, and gives the share of its variance that is left. */
static double regress(search *self, size_t target)
{
    double left = 1;

    for (size_t k = 0; k < self->kept_count; k++) {
        self->links[k] = self->window.correlations[target * self->window.width + self->kept[k]];
        self->weights[k] = 0;
    }
    for (size_t k = 0; k < self->kept_count; k++) {
        const double *row = self->inverse_factor + k * self->window.width;
        const double part = npn_dot(row, self->links, k + 1);
        left -= part * part;
        for (size_t l = 0; l <= k; l++)
            self->weights[l] += part * row[l];
    }
    return npn_max(left, rounding_floor);
}

static void keep(search *self, size_t target, double left)
{
    const size_t count = self->kept_count++;
    double *row = self->inverse_factor + count * self->window.width;

    self->kept[count] = target;
    self->weights[count] = -1;
    self->inverse_diagonal[count] = 0;
    for (size_t k = 0; k <= count; k++) {
        row[k] = -self->weights[k] / sqrt(left);
        self->inverse_diagonal[k] += row[k] * row[k];
    }
}

/* One outlier can make any columns collinear. The error must be small beside the differences
 * between ordinary rows too. */
static bool is_small_error(const search *self, size_t target, double error)
{
    const size_t rows = self->window.row_count;
    const double *scores = self->window.scores + target * rows,
                 bound = 3 * sqrt(error / (double)rows);
    size_t beyond = 0;

    for (size_t i = 0; i < rows; i++)
        beyond += fabs(scores[i] - scores[(i + rows / 2) % rows]) > bound;
    return 5 * beyond >= rows;
}

/* Refits the target on the columns that matter to it. */
static void refit(search *self, size_t target, double least_explained)
{
    npn_stepwise_set_matrix(&self->fit, self->window.correlations, self->window.width,
                            self->window.width);
    npn_stepwise_begin(&self->fit, target);
    for (size_t k = 0; k < self->kept_count; k++)
        if (self->weights[k] * self->weights[k] / self->inverse_diagonal[k] > least_explained)
            npn_stepwise_add(&self->fit, self->kept[k]);
    npn_stepwise_solve(&self->fit);
}

/* Of the fit's `k`th regressor, in the units in which the columns were given. */
static double raw_weight(const search *self, size_t k)
{
    return self->fit.weights[k] * self->window.deviations[self->fit.target] /
           self->window.deviations[self->fit.chosen[k]];
}

static const npn_profile *profile_of(const search *self, size_t place)
{
    return &self->exam->profiles[self->window.columns[place]];
}

/* Items in whole numbers are exact, though their mean may be rounded to one. */
static bool holds_to_rounding(const search *self)
{
    const npn_stepwise *fit = &self->fit;
    const double variance =
        self->window.deviations[fit->target] * self->window.deviations[fit->target];
    double allowed = npn_rounding_allowance(profile_of(self, fit->target));

    for (size_t k = 0; k < fit->count; k++) {
        const npn_profile *item = profile_of(self, fit->chosen[k]);
        allowed += item->unit < 1 ? pow(raw_weight(self, k), 2) * npn_rounding_allowance(item) : 0;
    }
    return fit->residual <= npn_min(NPN_EXACT_SHARE + allowed / variance, NPN_ROUNDED_SHARE);
}

/* A total is not exact if one of its items is not in the table, or some were filled in. The others
 * still have weights of about 1, or in a mean of about 1 over their number. */
static bool adds_up_items(const search *self, bool as_mean)
{
    const npn_stepwise *fit = &self->fit;
    size_t items = 0;

    for (size_t k = 0; k < fit->count; k++) {
        const double weight = fabs(raw_weight(self, k)) * (as_mean ? (double)fit->count : 1);
        if (weight > 0.7 && weight < 1.5 && profile_of(self, fit->chosen[k])->unit == 1)
            items++;
        else if (weight > 0.3)
            return false;
    }
    return items >= LEAST_ITEMS && fit->residual <= loose_share;
}

static bool is_sum(search *self, size_t target, double left)
{
    const double freedom = (double)(self->window.row_count - self->kept_count - 1);
    double closest = 0;

    if (left * (double)self->window.row_count > loose_share * freedom)
        return false;
    for (size_t k = 0; k < self->kept_count; k++)
        closest = npn_max(closest, self->links[k] * self->links[k]);
    refit(self, target, least_t_squared * left / freedom);

    const double error = npn_max(self->fit.residual, rounding_floor);
    const bool exact =
        self->fit.count >= 2 && holds_to_rounding(self) && 1 - closest > least_gain * error;
    return (exact || adds_up_items(self, false) ||
            (profile_of(self, target)->unit < 1 && adds_up_items(self, true))) &&
           is_small_error(self, target, error);
}

static int compare_columns(const void *first, const void *second)
{
    const size_t a = *(const size_t *)first, b = *(const size_t *)second;
    return (a > b) - (a < b);
}

/* The fit says that Σ weight · column is constant, where the target's weight is −1. If the columns
 * enter alike, they are shares. Otherwise the total is the one whose sign is its own, or failing
 * that the one that varies most. */
static npn_status record_sum(search *self, size_t target)
{
    npn_exam *exam = self->exam;
    const npn_stepwise *fit = &self->fit;
    size_t total = target, lone = target, positive = 0, alike = 0, count = 0;
    double largest = 1;

    exam->blamed[fit->count] = self->window.columns[target];
    for (size_t k = 0; k < fit->count; k++) {
        const size_t item = fit->chosen[k];
        const double weight = fit->weights[k];
        exam->blamed[k] = self->window.columns[item];
        alike += fabs(raw_weight(self, k) + 1) < 0.1;
        positive += weight > 0;
        lone = weight > 0 ? item : lone;
        total = fabs(weight) > largest ? item : total;
        largest = npn_max(largest, fabs(weight));
    }
    qsort(exam->blamed, fit->count + 1, sizeof *exam->blamed, compare_columns);
    if (alike == fit->count)
        return self->constant_sums++ < MOST_CONSTANT_SUMS
                   ? npn_warn_of_constant_sum(exam, fit->count + 1)
                   : NPN_OK;
    if (positive == fit->count)
        total = target;
    else if (positive == 1 && fit->count > 2)
        total = lone;

    const size_t column = self->window.columns[total];
    if (exam->profiles[column].aside)
        return NPN_OK;
    exam->profiles[column].aside = true;
    for (size_t k = 0; k <= fit->count; k++)
        if (exam->blamed[k] != column)
            exam->blamed[count++] = exam->blamed[k];
    if (self->total_count == 0)
        self->first_items = npn_name_columns(exam, exam->blamed, count);
    self->totals[self->total_count++] = column;
    return NPN_OK;
}

static npn_status search_window(search *self)
{
    for (size_t k = 0; k < self->window.width; k++) {
        const double *row = self->window.correlations + k * self->window.width;
        self->order[k] = (ranked){npn_dot(row, row, self->window.width), k};
    }
    qsort(self->order, self->window.width, sizeof *self->order, npn_compare_values);
    self->kept_count = 0;
    for (size_t k = 0; k < self->window.width; k++) {
        const size_t target = self->order[k].place;
        const double left = regress(self, target);
        if (is_sum(self, target, left))
            NPN_TRY(record_sum(self, target));
        else if (left > NPN_EXACT_SHARE)
            keep(self, target, left);
    }
    return NPN_OK;
}

static void allocate(search *self, npn_arena *arena)
{
    const size_t width = self->window.room;

    self->order = NPN_NEW(arena, ranked, width);
    self->kept = NPN_NEW(arena, size_t, width);
    self->inverse_factor = NPN_NEW(arena, double, (width * width));
    self->inverse_diagonal = NPN_NEW(arena, double, width);
    self->links = NPN_NEW(arena, double, width);
    self->weights = NPN_NEW(arena, double, width);
    self->totals = NPN_NEW(arena, size_t, self->exam->p);
    self->fit = npn_stepwise_new(arena, width, width);
}

npn_status npn_look_for_totals(npn_exam *exam)
{
    search self = {.exam = exam, .window = npn_window_new(exam)};

    allocate(&self, &exam->arena);
    if (exam->arena.failed)
        return NPN_OUT_OF_MEMORY();
    for (size_t first = 0, end = 0; end < exam->p; first += (end - first) / 2 + 1) {
        end = npn_window_move(&self.window, first);
        NPN_TRY(search_window(&self));
    }
    if (self.total_count == 0)
        return NPN_OK;
    return npn_warn_of_totals(exam, self.totals, self.total_count, &self.first_items);
}
