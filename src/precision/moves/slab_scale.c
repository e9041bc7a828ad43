/* Given the slab variances, b1 can move by only a small part of its posterior spread, and the
 * number of edges follows it. With τ² integrated out, the m entries ω of a slab have the density
 * b1^(−m/2) (1 + Σω²/2b1)^−(b0 + m/2), and one step takes b1 anywhere. */
#include "precision/state.h"
#include "precision/sweep.h"

#include <math.h>

typedef struct scale_law {
    const npn_prior *prior;
    const npn_slab *slabs;
    size_t count;
    double scale, log_density; /* the present b1, and the density of its logarithm */
} scale_law;

static double log_ratio(const void *context, double step)
{
    const scale_law *law = context;
    const npn_prior *prior = law->prior;
    const double scale = law->scale * exp(step), factor = 1 / (2 * scale);
    npn_log_product by_slab = {0, 1}, by_entry = {0, 1};
    size_t entries = 0;

    if (scale < prior->scale_floor || scale < 1e-100)
        return -INFINITY;
    for (size_t i = 0; i < law->count; i++) {
        const double fall = 1 + factor * law->slabs[i].squares;
        npn_log_multiply(&by_slab, fall);
        for (size_t m = 0; m < law->slabs[i].entries; m++, entries++)
            npn_log_multiply(&by_entry, fall);
    }
    return (prior->scale_shape - (double)entries / 2) * step - prior->scale_rate * scale -
           prior->shape * npn_log_of(by_slab) - npn_log_of(by_entry) / 2 - law->log_density;
}

double npn_ensemble_draw_slab_scale(const npn_ensemble *ensemble, npn_rng *rng, double scale)
{
    const npn_precision *first = ensemble->samplers[0];
    npn_slab *slabs = (void *)first->scratch.matrix; /* it has room for two numbers a pair */

    if (!isnan(first->prior.scale))
        return scale;
    scale_law law = {&first->prior, slabs, ensemble->list_slabs(ensemble->owner, slabs), scale, 0};
    law.log_density = log_ratio(&law, 0);
    return scale * exp(npn_draw_slice_step(rng, 12 / sqrt((double)law.count + 2), log_ratio, &law));
}
