/* The caller's table, as it was given. */
#ifndef NPN_SPEC_DATA_H
#define NPN_SPEC_DATA_H

#include <npn/data.h>
#include <npn/options.h>

#include "spec/descriptor.h"

/* What a description of the rows is for. The values enter the digest. */
typedef enum npn_part {
    NPN_PART_COVARIATES = 0, /* a list */
    NPN_PART_GROUPS = 1,
    NPN_PART_SUBJECTS = 2,
    NPN_PART_DAYS = 3,
    NPN_PART_TIMES = 4,
    NPN_PART_WEIGHTS = 5,
    NPN_PART_LABELS, /* a list, and the only part that no fit depends on */
    NPN_PART_COUNT
} npn_part;

/* The censored cells of a column. */
typedef struct npn_censoring {
    npn_arena arena;
    double *given;      /* the column as the caller gave it */
    signed char *sides; /* an npn_side for each row */
} npn_censoring;

struct npn_data {
    npn_arena arena;
    size_t n, p;
    double *values;       /* column after column; NULL where there are correlations */
    double *correlations; /* or NULL */
    double shrinkage;     /* the share by which they were shrunk to be positive definite */
    npn_kind *kinds;
    npn_censoring **censoring; /* for each column, or NULL */
    npn_arena name_arena;
    char **names;
    npn_descriptor **level_names; /* for each column, NULL or a number and a label a level */
    npn_descriptor *parts[NPN_PART_COUNT];
    npn_clock clock;
    unsigned char *compositions; /* for each column: the number of its own from 1, or 0 */
    size_t composition_count;
};

/* A table with numbered names and no values yet, or NULL. */
npn_data *npn_data_new(size_t n, size_t p);

static inline size_t npn_data_row_count(const npn_data *data)
{
    return data->n;
}

static inline size_t npn_data_column_count(const npn_data *data)
{
    return data->p;
}

/* The p × p correlations of a table that has no rows to read; otherwise NULL. */
static inline const double *npn_data_correlations(const npn_data *data)
{
    return data->correlations;
}

/* All n × p values, column after column. */
static inline const double *npn_data_values(const npn_data *data)
{
    return data->values;
}

static inline const double *npn_data_column(const npn_data *data, size_t column)
{
    NPN_ASSERT(data->values != NULL && column < data->p);
    return data->values + column * data->n;
}

static inline const char *npn_data_name(const npn_data *data, size_t column)
{
    return data->names[column];
}

static inline npn_kind npn_data_kind(const npn_data *data, size_t column)
{
    return data->kinds[column];
}

/* The npn_side of each of a column's cells, or NULL if none is censored. Among the values, cells
 * that lie beyond all exact ones share one limit, which no exact value equals; and a cell whose
 * limit rules out no other value is empty. */
static inline const signed char *npn_data_sides(const npn_data *data, size_t column)
{
    return data->censoring[column] != NULL ? data->censoring[column]->sides : NULL;
}

/* A censored cell's limit as the caller gave it, which may be NaN. */
static inline double npn_data_limit(const npn_data *data, size_t row, size_t column)
{
    return data->censoring[column]->given[row];
}

/* The description, or the first of a list; NULL if there is none. */
static inline const npn_descriptor *npn_data_part(const npn_data *data, npn_part part)
{
    return data->parts[part];
}

static inline bool npn_data_has_compositions(const npn_data *data)
{
    return data->composition_count > 0;
}

/* The compositions of the table, or else the one that the options make of all its columns. */
static inline size_t npn_composition_count(const npn_data *data, const npn_options *options)
{
    return data->composition_count > 0 ? data->composition_count
                                       : npn_options_compositional(options) != 0;
}

/* The one that holds a column, or NPN_NO_INDEX. */
static inline size_t npn_composition_of(const npn_data *data, const npn_options *options,
                                        size_t column)
{
    if (data->composition_count == 0)
        return npn_options_compositional(options) ? 0 : NPN_NO_INDEX;
    return data->compositions[column] > 0 ? data->compositions[column] - 1U : NPN_NO_INDEX;
}

/* The number of a column's values that have words. */
size_t npn_data_level_count(const npn_data *data, size_t column);

/* The word and the value of one of them, in the order in which they were given. */
const char *npn_data_level(const npn_data *data, size_t column, size_t level, double *value);

uint64_t npn_data_digest(const npn_data *data);

#endif
