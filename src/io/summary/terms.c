/* What the summary says of the terms beside the graph, and of how the groups compare. */
#include "io/base/numbers.h"
#include "io/summary/summary.h"
#include "io/view/facts.h"
#include "io/view/graphs.h"
#include "io/view/remarks.h"

#include <npn/comparison.h>

#include <math.h>
#include <stdlib.h>

/* A row is called weighted down below this share of the median weight. */
static const double low_weight = 0.5;

static npn_status describe_groups(npn_lines *lines, const npn_showing *show)
{
    const npn_result *result = show->result;
    npn_lines_add(lines, "", "%zu by %s", npn_result_group_count(result),
                  npn_result_role_name(result, NPN_ROLE_GROUP));
    for (size_t g = 0; g < npn_result_group_count(result); g++)
        npn_lines_add(lines, g == 0 ? ": " : ", ", "%s (%zu rows)",
                      npn_result_group_name(result, g), npn_result_group_size(result, g));
    return NPN_OK;
}

static npn_status describe_subjects(npn_lines *lines, const npn_showing *show)
{
    const size_t count = npn_result_subject_count(show->result);
    npn_lines_add(lines, "", "%zu by %s, with %.1f rows each on average", count,
                  npn_result_role_name(show->result, NPN_ROLE_SUBJECT),
                  (double)npn_result_row_count(show->result) / (double)count);
    if (npn_result_has_subject_lags(show->result))
        npn_lines_add(lines, " ", "and lags of their own");
    return NPN_OK;
}

/* In the largest unit of which it holds at least one. */
static void add_duration(npn_lines *lines, double seconds)
{
    static const struct {
        const char *name;
        double seconds;
    } units[] = {{"day", 86400}, {"hour", 3600}, {"minute", 60}, {"second", 1}};
    size_t k = 0;
    while (k + 1 < NPN_COUNT(units) && seconds < units[k].seconds)
        k++;
    npn_lines_add(lines, " ", "%.3g %s%s", seconds / units[k].seconds, units[k].name,
                  seconds == units[k].seconds ? "" : "s");
}

static npn_status describe_time(npn_lines *lines, const npn_showing *show)
{
    npn_clock clock = NPN_CLOCK_COUNT;
    double step = 0;
    size_t lags = 0, pairs = 0;
    NPN_TRY(npn_result_series(show->result, &clock, &step, &lags, &pairs));

    npn_lines_add(lines, "", "one step of %s is",
                  npn_result_role_name(show->result, NPN_ROLE_TIME));
    if (clock == NPN_CLOCK_COUNT)
        npn_lines_add(lines, " ", "%g", step);
    else
        add_duration(lines, clock == NPN_CLOCK_DATE ? 86400 * step : step);
    npn_lines_add(lines, "; ", "%zu pair%s of rows, %zu lag%s", pairs, npn_plural(pairs), lags,
                  npn_plural(lags));
    return NPN_OK;
}

static bool excludes_zero(double lower, double upper)
{
    return lower > 0 || upper < 0;
}

static npn_status describe_effects(npn_lines *lines, const npn_showing *show)
{
    const size_t count = npn_result_effect_count(show->result) * show->p;
    double *lower = NPN_NEW(show->arena, double, count),
           *upper = NPN_NEW(show->arena, double, count);
    NPN_REQUIRE_MEMORY(show->arena);
    NPN_TRY(npn_result_effects(show->result, show->level, NULL, lower, upper, count));

    size_t clear = 0;
    for (size_t k = 0; k < count; k++)
        clear += excludes_zero(lower[k], upper[k]);
    npn_lines_add(lines, "",
                  "%zu of the covariates' %zu effects %s a %g%% interval that excludes 0", clear,
                  count, clear == 1 ? "has" : "have", 100 * show->level);
    return NPN_OK;
}

static npn_status describe_factors(npn_lines *lines, const npn_showing *show)
{
    double used = NAN, fewest = NAN, most = NAN, share = NAN, least = NAN, greatest = NAN;
    NPN_TRY(npn_result_term_figure(show->result, NPN_TERM_FACTORS_USED, show->level, &used, &fewest,
                                   &most));
    NPN_TRY(npn_result_term_figure(show->result, NPN_TERM_FACTOR_SHARE, show->level, &share, &least,
                                   &greatest));
    npn_lines_add(lines, "", "%.1f factors used (%.0f to %.0f) with room for %zu", used, fewest,
                  most, npn_result_factor_room(show->result));
    npn_lines_add(lines, "; ", "they explain %.0f%% of the variance (%.0f to %.0f%%)", 100 * share,
                  100 * least, 100 * greatest);
    return NPN_OK;
}

