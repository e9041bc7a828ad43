/* A column of labels that explains the others: a batch, a site, a subject. It is one of words that
 * was set aside, or a node or a covariate whose numbers are only names. */
#include "check/anova.h"
#include "check/looks.h"

#include <string.h>

enum {
    MANY_LABELS = 15, /* from here on they are better taken as subjects than as a covariate */
    END_NODES = 64, /* what describes the rows of a wide table is among its first or last columns */
    MOST_WARNINGS = 4
};

typedef struct candidate {
    const npn_descriptor *words; /* or NULL */
    size_t column;               /* or NPN_NO_INDEX */
    double total;                /* of its shares; 0 once it is ruled out */
} candidate;

static double label_of(const npn_exam *exam, const candidate *label, size_t source)
{
    if (source == NPN_NO_INDEX)
        return NAN;
    if (label->words == NULL)
        return npn_exam_cell(exam, source, label->column);
    const size_t code = npn_descriptor_codes(label->words)[source];
    return code == NPN_NO_INDEX ? NAN : (double)code;
}

/* Numbers that are only names are used alike, whatever their size, but a count thins out towards
 * its top. There, in the highest quarter of its values, each has under a third of the rows that the
 * average value has, or most have a single row. */
static bool thins_out(const npn_anova *self)
{
    const size_t levels = self->class_count - 1, top = (levels + 3) / 4;
    size_t rows = 0, top_rows = 0;

    for (size_t i = 0; i < self->sample->n; i++) {
        rows += self->classes[i] < levels;
        top_rows += self->classes[i] < levels && self->classes[i] >= levels - top;
    }
    return 3 * top_rows * levels < rows * top || 2 * top_rows < 3 * top;
}

/* A few categories may be numbered from the commonest down, so those thin out too. */
static bool may_be_names(const npn_anova *self, size_t column)
{
    const bool many = self->class_count > MANY_LABELS;

    if (self->class_count <= 3)
        return false;
    if (column >= self->exam->p)
        return !many;
    return !((many || npn_holds_counts(self->exam)) && thins_out(self));
}

static npn_table_effect analyse(npn_anova *self, const candidate *label, size_t tries)
{
    for (size_t i = 0; i < self->sample->n; i++)
        self->labels[i] = label_of(self->exam, label, self->sample->sources[i]);
    if (!npn_anova_classify(self) || (label->words == NULL && !may_be_names(self, label->column)))
        return (npn_table_effect){0};
    return label->column < self->exam->p ? npn_anova_judge_node(self, tries)
                                         : npn_anova_judge(self, tries);
}

/* Whether the labels only cut a series into stretches, as days do: the last row of one then still
 * goes with the first of the next. */
static bool cuts_a_series(const npn_anova *self)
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

static npn_status warn(npn_exam *exam, const candidate *label, npn_table_effect found,
                       bool subjects)
{
    const bool words = label->words != NULL;
    const char *name =
        words ? npn_descriptor_name(label->words) : exam->profiles[label->column].name;
    const npn_phrase moved = npn_name_columns(exam, exam->blamed, found.count);
    const char *option = "covariates", *value = name;
    const char *advice = "if they are unordered, make it a nominal covariate";

    if (subjects) {
        option = "subject";
        advice = "rows that share one are not independent, so give it as the subject";
    } else if (words) {
        advice = "to see what holds within them, make it a covariate, or compare them as groups";
    } else if (label->column >= exam->p) {
        option = "kind";
        value = npn_as_nominal(exam, name);
        advice = "a covariate in numbers takes out only a straight line, so make it nominal";
    }
    return npn_warnings_add(
        exam->warnings, subjects ? NPN_WARNING_CLUSTERED_ROWS : NPN_WARNING_BATCH, option, value,
        exam->blamed, found.count,
        "the %s of \"%s\"%s explain %d%% of the variance of %s, and so join them; %s",
        words ? "labels" : "values", name, words ? "" : ", taken as mere labels,",
        npn_percent(found.share), moved.text, advice);
}

static size_t list_candidates(const npn_exam *exam, candidate *candidates)
{
    size_t count = 0;

    for (const npn_descriptor *words = npn_data_part(exam->data, NPN_PART_LABELS); words != NULL;
         words = npn_descriptor_next(words), count++)
        if (candidates != NULL)
            candidates[count] = (candidate){words, NPN_NO_INDEX, INFINITY};
    for (size_t d = 0; d < exam->column_count; d++) {
        if (!npn_is_whole(&exam->profiles[d]) || (d >= END_NODES && d + END_NODES < exam->p))
            continue;
        if (candidates != NULL)
            candidates[count] = (candidate){NULL, d, INFINITY};
        count++;
    }
    return count;
}

/* The one that explains most, or NULL. Those that explain nothing are not tried again. */
static candidate *find_strongest(npn_anova *self, candidate *candidates, size_t count)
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
    const size_t count = list_candidates(exam, NULL);
    bool has_subjects = npn_data_part(exam->data, NPN_PART_SUBJECTS) != NULL;
    candidate *candidates = NPN_NEW(&exam->arena, candidate, count);
    npn_anova self;

    NPN_TRY(npn_anova_begin(&self, exam, sample));
    (void)list_candidates(exam, candidates);
    for (size_t warned = 0; warned < MOST_WARNINGS && sample->p > 0; warned++) {
        candidate *label = find_strongest(&self, candidates, count);
        if (label == NULL)
            break;
        const npn_table_effect found = analyse(&self, label, count);
        const bool subjects = !has_subjects && self.class_count > MANY_LABELS;
        NPN_TRY(warn(exam, label, found, subjects));
        label->total = 0;
        has_subjects |= subjects;
        npn_sample_drop(sample, label->column);
        if (subjects && sample->p > 0 && cuts_a_series(&self))
            break; /* and leave the autocorrelation to be found */
        if (subjects)
            npn_sample_cluster(sample, self.classes, self.class_count);
        else
            npn_sample_centre(sample, self.classes, self.class_count);
    }
    return NPN_OK;
}
