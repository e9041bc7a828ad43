/* A column of labels that explains the others: a batch, a site, a subject. It is one of words that
 * was set aside, or a node whose numbers are only names.
 *
 * Each column has an analysis of variance. The model lets a column rise or fall with a node, so of
 * a node's levels only what no monotone curve explains is counted. */
#include "check/effect.h"
#include "check/looks.h"
#include "core/sort.h"

#include <string.h>

enum {
    MANY_LABELS = 15, /* from here on they are better taken as subjects than as a covariate */
    END_NODES = 64, /* what describes the rows of a wide table is among its first or last columns */
    MOST_WARNINGS = 4
};

typedef struct candidate {
    const npn_descriptor *words; /* or NULL */
    size_t node;                 /* or NPN_NO_INDEX */
    double total;                /* of its shares; 0 once it is ruled out */
} candidate;

typedef struct analysis {
    npn_exam *exam;
    npn_sample *sample;
    npn_item *entries;
    size_t class_count, *classes; /* in the order of the values; the last holds the empty cells */
    double *pool_sums, *pool_sizes;
    npn_column_effect *effects;
} analysis;

static double label_of(const npn_exam *exam, const candidate *label, size_t source)
{
    if (source == NPN_NO_INDEX)
        return NAN;
    if (label->words == NULL)
        return npn_exam_cell(exam, source, label->node);
    const size_t code = npn_descriptor_codes(label->words)[source];
    return code == NPN_NO_INDEX ? NAN : (double)code;
}

