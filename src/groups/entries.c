#include "groups/entries.h"

#include <string.h>

enum {
    WINDOW = 2 * NPN_PAD
};

/* One row more than there can be entries serves as scratch. */
static double **allocate_rows(npn_arena *arena, size_t count, size_t stride)
{
    double **rows = NPN_NEW(arena, double *, (count + 1));
    double *matrix = NPN_NEW(arena, double, ((count + 1) * stride));

    for (size_t i = 0; i <= count && !arena->failed; i++)
        rows[i] = matrix + i * stride;
    return rows;
}

void npn_entries_allocate(npn_entries *self, npn_arena *arena, npn_precision *const *precisions,
                          const double *factors, size_t groups)
{
    const size_t p = npn_precision_order(precisions[0]), most = groups * p;
    const size_t width = (p + WINDOW - 1) / WINDOW * WINDOW;

    *self = (npn_entries){.precisions = precisions,
                          .factors = factors,
                          .groups = groups,
                          .width = width,
                          .precision = NPN_NEW(arena, double, width),
                          .list = NPN_NEW(arena, npn_shared_entry, most),
                          .rows = allocate_rows(arena, most, npn_stride(groups * width)),
                          .window = allocate_rows(arena, most, groups * WINDOW),
                          .scratch = NPN_NEW(arena, double, (groups * most)),
                          .products = NPN_NEW(arena, double, (groups * groups * WINDOW)),
                          .explained = NPN_NEW(arena, double, (groups * WINDOW))};
    npn_regression_allocate(&self->regression, arena, most);
}

/* The sum over a block's groups of numbers that are `spacing` apart, times their factors. */
static double block_sum(const npn_entries *self, const double *numbers, size_t spacing,
                        npn_group_set block)
{
    double sum = 0;

    for (; block != 0; block = npn_later_groups(block))
        sum += self->factors[npn_first_group(block)] * numbers[npn_first_group(block) * spacing];
    return sum;
}

static void read_row(npn_entries *self, size_t place)
{
    const npn_shared_entry entry = self->list[place];

    for (size_t g = 0; g < self->groups; g++) {
        double *row = self->rows[place] + g * self->width;
        if (npn_has_group(entry.block, g))
            npn_precision_gram_row(self->precisions[g], entry.variable, self->factors[g], row);
        else
            memset(row, 0, self->width * sizeof *row);
    }
}

void npn_entries_open(npn_entries *self, size_t j, size_t count)
{
    double *ridge = self->scratch, linear[NPN_MAX_GROUPS];

    for (size_t g = 0; g < self->groups; g++)
        self->open[g] = npn_precision_open_column(self->precisions[g], j);
    npn_regression_begin(&self->regression, count);
    const npn_root root = npn_regression_root(&self->regression);
    for (size_t place = 0; place < count; place++) {
        const npn_shared_entry *list = self->list;
        read_row(self, place);
        for (size_t later = place; later < count; later++)
            root.matrix[place * root.stride + later] = block_sum(
                self, self->rows[place] + list[later].variable, self->width, list[later].block);
        for (size_t g = 0; g < self->groups; g++)
            linear[g] = self->open[g].scatter[list[place].variable];
        root.whitened[place] = block_sum(self, linear, 1, list[place].block);
        ridge[place] = self->precision[list[place].variable];
    }
    self->regression.kernels->find_root(&root, ridge);
    self->first = self->end = 0;
}

/* Copies the window of a row of the Gram matrix to the row of V. */
static void pack_row(npn_entries *self, size_t place)
{
    for (size_t g = 0; g < self->groups; g++)
        memcpy(self->window[place] + g * WINDOW, self->rows[place] + g * self->width + self->first,
               WINDOW * sizeof(double));
}

/* Of the first `count` rows of V. */
static void combine_window(const npn_entries *self, const double *weights, size_t count,
                           double *out)
{
    self->regression.kernels->combine(out, (const double *const *)self->window, weights, count, 0,
                                      self->groups * WINDOW);
}

/* Adds a row of V to the window's sums. */
static void fold_row(npn_entries *self, size_t place)
{
    const npn_kernel_set *kernels = self->regression.kernels;
    const size_t length = self->groups * WINDOW;
    const double *row = self->window[place];

    kernels->fold(self->products, self->explained, row, self->regression.whitened[place], 1,
                  length);
    for (size_t d = 1; d < self->groups; d++)
        kernels->multiply_add(self->products + d * length, row, row + d * WINDOW,
                              length - d * WINDOW);
}

static void sum_window(npn_entries *self)
{
    memset(self->products, 0, self->groups * self->groups * WINDOW * sizeof *self->products);
    memset(self->explained, 0, self->groups * WINDOW * sizeof *self->explained);
    for (size_t place = 0; place < self->regression.count; place++)
        fold_row(self, place);
}

static void open_window(npn_entries *self, size_t k)
{
    self->first = k / WINDOW * WINDOW;
    self->end = self->first + WINDOW;
    for (size_t place = 0; place < self->regression.count; place++)
        pack_row(self, place);
    for (size_t place = self->regression.count; place-- > 0;)
        combine_window(self, self->regression.root_rows[place], place + 1, self->window[place]);
    sum_window(self);
}

