/* The single numbers of a result's terms, which the summary gives in words. */
#include "io/view/graphs.h"
#include "io/view/tables.h"

#include <npn/comparison.h>

#include <math.h>

enum {
    MOST_FIGURES = 7 * NPN_MAX_GROUPS + 5
};

typedef struct figures {
    size_t count;
    const char **name, **group;
    npn_estimates value;
} figures;

/* Adds a figure that has no interval yet, and gives its row. */
static size_t add(figures *all, const char *name, const char *group, double value)
{
    const size_t row = all->count++;
    NPN_ASSERT(row < MOST_FIGURES);
    all->name[row] = name;
    all->group[row] = group;
    all->value.mean[row] = value;
    all->value.lower[row] = all->value.upper[row] = NAN;
    return row;
}

static npn_status add_of_group(figures *all, const npn_showing *show)
{
    static const struct {
        const char *name;
        npn_term term;
        npn_term_figure figure;
    } terms[] = {{"factors_used", NPN_TERM_HIDDEN, NPN_TERM_FACTORS_USED},
                 {"factor_share", NPN_TERM_HIDDEN, NPN_TERM_FACTOR_SHARE},
                 {"degrees_of_freedom", NPN_TERM_ROBUST, NPN_TERM_FREEDOM}};
    const char *group = npn_shown_group_name(show);
    const npn_estimates value = all->value;

    if (group != NULL)
        add(all, "rows", group, (double)npn_result_group_size(show->result, show->group));
    for (size_t k = 0; k < NPN_COUNT(terms); k++) {
        if (!npn_result_has_term(show->result, terms[k].term))
            continue;
        const size_t row = add(all, terms[k].name, group, NAN);
        NPN_TRY(npn_result_term_figure(show->result, terms[k].figure, show->level, &value.mean[row],
                                       &value.lower[row], &value.upper[row]));
    }
    if (show->group == 0)
        return NPN_OK;
    const size_t row = add(all, "strength_difference", group, NAN);
    return npn_result_overall_strength_difference(show->result, 0, show->group, show->level,
                                                  &value.mean[row], &value.lower[row],
                                                  &value.upper[row]);
}

npn_status npn_list_strength_factors(const npn_showing *show, npn_records *table)
{
    *table = npn_records_begin(show, npn_result_group_count(show->result) - 1);
    const char **group = npn_records_add_texts(table, "group");
    const npn_estimates factor = npn_records_add_interval(table, "factor", false);
    double *probability = npn_records_add_estimates(table, "probability");
    NPN_REQUIRE_MEMORY(show->arena);

    for (size_t k = 0; k < table->rows; k++) {
        group[k] = npn_result_group_name(show->result, k + 1);
        NPN_TRY(npn_result_strength_factor(show->result, k + 1, show->level, &factor.mean[k],
                                           &factor.lower[k], &factor.upper[k], &probability[k]));
    }
    return NPN_OK;
}

static npn_status add_strength_factors(figures *all, const npn_showing *show)
{
    const npn_result *result = show->result;
    const npn_estimates value = all->value;

    for (size_t g = 1;
         g < npn_result_group_count(result) && npn_result_has_strength_factors(result); g++) {
        const char *group = npn_result_group_name(result, g);
        const size_t row = add(all, "strength_factor", group, NAN);
        const size_t next = add(all, "strength_factor_probability", group, NAN);
        NPN_TRY(npn_result_strength_factor(result, g, show->level, &value.mean[row],
                                           &value.lower[row], &value.upper[row],
                                           &value.mean[next]));
    }
    return NPN_OK;
}

static npn_status add_of_all_groups(figures *all, const npn_result *result)
{
    if (npn_result_has_term(result, NPN_TERM_SUBJECTS))
        add(all, "subjects", NULL, (double)npn_result_subject_count(result));
    if (npn_result_has_term(result, NPN_TERM_TIME)) {
        double step = NAN;
        size_t lags = 0, pairs = 0;
        NPN_TRY(npn_result_series(result, NULL, &step, &lags, &pairs));
        add(all, "step", NULL, step);
        add(all, "lags", NULL, (double)lags);
        add(all, "pairs_of_rows", NULL, (double)pairs);
    }
    if (!npn_result_has_term(result, NPN_TERM_GROUPS))
        return NPN_OK;
    const size_t row = add(all, "difference_probability", NULL, NAN);
    return npn_result_difference_probability(result, &all->value.mean[row]);
}

npn_status npn_list_figures(const npn_showing *show, npn_records *table)
{
    figures all = {0};
    *table = npn_records_begin(show, MOST_FIGURES);
    all.name = npn_records_add_texts(table, "figure");
    all.value = npn_records_add_interval(table, "value", false);
    all.group = npn_records_add_texts(table, "group");
    NPN_REQUIRE_MEMORY(show->arena);

    NPN_TRY(add_of_all_groups(&all, show->result));
    for (size_t g = 0; g < npn_result_group_count(show->result); g++) {
        const npn_showing group = npn_show_group(show, g);
        NPN_TRY(add_of_group(&all, &group));
    }
    NPN_TRY(add_strength_factors(&all, show));
    table->rows = all.count;
    return NPN_OK;
}