static npn_status describe_depth(npn_lines *lines, const npn_showing *show)
{
    for (size_t k = 0; k < npn_result_composition_count(show->result); k++) {
        size_t count = 0, first = 0;
        for (size_t d = show->p; d-- > 0;)
            if (npn_result_composition(show->result, d) == k) {
                first = d;
                count++;
            }
        if (count == show->p)
            npn_lines_add(lines, "", "each row has its own, so only the ratios within a row count");
        else
            npn_lines_add(lines, k > 0 ? "; " : "", "%s for %s and %zu other column%s",
                          k > 0 ? "one" : "each row has one",
                          npn_result_column_name(show->result, first), count - 1,
                          npn_plural(count - 1));
    }
    return NPN_OK;
}

static npn_status describe_weights(npn_lines *lines, const npn_showing *show)
{
    npn_lines_add(lines, "", "by %s; the %zu rows have an effective size of %zu",
                  npn_result_role_name(show->result, NPN_ROLE_WEIGHT),
                  npn_result_row_count(show->result), npn_result_effective_size(show->result));
    return NPN_OK;
}

typedef struct weighted_row {
    double weight;
    size_t row;
} weighted_row;

static int by_weight(const void *left, const void *right)
{
    const weighted_row *a = left, *b = right;
    if (a->weight != b->weight)
        return a->weight < b->weight ? -1 : 1;
    return (a->row > b->row) - (a->row < b->row);
}

/* Lists the rows of the group shown that were weighted down, the lowest first. */
static npn_status add_low_rows(npn_lines *lines, const npn_showing *show)
{
    const size_t n = npn_result_row_count(show->result);
    double *weights = NPN_NEW(show->arena, double, n);
    size_t *groups = NPN_NEW(show->arena, size_t, n);
    weighted_row *rows = NPN_NEW(show->arena, weighted_row, n);
    NPN_REQUIRE_MEMORY(show->arena);
    NPN_TRY(npn_result_row_weights(show->result, weights, n));
    NPN_TRY(npn_result_row_groups(show->result, groups, n));

    size_t count = 0, low = 0;
    for (size_t i = 0; i < n; i++)
        if (groups[i] == show->group && !isnan(weights[i]))
            rows[count++] = (weighted_row){weights[i], i};
    qsort(rows, count, sizeof *rows, by_weight);
    while (low < count && rows[low].weight < low_weight * rows[count / 2].weight)
        low++;
    npn_lines_add(lines, "; ", "%zu row%s weighted down by half or more", low, npn_plural(low));
    for (size_t k = 0; k < low; k++) {
        char number[24];
        npn_print(number, sizeof number, "%zu", rows[k].row + 1);
        npn_lines_list(lines, k, number);
    }
    return NPN_OK;
}

static bool is_mostly_ordinal(const npn_showing *show)
{
    size_t ordinal = 0;
    for (size_t j = 0; j < show->p; j++)
        ordinal += npn_facts_of_column(show->result, j).kind == NPN_KIND_ORDINAL;
    return 2 * ordinal > show->p;
}

static npn_status describe_tails(npn_lines *lines, const npn_showing *show)
{
    double freedom = NAN, lower = NAN, upper = NAN;
    NPN_TRY(npn_result_term_figure(show->result, NPN_TERM_FREEDOM, show->level, &freedom, &lower,
                                   &upper));
    npn_lines_add(lines, "", "%.3g degrees of freedom (%.3g to %.3g)", freedom, lower, upper);
    NPN_TRY(add_low_rows(lines, show));
    if (show->group + 1 == npn_result_group_count(show->result) && is_mostly_ordinal(show)) {
        npn_lines_end(lines);
        npn_lines_add(lines, "",
                      "on a questionnaire, those who use the ends of the scale count for less");
    }
    return NPN_OK;
}

