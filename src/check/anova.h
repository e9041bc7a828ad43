/* An analysis of variance of each of the sample's columns, by classes of its rows. */
#ifndef NPN_CHECK_ANOVA_H
#define NPN_CHECK_ANOVA_H

#include "check/effect.h"
#include "core/sort.h"

typedef struct npn_anova {
    npn_exam *exam;
    npn_sample *sample;
    double *labels;               /* the caller's: one for each of the sample's rows, or NaN */
    size_t class_count, *classes; /* in the order of the labels; the last holds the empty cells */

    npn_item *entries;
    size_t *cells; /* each row's class and stretch together */
    double *pool_sums, *pool_sizes;
    npn_column_effect *effects;
} npn_anova;

npn_status npn_anova_begin(npn_anova *self, npn_exam *exam, npn_sample *sample);

/* Makes a class of each label. False if they are too few or too many to tell anything. */
bool npn_anova_classify(npn_anova *self);

/* What the classes explain, as one of `tries`. */
npn_table_effect npn_anova_judge(npn_anova *self, size_t tries);

/* The same for rows that may depend on one another. They are cut into `stretches`, and the classes'
 * means are judged by how much those differ from stretch to stretch. */
npn_table_effect npn_anova_judge_series(npn_anova *self, size_t stretches, size_t tries);

/* The same for the values of a node. The model lets a column rise or fall with that, so only what
 * no monotone curve explains is counted. */
npn_table_effect npn_anova_judge_node(npn_anova *self, size_t tries);

#endif
