#include "check/anova.h"

npn_status npn_anova_begin(npn_anova *self, npn_exam *exam, npn_sample *sample)
{
    const size_t n = sample->n;

    *self = (npn_anova){.exam = exam, .sample = sample};
    self->labels = NPN_NEW(&exam->arena, double, n);
    self->classes = NPN_NEW(&exam->arena, size_t, n);
    self->cells = NPN_NEW(&exam->arena, size_t, n);
    self->entries = NPN_NEW(&exam->arena, npn_item, 2 * n);
    self->pool_sums = NPN_NEW(&exam->arena, double, n);
    self->pool_sizes = NPN_NEW(&exam->arena, double, n);
    self->effects = NPN_NEW(&exam->arena, npn_column_effect, sample->p);
    return exam->arena.failed ? NPN_OUT_OF_MEMORY() : NPN_OK;
}

bool npn_anova_classify(npn_anova *self)
{
    const size_t n = self->sample->n;
    size_t count = 0, levels = 0;

    for (size_t i = 0; i < n; i++) {
        self->entries[count] = (npn_item){self->labels[i], i};
        count += isnan(self->entries[count].value) ? 0 : 1;
    }
    npn_sort_items(self->entries, count);
    for (size_t k = 0; k < count; k++)
        levels += k == 0 || self->entries[k].value != self->entries[k - 1].value;
    for (size_t i = 0; i < n; i++)
        self->classes[i] = levels;
    for (size_t k = 0, level = 0; k < count; k++) {
        level += k > 0 && self->entries[k].value != self->entries[k - 1].value;
        self->classes[self->entries[k].index] = level;
    }
    self->class_count = levels + 1;
    return levels >= 2 && 10 * levels <= 9 * count;
}

/* The sum of squares of the best curve that rises with `sign`, by pooling adjacent violators. */
static double monotone_squares(npn_anova *self, double sign)
{
    double *sums = self->pool_sums, *sizes = self->pool_sizes, squares = 0;
    size_t pools = 0;

    for (size_t c = 0; c + 1 < self->class_count; c++) {
        double sum = sign * self->sample->class_sums[c], size = self->sample->class_sizes[c];
        if (size == 0)
            continue;
        for (; pools > 0 && sums[pools - 1] * size > sum * sizes[pools - 1]; pools--) {
            sum += sums[pools - 1];
            size += sizes[pools - 1];
        }
        sums[pools] = sum;
        sizes[pools++] = size;
    }
    for (size_t k = 0; k < pools; k++)
        squares += sums[k] * sums[k] / sizes[k];
    return squares;
}

typedef struct spread {
    double squares; /* of the classes' means, over the rows */
    double classes; /* that have a value */
} spread;

/* Of a column, among the first `counted` of `count` classes. */
static spread spread_of(npn_sample *sample, size_t column, const size_t *classes, size_t count,
                        size_t counted)
{
    spread found = {0};

    npn_sample_tally(sample, column, classes, count);
    for (size_t c = 0; c < counted; c++) {
        if (sample->class_sizes[c] > 0) {
            found.squares += sample->class_sums[c] * sample->class_sums[c] / sample->class_sizes[c];
            found.classes++;
        }
    }
    return found;
}

static npn_column_effect effect_of(npn_sample_column column, spread found)
{
    return npn_effect_of(found.squares / column.count, found.classes - 1, column.freedom);
}

npn_table_effect npn_anova_judge(npn_anova *self, size_t tries)
{
    npn_sample *sample = self->sample;
    const size_t count = self->class_count;

    for (size_t j = 0; j < sample->p; j++)
        self->effects[j] =
            effect_of(sample->columns[j], spread_of(sample, j, self->classes, count, count));
    return npn_judge_effects(self->exam, sample, self->effects, (double)tries);
}

/* For independent rows, the mean square among a class's stretches is that of the rows about its
 * mean. If it is k times as large, the rows are worth a kth as much. And all that the classes
 * explain may lie at one frequency, which has only two degrees of freedom. */
npn_table_effect npn_anova_judge_series(npn_anova *self, size_t stretches, size_t tries)
{
    npn_sample *sample = self->sample;
    const size_t count = self->class_count, cell_count = count * stretches;

    for (size_t i = 0; i < sample->n; i++)
        self->cells[i] = self->classes[i] * stretches + npn_spaced(i, sample->n, stretches);
    for (size_t j = 0; j < sample->p; j++) {
        const npn_sample_column column = sample->columns[j];
        const spread whole = spread_of(sample, j, self->classes, count, count);
        const spread cut = spread_of(sample, j, self->cells, cell_count, cell_count);
        const double among = (cut.squares - whole.squares) / fmax(cut.classes - whole.classes, 1);
        const double share = whole.squares / column.count;
        const double k = fmax(among / fmax(1 - share, 1e-9), 1);
        const double scale = 2 / fmax(whole.classes - 1, 2);
        self->effects[j] =
            npn_effect_of(share, fmin(whole.classes - 1, 2), scale * column.freedom / k);
    }
    return npn_judge_effects(self->exam, sample, self->effects, (double)tries);
}

npn_table_effect npn_anova_judge_node(npn_anova *self, size_t tries)
{
    npn_sample *sample = self->sample;

    for (size_t j = 0; j < sample->p; j++) {
        spread found =
            spread_of(sample, j, self->classes, self->class_count, self->class_count - 1);
        if (effect_of(sample->columns[j], found).z_score >= 0)
            found.squares -= fmax(monotone_squares(self, 1), monotone_squares(self, -1));
        self->effects[j] = effect_of(sample->columns[j], found);
    }
    return npn_judge_effects(self->exam, sample, self->effects, (double)tries);
}
