/* The columns that describe the rows, on their way from a frame to npn_data. */
#ifndef NPN_IO_TABLE_COLUMNS_DESCRIPTIONS_H
#define NPN_IO_TABLE_COLUMNS_DESCRIPTIONS_H

#include "io/table/columns/values.h"

#include <npn/data.h>

/* A column with either numbers or labels; its name is NULL if there is none. */
typedef struct description {
    const char *name;
    const double *numbers;
    const char **labels; /* NULL for an empty cell */
} description;

typedef struct row_descriptions {
    description roles[ROLE_COUNT];
    npn_clock clock;
    description *covariates, *labels;
    size_t covariate_count, label_count;
    const char *references; /* NAME=LEVEL, a line each; or NULL */
} row_descriptions;

/* All that they hold lies in `arena`. */
npn_status npn_descriptions_read(const cell_converter *converter, const column_roles *roles,
                                 const column_selection *selection, npn_arena *arena,
                                 row_descriptions *descriptions);

/* Gives them to `data`, which has `n` rows. */
npn_status npn_descriptions_give(const row_descriptions *descriptions, size_t n, npn_data *data);

#endif
