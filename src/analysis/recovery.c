/* What a study of some size would find, if the selected graph were the truth. */
#include <npn/fit.h>

#include "analysis/refit.h"
#include "analysis/selected.h"
#include "analysis/statistics.h"
#include "predict/synthesise.h"

#include <gsl/gsl_statistics_double.h>
#include <math.h>
#include <stdio.h>

enum {
    FIGURES = NPN_RECOVERY_CONVERGED + 1,
    MOST_REPLICATES = 100000,
    LABEL_SIZE = 24
};

typedef struct study {
    npn_arena arena;
    const npn_result *result;
    npn_estimate estimate;
    npn_options *options;
    npn_rng rng;
    size_t n, p, groups;

    double *omegas;                     /* the truth, group after group */
    double edges;                       /* the sum of their credits */
    double *true_strengths, *strengths; /* groups × p */

    /* The present table. */
    double *values, *times;
    size_t *row_groups, *row_subjects;
    const char **labels;
    char *numerals; /* room for a label in each row */
} study;

/* A true edge counts by its probability in the result. The doubtful ones are weak and often false,
 * and in full they would make every study look insensitive. */
static double credit(const study *self, size_t group, size_t j, size_t k)
{
    const npn_result *view = npn_result_group(self->result, group);
    const size_t pair = npn_pair_at(npn_result_shape(view, NPN_NETWORK_MAIN), j, k);

    if (self->omegas[(group * self->p + j) * self->p + k] == 0)
        return 0;
    return npn_result_probability(view, NPN_NETWORK_MAIN, pair);
}

static npn_status find_truth(study *self, size_t group)
{
    const size_t p = self->p;
    double *omega = self->omegas + group * p * p;

    NPN_TRY(npn_estimate_entries(self->estimate, npn_result_group(self->result, group),
                                 NPN_NETWORK_MAIN, omega));
    for (size_t j = 0; j < p; j++)
        for (size_t k = 0; k < p; k++) {
            const double size = fabs(omega[j * p + k]) / sqrt(omega[j * p + j] * omega[k * p + k]);
            self->true_strengths[group * p + j] += k != j ? size : 0;
            self->edges += k < j ? credit(self, group, j, k) : 0;
        }
    return NPN_OK;
}

/* Numerals are ordered as numbers, so the groups keep their order. */
static const char *const *labels_of(study *self, const size_t *numbers)
{
    for (size_t i = 0; i < self->n; i++) {
        self->labels[i] = self->numerals + i * LABEL_SIZE;
        (void)snprintf(self->numerals + i * LABEL_SIZE, LABEL_SIZE, "%zu", numbers[i] + 1);
    }
    return self->labels;
}

static npn_status describe_compositions(const study *self, npn_data *data)
{
    npn_arena scratch = {0};
    size_t *columns = NPN_NEW(&scratch, size_t, self->p);
    npn_status status = columns != NULL ? NPN_OK : NPN_OUT_OF_MEMORY();

    for (size_t c = 0; status == NPN_OK && c < npn_result_composition_count(self->result); c++) {
        size_t count = 0;
        for (size_t d = 0; d < self->p; d++)
            if (npn_result_composition(self->result, d) == c)
                columns[count++] = d;
        status = npn_data_add_composition(data, columns, count);
    }
    npn_arena_free(&scratch);
    return status;
}

static npn_status describe_rows(study *self, npn_data *data)
{
    const size_t n = self->n, *groups = self->row_groups, *subjects = self->row_subjects;

    for (size_t j = 0; j < self->p; j++)
        self->labels[j] = npn_result_column_name(self->result, j);
    NPN_TRY(npn_data_set_names(data, self->labels, self->p));
    NPN_TRY(describe_compositions(self, data));
    if (npn_result_has_term(self->result, NPN_TERM_GROUPS))
        NPN_TRY(npn_data_set_groups(data, "group", labels_of(self, groups), n));
    if (npn_result_has_term(self->result, NPN_TERM_SUBJECTS))
        NPN_TRY(npn_data_set_subjects(data, "subject", labels_of(self, subjects), n));
    if (!npn_result_has_term(self->result, NPN_TERM_TIME))
        return NPN_OK;
    for (size_t i = 1; i < n; i++) {
        const bool continues = groups[i] == groups[i - 1] && subjects[i] == subjects[i - 1];
        self->times[i] = continues ? self->times[i - 1] + 1 : 0;
    }
    return npn_data_set_times(data, "time", self->times, n, 1, NPN_CLOCK_COUNT);
}

static npn_status draw_and_fit(study *self, npn_result **fit)
{
    const npn_synthesis synthesis = {self->result, self->estimate, &self->rng, false};
    npn_data *data = NULL;

    NPN_TRY(npn_synthesise_study(synthesis, self->n, self->values, self->row_groups,
                                 self->row_subjects));
    NPN_TRY(npn_options_set_seed(self->options, npn_draw_index(&self->rng, UINT32_MAX)));
    NPN_TRY(npn_data_create(self->values, self->n, self->p, self->p, 1, &data));
    npn_status status = describe_rows(self, data);
    if (status == NPN_OK)
        status = npn_fit(data, self->options, fit);
    npn_data_destroy(data);
    if (status == NPN_ERROR_DATA)
        return NPN_FAIL(status, "a synthetic study of %zu rows is too small to fit: %s", self->n,
                        npn_error_message());
    return status;
}