/* False if the labels are too few or too many to tell anything. */
static bool classify(analysis *self, const candidate *label)
{
    const size_t n = self->sample->n;
    size_t count = 0, levels = 0;

    for (size_t i = 0; i < n; i++) {
        self->entries[count] = (npn_item){label_of(self->exam, label, self->sample->sources[i]), i};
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
    return levels >= (label->words != NULL ? 2 : 3) && 10 * levels <= 9 * count;
}

/* The sum of squares of the best curve that rises with `sign`, by pooling adjacent violators. */
static double monotone_squares(analysis *self, double sign)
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

static npn_column_effect analyse_column(analysis *self, const candidate *label, size_t j)
{
    npn_sample *sample = self->sample;
    const npn_sample_column column = sample->columns[j];
    double squares = 0, classes = 0;

    npn_sample_tally(sample, j, self->classes, self->class_count);
    for (size_t c = 0; c < self->class_count - (label->words == NULL); c++) {
        if (sample->class_sizes[c] > 0) {
            squares += sample->class_sums[c] * sample->class_sums[c] / sample->class_sizes[c];
            classes++;
        }
    }
    const npn_column_effect whole =
        npn_effect_of(squares / column.count, classes - 1, column.freedom);
    if (label->words != NULL || whole.z_score < 0)
        return whole;
    squares -= fmax(monotone_squares(self, 1), monotone_squares(self, -1));
    return npn_effect_of(squares / column.count, classes - 1, column.freedom);
}

static npn_table_effect analyse(analysis *self, const candidate *label, size_t tries)
{
    if (!classify(self, label))
        return (npn_table_effect){0};
    for (size_t j = 0; j < self->sample->p; j++)
        self->effects[j] = analyse_column(self, label, j);
    return npn_judge_effects(self->exam, self->sample, self->effects, (double)tries);
}

/* Whether the labels only cut a series into stretches, as days do: the last row of one then still
 * goes with the first of the next. */
static bool cuts_a_series(const analysis *self)
{
    const npn_sample *sample = self->sample;
    double z_score = 0;

    for (size_t j = 0; j < sample->p; j++) {
        const double *scores = npn_sample_scores(sample, j), *seen = npn_sample_seen(sample, j);
        double products = 0, squares = 1e-9, pairs = 0;
        for (size_t i = 1; i < sample->n; i++) {
            if (sample->history[i] == 0 || self->classes[i] == self->classes[i - 1] ||
                seen[i] * seen[i - 1] == 0)
                continue;
            products += scores[i] * scores[i - 1];
            squares += (scores[i] * scores[i] + scores[i - 1] * scores[i - 1]) / 2;
            pairs++;
        }
        z_score += products / squares * sqrt(pairs);
    }
    return npn_sum_is_significant(sample, z_score, 1);
}

static npn_status warn(analysis *self, const candidate *label, npn_table_effect found,
                       bool subjects)
{
    npn_exam *exam = self->exam;
    const bool words = label->words != NULL;
    const char *name =
        words ? npn_descriptor_name(label->words) : npn_data_name(exam->data, label->node);
    const npn_phrase moved = npn_name_columns(exam, exam->blamed, found.count);
    const char *advice =
        words ? "to see what holds within them, make it a covariate, or compare them as groups"
              : "if they are unordered, make it a nominal covariate";

    return npn_warnings_add(
        exam->warnings, subjects ? NPN_WARNING_CLUSTERED_ROWS : NPN_WARNING_BATCH,
        subjects ? "subject" : "covariates", name, exam->blamed, found.count,
        "the %s of \"%s\"%s explain %d%% of the variance of %s, and so join them; %s",
        words ? "labels" : "values", name, words ? "" : ", taken as mere labels,",
        npn_percent(found.share), moved.text,
        subjects ? "rows that share one are not independent, so give it as the subject" : advice);
}

static size_t list_candidates(const npn_exam *exam, candidate *candidates)
{
    size_t count = 0;

    for (const npn_descriptor *words = npn_data_part(exam->data, NPN_PART_LABELS); words != NULL;
         words = npn_descriptor_next(words), count++)
        if (candidates != NULL)
            candidates[count] = (candidate){words, NPN_NO_INDEX, INFINITY};
    for (size_t d = 0; d < exam->p; d++) {
        if (!npn_is_whole(&exam->profiles[d]) || (d >= END_NODES && d + END_NODES < exam->p))
            continue;
        if (candidates != NULL)
            candidates[count] = (candidate){NULL, d, INFINITY};
        count++;
    }
    return count;
}

/* The one that explains most, or NULL. Those that explain nothing are not tried again. */
static candidate *find_strongest(analysis *self, candidate *candidates, size_t count)
{
    candidate *best = NULL;

    for (candidate *label = candidates; label < candidates + count; label++) {
        if (label->total == 0)
            continue;
        const npn_table_effect found = analyse(self, label, count);
        label->total = found.count > 0 ? fmax(found.total, 1e-9) : 0;
        if (label->total > 0 && (best == NULL || label->total > best->total))
            best = label;
    }
    return best;
}

npn_status npn_look_for_labels(npn_exam *exam, npn_sample *sample)
{
    const size_t count = list_candidates(exam, NULL), n = sample->n;
    bool has_subjects = npn_data_part(exam->data, NPN_PART_SUBJECTS) != NULL;
    candidate *candidates = NPN_NEW(&exam->arena, candidate, count);
    analysis self = {.exam = exam, .sample = sample};

    self.entries = NPN_NEW(&exam->arena, npn_item, 2 * n);
    self.classes = NPN_NEW(&exam->arena, size_t, n);
    self.pool_sums = NPN_NEW(&exam->arena, double, n);
    self.pool_sizes = NPN_NEW(&exam->arena, double, n);
    self.effects = NPN_NEW(&exam->arena, npn_column_effect, sample->p);
    if (exam->arena.failed)
        return NPN_OUT_OF_MEMORY();

    (void)list_candidates(exam, candidates);
    for (size_t warned = 0; warned < MOST_WARNINGS && sample->p > 0; warned++) {
        candidate *label = find_strongest(&self, candidates, count);
        if (label == NULL)
            break;
        const npn_table_effect found = analyse(&self, label, count);
        const bool subjects = !has_subjects && self.class_count > MANY_LABELS;
        NPN_TRY(warn(&self, label, found, subjects));
        label->total = 0;
        has_subjects |= subjects;
        npn_sample_drop(sample, label->node);
        if (subjects && sample->p > 0 && cuts_a_series(&self))
            break; /* and leave the autocorrelation to be found */
        if (subjects)
            npn_sample_cluster(sample, self.classes, self.class_count);
        else
            npn_sample_centre(sample, self.classes, self.class_count);
    }
    return NPN_OK;
}
