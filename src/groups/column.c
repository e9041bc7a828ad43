/* One column's step in all groups at once.
 *
 * Given the rest of each Ω, every group's column is a normal regression, as precision/column.h
 * describes. Side by side they are one regression with a block diagonal Gram matrix, in which an
 * entry that several groups share is the coefficient of the sum of their variables, each times its
 * group's factor. So the whole column still integrates out while each of its pairs chooses a
 * pattern. */
#include "groups/state.h"

#include <string.h>

void npn_groups_allocate_column(npn_groups *self)
{
    struct npn_joint_column *column = &self->column;
    npn_arena *arena = &self->arena;
    const size_t width = npn_padded(self->p), length = self->count * width;

    column->width = width;
    column->length = length;
    column->stride = npn_stride(length);
    npn_regression_allocate(&column->regression, arena, length);
    column->factor = NPN_NEW(arena, double, (length * column->stride));
    column->sum = npn_combination_allocate(arena, length + 1);
    column->entries = NPN_NEW(arena, npn_shared_entry, length);
    column->values = NPN_NEW(arena, double, length);
    column->precision = NPN_NEW(arena, double, width);
    column->gram_row = NPN_NEW(arena, double, length);
    column->image = NPN_NEW(arena, double, length);
    column->overlaps = NPN_NEW(arena, double, (self->count * length));
    column->basis = NPN_NEW(arena, double, (self->count * length));
}

/* Takes from `vector` its part along a `unit` vector. */
static void project_out(double *vector, const double *unit, size_t count)
{
    const double part = npn_dot(vector, unit, count);

    for (size_t i = 0; i < count; i++)
        vector[i] -= part * unit[i];
}

/* Dropping variable k's entries would take from V its part along their columns of W. This does so
 * to the overlaps alone, with a basis of those columns by Gram and Schmidt. */
static void leave_out(npn_groups *self, size_t k)
{
    struct npn_joint_column *column = &self->column;
    const size_t m = column->regression.count;
    double *unit = column->basis;

    for (size_t place = 0; place < m; place++) {
        if (column->entries[place].variable != k)
            continue;
        for (size_t i = 0; i < m; i++)
            unit[i] = i < place ? 0 : column->regression.root_rows[i][place];
        for (const double *earlier = column->basis; earlier < unit; earlier += m)
            project_out(unit, earlier, m);
        const double scale = 1 / sqrt(npn_dot(unit, unit, m));
        for (size_t i = 0; i < m; i++)
            unit[i] *= scale;
        for (size_t g = 0; g < self->count; g++)
            project_out(column->overlaps + g * m, unit, m);
        unit += m;
    }
}

/* The likelihood of further entries for variable k, with those in the regression integrated out;
 * or if `anew`, of entries in the place of its own. */
static void find_likelihood(npn_groups *self, size_t k, bool anew, npn_pair_likelihood *likelihood)
{
    const struct npn_joint_column *column = &self->column;
    const size_t m = column->regression.count;
    const double *whitened = column->regression.whitened;

    for (size_t g = 0; g < self->count; g++)
        for (size_t i = 0; i < m; i++)
            column->overlaps[g * m + i] =
                self->factors[g] * column->factor[i * column->stride + g * column->width + k];
    if (anew)
        leave_out(self, k);
    for (size_t g = 0; g < self->count; g++) {
        const npn_open_column *open = &column->open[g];
        const double *overlaps = column->overlaps + g * m;
        for (size_t h = 0; h <= g; h++)
            likelihood->precision[g][h] = likelihood->precision[h][g] =
                -npn_dot(overlaps, column->overlaps + h * m, m);
        likelihood->precision[g][g] +=
            self->factors[g] * self->factors[g] * open->rate * open->diagonal[k];
        likelihood->residual[g] =
            self->factors[g] * open->scatter[k] - npn_dot(overlaps, whitened, m);
    }
}

