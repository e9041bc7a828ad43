/* Whether a term that the model lacks explains enough of the columns to warn of.
 *
 * It must be beyond chance, and also large enough to make false edges: in a long table the least
 * flaw is beyond chance. */
#ifndef NPN_CHECK_EFFECT_H
#define NPN_CHECK_EFFECT_H

#include "check/sample.h"

/* What a term explains of one column. */
typedef struct npn_column_effect {
    double share;   /* of the variance, beyond what chance gives on average */
    double z_score; /* a standard normal score, if the term has no effect */
} npn_column_effect;

/* From the share that a regression with `parameters` of the column's `freedom` has explained. */
npn_column_effect npn_effect_of(double explained, double parameters, double freedom);

/* The normal score that the best of `tries` must exceed. */
double npn_z_score_needed(double tries);

/* Whether one column's effect stands out on its own, among `tries`. */
bool npn_effect_is_strong(npn_column_effect effect, double tries);

/* Whether the sum of a normal score from each of the sample's columns is beyond chance. */
bool npn_sum_is_significant(const npn_sample *sample, double sum, double tries);

typedef struct npn_table_effect {
    size_t count; /* of the nodes that it moves, which are in `exam->blamed`; 0 for no warning */
    double share; /* their mean */
    double total; /* the sum of all the columns' shares */
} npn_table_effect;

/* Judges a term, one of `tries`, from its effect on each of the sample's columns. A false edge
 * needs two of them: two that stand out, or many that do together. */
npn_table_effect npn_judge_effects(npn_exam *exam, const npn_sample *sample,
                                   const npn_column_effect *effects, double tries);

#endif
