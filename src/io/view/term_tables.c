/* The tables of the terms beside the graph: covariates, hidden factors, and what each row has. */
#include "io/view/tables.h"

npn_status npn_list_effects(const npn_showing *show, npn_records *table)
{
    const npn_result *result = show->result;
    const size_t count = npn_result_effect_count(result) * show->p;

    *table = npn_records_begin(show, count);
    const char **covariate = npn_records_add_texts(table, "covariate");
    const char **level = npn_records_add_texts(table, "level");
    npn_records_add_columns(table, "column", result, NULL);
    const npn_estimates effect = npn_records_add_interval(table, "effect", false);
    const char **reference = npn_records_add_texts(table, "reference");
    double *unit = npn_records_add_estimates(table, "unit");
    NPN_TRY(npn_records_add_group(table, show));
    const npn_estimates contrast = npn_records_add_interval(table, "contrast", true);
    NPN_REQUIRE_MEMORY(show->arena);

    if (count > 0)
        NPN_TRY(npn_result_effects(result, show->level, effect.mean, effect.lower, effect.upper,
                                   count));
    for (size_t k = 0; k < count; k++) {
        covariate[k] = npn_result_effect_covariate(result, k / show->p);
        level[k] = npn_result_effect_level(result, k / show->p);
        reference[k] = npn_result_effect_reference(result, k / show->p);
        unit[k] = npn_result_effect_unit(result, k / show->p);
        const double units = npn_result_effect_span(result, k / show->p) / unit[k];
        contrast.mean[k] = units * effect.mean[k];
        contrast.lower[k] = units * effect.lower[k];
        contrast.upper[k] = units * effect.upper[k];
    }
    return NPN_OK;
}

npn_status npn_list_loadings(const npn_showing *show, npn_records *table)
{
    const size_t factors = npn_result_factor_count(show->result), p = show->p;

    *table = npn_records_begin(show, factors * p);
    double *factor = npn_records_add_counts(table, "factor");
    npn_records_add_columns(table, "column", show->result, NULL);
    const npn_estimates loading = npn_records_add_interval(table, "loading", false);
    NPN_REQUIRE_MEMORY(show->arena);

    for (size_t k = 0; k < factors; k++)
        for (size_t j = 0; j < p; j++)
            factor[k * p + j] = (double)k + 1;
    return npn_result_loadings(show->result, show->level, loading.mean, loading.lower,
                               loading.upper, factors * p);
}

static npn_status add_factor_scores(const npn_showing *show, npn_records *table)
{
    const size_t factors = npn_result_factor_count(show->result), n = table->rows;
    double *scores = NPN_NEW(show->arena, double, (n * factors));
    NPN_REQUIRE_MEMORY(show->arena);
    NPN_TRY(npn_result_factor_scores(show->result, scores, n * factors));

    for (size_t k = 0; k < factors; k++) {
        double *field =
            npn_records_add_estimates(table, npn_arena_print(show->arena, "factor_%zu", k + 1));
        NPN_REQUIRE_MEMORY(show->arena);
        for (size_t i = 0; i < n; i++)
            field[i] = scores[i * factors + k];
    }
    return NPN_OK;
}

/* The first is "depth", and any others are numbered from 2. */
static npn_status add_depths(const npn_showing *show, npn_records *table)
{
    for (size_t k = 0; k < npn_result_composition_count(show->result); k++) {
        double *values = npn_records_add_estimates(
            table, k == 0 ? "depth" : npn_arena_print(show->arena, "depth%zu", k + 1));
        NPN_REQUIRE_MEMORY(show->arena);
        NPN_TRY(npn_result_composition_depths(show->result, k, values, table->rows));
    }
    return NPN_OK;
}

static npn_status add_weights(const npn_showing *show, npn_records *table)
{
    double *values = npn_records_add_estimates(table, "weight");
    NPN_REQUIRE_MEMORY(show->arena);
    return npn_result_row_weights(show->result, values, table->rows);
}

static npn_status add_row_groups(const npn_showing *show, npn_records *table)
{
    size_t *groups = NPN_NEW(show->arena, size_t, table->rows);
    const char **names = npn_records_add_texts(table, "group");
    NPN_REQUIRE_MEMORY(show->arena);
    NPN_TRY(npn_result_row_groups(show->result, groups, table->rows));
    for (size_t i = 0; i < table->rows; i++)
        names[i] = npn_result_group_name(show->result, groups[i]);
    return NPN_OK;
}

npn_status npn_list_row_scores(const npn_showing *show, npn_records *table)
{
    const npn_result *result = show->result;

    *table = npn_records_begin(show, npn_result_row_count(result));
    double *row = npn_records_add_counts(table, "row");
    NPN_REQUIRE_MEMORY(show->arena);
    for (size_t i = 0; i < table->rows; i++)
        row[i] = (double)i + 1;
    if (npn_result_has_term(result, NPN_TERM_HIDDEN))
        NPN_TRY(add_factor_scores(show, table));
    NPN_TRY(add_depths(show, table));
    if (npn_result_has_term(result, NPN_TERM_ROBUST))
        NPN_TRY(add_weights(show, table));
    if (npn_result_has_term(result, NPN_TERM_GROUPS))
        NPN_TRY(add_row_groups(show, table));
    return NPN_OK;
}
