/* The tables and fields about the lags, beyond their edges. */
#include "io/view/tables.h"

size_t npn_lag_count(const npn_showing *show)
{
    size_t lags = 0;

    if (npn_result_has_term(show->result, NPN_TERM_TIME))
        (void)npn_result_series(show->result, NULL, NULL, &lags, NULL);
    return lags * show->p * show->p;
}

npn_status npn_add_lag_ends(const npn_showing *show, const size_t *entries, npn_records *table)
{
    size_t *from = NPN_NEW(show->arena, size_t, table->rows);
    size_t *to = NPN_NEW(show->arena, size_t, table->rows);
    NPN_REQUIRE_MEMORY(show->arena);

    for (size_t row = 0; row < table->rows; row++) {
        const size_t entry = entries != NULL ? entries[row] : row;
        from[row] = entry / show->p % show->p;
        to[row] = entry % show->p;
    }
    npn_records_add_columns(table, "from", show->result, from);
    npn_records_add_columns(table, "to", show->result, to);
    return NPN_OK;
}

npn_status npn_add_lag_spreads(const npn_showing *show, const npn_pairs *pairs, npn_records *table)
{
    if (!npn_result_has_subject_lags(show->result))
        return NPN_OK;
    NPN_TRY(npn_records_add_group(table, show));
    const size_t p = show->p, entries = npn_lag_count(show);
    const npn_estimates listed = npn_records_add_interval(table, "spread", true);
    double *mean = NPN_NEW(show->arena, double, 3 * entries);
    NPN_REQUIRE_MEMORY(show->arena);
    double *lower = mean + entries, *upper = lower + entries;

    NPN_TRY(npn_result_lag_spreads(show->result, show->level, mean, lower, upper, entries));
    for (size_t e = 0; e < pairs->count; e++) {
        const size_t entry = (((size_t)pairs->lag[e] - 1) * p + pairs->from[e]) * p + pairs->to[e];
        listed.mean[e] = mean[entry];
        listed.lower[e] = lower[entry];
        listed.upper[e] = upper[entry];
    }
    return NPN_OK;
}

npn_status npn_add_temporal_strengths(const npn_showing *show, npn_records *table)
{
    static const char *const names[] = {
        [NPN_DIRECTION_IN] = "in_strength", [NPN_DIRECTION_OUT] = "out_strength"};

    if (!npn_result_has_term(show->result, NPN_TERM_TIME))
        return NPN_OK;
    for (size_t k = 0; k < NPN_COUNT(names); k++) {
        const npn_estimates figure = npn_records_add_interval(table, names[k], true);
        NPN_REQUIRE_MEMORY(show->arena);
        NPN_TRY(npn_result_temporal_strengths(show->result, (npn_direction)k, show->level,
                                              figure.mean, figure.lower, figure.upper, show->p));
    }
    return NPN_OK;
}

npn_status npn_list_subject_lags(const npn_showing *show, npn_records *table)
{
    const npn_result *result = show->result;
    const size_t p = show->p, entries = npn_lag_count(show);
    const size_t all = npn_result_has_subject_lags(result) ? npn_result_subject_count(result) : 0;
    size_t rows = 0;

    for (size_t s = 0; s < all; s++)
        rows += npn_result_has_subject(result, s) ? entries : 0;
    *table = npn_records_begin(show, rows);
    const char **subject = npn_records_add_texts(table, "subject");
    NPN_TRY(npn_add_lag_ends(show, NULL, table));
    const npn_estimates own = npn_records_add_interval(table, "coefficient", false);
    double *lag = npn_records_add_counts(table, "lag");
    NPN_REQUIRE_MEMORY(show->arena);

    for (size_t s = 0, row = 0; s < all; s++) {
        if (!npn_result_has_subject(result, s))
            continue;
        NPN_TRY(npn_result_subject_lags(result, s, show->level, own.mean + row, own.lower + row,
                                        own.upper + row, entries));
        for (size_t entry = 0; entry < entries; entry++, row++) {
            const size_t earlier = entry / (p * p);
            subject[row] = npn_result_subject_name(result, s);
            lag[row] = (double)earlier + 1;
        }
    }
    return NPN_OK;
}
