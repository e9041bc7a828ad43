#include "check/effect.h"

#include "core/linalg.h"

#include <gsl/gsl_cdf.h>

/* A term with a share s of two columns adds up to s to their correlation, or for a lag 2s to its
 * relative variance. These are where a few hundred rows begin to show false edges. */
static const double strong_share = 0.1, common_share = 0.03;

/* The F ratio becomes a normal score by Paulson's (1942) cube root. */
npn_column_effect npn_effect_of(double explained, double parameters, double freedom)
{
    const double rest = freedom - parameters;

    if (parameters < 1 || rest < 4)
        return (npn_column_effect){0, 0};
    const double left = fmax(1 - explained, 1e-12), a = 2 / (9 * parameters), b = 2 / (9 * rest);
    const double root = cbrt(fmax(explained, 0) / parameters / (left / rest));
    return (npn_column_effect){1 - left * freedom / rest,
                               ((1 - b) * root - (1 - a)) / sqrt(a + b * root * root)};
}

double npn_z_score_needed(double tries)
{
    return gsl_cdf_ugaussian_Qinv(NPN_ALARM_LEVEL / tries);
}

bool npn_effect_is_strong(npn_column_effect effect, double tries)
{
    return effect.share >= strong_share && effect.z_score > npn_z_score_needed(tries);
}

/* The scores of columns whose correlation is r have a correlation of at most r². */
bool npn_sum_is_significant(const npn_sample *sample, double sum, double tries)
{
    const double variance =
        npn_dot(sample->correlations, sample->correlations, sample->p * sample->p);
    return sum > npn_z_score_needed(tries) * sqrt(variance);
}

npn_table_effect npn_judge_effects(npn_exam *exam, const npn_sample *sample,
                                   const npn_column_effect *effects, double tries)
{
    const size_t p = sample->p;
    npn_table_effect found = {0};
    double z_score = 0;
    size_t strong = 0;

    for (size_t j = 0; j < p; j++) {
        strong += npn_effect_is_strong(effects[j], tries * (double)p);
        z_score += effects[j].z_score;
        found.total += effects[j].share;
    }
    if (strong < 2 &&
        (found.total < common_share * (double)p || !npn_sum_is_significant(sample, z_score, tries)))
        return found;
    for (size_t j = 0; j < p; j++) {
        if (effects[j].share >= common_share && effects[j].z_score > 1) {
            exam->blamed[found.count++] = sample->columns[j].node;
            found.share += effects[j].share;
        }
    }
    found.share /= fmax((double)found.count, 1);
    return found;
}