/* out = the terms listed so far, and `scale` times V′ times a vector by place. */
static void combine_factor(struct npn_joint_column *column, double scale, const double *vector,
                           double *out)
{
    npn_combination *sum = &column->sum;

    for (size_t i = 0; i < column->regression.count; i++)
        npn_combination_add(sum, scale * vector[i], column->factor + i * column->stride);
    column->regression.kernels->combine(out, sum->rows, sum->weights, sum->count, 0,
                                        column->length);
    sum->count = 0;
}

static void add_entry(npn_groups *self, npn_rng *rng, size_t k, npn_group_set block)
{
    struct npn_joint_column *column = &self->column;
    const size_t m = column->regression.count;
    double *overlaps = column->basis;
    npn_pair_likelihood likelihood;

    find_likelihood(self, k, false, &likelihood);
    const double pivot = npn_max(npn_block_precision(&likelihood, block, block), 0);
    const double scale = 1 / sqrt(pivot + column->precision[k]);
    memset(overlaps, 0, m * sizeof *overlaps);
    for (size_t g = 0; g < self->count; g++) {
        double *row = column->gram_row + g * column->width;
        if (!npn_has_group(block, g)) {
            memset(row, 0, column->width * sizeof *row);
            continue;
        }
        npn_precision_gram_row(self->precisions[g], k, self->factors[g], row);
        for (size_t i = 0; i < m; i++)
            overlaps[i] += column->overlaps[g * m + i];
    }
    column->regression.standard[m] = npn_draw_normal(rng);
    column->entries[m] = (npn_shared_entry){k, block};
    npn_combination_add(&column->sum, scale, column->gram_row);
    combine_factor(column, -scale, overlaps, column->factor + m * column->stride);
    npn_regression_add(&column->regression, overlaps, scale,
                       npn_block_residual(&likelihood, block));
}

static void add_entries(npn_groups *self, npn_rng *rng, size_t k)
{
    const npn_pattern *pattern = &self->patterns[npn_pair_of(self->column.index, k)];

    for (size_t b = 0; b < pattern->count; b++)
        add_entry(self, rng, k, pattern->blocks[b]);
}

static void drop_entries(npn_groups *self, size_t k)
{
    struct npn_joint_column *column = &self->column;

    for (size_t place = column->regression.count; place-- > 0;)
        if (column->entries[place].variable == k) {
            npn_regression_drop(&column->regression, place);
            npn_regression_follow_drop(&column->regression, place, column->factor, column->stride,
                                       column->length);
            memmove(column->entries + place, column->entries + place + 1,
                    (column->regression.count - place) * sizeof *column->entries);
        }
}

/* Adds a turn's probabilities to the sums, as a `share` of this column's visit to the pair. A sweep
 * visits it from both of its columns. */
static void record(npn_groups *self, size_t k, const npn_pair_prior *prior,
                   const npn_choices *choices, double share)
{
    double *sums = npn_groups_sums(self, npn_pair_of(self->column.index, k));
    double chances[NPN_AGREEMENTS] = {0};

    for (size_t c = 0; c < choices->count; c++) {
        const npn_pattern *pattern = &choices->patterns[c];
        const npn_agreement agreement = npn_pattern_agreement(pattern, prior->scope);
        const double chance = share * choices->probabilities[c];
        chances[agreement] += chance;
        for (npn_group_set set = npn_pattern_holders(pattern); set != 0;
             set = npn_later_groups(set))
            self->column.open[npn_first_group(set)].probabilities[k] += chance;
        if (agreement != NPN_DIFFERENT)
            continue;
        for (npn_group_set set = npn_pattern_departures(pattern, prior->scope); set != 0;
             set = npn_later_groups(set))
            sums[NPN_SUM_DEPARTURES + npn_first_group(set)] += chance / 2;
    }
    const double absent =
        prior->scope.forced ? 0 : chances[NPN_ABSENT] / prior->weights[NPN_ABSENT];
    const double equal = chances[NPN_EQUAL] / prior->weights[NPN_EQUAL];
    sums[NPN_SUM_DIFFERING] += chances[NPN_DIFFERENT] / 2;
    sums[NPN_SUM_REFERENCE] += prior->weights[NPN_DIFFERENT] * npn_max(absent, equal) / 2;
}

