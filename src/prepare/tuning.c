/* The scales are averages over the pilot's draws. Where a few rows say all that a column has to say
 * in a group, the rest hold its latent values in place for about as many steps as they outnumber
 * them, and an average of the usual length would be that of a single draw. */
#include "prepare/tuning.h"

#include <math.h>

enum {
    MOST_FACTOR = 100
};

/* The value that most of the cells hold, if there is one, by Boyer and Moore's vote. */
static double majority_of(const double *values, size_t count)
{
    double leader = NAN;
    size_t margin = 0;

    for (size_t i = 0; i < count; i++) {
        if (isnan(values[i]))
            continue;
        leader = margin == 0 ? values[i] : leader;
        margin = values[i] == leader ? margin + 1 : margin - 1;
    }
    return leader;
}

/* The rows for each that is neither empty nor of the majority; 1 if there is none such. */
static size_t rarity_of(const double *values, size_t count)
{
    const double majority = majority_of(values, count);
    size_t informative = 0;

    for (size_t i = 0; i < count; i++)
        informative += !isnan(values[i]) && values[i] != majority ? 1 : 0;
    return informative > 0 ? count / informative : 1;
}

size_t npn_tuning_sweeps(const npn_plan *plan, const double *table, size_t usual)
{
    size_t factor = 1;

    for (size_t g = 0; g < plan->sizes.groups; g++) {
        const npn_range rows = npn_frame_group_rows(plan->frame, g);
        for (size_t d = 0; d < plan->sizes.p; d++) {
            const size_t rarity =
                rarity_of(table + d * plan->sizes.n + rows.first, rows.end - rows.first);
            factor = rarity > factor ? rarity : factor;
        }
    }
    return usual * (factor < MOST_FACTOR ? factor : MOST_FACTOR);
}