/* One of `replicates` values of each figure. */
static npn_status score(study *self, const npn_result *fit, npn_arena *scratch, double *figures,
                        size_t replicates)
{
    const size_t p = self->p, nodes = self->groups * p;
    double found = 0, wrong = 0, right = 0, squares = 0;

    if (npn_result_group_count(fit) != self->groups)
        return NPN_FAIL(NPN_ERROR_DATA, "a synthetic study of %zu rows leaves a group empty",
                        self->n);
    for (size_t g = 0; g < self->groups; g++) {
        const npn_result *group = npn_result_group(fit, g);
        npn_links edges;
        NPN_TRY(
            npn_selected_links(group, self->estimate.rule, self->estimate.bound, scratch, &edges));
        NPN_TRY(npn_result_strengths(group, 0.5, self->strengths + g * p, NULL, NULL, p));
        found += (double)edges.count;
        for (size_t e = 0; e < edges.count; e++) {
            right += credit(self, g, edges.to[e], edges.from[e]);
            wrong += credit(self, g, edges.to[e], edges.from[e]) == 0;
        }
    }
    for (size_t j = 0; j < nodes; j++)
        squares += pow(self->strengths[j] - self->true_strengths[j], 2);

    figures[NPN_RECOVERY_SENSITIVITY * replicates] = fmin(right / self->edges, 1);
    figures[NPN_RECOVERY_FALSE_SHARE * replicates] = wrong / fmax(found, 1);
    figures[NPN_RECOVERY_STRENGTH_CORRELATION * replicates] =
        gsl_stats_correlation(self->strengths, 1, self->true_strengths, 1, nodes);
    figures[NPN_RECOVERY_STRENGTH_RMSE * replicates] = sqrt(squares / (double)nodes);
    figures[NPN_RECOVERY_CONVERGED * replicates] = npn_result_warning(fit) == NULL;
    return NPN_OK;
}

static npn_status replicate(study *self, double *figures, size_t replicates)
{
    npn_result *fit = NULL;
    npn_arena scratch = {0};

    NPN_TRY(draw_and_fit(self, &fit));
    const npn_status status = score(self, fit, &scratch, figures, replicates);
    npn_arena_free(&scratch);
    npn_result_destroy(fit);
    return status;
}

static npn_status simulate(study *self, size_t replicates, double *mean, double *error)
{
    npn_arena *arena = &self->arena;
    const size_t n = self->n, p = self->p;
    double *figures = NPN_NEW(arena, double, (FIGURES * replicates));

    self->omegas = NPN_NEW(arena, double, (self->groups * p * p));
    self->true_strengths = NPN_NEW(arena, double, (self->groups * p));
    self->strengths = NPN_NEW(arena, double, (self->groups * p));
    self->values = NPN_NEW(arena, double, (n * p));
    self->times = NPN_NEW(arena, double, n);
    self->row_groups = NPN_NEW(arena, size_t, n);
    self->row_subjects = NPN_NEW(arena, size_t, n);
    self->labels = NPN_NEW(arena, const char *, n > p ? n : p);
    self->numerals = NPN_NEW(arena, char, (n * LABEL_SIZE));
    if (arena->failed)
        return NPN_OUT_OF_MEMORY();

    for (size_t g = 0; g < self->groups; g++)
        NPN_TRY(find_truth(self, g));
    if (self->edges == 0) {
        npn_record("the selected graph has no edge for a study to find; fit more rows, or select "
                   "less probable pairs");
        return npn_suggest_option(NPN_ERROR_STATE, "threshold");
    }
    for (size_t r = 0; r < replicates; r++)
        NPN_TRY(replicate(self, figures + r, replicates));
    for (size_t f = 0; f < FIGURES; f++) {
        mean[f] = gsl_stats_mean(figures + f * replicates, 1, replicates);
        error[f] = gsl_stats_sd(figures + f * replicates, 1, replicates) / sqrt((double)replicates);
    }
    return NPN_OK;
}

npn_status npn_result_recovery(const npn_result *result, npn_rule rule, double bound, size_t rows,
                               size_t replicates, const npn_options *work, double *mean,
                               double *error, size_t length)
{
    NPN_REQUIRE_POINTER(result);
    NPN_REQUIRE_RANGE(rows, NPN_MIN_ROWS, NPN_MAX_ROWS);
    NPN_REQUIRE_RANGE(replicates, 2, MOST_REPLICATES);
    NPN_REQUIRE_BUFFER(mean, length, FIGURES);
    NPN_REQUIRE_POINTER(error);
    study self = {.result = result,
                  .estimate = {NPN_ESTIMATE_SELECTED, rule, bound, .fixed_covariates = true},
                  .n = rows,
                  .p = npn_result_column_count(result),
                  .groups = npn_result_group_count(result)};

    /* Each size has a stream of its own, so its figures do not depend on which others are asked. */
    npn_rng_seed(&self.rng, npn_seed_of_work(work), NPN_ANALYSIS_STREAM - rows);
    NPN_TRY(npn_refit_options(result, work, &self.options));
    const npn_status status = simulate(&self, replicates, mean, error);
    npn_options_destroy(self.options);
    npn_arena_free(&self.arena);
    return status;
}
