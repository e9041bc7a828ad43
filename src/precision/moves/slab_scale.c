/* Given the slab variances, b1 can move by only a small part of its posterior spread, and the
 * number of edges follows it. With them integrated out, each entry ω has the density b1^(−½) (1 +
 * ω²/2b1)^−(b0 + ½), and one step takes b1 anywhere. */
#include "precision/state.h"

#include <math.h>

typedef struct scale_law {
    const npn_precision *sampler;
    double log_density; /* of the present log b1 */
} scale_law;

/* Σ log(1 + ω²/2b1) over the edges, with one logarithm for many of them. */
static double sum_falls(const npn_omega *omega, double scale)
{
    const double factor = 1 / (2 * scale);
    npn_log_product falls = {0, 1};

    for (size_t j = 0; j < omega->order; j++) {
        const npn_omega_entry *row = npn_omega_row(omega, j);
        for (size_t i = 0; i < omega->counts[j] && row[i].index < j; i++)
            npn_log_multiply(&falls, 1 + factor * row[i].value * row[i].value);
    }
    return npn_log_of(falls);
}

static double log_ratio(const void *context, double step)
{
    const scale_law *law = context;
    const npn_precision *self = law->sampler;
    const npn_prior *prior = &self->prior;
    const double scale = self->learned.slab_scale * exp(step);

    if (scale < prior->scale_floor || scale < 1e-100)
        return -INFINITY;
    return (prior->scale_shape - self->tally.slabs / 2) * step - prior->scale_rate * scale -
           (prior->shape + 0.5) * sum_falls(&self->omega, scale) - law->log_density;
}

void npn_precision_redraw_slab_scale(npn_precision *self, npn_rng *rng)
{
    scale_law law = {self, 0};

    if (!isnan(self->prior.scale))
        return;
    law.log_density = log_ratio(&law, 0);
    self->learned.slab_scale *=
        exp(npn_draw_slice_step(rng, 12 / sqrt(self->tally.slabs + 2), log_ratio, &law));
}