npn_status npn_describe_terms(npn_lines *lines, const npn_showing *show)
{
    static const struct {
        const char *label;
        npn_status (*describe)(npn_lines *, const npn_showing *);
        npn_term term;
        bool by_group;
    } terms[] = {{"Groups", describe_groups, NPN_TERM_GROUPS, false},
                 {"Subjects", describe_subjects, NPN_TERM_SUBJECTS, false},
                 {"Time", describe_time, NPN_TERM_TIME, false},
                 {"Weights", describe_weights, NPN_TERM_WEIGHTS, false},
                 {"Effects", describe_effects, NPN_TERM_COVARIATES, true},
                 {"Hidden", describe_factors, NPN_TERM_HIDDEN, true},
                 {"Depth", describe_depth, NPN_TERM_COMPOSITIONAL, false},
                 {"Robust", describe_tails, NPN_TERM_ROBUST, true}};

    for (size_t k = 0; k < NPN_COUNT(terms); k++) {
        if (!npn_result_has_term(show->result, terms[k].term))
            continue;
        npn_lines_label(lines, terms[k].label);
        for (size_t g = 0; g < (terms[k].by_group ? npn_result_group_count(show->result) : 1);
             g++) {
            const npn_showing group = npn_show_group(show, g);
            if (terms[k].by_group)
                npn_lines_begin_with(lines, npn_shown_group_name(&group));
            NPN_TRY(terms[k].describe(lines, &group));
        }
    }
    return NPN_OK;
}

static npn_status describe_strengths(npn_lines *lines, const npn_showing *show, size_t group)
{
    const npn_result *result = show->result;
    double mean = NAN, least = NAN, most = NAN;
    double *lower = NPN_NEW(show->arena, double, show->p),
           *upper = NPN_NEW(show->arena, double, show->p);
    NPN_REQUIRE_MEMORY(show->arena);
    NPN_TRY(npn_result_overall_strength_difference(result, 0, group, show->level, &mean, &least,
                                                   &most));
    NPN_TRY(npn_result_strength_differences(result, 0, group, show->level, NULL, lower, upper,
                                            show->p));

    size_t clear = 0;
    for (size_t j = 0; j < show->p; j++)
        clear += excludes_zero(lower[j], upper[j]);
    npn_lines_add(lines, "", "%s less %s: %+.2f overall (%.2f to %.2f)",
                  npn_result_group_name(result, group), npn_result_group_name(result, 0), mean,
                  least, most);
    npn_lines_add(lines, "; ", "%zu node%s clearly different", clear, npn_plural(clear));
    for (size_t j = 0, listed = 0; j < show->p; j++)
        if (excludes_zero(lower[j], upper[j]))
            npn_lines_list(lines, listed++, npn_result_column_name(result, j));
    npn_lines_end(lines);
    return NPN_OK;
}

static npn_status describe_strength_factors(npn_lines *lines, const npn_showing *show)
{
    const npn_result *result = show->result;

    npn_lines_label(lines, "Factor");
    for (size_t g = 1; g < npn_result_group_count(result); g++) {
        double mean = NAN, lower = NAN, upper = NAN, probability = NAN;
        NPN_TRY(npn_result_strength_factor(result, g, show->level, &mean, &lower, &upper,
                                           &probability));
        npn_lines_add(lines, "",
                      "%s over %s: %.2f on all edges (%.2f to %.2f); not 1 with probability %.2f",
                      npn_result_group_name(result, g), npn_result_group_name(result, 0), mean,
                      lower, upper, probability);
        npn_lines_end(lines);
    }
    return NPN_OK;
}

npn_status npn_describe_comparison(npn_lines *lines, const npn_showing *show)
{
    if (!npn_result_has_term(show->result, NPN_TERM_GROUPS))
        return NPN_OK;
    double probability = NAN;
    NPN_TRY(npn_result_difference_probability(show->result, &probability));
    npn_lines_label(lines, "Overall");
    npn_lines_add(lines, "", "the networks differ with probability %.3f", probability);
    if (npn_run_is_doubted(show->result))
        npn_lines_add(lines, ", ", "but the run has not converged");
    else if (npn_model_is_doubted(show->result))
        npn_lines_add(lines, "; ", "see the warnings before you trust that");
    npn_lines_label(lines, "Strength");
    for (size_t g = 1; g < npn_result_group_count(show->result); g++)
        NPN_TRY(describe_strengths(lines, show, g));
    return npn_result_has_strength_factors(show->result) ? describe_strength_factors(lines, show)
                                                         : NPN_OK;
}