/* The likelihood of further entries for variable k. */
static void read_window(const npn_entries *self, size_t k, npn_pair_likelihood *likelihood)
{
    const size_t lane = k - self->first;

    for (size_t g = 0; g < self->groups; g++) {
        const npn_open_column *open = &self->open[g];
        const double factor = self->factors[g];
        for (size_t h = 0; h <= g; h++)
            likelihood->precision[g][h] = likelihood->precision[h][g] =
                -factor * self->factors[h] *
                self->products[((g - h) * self->groups + h) * WINDOW + lane];
        likelihood->precision[g][g] += factor * factor * open->rate * open->diagonal[k];
        likelihood->residual[g] = factor * (open->scatter[k] - self->explained[g * WINDOW + lane]);
    }
}

/* Gives a likelihood back what V's part along a `unit` vector has taken from it. */
static void restore_part(const npn_entries *self, size_t k, const double *unit,
                         npn_pair_likelihood *likelihood)
{
    const size_t m = self->regression.count, lane = k - self->first;
    const double whitened = npn_dot(unit, self->regression.whitened, m);
    double parts[NPN_MAX_GROUPS];

    combine_window(self, unit, m, self->window[m]);
    for (size_t g = 0; g < self->groups; g++)
        parts[g] = self->factors[g] * self->window[m][g * WINDOW + lane];
    for (size_t g = 0; g < self->groups; g++) {
        for (size_t h = 0; h < self->groups; h++)
            likelihood->precision[g][h] += parts[g] * parts[h];
        likelihood->residual[g] += parts[g] * whitened;
    }
}

/* Dropping variable k's entries would take from V its part along their columns of W. This finds a
 * basis of those by Gram and Schmidt. */
static void leave_out(npn_entries *self, size_t k, npn_pair_likelihood *likelihood)
{
    const size_t m = self->regression.count;
    double *unit = self->scratch;

    for (size_t place = 0; place < m; place++) {
        if (self->list[place].variable != k)
            continue;
        memset(unit, 0, place * sizeof *unit);
        for (size_t i = place; i < m; i++)
            unit[i] = self->regression.root_rows[i][place];
        for (const double *earlier = self->scratch; earlier < unit; earlier += m) {
            const double part = npn_dot(unit, earlier, m);
            for (size_t i = 0; i < m; i++)
                unit[i] -= part * earlier[i];
        }
        const double scale = 1 / sqrt(npn_dot(unit, unit, m));
        for (size_t i = 0; i < m; i++)
            unit[i] *= scale;
        restore_part(self, k, unit, likelihood);
        unit += m;
    }
}

void npn_entries_consider(npn_entries *self, size_t k, bool present,
                          npn_pair_likelihood *likelihood)
{
    if (k < self->first || k >= self->end)
        open_window(self, k);
    read_window(self, k, likelihood);
    if (present)
        leave_out(self, k, likelihood);
}

static void add_entry(npn_entries *self, npn_rng *rng, npn_shared_entry entry)
{
    const size_t m = self->regression.count, k = entry.variable;
    double *overlaps = self->scratch;
    npn_pair_likelihood likelihood;

    read_window(self, k, &likelihood);
    const double pivot = npn_max(npn_block_precision(&likelihood, entry.block, entry.block), 0);
    const double scale = 1 / sqrt(pivot + self->precision[k]);
    for (size_t i = 0; i < m; i++)
        overlaps[i] = block_sum(self, self->window[i] + (k - self->first), WINDOW, entry.block);
    self->list[m] = entry;
    self->regression.standard[m] = npn_draw_normal(rng);
    npn_regression_add(&self->regression, overlaps, scale,
                       npn_block_residual(&likelihood, entry.block));

    read_row(self, m);
    pack_row(self, m);
    for (size_t i = 0; i < m; i++)
        overlaps[i] *= -scale;
    overlaps[m] = scale;
    combine_window(self, overlaps, m + 1, self->window[m]);
    fold_row(self, m);
}

static void drop_entry(npn_entries *self, size_t place)
{
    const size_t length = self->groups * WINDOW, last = self->regression.count - 1;
    double *freed = self->rows[place];

    npn_regression_drop(&self->regression, place);
    npn_regression_follow_drop(&self->regression, place, self->window[0], length, length);
    for (size_t i = place; i < last; i++) {
        self->list[i] = self->list[i + 1];
        self->rows[i] = self->rows[i + 1];
    }
    self->rows[last] = freed;
}

void npn_entries_replace(npn_entries *self, npn_rng *rng, size_t k, const npn_pattern *pattern)
{
    const size_t count = self->regression.count;

    NPN_ASSERT(k >= self->first && k < self->end);
    for (size_t place = count; place-- > 0;)
        if (self->list[place].variable == k)
            drop_entry(self, place);
    if (self->regression.count < count)
        sum_window(self);
    for (size_t b = 0; b < pattern->count; b++)
        add_entry(self, rng, (npn_shared_entry){k, pattern->blocks[b]});
}

void npn_entries_close(npn_entries *self, npn_rng *rng, const double *values)
{
    const size_t m = self->regression.count;
    double *image = self->rows[m];

    self->regression.kernels->combine(image, (const double *const *)self->rows, values, m, 0,
                                      self->groups * self->width);
    for (size_t g = 0; g < self->groups; g++) {
        for (size_t place = 0; place < m; place++)
            if (npn_has_group(self->list[place].block, g))
                npn_precision_put_entry(self->precisions[g], self->list[place].variable,
                                        self->factors[g] * values[place]);
        npn_precision_close_column(self->precisions[g], rng, image + g * self->width);
    }
}
