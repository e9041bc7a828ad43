/* The table of the lags in which the groups differ. */
#include "io/view/tables.h"

#include <npn/comparison.h>

#include <stdlib.h>

static int compare_falling(const void *first, const void *second)
{
    const double a = *(const double *)first, b = *(const double *)second;

    return (a < b) - (a > b);
}

/* The probability above which a lag is selected, by the showing's rule. `ranked` is reordered. */
static double find_threshold(const npn_showing *show, double *ranked, size_t count)
{
    double doubt = 0;

    if (!show->by_fdr)
        return show->bound;
    qsort(ranked, count, sizeof *ranked, compare_falling);
    for (size_t k = 0; k < count; k++) {
        doubt += 1 - ranked[k];
        if (doubt > show->bound * (double)(k + 1))
            return ranked[k];
    }
    return 0;
}

/* Keeps the listed `entries` of a figure of all lags, in a new field. */
static npn_status add_listed(const npn_showing *show, const char *name, const double *all,
                             const size_t *entries, npn_records *table)
{
    double *field = npn_records_add_estimates(table, name);
    NPN_REQUIRE_MEMORY(show->arena);

    for (size_t row = 0; row < table->rows; row++)
        field[row] = all[entries[row]];
    return NPN_OK;
}

static npn_status add_coefficients(const npn_showing *show, const size_t *entries, size_t count,
                                   npn_records *table)
{
    double *all = NPN_NEW(show->arena, double, count);
    NPN_REQUIRE_MEMORY(show->arena);

    for (size_t g = 0; g < npn_result_group_count(show->result); g++) {
        const char *group = npn_result_group_name(show->result, g);
        NPN_TRY(npn_result_comparable_lags(show->result, g, all, count));
        NPN_TRY(add_listed(show, npn_arena_print(show->arena, "coefficient_%s", group), all,
                           entries, table));
    }
    return NPN_OK;
}

npn_status npn_list_temporal_differences(const npn_showing *show, npn_records *table)
{
    static const char *const names[] = {"probability", "difference", "lower", "upper"};
    const size_t p = show->p, count = npn_lag_count(show);
    double *figures = NPN_NEW(show->arena, double, (NPN_COUNT(names) * count));
    size_t *entries = NPN_NEW(show->arena, size_t, count), rows = 0;
    NPN_REQUIRE_MEMORY(show->arena);
    NPN_TRY(npn_result_lag_differences(show->result, show->level, figures, figures + count,
                                       figures + 2 * count, figures + 3 * count, count));
    double *ranked = npn_arena_copy(show->arena, figures, count, sizeof *figures);
    NPN_REQUIRE_MEMORY(show->arena);

    const double threshold = find_threshold(show, ranked, count);
    for (size_t entry = 0; entry < count; entry++)
        if (show->all_pairs || figures[entry] > threshold)
            entries[rows++] = entry;
    *table = npn_records_begin(show, rows);
    NPN_TRY(npn_add_lag_ends(show, entries, table));
    for (size_t k = 0; k < NPN_COUNT(names); k++)
        NPN_TRY(add_listed(show, names[k], figures + k * count, entries, table));
    double *selected = npn_records_add_counts(table, "selected");
    double *lag = npn_records_add_counts(table, "lag");
    NPN_REQUIRE_MEMORY(show->arena);

    for (size_t row = 0; row < rows; row++) {
        const size_t entry = entries[row], earlier = entry / (p * p);
        selected[row] = figures[entry] > threshold;
        lag[row] = (double)earlier + 1;
    }
    return add_coefficients(show, entries, count, table);
}
