/* The insides of a frame and its coding, and the steps that build them. For this folder only. */
#ifndef NPN_SPEC_LAYOUT_H
#define NPN_SPEC_LAYOUT_H

#include "spec/cadence.h"
#include "spec/frame.h"

typedef struct npn_covariate {
    char *name;
    npn_words levels; /* none for a number; the first is the reference */
    bool empty_level; /* a further level, after those */
    double values[2]; /* of a number that has just two, rising; otherwise 0 */
} npn_covariate;

typedef struct npn_subject {
    size_t label, group, size;
    size_t groups; /* a bit for each that has rows of it; `group` is the first */
} npn_subject;

enum {
    NPN_MOST_WAVES = 6
};

typedef struct npn_waves {
    size_t count; /* none, or 2 and more */
    double times[NPN_MOST_WAVES];
} npn_waves;

struct npn_coding {
    char *names[NPN_PART_COUNT];

    npn_words groups; /* none, or 2 and more */
    size_t group_sizes[NPN_MAX_GROUPS];

    npn_words subject_labels;
    npn_subject *subjects; /* as many: in the frame's order, or if paired in the labels' */
    bool paired, subject_lags;

    size_t lags, pairs;
    npn_cadence cadence;
    npn_waves waves; /* if any, they are the last covariate */

    double effective_size; /* under sampling weights, and otherwise 0 */

    size_t covariate_count, effect_count;
    npn_covariate *covariates;
    double *centres, *units;
    double *means, *covariances; /* of the coded covariates: q and q × q for each group */
};

struct npn_frame {
    npn_arena arena;
    size_t n, m;
    size_t *sources, *rows; /* NULL for the identity */
    unsigned char *roles;
    bool *starts; /* NULL without times */
    size_t lags;

    /* Each group's first row and subject, and each subject's first row; then where the last ends.
     */
    size_t group_count, group_rows[NPN_MAX_GROUPS + 1], group_subjects[NPN_MAX_GROUPS + 1];
    size_t subject_count, *subject_rows, *subject_labels;

    size_t covariate_count;
    double *covariates;
    double *weights; /* or NULL */
    npn_coding *coding;

    /* For new rows: their numbers in the fit, and whether each effect's covariate was given. */
    size_t fitted_groups[NPN_MAX_GROUPS], *fitted_subjects;
    bool *given;
};

/* A source's place. A part that the table lacks is 0 throughout. */
typedef struct npn_row_place {
    size_t group, subject, day; /* the day is NPN_NO_INDEX if it or the time is empty */
    double time;
    size_t source;
    bool filled; /* it has a value in some node */
} npn_row_place;

/* A frame in the making. */
typedef struct npn_layout {
    npn_frame *frame;
    const npn_data *data;
    const npn_descriptor *groups, *subjects, *days, *times; /* those in use, or NULL */
    const npn_descriptor *waves;                            /* likewise, made from the times */
    bool shared_lags;
    bool as_before; /* see npn_frame_create_as_before() */
    struct npn_warnings *warnings;
    npn_arena scratch;
    npn_row_place *places; /* sorted */
} npn_layout;

static inline size_t npn_covariate_effect_count(const npn_covariate *self)
{
    return self->levels.count == 0 ? 1 : self->levels.count - 1 + self->empty_level;
}

/* Whether place i is the first of its subject in its group. */
static inline bool npn_layout_starts_subject(const npn_layout *self, size_t i)
{
    const npn_row_place *place = &self->places[i];

    return self->subjects != NULL &&
           (i == 0 || place[-1].subject != place->subject || place[-1].group != place->group);
}

static inline bool npn_codes_waves(const npn_coding *coding, size_t covariate)
{
    return coding->waves.count > 0 && covariate + 1 == coding->covariate_count;
}

/* Refuses terms that the options or the values rule out. */
npn_status npn_check_terms(const npn_data *data, const npn_options *options);

/* Sorts the places, and refuses those that are empty, repeated or contradictory. */
npn_status npn_layout_sort(npn_layout *self);

/* Finds the step, lays out the series of a table to fit, and says what came of it. */
npn_status npn_layout_find_series(npn_layout *self);

/* Lays out new rows, where an empty one is there to be predicted and never idle. */
npn_status npn_layout_follow_series(npn_layout *self, const npn_cadence *cadence);

/* Names the subjects of a table to fit, and decides on their terms. */
npn_status npn_layout_model_subjects(npn_layout *self);

/* Finds whether a table to fit is a panel of a few waves, and if so labels its rows. */
npn_status npn_layout_find_waves(npn_layout *self);

/* Makes the descriptor of the waves, in which a row at another time is empty. */
npn_status npn_layout_label_waves(npn_layout *self, const npn_waves *waves);

/* Scales any sampling weights of a table to fit. */
npn_status npn_layout_weigh(npn_layout *self);

/* Chooses how to code the covariates of a table to fit. */
npn_status npn_layout_choose_coding(npn_layout *self);

/* Codes the covariates. A level that `coding` lacks is an error if the rows are new. */
npn_status npn_layout_code(npn_layout *self, const npn_coding *coding, bool new_rows);

/* Finds the coded covariates' moments, and warns of those that the others determine. */
npn_status npn_layout_measure_covariates(npn_layout *self);

#endif
