#include "chain/scales.h"

#include "groups/groups.h"
#include "mean/mean.h"
#include "precision/joint.h"

#include <math.h>

/* A chain's first steps come close together, and the later ones so far apart that they cost little.
 */
enum {
    EARLY_SWEEPS = 64,
    EARLY_SPACING = 2,
    LATER_SPACING = 8
};

/* The bound on s_j times the column's variance. Where its cells leave most of its latent values
 * open, as rare answers do, S shows the last Ω more than the data, and the scale could grow from
 * draw to draw. It is then at most twice what it would be if only the known share were explained.
 */
static double most_inflation(const npn_samplers *self, size_t j)
{
    const double hidden = self->plan->columns[j].hidden_share;
    double most = 0;

    for (size_t g = 0; g < self->count; g++)
        most = fmax(most, npn_precision_most_inflation(self->precisions[g]));
    return hidden > 0.5 ? fmin(2 / hidden, most) : most;
}

/* The logarithm of the factor by which column j's scale changes in all groups: a share of their
 * mean log(ω_jj/s_j), as far as the bound allows. */
static double common_step(const npn_samplers *self, size_t j, double gain)
{
    double rows = 0, excess = 0, inflation = 0;

    for (size_t g = 0; g < self->count; g++) {
        const npn_precision *precision = self->precisions[g];
        const double deviation = npn_mean_within_deviation(self->means[g], j);
        const double weight = self->plan->terms.unseen[g * self->plan->sizes.p + j]
                                  ? 0
                                  : (double)npn_precision_freedom(precision);
        rows += weight;
        excess += weight * log(npn_precision_scaled_entry(precision, j, j));
        inflation += weight * log(npn_precision_scale(precision, j) * deviation * deviation);
    }
    return rows > 0 ? fmin(gain * excess / rows, log(most_inflation(self, j)) - inflation / rows)
                    : 0;
}

static npn_status move_together(npn_samplers *self, double gain)
{
    const size_t p = self->plan->sizes.p;

    for (size_t j = 0; j < p; j++) {
        const double factor = exp(common_step(self, j, gain));
        for (size_t g = 0; g < self->count; g++)
            self->scales[g * p + j] = factor * npn_precision_scale(self->precisions[g], j);
    }
    for (size_t g = 0; g < self->count; g++)
        NPN_TRY(npn_precision_set_scales(self->precisions[g], self->scales + g * p, p));
    return NPN_OK;
}

npn_status npn_samplers_start_scales(npn_samplers *self)
{
    if (!npn_options_pilot_scales(self->plan->options))
        return NPN_OK;
    NPN_TRY(self->count > 1 ? npn_groups_set_pilot_scales(self->groups)
                            : npn_precision_set_pilot_scales(self->precisions[0]));
    return self->plan->terms.count > 0 ? move_together(self, 0) : NPN_OK;
}

npn_status npn_samplers_tune_scales(npn_samplers *self, size_t sweep)
{
    const size_t early = sweep < EARLY_SWEEPS ? sweep : EARLY_SWEEPS;
    const size_t steps = early / EARLY_SPACING + (sweep - early) / LATER_SPACING;
    const double gain = npn_tuning_gain(steps);

    if (self->plan->terms.count == 0 ||
        sweep % (sweep < EARLY_SWEEPS ? EARLY_SPACING : LATER_SPACING) != 0)
        return NPN_OK;
    for (size_t g = 0; g < self->count; g++)
        NPN_TRY(npn_mean_tune_scales(self->means[g], gain));
    if (npn_options_pilot_scales(self->plan->options))
        NPN_TRY(move_together(self, gain));
    return self->count > 1 ? npn_groups_align_scales(self->groups) : NPN_OK;
}

void npn_samplers_describe_scales(npn_archive *archive, npn_samplers *self)
{
    for (size_t g = 0; g < self->plan->terms.count; g++) {
        npn_precision_describe_scales(archive, self->precisions[g]);
        npn_mean_describe_scales(archive, self->means[g]);
    }
}