/* A pair's two visits in a sweep share the groups' turns: every second group, from the first or the
 * second. A lone group has both. */
static size_t list_turns(npn_group_set groups, bool second_visit, size_t *turns)
{
    size_t count = 0;

    if (second_visit && npn_later_groups(groups) != 0)
        groups = npn_later_groups(groups);
    for (; groups != 0; groups = npn_later_groups(npn_later_groups(groups)))
        turns[count++] = npn_first_group(groups);
    return count;
}

static void visit_pair(npn_groups *self, npn_rng *rng, size_t k)
{
    const size_t j = self->column.index;
    npn_pattern *pattern = &self->patterns[npn_pair_of(j, k)], chosen = *pattern;
    const npn_pair_prior prior = npn_groups_take_pair(self, j, k, self->column.precision[k]);
    size_t turns[NPN_MAX_GROUPS];
    const size_t count = list_turns(prior.scope.groups, k < j, turns);
    npn_pair_likelihood likelihood;
    npn_choices choices;

    find_likelihood(self, k, pattern->count > 0, &likelihood);
    for (size_t turn = 0; turn < count; turn++) {
        npn_list_choices(&chosen, turns[turn], &prior, &likelihood, &choices);
        record(self, k, &prior, &choices, 1 / (double)count);
        chosen = *npn_pick_choice(&choices, npn_draw_uniform(rng));
    }
    if (!npn_same_pattern(&chosen, pattern)) {
        drop_entries(self, k);
        *pattern = chosen;
        add_entries(self, rng, k);
    }
    npn_groups_return_pair(self, j, k, &prior);
}

/* Draws each τ², and notes the present entries in the order in which they will be added. */
static void read_column(npn_groups *self, npn_rng *rng, size_t j)
{
    struct npn_joint_column *column = &self->column;
    size_t place = 0;

    column->index = j;
    npn_draw_gammas(rng, self->learned->slab_shape, 1 / self->learned->slab_scale,
                    column->precision, self->p);
    for (size_t k = 0; k < self->p; k++) {
        if (k == j)
            continue;
        const npn_pattern *pattern = &self->patterns[npn_pair_of(j, k)];
        if (pattern->count > 0)
            column->precision[k] = npn_groups_draw_slab(self, rng, j, k);
        for (size_t b = 0; b < pattern->count; b++)
            column->values[place++] = npn_block_entry(self, pattern->blocks[b], j, k);
    }
}

static void write_column(npn_groups *self, npn_rng *rng)
{
    const struct npn_joint_column *column = &self->column;

    for (size_t g = 0; g < self->count; g++) {
        for (size_t place = 0; place < column->regression.count; place++)
            if (npn_has_group(column->entries[place].block, g))
                npn_precision_put_entry(self->precisions[g], column->entries[place].variable,
                                        self->factors[g] * column->values[place]);
        npn_precision_close_column(self->precisions[g], rng, column->image + g * column->width);
    }
}

void npn_groups_draw_column(void *groups, npn_rng *rng, size_t j)
{
    npn_groups *self = groups;
    struct npn_joint_column *column = &self->column;
    npn_regression *regression = &column->regression;
    const bool overrelaxed =
        (npn_precision_moves(self->precisions[0]) & NPN_MOVE_OVERRELAXATION) != 0;

    read_column(self, rng, j);
    for (size_t g = 0; g < self->count; g++)
        column->open[g] = npn_precision_open_column(self->precisions[g], j);
    regression->count = 0;
    for (size_t k = 0; k < self->p; k++)
        if (k != j)
            add_entries(self, rng, k);
    npn_regression_hold(regression, column->values);
    for (size_t k = 0; k < self->p; k++)
        if (k != j)
            visit_pair(self, rng, k);
    npn_regression_draw(regression, rng,
                        overrelaxed ? npn_regression_overrelaxation(regression) : 0,
                        column->values);
    combine_factor(column, 1, column->regression.draw, column->image);
    write_column(self, rng);
}
